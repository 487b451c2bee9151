//! The two things that run up along a route and have limits: the time and the length.

use crate::objective::Cost;

/// A reading of each meter: the time since leaving, and the length so far.
pub type Readings = [i64; 2];

/// In [`Meter::closes`], no limit. Sums of it and real readings do not overflow.
pub const UNLIMITED: i64 = i64::MAX / 2;

/// A meter reads zero at the start. Each list has an entry for every stop.
#[derive(Clone, Debug)]
pub struct Meter {
    /// What one unit of the first objective adds. Zero where the meter limits nothing.
    pub pace: i64,
    /// What is added at the stop before it is left.
    pub stay: Vec<i64>,
    /// A lower reading on arrival is raised to this.
    pub opens: Vec<i64>,
    pub closes: Vec<i64>,
}

impl Meter {
    pub fn unused(stops: usize) -> Self {
        Self {
            pace: 0,
            stay: vec![0; stops],
            opens: vec![0; stops],
            closes: vec![UNLIMITED; stops],
        }
    }

    pub fn is_used(&self) -> bool {
        self.pace > 0
    }

    /// What is added from reaching `from` to the end of a leg of this `length`.
    pub fn added(&self, from: usize, length: Cost) -> i64 {
        self.stay[from] + self.pace * length
    }

    /// The reading at `to`, given the one at `from`.
    pub fn after(&self, reading: i64, [from, to]: [usize; 2], length: Cost) -> i64 {
        (reading + self.added(from, length)).max(self.opens[to])
    }

    /// The highest reading at `from` that keeps the one at the leg's end within `latest`.
    pub fn before(&self, latest: i64, from: usize, length: Cost) -> i64 {
        (latest - self.added(from, length)).min(self.closes[from])
    }
}
