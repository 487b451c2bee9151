//! The chosen solver on a graph, behind a recheck of every tour that it gives.

use std::sync::Arc;

use super::budgeted::Budgeted;
use super::stats::Tally;
use super::thesis::{Direct, assignment, milp};
use super::two_phase::TwoPhase;
use super::{Graph, Method, Solver, Tour};
use crate::objective::{Control, Found, Listing, Oracle, Point, Reply, Request, SolveError};

pub type AnySolver = Box<dyn Oracle<Solution = Tour> + Send>;

pub fn rechecked_solver(graph: Arc<Graph>, method: Method, tally: Arc<Tally>) -> AnySolver {
    let (arcs, reduction) = (graph.clone(), method.reduction);
    let solver: AnySolver = match method.solver {
        Solver::Auto => {
            let exact = TwoPhase::new(graph.clone(), reduction, tally);
            Box::new(Budgeted::new(arcs, exact))
        }
        Solver::Milp => Box::new(Direct::new(arcs, reduction, tally, milp::solve)),
        Solver::Assignment => Box::new(Direct::new(arcs, reduction, tally, assignment::solve)),
    };
    Box::new(Rechecked { graph, solver })
}

/// Lets no tour through that is not made of the graph's arcs, or whose values are not their sum.
struct Rechecked {
    graph: Arc<Graph>,
    solver: AnySolver,
}

impl Rechecked {
    fn is_sound(&self, found: &Found<Tour>) -> bool {
        self.graph.admits(&found.solution) && found.solution.cost() == found.point
    }

    fn check(&self, found: Option<&Found<Tour>>, request: &Request) -> Result<(), SolveError> {
        if found.is_none_or(|found| self.is_sound(found) && request.region.contains(found.point)) {
            Ok(())
        } else {
            Err(unsound())
        }
    }
}

pub fn unsound() -> SolveError {
    SolveError::Failed("the solver returned a tour that fails the recheck".into())
}

impl Oracle for Rechecked {
    type Solution = Tour;

    fn best(
        &self,
        request: &Request,
        control: &Control,
    ) -> Result<Option<Found<Tour>>, SolveError> {
        let found = self.solver.best(request, control)?;
        self.check(found.as_ref(), request)?;
        Ok(found)
    }

    fn near_best(
        &self,
        request: &Request,
        slack: Point,
        control: &Control,
    ) -> Result<Reply<Tour>, SolveError> {
        let reply = self.solver.near_best(request, slack, control)?;
        self.check(reply.found.as_ref(), request)?;
        Ok(reply)
    }

    fn front(&self, max: Point, control: &Control) -> Listing<Tour> {
        let listing = self.solver.front(max, control);
        if listing.found.iter().all(|found| self.is_sound(found)) {
            listing
        } else {
            Listing::failed(unsound())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::objective::{Region, Weights};
    use crate::tour::{Layout, SiteArc};

    struct Always(Found<Tour>);

    impl Oracle for Always {
        type Solution = Tour;

        fn best(&self, _: &Request, _: &Control) -> Result<Option<Found<Tour>>, SolveError> {
            Ok(Some(self.0.clone()))
        }
    }

    #[test]
    fn a_tour_with_a_false_value_a_false_arc_or_a_missing_site_is_refused() {
        let cost = Point::new(1, 2);
        let arc = |from, to| SiteArc { from, to, cost };
        let layout = Layout {
            sites: 3,
            directed: false,
            start: 0,
            end: 0,
        };
        let round = vec![arc(0, 1), arc(1, 2), arc(2, 0)];
        let graph = Arc::new(Graph::new(layout, round.clone()));
        let passes = |legs: Vec<SiteArc>, point: Point| {
            let solver = Box::new(Always(Found {
                point,
                solution: Tour { legs },
            }));
            let request = Request::new(Weights::FIRST, Region::EVERYTHING);
            Rechecked {
                graph: graph.clone(),
                solver,
            }
            .best(&request, &Control::default())
            .is_ok()
        };
        assert!(passes(round.clone(), Point::new(3, 6)));
        assert!(!passes(round, Point::new(3, 5)));
        assert!(!passes(vec![arc(0, 1), arc(1, 0)], Point::new(2, 4)));
        let free = SiteArc {
            cost: Point::ZERO,
            ..arc(2, 0)
        };
        assert!(!passes(vec![arc(0, 1), arc(1, 2), free], Point::new(2, 4)));
    }
}
