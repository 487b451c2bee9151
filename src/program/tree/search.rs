//! Depth-first search under a rising ceiling, shared among threads once it proves long.
//!
//! With no good solution known, depth-first search wanders, and reduced costs fix nothing. So it
//! first looks only just above the root's bound, where all but a few variables are fixed, and
//! raises that ceiling until it passes all that the goal still wants.

use std::iter::successors;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, RwLock};

use super::Bounded;
use super::branching::PseudoCosts;
use super::goal::Goal;
use super::lattice::WIDE;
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
/// About how many nodes a dive among wide variables may visit.
const DIVE_VISITS: u64 = 500;
/// However large the budget, the cores are looked through as if it were no more than this.
const MOST_WORK_ON_CORES: u64 = 1_000_000_000;
const PURPOSE: &str = "the search of the integer program";

/// How a search looks for good solutions before it takes on the whole problem.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Opening {
    /// All of the problem under each ceiling. What it finds there is the best.
    Ceilings,
    /// A brief look among the variables that each ceiling leaves free, for solutions of any
    /// value. It finds good ones even where the best is far above the root's bound.
    Cores,
}

pub struct Search<'a, G> {
    program: &'a Bounded,
    goal: &'a RwLock<G>,
    control: &'a Control,
    /// The work allowed. A search with a budget keeps to one thread, so that it can be repeated.
    budget: Option<u64>,
    /// Whether a node has been offered to other threads, and none has taken it yet.
    is_offering: AtomicBool,
    failure: Mutex<Option<Stop>>,
}

impl<'a, G: Goal> Search<'a, G> {
    pub fn new(
        program: &'a Bounded,
        goal: &'a RwLock<G>,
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
    pub fn run(&self, mut root: Node, opening: Opening) -> Result<bool, Stop> {
        let _memory = self.control.reserve(16 * root.cells(), PURPOSE)?;
        let mut visitor = self.visitor();
        if visitor.bound(&mut root)?.is_none() {
            return Ok(true);
        }
        let certificate = visitor.certificate.clone();
        let allowed = self.budget.unwrap_or(u64::MAX);
        // Half is kept for the search of the whole, which is surer to find some solution.
        let halfway = self.budget.map_or(u64::MAX, |budget| budget / 2);
        let [halfway, end] = [halfway, allowed].map(|work| visitor.work.saturating_add(work));
        if root.ranges.iter().any(|range| range.width() > WIDE) {
            // Ordinary branches can follow a nearly flat edge for a long way.
            let dive = Node {
                is_diving: true,
                ..root.clone()
            };
            let soon = visitor.work + DIVE_VISITS * (1000 + root.cells() as u64);
            self.exhaust(dive, &mut visitor, soon)?;
        }
        for rise in rises(&root, certificate.reduced_costs()) {
            let ceiling = root.ceiling(rise);
            if !self.wants_above(ceiling, &root) || visitor.work > halfway {
                break;
            }
            let mut part = root.clone();
            if opening == Opening::Cores {
                certificate.narrow(&root.subproblem, &mut part.ranges, rise);
                let soon = visitor.work + allowed.min(MOST_WORK_ON_CORES) / 6;
                self.exhaust(part, &mut visitor, soon)?;
            } else {
                part.limit = part.limit.min(ceiling);
                if self.exhaust(part, &mut visitor, halfway)? && !self.wants_above(ceiling, &root) {
                    return Ok(true);
                }
            }
        }
        self.exhaust(root, &mut visitor, end)
    }

    fn visitor(&self) -> Visitor<'a, G> {
        Visitor::new(self.program, self.goal, self.control)
    }

    fn wants_above(&self, ceiling: i128, root: &Node) -> bool {
        let goal = self.goal.read().expect("no holder panics");
        let mut is_wanted = false;
        goal.each_box(root.max, |corner, limit| {
            let limit = limit
                .min(root.limit)
                .min(root.subproblem.weights.value(corner));
            is_wanted |= limit > ceiling;
        });
        is_wanted
    }

    /// Searches all of `node`, unless the visitor's work passes `budget`.
    fn exhaust(&self, node: Node, visitor: &mut Visitor<'a, G>, budget: u64) -> Result<bool, Stop> {
        let is_done = rayon::in_place_scope(|scope| self.take_part(scope, node, visitor, budget));
        let failure = self.failure.lock().expect("no holder panics").take();
        failure.map_or(Ok(is_done), Err)
    }

    fn take_part<'s>(
        &'s self,
        scope: &rayon::Scope<'s>,
        node: Node,
        visitor: &mut Visitor<'a, G>,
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
        visitor: &mut Visitor<'a, G>,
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
            let may_share =
                budget == u64::MAX && self.budget.is_none() && rayon::current_num_threads() > 1;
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

/// Heights above the root's bound. Each leaves about twice as many variables free as the last, and once all
/// are, four times as much of their ranges.
fn rises(root: &Node, reduced_costs: &[f64]) -> Vec<f64> {
    let variables = reduced_costs.iter().zip(&root.ranges);
    let variables = variables.filter(|(cost, range)| cost.abs() > 1e-5 && range.width() > 0.0);
    let mut costs: Vec<_> = variables.map(|(cost, _)| cost.abs()).collect();
    costs.sort_by(f64::total_cmp);
    let cores = successors(Some(FIRST_CORE), |core| Some(2 * core));
    let mut rises: Vec<_> = cores.map_while(|core| costs.get(core).copied()).collect();

    // The largest cost is one on this scale.
    let widest = root
        .ranges
        .iter()
        .map(|range| range.width())
        .fold(0.0, f64::max);
    let start = rises.last().map_or(0.25, |last| 4.0 * last);
    rises.extend(
        successors(Some(start), |rise| Some(4.0 * rise)).take_while(|rise| 4.0 * rise < widest),
    );
    rises.dedup_by_key(|rise| root.ceiling(*rise));
    rises
}
