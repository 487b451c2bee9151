//! Branch and bound for programs whose variables all have bounds, with every step certified.
//!
//! The simplex only suggests multipliers and branches. A node is dropped, or a range narrowed,
//! only by a [`certificate`] that allows for the most that rounding could add.

mod bounded;
mod branching;
mod certificate;
mod front;
mod goal;
mod lattice;
mod node;
mod relaxation;
mod replies;
mod search;
mod subproblem;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod visit;

pub use bounded::{Bounded, Unsuited};
pub use replies::USUAL_BUDGET;
