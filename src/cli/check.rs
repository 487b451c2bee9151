//! `paretour check`: what was read, before anything is solved.

use clap::Args;

use super::failure::Failure;
use super::options::Clock;
use super::output::print_lines;
use super::task::Task;
use crate::input::Scenario;
use crate::preference::Settings;
use crate::present::limits_in_words;
use crate::tui::{Look, map_lines};

/// The most columns and rows that the map takes.
const MAP_SIZE: (u16, u16) = (76, 20);

#[derive(Args)]
#[command(
    mut_arg("files", |files| files.required(true)),
    after_help = "Example:\n  paretour check village-survey"
)]
pub struct Check {
    #[command(flatten)]
    task: Task,
}

impl Check {
    pub fn run(&self, clock: Clock, look: Look) -> Result<(), Failure> {
        let (scenario, settings) = self.task.read(clock)?;
        describe(&scenario, &settings, look)
    }
}

pub fn describe(scenario: &Scenario, settings: &Settings, look: Look) -> Result<(), Failure> {
    let limits = settings.limits;
    let mut facts = scenario.summary.clone();
    facts.extend(limits_in_words(&scenario.measures, limits).map(|words| ("Limits", words)));
    let width = facts
        .iter()
        .map(|(topic, _)| topic.len())
        .max()
        .unwrap_or(0);

    let facts = facts
        .iter()
        .map(|(topic, fact)| format!("  {topic:<width$}  {fact}"));
    let warnings = scenario
        .warnings()
        .into_iter()
        .map(|note| format!("warning: {note}"));
    let map = scenario.backdrop.iter();
    let map = map.flat_map(|backdrop| map_lines(backdrop, MAP_SIZE.0, MAP_SIZE.1, look.ascii));
    let mut parts: Vec<Vec<String>> = vec![
        [scenario.name.clone()].into_iter().chain(facts).collect(),
        warnings.collect(),
        map.collect(),
    ];
    parts.retain(|part| !part.is_empty());
    print_lines(parts.join(&String::new()))
}
