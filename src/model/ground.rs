//! Sites on a grid or a network.

use super::{Flight, Leg};
use crate::geometry::Position;
use crate::terrain::roads::Courses;
use crate::terrain::{Grid, Network, Node};
use crate::tour::SiteArc;

#[derive(Debug)]
pub struct Ground {
    pub network: Network,
    /// The node of each site.
    pub stops: Vec<Node>,
    pub nodes: Nodes,
}

/// How a person knows the nodes.
#[derive(Debug)]
pub enum Nodes {
    Grid {
        grid: Grid,
        flight: Box<Flight>,
    },
    /// `places` is empty where the network has no coordinates.
    Named {
        ids: Vec<String>,
        places: Vec<Position>,
    },
    /// The junctions of streets, between which a link passes many nodes of the map.
    Roads(Courses),
}

impl Ground {
    /// Where a path runs on the map, if its nodes have places.
    pub fn positions(&self, path: &[Node]) -> Option<Vec<Position>> {
        let nodes = path.iter().copied();
        match &self.nodes {
            Nodes::Grid { grid, .. } => Some(nodes.map(|node| grid.position(node)).collect()),
            Nodes::Named { places, .. } => nodes.map(|n| places.get(n as usize).copied()).collect(),
            Nodes::Roads(courses) => Some(courses.along(path).map(|node| node.at).collect()),
        }
    }

    /// The ids of a path's nodes. A grid's points have none.
    pub fn ids(&self, path: &[Node]) -> Vec<String> {
        match &self.nodes {
            Nodes::Grid { .. } => Vec::new(),
            Nodes::Named { ids, .. } => path.iter().map(|&n| ids[n as usize].clone()).collect(),
            Nodes::Roads(courses) => {
                let ids = courses.along(path).filter_map(|node| node.id);
                ids.map(|id| id.to_string()).collect()
            }
        }
    }

    /// The nodes that a recorded leg passes, if they lead from site to site at the leg's cost.
    pub fn retrace(&self, leg: &Leg, arc: SiteArc) -> Option<Vec<Node>> {
        let mut path = match &self.nodes {
            Nodes::Grid { grid, .. } => leg.path.iter().map(|&at| grid.nearest(at)).collect(),
            Nodes::Named { ids, .. } => {
                let mut path = vec![self.stops[arc.from]];
                for id in leg.via.iter().skip(1) {
                    let mut onward = self.network.forward().of(path[path.len() - 1]);
                    path.push(onward.find(|step| ids[step.0 as usize] == *id)?.0);
                }
                path
            }
            Nodes::Roads(courses) => {
                let ends = [arc.from, arc.to].map(|site| self.stops[site]);
                courses.retrace(&self.network, ends, &leg.path, &leg.via, arc.cost)?
            }
        };
        path.dedup();
        let joins_the_sites =
            [*path.first()?, *path.last()?] == [arc.from, arc.to].map(|s| self.stops[s]);
        (joins_the_sites && self.network.has_path(&path, arc.cost)).then_some(path)
    }
}
