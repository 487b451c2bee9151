//! Contracts streets to chains between junctions, in a network that has no rules on turning.
//!
//! A junction with restrictions becomes one node for each chain that arrives there, with links
//! only along the chains that may follow it. A vehicle can turn round only where a chain ends.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::groups::Groups;
use super::streets::{Step, Streets};
use crate::objective::{Control, SolveError};
use crate::terrain::node::Node;

#[derive(Default)]
pub struct Chains {
    steps: Vec<Step>,
    /// Each chain's part of `steps`.
    spans: Vec<Range<usize>>,
    /// No two join the same nodes in the same direction, so a path's nodes tell its course.
    pub links: Vec<ChainLink>,
    /// For each node of the network, the node of the streets at which it stands.
    pub places: Vec<usize>,
    /// The network's node for each junction that has no restrictions.
    plain: HashMap<usize, Node>,
}

#[derive(Clone, Copy)]
pub struct ChainLink {
    pub from: Node,
    pub to: Node,
    /// Absent on the link of no length that ends the second of two parallel chains.
    pub chain: Option<usize>,
}

impl Chains {
    /// Of the segments that are used, with a junction at each of the `stops`.
    pub fn new(
        streets: &Streets,
        is_used: impl Fn(usize) -> bool,
        stops: &[usize],
        control: &Control,
    ) -> Result<Self, SolveError> {
        let arms = streets.arms(is_used);
        let is_junction = junctions(streets, &arms, stops);
        control.check()?;
        let mut chains = Self::default();
        for node in (0..streets.nodes.len()).filter(|&node| is_junction[node]) {
            if !streets.restrictions.contains_key(&node) {
                let plain = chains.add_node(node);
                chains.plain.insert(node, plain);
            }
            for &arm in arms.of(node) {
                if streets.speed(arm).is_some() {
                    chains.follow(arm, streets, &arms, &is_junction);
                }
            }
        }
        chains.link(streets, control)?;
        Ok(chains)
    }

    pub fn count(&self) -> usize {
        self.spans.len()
    }

    pub fn steps(&self, chain: usize) -> &[Step] {
        &self.steps[self.spans[chain].clone()]
    }

    /// The network's node for one of the stops, which has no restrictions.
    pub fn node_at(&self, stop: usize) -> Node {
        self.plain[&stop]
    }

    fn add_node(&mut self, place: usize) -> Node {
        self.places.push(place);
        (self.places.len() - 1) as Node
    }

    /// Adds the chain that begins with `step`.
    fn follow(&mut self, mut step: Step, streets: &Streets, arms: &Groups<Step>, ends: &[bool]) {
        let start = self.steps.len();
        loop {
            self.steps.push(step);
            let [_, reached] = streets.ends(step);
            if ends[reached] {
                break;
            }
            step = onward(step, arms.of(reached));
        }
        self.spans.push(start..self.steps.len());
    }

    fn link(&mut self, streets: &Streets, control: &Control) -> Result<(), SolveError> {
        let outer_steps = |span: &Range<usize>| [self.steps[span.start], self.steps[span.end - 1]];
        let outer_steps: Vec<_> = self.spans.iter().map(outer_steps).collect();
        let mut arrivals: HashMap<usize, Vec<(Step, Node)>> = HashMap::new();
        let (mut joined, mut targets) = (HashSet::new(), Vec::new());
        for &[first, last] in &outer_steps {
            let (start, end) = (streets.ends(first)[0], streets.ends(last)[1]);
            let target = match self.plain.get(&end).copied() {
                Some(plain) if joined.insert((start, end)) => plain,
                Some(plain) => {
                    let own = self.add_node(end);
                    self.add_link(own, plain, None);
                    own
                }
                None => {
                    let own = self.add_node(end);
                    arrivals.entry(end).or_default().push((last, own));
                    own
                }
            };
            targets.push(target);
        }
        for (chain, (&[first, _], to)) in outer_steps.iter().zip(targets).enumerate() {
            control.check()?;
            let [start, _] = streets.ends(first);
            if let Some(&from) = self.plain.get(&start) {
                self.add_link(from, to, Some(chain));
            }
            for &(arriving, from) in arrivals.get(&start).into_iter().flatten() {
                if streets.may_turn(arriving, first) {
                    self.add_link(from, to, Some(chain));
                }
            }
        }
        Ok(())
    }

    fn add_link(&mut self, from: Node, to: Node, chain: Option<usize>) {
        self.links.push(ChainLink { from, to, chain });
    }
}

/// Whether chains end at each node. At any other, a road of the same directions just goes on.
fn junctions(streets: &Streets, arms: &Groups<Step>, stops: &[usize]) -> Vec<bool> {
    let is_open = |step: Step| streets.speed(step).is_some();
    let ends_chains = |node| match *arms.of(node) {
        [] => false,
        [a, b] => is_open(a.reversed()) != is_open(b) || is_open(b.reversed()) != is_open(a),
        _ => true,
    };
    let mut is_junction: Vec<_> = (0..streets.nodes.len()).map(ends_chains).collect();
    for &node in stops.iter().chain(streets.restrictions.keys()) {
        is_junction[node] = true;
    }
    // A ring that meets no other road needs one too.
    let mut is_seen = is_junction.clone();
    for node in 0..streets.nodes.len() {
        let Some(&(mut step)) = arms.of(node).first() else {
            continue;
        };
        if std::mem::replace(&mut is_seen[node], true) {
            continue;
        }
        let mut reached = streets.ends(step)[1];
        while !std::mem::replace(&mut is_seen[reached], true) {
            step = onward(step, arms.of(reached));
            reached = streets.ends(step)[1];
        }
        is_junction[node] = reached == node;
    }
    is_junction
}

/// The step after `step`, at a node with these two arms.
fn onward(step: Step, arms: &[Step]) -> Step {
    arms[usize::from(arms[0] == step.reversed())]
}
