//! A mission's items, with their numbers as they are written.

use crate::geometry::{Position, Projection};

/// One metre, in the kilometres of the flat map.
pub const METRE: f64 = 0.001;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Item {
    pub command: Command,
    /// Longitude and latitude.
    pub at: [f64; 2],
    /// Metres above the mission's [`Datum`].
    pub altitude: f64,
    /// Seconds to wait here.
    pub hold: f64,
}

/// A place in the air.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fix {
    pub at: Position,
    /// In metres.
    pub altitude: f64,
}

impl Fix {
    pub fn part_way(self, other: Self, share: f64) -> Self {
        Self {
            at: self.at.part_way(other.at, share),
            altitude: self.altitude + (other.altitude - self.altitude) * share,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Home,
    TakeOff,
    Waypoint,
    Land,
}

/// What altitudes are measured from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Datum {
    SeaLevel,
    Home,
}

/// A place's longitude and latitude to seven decimals, about a centimetre, as MAVLink sends them.
pub fn as_written(projection: Projection, place: Position) -> [f64; 2] {
    let round = |degrees: f64| (degrees * 1e7).round() / 1e7 + 0.0;
    projection.to_lonlat(place).map(round)
}
