//! The plane of two minimised integer objectives, and the [`Oracle`] that searches it.

mod control;
mod front;
mod hull;
mod listing;
mod measure;
mod oracle;
mod point;
mod region;
#[cfg(test)]
pub(crate) mod testing;
mod weights;

pub use control::Control;
pub(crate) use front::Front;
pub(crate) use hull::{lower_hull, on_hull};
pub use listing::Listing;
pub(crate) use listing::{hull_corners, thinned_front};
pub(crate) use measure::{Measure, Sense};
pub use oracle::{Found, Oracle, Request, SolveError};
pub use point::{Cost, MAX_TOTAL, Point};
pub use region::{HalfPlane, Region};
pub use weights::Weights;
