//! Files into problems, with errors that a person can act on.

mod backdrop;
pub mod bundled;
mod choice;
mod plane;

pub use backdrop::{Backdrop, Projection, Shading, Site};
pub use choice::{Choice, Detail, Leg, Variable};
