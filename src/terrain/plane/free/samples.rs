//! The efficient routes found so far for one leg, and the gaps between them.

use std::collections::HashMap;

use super::winding::Winding;
use crate::objective::{Front, Point};
use crate::terrain::plane::route::{Ranges, cut_share};
use crate::terrain::plane::{Route, Values};

/// A route that is longer than another by this share of its length must be less exposed...
const DETOUR: f64 = 0.04;
/// ...by this share of the shortest route's exposure, or not exposed at all. A smaller gain may be
/// no more than the luck of smoothing.
const NEGLIGIBLE: f64 = 5e-4;

pub struct Samples {
    /// Never empty.
    front: Front<(Route, Winding)>,
    resolution: f64,
    /// The longest step still worth trying from a sample, where a longer one found nothing.
    reach: HashMap<(Point, Heading), f64>,
}

/// A direction along the front.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Heading {
    Safer,
    Shorter,
}

/// Two neighbouring samples that are too far apart.
pub struct Gap {
    /// The shorter first.
    pub ends: [Route; 2],
    pub is_one_way_round: bool,
    pub ranges: Ranges,
    /// The larger of the shares by which the ends differ.
    pub width: f64,
    /// The share of the way across at which a new sample is wanted.
    pub cut: f64,
}

impl Samples {
    pub fn new(first: Route, winding: Winding, resolution: f64) -> Self {
        Self {
            front: [(first.values.cost(), (first, winding))]
                .into_iter()
                .collect(),
            resolution,
            reach: HashMap::new(),
        }
    }

    /// Adds `route` if it is efficient so far, and says whether it is.
    pub fn insert(&mut self, route: Route, winding: Winding) -> bool {
        let (own, least_gain) = (route.values, NEGLIGIBLE * self.shortest().exposure);
        let outdoes = |short: Values, long: Values| {
            long.distance > short.distance * (1.0 + DETOUR)
                && short.exposure - long.exposure < least_gain
                && long.cost().z2 > 0
        };
        if self.routes().any(|other| outdoes(other.values, own))
            || !self.front.insert(own.cost(), (route, winding))
        {
            return false;
        }
        if self.routes().any(|other| outdoes(own, other.values)) {
            let entries = std::mem::take(&mut self.front).into_entries().into_iter();
            self.front = entries
                .filter(|(_, (other, _))| !outdoes(own, other.values))
                .collect();
        }
        true
    }

    pub fn routes(&self) -> impl DoubleEndedIterator<Item = &Route> {
        self.front.entries().iter().map(|(_, (route, _))| route)
    }

    pub fn shortest(&self) -> Values {
        self.front.entries()[0].1.0.values
    }

    pub fn ranges(&self) -> Ranges {
        let safest = self.routes().next_back().map(|route| route.values);
        Ranges::between(self.shortest(), safest.unwrap_or_default())
    }

    /// By what share of the ranges the best sample beats `values` in both.
    pub fn lag(&self, values: Values) -> f64 {
        let ranges = self.ranges();
        let leads = self.routes().map(|route| ranges.lead(route.values, values));
        leads.fold(f64::NEG_INFINITY, f64::max)
    }

    /// Whether the samples on both sides of `values` already go this way round.
    pub fn follows(&self, winding: Winding, values: Values) -> bool {
        let (entries, ranges) = (self.front.entries(), self.ranges());
        let after = entries.partition_point(|e| ranges.progress(e.1.0.values - values) < 0.0);
        let mut beside = entries.iter().skip(after.saturating_sub(1)).take(2);
        beside.all(|(_, (_, own))| *own == winding)
    }

    /// Among the gaps that are still worth a try.
    pub fn widest_gap(&self) -> Option<Gap> {
        let ranges = self.ranges();
        let gaps = self.front.entries().windows(2);
        let gaps = gaps.map(|pair| (ranges.gap(pair[0].0, pair[1].0), &pair[0].1, &pair[1].1));
        let is_open = |route: &Route, heading| self.step_from(route.values, heading, 1.0).is_some();
        let open = gaps.filter(|(width, left, right)| {
            *width > self.resolution
                && (is_open(&left.0, Heading::Safer) || is_open(&right.0, Heading::Shorter))
        });
        let (width, left, right) = open.max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(Gap {
            ends: [left.0.clone(), right.0.clone()],
            is_one_way_round: left.1 == right.1,
            ranges,
            width,
            cut: cut_share(width, self.resolution),
        })
    }

    /// As much of the step `wanted` as is still worth trying from a sample, if any is.
    pub fn step_from(&self, sample: Values, heading: Heading, wanted: f64) -> Option<f64> {
        match self.reach.get(&(sample.cost(), heading)) {
            Some(&reach) => (reach > self.resolution / 4.0).then_some(reach.min(wanted)),
            None => Some(wanted),
        }
    }

    pub fn limit_reach(&mut self, sample: Values, heading: Heading, reach: f64) {
        self.reach.insert((sample.cost(), heading), reach);
    }
}

impl Heading {
    /// Of the change in [`Ranges::progress`].
    pub fn sign(self) -> f64 {
        match self {
            Self::Safer => 1.0,
            Self::Shorter => -1.0,
        }
    }
}

impl Gap {
    /// The end from which `heading` leads into the gap.
    pub fn end(&self, heading: Heading) -> &Route {
        &self.ends[usize::from(heading == Heading::Shorter)]
    }

    /// The progress at that end.
    pub fn start(&self, heading: Heading) -> f64 {
        self.ranges.progress(self.end(heading).values)
    }

    /// The progress from the shorter end to the cut.
    pub fn step(&self) -> f64 {
        self.cut * self.ranges.progress(self.across())
    }

    /// Whether `values` lie well between the ends.
    pub fn is_cut_by(&self, values: Values) -> bool {
        let progress = self.ranges.progress(values - self.ends[0].values);
        (0.1..0.9).contains(&(progress / self.ranges.progress(self.across())))
    }

    /// As a share of the ranges.
    pub fn height_above_chord(&self, values: Values) -> f64 {
        let across = self.across();
        let price = -across.exposure / across.distance;
        (values - self.ends[0].values).priced(price) / self.ranges.0.priced(price)
    }

    fn across(&self) -> Values {
        self.ends[1].values - self.ends[0].values
    }
}
