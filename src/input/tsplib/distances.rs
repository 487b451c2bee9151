//! The costs between two sets of coordinates, worked out when they are needed.

use super::metric::{Coordinates, Metric};
use crate::objective::{Cost, Point};
use crate::tour::Formula;

/// One objective: a metric, and where each site lies for it.
#[derive(Clone, Debug)]
pub struct Space {
    pub metric: Metric,
    pub places: Vec<Coordinates>,
}

impl Space {
    #[inline]
    pub fn distance(&self, from: usize, to: usize) -> u64 {
        self.metric.distance(self.places[from], self.places[to])
    }

    /// No metric here breaks the triangle inequality by more than its rounding.
    fn longest(&self) -> u64 {
        let from_the_first = (0..self.places.len()).map(|to| self.distance(0, to));
        2 * from_the_first.max().unwrap_or(0) + 2
    }
}

/// The limits on coordinates and on sites keep every tour's sum in range.
#[derive(Debug)]
pub struct Distances(pub [Space; 2]);

impl Formula for Distances {
    #[inline]
    fn cost(&self, from: usize, to: usize) -> Point {
        let Self([first, second]) = self;
        let (from, to) = (from.min(to), from.max(to));
        Point::new(
            first.distance(from, to) as Cost,
            second.distance(from, to) as Cost,
        )
    }

    fn dearest(&self) -> Point {
        let Self([first, second]) = self;
        Point::new(first.longest() as Cost, second.longest() as Cost)
    }
}
