//! Arc reduction (sections 4.3 to 4.5): an arc goes if no tour through it can meet a bound.
//!
//! 1. [`nadirs`] encloses the boxes to be searched in a convex region.
//! 2. [`reduced`] recalls the smallest graph that an earlier, larger region left.
//! 3. For each bound of the region, [`rest_bounds`] gives the least that the rest of a tour costs,
//!    and the arcs that would take it past the bound go (Theorem 1).
//! 4. Fewer arcs give higher bounds, so step 3 is repeated until it removes nothing.

mod nadirs;
mod reduced;
mod rest_bounds;

use std::sync::Arc;
use std::time::Instant;

pub use nadirs::enclosing;
use reduced::{Memory, Reduced};
use rest_bounds::RestBounds;

use super::stats::Tally;
use super::{Graph, Reduction};
use crate::objective::{Control, HalfPlane, Point, Region, SolveError, Weights};

/// Up to this many sites, exact tour bounds cost next to nothing.
const FEW_SITES: usize = 6;

pub struct Reducer {
    reduction: Reduction,
    memory: Memory,
    tally: Arc<Tally>,
}

impl Reducer {
    pub fn new(graph: Arc<Graph>, reduction: Reduction, tally: Arc<Tally>) -> Self {
        let reduction = suited_to(&graph, reduction);
        Self {
            reduction,
            memory: Memory::new(graph),
            tally,
        }
    }

    /// A graph with every tour that is no worse than one of `corners`.
    ///
    /// `scope` is reduced first and remembered, so that what it rules out stays out for as long as
    /// requests keep inside it: the permanent reduction of section 4.5. `along` adds Tuytens's
    /// bound, the line of that slope through the worst corner.
    pub fn reduce(
        &self,
        scope: Point,
        corners: &[Point],
        along: Weights,
        control: &Control,
    ) -> Result<Arc<Graph>, SolveError> {
        if self.reduction == Reduction::Off {
            return Ok(self.memory.whole.graph.clone());
        }
        if scope != Point::MAX && corners.iter().all(|corner| corner.covers(scope)) {
            self.narrow(Region::up_to(scope), &[scope], control)?;
        }
        let graph = self.narrow(enclosing(corners, along), corners, control)?;
        self.tally.left(graph.arc_count());
        Ok(graph)
    }

    /// Applies Theorem 1 to each bound of `region` in turn, until none removes an arc.
    fn narrow(
        &self,
        region: Region,
        corners: &[Point],
        control: &Control,
    ) -> Result<Arc<Graph>, SolveError> {
        let parent = self.memory.smallest_around(corners);
        if parent.region == region {
            return Ok(parent.graph.clone());
        }
        let began = Instant::now();
        let bounds: Vec<_> = region.half_planes().collect();
        let mut reduced = parent.inherited_by(region);
        let mut idle_in_a_row = 0;
        for &bound in bounds.iter().cycle() {
            let arcs_before = reduced.graph.arc_count();
            self.apply(bound, &mut reduced, &parent, control)?;
            if reduced.graph.arc_count() < arcs_before {
                idle_in_a_row = 0;
            } else {
                idle_in_a_row += 1;
            }
            if idle_in_a_row == bounds.len() {
                break;
            }
        }

        let graph = reduced.graph.clone();
        log::debug!(
            "reduction by {} bounds: {} of {} arcs left in {:.1?}",
            bounds.len(),
            graph.arc_count(),
            parent.graph.arc_count(),
            began.elapsed()
        );
        self.memory.remember(reduced);
        Ok(graph)
    }

    /// Removes the arcs that no tour within `bound` can use.
    fn apply(
        &self,
        bound: HalfPlane,
        reduced: &mut Reduced,
        parent: &Reduced,
        control: &Control,
    ) -> Result<(), SolveError> {
        // Bounds found on more arcs still hold, and cost nothing to try first.
        if let Some(known) = reduced.rest_bounds_under(bound.weights) {
            self.remove_arcs(reduced, &known, bound);
            if known.is_current(&reduced.graph) {
                return Ok(());
            }
        }
        let fresh = Arc::new(RestBounds::find(
            &reduced.graph,
            bound,
            self.reduction,
            control,
        )?);
        // The parent's next region will have sides of the same weights, but seldom the same cuts.
        let is_side_of_box = !reduced.region.cuts.contains(&bound);
        if is_side_of_box && Arc::ptr_eq(&reduced.graph, &parent.graph) {
            parent.keep(fresh.clone());
        }
        self.remove_arcs(reduced, &fresh, bound);
        reduced.keep(fresh);
        Ok(())
    }

    fn remove_arcs(&self, reduced: &mut Reduced, rest: &RestBounds, bound: HalfPlane) {
        debug_assert_eq!(rest.weights, bound.weights);
        let admitted = |arc| rest.admits(arc, bound);
        let removed = reduced
            .graph
            .all_arcs()
            .filter(|&arc| !admitted(arc))
            .count();
        if removed > 0 {
            self.tally.removed(bound.weights, removed);
            reduced.graph = Arc::new(reduced.graph.filtered(admitted));
        }
    }
}

/// The bounds that were chosen, or else those that are worth their cost on this graph.
fn suited_to(graph: &Graph, reduction: Reduction) -> Reduction {
    match reduction {
        Reduction::Auto if graph.layout().sites <= FEW_SITES => Reduction::Tour,
        Reduction::Auto => Reduction::OneTree,
        chosen => chosen,
    }
}

/// For each pair that a tour within `bound` could use, the most that its arc could add to the sum.
pub fn allowances(
    graph: &Graph,
    bound: HalfPlane,
    reduction: Reduction,
    control: &Control,
) -> Result<impl Fn(usize, usize) -> i128 + use<>, SolveError> {
    let rest = RestBounds::find(graph, bound, suited_to(graph, reduction), control)?;
    Ok(move |from, to| rest.allowance(from, to, bound))
}
