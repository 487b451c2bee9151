//! The hull of the solutions in a region, explored only where a strategy needs it.
//!
//! The same spans come up in whatever order they are wanted, so a later run of a strategy repeats
//! the requests of an earlier one, and they cost nothing.

use std::cmp::min_by_key;

use super::Side;
use super::asker::Asker;
use crate::objective::{PartialHull, Point, Region, Request, SolveError, Span, Weights};

pub struct HullSearch {
    region: Region,
    scope: Point,
    ends: [Point; 2],
    known: PartialHull,
    /// The weights asked for so far, each with the best solution under them.
    replies: Vec<(Weights, Point)>,
}

impl HullSearch {
    /// `ends` are the best solutions of `region` in the first and in the second objective.
    pub fn new(region: Region, scope: Point, ends: [Point; 2]) -> Result<Self, SolveError> {
        let known = PartialHull::between(ends)?;
        Ok(Self {
            region,
            scope,
            ends,
            known,
            replies: vec![(Weights::FIRST, ends[0]), (Weights::SECOND, ends[1])],
        })
    }

    pub fn ends(&self) -> [Point; 2] {
        self.ends
    }

    /// A request for the best solution of the region that is no worse than `max`.
    pub fn request(&self, weights: Weights, max: Point) -> Request {
        let region = Region {
            max: self.region.max.ideal(max),
            ..self.region.clone()
        };
        Request::new(weights, region).within(self.scope)
    }

    pub fn known(&self) -> &PartialHull {
        &self.known
    }

    /// Finds a corner inside `span`, or proves that it is an edge.
    pub fn split(
        &mut self,
        asker: &mut Asker<'_>,
        span: Span,
    ) -> Result<Option<Point>, SolveError> {
        let request = self.request(span.weights, Point::MAX);
        let best = asker.best(&request)?;
        self.record(asker, &span, best)
    }

    /// Splits these spans side by side.
    pub fn split_each(&mut self, asker: &mut Asker<'_>, spans: &[Span]) -> Result<(), SolveError> {
        let request = |span: &Span| self.request(span.weights, Point::MAX);
        let requests: Vec<_> = spans.iter().map(request).collect();
        let mut replies = asker.best_of_each(&requests)?.into_iter();
        for span in spans {
            self.record(asker, span, replies.next())?;
        }
        Ok(())
    }

    /// Takes the reply for a span, and gives it back if it is a new corner.
    ///
    /// Where replies have gaps, this one may beat earlier ones. It then takes their place.
    fn record(
        &mut self,
        asker: &Asker<'_>,
        span: &Span,
        best: Option<Point>,
    ) -> Result<Option<Point>, SolveError> {
        self.replies.extend(best.map(|best| (span.weights, best)));
        let Some(best) = best.filter(|_| !asker.is_exact()) else {
            return self.known.split(span, best);
        };
        let is_new = self.known.corners().all(|corner| corner != best);
        self.known = PartialHull::default();
        for (weights, point) in &mut self.replies {
            *point = min_by_key(*point, best, |&point| weights.rank(point));
            self.known.record(*weights, *point);
        }
        Ok(is_new.then_some(best))
    }

    /// Explores until `point` is a corner or lies over an edge.
    pub fn locate(&mut self, asker: &mut Asker<'_>, point: Point) -> Result<(), SolveError> {
        while let Some(span) = self.known.span_under(point)
            && !span.is_edge()
        {
            self.split(asker, span)?;
        }
        Ok(())
    }

    /// The corner next to `corner` on one side: its adjacent efficient solution.
    pub fn neighbour(
        &mut self,
        asker: &mut Asker<'_>,
        corner: Point,
        side: Side,
    ) -> Result<Option<Point>, SolveError> {
        while let Some(span) = side.of(self.known.spans_beside(corner)) {
            if span.is_edge() {
                return Ok(Some(side.of(span.ends())));
            }
            self.split(asker, span)?;
        }
        Ok(None)
    }
}
