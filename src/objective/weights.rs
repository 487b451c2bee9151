//! Weighted sums of the two objectives, in integers.

use std::cmp::Ordering;

use super::{Cost, Point};

/// The weights of `w1·z1 + w2·z2`: not negative, not both zero, and in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Weights {
    w1: Cost,
    w2: Cost,
}

impl Weights {
    /// The first objective alone.
    pub const FIRST: Self = Self { w1: 1, w2: 0 };
    /// The second objective alone.
    pub const SECOND: Self = Self { w1: 0, w2: 1 };

    /// These weights in lowest terms, or `None` if one is negative or both are zero.
    pub fn new(w1: Cost, w2: Cost) -> Option<Self> {
        if w1 < 0 || w2 < 0 || (w1, w2) == (0, 0) {
            return None;
        }
        let divisor = gcd(w1, w2);
        Some(Self {
            w1: w1 / divisor,
            w2: w2 / divisor,
        })
    }

    /// The weights under which two points tie, or `None` if one is the other or beats it twice.
    pub fn through(a: Point, b: Point) -> Option<Self> {
        let (left, right) = (a.min(b), a.max(b));
        Self::new((left.z2 - right.z2).abs(), right.z1 - left.z1)
            .filter(|weights| weights.value(a) == weights.value(b))
    }

    /// The weight of the first objective.
    pub fn w1(self) -> Cost {
        self.w1
    }

    /// The weight of the second objective.
    pub fn w2(self) -> Cost {
        self.w2
    }

    /// The weighted sum.
    pub fn value(self, point: Point) -> i128 {
        i128::from(self.w1) * i128::from(point.z1) + i128::from(self.w2) * i128::from(point.z2)
    }

    /// What an oracle minimises: the weighted sum, then the first objective, then the second.
    pub fn rank(self, point: Point) -> (i128, Point) {
        (self.value(point), point)
    }

    /// Orders weights as their optima lie along a front: [`Self::FIRST`] is the least.
    pub(crate) fn cmp_slope(self, other: Self) -> Ordering {
        let cross = |a: Self, b: Self| i128::from(a.w2) * i128::from(b.w1);
        cross(self, other).cmp(&cross(other, self))
    }
}

fn gcd(a: Cost, b: Cost) -> Cost {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_weights_through_two_points_make_them_tie_in_lowest_terms() {
        let (a, b) = (Point::new(2, 14), Point::new(8, 5));
        assert_eq!(Weights::through(a, b), Weights::new(3, 2));
        assert_eq!(Weights::through(b, a), Weights::new(6, 4));
        assert_eq!(Weights::through(a, Point::new(2, 3)), Some(Weights::FIRST));
    }

    #[test]
    fn no_weights_pass_through_a_point_and_one_that_it_beats_twice() {
        let a = Point::new(2, 14);
        assert_eq!(Weights::through(a, a), None);
        assert_eq!(Weights::through(a, Point::new(3, 15)), None);
    }
}
