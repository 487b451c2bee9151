//! What a person is told about a mission.

use crate::geometry::Zone;
use crate::mission::{Datum, MOST_FENCE_POINTS, Mission};
use crate::model::{Backdrop, Leg, counted, listed, quoted};
use crate::objective::{Measure, Point};
use crate::present::Digits;

pub const CHECK_BEFORE_FLIGHT: &str = "Check the mission in the ground station before flight.";

/// A flight this many times its flying height above the ground is worth a warning.
const TOO_HIGH: f64 = 1.25;

/// "41 waypoints with home, take-off and landing, 120 m above home; 2 exclusion fences."
pub fn outline(mission: &Mission, has_fences: bool) -> String {
    let [lowest, highest] = mission.clearance;
    let heights = match mission.datum {
        Datum::Home => format!("Altitude {} m above home", mission.height),
        Datum::SeaLevel => format!(
            "Altitudes are above sea level, and {lowest:.0} to {highest:.0} m above the ground"
        ),
    };
    let fences = match mission.fencing.fences.len() {
        count @ 1.. if has_fences => format!("; {}", counted(count, "exclusion fence")),
        _ => String::new(),
    };
    let items = mission.items.len();
    format!("{items} waypoints, with home, take-off and landing{fences}. {heights}.")
}

/// The mission's costs, and how they differ from those of the legs that it was made from.
pub fn change(mission: &Mission, legs: &[Leg], measures: &[Measure; 2]) -> String {
    let Some(exposure) = mission.exposure else {
        let moves = legs.iter().flat_map(|leg| leg.path.array_windows());
        let planned: f64 = moves.map(|[from, to]| from.distance(*to)).sum();
        return format!(
            "It is {:.3} km long, and the planned path {planned:.3} km. The objectives belong to links, so they cannot be measured again.",
            mission.kilometres
        );
    };
    let planned = legs.iter().fold(Point::ZERO, |sum, leg| sum + leg.values);
    let cost = |value: f64, measure: &Measure| (value / measure.value(1)).round() as i64;
    let flown = Point::from([
        cost(mission.kilometres, &measures[0]),
        cost(exposure, &measures[1]),
    ]);
    let digits = Digits::telling_apart(measures, &[planned]);
    let objective = |number: usize| {
        let [before, after] = [planned, flown].map(|values| digits.value(number, values));
        let name = &measures[number].name;
        if before == after {
            return format!("{name} unchanged at {after}");
        }
        format!(
            "{}, from {before} to {after}",
            digits.change(number, planned, flown)
        )
    };
    format!(
        "Measured again after thinning: {}; {}.",
        objective(0),
        objective(1)
    )
}

pub fn warnings(mission: &Mission, map: &Backdrop, has_fences: bool) -> Vec<String> {
    let (mut warnings, fencing) = (Vec::new(), &mission.fencing);
    let [_, highest] = mission.clearance;
    if mission.datum == Datum::Home {
        let why = "The scenario has no `elevation`, so the flight is level and knows of no hills.";
        warnings.push(why.into());
    } else if highest > TOO_HIGH * mission.height {
        warnings.push(format!(
            "Over low ground the flight is up to {highest:.0} m high, against the {} m asked for.",
            mission.height
        ));
    }
    if mission.kilometres_unsurveyed > 0.0 {
        warnings.push(format!(
            "The elevation has no data under {:.0} m of the flight, where the ground is taken to be as high as the highest beside it.",
            (mission.kilometres_unsurveyed * 1000.0).ceil()
        ));
    }
    if !mission.moved_sites.is_empty() {
        warnings.push(format!(
            "Closed ground or a zone keeps the flight from {}, so it goes only as near as the planned route.",
            listed(mission.moved_sites.iter().map(String::as_str))
        ));
    }
    if !has_fences {
        if !fencing.fenced.is_empty() || !fencing.unfenced.is_empty() {
            let why =
                "A .waypoints file cannot hold fences; a .plan has them for the zones nearby.";
            warnings.push(why.into());
        }
        return warnings;
    }
    let room = format!("in the {MOST_FENCE_POINTS} points that an autopilot holds");
    if !fencing.narrowed.is_empty() {
        let zones = some_of(&fencing.narrowed, map);
        warnings.push(format!(
            "To keep clear of the route {room}, the fences leave out some of the margin of {zones}."
        ));
    }
    if !fencing.unfenced.is_empty() {
        let zones = some_of(&fencing.unfenced, map);
        warnings.push(format!(
            "There is no fence round {zones}: none fits clear of the route {room}. The route itself keeps out."
        ));
    }
    warnings
}

fn some_of(zones: &[Zone], map: &Backdrop) -> String {
    const MOST: usize = 5;
    let name = |zone: &Zone| match &zone.name {
        Some(name) => quoted(name),
        None => format!(
            "the zone at {}",
            map.frame().show(zone.landmark().unwrap_or_default())
        ),
    };
    let mut names = Vec::from_iter(zones.iter().take(MOST).map(name));
    if zones.len() > MOST {
        names.push(format!("and {} more", zones.len() - MOST));
    }
    names.join(", ")
}
