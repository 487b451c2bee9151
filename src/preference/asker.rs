//! The requests of one run of a strategy, and what their replies prove together.
//!
//! A reply with a gap speaks of every solution made worse by that gap, so the widest gap holds for
//! all of them. Such a reply may be beaten by a solution that was found before, and then that one
//! is taken in its place. It may also beat an earlier reply, whose bound holds all the same.

use std::collections::BTreeSet;

use rayon::prelude::*;

use crate::objective::{
    Control, MAX_TOTAL, Oracle, Point, Region, Reply, Request, SolveError, Weights,
};

/// Puts requests to the oracle, and keeps the points of its replies.
#[derive(Clone)]
pub struct Asker<'a> {
    oracle: &'a dyn Oracle<Solution = ()>,
    control: &'a Control,
    /// How far from the best a reply may be. `None` asks for exact replies.
    pub slack: Option<Point>,
    /// The widest gap of any reply so far.
    pub gap: Point,
    pub found: BTreeSet<Point>,
}

impl<'a> Asker<'a> {
    pub fn new(
        oracle: &'a dyn Oracle<Solution = ()>,
        slack: Option<Point>,
        control: &'a Control,
    ) -> Self {
        Self {
            oracle,
            control,
            slack,
            gap: Point::ZERO,
            found: BTreeSet::new(),
        }
    }

    /// An asker that takes only exact replies. It keeps those of this one, if they all were.
    pub fn for_exact_replies(self) -> Self {
        if self.is_exact() {
            Self {
                slack: None,
                ..self
            }
        } else {
            Self::new(self.oracle, None, self.control)
        }
    }

    /// Whether every reply so far was exact.
    pub fn is_exact(&self) -> bool {
        self.gap == Point::ZERO
    }

    /// Whether every reply so far came with a bound.
    pub fn is_bounded(&self) -> bool {
        Reply::<()>::new(None, self.gap).is_bounded()
    }

    /// Whether the oracle has used its slack and kept to it, so that less would bring closer replies.
    pub fn could_be_closer(&self) -> bool {
        !self.is_exact() && self.gap.covers(self.slack.unwrap_or_default())
    }

    /// The part of the tolerance that the cones must leave to the gap.
    ///
    /// It moves in whole slacks, of which the tolerance has four, because a change costs a new run.
    /// A gap of more than three is past saving by finer questions.
    pub fn reserved(&self) -> Point {
        let slack = self.slack.unwrap_or_default();
        if self.is_exact() || !self.is_bounded() {
            return Point::ZERO;
        }
        let parts = [slack, slack + slack, slack + slack + slack];
        let enough = parts.into_iter().find(|&part| self.gap.covers(part));
        enough.unwrap_or(slack + slack)
    }

    pub fn best(&mut self, request: &Request) -> Result<Option<Point>, SolveError> {
        let reply = self.reply(request)?;
        let point = self.keep(reply)?;
        Ok(self.best_known(request, point))
    }

    /// The solutions that these requests find, solved side by side.
    pub fn best_of_each(&mut self, requests: &[Request]) -> Result<Vec<Point>, SolveError> {
        let replies = requests.par_iter().map(|request| self.reply(request));
        let replies: Vec<_> = replies.collect::<Result<_, _>>()?;
        let points = replies.into_iter().map(|reply| self.keep(reply));
        let points: Vec<_> = points.collect::<Result<_, _>>()?;
        let best = |(request, point)| self.best_known(request, point);
        Ok(requests.iter().zip(points).filter_map(best).collect())
    }

    /// The best solutions of a region in the first and in the second objective.
    pub fn ends(&mut self, region: &Region) -> Result<Option<[Point; 2]>, SolveError> {
        let requests =
            [Weights::FIRST, Weights::SECOND].map(|weights| Request::new(weights, region.clone()));
        Ok(self.best_of_each(&requests)?.try_into().ok())
    }

    /// The best solution found so far for a request whose reply was `point`.
    pub fn best_known(&self, request: &Request, point: Option<Point>) -> Option<Point> {
        if self.is_exact() {
            return point;
        }
        let found = self.found.iter().copied();
        found
            .filter(|&point| request.region.contains(point))
            .min_by_key(|&point| request.weights.rank(point))
    }

    /// A gap that was not allowed for cancels the run, which must begin again with it in mind.
    fn keep(&mut self, reply: Reply<()>) -> Result<Option<Point>, SolveError> {
        let reserved = self.reserved();
        self.gap = self.gap.nadir(reply.gap.ideal(Point::MAX));
        if self.reserved() != reserved {
            return Err(SolveError::Cancelled);
        }
        let point = reply.found.map(|found| found.point);
        self.found.extend(point);
        Ok(point)
    }

    /// A reply outside its region could keep a strategy going for ever.
    fn reply(&self, request: &Request) -> Result<Reply<()>, SolveError> {
        let least = Point::new(-MAX_TOTAL, -MAX_TOTAL);
        let reply = match self.slack {
            Some(slack) => self.oracle.near_best(request, slack, self.control)?,
            None => Reply::exact(self.oracle.best(request, self.control)?),
        };
        match &reply.found {
            Some(found) if !(request.region.contains(found.point) && least.covers(found.point)) => {
                Err(SolveError::Failed(
                    "the oracle gave a solution outside the region asked for".into(),
                ))
            }
            _ => Ok(reply),
        }
    }
}
