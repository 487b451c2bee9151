//! The terminal screens, drawn from read-only state.

mod answer_guard;
mod draw;
mod look;
mod panels;
mod terminal;

pub use look::{Colours, Look, Theme};
pub use panels::map::map_lines;
