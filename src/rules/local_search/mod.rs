//! Good tours with no proof, for jobs too large to search exactly.
//!
//! The method is Christiaens and Vanden Berghe's slack induction by string removals, run under one
//! weighting after another. It is seeded and budgeted by work, so it always gives the same tours.

mod annealing;
mod groups;
mod insertion;
mod ladder;
mod plan;
mod route;
mod setting;
mod tours;

pub use tours::{any_tour, spread};
