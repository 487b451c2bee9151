//! The two phases for a request that allows a gap.

use super::{TwoPhase, lock};
use crate::objective::{Control, Point, Reply, Request, SolveError, Span};
use crate::tour::Tour;
use crate::tour::archive::Archive;
use crate::tour::branch_and_cut::{Precision, Search, Thresholds};
use crate::tour::legs::Work;
use crate::tour::reduction::Reducer;
use crate::tour::triangles::weights_to_split;

impl TwoPhase {
    /// The best of the tours that stand for the front to within `slack`.
    pub(super) fn best_of_thinned(
        &self,
        request: &Request,
        slack: Point,
        work: Work,
        control: &Control,
    ) -> Result<Reply<Tour>, SolveError> {
        self.find_extremes(control)?;
        let thinned = lock(&self.thinned).entry(slack).or_default().clone();
        let search = |span: &Span| match weights_to_split(span, request.weights) {
            Some(weights) => self.solve_weighted(weights, control).map(drop),
            None => {
                let precision = Precision::exact_for(work, slack);
                let found = self.thin_triangle(span, &precision, control)?;
                thinned.record(span, &found, precision.gap(), control)
            }
        };
        thinned.reply(request, &self.hull, &self.archive, search, control)
    }

    /// Searches a whole triangle afresh, so that nothing done before can change what is kept.
    fn thin_triangle(
        &self,
        edge: &Span,
        precision: &Precision,
        control: &Control,
    ) -> Result<Archive, SolveError> {
        let found = Archive::default();
        found.copy_from(&self.archive, edge.ends());
        let reducer = Reducer::new(self.graph.clone(), self.reduction, self.tally.clone());
        let reduce = |corners: &[Point]| reducer.reduce(Point::MAX, corners, edge.weights, control);
        let on_one_thread = Thresholds {
            nodes_between_shares: u64::MAX,
            ..self.thresholds
        };
        let search = Search::new(on_one_thread, control);
        self.run("thinned triangle", edge.weights, search, |search| {
            search.thin(&self.graph, &found, edge, precision, reduce)
        })?;
        Ok(found)
    }
}
