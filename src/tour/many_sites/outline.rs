//! Supports all along the front, found only where requests need them.
//!
//! They form a tree. Each is found from the two beside it and from nothing else, so it is the same
//! whichever request first needs it.

use super::proof::{Line, Proof};
use super::route::{Prices, Route};
use super::scale::Grain;
use super::start::Start;
use super::support::Support;
use super::walk::{Stop, Walk};
use crate::objective::{Control, HalfPlane, Point, Region, Reply, Request, SolveError, Weights};
use crate::tour::Tour;
use crate::tour::once::Once;

/// A stretch is divided no further once the front can sag by only so many grains in it.
const FLAT: f64 = 0.4;
/// A support works for a gap of so many grains, which leaves the rest of one to the sag.
const GOAL: f64 = 0.7;
const DEEPEST: usize = 16;
/// A support's weights keep this share of its stretch's weights away from either end.
const MARGIN: f64 = 0.12;
/// The edges of supports whose weights differ by more than this share have little in common.
const UNLIKE: f64 = 0.4;

/// The part of the front between two supports.
#[derive(Default)]
pub struct Stretch {
    /// `None` if it is flat.
    parts: Once<Option<Division>>,
    walk: Once<Walk>,
}

/// The support that divides a stretch, and the two parts.
type Division = (Support, Box<[Stretch; 2]>);

/// What one request has looked at.
pub struct Inspection<'a> {
    route: &'a Route<'a>,
    request: &'a Request,
    grain: Grain,
    control: &'a Control,
    supports: Vec<&'a Support>,
    walks: Vec<&'a Walk>,
}

impl<'a> Inspection<'a> {
    pub fn new(route: &'a Route, request: &'a Request, grain: Grain, control: &'a Control) -> Self {
        Self {
            route,
            request,
            grain,
            control,
            supports: Vec::new(),
            walks: Vec::new(),
        }
    }

    /// Looks closer wherever a better reply could lie, until the gap is down to one grain or no
    /// closer look is to be had.
    pub fn reply(
        mut self,
        whole: &'a Stretch,
        ends: [&'a Support; 2],
    ) -> Result<Reply<Tour>, SolveError> {
        self.supports.extend(ends);
        loop {
            let best = self.best();
            let mut cuts: Vec<_> = self.request.region.half_planes().collect();
            cuts.extend(
                best.as_ref()
                    .map(|&(point, _)| HalfPlane::up_to(self.request.weights, point)),
            );
            let bound = |support: &&Support| (support.weights, support.least_sum);
            let bounds: Vec<Line> = self.supports.iter().map(bound).collect();
            let proof = Proof::narrowest(&bounds, &cuts, self.grain);
            if proof.grains(self.grain) <= 1.0 || !self.look_closer(proof.deepest, whole, ends)? {
                let found = best.map(|(_, stop)| stop.tour(self.route).into());
                return Ok(Reply::new(found, proof.gap(self.grain)));
            }
        }
    }

    fn best(&self) -> Option<(Point, Stop)> {
        let Request {
            weights, region, ..
        } = self.request;
        let stops = self.walks.iter().flat_map(|walk| walk.stops.entries());
        let stop = stops
            .filter(|(point, _)| region.contains(*point))
            .min_by_key(|(point, _)| weights.rank(*point));
        let inside = self
            .supports
            .iter()
            .filter(|support| region.contains(support.point));
        let support = inside.min_by_key(|support| weights.rank(support.point));
        let support =
            support.map(|support| (support.point, Stop::new(&support.order, support.weights)));
        support
            .into_iter()
            .chain(stop.cloned())
            .min_by_key(|(point, _)| weights.rank(*point))
    }

    /// Adds the next support on the way to `target`, or else the walk there. Says whether it did.
    fn look_closer(
        &mut self,
        target: Point,
        mut stretch: &'a Stretch,
        mut ends: [&'a Support; 2],
    ) -> Result<bool, SolveError> {
        for _ in 0..DEEPEST {
            let Some((middle, parts)) = stretch.parts.get(self.control, || self.divide(ends))?
            else {
                break;
            };
            if !self
                .supports
                .iter()
                .any(|&known| std::ptr::eq(known, middle))
            {
                self.supports.push(middle);
                return Ok(true);
            }
            let side = usize::from(self.grain.place(target) > self.grain.place(middle.point));
            (stretch, ends[1 - side]) = (&parts[side], middle);
        }
        // A walk has nothing for a weighted sum that the supports on either side lack.
        if self.request.region == Region::EVERYTHING {
            return Ok(false);
        }
        let walk = || Walk::between(self.route, ends, self.grain, self.control);
        let walk = stretch.walk.get(self.control, walk)?;
        let is_new = !self.walks.iter().any(|&known| std::ptr::eq(known, walk));
        self.walks.push(walk);
        Ok(is_new)
    }

    fn divide(&self, ends: [&Support; 2]) -> Result<Option<Division>, SolveError> {
        let ([left, right], grain) = (ends, self.grain);
        if grain.sag(ends.map(|end| (end.point, end.weights))) <= FLAT {
            return Ok(None);
        }
        let [least, most] = ends.map(|end| grain.share(end.weights));
        let chord =
            Weights::through(left.point, right.point).map_or(0.5, |chord| grain.share(chord));
        let margin = MARGIN * (most - least);
        let weights = grain.weights(chord.max(least + margin).min(most - margin));
        if !(left.weights.cmp_slope(weights).is_lt() && weights.cmp_slope(right.weights).is_lt()) {
            return Ok(None);
        }
        let prices = Prices::new(self.route, weights);
        let mut start = Start::between(&prices, ends.map(Support::findings));
        if most - least > UNLIKE {
            start = start.with_own_edges(&prices, self.control)?;
        }
        let goal = (weights.value(grain.0) as f64 * GOAL) as i128;
        let middle = Support::find(prices, start, goal, self.control)?;
        Ok(middle.map(|middle| (middle, Box::default())))
    }
}
