//! Reads the roads that a vehicle may use from an OpenStreetMap file.

mod access;
mod element;
mod file;
#[cfg(feature = "maps")]
mod pbf;
mod reading;
mod restrictions;
mod speed;
mod vehicle;
mod ways;
mod xml;

pub use reading::read;
pub use vehicle::Vehicle;

/// What the licence of the data asks for on anything made from it.
pub const CREDIT: &str = "© OpenStreetMap contributors";
