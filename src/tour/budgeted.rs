//! The default solver: exact where that fits a budget of work, and with a proven gap elsewhere.
//!
//! The choice is made once for the whole problem, by its size and by a trial of the three searches
//! that every session begins with. So it does not depend on which requests came before.

use std::sync::Arc;

use super::many_sites::ManySites;
use super::once::Once;
use super::two_phase::{Trial, TwoPhase};
use super::{Graph, Tour};
use crate::objective::{
    Control, Found, Listing, Oracle, Point, Reply, Request, SolveError, Weights,
};

/// A problem of at most this size is always solved exactly. Sizes are in nodes of the circuit: one
/// for each site, or two where arcs are one-way.
const SMALL: usize = 120;

/// What an exact solve may take.
#[derive(Clone, Copy)]
struct Budget {
    /// Beyond this size, it takes too long just to set up each search.
    size: usize,
    /// The branches of a trial, times the square of the size.
    work: u64,
}

/// Where replies with a gap are nearly as good as exact ones.
const TIGHT: Budget = Budget {
    size: 220,
    work: 6_000_000,
};
/// Where their gaps would be wide.
const GENEROUS: Budget = Budget {
    size: 320,
    work: 200_000_000,
};

/// For each objective alone, and for the weights under which those two tours tie.
type Trials = [Once<Trial>; 3];

pub struct Budgeted {
    exact: TwoPhase,
    many_sites: ManySites,
    size: usize,
    trials: Trials,
}

impl Budgeted {
    pub fn new(graph: Arc<Graph>, exact: TwoPhase) -> Self {
        let layout = graph.layout();
        Self {
            exact,
            many_sites: ManySites::new(graph),
            size: layout.sites << usize::from(layout.directed),
            trials: Trials::default(),
        }
    }

    /// A gap of over three slacks would cost a session its tolerance. That is worth a wait, at a
    /// size where an exact reply is slow but not out of reach.
    fn is_worth_exactness(&self, gap: Point, slack: Point) -> bool {
        self.size <= TIGHT.size && slack != Point::ZERO && !gap.covers(slack + slack + slack)
    }

    fn can_be_exact(&self, control: &Control) -> Result<bool, SolveError> {
        if self.size <= SMALL {
            return Ok(true);
        }
        let budget = if self.many_sites.has_narrow_gaps(control)? {
            TIGHT
        } else {
            GENEROUS
        };
        if self.size > budget.size {
            return Ok(false);
        }
        let most_nodes = budget.work / (self.size * self.size) as u64;
        let trial = |number: usize, weights| {
            let search = || self.exact.trial(weights, most_nodes, control);
            self.trials[number].get(control, search).copied()
        };
        let (left, right) = rayon::join(|| trial(0, Weights::FIRST), || trial(1, Weights::SECOND));
        let (Trial::Solved(left), Trial::Solved(right)) = (left?, right?) else {
            return Ok(false);
        };
        match left
            .zip(right)
            .and_then(|(left, right)| Weights::through(left, right))
        {
            Some(weights) => Ok(trial(2, weights)? != Trial::OverBudget),
            None => Ok(true),
        }
    }
}

impl Oracle for Budgeted {
    type Solution = Tour;

    fn best(
        &self,
        request: &Request,
        control: &Control,
    ) -> Result<Option<Found<Tour>>, SolveError> {
        self.exact.best(request, control)
    }

    /// Where the local search finds no tour at all, only the exact search can say if there is one.
    fn near_best(
        &self,
        request: &Request,
        slack: Point,
        control: &Control,
    ) -> Result<Reply<Tour>, SolveError> {
        if !self.can_be_exact(control)?
            && let Some(reply) = self.many_sites.near_best(request, slack, control)?
            && !self.is_worth_exactness(reply.gap, slack)
        {
            return Ok(reply);
        }
        self.exact.near_best(request, slack, control)
    }

    fn front(&self, max: Point, control: &Control) -> Listing<Tour> {
        self.exact.front(max, control)
    }
}
