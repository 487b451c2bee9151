//! What a raster's coordinates mean.

use crate::input::crs::Crs;
use crate::input::loader::Loader;
use crate::model::{InputError, Place, quoted};

#[derive(Clone, Debug)]
pub struct ReferenceSystem {
    pub name: String,
    pub kind: Kind,
    /// Absent where the file says too little to convert its coordinates.
    pub crs: Option<Crs>,
    /// The file that names it.
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Longitudes and latitudes on WGS84, or on a datum within a few metres of it.
    Degrees,
    /// Longitudes and latitudes that may be hundreds of metres from those of WGS84.
    DegreesOnOtherDatum,
    /// A map on which lengths are close to those on the ground, such as UTM.
    TrueToScale,
    /// A map of the whole world, such as Mercator's, on which they are not.
    Stretched,
}

impl ReferenceSystem {
    /// For a file that ties the scenario to the Earth, where the scale of its own map is of no matter.
    pub fn of(crs: Crs, place: Place) -> Self {
        let kind = if crs.is_in_degrees() {
            Kind::Degrees
        } else {
            Kind::TrueToScale
        };
        Self {
            name: crs.name().to_owned(),
            kind,
            crs: Some(crs),
            place,
        }
    }

    pub fn is_in_degrees(&self) -> bool {
        matches!(self.kind, Kind::Degrees | Kind::DegreesOnOtherDatum)
    }

    /// What converts the raster's coordinates to longitudes and latitudes.
    pub fn on_the_earth(&self, loader: &mut Loader) -> Result<Crs, InputError> {
        let name = quoted(&self.name);
        // Sessions of format 1 shifted no datum.
        let usable = if loader.source.is_of_format_1 {
            None
        } else {
            self.crs.clone()
        };
        let (crs, warning) = match (self.kind, usable) {
            (Kind::DegreesOnOtherDatum, None) => {
                let why = format!(
                    "{name} is taken for WGS84, from which it may differ by hundreds of metres"
                );
                (Crs::wgs84(), Some(why))
            }
            (Kind::Degrees, None) => (Crs::wgs84(), None),
            (_, Some(crs)) => {
                let caveat = crs.caveat().map(|why| why.replacen(crs.name(), &name, 1));
                (crs, caveat)
            }
            (_, None) => {
                return Err(self.place.error(format!(
                    "the raster is in {name}, which cannot be converted from what this file says; remove the file and name the system, \
                     as in crs = \"EPSG:32722\", or warp the raster, as `gdalwarp -t_srs EPSG:4326` does"
                )));
            }
        };
        loader.notes.extend(warning.map(|why| self.place.note(why)));
        Ok(crs)
    }
}
