//! What a solver may ask of a terrain.

use std::collections::HashSet;
use std::sync::{Arc, Mutex};

use crate::objective::{Control, HalfPlane, Point, SolveError, Weights};
use crate::tour::SiteArc;
use crate::tour::stats::Tally;

/// The sites that an arc leads from and to. An undirected pair has the lower number first.
pub type Pair = (usize, usize);

/// The arcs of a pair that lie within both `max` and `cut`.
#[derive(Clone, Copy, Debug)]
pub struct Wanted {
    pub pair: Pair,
    pub max: Point,
    pub cut: HalfPlane,
}

/// Finds arcs as they are needed. What it gives depends on what is asked alone.
pub trait ArcSource: Send + Sync {
    /// For each pair that has arcs, a cost that none of them beats in either objective.
    fn floors(&self) -> Vec<SiteArc>;

    /// For each of `pairs`, the arc with the least [`Weights::rank`].
    fn cheapest(
        &self,
        pairs: &[Pair],
        weights: Weights,
        control: &Control,
    ) -> Result<Vec<SiteArc>, SolveError>;

    /// Every efficient arc that is `wanted`, or `None` if that takes more than so many `labels`.
    fn efficient(
        &self,
        wanted: &[Wanted],
        labels: usize,
        control: &Control,
    ) -> Result<Option<Vec<SiteArc>>, SolveError>;
}

/// A source that tallies the different arcs that it has given.
pub struct Counted {
    source: Arc<dyn ArcSource>,
    given: Mutex<HashSet<SiteArc>>,
    tally: Arc<Tally>,
}

impl Counted {
    pub fn new(source: Arc<dyn ArcSource>, tally: Arc<Tally>) -> Self {
        let given = Mutex::default();
        Self {
            source,
            given,
            tally,
        }
    }

    fn count(&self, arcs: &[SiteArc]) {
        let mut given = self.given.lock().expect("no holder panics");
        given.extend(arcs);
        self.tally.found(given.len());
    }
}

impl ArcSource for Counted {
    fn floors(&self) -> Vec<SiteArc> {
        self.source.floors()
    }

    fn cheapest(
        &self,
        pairs: &[Pair],
        weights: Weights,
        control: &Control,
    ) -> Result<Vec<SiteArc>, SolveError> {
        let arcs = self.source.cheapest(pairs, weights, control)?;
        self.count(&arcs);
        Ok(arcs)
    }

    fn efficient(
        &self,
        wanted: &[Wanted],
        labels: usize,
        control: &Control,
    ) -> Result<Option<Vec<SiteArc>>, SolveError> {
        let arcs = self.source.efficient(wanted, labels, control)?;
        self.count(arcs.as_deref().unwrap_or_default());
        Ok(arcs)
    }
}
