//! The part of the objective plane that a request may be answered from.

use super::{Point, Weights};

/// The points whose weighted sum is at most `limit`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct HalfPlane {
    /// The weights of the sum.
    pub weights: Weights,
    /// The largest sum allowed.
    pub limit: i128,
}

impl HalfPlane {
    /// The points that are no worse than `point` under `weights`.
    pub fn up_to(weights: Weights, point: Point) -> Self {
        let limit = weights.value(point);
        Self { weights, limit }
    }

    /// The points that are strictly better than `point` under `weights`.
    pub fn below(weights: Weights, point: Point) -> Self {
        let limit = weights.value(point) - 1;
        Self { weights, limit }
    }

    /// Whether `point` is inside or on the edge.
    pub fn contains(self, point: Point) -> bool {
        self.weights.value(point) <= self.limit
    }
}

/// A box cut by half-planes. Whatever dominates a point of a region is in it too, so the best
/// solution in a region is efficient in the whole problem.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Region {
    /// The largest value allowed in each objective.
    pub max: Point,
    /// Further upper bounds, on weighted sums.
    pub cuts: Vec<HalfPlane>,
}

impl Region {
    /// The whole plane.
    pub const EVERYTHING: Self = Self::up_to(Point::MAX);

    /// The points that are no worse than `max` in either objective.
    pub const fn up_to(max: Point) -> Self {
        let cuts = Vec::new();
        Self { max, cuts }
    }

    /// The part of this region inside `cut`.
    #[must_use]
    pub fn cut(mut self, cut: HalfPlane) -> Self {
        self.cuts.push(cut);
        self
    }

    /// Whether `point` meets every bound.
    pub fn contains(&self, point: Point) -> bool {
        point.covers(self.max) && self.cuts.iter().all(|cut| cut.contains(point))
    }

    /// Every bound as a half-plane, the two sides of the box first where they bound anything.
    pub(crate) fn half_planes(&self) -> impl Iterator<Item = HalfPlane> {
        [Weights::FIRST, Weights::SECOND]
            .into_iter()
            .filter(|side| side.value(self.max) < side.value(Point::MAX))
            .map(|side| HalfPlane::up_to(side, self.max))
            .chain(self.cuts.iter().copied())
    }
}
