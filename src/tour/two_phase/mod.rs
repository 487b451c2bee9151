//! The default solver: Ulungu and Teghem's two-phase method, run only as far as a request needs.
//!
//! Phase one finds the hull by weighted sums. Phase two searches the triangles over its edges,
//! where the other efficient tours lie. What is proven is kept, and answers later requests.

mod trial;
mod with_gap;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Instant;

use rayon::prelude::*;

pub use trial::Trial;

use super::archive::{Archive, within};
use super::branch_and_cut::{Effort, Search, Thresholds};
use super::legs::Work;
use super::progress::Progress;
use super::reduction::Reducer;
use super::stats::Tally;
use super::thinned::{Thinned, exact_work};
use super::triangles::{EmptyBoxes, gaps_over, rivals, weights_to_split};
use super::{Graph, Reduction, Tour};
use crate::objective::{
    Control, Found, Listing, Oracle, PartialHull, Point, Region, Reply, Request, SolveError, Span,
    Weights, complete_hull,
};

pub struct TwoPhase {
    graph: Arc<Graph>,
    /// Absent where the legs are so sparse that every reply is exact.
    exact_work: Option<Work>,
    reduction: Reduction,
    reducer: Reducer,
    archive: Archive,
    hull: Mutex<PartialHull>,
    empty: Mutex<EmptyBoxes>,
    /// For each slack that has been allowed.
    thinned: Mutex<HashMap<Point, Arc<Thinned>>>,
    thresholds: Thresholds,
    /// Of all the searches so far.
    effort: Mutex<Effort>,
    tally: Arc<Tally>,
}

/// A search that could improve the reply to a request.
enum Step {
    /// Phase one: the best tour under these weights.
    Weighted(Weights),
    /// Phase two: every efficient tour in the boxes up to `gaps`.
    Triangle { edge: Span, gaps: Vec<Point> },
}

impl Oracle for TwoPhase {
    type Solution = Tour;

    fn best(
        &self,
        request: &Request,
        control: &Control,
    ) -> Result<Option<Found<Tour>>, SolveError> {
        if request.region == Region::EVERYTHING {
            self.solve_weighted(request.weights, control)?;
        } else {
            self.find_extremes(control)?;
            while let Some(step) = self.next_step(request) {
                match step {
                    Step::Weighted(weights) => {
                        self.solve_weighted(weights, control)?;
                    }
                    Step::Triangle { edge, gaps } => {
                        self.search_triangle(&edge, &gaps, request.scope, control)?;
                    }
                }
            }
        }
        let best = self.archive.best(request.weights, &request.region);
        Ok(best.map(|tour| Tour::clone(&tour).into()))
    }

    fn near_best(
        &self,
        request: &Request,
        slack: Point,
        control: &Control,
    ) -> Result<Reply<Tour>, SolveError> {
        match self.exact_work {
            Some(work) if slack != Point::ZERO && request.region != Region::EVERYTHING => {
                self.best_of_thinned(request, slack, work, control)
            }
            _ => self.best(request, control).map(Reply::exact),
        }
    }

    /// The best tours known inside `max`, which are all the efficient ones unless it is stopped.
    fn front(&self, max: Point, control: &Control) -> Listing<Tour> {
        let search = || self.search_everything(max, control);
        let searched = match self.one_thread_if_small() {
            Some(thread) => thread.install(search),
            None => search(),
        };
        let tours = self.archive.read();
        let inside = within(&tours, max).iter();
        let inside = inside.map(|(point, tour)| (*point, Tour::clone(tour)));
        Listing::of(inside.collect(), searched)
    }
}

impl TwoPhase {
    pub fn new(graph: Arc<Graph>, reduction: Reduction, tally: Arc<Tally>) -> Self {
        Self {
            reducer: Reducer::new(graph.clone(), reduction, tally.clone()),
            reduction,
            exact_work: exact_work(&graph),
            graph,
            thinned: Mutex::default(),
            archive: Archive::default(),
            hull: Mutex::default(),
            empty: Mutex::default(),
            thresholds: Thresholds::default(),
            effort: Mutex::default(),
            tally,
        }
    }

    #[cfg(test)]
    pub fn with_thresholds(self, thresholds: Thresholds) -> Self {
        Self { thresholds, ..self }
    }

    #[cfg(test)]
    pub fn with_exact_work(self, work: Work) -> Self {
        let exact_work = Some(work);
        Self { exact_work, ..self }
    }

    pub fn effort(&self) -> Effort {
        *lock(&self.effort)
    }

    /// Threads race to find tours that tie. Where one thread is as quick, it keeps the same ones
    /// in every run.
    fn one_thread_if_small(&self) -> Option<rayon::ThreadPool> {
        const FEW_SITES: usize = 12;
        const FEW_ARCS: usize = 1000;
        if self.graph.layout().sites > FEW_SITES || self.graph.arc_count() > FEW_ARCS {
            return None;
        }
        rayon::ThreadPoolBuilder::new().num_threads(1).build().ok()
    }

    /// The whole hull comes first, so that a search cut short has tours all along the front.
    fn search_everything(&self, max: Point, control: &Control) -> Result<(), SolveError> {
        control.begin(0);
        self.find_extremes(control)?;
        let progress = Progress::begin(&self.spans(max), control);
        complete_hull(
            &self.hull,
            max,
            |weights| self.solve_weighted(weights, control),
            |edge| progress.proved_edge(edge),
        )?;

        let (edges, region) = (self.spans(max), Region::up_to(max));
        edges.par_iter().with_max_len(1).try_for_each(|edge| {
            self.search_triangle(edge, &self.open_gaps(edge, &region), Point::MAX, control)?;
            progress.searched_triangle(edge);
            Ok(())
        })
    }

    /// The search most likely to find a better reply than the archive has, unless none could.
    fn next_step(&self, request: &Request) -> Option<Step> {
        let known = self.archive.best(request.weights, &request.region);
        let (spans, wanted) = rivals(self.spans(request.region.max), request, known.as_deref());
        spans.into_iter().find_map(|span| {
            if let Some(weights) = weights_to_split(&span, request.weights) {
                return Some(Step::Weighted(weights));
            }
            let gaps = self.open_gaps(&span, &wanted);
            (!gaps.is_empty()).then_some(Step::Triangle { edge: span, gaps })
        })
    }

    /// Finds the two ends of the hull. If there is no tour, the hull stays empty.
    fn find_extremes(&self, control: &Control) -> Result<(), SolveError> {
        let (first, second) = rayon::join(
            || self.solve_weighted(Weights::FIRST, control),
            || self.solve_weighted(Weights::SECOND, control),
        );
        first.and(second).map(drop)
    }

    /// Puts the best tour under `weights` in the archive and the hull, and gives its values.
    fn solve_weighted(
        &self,
        weights: Weights,
        control: &Control,
    ) -> Result<Option<Point>, SolveError> {
        if let Some(known) = lock(&self.hull).best(weights) {
            return Ok(Some(known));
        }
        let search = Search::new(self.thresholds, control);
        let best = self.run("hull", weights, search, |search| {
            search.cheapest(&self.graph, &self.archive, weights)
        })?;
        if let Some(point) = best {
            lock(&self.hull).record(weights, point);
        }
        Ok(best)
    }

    /// Puts every efficient tour of `gaps` in the archive. What is then left of them is empty.
    fn search_triangle(
        &self,
        edge: &Span,
        gaps: &[Point],
        scope: Point,
        control: &Control,
    ) -> Result<(), SolveError> {
        debug_assert!(edge.is_edge(), "a triangle stands on a proven edge");
        if gaps.is_empty() {
            return Ok(());
        }
        let reduce = |corners: &[Point]| self.reducer.reduce(scope, corners, edge.weights, control);
        let search = Search::new(self.thresholds, control);
        self.run("triangle", edge.weights, search, |search| {
            search.exhaust(&self.graph, &self.archive, edge.weights, gaps, reduce)
        })?;
        let mut empty = lock(&self.empty);
        for &gap in gaps {
            self.archive.gaps(gap, |corner| empty.insert(corner));
        }
        Ok(())
    }

    /// The corners of the boxes over an edge where a tour in `region` may yet be found.
    fn open_gaps(&self, edge: &Span, region: &Region) -> Vec<Point> {
        let mut gaps = gaps_over(edge, &self.archive, region);
        let empty = lock(&self.empty);
        gaps.retain(|&corner| !empty.contains(corner));
        gaps
    }

    fn spans(&self, max: Point) -> Vec<Span> {
        lock(&self.hull).spans_reaching(max)
    }

    /// Runs one branch and cut, and counts and logs what it took.
    fn run<T>(
        &self,
        phase: &str,
        weights: Weights,
        search: Search,
        work: impl FnOnce(&Search) -> Result<T, SolveError>,
    ) -> Result<T, SolveError> {
        let began = Instant::now();
        let result = work(&search);
        *lock(&self.effort) += search.effort();
        log::debug!(
            "{phase} under {weights:?}: {} in {:.1?}, {:?}; {} nodes in all",
            if result.is_ok() { "solved" } else { "stopped" },
            began.elapsed(),
            search.effort(),
            self.effort().nodes,
        );
        if result.is_ok() {
            self.tally.solved();
        }
        result
    }
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().expect("no holder panics")
}
