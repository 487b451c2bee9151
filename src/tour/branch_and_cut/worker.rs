//! The loop that tightens a branch: solve, certify, fix, cut.

use std::sync::Arc;

use super::certificate::Certificate;
use super::domain::{Conflict, Fixing, Use};
use super::goal::{Goal, reach};
use super::node::Node;
use super::relaxation::{BUDGETS, Relaxation};
use super::support::{Cut, Kind, Support, as_cycle};
use super::{subtours, zero_half};
use crate::objective::{Control, SolveError};
use crate::tour::simplex::{Expression, FEASIBILITY, Outcome, Probe, Tableau, Variable};

/// Rounds of {0, ½}-cuts at the root, and at every other node.
const ROOT_ROUNDS: usize = 30;
const ROUNDS: usize = 2;
/// How often a node's tableau is made anew before it is split without the simplex's help.
const REBUILDS: u8 = 2;
/// The share of fixed columns at which a tableau is shed in the middle of a solve.
const MOST_WASTE: f64 = 0.4;

/// Why the work on a node ends without branching.
pub enum Exit {
    /// Nothing in it is wanted any more.
    Closed,
    Stopped(SolveError),
}

impl From<Conflict> for Exit {
    fn from(_: Conflict) -> Self {
        Self::Closed
    }
}

impl From<SolveError> for Exit {
    fn from(error: SolveError) -> Self {
        Self::Stopped(error)
    }
}

/// One thread's tools for working on nodes.
pub struct Worker<'a, G> {
    pub relaxation: &'a Relaxation<'a>,
    pub goal: &'a G,
    pub control: &'a Control,
    /// The cuts made on the way down to the current node, in the order of their labels.
    pub cuts: Vec<Arc<Cut>>,
    pub support: Support,
    pub sum: Expression,
    pub probe: Probe,
    pub fixings: Vec<Fixing>,
    certificate: Certificate,
}

impl<'a, G: Goal> Worker<'a, G> {
    pub fn new(
        relaxation: &'a Relaxation,
        goal: &'a G,
        control: &'a Control,
        cuts: Vec<Arc<Cut>>,
    ) -> Self {
        Self {
            relaxation,
            goal,
            control,
            cuts,
            support: Support::default(),
            sum: Expression::default(),
            probe: Probe::default(),
            fixings: Vec::new(),
            certificate: Certificate::default(),
        }
    }

    /// Tightens the node until it must be split, and says whether its relaxation is solved.
    pub fn tighten(&mut self, node: &mut Node) -> Result<bool, Exit> {
        let circuit = self.relaxation.circuit;
        let mut rebuilds_left = REBUILDS;
        let mut rounds_left = if node.depth == 0 { ROOT_ROUNDS } else { ROUNDS };
        loop {
            node.narrow(self.goal, self.relaxation);
            if node.targets.is_empty() {
                return Err(Exit::Closed);
            }
            let solved = self.bound(node, &mut rebuilds_left)?;
            if node.domain.used_edges().len() >= circuit.nodes() {
                self.offer(as_cycle(circuit, node.domain.used_edges()))?;
                return Err(Exit::Closed);
            }
            self.support
                .read(circuit, &node.domain, |arc| node.tableau.value(arc));
            if !solved {
                return Ok(false);
            }
            let mut cuts = subtours::separate(circuit, &node.domain, &self.support);
            if cuts.is_empty() && self.support.is_whole() {
                if self.offer(as_cycle(circuit, self.support.whole(&node.domain)))? {
                    continue;
                }
            } else if cuts.is_empty() && rounds_left > 0 {
                rounds_left -= 1;
                let labels = node
                    .tableau
                    .tight_rows()
                    .filter_map(|label| label.checked_sub(BUDGETS));
                let tight = labels.map(|at| &*self.cuts[at as usize]);
                cuts = zero_half::separate(circuit, &node.domain, &self.support, tight);
            }
            let added = cuts
                .into_iter()
                .map(|cut| self.add_cut(node, cut))
                .filter(|&added| added);
            if added.count() == 0 && !self.hold_budgets(node) {
                return Ok(true);
            }
        }
    }

    fn offer(&self, cycle: Option<Vec<usize>>) -> Result<bool, SolveError> {
        let itinerary = cycle.map(|cycle| self.relaxation.circuit.itinerary(&cycle));
        itinerary.map_or(Ok(false), |itinerary| {
            self.goal.offer(&itinerary, self.control)
        })
    }

    /// The objective above which the relaxation can reach no target.
    pub fn cutoff(&self, node: &Node) -> f64 {
        reach(&node.targets, self.relaxation.slope) * (1.0 + 1e-10) + 1e-7
    }

    /// Solves the relaxation, drops the targets and arcs that its certificate rules out, and says
    /// whether the simplex reached an optimum.
    fn bound(&mut self, node: &mut Node, rebuilds_left: &mut u8) -> Result<bool, Exit> {
        let mut cutoff = self.cutoff(node);
        loop {
            let outcome = self.solve(&mut node.tableau, cutoff)?;
            let cut = |label| &*self.cuts[(label - BUDGETS) as usize];
            let (relaxation, domain, tableau) = (self.relaxation, &node.domain, &node.tableau);
            match outcome {
                Outcome::Infeasible(row) => {
                    self.certificate
                        .prove(relaxation, domain, cut, tableau.ray(row), true)
                }
                _ => {
                    self.certificate
                        .prove(relaxation, domain, cut, tableau.reduced_costs(), false)
                }
            }
            let mut room: f64 = 0.0;
            node.targets.retain(|target| {
                let own = self.certificate.room(target);
                room = room.max(own);
                own >= 0.0
            });
            if node.targets.is_empty() {
                return Err(Exit::Closed);
            }
            self.fixings
                .extend(self.certificate.fixings(&node.domain, room));
            self.fix(node)?;
            match outcome {
                Outcome::CutOff => cutoff = f64::INFINITY,
                Outcome::Optimal if node.tableau.is_feasible() => return Ok(true),
                Outcome::Optimal => {}
                // The tableau's rounding errors have grown too large to prove what it claims.
                Outcome::Infeasible(_) | Outcome::Unfinished if *rebuilds_left > 0 => {
                    self.rebuild(node);
                    *rebuilds_left -= 1;
                }
                Outcome::Infeasible(_) | Outcome::Unfinished => {
                    return Ok(false);
                }
            }
        }
    }

    /// Starts the node's tableau afresh, from its domain.
    pub fn rebuild(&mut self, node: &mut Node) {
        node.tableau = self.relaxation.tableau(&node.domain);
        let pinned = node
            .domain
            .used_edges()
            .filter(|&edge| node.domain.use_of(edge) == Use::Pinned);
        for edge in pinned.collect::<Vec<_>>() {
            self.add_cut(node, Cut::pinning(edge));
        }
    }

    fn solve(&self, tableau: &mut Tableau, cutoff: f64) -> Result<Outcome, SolveError> {
        const PIVOTS_BETWEEN_CHECKS: usize = 16;
        for _ in 0..tableau.height() + 20 {
            self.control.check()?;
            if tableau.waste() > MOST_WASTE {
                tableau.shed();
            }
            match tableau.solve(cutoff, PIVOTS_BETWEEN_CHECKS) {
                Outcome::Unfinished => {}
                outcome => return Ok(outcome),
            }
        }
        Ok(Outcome::Unfinished)
    }

    /// Applies [`Self::fixings`] and their consequences.
    pub fn fix(&mut self, node: &mut Node) -> Result<(), Conflict> {
        if self.fixings.is_empty() {
            return Ok(());
        }
        let tableau = &mut node.tableau;
        let report = |(arc, take): Fixing| tableau.fix(arc, take.into());
        let outcome = node
            .domain
            .fix(self.relaxation.circuit, &mut self.fixings, report);
        self.fixings.clear();
        outcome
    }

    /// Adds a cut, unless it is an inequality that the solution meets already.
    pub fn add_cut(&mut self, node: &mut Node, cut: Cut) -> bool {
        self.relaxation
            .express_cut(&node.tableau, &cut, &mut self.sum);
        let high = f64::from(cut.limit);
        let needed = cut.kind == Kind::Equation || self.sum.value > high + 10.0 * FEASIBILITY;
        if needed {
            let low = if cut.kind == Kind::Equation {
                high
            } else {
                f64::NEG_INFINITY
            };
            let label = Variable::Row(BUDGETS + self.cuts.len() as u32);
            node.tableau.add_row(label, &self.sum, low, high);
            self.cuts.push(Arc::new(cut));
        }
        needed
    }

    /// Bounds each objective that the solution takes past every target, and says whether any.
    fn hold_budgets(&mut self, node: &mut Node) -> bool {
        for objective in 0..2 {
            let scale = self.relaxation.budget_scales[objective];
            let corners = node.targets.iter().map(|target| target.corner()[objective]);
            let high = corners.fold(0.0, f64::max) * scale;
            let label = objective as u32;
            if self.support.point[objective] * scale > high + FEASIBILITY
                && !node.tableau.tighten(label, high)
            {
                self.relaxation.express_objective(
                    &node.tableau,
                    &node.domain,
                    objective,
                    &mut self.sum,
                );
                node.tableau
                    .add_row(Variable::Row(label), &self.sum, f64::NEG_INFINITY, high);
            }
        }
        !node.tableau.is_feasible()
    }
}
