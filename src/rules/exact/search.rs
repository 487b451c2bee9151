//! What every pass of one search reads: the steps that are allowed, and the bounds.

use super::goal::Goal;
use super::pattern::Pattern;
use super::prices::Prices;
use super::steps::{Set, Steps, members};
use super::tree_bound::TreeBound;
use crate::rules::task::Task;
use crate::rules::work::{Stop, Work};

pub struct Search<'a> {
    pub task: &'a Task,
    pub steps: Steps<'a>,
    pub prices: Prices<'a>,
    /// Absent with several vehicles, where any set of stops may be a route's.
    pub tree: Option<TreeBound>,
    pub pattern: Option<Pattern>,
}

impl<'a> Search<'a> {
    pub fn new(task: &'a Task, goal: &Goal, work: &mut Work) -> Result<Self, Stop> {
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

    /// The part of a bound that depends only on the stops that are left.
    pub fn rest(&self, visited: Set) -> f64 {
        let left = self.steps.all & !visited;
        self.tree.as_ref().map_or(0.0, |tree| tree.rest(left))
    }

    pub fn rest_work(&self, visited: Set) -> usize {
        let left = (self.steps.all & !visited).count_ones() as usize;
        self.tree.as_ref().map_or(0, |_| 100 + left * (left + 10))
    }

    /// A bound on any tour that reaches a state with these `lines`, and takes `leg` next.
    pub fn bound(&self, lines: &[f64], [last, next]: [usize; 2], rest: f64) -> f64 {
        let so_far = lines[0];
        let Some(tree) = &self.tree else {
            return so_far;
        };
        so_far.max(lines[tree.line] + tree.first_leg(last, next) + rest)
    }

    /// For the states of one set, a bound on any tour through one, given its lines and last stop.
    pub fn ordered_bound(&self, visited: Set) -> impl Fn(&[f64], usize) -> f64 {
        let left = self.steps.all & !visited;
        let rest = self.pattern.as_ref().map(|it| it.rest(visited, left));
        move |lines, last| match (&self.tree, &rest) {
            (Some(tree), Some(rest)) => lines[tree.line] + rest(last) - tree.allowance,
            _ => lines[0],
        }
    }

    /// As [`Self::bound`], whichever leg comes next.
    pub fn least_bound(&self, lines: &[f64], visited: Set, last: usize, rest: f64) -> f64 {
        let left = self.steps.all & !visited;
        let bound = |next: usize| self.bound(lines, [last, next], rest);
        if left == 0 || self.tree.is_none() {
            return bound(self.task.end());
        }
        let allowed = members(left).filter(|&next| self.steps.may_add(visited, next));
        allowed.map(bound).fold(f64::INFINITY, f64::min)
    }
}
