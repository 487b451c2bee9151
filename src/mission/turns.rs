//! The turning points of a route from its map alone, for a receiver that steers from one to the next.

use super::airspace::Airspace;
use super::course::Course;
use super::error::Refusal;
use super::exposure::Gauge;
use super::thinning::thin;
use crate::geometry::Position;
use crate::model::{Backdrop, Leg};

pub struct Turns {
    pub places: Vec<Position>,
    /// Which of them are the start and the end of each leg.
    pub stops: Vec<usize>,
    /// How many there would be with no limit.
    pub whole_count: usize,
}

impl Turns {
    /// At most `most`, unless the sites and the zones need more. They keep out of the zones, but
    /// a map does not tell where the ground is closed.
    pub fn of(map: &Backdrop, legs: &[Leg], most: usize) -> Result<Self, Refusal> {
        let airspace = Airspace::of_map(map)?;
        let course = Course::as_planned(legs)?;
        let gauge = Gauge::new(&airspace, map, &[]);
        let thin = |most| thin(&course, &airspace, &gauge, most);
        let mut thinned = thin(usize::MAX)?;
        let whole_count = thinned.fixes.len();
        if whole_count > most {
            thinned = thin(most)?;
        }
        Ok(Self {
            places: thinned.fixes.iter().map(|fix| fix.at).collect(),
            stops: thinned.stops,
            whole_count,
        })
    }
}
