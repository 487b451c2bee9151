//! The oracle for tours over parallel arcs.

mod graph;
mod method;
mod oracle;
mod stats;

pub use graph::{Graph, Layout, Link, Tour};
pub use method::{ArcSource, Method, Reduction, Solver};
pub use oracle::TourOracle;
pub use stats::Stats;
