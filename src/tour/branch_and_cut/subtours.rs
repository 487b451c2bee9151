//! Subtour cuts: fewer edges lie inside a proper set of nodes than it has nodes.
//!
//! Violated ones are the cuts of weight under 2, found by Padberg and Rinaldi's shrinking and then
//! Stoer and Wagner's minimum cut.

use super::domain::Domain;
use super::support::{Cut, FRACTIONAL, Kind, Support};
use crate::tour::circuit::Circuit;

const VIOLATION: f64 = 1e-4;

pub fn separate(circuit: &Circuit, domain: &Domain, support: &Support) -> Vec<Cut> {
    let overused = support.free.iter().filter(|&&(_, x)| x > 1.0 + FRACTIONAL);
    let mut cuts: Vec<_> = overused.map(|&(edge, _)| Cut::once(edge)).collect();
    if !cuts.is_empty() {
        return cuts;
    }
    let (paths, count) = whole_paths(circuit, support.whole(domain));
    let mut shrunk = Shrunk::new(count);
    for (edge, x) in support.fractional() {
        let [a, b] = circuit.edges[edge].ends.map(|node| paths[node]);
        shrunk.connect(a, b, x);
    }
    shrunk
        .light_sets(|inside| cuts.push(cut(circuit, domain, support, |node| inside(paths[node]))));
    cuts
}

fn cut(
    circuit: &Circuit,
    domain: &Domain,
    support: &Support,
    inside: impl Fn(usize) -> bool,
) -> Cut {
    // A set and its complement give the same cut, and the smaller has fewer terms.
    let size = (0..circuit.nodes()).filter(|&node| inside(node)).count();
    let side = 2 * size <= circuit.nodes();
    let within = |&edge: &usize| {
        circuit.edges[edge]
            .ends
            .iter()
            .all(|&node| inside(node) == side)
    };
    let free = support.free.iter().map(|&(edge, _)| edge).filter(within);
    let taken = domain.taken_edges().filter(within).count();
    Cut {
        terms: free.map(|edge| (edge as u32, 1)).collect(),
        limit: size.min(circuit.nodes() - size) as i32 - 1 - taken as i32,
        kind: Kind::Subtour,
    }
}

/// Numbers the components of `edges`, and gives each node its component's number.
fn whole_paths(circuit: &Circuit, edges: impl Iterator<Item = usize>) -> (Vec<usize>, usize) {
    let mut parents: Vec<_> = (0..circuit.nodes()).collect();
    for edge in edges {
        let [a, b] = circuit.edges[edge].ends.map(|mut node| {
            while parents[node] != node {
                parents[node] = parents[parents[node]];
                node = parents[node];
            }
            node
        });
        parents[a.max(b)] = a.min(b);
    }
    // A parent comes before its child, and so is numbered first.
    let mut count = 0;
    for node in 0..parents.len() {
        let is_root = parents[node] == node;
        parents[node] = if is_root {
            count
        } else {
            parents[parents[node]]
        };
        count += usize::from(is_root);
    }
    (parents, count)
}

/// A weighted graph whose nodes are merged one pair at a time.
struct Shrunk {
    size: usize,
    weights: Vec<f64>,
    degrees: Vec<f64>,
    /// The live node that each original one is now part of.
    owners: Vec<usize>,
    live: Vec<usize>,
}

impl Shrunk {
    fn new(size: usize) -> Self {
        Self {
            size,
            weights: vec![0.0; size * size],
            degrees: vec![0.0; size],
            owners: (0..size).collect(),
            live: (0..size).collect(),
        }
    }

    fn connect(&mut self, a: usize, b: usize, weight: f64) {
        if a != b {
            for (a, b) in [(a, b), (b, a)] {
                self.weights[a * self.size + b] += weight;
                self.degrees[a] += weight;
            }
        }
    }

    /// Reports proper sets of nodes with a boundary under 2, at least one if there are any.
    fn light_sets(mut self, mut report: impl FnMut(&dyn Fn(usize) -> bool)) {
        let mut pending = self.live.clone();
        let mut reported = vec![false; self.size];
        while self.live.len() > 1 {
            let Some(node) = pending.pop() else {
                if reported.contains(&true) {
                    return;
                }
                let (last, before) = self.loosest_pair();
                pending.push(self.merge(last, before));
                continue;
            };
            if self.owners[node] != node || reported[node] {
                continue;
            }
            if self.degrees[node] < 2.0 - VIOLATION {
                report(&|other| self.owners[other] == node);
                reported[node] = true;
                if self.live.len() == 2 {
                    return;
                }
            } else if let Some(&partner) = self.live.iter().find(|&&other| {
                // A light set loses nothing by taking in a node that gives it half its weight.
                !reported[other]
                    && self.weights[node * self.size + other]
                        >= self.degrees[node] / 2.0 - FRACTIONAL
                    && self.degrees[other] >= 2.0 - VIOLATION
            }) {
                pending.push(self.merge(node, partner));
            }
        }
    }

    /// The last two nodes of a maximum adjacency order: no cut between them is lighter than the
    /// last one's own boundary.
    fn loosest_pair(&self) -> (usize, usize) {
        let mut rest: Vec<_> = self.live.iter().map(|&node| (node, 0.0)).collect();
        let (mut last, mut before) = (rest.swap_remove(0).0, 0);
        while !rest.is_empty() {
            let mut tightest = 0;
            for at in 0..rest.len() {
                rest[at].1 += self.weights[last * self.size + rest[at].0];
                if rest[at].1 > rest[tightest].1 {
                    tightest = at;
                }
            }
            (before, last) = (last, rest.swap_remove(tightest).0);
        }
        (last, before)
    }

    fn merge(&mut self, gone: usize, kept: usize) -> usize {
        let size = self.size;
        self.live.retain(|&node| node != gone);
        self.degrees[kept] += self.degrees[gone] - 2.0 * self.weights[gone * size + kept];
        for &other in self.live.iter().filter(|&&other| other != kept) {
            self.weights[kept * size + other] += self.weights[gone * size + other];
            self.weights[other * size + kept] = self.weights[kept * size + other];
        }
        self.owners
            .iter_mut()
            .filter(|owner| **owner == gone)
            .for_each(|owner| *owner = kept);
        kept
    }
}
