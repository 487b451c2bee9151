//! The parts of a screen, each drawn from read-only data.

pub mod map;
