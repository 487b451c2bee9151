//! From longitudes and latitudes to the flat map, and back.

use super::stereographic::{ECCENTRICITY_SQUARED, EQUATORIAL_RADIUS, Stereographic};
use super::{Bounds, Position};

/// A projection of WGS84 about one place, in kilometres. At that place, north is up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    /// The longitude and latitude of the map's (0, 0).
    pub centre: [f64; 2],
    pub kind: ProjectionKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProjectionKind {
    /// Meridians and parallels are straight. It shows the whole Earth, but its lengths are poor.
    Equirectangular,
    /// Its lengths are nearly true for hundreds of kilometres, at any latitude.
    Stereographic,
}

impl Projection {
    pub fn equirectangular(centre: [f64; 2]) -> Self {
        let kind = ProjectionKind::Equirectangular;
        Self { centre, kind }
    }

    pub fn to_map(self, [longitude, latitude]: [f64; 2]) -> Position {
        let longitude = wrapped(longitude - self.centre[0]);
        match self.kind {
            ProjectionKind::Equirectangular => {
                let [east, north] = self.kilometres_per_degree();
                Position::new(longitude * east, (latitude - self.centre[1]) * north)
            }
            ProjectionKind::Stereographic => {
                (self.stereographic()).to_map([longitude, latitude].map(f64::to_radians))
            }
        }
    }

    pub fn to_lonlat(self, place: Position) -> [f64; 2] {
        let [longitude, latitude] = match self.kind {
            ProjectionKind::Equirectangular => {
                let [east, north] = self.kilometres_per_degree();
                [place.x / east, self.centre[1] + place.y / north]
            }
            ProjectionKind::Stereographic => {
                self.stereographic().to_angles(place).map(f64::to_degrees)
            }
        };
        [wrapped(self.centre[0] + longitude), latitude]
    }

    fn stereographic(self) -> Stereographic {
        Stereographic::about(self.centre[1].to_radians())
    }

    /// The most by which the scale differs from 1, inside `area` or on a geodesic between two of
    /// its places.
    pub(super) fn scale_error(self, area: Bounds) -> f64 {
        if self.kind == ProjectionKind::Stereographic {
            let Bounds { low, high } = area;
            let farthest = Position::new(high.x.max(-low.x), high.y.max(-low.y));
            return self.stereographic().scale_error(farthest.length());
        }
        let Some([south, north]) = self.latitudes_of_geodesics(area) else {
            return f64::INFINITY;
        };
        // The scale depends on latitude alone.
        let used = self.kilometres_per_degree();
        let errors = [south, north, 0f64.max(south).min(north)].map(|latitude| {
            let real = Self::equirectangular([0.0, latitude]).kilometres_per_degree();
            [0, 1].map(|axis| (used[axis] / real[axis] - 1.0).abs())
        });
        errors.into_iter().flatten().fold(0.0, f64::max)
    }

    /// The latitudes, south and north, that hold every geodesic between two places of `area`.
    /// `None` where one might pass a pole or go the other way round the Earth.
    fn latitudes_of_geodesics(self, area: Bounds) -> Option<[f64; 2]> {
        let [south, north] = [area.low, area.high].map(|edge| self.to_lonlat(edge)[1]);
        let [east, _] = self.kilometres_per_degree();
        // On Bessel's auxiliary sphere, where a geodesic is a great circle, it spans at most this.
        let span = (area.high.x - area.low.x) / east / (1.0 - ECCENTRICITY_SQUARED).sqrt();
        if span >= 180.0 || south <= -90.0 || north >= 90.0 {
            return None;
        }
        // A great circle between two places of one latitude bows towards the pole as far as this.
        let bowed = |latitude: f64| {
            let tangent = latitude.to_radians().tan() / (span / 2.0).to_radians().cos();
            tangent.atan().to_degrees()
        };
        Some([south.min(bowed(south)), north.max(bowed(north))])
    }

    /// From the ellipsoid's two radii of curvature at the centre.
    pub fn kilometres_per_degree(self) -> [f64; 2] {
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
