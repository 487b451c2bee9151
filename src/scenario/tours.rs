//! A routing problem: as it was read, and with its arcs found.

use std::collections::HashMap;
use std::sync::Arc;

use super::error::{counted, quoted};
use super::ground::{Ground, Routes, reversed};
use super::loader::Loader;
use super::plane::Plane;
use super::roster::Roster;
use super::{Backdrop, InputError, Leg, Options, PrepareError, joinable};
use crate::objective::{Control, Measure};
use crate::terrain::{Move, Node, Position};
use crate::tour::{Graph, Layout, Link, TourOracle};

/// What a reader of routing problems gives.
pub struct Draft {
    pub measures: [Measure; 2],
    pub roster: Roster,
    pub layout: Layout,
    pub terrain: Terrain,
    pub backdrop: Option<Backdrop>,
}

#[derive(Clone, Debug)]
pub enum Terrain {
    Arcs(Arc<Graph>),
    Ground(Arc<Ground>),
    Plane(Arc<Plane>),
}

/// Sites that pass the simple checks, and what lies between them.
#[derive(Clone, Debug)]
pub struct Routing {
    pub roster: Arc<Roster>,
    pub layout: Layout,
    pub terrain: Terrain,
    /// Of the sites on the map. Empty where there is none.
    pub positions: Vec<Position>,
}

/// A routing problem that is ready to be solved.
pub struct Tours {
    pub routing: Routing,
    pub oracle: TourOracle,
    /// Absent where arcs are found on demand.
    pub graph: Option<Arc<Graph>>,
    paths: Paths,
}

/// Where the paths of arcs are kept.
enum Paths {
    Straight,
    Searched(Arc<Ground>, Arc<Routes>),
    Sampled(HashMap<Link, Vec<Position>>),
}

impl Terrain {
    /// The efficient ones of `arcs`, whose nodes are sites, from a file that listed `rows`.
    pub fn of_arcs(layout: Layout, arcs: Vec<Move>, rows: usize, loader: &mut Loader) -> Self {
        let link = |arc: Move| Link {
            from: arc.from as usize,
            to: arc.to as usize,
            cost: arc.cost,
        };
        let graph = Graph::new(layout, arcs.into_iter().map(link));
        let kept = counted(graph.arc_count(), "efficient arc");
        let pairs = counted(graph.pairs().count(), "pair");
        let rest = match rows - graph.arc_count() {
            0 => String::new(),
            rest => format!(" ({rest} more are dominated, repeated or loops)"),
        };
        loader.report("Terrain", format!("{kept} on {pairs} of sites{rest}"));
        Self::Arcs(Arc::new(graph))
    }
}

impl Routing {
    pub fn of(draft: &Draft) -> Result<Self, InputError> {
        let sites = draft.backdrop.iter().flat_map(|map| &map.sites);
        let routing = Self {
            roster: Arc::new(draft.roster.clone()),
            layout: draft.layout,
            terrain: draft.terrain.clone(),
            positions: sites.map(|site| site.at).collect(),
        };
        routing.check().map(|()| routing)
    }

    fn check(&self) -> Result<(), InputError> {
        match &self.terrain {
            Terrain::Arcs(graph) => joinable::check_graph(graph, &self.roster),
            Terrain::Ground(ground) => joinable::check_ground(ground, self.layout, &self.roster),
            Terrain::Plane(plane) => plane.check().map_err(|fault| {
                let site = &self.roster.members[fault.site];
                site.place.error(fault)
            }),
        }
    }

    /// Where a tour starts and ends, in words.
    pub fn route(&self) -> String {
        let Layout { start, end, .. } = self.layout;
        let [start, end] = [start, end].map(|site| quoted(self.roster.name(site)));
        let ways = if self.layout.directed {
            "directed"
        } else {
            "undirected"
        };
        if self.layout.is_closed() {
            format!("a closed tour from {start}, {ways}")
        } else {
            format!("an open route from {start} to {end}, {ways}")
        }
    }

    /// Finds the arcs, or sets up their search on demand.
    pub fn prepare(
        &self,
        options: Options,
        control: &Control,
        notes: &mut Vec<String>,
    ) -> Result<Tours, PrepareError> {
        let graph_of = |links| Arc::new(Graph::new(self.layout, links));
        let (graph, paths) = match &self.terrain {
            Terrain::Arcs(graph) => (graph.clone(), Paths::Straight),
            Terrain::Plane(plane) => {
                let mut sampled = plane.sample(options.legs, control)?;
                notes.append(&mut sampled.notes);
                let graph = graph_of(sampled.arcs.iter().map(|arc| arc.0).collect::<Vec<_>>());
                (graph, Paths::Sampled(sampled.arcs.into_iter().collect()))
            }
            Terrain::Ground(ground) => {
                let routes = Arc::new(Routes::new(
                    ground.clone(),
                    self.layout,
                    self.roster.clone(),
                ));
                let paths = Paths::Searched(ground.clone(), routes.clone());
                if options.lazy_arcs {
                    return Ok(Tours {
                        routing: self.clone(),
                        oracle: TourOracle::lazy(self.layout, routes, options.method),
                        graph: None,
                        paths,
                    });
                }
                (graph_of(routes.all(control)?), paths)
            }
        };
        if options.lazy_arcs {
            notes.push("--lazy-arcs has no effect here: it is for grids and networks".to_owned());
        }
        if !matches!(paths, Paths::Straight) {
            joinable::check_graph(&graph, &self.roster)?;
        }
        Ok(Tours {
            routing: self.clone(),
            oracle: TourOracle::new(graph.clone(), options.method),
            graph: Some(graph),
            paths,
        })
    }

    /// A leg along `path`, or straight from site to site if there is none.
    pub fn leg(&self, link: Link, path: Option<Vec<Position>>) -> Leg {
        let ends = [link.from, link.to].map(|site| self.positions.get(site).copied());
        let path = path.filter(|path| path.len() > 1);
        Leg {
            from: self.roster.name(link.from).to_owned(),
            to: self.roster.name(link.to).to_owned(),
            values: link.cost,
            path: path.unwrap_or_else(|| ends.into_iter().flatten().collect()),
            via: Vec::new(),
        }
    }

    pub fn leg_over(&self, ground: &Ground, link: Link, nodes: &[Node]) -> Leg {
        Leg {
            via: ground.ids(nodes),
            ..self.leg(link, ground.positions(nodes))
        }
    }
}

impl Tours {
    pub fn leg(&self, link: Link) -> Leg {
        match &self.paths {
            Paths::Straight => self.routing.leg(link, None),
            Paths::Searched(ground, routes) => {
                self.routing.leg_over(ground, link, &routes.path(link))
            }
            Paths::Sampled(paths) => {
                let backwards = || paths[&reversed(link)].iter().rev().copied().collect();
                let path = paths.get(&link).cloned().unwrap_or_else(backwards);
                self.routing.leg(link, Some(path))
            }
        }
    }
}
