//! The parts of a screen, each drawn from read-only data.

pub mod answers;
pub mod card;
mod details;
pub mod files;
pub mod footer;
pub mod found;
pub mod frontier;
pub mod header;
pub mod list;
pub mod live;
pub mod map;
pub mod menu;
pub mod notice;
mod question;
mod result;
mod sides;
pub mod sight;
pub mod status;
pub mod step;
mod step_layout;
mod table;
