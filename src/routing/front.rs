//! The efficient tours of a problem, in the scenario's own terms.

use super::Problem;
use crate::model::Choice;
use crate::objective::{Control, Oracle, Point, SolveError};
use crate::objective::{hull_corners, lower_hull, thinned_front};

/// How much of a front is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coverage {
    /// Every efficient tour or, where routes are sampled, an even sample of them.
    Whole,
    HullCorners,
}

/// Tours by rising `z1`.
pub struct FrontTours {
    pub found: Vec<Choice>,
    /// The limit of time or size that cut the search short, if one did.
    pub stopped: Option<SolveError>,
}

impl FrontTours {
    pub fn is_complete(&self) -> bool {
        self.stopped.is_none()
    }
}

impl Problem {
    /// The efficient tours that are no worse than `max`.
    pub fn front_tours(
        &self,
        coverage: Coverage,
        max: Point,
        control: &Control,
    ) -> Result<FrontTours, SolveError> {
        /// Tours are sampled this many times more finely than their legs.
        const FINER: f64 = 10.0;
        let listing = match (coverage, self.resolution) {
            // A search that is stopped here is stopped again below, with what it has found.
            _ if self.is_beyond_proof(control).unwrap_or(true) => self.front(max, control),
            (Coverage::HullCorners, _) => hull_corners(self, max, control),
            (Coverage::Whole, Some(share)) => thinned_front(self, max, share / FINER, control),
            (Coverage::Whole, None) => self.front(max, control),
        };
        let stopped = match listing.stopped {
            limit @ (None | Some(SolveError::TimeLimit | SolveError::SizeLimit(_))) => limit,
            Some(failure) => return Err(failure),
        };
        let mut found = listing.found;
        if coverage == Coverage::HullCorners {
            // The search can also come upon a tour in the middle of an edge.
            let corners = lower_hull(found.iter().map(|tour| tour.point));
            found.retain(|tour| corners.binary_search(&tour.point).is_ok());
        }
        let found = found.iter().map(|tour| self.describe(tour)).collect();
        Ok(FrontTours { found, stopped })
    }
}
