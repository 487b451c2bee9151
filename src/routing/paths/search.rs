//! The search for the arcs of every pair of sites at once.

use std::sync::Arc;

use rayon::prelude::*;

use super::store::PathStore;
use crate::model::{Ground, Sites, printable, quoted};
use crate::objective::{Control, Point, SolveError, Weights};
use crate::terrain::{Goal, Labels, Path, Tree};
use crate::tour::{Layout, Pair, SiteArc};

/// Finds arcs over some ground, and keeps the path of each.
pub struct PathSearch {
    pub ground: Arc<Ground>,
    pub layout: Layout,
    pub store: PathStore,
    sites: Arc<Sites>,
}

impl PathSearch {
    pub fn new(ground: Arc<Ground>, layout: Layout, sites: Arc<Sites>) -> Self {
        Self {
            ground,
            layout,
            store: PathStore::new(layout.directed),
            sites,
        }
    }

    /// Every efficient arc, unless that looks like taking more than so many `labels`. Progress is counted on
    /// `control`.
    pub fn all(
        &self,
        labels: usize,
        control: &Control,
    ) -> Result<Option<Vec<SiteArc>>, SolveError> {
        let Ground { network, stops, .. } = &*self.ground;
        let listed = network.listed(control)?;
        let network = listed.as_ref().map_or(network, |(listed, _)| listed);
        control.begin(self.pair_count() as u64);
        let towards = |to: usize, labels: &Labels| {
            let goal = Goal::new(stops[to], network, control)?;
            let from_origin = |from: usize| {
                let paths = goal.efficient_paths(stops[from], Point::MAX, labels, control);
                control.advance(1);
                self.keep((from, to), paths, control)
            };
            flattened(self.origins(to).into_par_iter().map(from_origin))
        };
        // The last site goes first, with twice its share, so that a hopeless search ends early.
        let last = self.layout.sites - 1;
        let share = (labels / self.pair_count()).saturating_mul(2 * last);
        let Some(first_arcs) = towards(last, &Labels::up_to(share.min(labels)))? else {
            return Ok(None);
        };
        let labels = Labels::up_to(labels);
        let others = self.goals().filter(|&to| to != last);
        let other_arcs = flattened(others.map(|to| towards(to, &labels)))?;
        Ok(other_arcs.map(|other_arcs| [first_arcs, other_arcs].concat()))
    }

    /// The cheapest arc of every pair under `weights`.
    pub fn all_cheapest(
        &self,
        weights: Weights,
        control: &Control,
    ) -> Result<Vec<SiteArc>, SolveError> {
        let Ground { network, stops, .. } = &*self.ground;
        let towards = |to: usize| {
            let origins = self.origins(to);
            let nodes: Vec<_> = origins.iter().map(|&from| stops[from]).collect();
            let tree = Tree::reaching(stops[to], &nodes, network.backward(), weights, control)?;
            let arcs = origins.into_par_iter().map(|from| {
                let paths = Vec::from_iter(tree.path(stops[from]));
                self.keep((from, to), Ok(Some(paths)), control)
            });
            flattened(arcs)
        };
        Ok(flattened(self.goals().map(towards))?.unwrap_or_default())
    }

    pub fn pair_count(&self) -> usize {
        let Layout {
            sites, directed, ..
        } = self.layout;
        sites * (sites - 1) / if directed { 1 } else { 2 }
    }

    /// Keeps the outcome of a pair's search, or names the pair in its refusal.
    pub(super) fn keep(
        &self,
        pair: Pair,
        paths: Result<Option<Vec<Path>>, SolveError>,
        control: &Control,
    ) -> Result<Option<Vec<SiteArc>>, SolveError> {
        match paths {
            Ok(paths) => (paths.map(|paths| self.store.keep(pair, paths, control))).transpose(),
            Err(SolveError::Refused(why)) => {
                let [from, to] =
                    [pair.0, pair.1].map(|site| printable(quoted(self.sites.name(site))));
                Err(SolveError::Refused(format!(
                    "between sites {from} and {to}, {why}; use a coarser terrain, or costs with fewer digits"
                )))
            }
            Err(other) => Err(other),
        }
    }

    fn goals(&self) -> impl ParallelIterator<Item = usize> {
        (usize::from(!self.layout.directed)..self.layout.sites).into_par_iter()
    }

    /// The sites from which arcs to `to` are sought.
    fn origins(&self, to: usize) -> Vec<usize> {
        let Layout {
            sites, directed, ..
        } = self.layout;
        let end = if directed { sites } else { to };
        (0..end).filter(|&from| from != to).collect()
    }
}

/// The arcs of all the parts, unless one fails or gives up.
pub(super) fn flattened(
    parts: impl ParallelIterator<Item = Result<Option<Vec<SiteArc>>, SolveError>>,
) -> Result<Option<Vec<SiteArc>>, SolveError> {
    let parts: Result<Option<Vec<_>>, _> = parts.collect();
    Ok(parts?.map(|parts| parts.concat()))
}
