//! Scenarios from their text to their tours.

mod brute_force;
mod directions;
mod documented;
mod faults;
#[cfg(feature = "maps")]
mod gdal;
#[cfg(feature = "maps")]
mod geotiffs;
mod grids;
mod hills;
#[cfg(feature = "maps")]
mod maps;
mod matrices;
mod mutations;
mod networks;
mod rasters;
mod roads;
mod rules;
mod sources;
mod tables;
mod tsplib;
mod workbooks;

use super::*;
use crate::model::{Choice, InputError};
use crate::objective::{Control, Oracle, Point};
use crate::routing::{Options, Problem};
use crate::samples::{SAMPLES, load_among, source};

/// Loads the first of `files`, which may refer to the others or to the samples.
fn load(files: &[(&str, &str)]) -> Result<Scenario, InputError> {
    load_as(&source(&[files[0].0]), files)
}

fn load_as(source: &Source, files: &[(&str, &str)]) -> Result<Scenario, InputError> {
    let files: Vec<_> = files.iter().map(|f| (f.0, f.1.as_bytes())).collect();
    load_among(source, &files)
}

fn sample(name: &str) -> &'static str {
    SAMPLES.iter().find(|one| one.0 == name).unwrap().1
}

fn prepared(scenario: &Scenario) -> Problem {
    (scenario.prepare(Options::default(), &Control::default())).unwrap()
}

/// Each arc as `from to first second`.
fn arcs(scenario: &Scenario) -> Vec<String> {
    let [first, second] = &scenario.measures;
    let row = |(from, to, cost): (&str, &str, Point)| {
        format!(
            "{from} {to} {} {}",
            first.exact(cost.z1),
            second.exact(cost.z2)
        )
    };
    prepared(scenario).arcs().unwrap().map(row).collect()
}

/// Every efficient solution, rechecked.
fn front(problem: &Problem) -> Vec<Choice> {
    let listing = problem.front(Point::MAX, &Control::default());
    assert_eq!(listing.stopped, None);
    let choices: Vec<_> = listing.found.iter().map(|f| problem.describe(f)).collect();
    for choice in &choices {
        assert_eq!(problem.recheck(choice), Ok(()));
    }
    choices
}

#[track_caller]
fn assert_refused(outcome: Result<Scenario, InputError>, expected: &str) {
    let message = outcome.err().map(|error| error.to_string());
    let says_so = message.as_ref().is_some_and(|m| m.contains(expected));
    assert!(says_so, "expected {expected:?}, got {message:?}");
}

#[track_caller]
fn assert_noted(scenario: &Scenario, expected: &str) {
    let notes = scenario.notes.join("\n");
    assert!(
        notes.contains(expected),
        "expected {expected:?} in {notes:?}"
    );
}
