//! Ground that no route may enter.

use std::f64::consts::TAU;

use super::Index;
use super::winding::crossing_to_the_east;
use super::{Bounds, Position};

/// A no-go zone. A route may run along its edge.
#[derive(Clone, Debug, PartialEq)]
pub enum Zone {
    Polygon { polygon: Vec<Position> },
    Circle { at: Position, radius: f64 },
}

impl Zone {
    pub fn polygon(polygon: Vec<Position>) -> Self {
        Self::Polygon { polygon }
    }

    pub fn circle(at: Position, radius: f64) -> Self {
        Self::Circle { at, radius }
    }

    /// Some place in the zone or on its edge.
    pub fn landmark(&self) -> Option<Position> {
        match self {
            Self::Polygon { polygon } => polygon.first().copied(),
            Self::Circle { at, .. } => Some(*at),
        }
    }

    pub fn bounds(&self) -> Bounds {
        match self {
            Self::Polygon { polygon } => Bounds::of(polygon.iter().copied()),
            Self::Circle { at, radius } => Bounds::of([*at]).widened(*radius),
        }
    }
}

/// All of a scenario's zones, as one obstacle: where two touch, no route passes between them.
#[derive(Clone, Debug)]
pub struct NoGo {
    shapes: Index<Shape>,
    /// A place this near to an edge is on it.
    tolerance: f64,
}

#[derive(Clone, Debug)]
enum Shape {
    Polygon(Index<Edge>),
    Circle(Position, f64),
}

type Edge = [Position; 2];

impl NoGo {
    pub fn new(zones: &[Zone]) -> Self {
        let noise = |b: Bounds| 1e-10 * b.diagonal() + 1e-14 * b.low.length();
        let tolerance = zones.iter().map(|zone| noise(zone.bounds()));
        Self {
            shapes: Index::new(zones.iter().map(|zone| (zone.bounds(), Shape::new(zone)))),
            tolerance: tolerance.fold(0.0, f64::max),
        }
    }

    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// Whether `place` is inside a zone, or where zones meet and leave no single way past.
    pub fn contains(&self, place: Position) -> bool {
        let mut rays = Vec::new();
        for shape in self.near(Bounds::of([place])) {
            let known = rays.len();
            shape.rays_from(place, self.tolerance, &mut rays);
            if rays.len() == known && shape.surrounds(place) {
                return true;
            }
        }
        !rays.is_empty() && self.open_sectors(place, rays).len() != 1
    }

    /// Whether the straight move between two places passes through one that [`Self::contains`].
    pub fn blocks(&self, from: Position, to: Position) -> bool {
        let mut near = self.shapes.along([from, to], self.tolerance).peekable();
        if near.peek().is_none() {
            return false;
        }
        let mut contacts = vec![0.0, 1.0];
        for shape in near {
            shape.contacts([from, to], self.tolerance, &mut contacts);
        }
        contacts.sort_by(f64::total_cmp);
        contacts.dedup();
        // Between two contacts, the move is all inside or all outside.
        let between = contacts.windows(2).map(|pair| pair[0].midpoint(pair[1]));
        let mut shares = between.chain(contacts.iter().copied());
        shares.any(|share| self.contains(from.part_way(to, share)))
    }

    /// What [`Self::contains`] says of every place in `area`, if no outline comes near it.
    pub fn contains_all_or_none(&self, area: Bounds) -> Option<bool> {
        let area = area.widened(4.0 * self.tolerance);
        let is_mixed = self.near(area).any(|shape| shape.may_cross(area));
        (!is_mixed).then(|| self.contains(area.low))
    }

    /// `place` itself or, where that is on an outline, a place on the open ground just beside it.
    pub fn clear_of_outlines(&self, place: Position) -> Position {
        let mut rays = Vec::new();
        for shape in self.near(Bounds::of([place])) {
            shape.rays_from(place, self.tolerance, &mut rays);
        }
        if rays.is_empty() {
            return place;
        }
        self.open_sectors(place, rays).pop().unwrap_or(place)
    }

    fn near(&self, area: Bounds) -> impl Iterator<Item = &Shape> {
        self.shapes.meeting(area.widened(self.tolerance))
    }

    /// A place in each sector of open ground between the edges that leave `place` at angles `rays`.
    fn open_sectors(&self, place: Position, mut rays: Vec<f64>) -> Vec<Position> {
        const NARROWEST: f64 = 1e-4;
        rays.sort_by(f64::total_cmp);
        rays.push(rays[0] + TAU);
        let open_probe = |sector: &[f64]| {
            let middle = Position::towards(sector[0].midpoint(sector[1]));
            let probe = place + middle * (1e3 * self.tolerance);
            let is_open = sector[1] - sector[0] > NARROWEST
                && !self.near(Bounds::of([probe])).any(|s| s.surrounds(probe));
            is_open.then_some(probe)
        };
        rays.windows(2).filter_map(open_probe).collect()
    }
}

impl Shape {
    fn new(zone: &Zone) -> Self {
        match zone {
            Zone::Circle { at, radius } => Self::Circle(*at, *radius),
            Zone::Polygon { polygon } => {
                let with_bounds = |edge| (Bounds::of(edge), edge);
                Self::Polygon(Index::new(edges(polygon).map(with_bounds)))
            }
        }
    }

    /// False only where the outline keeps out of `area`.
    fn may_cross(&self, area: Bounds) -> bool {
        match self {
            Self::Circle(centre, radius) => {
                let middle = area.low.part_way(area.high, 0.5);
                (centre.distance(middle) - radius).abs() <= area.diagonal() / 2.0
            }
            Self::Polygon(edges) => edges.meeting(area).next().is_some(),
        }
    }

    /// Unreliable on the edge. A polygon that crosses itself holds all that it winds round.
    fn surrounds(&self, place: Position) -> bool {
        match self {
            Self::Circle(centre, radius) => centre.distance(place) < *radius,
            Self::Polygon(edges) => {
                let eastward = Bounds::of([place, Position::new(f64::INFINITY, place.y)]);
                let winding = |&edge| crossing_to_the_east(edge, place);
                edges.meeting(eastward).map(winding).sum::<i32>() != 0
            }
        }
    }

    /// Adds the directions in which the outline leaves `place`, if that is on it.
    fn rays_from(&self, place: Position, tolerance: f64, rays: &mut Vec<f64>) {
        match self {
            Self::Circle(centre, radius) => {
                if (centre.distance(place) - radius).abs() <= tolerance {
                    let tangent = (place - *centre).left();
                    rays.extend([tangent.angle(), (tangent * -1.0).angle()]);
                }
            }
            Self::Polygon(edges) => {
                let near = edges
                    .meeting(Bounds::of([place]).widened(tolerance))
                    .copied();
                for [a, b] in near.filter(|&[a, b]| place.distance_to_segment(a, b) <= tolerance) {
                    let onward = [(a, b), (b, a)].into_iter();
                    let onward = onward.filter(|(_, end)| end.distance(place) > tolerance);
                    rays.extend(onward.map(|(start, end)| (end - start).angle()));
                }
            }
        }
    }

    /// Adds the shares of the way along a move at which it may meet the outline.
    fn contacts(&self, [from, to]: Edge, tolerance: f64, contacts: &mut Vec<f64>) {
        let reaches = |place: Position, reach: f64| {
            (place.distance_to_segment(from, to) <= reach + tolerance)
                .then(|| place.share_along(from, to))
        };
        match self {
            // The nearest approach alone settles whether a move enters a circle.
            Self::Circle(centre, radius) => contacts.extend(reaches(*centre, *radius)),
            Self::Polygon(edges) => {
                let along = to - from;
                for &[a, b] in edges.along([from, to], tolerance) {
                    contacts.extend(reaches(a, 0.0));
                    if along.cross(a - from) * along.cross(b - from) < 0.0 {
                        let share = (a - from).cross(b - a) / along.cross(b - a);
                        contacts.extend((0.0..=1.0).contains(&share).then_some(share));
                    }
                }
            }
        }
    }
}

pub(super) fn edges(polygon: &[Position]) -> impl Iterator<Item = Edge> {
    let ends = polygon.iter().zip(polygon.iter().cycle().skip(1));
    ends.map(|(&from, &to)| [from, to])
}

#[cfg(test)]
mod tests;
