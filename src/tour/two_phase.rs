//! The default solver: first the hull by weighted sums, then the triangles over its edges, each
//! only as far as a request needs. What is proven is kept, and answers later requests.

use std::sync::{Arc, Mutex, MutexGuard};

use rayon::prelude::*;

use super::archive::{Archive, within};
use super::hull::{Hull, Span};
use super::progress::Progress;
use super::reduction::Reducer;
use super::stats::Tally;
use super::{Graph, Reduction, Tour, branch_and_cut};
use crate::objective::{
    Control, Found, Front, HalfPlane, Listing, Oracle, Point, Region, Request, SolveError, Weights,
};

pub struct TwoPhase {
    graph: Arc<Graph>,
    reducer: Reducer,
    archive: Archive,
    proven: Mutex<Proven>,
    tally: Arc<Tally>,
}

#[derive(Default)]
struct Proven {
    hull: Hull,
    /// The corners of boxes that hold no tour, negated so that the largest are kept.
    empty: Front,
}

impl Oracle for TwoPhase {
    type Solution = Tour;

    fn best(
        &self,
        request: &Request,
        control: &Control,
    ) -> Result<Option<Found<Tour>>, SolveError> {
        let Request {
            weights, region, ..
        } = request;
        if *region == Region::EVERYTHING {
            self.solve_weighted(*weights, control)?;
        } else if self.find_extremes(control)? {
            while let Some((span, gaps)) = self.most_promising(request) {
                if span.is_edge() {
                    self.exhaust(request.scope, span.weights, &gaps, control)?;
                } else {
                    let next = if span.may_hide_best(*weights) {
                        *weights
                    } else {
                        span.weights
                    };
                    self.solve_weighted(next, control)?;
                }
            }
        }
        Ok(self
            .archive
            .best(*weights, region)
            .map(|tour| Tour::clone(&tour).into()))
    }

    /// The best tours known inside `max`, which are all the efficient ones unless it is stopped.
    fn front(&self, max: Point, control: &Control) -> Listing<Tour> {
        let outcome = self.exhaust_all(max, control);
        let tours = self.archive.read();
        let inside = within(&tours, max).iter();
        Listing::of(
            inside
                .map(|(point, tour)| (*point, Tour::clone(tour)))
                .collect(),
            outcome,
        )
    }
}

impl TwoPhase {
    pub fn new(graph: Arc<Graph>, reduction: Reduction, tally: Arc<Tally>) -> Self {
        Self {
            reducer: Reducer::new(graph.clone(), reduction, tally.clone()),
            graph,
            archive: Archive::default(),
            proven: Mutex::default(),
            tally,
        }
    }

    fn exhaust_all(&self, max: Point, control: &Control) -> Result<(), SolveError> {
        control.begin(0);
        self.find_extremes(control)?;
        let spans = || self.proven().hull.spans(max);
        let mut open = spans();
        let progress = Progress::begin(&open, control);
        // The whole hull comes first, so that a search cut short has tours all along the front.
        while !open.is_empty() {
            open.par_iter().try_for_each(|span| {
                self.solve_weighted(span.weights, control)?;
                if self.proven().hull.best(span.weights) == Some(span.ends()[0]) {
                    progress.proved_edge(span);
                }
                Ok(())
            })?;
            open = spans();
            open.retain(|span| !span.is_edge());
        }
        let region = Region::up_to(max);
        spans().par_iter().with_max_len(1).try_for_each(|edge| {
            let gaps = self.open_gaps(edge, &region);
            self.exhaust(Point::MAX, edge.weights, &gaps, control)?;
            progress.searched_triangle(edge);
            Ok(())
        })
    }

    fn proven(&self) -> MutexGuard<'_, Proven> {
        self.proven.lock().expect("no holder panics")
    }

    /// Whether there is any tour.
    fn find_extremes(&self, control: &Control) -> Result<bool, SolveError> {
        let (first, second) = rayon::join(
            || self.solve_weighted(Weights::FIRST, control),
            || self.solve_weighted(Weights::SECOND, control),
        );
        Ok(first? && second?)
    }

    /// Puts the best tour under `weights` in the archive, and says whether there is any tour.
    fn solve_weighted(&self, weights: Weights, control: &Control) -> Result<bool, SolveError> {
        if self.proven().hull.best(weights).is_some() {
            return Ok(true);
        }
        let best = branch_and_cut::cheapest(&self.graph, &self.archive, weights, control)?;
        self.tally.solved();
        Ok(best
            .map(|point| self.proven().hull.add(weights, point))
            .is_some())
    }

    /// The span most likely to hold a better reply than the archive has, with its open gaps if it
    /// is an edge.
    fn most_promising(&self, request: &Request) -> Option<(Span, Vec<Point>)> {
        let Request {
            weights, region, ..
        } = request;
        let known = self.archive.best(*weights, region).map(|tour| tour.cost());
        let mut better = region.clone();
        better
            .cuts
            .extend(known.map(|known| HalfPlane::up_to(*weights, known)));
        let mut spans = self.proven().hull.spans(region.max);
        spans.retain(|span| {
            known.is_none_or(|known| span.floor(*weights) < weights.rank(known))
                && region
                    .cuts
                    .iter()
                    .all(|cut| span.floor(cut.weights).0 <= cut.limit)
        });
        spans.sort_by_key(|span| span.floor(*weights));
        spans.into_iter().find_map(|span| {
            let gaps = if span.is_edge() {
                self.open_gaps(&span, &better)
            } else {
                Vec::new()
            };
            (!span.is_edge() || !gaps.is_empty()).then_some((span, gaps))
        })
    }

    /// The corners of the boxes over an edge where a tour in `region` may yet be found.
    fn open_gaps(&self, edge: &Span, region: &Region) -> Vec<Point> {
        let mut gaps = Vec::new();
        self.archive
            .gaps(edge.max().ideal(region.max), |corner| gaps.push(corner));
        let proven = self.proven();
        gaps.retain(|&corner| {
            !proven.empty.covers(Point::ZERO - corner) && edge.reaches(corner, region.half_planes())
        });
        gaps
    }

    fn exhaust(
        &self,
        scope: Point,
        weights: Weights,
        corners: &[Point],
        control: &Control,
    ) -> Result<(), SolveError> {
        if corners.is_empty() {
            return Ok(());
        }
        let reduce = |corners: &[Point]| self.reducer.reduce(scope, corners, weights, control);
        branch_and_cut::exhaust(
            &self.graph,
            &self.archive,
            weights,
            corners,
            reduce,
            control,
        )?;
        self.tally.solved();
        let mut gaps = Vec::new();
        corners
            .iter()
            .for_each(|&corner| self.archive.gaps(corner, |gap| gaps.push(gap)));
        let mut proven = self.proven();
        for gap in gaps {
            proven.empty.insert(Point::ZERO - gap, ());
        }
        Ok(())
    }
}
