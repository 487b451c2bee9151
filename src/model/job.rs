//! A routing job as it was read: its sites, and what lies between them.

use std::sync::Arc;

use super::{Flight, Ground, Leg, Nodes, Plane, Rulebook, Sites, quoted};
use crate::geometry::Position;
use crate::terrain::Node;
use crate::tour::{Graph, Layout, SiteArc};

/// Sites that pass the simple checks, and what lies between them.
#[derive(Clone, Debug)]
pub struct Job {
    pub sites: Arc<Sites>,
    pub layout: Layout,
    pub terrain: Terrain,
    /// Absent where there is no rule and no time.
    pub rulebook: Option<Arc<Rulebook>>,
    /// Of the sites on the map. Empty where there is none.
    pub positions: Vec<Position>,
}

#[derive(Clone, Debug)]
pub enum Terrain {
    Arcs(Arc<Graph>),
    Ground(Arc<Ground>),
    Plane(Arc<Plane>),
}

impl Job {
    /// The heights of a job on a grid.
    #[allow(dead_code)]
    pub fn flight(&self) -> Option<&Flight> {
        let Terrain::Ground(ground) = &self.terrain else {
            return None;
        };
        match &ground.nodes {
            Nodes::Grid { flight, .. } => Some(flight),
            _ => None,
        }
    }

    pub fn vehicles(&self) -> usize {
        self.rulebook.as_ref().map_or(1, |it| it.rules.vehicles)
    }

    /// Where a tour starts and ends, in words.
    pub fn route(&self) -> String {
        let Layout { start, end, .. } = self.layout;
        let [start, end] = [start, end].map(|site| quoted(self.sites.name(site)));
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

    /// A leg along `path`, or straight from site to site if there is none.
    pub fn leg(&self, arc: SiteArc, path: Option<Vec<Position>>) -> Leg {
        let ends = [arc.from, arc.to].map(|site| self.positions.get(site).copied());
        let path = path.filter(|path| path.len() > 1);
        Leg {
            from: self.sites.name(arc.from).to_owned(),
            to: self.sites.name(arc.to).to_owned(),
            values: arc.cost,
            path: path.unwrap_or_else(|| ends.into_iter().flatten().collect()),
            via: Vec::new(),
        }
    }

    pub fn leg_over(&self, ground: &Ground, arc: SiteArc, nodes: &[Node]) -> Leg {
        Leg {
            via: ground.ids(nodes),
            ..self.leg(arc, ground.positions(nodes))
        }
    }
}
