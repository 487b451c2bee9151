//! Arc reduction (sections 4.3 to 4.5): an arc goes if no tour through it can meet a bound.

mod floors;
mod nadirs;

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use floors::Floors;
pub use nadirs::enclosing;

use super::stats::Tally;
use super::{Graph, Reduction};
use crate::objective::{Control, HalfPlane, Point, Region, SolveError, Weights};

/// Up to this many sites, exact tour bounds cost next to nothing.
const FEW_SITES: usize = 6;
/// How many reduced graphs are kept for the smaller regions that may follow.
const REMEMBERED: usize = 8;

pub struct Reducer {
    reduction: Reduction,
    whole: Arc<Reduced>,
    recent: Mutex<VecDeque<Arc<Reduced>>>,
    tally: Arc<Tally>,
}

/// The arcs that tours in a region may use, and the bounds that showed it.
struct Reduced {
    region: Region,
    graph: Arc<Graph>,
    floors: Mutex<Vec<Arc<Floors>>>,
}

impl Reducer {
    pub fn new(graph: Arc<Graph>, reduction: Reduction, tally: Arc<Tally>) -> Self {
        let reduction = match reduction {
            Reduction::Auto => suited_to(&graph),
            chosen => chosen,
        };
        let whole = Reduced {
            region: Region::EVERYTHING,
            graph,
            floors: Mutex::default(),
        };
        Self {
            reduction,
            whole: Arc::new(whole),
            recent: Mutex::default(),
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
            return Ok(self.whole.graph.clone());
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
        let parent = self.smallest_around(corners);
        if parent.region == region {
            return Ok(parent.graph.clone());
        }
        let bounds: Vec<_> = region.half_planes().collect();
        let mut known = parent.floors.lock().expect("no holder panics").clone();
        known.retain(|floors| bounds.iter().any(|bound| bound.weights == floors.weights));
        let mut graph = parent.graph.clone();
        let mut unchanged = 0;
        for &bound in bounds.iter().cycle() {
            if unchanged == bounds.len() {
                break;
            }
            // Floors found for a larger region hold in this one, and cost nothing to try first.
            let old = known
                .iter()
                .position(|floors| floors.weights == bound.weights);
            let mut removed = old.is_some_and(|old| self.remove(&mut graph, &known[old], bound));
            if !old.is_some_and(|old| known[old].is_current(&graph)) {
                let floors = Arc::new(Floors::find(&graph, bound, self.reduction, control)?);
                if Arc::ptr_eq(&graph, &parent.graph) && !region.cuts.contains(&bound) {
                    parent.remember(&floors);
                }
                removed |= self.remove(&mut graph, &floors, bound);
                known.retain(|other| other.weights != bound.weights);
                known.push(floors);
            }
            unchanged = if removed { 0 } else { unchanged + 1 };
        }

        let mut recent = self.recent.lock().expect("no holder panics");
        recent.truncate(REMEMBERED - 1);
        recent.push_front(Arc::new(Reduced {
            region,
            graph: graph.clone(),
            floors: Mutex::new(known),
        }));
        Ok(graph)
    }

    fn remove(&self, graph: &mut Arc<Graph>, floors: &Floors, bound: HalfPlane) -> bool {
        let removed = graph
            .links()
            .filter(|&link| !floors.admits(link, bound))
            .count();
        if removed > 0 {
            self.tally.removed(bound.weights, removed);
            *graph = Arc::new(graph.filtered(|link| floors.admits(link, bound)));
        }
        removed > 0
    }

    /// Of the regions remembered that hold all of `corners`, the one with the fewest arcs.
    fn smallest_around(&self, corners: &[Point]) -> Arc<Reduced> {
        let mut recent = self.recent.lock().expect("no holder panics");
        let holds = |at: &usize| {
            corners
                .iter()
                .all(|&corner| recent[*at].region.contains(corner))
        };
        let smallest = (0..recent.len())
            .filter(holds)
            .min_by_key(|&at| recent[at].graph.arc_count());
        let Some(reduced) = smallest.and_then(|at| recent.remove(at)) else {
            return self.whole.clone();
        };
        recent.push_front(reduced.clone());
        reduced
    }
}

impl Reduced {
    fn remember(&self, floors: &Arc<Floors>) {
        let mut known = self.floors.lock().expect("no holder panics");
        known.retain(|other| other.weights != floors.weights);
        known.push(floors.clone());
    }
}

/// The bounds that are worth their cost on this graph.
fn suited_to(graph: &Graph) -> Reduction {
    if graph.layout().sites <= FEW_SITES {
        Reduction::Tour
    } else {
        Reduction::OneTree
    }
}

/// For each pair that a tour within `bound` could use, the most that its arc could add to the sum.
pub fn allowances(
    graph: &Graph,
    bound: HalfPlane,
    control: &Control,
) -> Result<impl Fn(usize, usize) -> i128 + use<>, SolveError> {
    let floors = Floors::find(graph, bound, suited_to(graph), control)?;
    Ok(move |from, to| floors.allowance(from, to, bound))
}
