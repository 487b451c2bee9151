//! What a search is looking for, and the tours that it has found so far.

use crate::objective::{Cost, Front, Point, Weights};
use crate::rules::slant::Slant;
use crate::tour::Tour;

/// A [`Goal::limit`] below every tour.
const NOTHING_WANTED: f64 = f64::MIN;

/// All but one part in so many of the slack goes to rounding.
const ROUNDED_SHARE: Cost = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// One tour, whatever it costs.
    Any,
    /// The tour of least rank, or one that it beats by less than `slack`.
    Best { slack: Point },
    /// The efficient tours between the two ends of an edge of the hull. One that is better than a
    /// known tour by less than `slack` may be missed. Where there is slack in the second
    /// objective, part of it is spent on [`Goal::grain`].
    Between { ends: [Point; 2], slack: Point },
}

pub struct Goal {
    pub weights: Weights,
    pub slant: Slant,
    pub wanted: Wanted,
    pub found: Front<Tour>,
    /// No wanted tour has a higher value under `slant`, but for rounding.
    pub limit: f64,
    /// No wanted tour costs more.
    pub max: Point,
}

impl Goal {
    /// `most` is no less than any tour's cost.
    pub fn new(weights: Weights, wanted: Wanted, most: Point, known: Front<Tour>) -> Self {
        let mut goal = Self {
            weights,
            slant: Slant::of(weights, most),
            wanted,
            found: known,
            limit: f64::MAX,
            max: most,
        };
        goal.tighten();
        goal
    }

    pub fn wants_front(&self) -> bool {
        matches!(self.wanted, Wanted::Between { .. })
    }

    /// Labels whose second objective rounds down to one multiple of this count as equal in it. The
    /// first objective is never rounded, since the rules depend on it.
    ///
    /// Gives the grain for a pass of this `width`, and the coarsest that keeps within the slack if
    /// a tour is rounded so many `times`.
    pub fn grain(&self, width: usize, times: usize) -> [Cost; 2] {
        match self.wanted {
            Wanted::Between { ends, slack } if slack.z2 > 0 => {
                let allowed = 1 + (slack.z2 - slack.z2 / ROUNDED_SHARE) / times as Cost;
                let spread = (ends[0].z2 - ends[1].z2) / width.min(1 << 40) as Cost;
                [spread.max(allowed), allowed]
            }
            _ => [1, 1],
        }
    }

    /// Whether nothing is left to look for.
    pub fn is_met(&self) -> bool {
        self.limit == NOTHING_WANTED
    }

    /// Keeps a tour at `point` unless a known one is as good. Call [`Self::tighten`] afterwards.
    pub fn offer(&mut self, point: Point, tour: impl FnOnce() -> Tour) {
        if point.covers(self.max) && !self.found.covers(point) {
            self.found.insert(point, tour());
        }
    }

    /// Lowers the limits to what the tours found leave open.
    pub fn tighten(&mut self) {
        let values = self.found.points().map(|point| self.slant.value(point));
        match self.wanted {
            Wanted::Any if self.found.entries().is_empty() => {}
            Wanted::Any => self.limit = NOTHING_WANTED,
            Wanted::Best { slack } => {
                self.limit = values.fold(f64::MAX, f64::min) - self.slant.value(slack);
            }
            Wanted::Between { ends, slack } => {
                let on_edge = self.weights.value(ends[0]);
                let open = open_corners(&self.found)
                    .map(|corner| corner - Point::new(slack.z1, slack.z2 / ROUNDED_SHARE))
                    .filter(|&corner| self.weights.value(corner) >= on_edge);
                (self.limit, self.max) = open
                    .fold((NOTHING_WANTED, Point::ZERO), |(limit, max), corner| {
                        (limit.max(self.slant.value(corner)), max.nadir(corner))
                    });
            }
        }
    }
}

/// The corners of the boxes between neighbours of `found` that hold nothing as bad as either.
pub fn open_corners<T>(found: &Front<T>) -> impl Iterator<Item = Point> {
    let neighbours = found.entries().array_windows();
    neighbours.map(|[(left, _), (right, _)]| left.nadir(*right) - Point::new(1, 1))
}
