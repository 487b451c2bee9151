//! From the coordinates that a scenario gives to the flat map, and back.

use super::{Bounds, Position, Projection, ProjectionKind};

/// The largest magnitude of a coordinate or a length.
pub const MAX_LENGTH: f64 = 1e12;

/// Why a pair of coordinates has no place on the map.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum OffTheMap {
    #[error("[{x}, {y}] is beyond the limit of {MAX_LENGTH:e} for a coordinate")]
    TooFar { x: f64, y: f64 },
    #[error("[{x}, {y}] is not a [longitude, latitude] in degrees, in that order")]
    NotDegrees { x: f64, y: f64 },
}

/// A scenario's coordinates: those of the map itself, or longitudes and latitudes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Frame {
    pub projection: Option<Projection>,
}

impl Frame {
    /// Longitudes and latitudes go on an equirectangular map about the middle of `sites`.
    pub fn new(is_lonlat: bool, sites: &[[f64; 2]]) -> Self {
        if !is_lonlat {
            return Self::default();
        }
        // Measured from one site, longitudes do not jump at the 180th meridian.
        let centre = [sites.first().map_or(0.0, |site| site[0]), 0.0];
        let rough = Projection::equirectangular(centre);
        let bounds = Bounds::of(sites.iter().map(|&site| rough.to_map(site)));
        let centre = rough.to_lonlat(bounds.low.part_way(bounds.high, 0.5));
        let projection = Some(Projection::equirectangular(centre));
        Self { projection }
    }

    /// The stereographic map about the same centre, unless `sites` span too much of the Earth.
    pub fn truest_for(self, sites: &[[f64; 2]]) -> Self {
        const FARTHEST_KILOMETRES: f64 = 5000.0;
        let kind = ProjectionKind::Stereographic;
        let projection = self.projection.map(|old| Projection { kind, ..old });
        let is_near = |&site: &[f64; 2]| {
            projection.is_some_and(|map| map.to_map(site).length() <= FARTHEST_KILOMETRES)
        };
        if sites.iter().all(is_near) {
            Self { projection }
        } else {
            self
        }
    }

    /// Where the scenario's own coordinates are on the map.
    pub fn position(self, [x, y]: [f64; 2]) -> Result<Position, OffTheMap> {
        match self.projection {
            None if x.abs().max(y.abs()) <= MAX_LENGTH => Ok(Position::new(x, y)),
            None => Err(OffTheMap::TooFar { x, y }),
            Some(projection) if (-180.0..=360.0).contains(&x) && y.abs() < 90.0 => {
                Ok(projection.to_map([x, y]))
            }
            Some(_) => Err(OffTheMap::NotDegrees { x, y }),
        }
    }

    /// A bound on the share by which a length inside `area` is wrong, if the map is projected.
    /// It holds against the length of the same path on the Earth, and for a straight line against
    /// the geodesic between its ends. It is infinite where `area` goes half round the Earth.
    ///
    /// A straight line is no longer on the map than the geodesic is, and no shorter on the Earth,
    /// so it is enough to bound the scale along both.
    pub fn length_error(self, area: Bounds) -> Option<f64> {
        Some(self.projection?.scale_error(area))
    }

    /// A place on the map, in the scenario's own coordinates.
    pub fn coordinates(self, place: Position) -> [f64; 2] {
        // Nine decimals are a tenth of a millimetre, and hide the projection's rounding.
        let tidy = |degrees: f64| (degrees * 1e9).round() / 1e9;
        match self.projection {
            Some(projection) => projection.to_lonlat(place).map(tidy),
            None => place.into(),
        }
    }

    /// The same, for a message.
    pub fn show(self, place: Position) -> String {
        let [x, y] = self.coordinates(place).map(short);
        format!("[{x}, {y}]")
    }
}

/// A number for a message, without the noise of arithmetic.
pub fn short(number: f64) -> f64 {
    (number * 1e6).round() / 1e6 + 0.0
}

#[cfg(test)]
mod tests {
    use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

    use super::*;

    /// The error of the straight line between two places, and the bound stated for `area`.
    fn error_and_bound(ends: [[f64; 2]; 2], area: [[f64; 2]; 2]) -> (f64, f64) {
        let frame = Frame::new(true, &area);
        let on_map = |place| frame.position(place).unwrap();
        let [[x1, y1], [x2, y2]] = ends;
        let metres: f64 = Geodesic::wgs84().inverse(y1, x1, y2, x2);
        let length = on_map(ends[0]).distance(on_map(ends[1]));
        let bound = frame.length_error(Bounds::of(area.map(on_map)));
        ((length * 1e3 / metres - 1.0).abs(), bound.unwrap())
    }

    #[test]
    fn a_line_along_a_parallel_is_longer_than_the_geodesic_and_the_bound_says_so() {
        let ends = [[0.0, 60.0], [20.0, 60.0]];
        let (error, bound) = error_and_bound(ends, ends);
        assert!((error - (1116.000 / 1111.743 - 1.0)).abs() < 1e-6);
        assert!(error < bound && bound < 3.1 * error, "{bound}");
    }

    #[test]
    fn no_straight_line_errs_by_more_than_the_bound() {
        let mut rng = fastrand::Rng::with_seed(5);
        for _ in 0..20_000 {
            let mut side = |most: f64| most * 1e-4f64.powf(rng.f64());
            let (width, height) = (side(179.0), side(120.0));
            let (west, south) = (
                rng.f64() * 360.0 - 180.0,
                rng.f64() * (178.0 - height) - 89.0,
            );
            let area = [[west, south], [west + width, south + height]];
            // Most places are on the area's edge, where the errors are largest.
            let mut share = || (3.0 * rng.f64() - 1.0).clamp(0.0, 1.0);
            let ends = [(); 2].map(|()| [west + width * share(), south + height * share()]);
            if ends[0] != ends[1] {
                let (error, bound) = error_and_bound(ends, area);
                assert!(error <= bound + 1e-7, "{ends:?}: {error} > {bound}");
            }
        }
    }

    #[test]
    fn the_stereographic_map_is_that_of_proj_and_leads_back() {
        // By `proj +proj=stere +ellps=WGS84 +units=km`, version 9.5.1.
        for (centre, place, expected) in [
            ([10.7, 59.9], [12.1, 60.8], [76.2296955, 101.0888523]),
            ([179.5, -17.0], [-178.0, -19.5], [262.6096623, -278.5477242]),
            ([30.0, 89.5], [-140.0, 89.0], [-19.3977822, 165.8533225]),
            ([0.0, 20.0], [120.0, -30.0], [22648.6515738, -9658.7072357]),
        ] {
            let frame = Frame::new(true, &[centre]).truest_for(&[centre]);
            let on_map = frame.position(place).unwrap();
            assert!(on_map.distance(expected.into()) < 1e-6, "{on_map:?}");
            assert_eq!(frame.coordinates(on_map), place);
        }
    }

    #[test]
    fn lengths_keep_within_the_bound_anywhere_and_that_is_under_a_thousandth_for_200_km() {
        let (mut rng, earth) = (fastrand::Rng::with_seed(7), Geodesic::wgs84());
        for round in 0..6000 {
            let across = [200e3, 5e3, 6000e3][round % 3];
            let latitude = (rng.f64() * 190.0 - 95.0).clamp(-89.9, 89.9);
            let longitude = [180.0, rng.f64() * 360.0 - 180.0][round % 2];
            let sites = [(); 4].map(|()| {
                let (bearing, metres) = (rng.f64() * 360.0, across * 0.71 * rng.f64().sqrt());
                let (y, x) = earth.direct(latitude, longitude, bearing, metres);
                [x, y]
            });
            let frame = Frame::new(true, &sites).truest_for(&sites);
            let places = sites.map(|site| frame.position(site).unwrap());
            let bound = frame.length_error(Bounds::of(places)).unwrap();
            assert!(across > 200e3 || bound < 1e-3, "{sites:?}: {bound}");
            let [[x1, y1], [x2, y2], ..] = sites;
            let metres: f64 = earth.inverse(y1, x1, y2, x2);
            let error = (places[0].distance(places[1]) * 1e3 / metres - 1.0).abs();
            assert!(error <= bound + 1e-9, "{sites:?}: {error} > {bound}");
        }
    }

    #[test]
    fn half_round_the_earth_no_bound_is_claimed() {
        let sites = [[0.0, 0.0], [-100.0, 0.0], [100.0, 0.0]];
        let frame = Frame::new(true, &sites);
        let area = Bounds::of(sites.map(|site| frame.position(site).unwrap()));
        assert_eq!(frame.length_error(area), Some(f64::INFINITY));
    }
}
