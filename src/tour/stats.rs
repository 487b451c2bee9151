//! Counts of an oracle's work: the columns of the thesis's Appendix B.

use std::sync::Mutex;

use serde::Serialize;

use crate::objective::Weights;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Stats {
    /// Weighted or constrained tour problems solved.
    pub solves: u64,
    /// Efficient arcs found.
    pub arcs: u64,
    /// Arcs that the latest reduction kept.
    pub arcs_left: u64,
    /// Arcs removed by the bound on the first objective, summed over all reductions.
    pub removed_by_first: u64,
    /// Likewise by the bound on the second objective.
    pub removed_by_second: u64,
    /// Likewise by bounds on a weighted sum.
    pub removed_by_combined: u64,
}

/// The counts while they are being made, on any thread.
#[derive(Default)]
pub struct Tally(Mutex<Stats>);

impl Tally {
    pub fn stats(&self) -> Stats {
        self.update(|stats| *stats)
    }

    pub fn solved(&self) {
        self.update(|stats| stats.solves += 1);
    }

    pub fn found(&self, arcs: usize) {
        self.update(|stats| (stats.arcs, stats.arcs_left) = (arcs as u64, arcs as u64));
    }

    pub fn left(&self, arcs: usize) {
        self.update(|stats| stats.arcs_left = arcs as u64);
    }

    pub fn removed(&self, by: Weights, arcs: usize) {
        self.update(|stats| match by {
            Weights::FIRST => stats.removed_by_first += arcs as u64,
            Weights::SECOND => stats.removed_by_second += arcs as u64,
            _ => stats.removed_by_combined += arcs as u64,
        });
    }

    fn update<T>(&self, change: impl FnOnce(&mut Stats) -> T) -> T {
        change(&mut self.0.lock().expect("no holder panics"))
    }
}
