//! Puts a feature's shapes on the flat map, wherever on the Earth they are.
//!
//! A side is straight in its file's own coordinates, as RFC 7946 has it, so a long one bends on
//! the map and gains corners. The far side of the Earth is cut away first, because a ring round
//! the place opposite the map's centre would come out turned inside out.

use geographiclib_rs::{DirectGeodesic, Geodesic, InverseGeodesic};

use super::layer::Coordinates;
use crate::geometry::{Bounds, Position, Projection, ProjectionKind, Shape, clipped};
use crate::input::crs::Crs;
use crate::model::limits;

/// How far a side may stray from its true line near the job, in kilometres.
pub const PRECISION: f64 = 0.0005;
/// The largest radius of a zone, in kilometres.
pub const WIDEST: f64 = 5000.0;

/// A position in WGS84 degrees, provided that it is a place.
pub fn lonlat(own: Coordinates, crs: &Crs) -> Result<Coordinates, String> {
    let is_place = |&[x, y]: &Coordinates| x.abs() <= 360.0 && y.abs() <= 90.0;
    let [x, y] = own;
    (crs.to_lonlat(own).filter(is_place)).ok_or_else(|| match crs.is_in_degrees() {
        true => format!(
            "[{x}, {y}] is not a [longitude, latitude] in degrees, in that order; if the file is in another system, convert it with ogr2ogr -s_srs EPSG:CODE -t_srs EPSG:4326"
        ),
        false => format!("[{x}, {y}] is not a place in {}", crs.name()),
    })
}

pub struct Flattener {
    projection: Projection,
    /// The longitudes and latitudes that are kept. It holds all within 5,000 km of the centre.
    window: Bounds,
    /// How many corners have been added to sides.
    added: usize,
}

impl Flattener {
    pub fn new(projection: Projection) -> Self {
        const ALL_ROUND: f64 = 180.0 - 1e-12;
        let [longitude, latitude] = projection.centre;
        let (aside, south, north) = match projection.kind {
            ProjectionKind::Equirectangular => (ALL_ROUND, -90.0, 90.0),
            _ if latitude > 45.0 => (ALL_ROUND, -10.0, 90.0),
            _ if latitude < -45.0 => (ALL_ROUND, -90.0, 10.0),
            _ => (120.0, -90.0, 90.0),
        };
        let corners = [[longitude - aside, south], [longitude + aside, north]];
        Self {
            projection,
            window: Bounds::of(corners.map(Position::from)),
            added: 0,
        }
    }

    /// The circle of `radius` kilometres on the ground, unless it is on the far side of the Earth.
    pub fn circle(&self, at: Coordinates, crs: &Crs, radius: f64) -> Result<Option<Shape>, String> {
        if !(radius > 0.0 && radius <= WIDEST) {
            return Err(format!(
                "a radius must be above 0 and at most {WIDEST} km, not {radius} km"
            ));
        }
        let (at, earth) = (lonlat(at, crs)?, Geodesic::wgs84());
        if self.projection.kind == ProjectionKind::Equirectangular {
            let at = self.projection.to_map(at);
            return Ok(Some(Shape::Circle { at, radius }));
        }
        let [x, y] = self.projection.centre;
        let (metres, bearing, _, _): (f64, f64, f64, f64) = earth.inverse(at[1], at[0], y, x);
        // This projection keeps a circle round, but not its centre in the middle.
        let [near, far] = [radius, -radius].map(|ahead| {
            let (y, x) = earth.direct(at[1], at[0], bearing, ahead * 1e3);
            self.projection.to_map([x, y])
        });
        Ok((metres / 1e3 < 2.0 * WIDEST).then(|| Shape::Circle {
            at: near.part_way(far, 0.5),
            radius: near.distance(far) / 2.0,
        }))
    }

    /// A ring in degrees whose longitudes do not jump: each side goes the short way round, unless
    /// it goes all the way. One that circles a pole is closed over that pole.
    pub fn unwrapped(&mut self, ring: &[Coordinates], crs: &Crs) -> Result<Vec<Position>, String> {
        let mut own: Vec<_> = ring
            .iter()
            .chain(ring.first())
            .map(|&at| at.into())
            .collect();
        if !crs.is_in_degrees() {
            own = self.followed(&own, |at| lonlat(at.into(), crs))?;
        }
        let mut path: Vec<Position> = Vec::new();
        let mut turns = 0.0;
        for at in own {
            let [x, y] = lonlat(at.into(), crs)?;
            let jump = path.last().map_or(0.0, |last| x + turns - last.x);
            let is_whole_parallel = jump.abs() == 360.0 && path.last().is_some_and(|l| l.y == y);
            if jump.abs() > 180.0 && !is_whole_parallel {
                turns -= 360.0 * (jump / 360.0).round();
            }
            path.push(Position::new(x + turns, y));
        }
        if let [first, .., last] = path[..]
            && turns != 0.0
        {
            let pole = 90f64.copysign(path.iter().map(|at| at.y).sum());
            path.extend([last, first].map(|end| Position::new(end.x, pole)));
        }
        Ok(path)
    }

    /// The whole turns, in degrees, by which an unwrapped ring may be moved into the window.
    pub fn shifts(&self, ring: &[Position]) -> Vec<f64> {
        let (area, window) = (Bounds::of(ring.iter().copied()), self.window);
        let shifts = (-2..=2).map(|turns| f64::from(turns) * 360.0);
        let fits =
            |shift: &f64| area.low.x + shift < window.high.x && area.high.x + shift > window.low.x;
        shifts.filter(fits).collect()
    }

    /// The part of an unwrapped ring that `shift` moves into the window, on the map.
    pub fn on_map(&mut self, ring: &[Position], shift: f64) -> Result<Vec<Position>, String> {
        let moved = ring.iter().map(|at| Position::new(at.x + shift, at.y));
        let mut ring = clipped(moved.collect(), self.window);
        ring.extend(ring.first().copied());
        let path = self.followed(&ring, |at| Ok(at.into()))?.into_iter();
        Ok(path.map(|at| self.projection.to_map(at.into())).collect())
    }

    /// `path` with enough corners added that its sides are straight on the map too.
    fn followed(
        &mut self,
        path: &[Position],
        to_lonlat: impl Fn(Position) -> Result<Coordinates, String>,
    ) -> Result<Vec<Position>, String> {
        const MOST_HALVINGS: u8 = 16;
        let projection = self.projection;
        let placed = |own| to_lonlat(own).map(|lonlat| (own, projection.to_map(lonlat)));
        let (mut followed, mut reached) = (Vec::new(), None::<(Position, Position)>);
        for &corner in path {
            let mut ahead = vec![(placed(corner)?, 0)];
            while let Some((end, halvings)) = ahead.pop() {
                if let Some(start) = reached
                    && halvings < MOST_HALVINGS
                {
                    let middle = placed((start.0 + end.0) * 0.5)?;
                    if is_bent([start.1, middle.1, end.1]) {
                        ahead.extend([(end, halvings + 1), (middle, halvings + 1)]);
                        self.added += 1;
                        continue;
                    }
                }
                followed.push(end.0);
                reached = Some(end);
            }
            if self.added > limits::MAP_ITEMS {
                return Err(format!(
                    "the file's sides are so long that following them takes more corners than the limit of {}",
                    limits::MAP_ITEMS
                ));
            }
        }
        Ok(followed)
    }
}

/// Whether a side is too far from straight, given its ends and its middle on the map.
fn is_bent([start, middle, end]: [Position; 3]) -> bool {
    // Beyond this many kilometres from the centre, the map itself is less true.
    const NEAR: f64 = 300.0;
    // The middle of a side that bends both ways may lie on its chord.
    const LONGEST_UNTRIED: f64 = 50.0;
    let distance = Position::default().distance_to_segment(start, end);
    let leeway = (distance / NEAR).max(1.0).powi(3);
    middle.distance_to_segment(start, end) > PRECISION * leeway
        || start.distance(middle) > LONGEST_UNTRIED * leeway
}
