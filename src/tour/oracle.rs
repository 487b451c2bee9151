//! Answers requests from the whole front, found by dynamic programming over subsets of sites.

use std::sync::{Arc, OnceLock};

use super::{ArcSource, Graph, Layout, Link, Method, Stats, Tour};
use crate::objective::{Control, Found, Front, Oracle, Point, Request, SolveError, Weights};

pub struct TourOracle {
    graph: OnceLock<Arc<Graph>>,
    source: Option<(Layout, Arc<dyn ArcSource>)>,
    front: OnceLock<Front<Vec<Link>>>,
}

impl TourOracle {
    pub fn new(graph: Arc<Graph>, _method: Method) -> Self {
        Self {
            graph: graph.into(),
            source: None,
            front: OnceLock::new(),
        }
    }

    /// An oracle that finds arcs as it needs them.
    pub fn lazy(layout: Layout, source: Arc<dyn ArcSource>, _method: Method) -> Self {
        Self {
            graph: OnceLock::new(),
            source: Some((layout, source)),
            front: OnceLock::new(),
        }
    }

    /// Never waits for a solve.
    pub fn stats(&self) -> Stats {
        let arcs = self.graph.get().map_or(0, |graph| graph.arc_count() as u64);
        Stats {
            arcs,
            arcs_left: arcs,
            ..Stats::default()
        }
    }
}

impl Oracle for TourOracle {
    type Solution = Tour;

    fn best(
        &self,
        request: &Request,
        control: &Control,
    ) -> Result<Option<Found<Tour>>, SolveError> {
        if let (None, Some((layout, source))) = (self.graph.get(), &self.source) {
            let mut pairs = source.cheapest(Weights::FIRST, control)?;
            pairs.iter_mut().for_each(|pair| pair.cost = Point::MAX);
            let _ = self.graph.set(Arc::new(Graph::new(
                *layout,
                source.within(&pairs, control)?,
            )));
        }
        let graph = self.graph.wait();
        if graph.layout().sites > 12 {
            return Err(SolveError::Refused("more than 12 sites".into()));
        }
        let front = self
            .front
            .get_or_init(|| whole_front(graph))
            .entries()
            .iter();
        let inside = front.filter(|entry| request.region.contains(entry.0));
        let best = inside.min_by_key(|entry| request.weights.rank(entry.0));
        Ok(best.map(|(point, legs)| Found {
            point: *point,
            solution: Tour { legs: legs.clone() },
        }))
    }
}

fn whole_front(graph: &Graph) -> Front<Vec<Link>> {
    let Layout {
        sites, start, end, ..
    } = graph.layout();
    let full = (1 << sites) - 1;
    let mut table = vec![Front::<Vec<Link>>::default(); sites << sites];
    let first = if start == end { 0 } else { 1 << start };
    table[first * sites + start].insert(Point::ZERO, Vec::new());
    for (set, from) in (0..full).flat_map(|set| (0..sites).map(move |from| (set, from))) {
        for (sum, legs) in std::mem::take(&mut table[set * sites + from]).into_entries() {
            for to in (0..sites).filter(|to| set >> to & 1 == 0) {
                let next = set | 1 << to;
                for &cost in graph
                    .arcs(from, to)
                    .iter()
                    .filter(|_| (to == end) == (next == full))
                {
                    if !table[next * sites + to].covers(sum + cost) {
                        let longer = [&legs[..], &[Link { from, to, cost }]].concat();
                        table[next * sites + to].insert(sum + cost, longer);
                    }
                }
            }
        }
    }
    std::mem::take(&mut table[full * sites + end])
}
