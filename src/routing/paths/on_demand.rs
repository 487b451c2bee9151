//! The search for the arcs of single pairs, as a solver asks for them.

use std::sync::Arc;

use rayon::prelude::*;

use super::search::{PathSearch, flattened};
use crate::objective::{Control, Reservation, SolveError, Weights};
use crate::terrain::{Estimate, Journey, Labels, OpenGround, Path};
use crate::tour::{ArcSource, Pair, SiteArc, Wanted};

/// What the estimates of all sites may keep together. Less makes long legs slower, never wrong.
const ESTIMATE_BYTES: usize = 600_000_000;
/// What a pair's floor and bounds take, here and in the solvers that run side by side.
const BYTES_A_PAIR: usize = 600;

pub struct OnDemand {
    search: Arc<PathSearch>,
    /// Each site's place in an order. An undirected pair is searched towards its earlier site.
    places: Vec<usize>,
    /// Towards each site.
    estimates: Vec<Estimate>,
    floors: Vec<SiteArc>,
    _memory: Reservation,
}

impl OnDemand {
    /// Makes an estimate towards each site, with progress counted on `control`.
    pub fn new(search: Arc<PathSearch>, control: &Control) -> Result<Self, SolveError> {
        let (ground, layout) = (&search.ground, search.layout);
        let bytes = search.pair_count() * BYTES_A_PAIR;
        let _memory = control.reserve(bytes, "the bounds on the pairs of sites")?;
        let open_ground = ground.network.grid_moves().map(OpenGround::of);
        let places = outermost_first(&search, open_ground);
        let origins = |to: usize| {
            let is_served = |from: usize| layout.directed || places[to] < places[from];
            Vec::from_iter((0..layout.sites).filter(|&from| from != to && is_served(from)))
        };
        control.begin(layout.sites as u64);
        let towards = |to: usize| {
            let nodes: Vec<_> = origins(to).iter().map(|&from| ground.stops[from]).collect();
            let (goal, bytes) = (ground.stops[to], ESTIMATE_BYTES / layout.sites);
            let estimate =
                Estimate::new(goal, &nodes, &ground.network, open_ground, bytes, control);
            control.advance(1);
            estimate
        };
        let estimates = (0..layout.sites)
            .into_par_iter()
            .with_max_len(1)
            .map(towards);
        let estimates: Vec<_> = estimates.collect::<Result<_, _>>()?;
        control.begin(0);

        let mut floors = Vec::new();
        for (to, estimate) in estimates.iter().enumerate() {
            for (from, &floor) in origins(to).into_iter().zip(&estimate.floors) {
                let arc = floor.map(|cost| SiteArc { from, to, cost });
                let is_reversed = !layout.directed && from > to;
                floors.extend(arc.map(|arc| if is_reversed { arc.reversed() } else { arc }));
            }
        }
        Ok(Self {
            search,
            places,
            estimates,
            floors,
            _memory,
        })
    }

    /// Runs a search for `pair` in the direction that has an estimate, and keeps its paths.
    fn find(
        &self,
        pair @ (from, to): Pair,
        control: &Control,
        search: impl FnOnce(Journey) -> Result<Option<Vec<Path>>, SolveError>,
    ) -> Result<Option<Vec<SiteArc>>, SolveError> {
        let is_reversed = !self.search.layout.directed && self.places[from] < self.places[to];
        let (origin, goal) = if is_reversed { (to, from) } else { (from, to) };
        let mut paths = search(Journey {
            network: &self.search.ground.network,
            origin: self.search.ground.stops[origin],
            estimate: &self.estimates[goal],
        });
        if is_reversed && let Ok(Some(paths)) = &mut paths {
            paths.iter_mut().for_each(|path| path.nodes.reverse());
        }
        self.search.keep(pair, paths, control)
    }
}

impl ArcSource for OnDemand {
    fn floors(&self) -> Vec<SiteArc> {
        self.floors.clone()
    }

    fn cheapest(
        &self,
        pairs: &[Pair],
        weights: Weights,
        control: &Control,
    ) -> Result<Vec<SiteArc>, SolveError> {
        let arcs = pairs.par_iter().with_max_len(1).map(|&pair| {
            self.find(pair, control, |journey| {
                Ok(Some(Vec::from_iter(journey.cheapest(weights, control)?)))
            })
        });
        Ok(flattened(arcs)?.unwrap_or_default())
    }

    fn efficient(
        &self,
        wanted: &[Wanted],
        labels: usize,
        control: &Control,
    ) -> Result<Option<Vec<SiteArc>>, SolveError> {
        let may_give_up = labels < usize::MAX;
        let labels = Labels::up_to(labels);
        let of_pair = |&Wanted { pair, max, cut }: &Wanted| {
            self.find(pair, control, |journey| {
                match journey.efficient_paths(max, cut, &labels, control) {
                    Err(SolveError::Refused(_)) if may_give_up => Ok(None),
                    outcome => outcome,
                }
            })
        };
        flattened(wanted.par_iter().with_max_len(1).map(of_pair))
    }
}

/// Each site's place in an order that ends with sites near each other, whose estimates need then
/// not reach far.
fn outermost_first(search: &PathSearch, open_ground: Option<OpenGround>) -> Vec<usize> {
    let stops = &search.ground.stops;
    let apart = |one: usize, other: usize| {
        open_ground.map_or(0, |ground| {
            i128::from(ground.between(stops[one], stops[other]))
        })
    };
    let mut left: Vec<_> = (0..stops.len())
        .map(|site| {
            (
                (0..stops.len())
                    .map(|other| apart(site, other))
                    .sum::<i128>(),
                site,
            )
        })
        .collect();
    let mut places = vec![0; stops.len()];
    while let Some(at) = (0..left.len()).max_by_key(|&at| left[at]) {
        let (_, outermost) = left.swap_remove(at);
        places[outermost] = stops.len() - 1 - left.len();
        for (remoteness, site) in &mut left {
            *remoteness -= apart(*site, outermost);
        }
    }
    places
}
