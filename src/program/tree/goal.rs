//! What a search still wants, in the plane of the objectives, and what it has found.
//!
//! Whatever dominates a wanted point is wanted too. So where a point is not, nothing that it
//! covers is.

use crate::objective::{Found, Front, Incumbent, Point, Region, Weights};

pub type Solution = Vec<f64>;

pub enum Goal {
    /// The best solution of a region.
    Best {
        region: Region,
        incumbent: Incumbent<Solution>,
        weights: Weights,
        /// A solution is looked for only if it would be wanted though worse by this.
        gap: Point,
    },
    /// Every efficient solution between the first and the last of these.
    Between(Front<Solution>),
}

impl Goal {
    /// Passes on the corner of each box inside `max` that may hold a wanted solution.
    pub fn each_corner(&self, max: Point, mut each: impl FnMut(Point)) {
        match self {
            Self::Best { region, gap, .. } => each(max.ideal(region.max - *gap)),
            Self::Between(front) => {
                let entries = front.entries();
                // Of the boxes that stick out of a side of `max`, the nearest holds the others.
                let above = entries.partition_point(|entry| entry.0.z2 > max.z2);
                let first = above.saturating_sub(1).min(entries.len() - 2);
                for [(left, _), (right, _)] in entries[first..].array_windows() {
                    each(max.ideal(Point::new(right.z1 - 1, left.z2 - 1)));
                    if right.z1 > max.z1 {
                        break;
                    }
                }
            }
        }
    }

    /// The largest weighted sum that is still looked for. Ties are left to a later search.
    pub fn limit(&self) -> i128 {
        match self {
            Self::Best {
                incumbent,
                weights,
                gap,
                ..
            } => incumbent.point().map_or(i128::MAX, |best| {
                weights.value(best) - weights.value(*gap).max(1)
            }),
            Self::Between(_) => i128::MAX,
        }
    }

    /// Whether a solution at `point` would be kept.
    pub fn wants(&self, point: Point) -> bool {
        match self {
            Self::Best {
                region, incumbent, ..
            } => region.contains(point) && incumbent.is_beaten_by(point),
            Self::Between(front) => {
                let entries = front.entries();
                let outer = entries[0].0.nadir(entries[entries.len() - 1].0);
                point.covers(outer) && !front.covers(point)
            }
        }
    }

    /// A solution of a front that is at least as good as `point`.
    pub fn cover_of(&self, point: Point) -> Option<Point> {
        let Self::Between(front) = self else {
            return None;
        };
        let after = (front.entries()).partition_point(|entry| entry.0.z1 <= point.z1);
        let nearest = front.entries()[after.checked_sub(1)?].0;
        nearest.covers(point).then_some(nearest)
    }

    pub fn offer(&mut self, found: Found<Solution>) {
        if self.wants(found.point) {
            match self {
                Self::Best { incumbent, .. } => incumbent.offer(found),
                Self::Between(front) => front.insert(found.point, found.solution),
            };
        }
    }

    /// How many solutions it holds at most.
    pub fn held(&self) -> usize {
        match self {
            Self::Best { .. } => 1,
            Self::Between(front) => front.entries().len(),
        }
    }

    pub fn into_found(self) -> Vec<Found<Solution>> {
        match self {
            Self::Best { incumbent, .. } => incumbent.into_found().into_iter().collect(),
            Self::Between(front) => {
                let entries = front.into_entries().into_iter();
                let found = entries.map(|(point, solution)| Found { point, solution });
                found.collect()
            }
        }
    }
}
