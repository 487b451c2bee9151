//! The exact search under rules: dynamic programming with bounds.
//!
//! A forward pass finds the [`states`] that a route can be in, a backward pass chooses the arcs by
//! [`labels`], and [`fleet`] joins routes into tours. Narrow passes come first, as in a beam
//! search. The tours that they find bound the wider ones, and a pass that drops nothing is a proof.

mod fleet;
mod goal;
mod labels;
mod passes;
mod pattern;
mod prices;
mod search;
mod sieve;
mod states;
mod steps;
mod tree_bound;

pub use goal::{Goal, Wanted, open_corners};
pub use passes::{Progress, search};
