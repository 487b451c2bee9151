//! The flight along some legs in full detail, from which the waypoints are then picked.
//!
//! A planned path may run along a zone's very edge, where a fence would stop the aircraft, and
//! knows the ground only at its grid points. The course stands off the one and follows the other.

use std::f64::consts::TAU;

use super::airspace::Airspace;
use super::error::{Obstacle, Refusal};
use super::items::{Fix, METRE};
use super::nearness::places_along;
use crate::geometry::Position;
use crate::model::Leg;

/// How far the course keeps from zones where there is room.
const STANDOFF: f64 = 10.0 * METRE;
/// The least distance from a zone that rounding cannot undo.
const LEAST_GAP: f64 = 0.03 * METRE;
/// How far a site on a zone's very edge is moved off it.
const NUDGE: f64 = 0.3 * METRE;
/// The share of its ends' distance from the zones that a straight flight keeps.
pub const KEPT_GAP: f64 = 0.8;
const MOST_STATIONS: f64 = 1e6;

/// Fixes with a safe straight flight from each to the next.
pub struct Course {
    pub fixes: Vec<Fix>,
    /// Which of them are over sites. The first and the last are.
    pub stops: Vec<usize>,
    pub standoff: f64,
}

/// A place on the planned path, and the fix that stands for it.
#[derive(Clone, Copy)]
struct Station {
    planned: Position,
    fix: Fix,
}

/// The path of each leg, if there is one at least and each starts where the one before it ends.
pub fn paths(legs: &[Leg]) -> Result<Vec<Vec<Position>>, Refusal> {
    /// In kilometres. Nothing on the Earth is this far from the middle of a usable map.
    const OFF_THE_MAP: f64 = 1e5;
    let is_path =
        |leg: &Leg| leg.path.len() > 1 && leg.path.iter().all(|place| place.length() < OFF_THE_MAP);
    let do_join = |[first, second]: &[Leg; 2]| {
        first.path[first.path.len() - 1].distance(second.path[0]) < NUDGE
    };
    if legs.is_empty() || !legs.iter().all(is_path) || !legs.array_windows().all(do_join) {
        return Err(Refusal::Disjointed);
    }
    Ok(legs.iter().map(|leg| leg.path.clone()).collect())
}

impl Course {
    /// The legs' own paths, on level ground.
    pub fn as_planned(legs: &[Leg]) -> Result<Self, Refusal> {
        let level = |path: Vec<Position>| path.into_iter().map(|at| Fix { at, altitude: 1.0 });
        let legs = paths(legs)?.into_iter().map(|path| level(path).collect());
        Ok(Self::joining(legs.collect(), STANDOFF))
    }

    /// Each of `paths` has two places or more, and starts where the one before it ends.
    pub fn along(paths: &[Vec<Position>], airspace: &Airspace) -> Result<Self, Refusal> {
        let moves = paths.iter().flat_map(|path| path.array_windows());
        let length: f64 = moves.map(|&[from, to]| from.distance(to)).sum();
        // A small job would be bent out of shape by the usual distance.
        let standoff = (length / 200.0).clamp(NUDGE, STANDOFF);
        if length / spacing(airspace) > MOST_STATIONS {
            return Err(Refusal::TooLong);
        }
        let leg = |path: &Vec<Position>| {
            follow(path, standoff, airspace).or_else(|_| follow(path, NUDGE, airspace))
        };
        let legs = paths.iter().map(leg).collect::<Result<_, _>>()?;
        Ok(Self::joining(legs, standoff))
    }

    fn joining(legs: Vec<Vec<Fix>>, standoff: f64) -> Self {
        let (mut fixes, mut stops) = (Vec::new(), vec![0]);
        for leg in legs {
            fixes.pop();
            fixes.extend(leg);
            stops.push(fixes.len() - 1);
        }
        Self {
            fixes,
            stops,
            standoff,
        }
    }
}

/// The longest step between stations. A kilometre is straight to a few centimetres, however it is flown.
fn spacing(airspace: &Airspace) -> f64 {
    airspace
        .relief_cell()
        .map_or(1.0, |cell| (cell / 2.0).clamp(METRE, 1.0))
}

fn follow(path: &[Position], standoff: f64, airspace: &Airspace) -> Result<Vec<Fix>, Refusal> {
    const SHORTEST_PIECE: f64 = 0.05 * METRE;
    let station = |planned, standoff| {
        airspace.control.check()?;
        let fix = airspace.fix_over(stood_off(planned, standoff, airspace));
        let fix = fix.map_err(|obstacle| airspace.obstructed(planned, obstacle))?;
        Ok::<_, Refusal>(Station { planned, fix })
    };
    let between = |&line| places_along(line, spacing(airspace)).skip(1);
    let mut places: Vec<_> = path.array_windows().flat_map(between).collect();
    places.pop();
    // The stations still to be reached, the next one last.
    let mut ahead = vec![station(path[path.len() - 1], NUDGE)?];
    for &place in places.iter().rev() {
        ahead.push(station(place, standoff)?);
    }

    let mut here = station(path[0], NUDGE)?;
    let mut fixes = vec![here.fix];
    while let Some(&next) = ahead.last() {
        let gap = |from: Fix, to: Fix| airspace.outlines.gap([from.at, to.at], standoff);
        let (from, to) = (here.fix, next.fix);
        let safety = match gap(from, to) {
            ..LEAST_GAP => Err(Obstacle::Zone),
            _ => airspace.check_ground(from, to),
        };
        let cuts_corner = gap(from, to) < KEPT_GAP * gap(from, from).min(gap(to, to));
        if (safety.is_err() || cuts_corner) && here.planned.distance(next.planned) > SHORTEST_PIECE
        {
            ahead.push(station(here.planned.part_way(next.planned, 0.5), standoff)?);
            continue;
        }
        safety.map_err(|obstacle| airspace.obstructed(here.planned, obstacle))?;
        fixes.push(to);
        here = next;
        ahead.pop();
    }
    Ok(fixes)
}

/// `place`, moved until it is `standoff` from every zone, or as far from them as there is room for.
fn stood_off(place: Position, standoff: f64, airspace: &Airspace) -> Position {
    const DIRECTIONS: u8 = 24;
    const STEPS: u8 = 10;
    let gap = |at| airspace.outlines.gap([at, at], standoff);
    if gap(place) >= standoff {
        return place;
    }
    let gap_after = |shift: Position| {
        let moved = place + shift;
        if airspace.is_passable([place, moved]) {
            gap(moved)
        } else {
            0.0
        }
    };
    // The mean of the open directions turns smoothly round a corner, as the best one would not.
    let away = |probe: f64| {
        let directions = (0..DIRECTIONS)
            .map(|turn| Position::towards(TAU * f64::from(turn) / f64::from(DIRECTIONS)));
        let pulls = directions.map(|direction| direction * gap_after(direction * probe));
        pulls
            .fold(Position::default(), |sum, pull| sum + pull)
            .unit()
    };
    // In a narrow gap only a short probe finds the way.
    for probe in [standoff, standoff / 5.0, standoff / 25.0] {
        let (direction, mut best) = (away(probe), (gap(place), place));
        for step in 1..=STEPS {
            let shift = direction * (1.5 * probe * f64::from(step) / f64::from(STEPS));
            let gap = gap_after(shift);
            if gap > best.0 + 0.001 * METRE {
                best = (gap, place + shift);
            }
        }
        let (gap, moved) = best;
        if moved != place && gap > LEAST_GAP {
            return moved;
        }
    }
    place
}
