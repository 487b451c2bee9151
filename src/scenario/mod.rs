//! Files into problems, with errors that a person can act on.

mod backdrop;
pub mod bundled;
mod choice;
mod decimal;
mod error;
pub mod generate;
mod limits;
mod plane;
mod text;

pub use backdrop::{Backdrop, Projection, Shading, Site};
pub use choice::{Choice, Detail, Leg, Variable};
pub use decimal::read_limit;
pub use error::{Fault, InputError, printable};
