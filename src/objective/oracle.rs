//! The one question that a strategy may put to a problem.

use super::{Control, Listing, Point, Region, Weights, listing};

/// Asks for the best solution under `weights` inside `region`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Request {
    /// The sum to minimise.
    pub weights: Weights,
    /// Where the solution must lie.
    pub region: Region,
    /// A box that holds this request and those likely to follow, so that what an oracle proves
    /// about it is worth keeping (section 4.5). It never changes the reply.
    pub scope: Point,
}

impl Request {
    /// A request that says nothing of later ones.
    pub fn new(weights: Weights, region: Region) -> Self {
        let scope = Point::MAX;
        Self {
            weights,
            region,
            scope,
        }
    }

    /// The same request, with later ones expected inside `scope`.
    #[must_use]
    pub fn within(self, scope: Point) -> Self {
        Self { scope, ..self }
    }
}

/// A solution with its values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found<S> {
    /// The values of the two objectives.
    pub point: Point,
    /// What has those values.
    pub solution: S,
}

impl<S> Found<S> {
    /// The same values for another form of the solution.
    pub fn map<T>(self, convert: impl FnOnce(S) -> T) -> Found<T> {
        Found {
            point: self.point,
            solution: convert(self.solution),
        }
    }
}

/// Why an oracle gave no reply.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// [`Control::cancel`] was called.
    #[error("the search was cancelled")]
    Cancelled,
    /// The deadline passed.
    #[error("the time limit was reached")]
    TimeLimit,
    /// The search outgrew the memory allowed to it, as described.
    #[error("{0}")]
    SizeLimit(String),
    /// The problem is one that this solver cannot answer exactly, for the reason given.
    #[error("{0}")]
    Refused(String),
    /// The solver broke down, or its solution failed the recheck.
    #[error("{0}")]
    Failed(String),
}

/// An exact solver for a problem with two minimised integer objectives.
pub trait Oracle: Sync {
    /// What is being chosen: a tour, a plan, a design.
    type Solution: Clone + Send;

    /// The solution in the region with the least [`Weights::rank`], or `None` if it holds none.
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

    /// One solution for each nondominated point that is no worse than `max`.
    ///
    /// By default this is the ε-constraint method on [`Self::best`].
    fn front(&self, max: Point, control: &Control) -> Listing<Self::Solution> {
        listing::epsilon_constraint(self, max, control)
    }
}
