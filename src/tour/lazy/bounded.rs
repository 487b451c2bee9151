//! Tours under one pair of weights, solved on bounds until they rest on real arcs alone.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard};

use super::pair_costs::{Bound, PairCosts};
use super::source::{ArcSource, Pair};
use crate::objective::{Control, HalfPlane, Region, Request, SolveError, Weights};
use crate::tour::rechecked::rechecked_solver;
use crate::tour::{Graph, Layout, Method, Reduction, SiteArc, Tour, reduction};

/// With more sites, a tour takes longer to solve than a few pairs take to search.
const FEW_SITES: usize = 16;
/// So each site's nearest neighbours are then searched before the first solve.
const NEIGHBOURS: usize = 4;

pub struct Bounded {
    layout: Layout,
    source: Arc<dyn ArcSource>,
    costs: Mutex<PairCosts>,
}

/// A pair that a tour within some bound could use.
pub struct Usable {
    pub cheapest: SiteArc,
    /// The most that the pair's arc could add to the bound's sum.
    pub allowance: i128,
}

impl Bounded {
    pub fn new(layout: Layout, source: Arc<dyn ArcSource>) -> Self {
        let costs = Mutex::new(PairCosts::new(source.floors(), layout.sites));
        Self {
            layout,
            source,
            costs,
        }
    }

    /// The tour of least rank. One that is the best on bounds, and has only real arcs, is that.
    pub fn best(
        &self,
        weights: Weights,
        method: Method,
        control: &Control,
    ) -> Result<Option<Tour>, SolveError> {
        if self.layout.sites > FEW_SITES {
            self.search_neighbours(weights, control)?;
        }
        let request = Request::new(weights, Region::EVERYTHING);
        loop {
            let bounds = self.costs().bounds(weights);
            let solver = rechecked_solver(Arc::new(self.graph(&bounds)), method, Arc::default());
            let Some(found) = solver.best(&request, control)? else {
                return Ok(None);
            };
            let pairs = found.solution.legs.iter().map(|&leg| self.pair(leg));
            if !self.search(pairs, &bounds, weights, control)? {
                return Ok(Some(found.solution));
            }
        }
    }

    /// The pairs that Theorem 1 lets a tour within `bound` use.
    pub fn usable(
        &self,
        bound: HalfPlane,
        reduction: Reduction,
        control: &Control,
    ) -> Result<Vec<Usable>, SolveError> {
        if self.layout.sites > FEW_SITES {
            self.search_neighbours(bound.weights, control)?;
        }
        loop {
            let bounds = self.costs().bounds(bound.weights);
            let graph = self.graph(&bounds);
            let allowance = reduction::allowances(&graph, bound, reduction, control)?;
            let usable = graph.all_arcs().map(|cheapest| Usable {
                cheapest,
                allowance: allowance(cheapest.from, cheapest.to),
            });
            let usable: Vec<_> = usable
                .filter(|pair| bound.weights.value(pair.cheapest.cost) <= pair.allowance)
                .collect();
            let pairs = usable.iter().map(|pair| self.pair(pair.cheapest));
            if !self.search(pairs, &bounds, bound.weights, control)? {
                return Ok(usable);
            }
        }
    }

    fn search_neighbours(&self, weights: Weights, control: &Control) -> Result<(), SolveError> {
        let bounds = self.costs().bounds(weights);
        let mut around = vec![Vec::new(); self.layout.sites];
        for (&pair @ (from, to), bound) in &bounds {
            for site in [from, to] {
                around[site].push((weights.value(bound.cost), pair));
            }
        }
        let count = if self.layout.directed {
            2 * NEIGHBOURS
        } else {
            NEIGHBOURS
        };
        let nearest = around.into_iter().flat_map(|mut pairs| {
            pairs.sort_unstable();
            pairs.into_iter().take(count).map(|(_, pair)| pair)
        });
        self.search(nearest, &bounds, weights, control).map(drop)
    }

    /// Searches those of `pairs` whose bound is not an arc, and says whether there were any.
    fn search(
        &self,
        pairs: impl Iterator<Item = Pair>,
        bounds: &BTreeMap<Pair, Bound>,
        weights: Weights,
        control: &Control,
    ) -> Result<bool, SolveError> {
        let mut pairs: Vec<_> = pairs.filter(|pair| !bounds[pair].is_arc).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let arcs = self.source.cheapest(&pairs, weights, control)?;
        let mut costs = self.costs();
        for arc in arcs {
            costs.record(weights, arc);
        }
        Ok(!pairs.is_empty())
    }

    fn graph(&self, bounds: &BTreeMap<Pair, Bound>) -> Graph {
        let arcs = bounds.iter();
        Graph::new(
            self.layout,
            arcs.map(|(&(from, to), &Bound { cost, .. })| SiteArc { from, to, cost }),
        )
    }

    fn pair(&self, SiteArc { from, to, .. }: SiteArc) -> Pair {
        if self.layout.directed || from < to {
            (from, to)
        } else {
            (to, from)
        }
    }

    fn costs(&self) -> MutexGuard<'_, PairCosts> {
        self.costs.lock().expect("no holder panics")
    }
}
