//! The ways to fence one zone without touching the route.

use std::f64::consts::{PI, TAU};

use geo::orient::Direction;
use geo::{Area, BooleanOps, Intersects, LineString, Orient, Polygon, Rect};
use geographiclib_rs::{Geodesic, InverseGeodesic};

use super::outward::enclosures;
use crate::geometry::{Bounds, Position, Projection, Shape, Zone};
use crate::mission::items::{METRE, as_written};
use crate::mission::nearness::{Nearness, Segment, bow};

/// How far a fence keeps from the route, where the zone itself is twice as far.
pub const ROOM: f64 = 5.0 * METRE;
/// A fence stands this far outside its zone, so that rounding uncovers nothing.
const SPARE: f64 = 0.05 * METRE;

/// Ground that the autopilot keeps out of, in longitude and latitude.
#[derive(Clone, Debug, PartialEq)]
pub enum Fence {
    Circle { centre: [f64; 2], metres: f64 },
    Polygon(Vec<[f64; 2]>),
}

impl Fence {
    /// How many of an autopilot's fence points it takes.
    pub fn points(&self) -> usize {
        match self {
            Self::Circle { .. } => 1,
            Self::Polygon(corners) => corners.len(),
        }
    }
}

/// Fences that each cover the same piece of a zone, with their areas. Each has more points
/// than the one before.
pub type Covers = Vec<(Fence, f64)>;

pub struct Route {
    pub projection: Projection,
    pub start: Position,
    pub nearness: Nearness,
}

impl Route {
    /// The covers of each piece of a zone and its margin. `None` if some piece has no cover of at
    /// most `most` points.
    pub fn covers(&self, zone: &Zone, most: usize) -> Option<Vec<Covers>> {
        let spared = Zone {
            margin: zone.margin + SPARE,
            ..zone.clone()
        };
        if let Shape::Circle { at, .. } = zone.shape {
            return Some(vec![vec![self.circle(at, spared.reach(), 0.0)?]]);
        }
        let precision = (spared.margin / 100.0).clamp(SPARE / 5.0, ROOM / 10.0);
        let parts = spared.footprint(precision).into_iter();
        let pieces = parts.flat_map(|part| self.without_holes(&part.outline, &part.holes));
        pieces.map(|piece| self.polygons(piece, most)).collect()
    }

    /// An autopilot measures the radius on the Earth, whose scale is not quite the map's.
    fn circle(&self, at: Position, radius: f64, room: f64) -> Option<(Fence, f64)> {
        let centre = as_written(self.projection, at);
        let metres_to_rim = |turn: u8| -> f64 {
            let rim = at + Position::towards(TAU * f64::from(turn) / 64.0) * radius;
            let [longitude, latitude] = self.projection.to_lonlat(rim);
            Geodesic::wgs84().inverse(centre[1], centre[0], latitude, longitude)
        };
        let radii = Vec::from_iter((0..64).map(metres_to_rim));
        let longest = radii.iter().copied().fold(radius / METRE, f64::max);
        let shortest = radii.iter().copied().fold(radius / METRE, f64::min);
        let metres = (longest * 100.0).ceil() / 100.0;
        let reach = radius * metres / shortest + SPARE + room;
        let is_clear = self.nearness.gap([at, at], reach) >= reach;
        is_clear.then_some((Fence::Circle { centre, metres }, PI * radius * radius))
    }

    /// A fence has no holes. They are filled in, but for one that holds the route: the zone is cut
    /// in two through that.
    fn without_holes(&self, outline: &[Position], holes: &[Vec<Position>]) -> Vec<Polygon> {
        let start = geo::Point::new(self.start.x, self.start.y);
        let filled = Polygon::new(ring(outline), Vec::new());
        if !filled.intersects(&start) {
            return vec![filled];
        }
        let whole = Polygon::new(ring(outline), holes.iter().map(|hole| ring(hole)).collect());
        let Bounds { low, high } = Bounds::of(outline.iter().copied()).widened(METRE);
        // The halves overlap, to leave no slit between them.
        let halves = [
            Rect::new((low.x, low.y), (self.start.x + SPARE, high.y)),
            Rect::new((self.start.x - SPARE, low.y), (high.x, high.y)),
        ];
        let pieces = halves.map(|half| whole.intersection(&half.to_polygon()));
        let fill = |piece: Polygon| Polygon::new(piece.exterior().clone(), Vec::new());
        pieces.into_iter().flatten().map(fill).collect()
    }

    fn polygons(&self, piece: Polygon, most: usize) -> Option<Covers> {
        let start = geo::Point::new(self.start.x, self.start.y);
        let piece = piece.orient(Direction::Default);
        let ends = piece.exterior().coords();
        let mut corners = Vec::from_iter(ends.map(|end| Position::new(end.x, end.y)));
        corners.dedup();
        let gap = (corners.array_windows())
            .fold(2.0 * ROOM, |least, &edge| self.nearness.gap(edge, least));
        corners.pop();
        if gap < SPARE || piece.intersects(&start) {
            return None;
        }
        let is_free = |triangle: [Position; 3], new_edges: &[Segment]| {
            let keeps_off = |&edge: &Segment| {
                let room = gap / 2.0 + bow(self.projection, edge);
                self.nearness.gap(edge, room) >= room
            };
            new_edges.iter().all(keeps_off)
                && !Polygon::new(ring(&triangle), Vec::new()).intersects(&start)
        };
        let cover = |corners: Vec<Position>| {
            let area = Polygon::new(ring(&corners), Vec::new()).unsigned_area();
            let written = corners.iter().map(|&at| as_written(self.projection, at));
            (Fence::Polygon(written.collect()), area)
        };
        // A circle takes one point, so it serves where there are many zones.
        let Bounds { low, high } = Bounds::of(corners.iter().copied());
        let middle = low.part_way(high, 0.5);
        let radius = corners
            .iter()
            .map(|corner| corner.distance(middle))
            .fold(0.0, f64::max);
        let mut covers = Vec::from_iter(self.circle(middle, radius + SPARE, gap / 2.0));
        covers.extend(enclosures(corners, most, is_free).into_iter().map(cover));
        (!covers.is_empty()).then_some(covers)
    }
}

fn ring(corners: &[Position]) -> LineString {
    corners.iter().map(|corner| (corner.x, corner.y)).collect()
}
