//! A bounded dual simplex on a dense tableau that shrinks as variables are fixed.
//!
//! Nothing here is trusted: its duals are only a guess at multipliers, which
//! [`certificate`](super::branch_and_cut::certificate) turns into a valid bound.

mod probe;
mod tableau;

pub use crate::simplex::{FEASIBILITY, Status, Variable};
pub use probe::Probe;
pub use tableau::{Expression, Tableau};

#[cfg(test)]
mod tests;
