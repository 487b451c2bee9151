//! Puts what a scenario has typed on the Earth, and on the flat map.

use super::loader::Loader;
use crate::geometry::{Frame, Position};
use crate::model::{InputError, Place, Sites};

impl Loader<'_> {
    /// The flat map for a job with these sites.
    pub fn frame(&self, sites: &[[f64; 2]]) -> Frame {
        self.frame_holding(sites, Vec::new())
    }

    /// The same, where the map must hold `others` too.
    pub fn frame_holding(&self, sites: &[[f64; 2]], mut others: Vec<[f64; 2]>) -> Frame {
        let frame = Frame::new(self.is_lonlat, sites);
        if self.source.is_of_format_1 {
            return frame;
        }
        others.extend(sites);
        frame.truest_for(&others)
    }

    /// Chooses the flat map, and puts every site on it.
    pub fn locate(&self, sites: &Sites) -> Result<(Frame, Vec<Position>), InputError> {
        let frame = self.frame(&sites.coordinates()?);
        Ok((frame, sites.positions_in(frame)?))
    }

    /// A position from the scenario or one of its tables, converted if there is a `crs`.
    pub fn lonlat(&self, typed: [f64; 2], place: &Place) -> Result<[f64; 2], InputError> {
        let is_in = |file: &String| place.file.starts_with(&format!("{file}, feature "));
        let crs = self.crs.as_ref();
        let Some(crs) = crs.filter(|_| !self.files_in_degrees.iter().any(is_in)) else {
            return Ok(typed);
        };
        let [x, y] = typed;
        // Far outside its area, a projection's inverse gives some place, but not the right one.
        let leads_back = |lonlat: &[f64; 2]| {
            let is_near = |[east, north]: [f64; 2]| (east - x).hypot(north - y) < 10.0;
            crs.is_in_degrees() || crs.to_own(*lonlat).is_some_and(is_near)
        };
        (crs.to_lonlat(typed).filter(leads_back))
            .ok_or_else(|| place.error(format!("[{x}, {y}] is not a place in {}", crs.name())))
    }

    /// The same, on the flat map.
    pub fn position(
        &self,
        typed: [f64; 2],
        frame: Frame,
        place: &Place,
    ) -> Result<Position, InputError> {
        let coordinates = self.lonlat(typed, place)?;
        frame.position(coordinates).map_err(|why| place.error(why))
    }
}
