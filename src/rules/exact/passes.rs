//! Runs wider and wider passes, until one drops nothing or the budget is spent.

use std::collections::HashMap;

use super::fleet::{Fleet, MOST_SHARED_STOPS, Shares};
use super::goal::Goal;
use super::labels::Labelling;
use super::pattern::Pattern;
use super::search::Search;
use super::states::States;
use super::steps::Set;
use crate::objective::SolveError;
use crate::rules::task::Task;
use crate::rules::work::{Stop, Work};

const FIRST_WIDTH: usize = 16;
const WIDENING: usize = 8;
const ROUNDED_WIDENING: usize = 16;
/// From this width on, a pass is worth a [`Pattern`], with so many entries for each of its width.
const PATTERN_WIDTH: usize = 1024;
const PATTERN_ENTRIES: usize = 500;
const MOST_PATTERN_ENTRIES: usize = 16_000_000;

/// How far a search came.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress {
    /// The goal holds all that it wants.
    Proven,
    /// The budget ran out. No tour that was missed has a lower value under the goal's slant.
    AtLeast(f64),
}

/// Whether a task is small enough to be searched at all.
pub fn is_within_reach(task: &Task) -> bool {
    match task.vehicles {
        1 => task.stops() <= Set::BITS as usize,
        _ => task.stops() <= MOST_SHARED_STOPS,
    }
}

/// Puts in `goal` the tours that it wants, or as many as `work` allows.
pub fn search(task: &Task, goal: &mut Goal, work: &mut Work) -> Result<Progress, SolveError> {
    if task.has_impossible_tie || goal.is_met() {
        return Ok(Progress::Proven);
    }
    let mut lower_bound = 0.0;
    if is_within_reach(task) {
        match Search::new(task, goal, work).and_then(|it| it.run(goal, &mut lower_bound, work)) {
            Ok(()) => return Ok(Progress::Proven),
            Err(Stop::Error(error)) => return Err(error),
            Err(Stop::BudgetSpent) => {}
        }
    }
    Ok(Progress::AtLeast(lower_bound))
}

impl Search<'_> {
    fn run(mut self, goal: &mut Goal, lower_bound: &mut f64, work: &mut Work) -> Result<(), Stop> {
        let margin = self.prices.margin;
        let mut raise = |bound: f64| *lower_bound = lower_bound.max(bound - margin);
        raise(self.tree.as_ref().map_or(0.0, |tree| tree.whole));
        let mut width = FIRST_WIDTH;
        loop {
            if let Some(tree) = self.tree.as_ref().filter(|_| width >= PATTERN_WIDTH) {
                let entries = width
                    .saturating_mul(PATTERN_ENTRIES)
                    .min(MOST_PATTERN_ENTRIES);
                self.pattern = Some(Pattern::new(&self.steps, &tree.costs, entries, work)?);
            }
            // Without a bound on the rest of a tour, no state is more promising than another.
            let state_width = self.tree.as_ref().map_or(usize::MAX, |_| width);
            let states = States::new(&self, goal, state_width, work)?;
            let mut shares = Shares::new(&self, &states);
            loop {
                // Once for each leg, and once for each route that is added to others.
                let [grain, allowed] =
                    goal.grain(width, self.task.stops() + 2 * self.task.vehicles);
                let labelling = Labelling {
                    search: &self,
                    states: &states,
                    // Rounding already limits the labels of each state.
                    width: if grain > 1 {
                        width.saturating_mul(ROUNDED_WIDENING)
                    } else {
                        width
                    },
                    grain,
                    least_dropped: f64::INFINITY,
                };
                let mut fleet = Fleet {
                    labelling,
                    shares: &mut shares,
                    routes: HashMap::new(),
                };
                fleet.search(goal, work)?;
                let mut missed = states.dropped.min(fleet.labelling.least_dropped);
                if grain > allowed && !goal.is_met() {
                    // So coarse a pass only finds tours, and bounds nothing.
                    missed = f64::NEG_INFINITY;
                }
                log::trace!(
                    "width {width}: {missed} of {}, work {}",
                    goal.limit,
                    work.spent()
                );
                if missed > goal.limit + margin {
                    return Ok(());
                }
                raise(missed);
                width = width.saturating_mul(WIDENING);
                if states.dropped <= goal.limit + margin {
                    break;
                }
            }
        }
    }
}
