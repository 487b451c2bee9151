//! The search of a triangle, which fetches arcs only as deep into it as efficient tours can lie.
//!
//! A point's *depth* is how far its weighted sum is above the edge's. The arcs of the tours down to
//! a small depth give most of the efficient tours. The boxes left between those say how much deeper
//! the next round must go, and no round follows once they all lie within the depth searched.

use std::sync::Arc;

use super::bounded::Bounded;
use super::source::{ArcSource, Wanted};
use crate::objective::{Control, HalfPlane, Point, SolveError, Span};
use crate::tour::archive::Archive;
use crate::tour::branch_and_cut::{Precision, Search, Thresholds};
use crate::tour::legs::Work;
use crate::tour::rechecked::{rechecked_solver, unsound};
use crate::tour::reduction::Reducer;
use crate::tour::stats::Tally;
use crate::tour::thinned::exact_work;
use crate::tour::{Graph, Layout, Method, Reduction, Solver};

/// The labels that a round may take while the search is exact, if a gap is allowed.
const EXACT_LABELS: usize = 2_000_000;
/// Those that it may take to keep the gap within the slack.
const GAP_LABELS: usize = 40_000_000;
/// The most that one round goes deeper than the last.
const DEEPER: i128 = 4;
/// The first round goes one part in so many of the slack or, with none, of the triangle.
const PARTS_OF_SLACK: i128 = 3;
const PARTS_OF_TRIANGLE: i128 = 16;
/// Up to this many sites, exact tour bounds cost less than the pairs that they save.
const FEW_SITES: usize = 16;

pub struct Triangle<'a> {
    pub edge: &'a Span,
    /// The gap that is allowed.
    pub slack: Point,
    /// It begins with the edge's ends.
    pub found: &'a Archive,
    pub layout: Layout,
    pub source: &'a Arc<dyn ArcSource>,
    pub bounded: &'a Bounded,
    pub method: Method,
    pub tally: &'a Arc<Tally>,
    pub control: &'a Control,
}

impl Triangle<'_> {
    /// Adds tours to `found`, and gives the gap that is proven. Both depend on the edge and the
    /// slack alone.
    pub fn search(&self) -> Result<Point, SolveError> {
        // The pairs that exact tour bounds leave do not depend on what was searched before. Those
        // that 1-trees leave do, so they start from nothing.
        let afresh =
            (self.layout.sites > FEW_SITES).then(|| Bounded::new(self.layout, self.source.clone()));
        let (bounded, reduction) = match &afresh {
            Some(afresh) => (afresh, Reduction::OneTree),
            None => (self.bounded, Reduction::Tour),
        };
        let (mut gap, mut searched) = (Point::ZERO, -1);
        let mut next = self.first_depth();
        loop {
            let needed = self.depth_needed(gap);
            if needed <= searched {
                return Ok(gap);
            }
            let depth = next.min(needed);
            let fetched = self.arcs_down_to(depth, gap, bounded, reduction)?;
            log::debug!(
                "triangle: depth {depth} of {needed}, {:?} arcs, gap {gap:?}",
                fetched.as_ref().map(Graph::arc_count)
            );
            match fetched {
                Some(graph) => {
                    gap = self.solve(Arc::new(graph), gap)?;
                    (searched, next) = (depth, (depth + 1).saturating_mul(DEEPER));
                }
                None if gap == Point::ZERO => gap = self.slack,
                None if searched < 0 && depth > 0 => next = depth / (DEEPER * DEEPER),
                None => return Ok(self.widened(gap, searched)),
            }
        }
    }

    fn first_depth(&self) -> i128 {
        let height = self.depth_needed(Point::ZERO);
        match self.edge.weights.value(self.slack) / PARTS_OF_SLACK {
            0 => height / PARTS_OF_TRIANGLE,
            part_of_slack => height.min(part_of_slack),
        }
    }

    /// The greatest depth of a point that, made worse by `gap`, no tour found would cover.
    fn depth_needed(&self, gap: Point) -> i128 {
        let ([left, right], weights) = (self.edge.ends(), self.edge.weights);
        let least = left.ideal(right) + Point::new(1, 1);
        let mut deepest = -1;
        self.found.gaps(self.edge.max(), |corner| {
            if least.covers(corner - gap) {
                deepest = deepest.max(weights.value(corner - gap) - weights.value(left));
            }
        });
        deepest
    }

    /// A gap from `gap` up that needs no more than the depth `searched`.
    fn widened(&self, mut gap: Point, searched: i128) -> Point {
        while self.depth_needed(gap) > searched {
            gap += Point::new(gap.z1 / 8 + 1, gap.z2 / 8 + 1);
        }
        gap
    }

    /// The efficient arcs of every tour down to `depth`, unless they take too many labels.
    fn arcs_down_to(
        &self,
        depth: i128,
        gap: Point,
        bounded: &Bounded,
        reduction: Reduction,
    ) -> Result<Option<Graph>, SolveError> {
        let ([left, _], weights) = (self.edge.ends(), self.edge.weights);
        let limit = weights.value(left) + depth;
        let usable = bounded.usable(HalfPlane { weights, limit }, reduction, self.control)?;
        let wanted = usable.iter().map(|pair| {
            // No tour lies below the edge, so no one leg can add more than the depth.
            let limit = (pair.allowance).min(weights.value(pair.cheapest.cost) + depth);
            Wanted {
                pair: (pair.cheapest.from, pair.cheapest.to),
                max: Point::MAX,
                cut: HalfPlane { weights, limit },
            }
        });
        let labels = match (self.slack, gap) {
            (Point::ZERO, _) => usize::MAX,
            (_, Point::ZERO) => EXACT_LABELS,
            _ => GAP_LABELS,
        };
        let arcs = (self.source).efficient(&wanted.collect::<Vec<_>>(), labels, self.control)?;
        Ok(arcs.map(|arcs| Graph::new(self.layout, arcs)))
    }

    /// Searches the triangle on these arcs, to within `gap` or the slack, and gives that gap.
    fn solve(&self, graph: Arc<Graph>, gap: Point) -> Result<Point, SolveError> {
        let (edge, control) = (self.edge, self.control);
        if self.method.solver != Solver::Auto {
            let solver = rechecked_solver(graph, self.method, self.tally.clone());
            let listing = solver.front(edge.max(), control);
            for tour in listing.found {
                self.found.add(tour.solution);
            }
            return listing.stopped.map_or(Ok(gap), Err);
        }
        let work = match (gap, exact_work(&graph)) {
            (Point::ZERO, Some(work)) if self.slack != Point::ZERO => work,
            (Point::ZERO, _) => Work::UNLIMITED,
            _ => Work { sums: 0 },
        };
        let precision = Precision::exact_for(work, self.slack);
        let reducer = Reducer::new(graph.clone(), self.method.reduction, self.tally.clone());
        let reduce = |corners: &[Point]| reducer.reduce(Point::MAX, corners, edge.weights, control);
        let on_one_thread = Thresholds {
            nodes_between_shares: u64::MAX,
            ..Thresholds::default()
        };
        let before = self.found.read().clone();
        Search::new(on_one_thread, control).thin(&graph, self.found, edge, &precision, reduce)?;
        self.tally.solved();

        let found = self.found.read();
        let mut new = (found.entries().iter()).filter(|(point, _)| before.get(*point).is_none());
        if new.all(|(point, tour)| graph.admits(tour) && tour.cost() == *point) {
            Ok(precision.gap())
        } else {
            Err(unsound())
        }
    }
}
