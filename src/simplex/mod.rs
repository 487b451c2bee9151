//! The iteration of a bounded dual simplex on a dense tableau.
//!
//! Nothing here is trusted. Its duals are only a guess at multipliers, from which each user
//! derives a valid bound.

mod basis;
mod matrix;

pub use basis::{Basis, Buffers, FEASIBILITY, Slot, Status, Variable};
pub use matrix::{Dense, Matrix, NOISE, add_multiple};
