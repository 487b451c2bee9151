//! An objective's name, in each of the lengths that there is room for, and what it measures.

use super::terms::{Term, capitalised};
use crate::objective::{Measure, Sense};
use crate::session::Record;

/// "distance", or "profit (max)".
pub fn short_name(measure: &Measure) -> String {
    match measure.sense {
        Sense::Minimise => measure.name.clone(),
        Sense::Maximise => format!("{} (max)", measure.name),
    }
}

/// "distance (km)", or "profit (EUR, maximised)".
pub fn measure_heading(measure: &Measure) -> String {
    let Measure { name, unit, .. } = measure;
    match measure.sense {
        Sense::Minimise => name_and_unit(measure),
        Sense::Maximise if unit.is_empty() => format!("{name} (maximised)"),
        Sense::Maximise => format!("{name} ({unit}, maximised)"),
    }
}

/// "distance (km)", or "← more profit (EUR)" on an axis whose better end `arrow` points to.
pub fn axis_title(measure: &Measure, arrow: char) -> String {
    match measure.sense {
        Sense::Minimise => name_and_unit(measure),
        Sense::Maximise => format!("{arrow} more {}", name_and_unit(measure)),
    }
}

fn name_and_unit(Measure { name, unit, .. }: &Measure) -> String {
    if unit.is_empty() {
        name.clone()
    } else {
        format!("{name} ({unit})")
    }
}

/// "shortest" or "least exposure", for the end of the frontier that is best in this objective.
pub fn end_label(measures: &[Measure; 2], objective: usize) -> String {
    Term::of(&measures[objective]).best()
}

/// What the second objective measures, where the map tells.
pub fn what_it_measures(record: &Record) -> Option<String> {
    let map = record.backdrop.as_deref()?;
    let [length, exposure] = record.measures.each_ref().map(Term::of);
    let name = capitalised(exposure.name);
    let stretch = match length.unit {
        "" => "one unit of length".into(),
        _ => length.with_unit("1"),
    };
    let one = exposure.with_unit("1");
    let has_radars = !map.radars.is_empty();
    let within = if map.landscape.hills.is_some() {
        "range and sight"
    } else {
        "range"
    };
    Some(match (has_radars, map.shading.is_some()) {
        (false, false) if !map.roads.is_empty() => {
            let figure = match exposure.unit {
                "" => "its own figure".into(),
                unit => format!("its own number of {unit}"),
            };
            format!(
                "{name} adds up along the route: each road has {figure}, counted every time that \
                 the road is taken."
            )
        }
        _ if !map.roads.is_empty() => format!(
            "{name} means the length of each stretch of road times the level on the map there, \
             added up."
        ),
        (true, false) => format!(
            "{name} means travel within {within} of a source, weighted by how near: {stretch} right \
             beside one counts as {one}, and less further off."
        ),
        (true, true) => format!(
            "{name} means each stretch of the route times the level on the map there, added up. \
             Being within {within} of a source raises that level by up to 1."
        ),
        (false, true) => format!(
            "{name} means each stretch of the route times the level on the map there, added up."
        ),
        (false, false) => return None,
    })
}

/// "distance (km), less is better"
pub fn axis_hint(measure: &Measure) -> String {
    let better = match measure.sense {
        Sense::Minimise => Term::of(measure).less(),
        Sense::Maximise => "more",
    };
    format!("{}, {better} is better", name_and_unit(measure))
}

/// "exposure (homes) per min": how fast the second objective builds up.
pub fn rate_heading([first, second]: &[Measure; 2]) -> String {
    format!(
        "{} for {}",
        name_and_unit(second),
        Term::of(first).every("1")
    )
}
