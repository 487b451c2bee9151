//! The nodes of the streets that each link of a contracted network passes.

use std::collections::{HashMap, HashSet};

use super::chains::Chains;
use super::streets::{RoadNode, Streets};
use crate::geometry::Position;
use crate::objective::Point;
use crate::terrain::network::Network;
use crate::terrain::node::Node;

#[derive(Debug)]
pub struct Courses {
    /// Where each node of the network stands.
    places: Vec<RoadNode>,
    /// The nodes of each chain, but for its first.
    chains: Vec<Box<[RoadNode]>>,
    chain_between: HashMap<[Node; 2], usize>,
}

/// How far a path has been retraced.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Progress {
    node: Node,
    /// How many of the positions and ids are accounted for.
    positions: usize,
    ids: usize,
    cost: Point,
}

impl Courses {
    pub fn new(streets: &Streets, chains: &Chains) -> Self {
        let course = |chain| {
            let steps = chains.steps(chain).iter();
            steps
                .map(|&step| streets.nodes[streets.ends(step)[1]])
                .collect()
        };
        let links = chains.links.iter();
        Self {
            places: chains.places.iter().map(|&at| streets.nodes[at]).collect(),
            chains: (0..chains.count()).map(course).collect(),
            chain_between: (links.filter_map(|link| Some(([link.from, link.to], link.chain?))))
                .collect(),
        }
    }

    /// Every node of the streets on a path through the network.
    pub fn along(&self, path: &[Node]) -> impl Iterator<Item = &RoadNode> {
        let first = path.first().map(|&node| &self.places[node as usize]);
        let rest = path
            .windows(2)
            .flat_map(|ends| self.between(ends[0], ends[1]));
        first.into_iter().chain(rest)
    }

    fn between(&self, from: Node, to: Node) -> &[RoadNode] {
        let chain = self.chain_between.get(&[from, to]);
        chain.map_or(&[], |&chain| &self.chains[chain])
    }

    /// The path between two nodes that passes just these positions and ids, and has this cost.
    ///
    /// It takes a search, since two roads of different speeds may be drawn through the same nodes.
    pub fn retrace(
        &self,
        network: &Network,
        [from, to]: [Node; 2],
        positions: &[Position],
        ids: &[String],
        cost: Point,
    ) -> Option<Vec<Node>> {
        /// Far more than any real leg needs.
        const MOST_TRIALS: usize = 2_000_000;
        if from == to && cost == Point::ZERO {
            return Some(vec![from]);
        }
        let pass = |mut progress: Progress, node: &RoadNode| {
            let is_there = positions.get(progress.positions)?.distance(node.at) < 1e-6;
            let is_named = |id: i64| ids.get(progress.ids) == Some(&id.to_string());
            if !is_there || !node.id.is_none_or(is_named) {
                return None;
            }
            progress.positions += 1;
            progress.ids += usize::from(node.id.is_some());
            Some(progress)
        };
        let start = Progress {
            node: from,
            positions: 0,
            ids: 0,
            cost: Point::ZERO,
        };
        let mut waiting = vec![(0, pass(start, &self.places[from as usize])?)];
        let (mut path, mut tried) = (Vec::new(), HashSet::new());
        while let Some((depth, here)) = waiting.pop() {
            path.truncate(depth);
            path.push(here.node);
            if here.node == to && here.positions == positions.len() && here.cost == cost {
                return Some(path);
            }
            for (node, step) in network.forward().of(here.node) {
                let there = Progress {
                    node,
                    cost: here.cost + step,
                    ..here
                };
                if let Some(there) = self.between(here.node, node).iter().try_fold(there, pass)
                    && there.cost.z1 <= cost.z1
                    && there.cost.z2 <= cost.z2
                    && tried.len() < MOST_TRIALS
                    && tried.insert(there)
                {
                    waiting.push((depth + 1, there));
                }
            }
        }
        None
    }
}
