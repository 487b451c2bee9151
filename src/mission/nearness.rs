//! How near a straight flight comes to outlines and discs.

use crate::geometry::{Bounds, Index, Position, Projection, Zone};

pub type Segment = [Position; 2];

/// Segments, each with a reach all round it. A disc is a segment of no length.
pub struct Nearness(Index<(Segment, f64)>);

impl Nearness {
    /// Of the outlines of zones, with their margins. It cannot tell their inside from their outside.
    pub fn of_zones(zones: &[Zone]) -> Self {
        Self::new(zones.iter().flat_map(outline))
    }

    pub fn of_path(path: &[Position]) -> Self {
        Self::new(path.array_windows().map(|&segment| (segment, 0.0)))
    }

    fn new(parts: impl Iterator<Item = (Segment, f64)>) -> Self {
        let bounded = |(segment, reach)| (Bounds::of(segment).widened(reach), (segment, reach));
        Self(Index::new(parts.map(bounded)))
    }

    /// The distance from `segment`, or `most` if that is less. It is zero or below on contact.
    pub fn gap(&self, segment: Segment, most: f64) -> f64 {
        let near = self.0.along(segment, most);
        near.map(|&(other, reach)| distance_between(segment, other) - reach)
            .fold(most, f64::min)
    }

    /// Likewise from a zone's outline, with its margin.
    pub fn gap_to_zone(&self, zone: &Zone, most: f64) -> f64 {
        outline(zone)
            .into_iter()
            .fold(most, |least, (segment, reach)| {
                self.gap(segment, least.max(0.0) + reach) - reach
            })
    }
}

/// The edges of a zone, each with how far the zone reaches beyond it.
pub fn outline(zone: &Zone) -> Vec<(Segment, f64)> {
    let reach = zone.reach();
    zone.skeleton()
        .into_iter()
        .map(|edge| (edge, reach))
        .collect()
}

/// Both ends of a line, and even steps of at most `spacing` between them.
pub fn places_along([from, to]: Segment, spacing: f64) -> impl Iterator<Item = Position> {
    let pieces = (from.distance(to) / spacing).ceil().max(1.0);
    (0..=pieces as u64).map(move |piece| from.part_way(to, piece as f64 / pieces))
}

/// How far apart the lines can be that the map, a ground station and an autopilot take for
/// straight. A line of constant bearing leaves the geodesic by L²·tan(latitude) / 8R.
pub fn bow(projection: Projection, [from, to]: Segment) -> f64 {
    const EARTH_RADIUS: f64 = 6371.0;
    let tangent = projection.centre[1].to_radians().tan().abs();
    from.distance(to).powi(2) * (1.0 + tangent) / (8.0 * EARTH_RADIUS)
}

fn distance_between([a, b]: Segment, [c, d]: Segment) -> f64 {
    let parts = |[from, to]: Segment, [left, right]: Segment| {
        (to - from).cross(left - from) * (to - from).cross(right - from) < 0.0
    };
    if parts([a, b], [c, d]) && parts([c, d], [a, b]) {
        return 0.0;
    }
    let ends = [(a, c, d), (b, c, d), (c, a, b), (d, a, b)];
    let distances = ends.map(|(end, from, to)| end.distance_to_segment(from, to));
    distances.into_iter().fold(f64::INFINITY, f64::min)
}
