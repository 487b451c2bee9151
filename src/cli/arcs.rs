//! `paretour arcs`: every efficient arc, as CSV that reads back as a scenario.

use clap::Args;

use super::failure::Failure;
use super::options::Clock;
use super::output::print_csv;
use super::progress;
use super::task::Task;
use crate::export::cell;
use crate::routing::{ArcSearch, Options};

#[derive(Args)]
#[command(
    mut_arg("files", |files| files.required(true)),
    after_help = "Example:\n  paretour arcs thesis-grid > arcs.csv && paretour front arcs.csv"
)]
pub struct Arcs {
    #[command(flatten)]
    task: Task,
}

impl Arcs {
    pub fn run(&self, clock: Clock) -> Result<(), Failure> {
        let (scenario, settings) = self.task.load(clock)?;
        let [first, second] = &scenario.measures;
        let header = ["from", "to", &first.name, &second.name].map(cell).to_vec();
        let every_arc = Options {
            arcs: ArcSearch::AllFirst,
            ..self.task.solving()
        };
        let problem = match progress::prepare(&scenario, every_arc, &clock.control()) {
            Err(Failure::OutOfTime) => return print_csv([header]).and(Err(Failure::OutOfTime)),
            prepared => prepared?,
        };
        let no_arcs = || {
            Failure::Input(
                "an integer program has no arcs: `paretour front` lists its solutions".into(),
            )
        };
        let arcs = problem.arcs().ok_or_else(no_arcs)?;
        let rows = arcs
            .filter(|(_, _, cost)| cost.covers(settings.limits.max()))
            .map(|(from, to, cost)| {
                vec![
                    cell(from),
                    cell(to),
                    first.exact(cost.z1),
                    second.exact(cost.z2),
                ]
            });
        print_csv([header].into_iter().chain(rows))
    }
}
