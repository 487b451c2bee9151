//! What every reader of routing jobs gives.

use std::sync::Arc;

use super::joinable;
use super::loader::Loader;
use super::rules::{self, Subject};
use crate::model::{Backdrop, InputError, Job, Sites, Terrain, counted};
use crate::objective::Measure;
use crate::terrain::Link;
use crate::tour::{Graph, Layout, SiteArc};

/// A job that has yet to be checked, with its objectives and its map.
pub struct Draft {
    pub measures: [Measure; 2],
    pub sites: Sites,
    pub layout: Layout,
    pub terrain: Terrain,
    pub backdrop: Option<Backdrop>,
}

impl Draft {
    /// The job, unless some simple reason shows that it has no tour.
    pub fn job(&self, loader: &mut Loader) -> Result<Job, InputError> {
        let (sites, layout, first) = (&self.sites, self.layout, &self.measures[0]);
        let subject = Subject {
            sites,
            layout,
            first,
        };
        let rulebook = loader.rules.resolve(&subject, &mut loader.notes)?;
        if let Some(rulebook) = rulebook.as_ref().filter(|it| it.binds()) {
            loader.report("Rules", rules::summary(rulebook, first));
        }
        let on_map = self.backdrop.iter().flat_map(|map| &map.sites);
        let job = Job {
            sites: Arc::new(self.sites.clone()),
            layout: self.layout,
            terrain: self.terrain.clone(),
            rulebook: rulebook.map(Arc::new),
            positions: on_map.map(|site| site.at).collect(),
        };
        joinable::check(&job, &loader.control)?;
        Ok(job)
    }
}

/// The efficient ones of `arcs`, whose nodes are sites, from a file that listed `rows`.
pub fn terrain_of_arcs(
    layout: Layout,
    arcs: Vec<Link>,
    rows: usize,
    loader: &mut Loader,
) -> Terrain {
    let between_sites = |arc: Link| SiteArc {
        from: arc.from as usize,
        to: arc.to as usize,
        cost: arc.cost,
    };
    let graph = Graph::new(layout, arcs.into_iter().map(between_sites));
    terrain_of_graph(graph, rows, loader)
}

/// Reports what `graph` keeps of a file's `rows`.
pub fn terrain_of_graph(graph: Graph, rows: usize, loader: &mut Loader) -> Terrain {
    let kept = counted(graph.arc_count(), "efficient arc");
    let pairs = counted(graph.pair_count(), "pair");
    let rest = match rows - graph.arc_count() {
        0 => String::new(),
        rest => format!(" ({rest} more are dominated, repeated or loops)"),
    };
    loader.report("Terrain", format!("{kept} on {pairs} of sites{rest}"));
    Terrain::Arcs(Arc::new(graph))
}
