//! Everything on a map but the route, at drawing resolution.

use serde::{Deserialize, Serialize};

use crate::terrain::{Overlap, Position, Radar, Zone};

/// A scenario's map. Positions are on the flat map, where a unit is as long east as north.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Backdrop {
    /// The south-west and north-east corners of what is worth drawing.
    pub extent: [Position; 2],
    pub sites: Vec<Site>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub radars: Vec<Radar>,
    #[serde(default)]
    pub overlap: Overlap,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub no_go: Vec<Zone>,
    /// A network's links, as straight lines.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub roads: Vec<[Position; 2]>,
    pub shading: Option<Shading>,
    /// Present where the scenario gave longitudes and latitudes.
    pub projection: Option<Projection>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Site {
    pub name: String,
    pub at: Position,
}

/// A risk raster, coarsened for drawing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Shading {
    /// The south-west and north-east corners of the area that the cells cover.
    pub extent: [Position; 2],
    /// Rows from north to south, a character a cell: `0` is the least risk, `9` the most, and
    /// `#` closed ground.
    pub rows: Vec<String>,
}

/// An equirectangular projection of WGS84 about one place, in kilometres.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Projection {
    /// The longitude and latitude of the map's (0, 0).
    pub centre: [f64; 2],
}

impl Projection {
    pub fn to_map(self, [longitude, latitude]: [f64; 2]) -> Position {
        let [east, north] = self.kilometres_per_degree();
        Position::new(
            wrapped(longitude - self.centre[0]) * east,
            (latitude - self.centre[1]) * north,
        )
    }

    pub fn to_lonlat(self, place: Position) -> [f64; 2] {
        let [east, north] = self.kilometres_per_degree();
        [
            wrapped(self.centre[0] + place.x / east),
            self.centre[1] + place.y / north,
        ]
    }

    /// From the ellipsoid's two radii of curvature at the centre.
    pub(super) fn kilometres_per_degree(self) -> [f64; 2] {
        const EQUATORIAL_RADIUS: f64 = 6378.137;
        const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;
        let (sin, cos) = self.centre[1].to_radians().sin_cos();
        let squash = 1.0 - ECCENTRICITY_SQUARED * sin * sin;
        let normal = EQUATORIAL_RADIUS / squash.sqrt();
        let meridian = normal * (1.0 - ECCENTRICITY_SQUARED) / squash;
        [(normal * cos).to_radians(), meridian.to_radians()]
    }
}

fn wrapped(longitude: f64) -> f64 {
    longitude - 360.0 * (longitude / 360.0).round()
}
