//! The parts of a screen, each drawn from read-only data.

pub mod answers;
pub mod card;
pub mod footer;
pub mod frontier;
pub mod header;
pub mod list;
pub mod live;
pub mod map;
pub mod menu;
pub mod notice;
mod question;
mod result;
pub mod status;
pub mod step;
mod table;

use super::draw::Ink;

/// The letter and the colour of each side of a question.
const SIDES: [(&str, Ink); 2] = [("A", Ink::A), ("B", Ink::B)];
