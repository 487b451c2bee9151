//! Exclusion fences that cover the zones near a route and never the route, in few points.

mod budget;
mod covers;
mod outward;

pub use budget::{Fencing, MOST_FENCE_POINTS};
pub use covers::Fence;
