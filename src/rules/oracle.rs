//! The oracle for a job with rules: whichever search suits them, behind the checker.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::conflict::{Conflict, explain};
use super::feasible::{Verdict, plain_verdict, verdict};
use super::pieces::{Budgets, Pieces, too_large};
use super::plain::Plain;
use super::task::Task;
use super::{Rules, check};
use crate::objective::{Control, Found, Listing, Oracle, Point, Reply, Request, SolveError};
use crate::tour::{Graph, Method, SiteArc, Solver, Stats, Tour};

/// To change a pair's arcs, those of every pair must be listed.
const MOST_LISTED_SITES: usize = 3_000;

pub struct RuledOracle {
    graph: Arc<Graph>,
    rules: Rules,
    search: Search,
    /// Whether the graph holds only some of the efficient arcs, so that nothing can be proven.
    pub lacks_arcs: bool,
}

enum Search {
    Plain(Plain),
    General(Box<Pieces>),
}

/// Why a job with rules cannot be solved.
#[derive(Debug)]
pub enum Unsolvable {
    NoTour(Conflict),
    /// The solver that was asked for cannot honour the rule with this key.
    Solver(&'static str),
    Stopped(SolveError),
}

impl From<SolveError> for Unsolvable {
    fn from(error: SolveError) -> Self {
        Self::Stopped(error)
    }
}

impl RuledOracle {
    /// Makes sure first that some tour meets the rules.
    pub fn new(
        graph: Arc<Graph>,
        rules: &Rules,
        method: Method,
        control: &Control,
    ) -> Result<Self, Unsolvable> {
        Self::with_budgets(graph, rules, method, Budgets::USUAL, control)
    }

    pub(super) fn with_budgets(
        graph: Arc<Graph>,
        rules: &Rules,
        method: Method,
        budgets: Budgets,
        control: &Control,
    ) -> Result<Self, Unsolvable> {
        let changes_arcs = !(rules.closed.is_empty() && rules.fixed.is_empty());
        if graph.formula().is_some() && changes_arcs && graph.layout().sites > MOST_LISTED_SITES {
            let why =
                format!("closed and fixed legs are for jobs of up to {MOST_LISTED_SITES} sites");
            return Err(SolveError::Refused(why).into());
        }
        let tour = |verdict: Verdict| match verdict {
            Verdict::Possible(tour) => Ok(tour),
            none => {
                let conflict = explain(&graph, rules, none == Verdict::Impossible, control)?;
                Err(Unsolvable::NoTour(conflict))
            }
        };
        let search = match Plain::obstacle(rules, graph.layout()) {
            None => {
                let plain = Plain::new(&graph, rules, method);
                tour(plain_verdict(&plain, control)?)?;
                Search::Plain(plain)
            }
            Some(key) if method.solver != Solver::Auto => return Err(Unsolvable::Solver(key)),
            Some(_) => {
                let witness = tour(verdict(&graph, rules, budgets.witness, control)?)?;
                let task = Task::new(&graph, rules)?;
                Search::General(Box::new(Pieces::new(task, witness, budgets)))
            }
        };
        Ok(Self {
            graph,
            rules: rules.clone(),
            search,
            lacks_arcs: false,
        })
    }

    /// Whether [`Oracle::best`] is out of reach.
    pub fn is_beyond_proof(&self, control: &Control) -> Result<bool, SolveError> {
        match &self.search {
            _ if self.lacks_arcs => Ok(true),
            Search::Plain(_) => Ok(false),
            Search::General(pieces) => pieces.is_beyond_proof(control),
        }
    }

    pub fn reduces_arcs(&self) -> bool {
        matches!(self.search, Search::Plain(_))
    }

    /// Never waits for a solve.
    pub fn stats(&self) -> Stats {
        let arcs = self.graph.arc_count() as u64;
        match &self.search {
            Search::Plain(plain) => plain.oracle.stats(),
            Search::General(pieces) => Stats {
                solves: pieces.searches.load(Relaxed),
                arcs,
                arcs_left: arcs,
                ..Stats::default()
            },
        }
    }

    fn search(&self) -> &dyn Oracle<Solution = Tour> {
        match &self.search {
            Search::Plain(plain) => plain,
            Search::General(pieces) => &**pieces,
        }
    }

    fn recheck<'a>(
        &self,
        all: impl IntoIterator<Item = &'a Found<Tour>>,
    ) -> Result<(), SolveError> {
        let is_real = |leg: &SiteArc| self.graph.arcs(leg.from, leg.to).contains(&leg.cost);
        let is_sound = |Found { point, solution }: &Found<Tour>| {
            check(&self.rules, self.graph.layout(), &solution.legs).is_ok()
                && solution.legs.iter().all(is_real)
                && solution.cost() == *point
        };
        if all.into_iter().all(is_sound) {
            Ok(())
        } else {
            Err(super::check::unsound())
        }
    }
}

impl Oracle for RuledOracle {
    type Solution = Tour;

    fn best(
        &self,
        request: &Request,
        control: &Control,
    ) -> Result<Option<Found<Tour>>, SolveError> {
        if self.lacks_arcs {
            return Err(too_large());
        }
        let found = self.search().best(request, control)?;
        self.recheck(&found)?;
        Ok(found)
    }

    fn near_best(
        &self,
        request: &Request,
        slack: Point,
        control: &Control,
    ) -> Result<Reply<Tour>, SolveError> {
        let slack = slack.ideal(Point::MAX).nadir(Point::ZERO);
        let reply = (self.search()).near_best(request, slack, control)?;
        self.recheck(&reply.found)?;
        Ok(if self.lacks_arcs {
            Reply::unproven(reply.found)
        } else {
            reply
        })
    }

    fn front(&self, max: Point, control: &Control) -> Listing<Tour> {
        let mut listing = self.search().front(max, control);
        listing.stopped = listing.stopped.or(self.lacks_arcs.then(too_large));
        self.recheck(&listing.found)
            .map_or_else(Listing::failed, |()| listing)
    }
}
