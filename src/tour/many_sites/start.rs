//! The edges, penalties and path that a search under some weights begins with.

use super::ascent::penalty_of;
use super::greedy::greedy_path;
use super::pricing::nearest;
use super::route::{Node, Price, Prices};
use super::search::LocalSearch;
use super::sparse::priced;
use crate::objective::{Control, Point, SolveError, Weights};

/// What a search under other weights ended with.
pub struct Findings<'a> {
    pub weights: Weights,
    pub order: &'a [Node],
    /// In units of the weighted sum.
    pub penalties: &'a [f64],
    pub candidates: &'a [[Node; 2]],
}

/// Where a search begins.
pub struct Start {
    pub penalties: Vec<Price>,
    pub candidates: Vec<[Node; 2]>,
    /// The cheaper path of the two supports that it lies between.
    pub order: Option<Vec<Node>>,
}

impl Start {
    pub fn afresh(prices: &Prices, control: &Control) -> Result<Self, SolveError> {
        Ok(Self {
            penalties: vec![0; prices.route.len()],
            candidates: nearest(prices, control)?,
            order: None,
        })
    }

    /// The mix of two supports' findings that makes up the weights of `prices`. The bound is concave in the
    /// weights and the penalties together, so it starts no lower than the same mix of their bounds.
    pub fn between(prices: &Prices, [left, right]: [Findings; 2]) -> Self {
        let cross = |a: Weights, b: Weights| a.value(Point::new(b.w2(), -b.w1())) as f64;
        let whole = cross(left.weights, right.weights) / prices.unit();
        let of_left = cross(prices.weights, right.weights) / whole;
        let of_right = cross(left.weights, prices.weights) / whole;
        let both = left.penalties.iter().zip(right.penalties);
        let mut candidates = [left.candidates, right.candidates].concat();
        candidates.sort_unstable();
        candidates.dedup();
        let cheaper = std::cmp::min_by_key(left.order, right.order, |order| prices.of_path(order));
        Self {
            penalties: (both.map(|(a, b)| penalty_of(of_left * a + of_right * b))).collect(),
            candidates,
            order: Some(cheaper.to_vec()),
        }
    }

    /// The same path, with penalties and candidates that owe nothing to other weights.
    pub fn with_own_edges(self, prices: &Prices, control: &Control) -> Result<Self, SolveError> {
        Ok(Self {
            order: self.order,
            ..Self::afresh(prices, control)?
        })
    }

    /// The weighted sum of a tour whose legs are like the candidates.
    pub fn rough_sum(&self, prices: &Prices) -> i128 {
        let costs =
            (self.candidates.iter()).filter_map(|&[a, b]| prices.route.cost(a, b, prices.weights));
        let sum: f64 = costs.map(|cost| prices.weights.value(cost) as f64).sum();
        (sum / self.candidates.len().max(1) as f64 * prices.route.leg_count() as f64) as i128
    }

    pub fn descend(
        &self,
        prices: Prices,
        order: Vec<Node>,
        control: &Control,
    ) -> Result<Vec<Node>, SolveError> {
        let mut search = LocalSearch::new(prices, &self.penalties, &self.candidates, order);
        search.descend(control, &mut |_| ())?;
        Ok(search.order().to_vec())
    }

    /// The known path or a greedy one, whichever is cheaper.
    pub fn path(&mut self, prices: &Prices) -> Vec<Node> {
        let edges = priced(prices, self.candidates.iter().copied());
        let greedy = greedy_path(prices, &edges, &self.penalties);
        match self.order.take() {
            Some(known) if prices.of_path(&known) <= prices.of_path(&greedy) => known,
            _ => greedy,
        }
    }
}
