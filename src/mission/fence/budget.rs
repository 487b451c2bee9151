//! Shares the few fence points that an autopilot holds among the zones near a route.

use super::covers::{Covers, Fence, ROOM, Route};
use crate::geometry::{Bounds, Position, Projection, Zone};
use crate::mission::nearness::Nearness;

/// PX4 holds 64 and ArduPilot 70. This leaves four for an outer fence of the pilot's own.
pub const MOST_FENCE_POINTS: usize = 60;
/// Zones count that reach this near, in kilometres, to the rectangle round the route. An aircraft
/// that returns straight home crosses the inside of that.
const NEARBY: f64 = 2.0;
/// The shares of their margins that fences take in, tried in turn.
const MARGIN_SHARES: [f64; 3] = [1.0, 0.5, 0.0];

#[derive(Debug, Default)]
pub struct Fencing {
    pub fences: Vec<Fence>,
    /// The zones that the fences cover, each with as much of its margin as they do.
    pub fenced: Vec<Zone>,
    /// Those of them that lost some of their margin.
    pub narrowed: Vec<Zone>,
    /// Nearby zones that have no fence, the nearest first.
    pub unfenced: Vec<Zone>,
}

impl Fencing {
    /// Every nearby zone if that can be done, and as much of the margins as then fits.
    pub fn round(path: &[Position], zones: &[Zone], projection: Projection) -> Self {
        let route = Route {
            projection,
            start: path[0],
            nearness: Nearness::of_path(path),
        };
        let area = Bounds::of(path.iter().copied()).widened(NEARBY);
        let near = zones.iter().filter(|zone| zone.bounds().meets(area));
        let with_gap = |zone| (route.nearness.gap_to_zone(zone, area.diagonal()), zone);
        let mut near = Vec::from_iter(near.map(with_gap));
        near.sort_by(|a, b| a.0.total_cmp(&b.0));
        let near = Vec::from_iter(near.into_iter().map(|(_, zone)| zone));

        let mut best = Self::with_margins(&near, &route, &MARGIN_SHARES);
        for first in 1..MARGIN_SHARES.len() {
            if best.unfenced.is_empty() || near.iter().all(|zone| zone.margin == 0.0) {
                break;
            }
            let narrower = Self::with_margins(&near, &route, &MARGIN_SHARES[first..]);
            if narrower.unfenced.len() < best.unfenced.len() {
                best = narrower;
            }
        }
        best
    }

    /// Fences each zone in turn, with the first share of its margin that fits.
    fn with_margins(zones: &[&Zone], route: &Route, shares: &[f64]) -> Self {
        let (mut fencing, mut pieces) = (Self::default(), Vec::new());
        let mut points_left = MOST_FENCE_POINTS;
        let fewest = |covers: &[Covers]| covers.iter().map(|each| each[0].0.points()).sum();
        for &zone in zones {
            let attempt = |share: &f64| {
                let narrowed = Zone {
                    margin: zone.margin * share,
                    ..zone.clone()
                };
                // A fence hard by the route is breached in flight, so a margin gives way first.
                let is_cramped = route.nearness.gap_to_zone(&narrowed, ROOM) < ROOM / 5.0;
                if points_left == 0 || is_cramped && narrowed.margin > 0.0 {
                    return None;
                }
                let covers = route.covers(&narrowed, MOST_FENCE_POINTS)?;
                let points: usize = fewest(&covers);
                (points <= points_left).then_some((narrowed, covers, points))
            };
            let Some((covered, covers, points)) = shares.iter().find_map(attempt) else {
                fencing.unfenced.push(zone.clone());
                continue;
            };
            points_left -= points;
            pieces.extend(covers);
            if covered.margin < zone.margin {
                fencing.narrowed.push(zone.clone());
            }
            fencing.fenced.push(covered);
        }
        fencing.fences = tightest(pieces, points_left);
        fencing
    }
}

/// A fence for each piece. Spare points go where they take the largest share off a fence's area.
fn tightest(mut pieces: Vec<Covers>, mut spare_points: usize) -> Vec<Fence> {
    const WORTH_A_POINT: f64 = 0.002;
    loop {
        let mut best = None;
        let mut best_gain = WORTH_A_POINT;
        for (piece, covers) in pieces.iter().enumerate() {
            let (present, present_area) = &covers[0];
            for (cover, (fence, area)) in covers.iter().enumerate().skip(1) {
                let points = fence.points() - present.points();
                let gain = (present_area / area - 1.0) / points as f64;
                if points <= spare_points && gain > best_gain {
                    (best, best_gain) = (Some((piece, cover, points)), gain);
                }
            }
        }
        let Some((piece, cover, points)) = best else {
            let first = |mut covers: Covers| covers.swap_remove(0).0;
            return pieces.into_iter().map(first).collect();
        };
        pieces[piece].drain(..cover);
        spare_points -= points;
    }
}
