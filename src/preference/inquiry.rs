//! What one run of a strategy works with: the oracle, the answers and the scale of the front.

use std::collections::BTreeSet;

use super::answers::Answers;
use super::asker::Asker;
use super::history::History;
use super::{Area, NextStep, Settings, Turn};
use crate::objective::{Cost, Front, Point};

/// The smaller part of the golden section.
pub const GOLDEN: f64 = 0.381_966;

/// `share` of each objective's range between the `ends` of a front.
pub fn share_of_range([left, right]: [Point; 2], share: f64) -> Point {
    let range = left.nadir(right) - left.ideal(right);
    let part = |range: Cost| (range as f64 * share) as Cost;
    Point::new(part(range.z1), part(range.z2))
}

pub struct Inquiry<'a> {
    pub asker: Asker<'a>,
    pub settings: &'a Settings,
    pub history: &'a History,
    /// What stands of the history.
    pub answers: Answers,
    /// The ends of the whole front, whatever the limits. They set the scale, so they stay as they
    /// were first found, even where a later reply beats one that had a gap.
    pub ends: [Point; 2],
}

impl Inquiry<'_> {
    /// The tolerance as an amount of each objective. Limits do not change it.
    pub fn slack(&self) -> Point {
        share_of_range(self.ends, self.settings.tolerance)
    }

    /// What the cones may use of `slack`, once the part for the gap of the replies is taken off.
    pub fn less_gap(&self, slack: Point) -> Point {
        slack - self.asker.reserved()
    }

    /// Each value as a share of its range, from 0 at its best to 1 at its worst.
    pub fn shares(&self, point: Point) -> [f64; 2] {
        let [left, right] = self.ends;
        let share = |value: Cost, best: Cost, worst: Cost| {
            (value - best) as f64 / (worst - best).max(1) as f64
        };
        [
            share(point.z1, left.z1, right.z1),
            share(point.z2, right.z2, left.z2),
        ]
    }

    /// How far along the front a point lies: from 0 at the left end to 1 at the right.
    pub fn place(&self, point: Point) -> f64 {
        let [first, second] = self.shares(point);
        (first + 1.0 - second) / 2.0
    }

    /// The share of the front that lies between two points.
    pub fn distance(&self, [one, other]: [Point; 2]) -> f64 {
        (self.place(one) - self.place(other)).abs()
    }

    /// The solutions that have been found or shown, by rising first objective.
    pub fn known(&self) -> Vec<Point> {
        let shown = self.answers.shown();
        let unbeaten: BTreeSet<_> = self.unbeaten_found().collect();
        unbeaten.union(&shown).copied().collect()
    }

    /// The solutions found that no other of them dominates.
    fn unbeaten_found(&self) -> impl Iterator<Item = Point> {
        let front: Front = self.asker.found.iter().copied().collect();
        front.into_entries().into_iter().map(|(point, ())| point)
    }

    pub fn next_step(&self, turn: Turn, admissible: Vec<Area>) -> NextStep {
        let found: BTreeSet<_> = self.unbeaten_found().chain(self.ends).collect();
        NextStep {
            found: found.into_iter().collect(),
            admissible,
            has_gaps: !self.asker.is_exact()
                || self.ends.iter().any(|end| !self.asker.found.contains(end)),
            ..NextStep::new(turn, self.ends)
        }
    }
}
