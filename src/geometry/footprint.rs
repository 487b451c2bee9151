//! A zone and its margin as plain polygons, for drawing and for other programs.

use std::f64::consts::{PI, TAU};

use geo::algorithm::bool_ops::FillRule;
use geo::algorithm::buffer::{BufferStyle, LineCap, LineJoin};
use geo::orient::Direction;
use geo::{BooleanOps, Buffer, LineString, MultiLineString, MultiPolygon, Orient};

use super::{Polygon, Position, Shape, Zone};

/// A full turn is drawn with this many sides.
const SIDES: u8 = 72;

impl Zone {
    /// Polygons that cover the zone and its margin. They reach beyond it by at most twice
    /// `precision` and 1 % of the margin or the radius. A coarser precision gives fewer corners.
    pub fn footprint(&self, precision: f64) -> Vec<Polygon> {
        match &self.shape {
            Shape::Circle { at, .. } => {
                let radius = self.reach() / (PI / f64::from(SIDES)).cos();
                let angles = (0..SIDES).map(|side| f64::from(side) * TAU / f64::from(SIDES));
                let corners = angles.map(|angle| *at + Position::towards(angle) * radius);
                vec![Polygon::new(corners.collect())]
            }
            Shape::Polygon(polygon) if self.margin == 0.0 => vec![polygon.clone()],
            Shape::Polygon(polygon) => widened(polygon, self.margin, precision),
        }
    }
}

/// The inside joined with a band along each ring. Offsetting the rings themselves would lose a
/// part of one that crosses itself.
fn widened(polygon: &Polygon, margin: f64, precision: f64) -> Vec<Polygon> {
    let step = TAU / f64::from(SIDES);
    let rings: Vec<_> = (polygon.rings())
        .map(|ring| thinned(ring, precision))
        .collect();
    let solid = |ring: &LineString| geo::Polygon::new(ring.clone(), Vec::new());
    let holes: MultiPolygon = rings[1..].iter().map(solid).collect();
    let holes = holes.orient(Direction::Default);
    let inside = solid(&rings[0]).difference_with_fill_rule(&holes, FillRule::NonZero);
    // The chords of a rounded corner fall short of its arc.
    let style = BufferStyle::new((margin + precision) / step.cos())
        .line_join(LineJoin::Round(step))
        .line_cap(LineCap::Round(step));
    let band = MultiLineString::new(rings).buffer_with_style(style);
    let corners = |ring: &LineString| {
        let open = ring.coords().skip(1);
        open.map(|at| Position::new(at.x, at.y)).collect()
    };
    let plain = |part: &geo::Polygon| Polygon {
        outline: corners(part.exterior()),
        holes: part.interiors().iter().map(corners).collect(),
    };
    inside.union(&band).iter().map(plain).collect()
}

/// `ring`, closed, without the corners that lie within `precision` of the one before.
fn thinned(ring: &[Position], precision: f64) -> LineString {
    let mut kept = ring.to_vec();
    kept.dedup_by(|later, earlier| later.distance(*earlier) <= precision);
    let mut line: LineString = kept.into_iter().map(<[f64; 2]>::from).collect();
    line.close();
    line
}
