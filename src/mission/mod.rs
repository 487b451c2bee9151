//! Legs into a mission that an autopilot can fly: few waypoints, their heights, and fences.

mod airspace;
mod cells;
mod check;
mod course;
mod elevation;
mod error;
mod exposure;
mod fence;
mod items;
mod nearness;
mod planning;
mod request;
#[cfg(test)]
mod tests;
mod thinning;
mod turns;

pub use error::Refusal;
pub use fence::{Fence, MOST_FENCE_POINTS};
pub use items::{Command, Datum, Item};
pub use planning::Mission;
pub use request::Request;
pub use turns::Turns;
