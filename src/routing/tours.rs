//! A routing job with its arcs found.

use std::collections::HashMap;
use std::sync::Arc;

use super::paths::{Arcs, PathSearch};
use super::ruled::Ruled;
use super::{ArcSearch, Options, PrepareError};
use crate::geometry::Position;
use crate::input::check_graph;
use crate::model::{Job, Leg, Terrain};
use crate::objective::{Control, Oracle};
use crate::rules::RuledOracle;
use crate::tour::{Graph, SiteArc, Stats, Tour, TourOracle};

const SOME_ARCS: &str = "The terrain is too large to find every efficient path, as rules need. Tours are made of a sample of the paths, so none is proven the best.";

/// A routing problem that is ready to be solved.
pub struct Tours {
    pub job: Job,
    pub search: TourSearch,
    /// Absent where arcs are found on demand.
    pub graph: Option<Arc<Graph>>,
    paths: Paths,
}

pub enum TourSearch {
    Free(TourOracle),
    Ruled(RuledOracle),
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
        ruled: Option<Ruled>,
        options: Options,
        control: &Control,
        notes: &mut Vec<String>,
    ) -> Result<Tours, PrepareError> {
        let arcs = match &ruled {
            Some(ruled) => ruled.arc_search(options, &job.terrain)?,
            None => options.arcs,
        };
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
                match Arcs::find(&search, arcs, control)? {
                    Arcs::Every(graph) => (Arc::new(graph), paths),
                    Arcs::Supported(graph) => {
                        has_every_arc = false;
                        (Arc::new(graph), paths)
                    }
                    Arcs::AsNeeded(source) => {
                        return Ok(Tours {
                            job: job.clone(),
                            search: TourSearch::Free(TourOracle::lazy(
                                job.layout,
                                source,
                                options.method,
                            )),
                            graph: None,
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
            check_graph(&graph, job)?;
        }
        let search = match ruled {
            Some(ruled) => {
                let mut oracle = ruled.oracle(graph.clone(), options.method, control, notes)?;
                if !has_every_arc {
                    oracle.lacks_arcs = true;
                    notes.push(SOME_ARCS.to_owned());
                }
                TourSearch::Ruled(oracle)
            }
            None => TourSearch::Free(TourOracle::new(graph.clone(), options.method)),
        };
        Ok(Tours {
            job: job.clone(),
            search,
            graph: Some(graph),
            paths,
        })
    }

    pub fn oracle(&self) -> &dyn Oracle<Solution = Tour> {
        match &self.search {
            TourSearch::Free(oracle) => oracle,
            TourSearch::Ruled(oracle) => oracle,
        }
    }

    pub fn stats(&self) -> Stats {
        match &self.search {
            TourSearch::Free(oracle) => oracle.stats(),
            TourSearch::Ruled(oracle) => oracle.stats(),
        }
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
