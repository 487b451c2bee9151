//! The two phases on arcs that are found only as requests need them (section 4.7).
//!
//! A corner of the hull needs one arc a pair, and only of the pairs that [`bounded`] cannot rule
//! out. A [`triangle`] needs the arcs that lie near its edge.

mod bounded;
mod pair_costs;
mod source;
mod triangle;

use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, Mutex, MutexGuard};

use bounded::Bounded;
pub use source::{ArcSource, Pair, Wanted};
use triangle::Triangle;

use super::archive::{Archive, within};
use super::rechecked::rechecked_solver;
use super::stats::Tally;
use super::thinned::Thinned;
use super::triangles::weights_to_split;
use super::{Graph, Layout, Method, Reduction, Solver, Tour};
use crate::objective::{
    Control, Cost, Found, HalfPlane, Listing, MAX_TOTAL, Oracle, PartialHull, Point, Region, Reply,
    Request, SolveError, Span, Weights,
};

/// How many times `front` splits the hull before it begins, to have tours to show if it is stopped.
const FIRST_SPLITS: usize = 3;

pub struct Lazy {
    layout: Layout,
    source: Arc<dyn ArcSource>,
    method: Method,
    tally: Arc<Tally>,
    bounded: Bounded,
    hull: Mutex<PartialHull>,
    /// The tours at the hull's corners.
    corners: Archive,
    /// The triangles that have been searched, for each slack that has been allowed.
    thinned: Mutex<HashMap<Point, Arc<Thinned>>>,
}

impl Oracle for Lazy {
    type Solution = Tour;

    fn best(
        &self,
        request: &Request,
        control: &Control,
    ) -> Result<Option<Found<Tour>>, SolveError> {
        Ok(self.near_best(request, Point::ZERO, control)?.found)
    }

    fn near_best(
        &self,
        request: &Request,
        slack: Point,
        control: &Control,
    ) -> Result<Reply<Tour>, SolveError> {
        // The thesis's solvers give only exact replies.
        let slack = if self.method.solver == Solver::Auto {
            slack
        } else {
            Point::ZERO
        };
        if request.region == Region::EVERYTHING {
            self.solve_weighted(request.weights, control).map(|()| {
                let best = self.corners.best(request.weights, &request.region);
                Reply::exact(best.map(|tour| Tour::clone(&tour).into()))
            })
        } else {
            self.best_in_region(request, slack, control)
        }
    }

    fn front(&self, max: Point, control: &Control) -> Listing<Tour> {
        let mut listing = match self.arcs_inside(max, control) {
            Ok(graph) => {
                rechecked_solver(graph.into(), self.method, self.tally.clone()).front(max, control)
            }
            Err(stopped) => Listing::failed(stopped),
        };
        if let Some(stopped) = listing.stopped.take() {
            let corners = self.corners.read();
            let corners = within(&corners, max).iter();
            let corners = corners.map(|(point, tour)| (*point, Tour::clone(tour)));
            let found = listing.found.into_iter();
            let found = found.map(|tour| (tour.point, tour.solution));
            return Listing::of(found.chain(corners).collect(), Err(stopped));
        }
        listing
    }
}

impl Lazy {
    pub fn new(
        layout: Layout,
        source: Arc<dyn ArcSource>,
        method: Method,
        tally: Arc<Tally>,
    ) -> Self {
        let source = Arc::new(source::Counted::new(source, tally.clone()));
        Self {
            bounded: Bounded::new(layout, source.clone()),
            layout,
            source,
            method,
            tally,
            hull: Mutex::default(),
            corners: Archive::default(),
            thinned: Mutex::default(),
        }
    }

    /// Puts the best tour under `weights` in the hull, if there is any tour.
    fn solve_weighted(&self, weights: Weights, control: &Control) -> Result<(), SolveError> {
        if lock(&self.hull).best(weights).is_some() {
            return Ok(());
        }
        if let Some(tour) = self.bounded.best(weights, self.method, control)? {
            let point = tour.cost();
            self.corners.add(tour);
            lock(&self.hull).record(weights, point);
        }
        self.tally.solved();
        Ok(())
    }

    fn find_extremes(&self, control: &Control) -> Result<(), SolveError> {
        self.solve_weighted(Weights::FIRST, control)?;
        self.solve_weighted(Weights::SECOND, control)
    }

    fn best_in_region(
        &self,
        request: &Request,
        slack: Point,
        control: &Control,
    ) -> Result<Reply<Tour>, SolveError> {
        self.find_extremes(control)?;
        let thinned = lock(&self.thinned).entry(slack).or_default().clone();
        let search = |span: &Span| match weights_to_split(span, request.weights) {
            Some(weights) => self.solve_weighted(weights, control),
            None => self.search_triangle(span, slack, &thinned, control),
        };
        thinned.reply(request, &self.hull, &self.corners, search, control)
    }

    fn search_triangle(
        &self,
        edge: &Span,
        slack: Point,
        thinned: &Thinned,
        control: &Control,
    ) -> Result<(), SolveError> {
        let found = &Archive::default();
        found.copy_from(&self.corners, edge.ends());
        let triangle = Triangle {
            edge,
            slack,
            found,
            layout: self.layout,
            source: &self.source,
            bounded: &self.bounded,
            method: self.method,
            tally: &self.tally,
            control,
        };
        thinned.record(edge, found, triangle.search()?, control)
    }

    /// The arcs of every efficient tour that is no worse than `max`.
    fn arcs_inside(&self, max: Point, control: &Control) -> Result<Graph, SolveError> {
        self.find_extremes(control)?;
        for _ in 0..FIRST_SPLITS {
            let spans = lock(&self.hull).spans_reaching(max);
            for span in spans {
                self.solve_weighted(span.weights, control)?;
            }
        }
        let nadir = lock(&self.hull).corners().fold(Point::ZERO, Point::nadir);
        let usable = |weights| {
            let bound = HalfPlane::up_to(weights, max.ideal(nadir));
            let usable = self.bounded.usable(bound, Reduction::Auto, control)?;
            let by_pair = usable.into_iter().map(|pair| {
                let most = pair.allowance.min(MAX_TOTAL.into()) as Cost;
                (
                    (pair.cheapest.from, pair.cheapest.to),
                    (pair.cheapest.cost, most),
                )
            });
            Ok::<BTreeMap<_, _>, SolveError>(by_pair.collect())
        };
        let (by_first, by_second) = (usable(Weights::FIRST)?, usable(Weights::SECOND)?);
        let wanted = by_first.into_iter().filter_map(|(pair, (shortest, z1))| {
            let &(safest, z2) = by_second.get(&pair)?;
            let max = shortest.nadir(safest).ideal(Point::new(z1, z2));
            let weights = Weights::through(shortest, safest).unwrap_or(Weights::FIRST);
            // An efficient arc may lie anywhere in the box, so the cut passes through its corner.
            let cut = HalfPlane::up_to(weights, max);
            Some(Wanted { pair, max, cut })
        });
        let arcs = (self.source).efficient(&wanted.collect::<Vec<_>>(), usize::MAX, control)?;
        Ok(Graph::new(self.layout, arcs.unwrap_or_default()))
    }
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().expect("no holder panics")
}

#[cfg(test)]
mod tests;
