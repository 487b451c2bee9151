//! Held and Karp's bound for a path, on a sparse graph.
//!
//! Every path through all nodes is a spanning tree. A penalty on each node changes the price of
//! trees but not that of paths, so subgradient steps on the penalties raise the cheapest tree.

use super::route::{MISSING, Node, Price, Route};
use super::sparse::{Pair, Sparse};
use crate::objective::{Control, SolveError};

/// No penalty passes this, so that sums over all nodes stay in range.
const MOST_PENALTY: f64 = (MISSING / 4) as f64;
/// Below every penalised price, so that each tree takes the required edges.
pub const REQUIRED: Price = -2 * MISSING;

/// A spanning tree that is cheapest under some penalties.
#[derive(Default)]
pub struct Tree {
    /// The nodes as Prim's algorithm took them.
    pub order: Vec<Node>,
    /// For each node, its parent and the penalised price of the edge to it.
    pub parents: Vec<(Node, Price)>,
    fringe: Fringe,
}

impl Tree {
    /// Finds the cheapest tree of a connected graph, and gives the bound that it stands for.
    pub fn span(&mut self, route: &Route, graph: &Sparse, penalties: &[Price]) -> Price {
        self.order.clear();
        self.parents.clear();
        self.parents.resize(route.len(), (0, Price::MAX));
        self.fringe.reset(route.len());
        let (mut next, mut total) = (Some(0), 0);
        while let Some(node) = next {
            self.order.push(node);
            let own = penalties[usize::from(node)];
            total -= Price::from(route.degree(node)) * own;
            if node != 0 {
                let (parent, key) = self.parents[usize::from(node)];
                total += if route.is_required(node, parent) {
                    own + penalties[usize::from(parent)]
                } else {
                    key
                };
            }
            self.fringe.close(node);
            for &(to, price) in graph.at(node) {
                let key = price + own + penalties[usize::from(to)];
                if self.fringe.lower(to, key) {
                    self.parents[usize::from(to)] = (node, key);
                }
            }
            next = self.fringe.pop();
        }
        debug_assert_eq!(self.order.len(), route.len(), "the graph is connected");
        total
    }

    pub fn edges(&self) -> impl Iterator<Item = [Node; 2]> {
        let with_parent = |&node: &Node| [node, self.parents[usize::from(node)].0];
        self.order[1..].iter().map(with_parent)
    }
}

/// These edges and the required ones.
pub fn graph_for_trees(route: &Route, edges: &[(Pair, Price)]) -> Sparse {
    let required = route.required().map(|(a, b)| ([a, b], REQUIRED));
    let edges: Vec<_> = edges.iter().copied().chain(required).collect();
    Sparse::both_ways(route.len(), &edges)
}

/// How the penalties move: by steps that shrink evenly from the first size to the last.
#[derive(Clone, Copy)]
pub struct Schedule {
    pub steps: usize,
    pub first: f64,
    pub last: f64,
}

/// Replaces `penalties` by the best that the steps meet.
pub fn ascend(
    route: &Route,
    graph: &Sparse,
    penalties: &mut [Price],
    schedule: Schedule,
    control: &Control,
) -> Result<(), SolveError> {
    /// The share of its direction that a step keeps from the one before.
    const MOMENTUM: f64 = 0.7;
    let mut tree = Tree::default();
    let mut trial = penalties.to_vec();
    let mut headings = vec![0.0; route.len()];
    let mut excess = vec![0; route.len()];
    let mut best = Price::MIN;
    for step in 0..=schedule.steps {
        control.check()?;
        let bound = tree.span(route, graph, &trial);
        if bound > best {
            best = bound;
            penalties.copy_from_slice(&trial);
        }
        for (node, excess) in excess.iter_mut().enumerate() {
            *excess = -route.degree(node as Node);
        }
        tree.edges()
            .flatten()
            .for_each(|node| excess[usize::from(node)] += 1);

        let left = 1.0 - step as f64 / schedule.steps as f64;
        let size = schedule.last + (schedule.first - schedule.last) * left * left * left;
        for ((penalty, heading), &excess) in trial.iter_mut().zip(&mut headings).zip(&excess) {
            *heading = MOMENTUM * *heading + (1.0 - MOMENTUM) * f64::from(excess);
            *penalty = penalty_of(*penalty as f64 + size * *heading);
        }
    }
    Ok(())
}

pub fn penalty_of(amount: f64) -> Price {
    amount.clamp(-MOST_PENALTY, MOST_PENALTY) as Price
}

/// The nodes next to the tree, in a binary heap whose keys can be lowered.
#[derive(Default)]
struct Fringe {
    heap: Vec<(Price, Node)>,
    places: Vec<Node>,
    /// `Price::MAX` for a node that has not been reached, and `Price::MIN` for one in the tree.
    keys: Vec<Price>,
}

impl Fringe {
    fn reset(&mut self, nodes: usize) {
        self.places.resize(nodes, 0);
        self.keys.clear();
        self.keys.resize(nodes, Price::MAX);
    }

    fn close(&mut self, node: Node) {
        self.keys[usize::from(node)] = Price::MIN;
    }

    /// Whether `key` is lower than the node's.
    #[inline]
    fn lower(&mut self, node: Node, key: Price) -> bool {
        let known = self.keys[usize::from(node)];
        if key >= known {
            return false;
        }
        self.keys[usize::from(node)] = key;
        let place = if known == Price::MAX {
            self.heap.push((key, node));
            self.heap.len() - 1
        } else {
            self.places[usize::from(node)].into()
        };
        self.raise(place, (key, node));
        true
    }

    fn pop(&mut self) -> Option<Node> {
        let last = self.heap.pop()?;
        let Some(&(_, first)) = self.heap.first() else {
            return Some(last.1);
        };
        // The hole goes down to a leaf, which takes fewer comparisons than to sink the last entry.
        let mut place = 0;
        while let Some(&(right, _)) = self.heap.get(2 * place + 2) {
            let child = 2 * place + 1 + usize::from(right < self.heap[2 * place + 1].0);
            self.put(place, self.heap[child]);
            place = child;
        }
        if let Some(&only_child) = self.heap.get(2 * place + 1) {
            self.put(place, only_child);
            place = 2 * place + 1;
        }
        self.raise(place, last);
        Some(first)
    }

    #[inline]
    fn raise(&mut self, mut place: usize, entry: (Price, Node)) {
        while place > 0 && self.heap[(place - 1) / 2].0 > entry.0 {
            self.put(place, self.heap[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, entry);
    }

    #[inline]
    fn put(&mut self, place: usize, entry: (Price, Node)) {
        self.heap[place] = entry;
        self.places[usize::from(entry.1)] = place as Node;
    }
}
