//! Why legs cannot be made into a mission.

use crate::objective::SolveError;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Refusal {
    #[error(
        "a mission needs longitude and latitude, and this scenario is not on the Earth: it does not say coordinates = \"lonlat\""
    )]
    NotOnEarth,
    #[error("no mission can be made: the session's legs do not form one route on its map")]
    Disjointed,
    #[error(
        "no mission can be made: the route is too long to follow in such detail; split the job"
    )]
    TooLong,
    #[error(transparent)]
    Stopped(#[from] SolveError),
    #[error("a mission needs a flying height, and the scenario has none: give --height METRES")]
    NoHeight,
    #[error(
        "the route cannot be thinned to {limit} waypoints and still {duty}: the fewest found are {needed}, with home, take-off and landing. Raise --max-waypoints, or split the job"
    )]
    TooManyWaypoints {
        limit: usize,
        needed: usize,
        duty: &'static str,
    },
    #[error("no mission can be made: near {place}, {obstacle}")]
    Obstructed { place: String, obstacle: Obstacle },
    #[error("the mission failed its last check, through a fault in Paretour: {0}")]
    Unsound(String),
}

/// What stands in the way of a straight flight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Obstacle {
    #[error(
        "the route touches a no-go zone and has no room to stand off; widen the gap, or close it"
    )]
    Zone,
    #[error("the route cannot keep off closed ground; plan again with a smaller `step`")]
    ClosedGround,
    #[error("the height of the ground is not known; plan again with an elevation that covers it")]
    UnknownGround,
    #[error(
        "the ground between two grid points rises too near the ceiling; plan again with a smaller `step`"
    )]
    Ceiling,
    #[error("the ground is too steep to follow at this height; fly higher")]
    Ground,
}
