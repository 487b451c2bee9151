//! Checks a mission from the numbers that are written, by other means than those that made it.

use super::airspace::{Airspace, LEAST_CLEARANCE};
use super::fence::{Fence, Fencing, MOST_FENCE_POINTS};
use super::items::{Item, METRE};
use super::nearness::{outline, places_along};
use crate::geometry::{NoGo, Position, Zone};

/// The least and the greatest height above the ground, in metres, or what is wrong.
/// `flight` is the items from the take-off to the last waypoint.
pub fn flight(
    flight: &[Item],
    sites: &[Position],
    airspace: &Airspace,
) -> Result<[f64; 2], String> {
    let place = |item: &Item| airspace.projection.to_map(item.at);
    let mut onward = flight.iter().map(place);
    if !(sites.iter()).all(|site| onward.any(|at| at.distance(*site) < METRE)) {
        return Err("it misses a site".into());
    }
    let spacing = airspace.relief_cell().map_or(f64::MAX, |cell| cell / 29.0);
    let [mut lowest, mut highest] = [f64::MAX, f64::MIN];
    for ([from, to], number) in flight.array_windows().zip(2..) {
        let fault = |what| Err(format!("on the way to item {number} it {what}"));
        let line @ [start, end] = [from, to].map(place);
        if airspace.no_go.blocks(start, end) {
            return fault("enters a no-go zone");
        }
        if airspace
            .cells
            .is_some_and(|cells| cells.has_closed_sample(line))
        {
            return fault("crosses closed ground");
        }
        if from.altitude.max(to.altitude) > airspace.ceiling {
            return fault("passes the ceiling");
        }
        for at in places_along(line, spacing) {
            let Some(ground) = airspace.ground(at) else {
                return fault("leaves the known ground");
            };
            let climb = (to.altitude - from.altitude) * at.share_along(start, end);
            let height = from.altitude + climb - ground;
            (lowest, highest) = (lowest.min(height), highest.max(height));
        }
        if lowest < LEAST_CLEARANCE * airspace.height {
            return fault("comes too near the ground");
        }
    }
    Ok([lowest, highest])
}

pub fn fences(fencing: &Fencing, flight: &[Item], airspace: &Airspace) -> Result<(), String> {
    if fencing.fences.iter().map(Fence::points).sum::<usize>() > MOST_FENCE_POINTS {
        return Err("its fences have too many points".into());
    }
    let on_map = |at: &[f64; 2]| airspace.projection.to_map(*at);
    let zone = |fence: &Fence| match fence {
        Fence::Circle { centre, metres } => Zone::circle(on_map(centre), metres * METRE),
        Fence::Polygon(corners) => Zone::polygon(corners.iter().map(on_map).collect()),
    };
    let fenced = NoGo::new(&Vec::from_iter(fencing.fences.iter().map(zone)));
    if (flight.array_windows()).any(|[from, to]| fenced.blocks(on_map(&from.at), on_map(&to.at))) {
        return Err("it crosses one of its own fences".into());
    }
    for zone in &fencing.fenced {
        let is_covered = |([from, to], reach): ([Position; 2], f64)| {
            let rim = (0..8).map(|turn| from + Position::towards(turn.into()) * reach);
            rim.chain([from.part_way(to, 0.5)])
                .all(|at| fenced.contains(at))
        };
        if !outline(zone).into_iter().all(is_covered) {
            return Err("its fences do not cover a zone".into());
        }
    }
    Ok(())
}
