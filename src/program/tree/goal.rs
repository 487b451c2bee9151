//! What a search still wants, in the plane of the objectives, and what it has found.
//!
//! Whatever dominates a wanted point is wanted too. So where a point is not, nothing that it
//! covers is.

use crate::objective::{Found, Front, Point, Region, Weights};

pub type Solution = Vec<f64>;

pub trait Goal: Send + Sync {
    /// Passes on each box inside `max` that may hold a wanted solution: its corner, and the
    /// largest weighted sum that is looked for in it.
    fn each_box(&self, max: Point, each: impl FnMut(Point, i128));

    /// `None` if a solution at `point` would be kept. Otherwise a point that covers it and would
    /// not be kept either.
    fn objection(&self, point: Point) -> Option<Point>;

    /// Keeps `found` unless there is an objection.
    fn offer(&mut self, found: Found<Solution>);

    /// How many solutions it holds.
    fn held(&self) -> usize;
}

/// The best solution of a region.
pub struct Best {
    pub region: Region,
    pub weights: Weights,
    /// A solution is looked for only if it would be wanted though worse by this.
    pub gap: Point,
    pub found: Option<Found<Solution>>,
    /// Whether `found` won a tie. There may be very many more, and the weights do not lead to the
    /// first of them, so they are left to another search.
    pub is_tied: bool,
}

impl Best {
    /// The corner of the box in which a solution that ties with `point` comes before it.
    pub fn ahead_of(&self, point: Point) -> Point {
        self.region.max.ideal(match self.weights {
            Weights::FIRST => Point::new(point.z1, point.z2 - 1),
            _ => Point::new(point.z1 - 1, self.region.max.z2),
        })
    }
}

impl Goal for Best {
    fn each_box(&self, max: Point, mut each: impl FnMut(Point, i128)) {
        let whole = max.ideal(self.region.max - self.gap);
        let Some(Found { point, .. }) = self.found else {
            return each(whole, i128::MAX);
        };
        let (value, allowed) = (self.weights.value(point), self.weights.value(self.gap));
        each(whole, value - allowed.max(1));
        if allowed == 0 && !self.is_tied {
            each(max.ideal(self.ahead_of(point) - self.gap), value);
        }
    }

    fn objection(&self, point: Point) -> Option<Point> {
        let rank = |point| self.weights.rank(point);
        let is_better = (self.found.as_ref()).is_none_or(|best| rank(point) < rank(best.point));
        (!is_better || !self.region.contains(point)).then_some(point)
    }

    fn offer(&mut self, found: Found<Solution>) {
        if self.objection(found.point).is_none() {
            let value = self.weights.value(found.point);
            let beaten = self.found.replace(found);
            self.is_tied = beaten.is_some_and(|beaten| self.weights.value(beaten.point) == value);
        }
    }

    fn held(&self) -> usize {
        usize::from(self.found.is_some())
    }
}

/// Every efficient solution between the first and the last of these, which must be efficient.
pub struct Between(pub Front<Solution>);

impl Goal for Between {
    fn each_box(&self, max: Point, mut each: impl FnMut(Point, i128)) {
        let entries = self.0.entries();
        // Of the boxes that stick out of a side of `max`, the nearest holds the others.
        let above = entries.partition_point(|entry| entry.0.z2 > max.z2);
        let first = above.saturating_sub(1).min(entries.len() - 2);
        for [(left, _), (right, _)] in entries[first..].array_windows() {
            each(max.ideal(Point::new(right.z1 - 1, left.z2 - 1)), i128::MAX);
            if right.z1 > max.z1 {
                break;
            }
        }
    }

    fn objection(&self, point: Point) -> Option<Point> {
        let entries = self.0.entries();
        if !point.covers(entries[0].0.nadir(entries[entries.len() - 1].0)) {
            return Some(point);
        }
        let after = entries.partition_point(|entry| entry.0.z1 <= point.z1);
        let nearest = entries[after.checked_sub(1)?].0;
        nearest.covers(point).then_some(nearest)
    }

    fn offer(&mut self, found: Found<Solution>) {
        if self.objection(found.point).is_none() {
            self.0.insert(found.point, found.solution);
        }
    }

    fn held(&self) -> usize {
        self.0.entries().len()
    }
}
