//! Pairs of integer costs.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub};

use serde::{Deserialize, Serialize};

/// One objective's value, as a whole number of its smallest unit.
pub type Cost = i64;

/// The largest magnitude of a solution's value. Differences of values then fit a [`Cost`], and
/// sums of their products an `i128`.
pub const MAX_TOTAL: Cost = 1_000_000_000_000_000_000;

/// The values of both objectives. Less is better in each; points order by `z1`, then `z2`.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(from = "[Cost; 2]", into = "[Cost; 2]")]
pub struct Point {
    /// The first objective.
    pub z1: Cost,
    /// The second objective.
    pub z2: Cost,
}

impl Point {
    /// No cost in either objective.
    pub const ZERO: Self = Self::new(0, 0);
    /// The worst that any solution can be.
    pub const MAX: Self = Self::new(MAX_TOTAL, MAX_TOTAL);

    /// The point with these two values.
    pub const fn new(z1: Cost, z2: Cost) -> Self {
        Self { z1, z2 }
    }

    /// Whether this is at least as good as `other` in both objectives.
    pub fn covers(self, other: Self) -> bool {
        self.z1 <= other.z1 && self.z2 <= other.z2
    }

    /// The better value of each objective.
    pub fn ideal(self, other: Self) -> Self {
        Self::new(self.z1.min(other.z1), self.z2.min(other.z2))
    }

    /// The worse value of each objective.
    pub fn nadir(self, other: Self) -> Self {
        Self::new(self.z1.max(other.z1), self.z2.max(other.z2))
    }

    /// Positive where `self`, `via`, `to` turn anticlockwise, and zero where they are in line.
    pub(crate) fn turn(self, via: Self, to: Self) -> i128 {
        let (u, v) = (via - self, to - self);
        i128::from(u.z1) * i128::from(v.z2) - i128::from(u.z2) * i128::from(v.z1)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.z1 + other.z1, self.z2 + other.z2)
    }
}

impl AddAssign for Point {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.z1 - other.z1, self.z2 - other.z2)
    }
}

impl Sum for Point {
    fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
        points.fold(Self::ZERO, Add::add)
    }
}

impl From<[Cost; 2]> for Point {
    fn from([z1, z2]: [Cost; 2]) -> Self {
        Self { z1, z2 }
    }
}

impl From<Point> for [Cost; 2] {
    fn from(point: Point) -> Self {
        [point.z1, point.z2]
    }
}
