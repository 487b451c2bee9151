//! A person's own integer program, behind the questions.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::Model;
use super::probe::Probe;
use super::stop::Stop;
use super::tree::{Bounded, USUAL_BUDGET, Unsuited};
use crate::objective::{
    Control, Found, Listing, Measure, Oracle, Point, Region, Reply, Request, SolveError, Weights,
    hull_corners, logged,
};

/// A model with the names that its file gave it. A solution is one value for each variable.
#[derive(Debug)]
pub struct Program {
    /// Empty where the file gives none.
    pub title: String,
    pub measures: [Measure; 2],
    /// The name of each column.
    pub names: Vec<String>,
    pub model: Model,
    /// The work that an exact reply may take where a gap is allowed.
    pub(super) budget: u64,
    bounded: OnceLock<Option<Bounded>>,
    known_feasible: AtomicBool,
    solves: AtomicU64,
}

impl Program {
    pub fn new(title: String, measures: [Measure; 2], names: Vec<String>, model: Model) -> Self {
        Self {
            title,
            measures,
            names,
            model,
            budget: USUAL_BUDGET,
            bounded: OnceLock::new(),
            known_feasible: AtomicBool::new(false),
            solves: AtomicU64::new(0),
        }
    }

    /// How many requests have been put to it.
    pub fn solves(&self) -> u64 {
        self.solves.load(Relaxed)
    }

    /// The program as the certified search takes it, unless it is left to microlp.
    fn bounded(&self, control: &Control) -> Result<Option<&Bounded>, SolveError> {
        if self.bounded.get().is_none() {
            // No lock is held meanwhile, so that each caller can be stopped by its own signal.
            let bounded = match Bounded::new(&self.model, &Region::EVERYTHING) {
                Err(Unsuited::OpenRange) => self.bounded_by_its_ends(control)?,
                bounded => bounded.ok(),
            };
            self.bounded.get_or_init(|| bounded);
        }
        Ok(self.bounded.get().and_then(Option::as_ref))
    }

    /// Every reply lies between the ends of the front, which often bounds what the rows do not.
    fn bounded_by_its_ends(&self, control: &Control) -> Result<Option<Bounded>, SolveError> {
        let end = |weights| (self.model).best(&Request::new(weights, Region::EVERYTHING), control);
        match rayon::join(|| end(Weights::FIRST), || end(Weights::SECOND)) {
            (Ok(Some(left)), Ok(Some(right))) => {
                let between = Region::up_to(left.point.nadir(right.point));
                Ok(Bounded::new(&self.model, &between).ok())
            }
            // The request itself will meet the same fault, if that concerns it.
            _ => control.check().map(|()| None),
        }
    }

    /// Answers `request` by `search`, or by microlp if the program is left to that.
    fn reply(
        &self,
        request: &Request,
        control: &Control,
        search: impl FnOnce(&Bounded) -> Result<Reply<Vec<f64>>, Stop>,
    ) -> Result<Reply<Vec<f64>>, SolveError> {
        self.solves.fetch_add(1, Relaxed);
        let explain = |stop| self.explain(stop);
        let mut gap = Point::ZERO;
        let found = logged(request, || {
            let reply = match self.bounded(control)? {
                Some(bounded) => search(bounded),
                None => self.model.search(request, control).map(Reply::exact),
            };
            let reply = reply.map_err(explain)?;
            gap = reply.gap;
            Ok(reply.found)
        })?;
        if found.is_none() {
            self.confirm_feasible(control).map_err(explain)?;
        }
        self.known_feasible.store(true, Relaxed);
        Ok(Reply::new(found, gap))
    }

    /// Tells an empty region, which is a reply, from a program with no solution at all.
    fn confirm_feasible(&self, control: &Control) -> Result<(), Stop> {
        let is_feasible = self.known_feasible.load(Relaxed)
            || match self.bounded(control)? {
                Some(bounded) => bounded.is_feasible(control)?,
                None => Probe::anywhere(&self.model).solve(control)?.is_some(),
            };
        if is_feasible {
            return Ok(());
        }
        let reason = "the program is infeasible: no values of its variables meet all of its \
                      constraints and bounds";
        Err(SolveError::Refused(reason.into()).into())
    }

    fn explain(&self, stop: Stop) -> SolveError {
        let [first, second] = self.measures.each_ref().map(|m| format!("`{}`", m.name));
        stop.explain([&first, &second], &self.names)
    }
}

impl Oracle for Program {
    type Solution = Vec<f64>;

    fn best(
        &self,
        request: &Request,
        control: &Control,
    ) -> Result<Option<Found<Vec<f64>>>, SolveError> {
        let search = |bounded: &Bounded| bounded.best(request, control).map(Reply::exact);
        Ok(self.reply(request, control, search)?.found)
    }

    fn near_best(
        &self,
        request: &Request,
        slack: Point,
        control: &Control,
    ) -> Result<Reply<Vec<f64>>, SolveError> {
        self.reply(request, control, |bounded| {
            bounded.near_best(request, slack, self.budget, control)
        })
    }

    fn front(&self, max: Point, control: &Control) -> Listing<Vec<f64>> {
        let bounded = match self.bounded(control) {
            Ok(Some(bounded)) => bounded,
            Ok(None) => return RequestsOnly(self).front(max, control),
            Err(error) => return Listing::failed(error),
        };
        let mut listing = hull_corners(self, max, control);
        if listing.stopped.is_none() {
            let filled = bounded.fill(&mut listing.found, control);
            listing.stopped = filled.err().map(|stop| self.explain(stop));
        }
        listing
    }
}

/// A program whose front is listed by one request for each point.
struct RequestsOnly<'a>(&'a Program);

impl Oracle for RequestsOnly<'_> {
    type Solution = Vec<f64>;

    fn best(
        &self,
        request: &Request,
        control: &Control,
    ) -> Result<Option<Found<Vec<f64>>>, SolveError> {
        self.0.best(request, control)
    }
}
