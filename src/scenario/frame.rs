//! From the coordinates that a scenario gives to the flat map, and back.

use super::error::Place;
use super::loader::Loader;
use super::{InputError, Projection, limits};
use crate::terrain::{Bounds, Position};

/// A scenario's coordinates: those of the map itself, or longitudes and latitudes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Frame {
    pub projection: Option<Projection>,
}

impl Frame {
    /// Longitudes and latitudes are projected about the middle of `sites`.
    pub fn new(is_lonlat: bool, sites: &[[f64; 2]]) -> Self {
        if !is_lonlat {
            return Self::default();
        }
        // Measured from one site, longitudes do not jump at the 180th meridian.
        let centre = [sites.first().map_or(0.0, |site| site[0]), 0.0];
        let rough = Projection { centre };
        let bounds = Bounds::of(sites.iter().map(|&site| rough.to_map(site)));
        let centre = rough.to_lonlat(bounds.low.part_way(bounds.high, 0.5));
        let projection = Some(Projection { centre });
        Self { projection }
    }

    /// `place` says where the coordinates stand, and is called only if they are at fault.
    pub fn position(
        self,
        [x, y]: [f64; 2],
        place: impl FnOnce() -> Place,
    ) -> Result<Position, InputError> {
        let rule = match self.projection {
            None if x.abs().max(y.abs()) <= limits::LENGTH => return Ok(Position::new(x, y)),
            None => format!(
                "is beyond the limit of {:e} for a coordinate",
                limits::LENGTH
            ),
            Some(projection) if (-180.0..=360.0).contains(&x) && y.abs() < 90.0 => {
                return Ok(projection.to_map([x, y]));
            }
            Some(_) => "is not a [longitude, latitude] in degrees, in that order".to_owned(),
        };
        Err(place().error(format!("[{x}, {y}] {rule}")))
    }

    /// A place on the map, in the scenario's own coordinates.
    pub fn show(self, place: Position) -> String {
        let given = self.projection.map_or(place.into(), |p| p.to_lonlat(place));
        let [x, y] = given.map(short);
        format!("[{x}, {y}]")
    }

    /// States how far lengths on the map can be from the truth inside `area`.
    pub fn report_error(self, area: Bounds, loader: &mut Loader) {
        const WORTH_A_WARNING: f64 = 0.01;
        let Some(projection) = self.projection else {
            return;
        };
        let [south, north] = [area.low, area.high].map(|edge| projection.to_lonlat(edge)[1]);
        let (south, north) = (south.max(-90.0), north.min(90.0));
        let used = projection.kilometres_per_degree();
        let errors = [south, north, 0f64.max(south).min(north)].map(|latitude| {
            let centre = [0.0, latitude];
            let real = Projection { centre }.kilometres_per_degree();
            [0, 1].map(|axis| (used[axis] / real[axis] - 1.0).abs())
        });
        let worst = errors.into_iter().flatten().fold(0.0, f64::max);
        let percent = (worst * 1e4).ceil() / 100.0;
        let error = format!("an error in lengths of at most {percent} %");
        let centre = self.show(Position::default());
        loader.report("Projection", format!("about {centre}, with {error}"));
        if worst > WORTH_A_WARNING {
            let why = format!("the terrain is large for a flat map, which gives {error}");
            loader.notes.push(why);
        }
    }
}

/// A number for a message, without the noise of arithmetic.
pub fn short(number: f64) -> f64 {
    (number * 1e6).round() / 1e6 + 0.0
}
