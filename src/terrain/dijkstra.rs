//! Dijkstra's algorithm, and with an estimate A* (Hart, Nilsson and Raphael, 1968): the paths of
//! least [`Weights::rank`] from one node.

use std::collections::BTreeSet;

use super::network::Moves;
use super::node::{Node, Paged, Visitor};
use super::queue::{Keyed, Queue};
use crate::objective::{Control, Cost, Point, Reservation, SolveError, Weights};

/// A path with its cost. Its nodes include both ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    pub cost: Point,
    pub nodes: Box<[Node]>,
}

/// The best paths between a root and the nodes that a search has settled.
pub struct Tree {
    branches: Paged<Branch>,
    memory: Reservation,
}

#[derive(Clone, Copy)]
struct Branch {
    cost: Point,
    /// The root is its own parent.
    parent: Node,
    is_settled: bool,
}

/// Beyond any path's cost, yet safe to add to one.
pub(super) const UNREACHED: Point = Point::new(2 * Point::MAX.z1, 2 * Point::MAX.z2);

/// Nodes or labels taken between looks at the stop signal.
pub(super) const POLL: usize = 4096;

pub(super) const PURPOSE: &str = "the search for paths";

impl Tree {
    /// The paths to every node that `moves` lead to.
    pub fn whole(
        root: Node,
        moves: Moves,
        weights: Weights,
        control: &Control,
    ) -> Result<Self, SolveError> {
        let no_estimate = |_| Some(Point::ZERO);
        Self::grow(root, moves, weights, no_estimate, |_, _| true, control)
    }

    /// The paths to `ends`, and to the nodes that are nearer than the furthest of them.
    pub fn reaching(
        root: Node,
        ends: &[Node],
        moves: Moves,
        weights: Weights,
        control: &Control,
    ) -> Result<Self, SolveError> {
        let mut left: BTreeSet<_> = ends.iter().copied().collect();
        let goes_on = |node, _| !(left.remove(&node) && left.is_empty());
        Self::grow(
            root,
            moves,
            weights,
            |_| Some(Point::ZERO),
            goes_on,
            control,
        )
    }

    /// Settles nodes by the rank of their cost plus their `estimate`, until `goes_on` is false of
    /// one just settled and that sum. A node with no estimate is left out.
    ///
    /// No node's estimate may rank above that of a neighbour plus the move to it.
    pub fn grow(
        root: Node,
        moves: Moves,
        weights: Weights,
        estimate: impl Fn(Node) -> Option<Point>,
        mut goes_on: impl FnMut(Node, i128) -> bool,
        control: &Control,
    ) -> Result<Self, SolveError> {
        let unreached = Branch {
            cost: UNREACHED,
            parent: root,
            is_settled: false,
        };
        let mut search = Search {
            ranking: Ranking::new(weights),
            estimate,
            branches: Paged::new(moves.nodes(), unreached),
            open: Queue::new(),
            from: root,
            so_far: Point::ZERO,
        };
        let mut memory = control.reserve(0, PURPOSE)?;
        search.visit(root, Point::ZERO);
        for taken in 0.. {
            if taken % POLL == 0 {
                control.check()?;
                memory.resize(search.branches.bytes() + search.open.bytes())?;
            }
            let Some(waiting) = search.open.pop() else {
                break;
            };
            let branch = search.branches.get_mut(waiting.node);
            if std::mem::replace(&mut branch.is_settled, true) {
                continue;
            }
            if !goes_on(waiting.node, search.ranking.value(waiting)) {
                break;
            }
            (search.from, search.so_far) = (waiting.node, branch.cost);
            moves.show(waiting.node, &mut search);
        }
        let branches = search.branches;
        let mut tree = Self { branches, memory };
        tree.memory.resize(tree.branches.bytes())?;
        Ok(tree)
    }

    /// The cost of a node's path, if it is settled.
    #[inline]
    pub fn cost(&self, node: Node) -> Option<Point> {
        let branch = self.branches.get(node);
        branch.is_settled.then_some(branch.cost)
    }

    /// The path from `node` to the root, if it is settled.
    pub fn path(&self, node: Node) -> Option<Path> {
        let cost = self.cost(node)?;
        let nodes = self.towards_root(node).collect();
        Some(Path { cost, nodes })
    }

    /// By rising number.
    pub fn settled(&self) -> impl Iterator<Item = (Node, Point)> {
        let settled = self.branches.written().filter(|(_, at)| at.is_settled);
        settled.map(|(node, branch)| (node, branch.cost))
    }

    pub(super) fn towards_root(&self, node: Node) -> impl Iterator<Item = Node> {
        let next = |&node: &Node| Some(self.branches.get(node).parent).filter(|&next| next != node);
        std::iter::successors(Some(node), next)
    }
}

struct Search<E> {
    ranking: Ranking,
    estimate: E,
    branches: Paged<Branch>,
    open: Queue<Waiting>,
    /// The node whose moves are being visited, and its cost.
    from: Node,
    so_far: Point,
}

impl<E: Fn(Node) -> Option<Point>> Visitor for Search<E> {
    #[inline(always)]
    fn wants(&self, node: Node) -> bool {
        !self.branches.get(node).is_settled
    }

    #[inline(always)]
    fn visit(&mut self, node: Node, step: Point) {
        let cost = self.so_far + step;
        if self.ranking.is_gain(cost - self.branches.get(node).cost)
            && let Some(estimate) = (self.estimate)(node)
        {
            let branch = self.branches.get_mut(node);
            (branch.cost, branch.parent) = (cost, self.from);
            self.open.push(self.ranking.waiting(node, cost + estimate));
        }
    }
}

/// A node in the queue. The fields are in the order of its rank.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    /// The weighted sum, less its lowest bits.
    high: u64,
    low: u64,
    tie: Cost,
    node: Node,
}

impl Keyed for Waiting {
    #[inline]
    fn key(&self) -> u64 {
        self.high
    }
}

/// [`Weights::rank`] in the form that the queue takes.
#[derive(Clone, Copy)]
struct Ranking {
    weights: Weights,
    /// Without this many of its lowest bits, a weighted sum fits in 64.
    low_bits: u32,
}

impl Ranking {
    fn new(weights: Weights) -> Self {
        let low_bits = weights.w1().max(weights.w2()).ilog2();
        Self { weights, low_bits }
    }

    /// The objective that settles a tie of the weighted sums.
    #[inline(always)]
    fn tie(self, cost: Point) -> Cost {
        if self.weights.w2() == 0 {
            cost.z2
        } else {
            cost.z1
        }
    }

    #[inline(always)]
    fn is_gain(self, change: Point) -> bool {
        (self.weights.value(change), self.tie(change)) < (0, 0)
    }

    #[inline(always)]
    fn waiting(self, node: Node, cost: Point) -> Waiting {
        let value = self.weights.value(cost);
        Waiting {
            high: (value >> (self.low_bits % u64::BITS)) as u64,
            low: value as u64 & ((1 << self.low_bits) - 1),
            tie: self.tie(cost),
            node,
        }
    }

    #[inline(always)]
    fn value(self, waiting: Waiting) -> i128 {
        i128::from(waiting.high) << (self.low_bits % u64::BITS) | i128::from(waiting.low)
    }
}
