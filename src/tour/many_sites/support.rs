//! A good tour under some weights, and a line that no tour is below.

use fastrand::Rng;

use super::ascent::{Schedule, Tree, ascend, graph_for_trees};
use super::mend::mended;
use super::pricing::price_all_pairs;
use super::route::{MISSING, Node, Price, Prices, Route};
use super::search::LocalSearch;
use super::sparse::priced;
use super::start::{Findings, Start};
use crate::objective::{Control, Point, Reservation, SolveError, Weights};

/// The bound is raised in at most so many rounds, of so many steps and one pricing each.
const MOST_ROUNDS: usize = 6;
const STEPS: usize = 40;
/// The first step of a round, as a multiple of what the tour is above the bound at each node.
const FIRST_STEP: f64 = 4.0;
/// The tour is kicked in at most so many batches, each of so much work for each node...
const MOST_BATCHES: usize = 20;
const WORK_A_NODE: u64 = 100;
/// ...and no longer once so many batches have brought it hardly nearer to its goal.
const PATIENCE: usize = 6;

/// What a support keeps for each node, and what its search takes for a while.
const BYTES_KEPT: usize = 50;
const BYTES_AT_WORK: usize = 1500;

pub struct Support {
    pub weights: Weights,
    /// No tour's weighted sum is below this.
    pub least_sum: i128,
    pub order: Vec<Node>,
    /// The values of the tour along `order`.
    pub point: Point,
    /// In units of the weighted sum.
    penalties: Vec<f64>,
    candidates: Vec<[Node; 2]>,
    _memory: Reservation,
}

impl Support {
    pub fn findings(&self) -> Findings<'_> {
        Findings {
            weights: self.weights,
            order: &self.order,
            penalties: &self.penalties,
            candidates: &self.candidates,
        }
    }

    /// Works until the tour is within `goal` of the bound, in units of the weighted sum, or its
    /// budget is spent. `None` if it finds no tour.
    pub fn find(
        prices: Prices,
        mut start: Start,
        goal: i128,
        control: &Control,
    ) -> Result<Option<Self>, SolveError> {
        let (route, weights) = (prices.route, prices.weights);
        let mut memory = control.reserve(route.len() * BYTES_AT_WORK, "the search for a tour")?;
        let goal = prices.of_sum(goal);
        let inherited = start.order.clone();
        let order = start.path(&prices);
        let mut order = start.descend(prices, order, control)?;
        if values(route, &order, weights).is_none() {
            order = mended(&prices, &start.candidates, order, control)?;
            order = start.descend(prices, order, control)?;
        }
        let bound = raise_bound(&prices, &mut start, &order, goal, control)?;
        start.order = Some(order);
        let order = start.path(&prices);
        let order = shorten(prices, &start, order, bound + goal, control)?;

        let with_values = |order: Vec<Node>| Some((values(route, &order, weights)?, order));
        let Some((point, order)) = with_values(order).or_else(|| with_values(inherited?)) else {
            return Ok(None);
        };
        memory.resize(route.len() * BYTES_KEPT)?;
        let in_units = |&penalty: &Price| penalty as f64 / prices.unit();
        Ok(Some(Self {
            weights,
            least_sum: prices.least_sum(bound),
            order,
            point,
            penalties: start.penalties.iter().map(in_units).collect(),
            candidates: start.candidates,
            _memory: memory,
        }))
    }
}

/// The values of the tour along a path, unless a leg is missing.
pub fn values(route: &Route, order: &[Node], weights: Weights) -> Option<Point> {
    (route.legs(order).map(|[a, b]| route.cost(a, b, weights))).sum()
}

/// Ascends on a sparse graph and prices all pairs, in turn, until the sparse graph lacks no edge
/// that matters. Leaves the best penalties and their candidates in `start`, and gives their bound.
fn raise_bound(
    prices: &Prices,
    start: &mut Start,
    order: &[Node],
    goal: Price,
    control: &Control,
) -> Result<Price, SolveError> {
    let route = prices.route;
    // A missing edge says nothing of how far the bound can rise.
    let real = route.legs(order).map(|[a, b]| prices.of(a, b));
    let price: Price = real.map(|price| price.min(MISSING >> 6)).sum();
    let mut edges = priced(
        prices,
        start.candidates.iter().copied().chain(route.legs(order)),
    );
    let (mut penalties, mut tree) = (start.penalties.clone(), Tree::default());
    let mut best = Price::MIN;
    for _ in 0..MOST_ROUNDS {
        let graph = graph_for_trees(route, &edges);
        let before = tree.span(route, &graph, &penalties);
        let first = FIRST_STEP * (price - before).abs() as f64 / route.len() as f64;
        let schedule = Schedule {
            steps: STEPS,
            first,
            last: first / 30.0,
        };
        ascend(route, &graph, &mut penalties, schedule, control)?;
        let sparse_bound = tree.span(route, &graph, &penalties);
        let pricing = price_all_pairs(prices, &tree, &penalties, control)?;
        let known = edges.iter().map(|&(edge, _)| edge);
        let new = pricing.candidates.iter().chain(&pricing.spanning).copied();
        edges = priced(prices, known.chain(new));
        if pricing.bound > best {
            best = pricing.bound;
            start.penalties.clone_from(&penalties);
            start.candidates = pricing.candidates;
        }
        // What one more round could bring is guessed from what this one brought, and what it lost.
        let hope = (sparse_bound - before) / 24 + (sparse_bound - pricing.bound);
        if price - best <= goal || hope <= (goal / 8).max((price - best) / 50) {
            break;
        }
    }
    Ok(best)
}

/// Searches until the path's price is down to `enough`, or the budget is spent.
fn shorten(
    prices: Prices,
    start: &Start,
    order: Vec<Node>,
    enough: Price,
    control: &Control,
) -> Result<Vec<Node>, SolveError> {
    let work = order.len() as u64 * WORK_A_NODE;
    let mut search = LocalSearch::new(prices, &start.penalties, &start.candidates, order);
    let mut rng = Rng::with_seed(0);
    search.descend(control, &mut |_| ())?;
    let mut excesses = Vec::new();
    for batch in 0..MOST_BATCHES {
        let excess = prices.of_path(search.order()) - enough;
        let is_stuck = batch >= PATIENCE && excesses[batch - PATIENCE] - excess < excess / 50;
        if excess <= 0 || is_stuck {
            break;
        }
        excesses.push(excess);
        search.kick_for(work, 0, &mut rng, control, &mut |_| ())?;
    }
    Ok(search.order().to_vec())
}
