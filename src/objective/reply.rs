//! A reply that may fall short of the best, and by how much at most.

use super::{Found, MAX_TOTAL, Point};

/// A solution in the region asked for, with a proof of how much better another could be.
///
/// The proof is this: take any solution of the problem and make it worse by `gap` in each
/// objective. It then lies outside the region, or ranks no better than `found`.
///
/// So a lower bound `b` on the weighted sum in the region proves any gap whose own weighted sum is
/// more than that of `found` less `b`. The best such gap is a multiple of the slack that was allowed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reply<S> {
    /// If this is `None`, no solution lies in the region with `gap` to spare.
    pub found: Option<Found<S>>,
    /// Never negative. Where it is zero, `found` is exactly the best.
    pub gap: Point,
}

impl<S> Reply<S> {
    /// A reply that is proven to within `gap`.
    pub fn new(found: Option<Found<S>>, gap: Point) -> Self {
        Self { found, gap }
    }

    /// The best solution of a region, or the proof that it holds none.
    pub fn exact(found: Option<Found<S>>) -> Self {
        Self::new(found, Point::ZERO)
    }

    /// A reply with no proof at all. Its gap is [`Point::MAX`].
    pub fn unproven(found: Option<Found<S>>) -> Self {
        Self::new(found, Point::MAX)
    }

    /// Whether the gap proves anything.
    pub fn is_bounded(&self) -> bool {
        self.gap.z1 < MAX_TOTAL && self.gap.z2 < MAX_TOTAL
    }

    /// Whether no better reply is possible.
    pub fn is_exact(&self) -> bool {
        self.gap == Point::ZERO
    }

    /// The same reply for another form of the solution.
    pub fn map<T>(self, convert: impl FnOnce(S) -> T) -> Reply<T> {
        Reply::new(self.found.map(|found| found.map(convert)), self.gap)
    }
}
