//! The pictures: whole slides, and the panels of a report.

mod axes;
mod breakdown;
mod frontier;
mod ground;
mod labels;
mod map;
mod palette;
pub mod panel;
mod plot;
pub mod slide;
mod symbol;

/// The room to the left of a frame for its axis's numbers, in points.
const NUMBER_ROOM: f64 = 54.0;
