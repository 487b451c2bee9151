//! How a job is made ready to solve, and how that can fail.

use crate::model::InputError;
use crate::objective::SolveError;
use crate::terrain::plane::Legs;
use crate::tour::Method;

/// How arcs and tours are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub method: Method,
    pub arcs: ArcSearch,
    pub legs: Legs,
}

/// When the arcs over a grid or a network are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ArcSearch {
    /// All first where that is quick, and otherwise as needed.
    #[default]
    Auto,
    /// Only as requests need them (section 4.7).
    AsNeeded,
    /// Every efficient arc, before any tour.
    AllFirst,
    /// All first where that takes a few seconds, and otherwise a sample of the supported ones.
    Affordable,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PrepareError {
    #[error(transparent)]
    Input(#[from] InputError),
    #[error(transparent)]
    Solve(#[from] SolveError),
}
