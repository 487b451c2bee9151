//! The work at one node: bound it, narrow it, and end it or branch.

use std::sync::{RwLock, RwLockReadGuard};

use super::Bounded;
use super::branching::{PseudoCosts, last_resort, most_promising};
use super::certificate::{Certificate, propagate};
use super::goal::Goal;
use super::node::Node;
use super::relaxation::Relaxation;
use crate::objective::{Control, Found, Point};
use crate::program::probe::Probe;
use crate::program::stop::Stop;
use crate::simplex::{Buffers, Status};

/// The work between two looks at the stop signal, and what a node costs beyond its size.
const WORK_BETWEEN_CHECKS: u64 = 1_000_000;
const WORK_PER_VISIT: usize = 1000;
/// A variable that moves further than this leaves more rounding than the simplex tolerates.
const LONG_STEP: f64 = 1e5;

/// What a step has made of a node.
#[expect(
    clippy::large_enum_variant,
    reason = "a box would be allocated at every branch"
)]
pub enum Outcome {
    /// It holds nothing more that is wanted.
    Closed,
    /// It, or the goal, has been narrowed.
    Narrowed,
    /// It is now one side of a branch, and this is the other.
    Branched(Node),
}

/// One thread's part in a search.
pub struct Visitor<'a, G> {
    program: &'a Bounded,
    goal: &'a RwLock<G>,
    control: &'a Control,
    pub history: PseudoCosts,
    pub certificate: Certificate,
    buffers: Buffers,
    /// Roughly in nanoseconds, but counted from sizes so that it is the same in every run.
    pub work: u64,
    next_check: u64,
}

impl<'a, G: Goal> Visitor<'a, G> {
    pub fn new(program: &'a Bounded, goal: &'a RwLock<G>, control: &'a Control) -> Self {
        Self {
            program,
            goal,
            control,
            history: PseudoCosts::new(program.model.columns.len()),
            certificate: Certificate::default(),
            buffers: Buffers::default(),
            work: 0,
            next_check: 0,
        }
    }

    pub fn step(&mut self, node: &mut Node) -> Result<Outcome, Stop> {
        if !propagate(&node.subproblem, &mut node.ranges)
            || node.is_worth_shrinking() && !self.shrink(node)?
        {
            return Ok(Outcome::Closed);
        }
        let was_warm = node.relaxation.is_some();
        let Some(status) = self.bound(node)? else {
            return Ok(Outcome::Closed);
        };
        if status != Status::Optimal && was_warm {
            // Rounding has built up, or the tableau is badly scaled for the variables left.
            let is_open = self.shrink(node)?;
            return Ok(if is_open {
                Outcome::Narrowed
            } else {
                Outcome::Closed
            });
        }
        let is_moved = !relaxation_of(node).is_feasible();
        if status == Status::Optimal && is_moved || node.is_worth_shrinking() {
            return Ok(Outcome::Narrowed);
        }
        let own_columns = self.program.own_columns;
        match most_promising(node, relaxation_of(node), &self.history, own_columns) {
            Some(split) => Ok(Outcome::Branched(node.branch_on(split))),
            None => self.try_whole(node),
        }
    }

    /// Solves the relaxation, and narrows the node by what that proves. `None` if nothing is left.
    pub fn bound(&mut self, node: &mut Node) -> Result<Option<Status>, Stop> {
        self.spend(WORK_PER_VISIT + 4 * node.subproblem.terms + node.cells() / 2)?;
        if self.narrow_box(node, |_, _| 0.0).is_none() {
            return Ok(None);
        }
        let subproblem = node.subproblem.clone();
        let mut relaxation =
            (node.relaxation.take()).unwrap_or_else(|| Relaxation::new(&subproblem, &node.ranges));
        let mut cutoff = node.cutoff();
        relaxation.restrict(&subproblem, &node.ranges, node.max);
        loop {
            let status = self.solve(&mut relaxation, node, cutoff)?;
            self.history.learn(node, &relaxation, status);
            (self.certificate).derive(&subproblem, &node.ranges, &relaxation, status);
            let room = |corner, limit| self.certificate.room(&subproblem, corner, limit);
            let Some(room) = self.narrow_box(node, room) else {
                return Ok(None);
            };
            self.certificate.narrow(&subproblem, &mut node.ranges, room);
            relaxation.restrict(&subproblem, &node.ranges, node.max);
            if status != Status::CutOff {
                node.relaxation = Some(relaxation);
                return Ok(Some(status));
            }
            cutoff = f64::INFINITY;
        }
    }

    fn solve(
        &mut self,
        relaxation: &mut Relaxation,
        node: &Node,
        cutoff: f64,
    ) -> Result<Status, Stop> {
        let most_pivots = 100 + 20 * node.subproblem.lines.len() + node.ranges.len();
        let mut is_stale = node.ranges.iter().any(|range| range.width() > LONG_STEP);
        for _ in 0..most_pivots {
            match relaxation.step(&mut self.buffers, cutoff) {
                Status::Unfinished => self.spend(pivot_work(node, relaxation))?,
                _ if std::mem::take(&mut is_stale) => relaxation.refresh(),
                Status::Optimal if !relaxation.is_feasible() => break,
                Status::Optimal if relaxation.add_missed(&node.subproblem, &node.ranges) => {}
                status => return Ok(status),
            }
        }
        Ok(Status::Unfinished)
    }

    /// Shrinks the node's box to the goal's boxes that have `room`, and gives the most of that.
    fn narrow_box(&self, node: &mut Node, room: impl Fn(Point, i128) -> f64) -> Option<f64> {
        let weights = node.subproblem.weights;
        let mut reached: Option<(Point, i128, f64)> = None;
        self.goal().each_box(node.max, |corner, limit| {
            let limit = limit.min(node.limit).min(weights.value(corner));
            let room = room(corner, limit);
            if room >= 0.0 {
                let (max, highest, most) = reached.unwrap_or((corner, limit, room));
                reached = Some((max.nadir(corner), highest.max(limit), most.max(room)));
            }
        });
        let most_room;
        (node.max, node.limit, most_room) = reached?;
        Some(most_room)
    }

    /// Offers the relaxation's solution, rounded, or else finds a way to part from it.
    fn try_whole(&mut self, node: &mut Node) -> Result<Outcome, Stop> {
        let values = relaxation_of(node).values(&node.ranges);
        let variables = node.subproblem.free.iter().zip(&values);
        let rounded: Vec<_> = variables
            .map(|(free, &value)| {
                if free.is_integer {
                    value.round()
                } else {
                    value
                }
            })
            .collect();
        let point = node.subproblem.point(&rounded);
        let objection = self.goal().objection(point);
        let is_wanted = objection.is_none();
        if is_wanted && self.offer(node.subproblem.solution(&rounded))? {
            return Ok(Outcome::Narrowed);
        }
        let Some(split) = last_resort(node, &values) else {
            if is_wanted && node.subproblem.free.iter().any(|free| !free.is_integer) {
                self.ask_microlp(&node.subproblem.solution(&rounded))?;
            }
            return Ok(Outcome::Closed);
        };
        Ok(Outcome::Branched(match objection {
            Some(cover) if point.covers(node.max) => node.branch_around(cover),
            _ => node.branch_on(split),
        }))
    }

    /// Hands `solution` to the goal if it passes the recheck, and says whether it does.
    fn offer(&mut self, mut solution: Vec<f64>) -> Result<bool, Stop> {
        let model = &self.program.model;
        self.spend(model.rows.iter().map(|row| 20 * row.terms.len()).sum())?;
        let Some(point) = model.recheck(&solution) else {
            return Ok(false);
        };
        solution.truncate(self.program.own_columns);
        let mut goal = self.goal.write().expect("no holder panics");
        goal.offer(Found { point, solution });
        Ok(true)
    }

    /// Looks for continuous values to go with the whole ones of `solution`, where the simplex has
    /// given neither those nor a proof that there are none.
    fn ask_microlp(&mut self, solution: &[f64]) -> Result<(), Stop> {
        let mut model = self.program.model.clone();
        for (column, &value) in model.columns.iter_mut().zip(solution) {
            if column.is_integer() {
                column.bounds = value..=value;
            }
        }
        if let Some(found) = Probe::anywhere(&model).solve(self.control)? {
            self.offer(found.solution)?;
        }
        Ok(())
    }

    fn shrink(&mut self, node: &mut Node) -> Result<bool, Stop> {
        self.spend(2 * WORK_PER_VISIT + 10 * node.subproblem.terms)?;
        Ok(node.shrink())
    }

    fn spend(&mut self, work: usize) -> Result<(), Stop> {
        self.work += work as u64;
        if self.work >= self.next_check {
            self.next_check = self.work + WORK_BETWEEN_CHECKS;
            self.control.check()?;
        }
        Ok(())
    }

    pub fn goal(&self) -> RwLockReadGuard<'a, G> {
        self.goal.read().expect("no holder panics")
    }
}

fn pivot_work(node: &Node, relaxation: &Relaxation) -> usize {
    200 + 6 * node.ranges.len() + relaxation.cells() / 4
}

fn relaxation_of(node: &Node) -> &Relaxation {
    node.relaxation.as_ref().expect("the node has been bounded")
}
