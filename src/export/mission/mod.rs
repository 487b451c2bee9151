//! A tour as missions for a ground station, made from the scenario's data files read again.

mod flights;
mod mavlink;
mod plan;
mod waypoints;
mod words;

use std::path::{Path, PathBuf};

use super::error::ExportError;
use super::file::{Destination, extension};
use super::written::Written;
use crate::input::{Definition, Scenario};
use crate::mission::{Mission, Refusal, Request};
use crate::model::{Choice, Fault, InputError};
use crate::objective::Control;
use crate::session::Record;
use flights::{Flight, flights, rule_warnings};

/// Writes a `.plan` or `.waypoints` file for each flight, or none if any cannot be made.
pub fn write(
    record: &Record,
    tour: &Choice,
    destination: Destination,
    request: Request,
    control: &Control,
) -> Result<Written, ExportError> {
    let projection = record.backdrop.as_ref().and_then(|map| map.projection);
    let projection = projection.ok_or(Refusal::NotOnEarth)?;
    let flights = flights(tour, record.rulebook.as_deref());
    let files = numbered(destination.path, flights.len());
    let to = |path| Destination {
        path,
        ..destination
    };
    files.iter().try_for_each(|path| to(path).check())?;

    let scenario = Scenario::load_until(record.source(), control).map_err(unread)?;
    let (Definition::Job(job), Some(map)) = (&scenario.definition, &scenario.backdrop) else {
        return Err(Refusal::NotOnEarth.into());
    };
    let is_same_map = map.projection.is_some_and(|own| {
        own.kind == projection.kind && own.to_map(projection.centre).length() < 1e-5
    });
    if !is_same_map {
        return Err(Refusal::Disjointed.into());
    }

    let is_plan = extension(destination.path) == "plan";
    let (mut written, mut texts) = (Written::default(), Vec::new());
    for (Flight { legs, holds }, path) in flights.iter().zip(&files) {
        let mission = Mission::of(job, map, legs, holds, request, control)?;
        texts.push(if is_plan {
            plan::write(&mission)
        } else {
            waypoints::write(&mission)
        });
        if files.len() > 1 {
            written.notes.push(format!("{}:", path.display()));
        }
        written.notes.push(words::outline(&mission, is_plan));
        written
            .notes
            .push(words::change(&mission, legs, &record.measures));
        let of_rules = record
            .rulebook
            .iter()
            .flat_map(|it| rule_warnings(&mission, it, &record.measures[0]));
        for warning in words::warnings(&mission, map, is_plan)
            .into_iter()
            .chain(of_rules)
        {
            if !written.warnings.contains(&warning) {
                written.warnings.push(warning);
            }
        }
    }
    written.notes.push(words::CHECK_BEFORE_FLIGHT.into());
    for (text, path) in texts.iter().zip(&files) {
        to(path).write(text.as_bytes())?;
    }
    Ok(Written { files, ..written })
}

/// `name.plan` for one flight, and `name-1.plan`, `name-2.plan`… for several.
fn numbered(path: &Path, flights: usize) -> Vec<PathBuf> {
    if flights == 1 {
        return vec![path.into()];
    }
    let with_number = |number| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}."));
        name.push(path.extension().unwrap_or_default());
        path.with_file_name(name)
    };
    (1..=flights).map(with_number).collect()
}

fn unread(error: InputError) -> ExportError {
    match error.fault {
        Fault::Stopped => ExportError::Stopped,
        _ => ExportError::Refused(format!(
            "a mission needs the scenario's data files as they were. {error}"
        )),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn files_are_numbered_only_for_several_flights() {
        let path = Path::new("out/day.2.plan");
        assert_eq!(numbered(path, 1), [path]);
        let both = ["out/day.2-1.plan", "out/day.2-2.plan"];
        assert_eq!(numbered(path, 2), both.map(Path::new));
    }
}
