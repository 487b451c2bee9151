//! The tours that stand for the whole front, to within one slack.
//!
//! They are the corners of the hull, and what a search of each triangle keeps. That search starts
//! from nothing and runs on one thread, so its values depend on the triangle and the slack alone.
//! Every reply is the best of this one set, and so no two replies contradict each other.

use std::collections::HashMap;
use std::sync::Mutex;

use super::archive::{Archive, within};
use super::legs::Work;
use super::triangles::{may_reach, rivals};
use super::{Graph, Tour};
use crate::objective::{Control, PartialHull, Point, Reply, Request, SolveError, Span};

/// A problem whose itineraries each have at most so many tours is always solved exactly.
const FEW_TOURS: usize = 20_000;

/// What the search of a triangle may take before it settles for a gap.
const EXACT_WORK: Work = Work { sums: 1_000_000 };
/// Likewise on a plane of more than a few sites, where to be exact among samples is worth little.
const SAMPLED_WORK: Work = Work { sums: 5_000 };
const FEW_SITES: usize = 5;

/// How long a triangle of `graph` is searched exactly, or `None` if to the end.
pub fn exact_work(graph: &Graph) -> Option<Work> {
    if !graph.has_parallel_arcs() {
        return None;
    }
    let sites = graph.layout().sites;
    let mut counts: Vec<_> = graph
        .pairs()
        .map(|(from, to)| graph.arcs(from, to).len())
        .collect();
    if sites == 2 {
        // A pair can then be both legs.
        counts.extend_from_within(..);
    }
    counts.sort_unstable();
    let largest = counts.into_iter().rev().take(sites);
    if largest.fold(1, usize::saturating_mul) <= FEW_TOURS {
        None
    } else if graph.is_sampled() && sites > FEW_SITES {
        Some(SAMPLED_WORK)
    } else {
        Some(EXACT_WORK)
    }
}

#[derive(Default)]
pub struct Thinned {
    pub tours: Archive,
    /// The gap that is proven over each edge whose triangle has been searched.
    gaps: Mutex<HashMap<[Point; 2], Point>>,
}

impl Thinned {
    /// Has `search` split spans of `hull` and record triangles here, until none that is left could
    /// improve the best of these tours. `archive` holds the tours at the hull's corners.
    pub fn reply(
        &self,
        request: &Request,
        hull: &Mutex<PartialHull>,
        archive: &Archive,
        search: impl Fn(&Span) -> Result<(), SolveError>,
        control: &Control,
    ) -> Result<Reply<Tour>, SolveError> {
        let hull = || hull.lock().expect("no holder panics");
        loop {
            control.check()?;
            // The spans are read first, so that the ends of each are among the corners.
            let spans = hull().spans_reaching(request.region.max);
            let corners: Vec<_> = hull().corners().collect();
            self.tours.copy_from(archive, corners);
            let version = self.tours.version();
            let known = self.tours.best(request.weights, &request.region);

            let (mut spans, wanted) = rivals(spans, request, known.as_deref());
            spans.retain(|span| {
                !span.is_edge() || may_reach(span, span.max().ideal(wanted.max), &wanted)
            });
            let is_open = |span: &&Span| !span.is_edge() || self.gap_over(span).is_none();
            if let Some(span) = spans.iter().find(is_open) {
                search(span)?;
            } else if version == self.tours.version() {
                // No other thread has finished a triangle since `known` was read.
                let gaps = spans.iter().filter_map(|edge| self.gap_over(edge));
                let found = known.map(|tour| Tour::clone(&tour).into());
                return Ok(Reply::new(found, gaps.fold(Point::ZERO, Point::nadir)));
            }
        }
    }

    fn gap_over(&self, edge: &Span) -> Option<Point> {
        let gaps = self.gaps.lock().expect("no holder panics");
        gaps.get(&edge.ends()).copied()
    }

    /// Takes the tours that a finished search found over `edge`, and the gap that it proved.
    pub fn record(
        &self,
        edge: &Span,
        found: &Archive,
        gap: Point,
        control: &Control,
    ) -> Result<(), SolveError> {
        let inside: Vec<_> = within(&found.read(), edge.max())
            .iter()
            .map(|&(point, _)| point)
            .collect();
        self.tours.copy_from(found, inside);
        let mut gaps = self.gaps.lock().expect("no holder panics");
        gaps.insert(edge.ends(), gap);
        self.tours.count_memory(control)
    }
}
