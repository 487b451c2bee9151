//! The path of each arc that has been found over a grid or a network.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard};

use crate::model::limits;
use crate::objective::{Control, Reservation, SolveError};
use crate::terrain::{Node, Path};
use crate::tour::{Pair, SiteArc};

/// What an arc takes beside its path: here, in the lists that it passes through, and in the graph.
const BYTES_AN_ARC: usize = 180;

pub struct PathStore {
    directed: bool,
    known: Mutex<Known>,
}

#[derive(Default)]
struct Known {
    paths: HashMap<SiteArc, Box<[Node]>>,
    /// Of all the paths together.
    nodes: usize,
    memory: Option<Reservation>,
}

impl PathStore {
    pub fn new(directed: bool) -> Self {
        let known = Mutex::default();
        Self { directed, known }
    }

    /// The path of an arc that is kept here, in the arc's own direction.
    pub fn path(&self, arc: SiteArc) -> Vec<Node> {
        let is_reversed = !self.directed && arc.from > arc.to;
        let key = if is_reversed { arc.reversed() } else { arc };
        let mut path = self.known().paths[&key].to_vec();
        if is_reversed {
            path.reverse();
        }
        path
    }

    /// Keeps the paths of a pair, and gives their arcs.
    pub fn keep(
        &self,
        (from, to): Pair,
        paths: Vec<Path>,
        control: &Control,
    ) -> Result<Vec<SiteArc>, SolveError> {
        let arc = |path: &Path| SiteArc {
            from,
            to,
            cost: path.cost,
        };
        let arcs: Vec<_> = paths.iter().map(arc).collect();
        let known = &mut *self.known();
        for (&arc, path) in arcs.iter().zip(paths) {
            known.paths.entry(arc).or_insert_with(|| {
                known.nodes += path.nodes.len();
                path.nodes
            });
        }
        if known.nodes > limits::PATH_NODES || known.paths.len() > limits::ROWS {
            return Err(SolveError::Refused(format!(
                "the efficient arcs pass the limit of {} arcs or {} points on their paths; use fewer sites or a coarser terrain",
                limits::ROWS,
                limits::PATH_NODES
            )));
        }
        let bytes = known.nodes * size_of::<Node>() + known.paths.len() * BYTES_AN_ARC;
        match &mut known.memory {
            Some(memory) => memory.resize(bytes)?,
            unset => *unset = Some(control.reserve(bytes, "the paths found")?),
        }
        Ok(arcs)
    }

    fn known(&self) -> MutexGuard<'_, Known> {
        self.known.lock().expect("no holder panics")
    }
}
