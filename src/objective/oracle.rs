//! The one question that a strategy may put to a problem.

use super::{Control, Found, Listing, Point, Reply, Request, SolveError, listing};

/// An exact solver for a problem with two minimised integer objectives.
pub trait Oracle: Sync {
    /// What is being chosen: a tour, a plan, a design.
    type Solution: Clone + Send;

    /// The solution in the region with the least [`Weights::rank`](super::Weights::rank),
    /// or `None` if it holds none.
    ///
    /// The rank settles ties, so the values of a reply never depend on threads or timing.
    ///
    /// # Errors
    /// If `control` stops the search, or no exact reply can be given.
    fn best(
        &self,
        request: &Request,
        control: &Control,
    ) -> Result<Option<Found<Self::Solution>>, SolveError>;

    /// A solution in the region, for a caller that can do without one that is better by less than
    /// `slack` in each objective. The reply says what gap is proven.
    ///
    /// That gap is zero where an exact reply comes cheaply, and is more than `slack` only where
    /// the oracle can do no better. The values of a reply and its gap must depend on `request` and
    /// `slack` alone, not on the clock or on earlier requests, so that a session can be repeated.
    /// Replies with a gap may contradict each other, and may be [unproven](Reply::unproven).
    ///
    /// A `slack` of zero asks for the closest reply that the oracle can afford. A session asks so
    /// for the two ends of the front, which set the scale of its tolerance.
    ///
    /// By default this is [`Self::best`], with no gap.
    ///
    /// # Errors
    /// If `control` stops the search, or no reply can be given.
    fn near_best(
        &self,
        request: &Request,
        slack: Point,
        control: &Control,
    ) -> Result<Reply<Self::Solution>, SolveError> {
        let _ = slack;
        self.best(request, control).map(Reply::exact)
    }

    /// One solution for each nondominated point that is no worse than `max`.
    ///
    /// By default this is the ε-constraint method on [`Self::best`].
    fn front(&self, max: Point, control: &Control) -> Listing<Self::Solution> {
        listing::epsilon_constraint(&|request| self.best(request, control), max, control)
    }
}
