//! A tour under rules as one flight for each aircraft.

use crate::mission::Mission;
use crate::model::{Choice, Leg, Rulebook};
use crate::objective::Measure;

/// What one aircraft flies.
pub struct Flight<'a> {
    pub legs: &'a [Leg],
    /// The seconds to wait at the end of each leg but the last. Empty where times are not known.
    pub holds: Vec<f64>,
}

pub fn flights<'a>(tour: &'a Choice, rulebook: Option<&Rulebook>) -> Vec<Flight<'a>> {
    let flight = |legs| Flight {
        legs,
        holds: rulebook.and_then(|it| holds(legs, it)).unwrap_or_default(),
    };
    tour.routes().map(flight).collect()
}

/// From each arrival to the next departure: any wait for a window, and the service.
fn holds(legs: &[Leg], rulebook: &Rulebook) -> Option<Vec<f64>> {
    let (unit, times) = (seconds_in_a_unit(rulebook)?, rulebook.timetable(legs)?);
    let stays = times
        .array_windows()
        .map(|[before, after]| after.depart - before.arrive);
    Some(
        stays
            .map(|ticks| (rulebook.number(ticks) * unit * 10.0).round() / 10.0)
            .collect(),
    )
}

fn seconds_in_a_unit(rulebook: &Rulebook) -> Option<f64> {
    let clock = rulebook.clock.as_ref()?;
    match (clock.milliseconds, clock.unit.as_str()) {
        (Some(milliseconds), _) => Some(milliseconds as f64 / 1000.0),
        (None, "h") => Some(3600.0),
        (None, "min") => Some(60.0),
        (None, "s") => Some(1.0),
        _ => None,
    }
}

/// Where a mission may fall short of the rules that its tour met. `first` is the first objective.
pub fn rule_warnings(mission: &Mission, rulebook: &Rulebook, first: &Measure) -> Vec<String> {
    let mut warnings = Vec::new();
    if let Some(range) = rulebook.rules.range.map(|range| first.value(range))
        && mission.exposure.is_some()
        && mission.kilometres > range
    {
        warnings.push(format!(
            "A flight is {:.3} km long as written, which is beyond the range of {range} km.",
            mission.kilometres
        ));
    }
    if rulebook.clock.is_some() {
        warnings.push(match seconds_in_a_unit(rulebook) {
            Some(_) => "The mission sets no speed, so it keeps the timetable only if flown at the planned one.".into(),
            None => "The rules' times are not in hours, minutes or seconds, so the mission does not wait at its sites; give the scenario a `speed`.".into(),
        });
    }
    warnings
}
