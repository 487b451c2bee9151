//! `paretour front`: every efficient tour.

use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use super::failure::Failure;
use super::options::Clock;
use super::output::{print_csv, warn};
use super::task::Task;
use super::{json, progress};
use crate::export::{Destination, FrontPlot, cell};
use crate::input::Scenario;
use crate::model::Choice;
use crate::objective::{Control, Sense, SolveError, lower_hull, on_hull};
use crate::preference::{Limits, Unmet};
use crate::present::{conditions, front_headline, unmet_in_words};
use crate::routing::{Coverage, FrontTours};

#[derive(Args)]
#[command(
    mut_arg("files", |files| files.required(true)),
    after_help = "Examples:
  paretour front thesis-grid
  paretour front a.tsp b.tsp --supported --json
  paretour front radar-field --at-most exposure=10 --plot front.svg"
)]
pub struct Front {
    /// Print only the corners of the hull
    #[arg(long)]
    supported: bool,
    /// Print JSON, with each tour's legs and paths, in place of CSV
    #[arg(long)]
    json: bool,
    /// Also draw the front in this .svg or .png file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Overwrite that file if it exists
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    task: Task,
}

#[derive(Default, Serialize)]
struct Document<'a> {
    proven: bool,
    sampled: bool,
    tours: Vec<json::Tour<'a>>,
}

impl Front {
    pub fn run(&self, clock: Clock) -> Result<(), Failure> {
        let overwrite = self.force;
        let plot = self
            .plot
            .as_deref()
            .map(|path| Destination { path, overwrite });
        plot.map(FrontPlot::check).transpose()?;
        let (scenario, settings) = match self.task.load(clock) {
            Err(Failure::Unread) if self.json => {
                return json::print(&Document::default()).and(Err(Failure::Unread));
            }
            read => read?,
        };
        let tours = match self.search(&scenario, settings.limits, &clock.control()) {
            Err(Failure::OutOfTime) => FrontTours {
                found: Vec::new(),
                stopped: Some(SolveError::TimeLimit),
            },
            searched => searched?,
        };

        // Neither a closed pipe nor a full disk may cost the other result.
        let printed = if self.json {
            print_json(&scenario, &tours)
        } else {
            print_table(&scenario, &tours)
        };
        if let Some(plot) = plot {
            self.draw(&scenario, settings.limits, &tours, plot)?;
        }
        printed?;

        Ok(tours.stopped.map_or(Ok(()), Err)?)
    }

    fn coverage(&self) -> Coverage {
        if self.supported {
            Coverage::HullCorners
        } else {
            Coverage::Whole
        }
    }

    fn search(
        &self,
        scenario: &Scenario,
        limits: Limits,
        control: &Control,
    ) -> Result<FrontTours, Failure> {
        let problem = progress::prepare(scenario, self.task.solving(), control)?;
        let search = || problem.front_tours(self.coverage(), limits.max(), control);
        let tours = progress::watching("Finding the front", control, search)?;
        if tours.is_complete() && tours.found.is_empty() {
            return Err(match Unmet::find(&problem, limits, control)? {
                Some(unmet) => Failure::Input(unmet_in_words(&scenario.measures, &unmet)),
                None => problem.no_tour().into(),
            });
        }
        Ok(tours)
    }

    fn draw(
        &self,
        scenario: &Scenario,
        limits: Limits,
        tours: &FrontTours,
        to: Destination,
    ) -> Result<(), Failure> {
        if tours.found.is_empty() {
            warn("nothing was found in time, so no picture was drawn");
            return Ok(());
        }
        let headline = front_headline(tours, self.coverage(), scenario.resolution);
        let notes = conditions(&scenario.measures, limits, scenario.resolution);
        let plot = FrontPlot {
            name: &scenario.name,
            headline: &headline,
            note: &notes.join(" "),
            measures: &scenario.measures,
            backdrop: scenario.backdrop.as_ref(),
            tours: &tours.found,
        };
        plot.write(to)?.iter().for_each(warn);
        Ok(())
    }
}

/// Rising in the first value as the person sees it.
fn in_reading_order<'a>(scenario: &Scenario, tours: &'a FrontTours) -> Vec<&'a Choice> {
    let mut rows: Vec<_> = tours.found.iter().collect();
    if scenario.measures[0].sense == Sense::Maximise {
        rows.reverse();
    }
    rows
}

fn print_json(scenario: &Scenario, tours: &FrontTours) -> Result<(), Failure> {
    let sampled = scenario.resolution.is_some();
    let rows = in_reading_order(scenario, tours).into_iter();
    let rulebook = scenario.rulebook().map(|rulebook| &**rulebook);
    json::print(&Document {
        proven: tours.is_complete() && !sampled,
        sampled,
        tours: rows
            .map(|tour| {
                json::Tour::new(
                    tour,
                    &scenario.measures,
                    scenario.backdrop.as_ref(),
                    rulebook,
                )
            })
            .collect(),
    })
}

fn print_table(scenario: &Scenario, tours: &FrontTours) -> Result<(), Failure> {
    let [first, second] = &scenario.measures;
    let hull = lower_hull(tours.found.iter().map(|tour| tour.values));
    let header = [&first.name, &second.name, "supported", "order", "proven"].map(cell);
    let rows = in_reading_order(scenario, tours).into_iter().map(|tour| {
        [
            first.exact(tour.values.z1),
            second.exact(tour.values.z2),
            on_hull(&hull, tour.values).to_string(),
            cell(&tour.in_a_line()),
            tours.is_complete().to_string(),
        ]
    });
    // A list that was cut short says so in a column of its own, which stays with it in a file.
    let columns = if tours.is_complete() { 4 } else { 5 };
    print_csv(
        [header]
            .into_iter()
            .chain(rows)
            .map(|row| row[..columns].to_vec()),
    )
}
