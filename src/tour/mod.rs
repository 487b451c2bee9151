//! The oracle for tours over parallel arcs.
//!
//! [`two_phase`] is the default solver and [`thesis`] holds the other two. All of them start a
//! constrained search with [`reduction`].

mod arc_list;
mod archive;
mod branch_and_cut;
mod budgeted;
mod circuit;
mod cycle;
mod graph;
mod itinerary;
mod lazy;
mod legs;
mod local_search;
mod many_sites;
mod method;
mod once;
mod one_tree;
mod oracle;
mod progress;
mod rechecked;
mod reduction;
mod simplex;
mod stats;
#[cfg(test)]
pub mod tests;
mod thesis;
mod thinned;
mod triangles;
mod two_phase;

pub use graph::{Formula, Graph, Layout, SiteArc, Tour};
pub use lazy::{ArcSource, Pair, Wanted};
pub use method::{Method, Reduction, Solver};
pub use oracle::TourOracle;
pub use stats::Stats;
pub use triangles::{may_reach, rivals};
