//! One look at every pair of nodes. It makes a sparse tree's bound hold for the whole graph, and
//! picks the edges that are nearest to being in the tree (Helsgaun's α-nearness, 2000).

use super::ascent::{Tree, graph_for_trees};
use super::route::{MISSING, Node, Price, Prices};
use super::sparse::{Components, Pair, pair, priced};
use crate::objective::{Control, SolveError};

/// How many edges are picked at each node.
pub const CANDIDATES: usize = 6;

/// For each node, the edges of least score that have been offered.
pub struct Shortlists {
    /// By rising score.
    lists: Vec<[(Price, Node); CANDIDATES]>,
    /// The score that an edge must be below to enter each list.
    bars: Vec<Price>,
}

impl Shortlists {
    fn new(nodes: usize) -> Self {
        Self {
            lists: vec![[(Price::MAX, 0); CANDIDATES]; nodes],
            bars: vec![Price::MAX; nodes],
        }
    }

    /// Offers the edge between two places.
    fn offer(&mut self, [a, b]: [usize; 2], score: Price) {
        // Edges that tie are picked as if at random, or all nodes would pick the same few.
        let score = score + (((a * 40_503 + b) as u32).wrapping_mul(0x9E37_79B9) >> 22) as Price;
        for (from, to) in [(a, b), (b, a)] {
            if score < self.bars[from] {
                let list = &mut self.lists[from];
                let at = list.partition_point(|&(other, _)| other <= score);
                list.copy_within(at..CANDIDATES - 1, at + 1);
                list[at] = (score, to as Node);
                self.bars[from] = list[CANDIDATES - 1].0;
            }
        }
    }

    /// Each edge, from the node that picked it.
    fn edges(&self, order: &[Node]) -> Vec<[Node; 2]> {
        let mut edges = Vec::with_capacity(order.len() * CANDIDATES);
        for (&from, list) in order.iter().zip(&self.lists) {
            let picked = list.iter().filter(|&&(score, _)| score != Price::MAX);
            edges.extend(picked.map(|&(_, to)| [from, order[usize::from(to)]]));
        }
        edges
    }
}

/// The cheapest edges at each node.
pub fn nearest(prices: &Prices, control: &Control) -> Result<Vec<[Node; 2]>, SolveError> {
    let order: Vec<_> = (0..=prices.route.last()).collect();
    let mut shortlists = Shortlists::new(order.len());
    prices.each_row(&order, |from, row| {
        for (to, &price) in (from + 1..).zip(row) {
            if price < shortlists.bars[from].max(shortlists.bars[to]) && price < MISSING {
                shortlists.offer([from, to], price);
            }
        }
        control.check()
    })?;
    Ok(shortlists.edges(&order))
}

/// What the look at every pair has shown.
pub struct Pricing {
    /// No path of the whole graph has a lower price.
    pub bound: Price,
    /// The most promising edges, each from the node that picked it.
    pub candidates: Vec<[Node; 2]>,
    /// The edges that the cheapest tree of the whole graph is made of, and perhaps others.
    pub spanning: Vec<[Node; 2]>,
}

/// `tree` is the cheapest of some sparse graph under `penalties`.
///
/// An edge can improve it only if it is cheaper than the dearest edge on the tree's way between its
/// ends. In the order of Prim's algorithm, that is the dearest taken from one end to the other.
pub fn price_all_pairs(
    prices: &Prices,
    tree: &Tree,
    penalties: &[Price],
    control: &Control,
) -> Result<Pricing, SolveError> {
    let (route, order) = (prices.route, &tree.order);
    let in_order = |&node: &Node| {
        (
            penalties[usize::from(node)],
            tree.parents[usize::from(node)].1,
        )
    };
    let taken: Vec<_> = order.iter().map(in_order).collect();
    let mut shortlists = Shortlists::new(order.len());
    let mut improving = Vec::new();
    prices.each_row(order, |from, row| {
        let (own_penalty, _) = taken[from];
        let mut dearest = Price::MIN;
        for ((to, &price), &(penalty, key)) in (from + 1..).zip(row).zip(&taken[from + 1..]) {
            dearest = dearest.max(key);
            if price >= MISSING {
                continue;
            }
            let penalised = price + own_penalty + penalty;
            let surcharge = penalised - dearest;
            if surcharge < 0 {
                improving.push((penalised, pair(order[from], order[to])));
            }
            if surcharge < shortlists.bars[from].max(shortlists.bars[to]) {
                shortlists.offer([from, to], surcharge);
            }
        }
        if improving.len() > 8 * order.len() {
            keep_a_forest(&mut improving, order.len());
        }
        control.check()
    })?;
    keep_a_forest(&mut improving, order.len());

    let own = tree.edges().filter(|&[a, b]| !route.is_required(a, b));
    let spanning: Vec<_> = own
        .chain(improving.into_iter().map(|(_, edge)| edge))
        .collect();
    let graph = graph_for_trees(route, &priced(prices, spanning.iter().copied()));
    Ok(Pricing {
        bound: Tree::default().span(route, &graph, penalties),
        candidates: shortlists.edges(order),
        spanning,
    })
}

/// Drops each edge that is the dearest of a cycle, which no cheapest tree needs.
fn keep_a_forest(edges: &mut Vec<(Price, Pair)>, nodes: usize) {
    edges.sort_unstable();
    let mut components = Components::new(nodes);
    edges.retain(|&(_, [a, b])| components.merge(a, b));
}
