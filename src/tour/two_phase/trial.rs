//! A weighted search that gives up at a budget of work.

use super::{TwoPhase, lock};
use crate::objective::{Control, Point, SolveError, Weights};
use crate::tour::archive::Archive;
use crate::tour::branch_and_cut::{Search, Thresholds};

/// How a trial ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trial {
    /// With the values of the best tour, if there is any tour.
    Solved(Option<Point>),
    OverBudget,
}

impl TwoPhase {
    /// Searches for the best tour under `weights` in at most `most_nodes` branches, and keeps it.
    ///
    /// It starts from nothing and runs on one thread, so it ends the same way in every run.
    pub fn trial(
        &self,
        weights: Weights,
        most_nodes: u64,
        control: &Control,
    ) -> Result<Trial, SolveError> {
        let found = Archive::default();
        let on_one_thread = Thresholds {
            nodes_between_shares: u64::MAX,
            ..self.thresholds
        };
        let search = Search::new(on_one_thread, control).giving_up_after(most_nodes);
        let best = self.run("trial", weights, search, |search| {
            search.cheapest(&self.graph, &found, weights)
        });
        match best {
            Ok(best) => {
                self.archive.copy_from(&found, best);
                best.inspect(|&point| lock(&self.hull).record(weights, point));
                Ok(Trial::Solved(best))
            }
            Err(SolveError::SizeLimit(_)) => Ok(Trial::OverBudget),
            Err(stopped) => Err(stopped),
        }
    }
}
