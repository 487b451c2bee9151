//! Files into problems, with errors that a person can act on.

mod backdrop;
pub mod bundled;
mod choice;
mod costs;
mod decimal;
mod document;
mod error;
mod frame;
pub mod generate;
mod ground;
mod hazards;
mod joinable;
mod kind;
mod limits;
mod load;
mod loader;
mod mop;
mod plane;
mod problem;
mod raster;
mod recheck;
mod roster;
#[cfg(any(test, fuzzing))]
pub mod samples;
mod sketch;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod tours;
mod tsplib;

pub use backdrop::{Backdrop, Projection, Shading, Site};
pub use choice::{Choice, Detail, Leg, Variable};
pub use decimal::read_limit;
pub use error::{Fault, InputError, counted, printable};
pub use load::Scenario;
pub use problem::{Options, PrepareError, Problem};
pub use source::{Overrides, Source};
pub use text::read_bytes;
