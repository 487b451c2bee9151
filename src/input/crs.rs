//! Coordinate reference systems: from a file's own coordinates to WGS84 degrees, and back.

use rayon::prelude::*;

use crate::model::quoted;

#[cfg(feature = "maps")]
mod definition;
#[cfg(feature = "maps")]
use definition::Definition;

/// A reference system. Its positions are east and then north, whatever order its authority gives.
#[derive(Clone, Debug)]
pub struct Crs {
    name: String,
    /// Absent for WGS84 degrees, which need no conversion.
    definition: Option<std::sync::Arc<Definition>>,
}

impl Crs {
    pub fn wgs84() -> Self {
        let name = "EPSG:4326".into();
        let definition = None;
        Self { name, definition }
    }

    /// An error is a whole sentence.
    pub fn epsg(code: u32) -> Result<Self, String> {
        match code {
            4326 | 4979 => Ok(Self::wgs84()),
            _ => Self::of(format!("EPSG:{code}"), Definition::of_code(code)),
        }
    }

    /// From `EPSG:32722`, the same as a URN or a URL, or a proj string.
    pub fn parse(text: &str) -> Result<Self, String> {
        let text = text.trim();
        if text.contains("+proj=") {
            return Self::of(text.into(), Definition::of_string(text));
        }
        let capitals = text.to_ascii_uppercase();
        let last = capitals.rsplit([':', '/', '#', ' ']).next();
        match last.map(|last| (last, last.parse())) {
            Some(("CRS84" | "CRS84H" | "WGS84", _)) => Ok(Self::wgs84()),
            Some((last, Ok(code))) if capitals.contains("EPSG") || last == capitals => {
                Self::epsg(code)
            }
            _ => Err(format!(
                "{} is not a reference system; give an EPSG code such as \"EPSG:32722\", or a proj string",
                quoted(text)
            )),
        }
    }

    fn of(name: String, definition: Result<Definition, String>) -> Result<Self, String> {
        let definition = definition.map_err(|why| format!("the reference system {name} {why}"))?;
        let definition = Some(definition.into());
        Ok(Self { name, definition })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn is_in_degrees(&self) -> bool {
        self.definition.as_ref().is_none_or(|d| d.is_in_degrees())
    }

    /// A warning, if positions in this system are known to be converted only roughly.
    pub fn caveat(&self) -> Option<String> {
        let caveat = self.definition.as_ref()?.caveat()?;
        Some(format!("{} {caveat}", self.name))
    }

    /// `None` where the system has no such place.
    pub fn to_lonlat(&self, own: [f64; 2]) -> Option<[f64; 2]> {
        (self.definition.as_ref()).map_or(Some(own), |definition| definition.to_lonlat(own))
    }

    /// `None` where the system does not reach.
    pub fn to_own(&self, lonlat: [f64; 2]) -> Option<[f64; 2]> {
        (self.definition.as_ref()).map_or(Some(lonlat), |definition| definition.to_own(lonlat))
    }

    /// Converts many positions in place. One that has no counterpart becomes NaN.
    pub fn all_to_lonlat(&self, positions: &mut [[f64; 2]]) {
        convert_all(positions, |own| self.to_lonlat(own));
    }

    /// The same, the other way.
    pub fn all_to_own(&self, positions: &mut [[f64; 2]]) {
        convert_all(positions, |lonlat| self.to_own(lonlat));
    }
}

fn convert_all(positions: &mut [[f64; 2]], convert: impl Fn([f64; 2]) -> Option<[f64; 2]> + Sync) {
    let each = positions.par_iter_mut().with_min_len(4096);
    each.for_each(|position| *position = convert(*position).unwrap_or([f64::NAN; 2]));
}

/// Without the feature `maps`, no system but WGS84 can be made.
#[cfg(not(feature = "maps"))]
#[derive(Debug)]
enum Definition {}

#[cfg(not(feature = "maps"))]
impl Definition {
    fn of_code(_: u32) -> Result<Self, String> {
        Self::of_string("")
    }

    fn of_string(_: &str) -> Result<Self, String> {
        Err("needs a build of Paretour with the feature `maps`".into())
    }

    fn is_in_degrees(&self) -> bool {
        match *self {}
    }

    fn caveat(&self) -> Option<&'static str> {
        match *self {}
    }

    fn to_lonlat(&self, _: [f64; 2]) -> Option<[f64; 2]> {
        match *self {}
    }

    fn to_own(&self, _: [f64; 2]) -> Option<[f64; 2]> {
        match *self {}
    }
}

#[cfg(all(test, feature = "maps"))]
mod tests;
