//! One zone, indexed so that places and moves can be tested against it.

use smallvec::SmallVec;

use super::polygon::{Edge, edges, nearest_points};
use super::winding::crossing_to_the_east;
use super::{Bounds, Index, Position, Shape, Zone};

#[derive(Clone, Debug)]
pub enum Obstacle {
    Polygon { sides: Index<Side>, margin: f64 },
    Circle(Position, f64),
}

#[derive(Clone, Debug)]
pub struct Side {
    ends: Edge,
    /// 0 for the outline, and from 1 for the holes.
    ring: usize,
}

impl Obstacle {
    /// A place within `tolerance` of an edge is on it, so a margin that thin is none.
    pub fn new(zone: &Zone, tolerance: f64) -> Self {
        match &zone.shape {
            Shape::Circle { at, .. } => Self::Circle(*at, zone.reach()),
            Shape::Polygon(polygon) => {
                let sides = polygon.rings().enumerate().flat_map(|(ring, corners)| {
                    edges(corners).map(move |ends| (Bounds::of(ends), Side { ends, ring }))
                });
                let has_margin = zone.margin > 2.0 * tolerance;
                Self::Polygon {
                    sides: Index::new(sides),
                    margin: if has_margin { zone.margin } else { 0.0 },
                }
            }
        }
    }

    /// False only where the outline keeps out of `area`.
    pub fn may_cross(&self, area: Bounds) -> bool {
        let (middle, half) = (area.low.part_way(area.high, 0.5), area.diagonal() / 2.0);
        match self {
            Self::Circle(centre, radius) => (centre.distance(middle) - radius).abs() <= half,
            Self::Polygon { sides, margin: 0.0 } => sides.meeting(area).next().is_some(),
            Self::Polygon { sides, margin } => {
                let is_within = |reach| feet(sides, middle, reach).next().is_some();
                is_within(margin + half) && !is_within(margin - half)
            }
        }
    }

    /// Unreliable on the edge. A ring that crosses itself holds all that it winds round.
    pub fn surrounds(&self, place: Position) -> bool {
        match self {
            Self::Circle(centre, radius) => centre.distance(place) < *radius,
            Self::Polygon { sides, margin } => {
                feet(sides, place, *margin).next().is_some() || is_between_rings(sides, place)
            }
        }
    }

    /// Adds the directions in which the outline leaves `place`, if that is on it.
    pub fn rays_from(&self, place: Position, tolerance: f64, rays: &mut Vec<f64>) {
        let both_tangents = |outward: Position| {
            let tangent = outward.left();
            [tangent.angle(), (tangent * -1.0).angle()]
        };
        match self {
            Self::Circle(centre, radius) => {
                if (centre.distance(place) - radius).abs() <= tolerance {
                    rays.extend(both_tangents(place - *centre));
                }
            }
            Self::Polygon { sides, margin: 0.0 } => {
                let near = sides.meeting(Bounds::of([place]).widened(tolerance));
                let near = near.map(|side| side.ends);
                for [a, b] in near.filter(|&[a, b]| place.distance_to_segment(a, b) <= tolerance) {
                    let onward = [(a, b), (b, a)].into_iter();
                    let onward = onward.filter(|(_, end)| end.distance(place) > tolerance);
                    rays.extend(onward.map(|(start, end)| (end - start).angle()));
                }
            }
            Self::Polygon { sides, margin } => {
                // Where a straight stretch runs into a rounded corner, both have one tangent.
                const SAME_DIRECTION: f64 = 0.999;
                let mut outwards = SmallVec::<[Position; 2]>::new();
                for foot in feet(sides, place, margin + tolerance) {
                    if foot.distance(place) < margin - tolerance {
                        return;
                    }
                    let outward = (place - foot).unit();
                    if outwards.iter().all(|o| o.dot(outward) < SAME_DIRECTION) {
                        outwards.push(outward);
                    }
                }
                rays.extend(outwards.into_iter().flat_map(both_tangents));
            }
        }
    }

    /// Whether a move comes nearer to a side of a polygon than its margin allows.
    pub fn margin_is_entered(&self, step: Edge, tolerance: f64) -> bool {
        match self {
            Self::Circle(..) | Self::Polygon { margin: 0.0, .. } => false,
            Self::Polygon { sides, margin } => sides.along(step, *margin).any(|side| {
                let [here, there] = nearest_points(step, side.ends);
                here.distance(there) < margin - tolerance
            }),
        }
    }

    /// Adds the shares of the way along a move at which it may meet the outline.
    pub fn contacts(&self, [from, to]: Edge, tolerance: f64, contacts: &mut Vec<f64>) {
        let reaches = |place: Position, reach: f64| {
            (place.distance_to_segment(from, to) <= reach + tolerance)
                .then(|| place.share_along(from, to))
        };
        match self {
            // The nearest approach alone settles whether a move enters a circle.
            Self::Circle(centre, radius) => contacts.extend(reaches(*centre, *radius)),
            Self::Polygon { sides, margin } => {
                let along = to - from;
                for side in sides.along([from, to], margin + tolerance) {
                    let [a, b] = side.ends;
                    contacts.extend(reaches(a, *margin));
                    if along.cross(a - from) * along.cross(b - from) < 0.0 {
                        let share = (a - from).cross(b - a) / along.cross(b - a);
                        contacts.extend((0.0..=1.0).contains(&share).then_some(share));
                    }
                }
            }
        }
    }
}

/// The nearest point to `place` of each side that comes nearer than `reach`.
fn feet(sides: &Index<Side>, place: Position, reach: f64) -> impl Iterator<Item = Position> {
    let near = (reach > 0.0).then(|| sides.meeting(Bounds::of([place]).widened(reach)));
    let foot = move |&Side { ends: [a, b], .. }: &Side| a.part_way(b, place.share_along(a, b));
    let feet = near.into_iter().flatten().map(foot);
    feet.filter(move |foot| foot.distance(place) < reach)
}

/// Whether the outline winds round `place`, and no hole does.
fn is_between_rings(sides: &Index<Side>, place: Position) -> bool {
    let eastward = Bounds::of([place, Position::new(f64::INFINITY, place.y)]);
    let (mut of_outline, mut of_holes) = (0, SmallVec::<[(usize, i32); 8]>::new());
    for side in sides.meeting(eastward) {
        match (side.ring, crossing_to_the_east(side.ends, place)) {
            (0, crossing) => of_outline += crossing,
            (hole, crossing) => of_holes.push((hole, crossing)),
        }
    }
    of_holes.sort_unstable();
    let is_beside = |hole: &[(usize, i32)]| hole.iter().map(|&(_, n)| n).sum::<i32>() == 0;
    of_outline != 0 && of_holes.chunk_by(|a, b| a.0 == b.0).all(is_beside)
}
