//! The pictures: whole slides, and the panels of a report.

mod axes;
mod breakdown;
mod frontier;
mod ground;
mod hills;
mod labels;
mod map;
mod palette;
pub mod panel;
mod plot;
mod profile;
pub mod slide;
mod symbol;
