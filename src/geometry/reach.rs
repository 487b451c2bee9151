//! Which zones a route could come near.

use std::f64::consts::{PI, TAU};

use geo::ConvexHull;

use super::polygon::{Edge, edges, nearest_points, winds_round};
use super::{Bounds, Position, Shape, Zone};
use crate::objective::{Control, SolveError};

impl Zone {
    /// Whether the zone or its margin reaches into the polygon `area`.
    pub fn meets(&self, area: &[Position]) -> bool {
        let around = Bounds::of(area.iter().copied()).widened(self.reach());
        let comes_near = |&side: &Edge| {
            let is_near = |edge| {
                let [here, there] = nearest_points(side, edge);
                here.distance(there) <= self.reach()
            };
            Bounds::of(side).meets(around)
                && (winds_round(area, side[0]) || edges(area).any(is_near))
        };
        let holds_it = matches!((&self.shape, area), (Shape::Polygon(polygon), [corner, ..]) if polygon.surrounds(*corner));
        holds_it || self.skeleton().iter().any(comes_near)
    }

    /// Places whose convex hull holds all of this zone that a route among `sites` could go round.
    fn extremes(&self, sites: &[Position]) -> Vec<Position> {
        let Shape::Polygon(polygon) = &self.shape else {
            return Vec::from_iter(self.landmark());
        };
        let holds_all = |hole: &&Vec<Position>| sites.iter().all(|&site| winds_round(hole, site));
        hull(
            polygon
                .holes
                .iter()
                .find(holds_all)
                .unwrap_or(&polygon.outline),
        )
    }
}

/// A convex polygon that no efficient route among `sites` leaves.
///
/// It grows round each of `obstacles` that it meets, until its edge meets none. A route that went
/// outside could then follow that edge instead, which is shorter and passes nothing.
pub fn area_of_routes(
    sites: &[Position],
    obstacles: &[&Zone],
    control: &Control,
) -> Result<Vec<Position>, SolveError> {
    // Routes keep a little off what they pass, so they get this share of its size as room.
    const ROOM: f64 = 0.02;
    let room = ROOM * Bounds::of(sites.iter().copied()).diagonal().max(1e-3);
    let mut area = hull(&widened(&hull(sites), room));
    let mut outside: Vec<_> = obstacles
        .iter()
        .map(|&zone| (zone.bounds(), zone))
        .collect();
    loop {
        let around = Bounds::of(area.iter().copied());
        let mut grown = area.clone();
        for (_, zone) in outside.extract_if(.., |(bounds, zone)| {
            bounds.meets(around) && zone.meets(&area)
        }) {
            control.check()?;
            grown.extend(widened(
                &zone.extremes(sites),
                zone.reach() * (1.0 + ROOM) + room,
            ));
        }
        if grown.len() == area.len() {
            return Ok(area);
        }
        area = hull(&grown);
    }
}

/// The corners of a polygon round a disc about each place.
fn widened(places: &[Position], radius: f64) -> Vec<Position> {
    const SIDES: u8 = 16;
    let radius = radius / (PI / f64::from(SIDES)).cos();
    let offset = |side| Position::towards(TAU * f64::from(side) / f64::from(SIDES)) * radius;
    let round = |&place: &Position| (0..SIDES).map(move |side| place + offset(side));
    places.iter().flat_map(round).collect()
}

fn hull(places: &[Position]) -> Vec<Position> {
    let line: geo::LineString = places.iter().map(|at| (at.x, at.y)).collect();
    let hull = line.convex_hull();
    let corners = hull.exterior().coords();
    corners.map(|at| Position::new(at.x, at.y)).collect()
}
