//! Weights as floating-point numbers, for bounds and for local search.

use crate::objective::{Point, Weights};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slant {
    pub w1: f64,
    pub w2: f64,
}

impl Slant {
    /// A sum that never orders two points up to `most` against their rank under `weights`.
    ///
    /// An objective with no weight gets a slight one, or the many tours that tie without it could
    /// not be told apart by any bound.
    pub fn of(weights: Weights, most: Point) -> Self {
        let weight = |given: i64, most: i64| match given {
            0 => 1.0 / (most as f64 + 2.0),
            given => given as f64,
        };
        Self {
            w1: weight(weights.w1(), most.z1),
            w2: weight(weights.w2(), most.z2),
        }
    }

    pub fn value(self, point: Point) -> f64 {
        self.w1 * point.z1 as f64 + self.w2 * point.z2 as f64
    }
}

/// A line that no tour lies below.
#[derive(Clone, Copy, Debug)]
pub struct LowerBound {
    pub slant: Slant,
    pub value: f64,
}

impl LowerBound {
    /// The bound that `best` proves by being the best under `slant`.
    pub fn through(slant: Slant, best: Point) -> Self {
        let value = slant.value(best);
        Self { slant, value }
    }
}
