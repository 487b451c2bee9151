//! The numbers by which MAVLink knows commands and frames.

use crate::mission::{Command, Datum};

/// `MAV_CMD_NAV_WAYPOINT`, `MAV_CMD_NAV_LAND` or `MAV_CMD_NAV_TAKEOFF`.
pub fn command(command: Command) -> u8 {
    match command {
        Command::Home | Command::Waypoint => 16,
        Command::Land => 21,
        Command::TakeOff => 22,
    }
}

/// `MAV_FRAME_GLOBAL` or `MAV_FRAME_GLOBAL_RELATIVE_ALT`.
pub fn frame(datum: Datum) -> u8 {
    match datum {
        Datum::SeaLevel => 0,
        Datum::Home => 3,
    }
}
