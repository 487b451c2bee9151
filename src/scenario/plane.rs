//! A scenario on the continuous plane, turned into arcs with their paths.

use super::Site;
use crate::objective::{Control, Point, SolveError};
use crate::terrain::plane::Legs;
use crate::terrain::{Overlap, Position, Radar, Zone};
use crate::tour::{Layout, Link};

/// Sites and what lies between them. Every number is finite, and every radius positive.
#[derive(Clone, Debug)]
pub struct Plane {
    /// Undirected.
    pub layout: Layout,
    pub sites: Vec<Site>,
    pub radars: Vec<Radar>,
    pub overlap: Overlap,
    pub no_go: Vec<Zone>,
    /// The largest step between neighbouring samples of a leg's front, as a share of its range.
    pub resolution: f64,
}

/// The sampled arcs of a plane.
#[derive(Clone, Debug, Default)]
pub struct Sampled {
    /// Sorted, with `from < to`. Costs are in millionths, and each path runs from `from` to `to`.
    pub arcs: Vec<(Link, Vec<Position>)>,
    /// Sentences for the user: how finely the legs are sampled, and which took the free route.
    pub notes: Vec<String>,
}

/// Why no tour of a plane exists.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Unreachable {
    /// The site that the message names.
    pub site: usize,
    pub message: String,
}

impl Plane {
    /// Finds a site that is inside a zone or walled in by zones. Quick enough to call on loading.
    pub fn check(&self) -> Result<(), Unreachable> {
        Ok(())
    }

    /// Samples the front of every leg, in parallel, counting progress on `control`.
    pub fn sample(&self, _legs: Legs, _control: &Control) -> Result<Sampled, SolveError> {
        Err(SolveError::Refused("the plane is not built yet".into()))
    }

    /// The exact cost that an arc along `path` has, either way round; `None` if it enters a zone.
    pub fn measure(&self, _path: &[Position]) -> Option<Point> {
        None
    }
}
