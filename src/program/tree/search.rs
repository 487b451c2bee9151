//! Depth-first search under a rising ceiling, shared among threads once it proves long.
//!
//! With no good solution known, depth-first search wanders, and reduced costs fix nothing. So it
//! first looks only just above the root's bound, where all but a few variables are fixed, and
//! raises that ceiling until it passes all that the goal still wants.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, RwLock};

use super::Bounded;
use super::branching::PseudoCosts;
use super::goal::Goal;
use super::node::Node;
use super::visit::{Outcome, Visitor};
use crate::objective::Control;
use crate::program::stop::Stop;

/// How many variables with a reduced cost the first ceiling leaves free.
const FIRST_CORE: usize = 8;
/// The work between two offers of a node to another thread, and two counts of the memory.
const WORK_BETWEEN_SHARES: u64 = 20_000_000;
/// Once a thread's waiting nodes take this much, further ones wait without their tableaux.
const TABLEAU_BYTES: usize = 100_000_000;
const PURPOSE: &str = "the search of the integer program";

pub struct Search<'a> {
    program: &'a Bounded,
    goal: &'a RwLock<Goal>,
    control: &'a Control,
    /// The work allowed. A search with a budget keeps to one thread, so that it can be repeated.
    budget: Option<u64>,
    /// Whether a node has been offered to other threads, and none has taken it yet.
    is_offering: AtomicBool,
    failure: Mutex<Option<Stop>>,
}

impl<'a> Search<'a> {
    pub fn new(
        program: &'a Bounded,
        goal: &'a RwLock<Goal>,
        budget: Option<u64>,
        control: &'a Control,
    ) -> Self {
        Self {
            program,
            goal,
            control,
            budget,
            is_offering: AtomicBool::new(false),
            failure: Mutex::default(),
        }
    }

    /// Solves the relaxation of `root`. `None` if it holds nothing that the goal wants.
    pub fn solved(&self, mut root: Node) -> Result<Option<Node>, Stop> {
        let _memory = self.control.reserve(16 * root.cells(), PURPOSE)?;
        Ok(self.visitor().bound(&mut root)?.map(|_| root))
    }

    /// Finds all that the goal wants under `root`. False if the budget runs out first.
    pub fn run(&self, mut root: Node) -> Result<bool, Stop> {
        let _memory = self.control.reserve(16 * root.cells(), PURPOSE)?;
        let mut visitor = self.visitor();
        if visitor.bound(&mut root)?.is_none() {
            return Ok(true);
        }
        let budget = (self.budget).map_or(u64::MAX, |budget| visitor.work.saturating_add(budget));
        for ceiling in ceilings(&root, visitor.certificate.reduced_costs()) {
            if ceiling >= root.limit.min(visitor.goal().limit()) {
                break;
            }
            let low_part = Node {
                limit: ceiling,
                ..root.clone()
            };
            // Half is kept for a search with no ceiling, which is surer to find some solution.
            if !self.exhaust(low_part, &mut visitor, budget / 2)? {
                break;
            }
            if !self.wants_above(ceiling, &root) {
                return Ok(true);
            }
        }
        self.exhaust(root, &mut visitor, budget)
    }

    fn visitor(&self) -> Visitor<'a> {
        Visitor::new(self.program, self.goal, self.control)
    }

    fn wants_above(&self, ceiling: i128, root: &Node) -> bool {
        let goal = self.goal.read().expect("no holder panics");
        let mut highest = i128::MIN;
        goal.each_corner(root.max, |corner| {
            highest = highest.max(root.subproblem.weights.value(corner));
        });
        highest.min(goal.limit()) > ceiling
    }

    /// Searches all of `node`, unless the visitor's work passes `budget`.
    fn exhaust(&self, node: Node, visitor: &mut Visitor<'a>, budget: u64) -> Result<bool, Stop> {
        let is_done = rayon::in_place_scope(|scope| self.take_part(scope, node, visitor, budget));
        let failure = self.failure.lock().expect("no holder panics").take();
        failure.map_or(Ok(is_done), Err)
    }

    fn take_part<'s>(
        &'s self,
        scope: &rayon::Scope<'s>,
        node: Node,
        visitor: &mut Visitor<'a>,
        budget: u64,
    ) -> bool {
        self.descend(scope, node, visitor, budget)
            .unwrap_or_else(|stop| {
                let mut failure = self.failure.lock().expect("no holder panics");
                failure.get_or_insert(stop);
                false
            })
    }

    fn descend<'s>(
        &'s self,
        scope: &rayon::Scope<'s>,
        mut node: Node,
        visitor: &mut Visitor<'a>,
        budget: u64,
    ) -> Result<bool, Stop> {
        let mut memory = self.control.reserve(0, PURPOSE)?;
        let mut waiting: Vec<Node> = Vec::new();
        let mut tableau_bytes = 0;
        let mut next_share = visitor.work + WORK_BETWEEN_SHARES;
        while visitor.work <= budget {
            match visitor.step(&mut node)? {
                Outcome::Narrowed => {}
                Outcome::Branched(mut other) => {
                    if tableau_bytes + other.tableau_bytes() > TABLEAU_BYTES {
                        other.relaxation = None;
                    }
                    tableau_bytes += other.tableau_bytes();
                    waiting.push(other);
                }
                Outcome::Closed => {
                    let Some(next) = waiting.pop() else {
                        return Ok(true);
                    };
                    tableau_bytes -= next.tableau_bytes();
                    node = next;
                }
            }
            if visitor.work < next_share {
                continue;
            }
            next_share = visitor.work + WORK_BETWEEN_SHARES;
            if self.failure.lock().expect("no holder panics").is_some() {
                break;
            }
            let solutions = visitor.goal().held() * (64 + 8 * self.program.own_columns);
            memory.resize(solutions + waiting.iter().map(Node::bytes).sum::<usize>())?;
            let may_share = self.budget.is_none() && rayon::current_num_threads() > 1;
            if may_share && !waiting.is_empty() && !self.is_offering.swap(true, Relaxed) {
                let highest = waiting.remove(0);
                tableau_bytes -= highest.tableau_bytes();
                self.offer(scope, highest, visitor.history.clone());
            }
        }
        Ok(false)
    }

    fn offer<'s>(&'s self, scope: &rayon::Scope<'s>, node: Node, history: PseudoCosts) {
        scope.spawn(move |scope| {
            self.is_offering.store(false, Relaxed);
            let mut visitor = self.visitor();
            visitor.history = history;
            self.take_part(scope, node, &mut visitor, u64::MAX);
        });
    }
}

/// Rising weighted sums, each of which leaves about twice as many variables free as the last.
fn ceilings(root: &Node, reduced_costs: &[f64]) -> Vec<i128> {
    let costs = reduced_costs.iter().zip(&root.ranges);
    let costs = costs.filter(|(_, range)| range.width() > 0.0);
    let mut costs: Vec<_> = costs.map(|(cost, _)| cost.abs()).collect();
    costs.retain(|&cost| cost > 1e-5);
    costs.sort_by(f64::total_cmp);

    let subproblem = &root.subproblem;
    let origin = subproblem.weights.value(subproblem.origin);
    let cores = std::iter::successors(Some(FIRST_CORE), |core| Some(2 * core));
    let rises = cores.map_while(|core| costs.get(core));
    let above_origin = rises.map(|rise| root.estimate() + rise / subproblem.guide.scale);
    let mut ceilings: Vec<_> = above_origin
        .map(|height| origin.saturating_add(height.floor() as i128))
        .collect();
    ceilings.dedup();
    ceilings
}
