//! Good tours with a proven gap, for problems that are too large to solve exactly.
//!
//! Under given weights, a local search finds the tour and Held and Karp's trees the bound. Both
//! work on a few edges at each site, so memory grows with the sites alone. Every budget counts
//! work and not time, and each search runs on one thread, so a reply is the same in every run.

mod ascent;
mod greedy;
mod mend;
mod outline;
mod path;
mod pricing;
mod proof;
mod route;
mod scale;
mod search;
mod sparse;
mod start;
mod support;
#[cfg(test)]
mod tests;
mod walk;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

use outline::{Inspection, Stretch};
use route::{Prices, Route};
use scale::Grain;
use start::Start;
use support::Support;
use walk::Stop;

use super::once::Once;
use super::{Graph, Tour};
use crate::objective::{Control, Cost, Point, Region, Reply, Request, SolveError, Weights};

/// No search aims at a gap of less than the range of an objective over this.
const MOST_GRAINS: Cost = 4000;
/// Likewise for the ends, which are found before any slack is known.
const END_GRAINS: i128 = 850;
/// A gap is narrow if it is within the range over this.
const NARROW: i128 = 300;

pub struct ManySites {
    graph: Arc<Graph>,
    dearest: OnceLock<Point>,
    /// For each objective alone. `None` if no tour was found.
    ends: [Once<Option<Support>>; 2],
    outlines: Mutex<HashMap<Grain, Arc<Stretch>>>,
}

impl ManySites {
    pub fn new(graph: Arc<Graph>) -> Self {
        Self {
            dearest: OnceLock::new(),
            graph,
            ends: Default::default(),
            outlines: Mutex::default(),
        }
    }

    /// A reply with a gap, or `None` if the local search can find no tour at all.
    pub fn near_best(
        &self,
        request: &Request,
        slack: Point,
        control: &Control,
    ) -> Result<Option<Reply<Tour>>, SolveError> {
        let route = self.route();
        let Some([left, right]) = self.ends(&route, control)? else {
            return Ok(None);
        };
        let asked_for = [left, right]
            .into_iter()
            .find(|end| end.weights == request.weights);
        if let Some(end) = asked_for.filter(|_| request.region == Region::EVERYTHING) {
            // The gap is all in the one objective, and passes the bound so as to settle ties.
            let over = (end.weights.value(end.point) - end.least_sum + 1) as Cost;
            let gap = Point::new(over * end.weights.w1(), over * end.weights.w2());
            let tour = Stop::new(&end.order, end.weights).tour(&route);
            return Ok(Some(Reply::new(Some(tour.into()), gap)));
        }

        let range = left.point.nadir(right.point) - left.point.ideal(right.point);
        let finest = Point::new(range.z1 / MOST_GRAINS, range.z2 / MOST_GRAINS);
        let grain = Grain(slack.nadir(finest).nadir(Point::new(1, 1)));
        let outlines = || self.outlines.lock().expect("no holder panics");
        let whole = outlines().entry(grain).or_default().clone();
        let inspection = Inspection::new(&route, request, grain, control);
        inspection.reply(&whole, [left, right]).map(Some)
    }

    /// Whether the gap at each end is narrow enough to prove the usual tolerance. It is not where
    /// the objectives nearly agree, since the ranges are then small beside the values.
    pub fn has_narrow_gaps(&self, control: &Control) -> Result<bool, SolveError> {
        let is_narrow = |end: &Support, other: &Support| {
            let value = end.weights.value(end.point);
            value - end.least_sum <= (end.weights.value(other.point) - value) / NARROW
        };
        let ends = self.ends(&self.route(), control)?;
        Ok(ends.is_some_and(|[left, right]| is_narrow(left, right) && is_narrow(right, left)))
    }

    fn route(&self) -> Route<'_> {
        Route::new(
            &self.graph,
            *self.dearest.get_or_init(|| self.graph.dearest()),
        )
    }

    fn ends(&self, route: &Route, control: &Control) -> Result<Option<[&Support; 2]>, SolveError> {
        let (left, right) = rayon::join(
            || self.end(route, 0, control),
            || self.end(route, 1, control),
        );
        Ok(left?.zip(right?).map(<[_; 2]>::from))
    }

    fn end(
        &self,
        route: &Route,
        objective: usize,
        control: &Control,
    ) -> Result<Option<&Support>, SolveError> {
        let find = || {
            let both = [Weights::FIRST, Weights::SECOND].map(|weights| Prices::new(route, weights));
            let (prices, other) = (both[objective], both[1 - objective]);
            let start = Start::afresh(&prices, control)?;
            // The other end is not known yet, so the edges that it will choose from stand in for it.
            let range =
                Start::afresh(&other, control)?.rough_sum(&prices) - start.rough_sum(&prices);
            Support::find(prices, start, range.max(0) / END_GRAINS, control)
        };
        Ok(self.ends[objective].get(control, find)?.as_ref())
    }
}
