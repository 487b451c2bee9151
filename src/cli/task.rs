//! The scenario named on the command line, with the options that bear on it.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::failure::Failure;
use super::options::{ADVANCED, Clock, Solving};
use super::output::warn;
use super::progress::watching;
use crate::input::{Overrides, Scenario, Source, read_limit};
use crate::model::normalised;
use crate::objective::{Measure, Sense};
use crate::preference::{Limits, Procedure, Settings, Strategy};
use crate::routing;
use crate::terrain::plane::Legs;

/// A scenario, and how it is to be solved and asked about.
#[derive(Args)]
pub struct Task {
    /// A .toml file, a bundled scenario's name, a table of arcs (.csv, .xlsx, .ods), two matrices, a
    /// .mop program or two TSPLIB files
    #[arg(value_name = "SCENARIO", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// A hard limit on a minimised objective
    #[arg(long, value_name = "NAME=VALUE", value_parser = named_value)]
    at_most: Vec<(String, String)>,
    /// A hard limit on a maximised objective
    #[arg(long, value_name = "NAME=VALUE", value_parser = named_value)]
    at_least: Vec<(String, String)>,
    /// The site to start from [default: the scenario's, or the first]
    #[arg(long, value_name = "SITE")]
    start: Option<String>,
    /// The site to end at [default: the scenario's, or the start]
    #[arg(long, value_name = "SITE")]
    end: Option<String>,
    /// Arcs and links lead one way only
    #[arg(long, conflicts_with = "undirected")]
    directed: bool,
    /// Arcs and links lead both ways
    #[arg(long)]
    undirected: bool,
    /// The two cost columns of the table [default: the scenario's, or the first two of numbers]
    #[arg(long, value_name = "NAME,NAME", value_parser = two_names)]
    costs: Option<[String; 2]>,
    /// The sheet of a workbook; give it twice for two matrices [default: the first with data]
    #[arg(long, value_name = "NAME")]
    sheet: Vec<String>,
    /// The share of each objective's range that is too small to ask about; 0 asks for the exact
    /// best [default: 0.005]
    #[arg(long, value_name = "SHARE", allow_negative_numbers = true)]
    tolerance: Option<f64>,

    /// How the questions are chosen [default: the scenario's, or bisect]
    #[arg(long, help_heading = ADVANCED)]
    strategy: Option<Strategy>,
    /// For the intervals strategy: how many in each round [default: 10]
    #[arg(long, value_name = "K", help_heading = ADVANCED)]
    intervals: Option<u32>,
    /// For the adjacent strategy: the preference is known to be linear, so keep to the hull
    #[arg(long, help_heading = ADVANCED)]
    linear: bool,
    /// For the adjacent strategy: how a triangle is searched
    #[arg(long, default_value = "1", help_heading = ADVANCED)]
    procedure: Procedure,
    /// On a plane: how the routes between sites are found
    #[arg(long, default_value = "free", help_heading = ADVANCED)]
    legs: Legs,
    #[command(flatten)]
    solving: Solving,
}

impl Task {
    /// Reads the scenario and tells the person what was noticed in it.
    pub fn load(&self, clock: Clock) -> Result<(Scenario, Settings), Failure> {
        let (scenario, settings) = self.read(clock)?;
        scenario.warnings().iter().for_each(warn);
        Ok((scenario, settings))
    }

    pub fn read(&self, clock: Clock) -> Result<(Scenario, Settings), Failure> {
        let overrides = Overrides {
            directed: (self.directed || self.undirected).then_some(self.directed),
            start: self.start.clone(),
            end: self.end.clone(),
            costs: self.costs.clone(),
            sheets: self.sheet.clone(),
        };
        let source = Source::from_arguments(&self.files)?.with(overrides);
        let control = clock.control();
        let scenario = watching("Reading", &control, || {
            Scenario::load_until(&source, &control)
        })?;
        let settings = self.settings(&scenario).map_err(Failure::Input)?;
        Ok((scenario, settings))
    }

    /// The options first, then what the scenario says, then the defaults.
    pub fn settings(&self, scenario: &Scenario) -> Result<Settings, String> {
        let usual = scenario.settings();
        let implied = self.linear.then_some(Strategy::Adjacent);
        let implied = implied.or(self.intervals.map(|_| Strategy::Intervals));
        let settings = Settings {
            strategy: self.strategy.or(implied).unwrap_or(usual.strategy),
            tolerance: self.tolerance.unwrap_or(usual.tolerance),
            intervals: self.intervals.unwrap_or(usual.intervals),
            linear: self.linear,
            procedure: self.procedure,
            limits: self.limits(&scenario.measures)?,
        };
        settings.validate()?;
        Ok(settings)
    }

    pub fn solving(&self) -> routing::Options {
        routing::Options {
            legs: self.legs,
            ..self.solving.options()
        }
    }

    /// Of several limits on one objective, the tightest holds.
    fn limits(&self, measures: &[Measure; 2]) -> Result<Limits, String> {
        let mut limits = [None; 2];
        for (given, sense) in [
            (&self.at_most, Sense::Minimise),
            (&self.at_least, Sense::Maximise),
        ] {
            for (name, value) in given {
                let fault = |reason| format!("{} {name}={value}: {reason}", flag(sense));
                let objective = objective_named(name, sense, measures).map_err(fault)?;
                let limit = read_limit(&measures[objective], value).map_err(fault)?;
                limits[objective] = Some(limit.min(limits[objective].unwrap_or(limit)));
            }
        }
        Ok(limits.into())
    }
}

fn flag(sense: Sense) -> &'static str {
    match sense {
        Sense::Minimise => "--at-most",
        Sense::Maximise => "--at-least",
    }
}

fn objective_named(name: &str, sense: Sense, measures: &[Measure; 2]) -> Result<usize, String> {
    let names = measures.each_ref().map(|measure| measure.name.as_str());
    let exactly = names.iter().position(|&own| own == name);
    let loosely = names
        .iter()
        .position(|own| normalised(own).to_lowercase() == normalised(name).to_lowercase());
    let unknown = || {
        format!(
            "the objectives are called \"{}\" and \"{}\"",
            names[0], names[1]
        )
    };
    let objective = exactly.or(loosely).ok_or_else(unknown)?;
    match measures[objective].sense {
        own if own == sense => Ok(objective),
        Sense::Minimise => Err(format!("{name} is minimised, so limit it with --at-most")),
        Sense::Maximise => Err(format!("{name} is maximised, so limit it with --at-least")),
    }
}

/// A comma inside brackets or quotation marks is part of a name.
fn two_names(text: &str) -> Result<[String; 2], &'static str> {
    let is_whole = |name: &str| {
        let count = |marks: &[char]| name.matches(marks).count();
        count(&['(', '[']) == count(&[')', ']']) && count(&['"']) % 2 == 0
    };
    let commas = text.match_indices(',').map(|(at, _)| at);
    let splits = commas.map(|at| [&text[..at], &text[at + 1..]]);
    let splits: Vec<_> = splits.filter(|[first, _]| is_whole(first)).collect();
    match splits[..] {
        [names] if names.iter().all(|name| !name.trim().is_empty()) => {
            Ok(names.map(|name| name.trim().trim_matches('"').to_owned()))
        }
        _ => {
            Err("expected two headings, such as minutes,risk; put \" round one that holds a comma")
        }
    }
}

fn named_value(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text
        .rsplit_once('=')
        .ok_or("expected NAME=VALUE, such as distance=120")?;
    Ok((name.trim().into(), value.trim().into()))
}
