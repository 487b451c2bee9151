//! The exact search under rules: dynamic programming with bounds.
//!
//! A forward pass finds the [`states`] that a route can be in, a backward pass chooses the arcs by
//! [`labels`], and [`fleet`] joins routes into tours. Narrow passes come first, as in a beam
//! search. The tours that they find bound the wider ones, and a pass that drops nothing is a proof.

mod fleet;
mod goal;
mod labels;
mod pattern;
mod prices;
mod sieve;
mod states;
mod steps;
mod tree_bound;

use std::collections::HashMap;

use fleet::{Fleet, MOST_SHARED_STOPS, Shares};
pub use goal::{Goal, Wanted, open_corners};
use labels::Labelling;
use pattern::Pattern;
use prices::Prices;
use states::States;
use steps::{Set, Steps, members};
use tree_bound::TreeBound;

use super::task::Task;
use super::work::{Stop, Work};
use crate::objective::SolveError;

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

/// What every pass of one search reads.
pub struct Search<'a> {
    task: &'a Task,
    steps: Steps<'a>,
    prices: Prices<'a>,
    /// Absent with several vehicles, where any set of stops may be a route's.
    tree: Option<TreeBound>,
    pattern: Option<Pattern>,
}

impl<'a> Search<'a> {
    fn new(task: &'a Task, goal: &Goal, work: &mut Work) -> Result<Self, Stop> {
        let (steps, prices) = (Steps::new(task), Prices::new(task, goal));
        work.spend(task.size().pow(2) * (task.size() + 10 * prices.lines()))?;
        let tree = if task.vehicles == 1 && task.stops() > 0 {
            Some(TreeBound::new(task, &steps, &prices, work)?)
        } else {
            None
        };
        Ok(Self {
            task,
            steps,
            prices,
            tree,
            pattern: None,
        })
    }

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

    /// The part of a bound that depends only on the stops that are left.
    fn rest(&self, visited: Set) -> f64 {
        let left = self.steps.all & !visited;
        self.tree.as_ref().map_or(0.0, |tree| tree.rest(left))
    }

    fn rest_work(&self, visited: Set) -> usize {
        let left = (self.steps.all & !visited).count_ones() as usize;
        self.tree.as_ref().map_or(0, |_| 100 + left * (left + 10))
    }

    /// A bound on any tour that reaches a state with these `lines`, and takes `leg` next.
    fn bound(&self, lines: &[f64], [last, next]: [usize; 2], rest: f64) -> f64 {
        let so_far = lines[0];
        let Some(tree) = &self.tree else {
            return so_far;
        };
        so_far.max(lines[tree.line] + tree.first_leg(last, next) + rest)
    }

    /// For the states of one set, a bound on any tour through one, given its lines and last stop.
    fn ordered_bound(&self, visited: Set) -> impl Fn(&[f64], usize) -> f64 {
        let left = self.steps.all & !visited;
        let rest = self.pattern.as_ref().map(|it| it.rest(visited, left));
        move |lines, last| match (&self.tree, &rest) {
            (Some(tree), Some(rest)) => lines[tree.line] + rest(last) - tree.allowance,
            _ => lines[0],
        }
    }

    /// As [`Self::bound`], whichever leg comes next.
    fn least_bound(&self, lines: &[f64], visited: Set, last: usize, rest: f64) -> f64 {
        let left = self.steps.all & !visited;
        let bound = |next: usize| self.bound(lines, [last, next], rest);
        if left == 0 || self.tree.is_none() {
            return bound(self.task.end());
        }
        let allowed = members(left).filter(|&next| self.steps.may_add(visited, next));
        allowed.map(bound).fold(f64::INFINITY, f64::min)
    }
}
