//! A routing job with its arcs found.

use std::collections::HashMap;
use std::sync::Arc;

use super::paths::{Arcs, PathSearch};
use super::{ArcSearch, Options, PrepareError};
use crate::geometry::Position;
use crate::input::check_graph;
use crate::model::{Job, Leg, Terrain};
use crate::objective::Control;
use crate::tour::{Graph, SiteArc, TourOracle};

/// A routing problem that is ready to be solved.
pub struct Tours {
    pub job: Job,
    pub oracle: TourOracle,
    /// Absent where arcs are found on demand.
    pub graph: Option<Arc<Graph>>,
    /// Whether `graph` holds every efficient arc, or on a plane every one that was sampled.
    #[cfg_attr(not(test), allow(dead_code))]
    pub has_every_arc: bool,
    paths: Paths,
}

/// Where the paths of arcs are kept.
enum Paths {
    Straight,
    Searched(Arc<PathSearch>),
    Sampled(HashMap<SiteArc, Vec<Position>>),
}

impl Tours {
    /// Finds the arcs, or sets up their search on demand.
    pub fn prepare(
        job: &Job,
        options: Options,
        control: &Control,
        notes: &mut Vec<String>,
    ) -> Result<Tours, PrepareError> {
        let mut has_every_arc = true;
        let (graph, paths) = match &job.terrain {
            Terrain::Arcs(graph) => (graph.clone(), Paths::Straight),
            Terrain::Plane(plane) => {
                let mut sampled = super::plane::sample(plane, options.legs, control)?;
                notes.append(&mut sampled.notes);
                let arcs = sampled.arcs.iter().map(|&(arc, _)| arc);
                let graph = Arc::new(Graph::new(job.layout, arcs).sampled());
                (graph, Paths::Sampled(sampled.arcs.into_iter().collect()))
            }
            Terrain::Ground(ground) => {
                let search = PathSearch::new(ground.clone(), job.layout, job.sites.clone());
                let search = Arc::new(search);
                let paths = Paths::Searched(search.clone());
                match Arcs::find(&search, options.arcs, control)? {
                    Arcs::Every(graph) => (Arc::new(graph), paths),
                    Arcs::Supported(graph) => {
                        has_every_arc = false;
                        (Arc::new(graph), paths)
                    }
                    Arcs::AsNeeded(source) => {
                        return Ok(Tours {
                            job: job.clone(),
                            oracle: TourOracle::lazy(job.layout, source, options.method),
                            graph: None,
                            has_every_arc: false,
                            paths,
                        });
                    }
                }
            }
        };
        if options.arcs == ArcSearch::AsNeeded {
            notes.push("--lazy-arcs has no effect here: it is for grids and networks".to_owned());
        }
        if !matches!(paths, Paths::Straight) {
            check_graph(&graph, &job.sites)?;
        }
        Ok(Tours {
            job: job.clone(),
            oracle: TourOracle::new(graph.clone(), options.method),
            graph: Some(graph),
            has_every_arc,
            paths,
        })
    }

    pub fn leg(&self, arc: SiteArc) -> Leg {
        match &self.paths {
            Paths::Straight => self.job.leg(arc, None),
            Paths::Searched(search) => {
                (self.job).leg_over(&search.ground, arc, &search.store.path(arc))
            }
            Paths::Sampled(paths) => {
                let backwards = || paths[&arc.reversed()].iter().rev().copied().collect();
                let path = paths.get(&arc).cloned().unwrap_or_else(backwards);
                self.job.leg(arc, Some(path))
            }
        }
    }
}
