//! The oracle for any rules: the two-phase method over [`Pieces`], or a pool of tours from the
//! local search where not even the two ends of the front can be proven.

use std::sync::Arc;

use rayon::prelude::*;

use super::pieces::{Effort, Piece, Pieces, too_large};
use super::walk::Walk;
use crate::objective::{
    Control, Found, Front, Listing, Oracle, Point, Region, Reply, Request, SolveError, Span,
    Weights,
};
use crate::tour::{Tour, may_reach, rivals};

impl Oracle for Pieces {
    type Solution = Tour;

    fn best(
        &self,
        request: &Request,
        control: &Control,
    ) -> Result<Option<Found<Tour>>, SolveError> {
        Ok(self
            .reply(request, Point::ZERO, Effort::Unlimited, control)?
            .found)
    }

    fn near_best(
        &self,
        request: &Request,
        slack: Point,
        control: &Control,
    ) -> Result<Reply<Tour>, SolveError> {
        self.reply(request, slack, Effort::Budgeted, control)
    }

    fn front(&self, max: Point, control: &Control) -> Listing<Tour> {
        let mut found = Front::from_iter([(self.witness.cost(), self.witness.clone())]);
        let searched = self.list(max, &mut found, control);
        let inside = found.into_entries().into_iter();
        Listing::of(inside.filter(|it| it.0.covers(max)).collect(), searched)
    }
}

impl Pieces {
    fn ends(&self, effort: Effort, control: &Control) -> Result<[Arc<Piece>; 2], SolveError> {
        let end = |weights| self.weighted(weights, Point::ZERO, effort, control);
        let (first, second) = rayon::join(|| end(Weights::FIRST), || end(Weights::SECOND));
        Ok([first?, second?])
    }

    pub fn is_beyond_proof(&self, control: &Control) -> Result<bool, SolveError> {
        let ends = self.ends(Effort::Budgeted, control)?;
        Ok(Walk::new(self, &ends, Effort::Budgeted, control).is_none())
    }

    fn reply(
        &self,
        request: &Request,
        slack: Point,
        effort: Effort,
        control: &Control,
    ) -> Result<Reply<Tour>, SolveError> {
        let ends = self.ends(effort, control)?;
        let reply = |best: Option<&Tour>, gap: Option<Point>| {
            let found = best.cloned().map(Found::from);
            match gap {
                Some(gap) => Reply::new(found, gap),
                None => Reply::unproven(found),
            }
        };
        let Some(mut walk) = Walk::new(self, &ends, effort, control) else {
            let pool = self.pool(&ends, control)?;
            return Ok(reply(best_of(pool.tours(), request), pool.gap));
        };
        // Half is left for the triangles over a hull that is not quite proven.
        let hull_slack = Point::new(slack.z1 / 2, slack.z2 / 2);
        if request.region == Region::EVERYTHING {
            let piece = self.weighted(
                request.weights,
                walk.at_least_shortfall(hull_slack),
                effort,
                control,
            )?;
            let gap = walk.shortfall(piece.best().cost(), piece.bound);
            return Ok(reply(Some(piece.best()), gap));
        }

        let mut best = best_of(ends.iter().map(|end| end.best()), request).cloned();
        loop {
            let spans = walk.spans(request.region.max);
            let (mut spans, wanted) = rivals(spans, request, best.as_ref());
            spans.retain(|span| {
                !span.is_edge() || may_reach(span, span.max().ideal(wanted.max), &wanted)
            });
            let Some(span) = spans.iter().find(|span| !walk.has_searched(span)) else {
                return Ok(reply(best.as_ref(), walk.gap_over(&spans)));
            };
            let piece = walk.search(
                span,
                if span.is_edge() {
                    slack
                } else {
                    walk.at_least_shortfall(hull_slack)
                },
            )?;
            walk.record(span, &piece)?;
            best = best_of(piece.tours().chain(&best), request).cloned();
        }
    }

    /// Puts in `found` every efficient tour up to `max`, or as many as can be found.
    fn list(
        &self,
        max: Point,
        found: &mut Front<Tour>,
        control: &Control,
    ) -> Result<(), SolveError> {
        let mut keep = |piece: &Piece| {
            for tour in piece.tours() {
                found.insert(tour.cost(), tour.clone());
            }
        };
        let ends = self.ends(Effort::Budgeted, control)?;
        ends.iter().for_each(|end| keep(end));
        if self.is_beyond_proof(control)? {
            keep(&*self.pool(&ends, control)?);
            return Err(too_large());
        }
        let ends = self.ends(Effort::Unlimited, control)?;
        ends.iter().for_each(|end| keep(end));
        let mut walk = Walk::new(self, &ends, Effort::Unlimited, control).ok_or_else(too_large)?;
        loop {
            let mut spans = walk.spans(max);
            spans.retain(|span| !walk.has_searched(span));
            // The whole hull comes first, so that a list cut short has tours all along the front.
            if spans.iter().any(|span| !span.is_edge()) {
                spans.retain(|span| !span.is_edge());
            } else if spans.is_empty() {
                return Ok(());
            } else {
                control.begin(spans.len() as u64);
            }
            let search = |span: &Span| {
                let piece = walk.search(span, Point::ZERO);
                control.advance(span.is_edge().into());
                piece
            };
            let pieces: Vec<_> = spans.par_iter().with_max_len(1).map(search).collect();
            pieces.iter().flatten().for_each(|piece| keep(piece));
            for (span, piece) in spans.iter().zip(pieces) {
                walk.record(span, &*piece?)?;
            }
        }
    }
}

fn best_of<'a>(tours: impl Iterator<Item = &'a Tour>, request: &Request) -> Option<&'a Tour> {
    let costed = tours.map(|tour| (tour.cost(), tour));
    let inside = costed.filter(|(point, _)| request.region.contains(*point));
    let best = inside.min_by_key(|(point, _)| request.weights.rank(*point));
    best.map(|(_, tour)| tour)
}
