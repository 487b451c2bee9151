//! Counts of an oracle's work: the columns of the thesis's Appendix B.

use serde::Serialize;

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
