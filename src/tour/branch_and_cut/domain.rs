//! Which arcs a branch has taken, dropped or left free, and what follows from that.

use crate::objective::Point;
use crate::tour::circuit::Circuit;

/// No cycle is left in the branch.
pub struct Conflict;

/// An arc to take (true) or drop (false).
pub type Fixing = (usize, bool);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Undecided,
    /// The edge is used, by an arc not yet chosen.
    Pinned,
    Taken,
}

#[derive(Clone, Copy)]
struct Vertex {
    /// How many more arcs it needs.
    need: u8,
    /// How many free arcs it has.
    free: u32,
    /// The far end of the path of taken arcs that ends here.
    mate: u32,
}

#[derive(Clone)]
pub struct Domain {
    /// Whether each arc is taken, if that is decided.
    arcs: Vec<Option<bool>>,
    /// In rising order, so that an edge's arcs are together.
    free: Vec<u32>,
    uses: Vec<Use>,
    /// The edges that are pinned or taken.
    used: Vec<u32>,
    taken: usize,
    vertices: Vec<Vertex>,
    /// The cost of the taken arcs.
    pub cost: Point,
}

impl Domain {
    pub fn new(circuit: &Circuit) -> Self {
        let vertex = |(node, around): (usize, &Vec<(usize, usize)>)| Vertex {
            need: 2,
            free: around
                .iter()
                .map(|&(_, edge)| circuit.edges[edge].arcs.len() as u32)
                .sum(),
            mate: node as u32,
        };
        Self {
            arcs: vec![None; circuit.costs.len()],
            free: (0..circuit.costs.len() as u32).collect(),
            uses: vec![Use::Undecided; circuit.edges.len()],
            used: Vec::new(),
            taken: 0,
            vertices: circuit.around.iter().enumerate().map(vertex).collect(),
            cost: Point::ZERO,
        }
    }

    pub fn is_free(&self, arc: usize) -> bool {
        self.arcs[arc].is_none()
    }

    pub fn is_taken(&self, arc: usize) -> bool {
        self.arcs[arc] == Some(true)
    }

    pub fn free_arcs(&self) -> impl ExactSizeIterator<Item = usize> {
        self.free.iter().map(|&arc| arc as usize)
    }

    pub fn used_edges(&self) -> impl ExactSizeIterator<Item = usize> {
        self.used.iter().map(|&edge| edge as usize)
    }

    pub fn taken_edges(&self) -> impl Iterator<Item = usize> {
        self.used_edges()
            .filter(|&edge| self.uses[edge] == Use::Taken)
    }

    pub fn use_of(&self, edge: usize) -> Use {
        self.uses[edge]
    }

    pub fn need(&self, node: usize) -> u8 {
        self.vertices[node].need
    }

    pub fn pin(&mut self, edge: usize) {
        if self.uses[edge] == Use::Undecided {
            self.uses[edge] = Use::Pinned;
            self.used.push(edge as u32);
        }
    }

    /// Applies `pending` and all that it implies, and reports each arc fixed.
    pub fn fix(
        &mut self,
        circuit: &Circuit,
        pending: &mut Vec<Fixing>,
        mut report: impl FnMut(Fixing),
    ) -> Result<(), Conflict> {
        // A fixing that contradicts an earlier one is skipped here, and shows at a node's degree.
        while let Some((arc, take)) = pending.pop() {
            if self.is_free(arc) {
                self.arcs[arc] = Some(take);
                report((arc, take));
                let edge = circuit.owners[arc];
                if take {
                    self.take(circuit, arc, pending)?;
                }
                for node in circuit.edges[edge].ends {
                    self.count(circuit, node, take, pending)?;
                }
            }
        }
        self.free.retain(|&arc| self.arcs[arc as usize].is_none());
        Ok(())
    }

    fn take(
        &mut self,
        circuit: &Circuit,
        arc: usize,
        pending: &mut Vec<Fixing>,
    ) -> Result<(), Conflict> {
        let edge = circuit.owners[arc];
        let [u, v] = circuit.edges[edge].ends;
        let [a, b] = [u, v].map(|node| self.vertices[node].mate as usize);
        self.taken += 1;
        let left = self
            .vertices
            .len()
            .checked_sub(self.taken)
            .ok_or(Conflict)?;
        let closes_early = a == v && left > 0;
        if self.uses[edge] == Use::Taken || self.need(u) == 0 || self.need(v) == 0 || closes_early {
            return Err(Conflict);
        }
        self.pin(edge);
        self.uses[edge] = Use::Taken;
        self.cost += circuit.costs[arc];
        (self.vertices[a].mate, self.vertices[b].mate) = (b as u32, a as u32);
        let shortcut = circuit.edge_between(a, b).filter(|_| left > 1);
        for edge in shortcut.into_iter().chain([edge]) {
            self.queue(circuit, edge, false, pending);
        }
        Ok(())
    }

    /// Accounts for one free arc less at `node`.
    fn count(
        &mut self,
        circuit: &Circuit,
        node: usize,
        taken: bool,
        pending: &mut Vec<Fixing>,
    ) -> Result<(), Conflict> {
        let vertex = &mut self.vertices[node];
        vertex.free -= 1;
        vertex.need -= u8::from(taken);
        let (free, need) = (vertex.free, u32::from(vertex.need));
        if free < need {
            return Err(Conflict);
        }
        if free > 0 && if taken { need == 0 } else { free == need } {
            for &(_, edge) in &circuit.around[node] {
                self.queue(circuit, edge, need > 0, pending);
            }
        }
        Ok(())
    }

    fn queue(&self, circuit: &Circuit, edge: usize, take: bool, pending: &mut Vec<Fixing>) {
        let arcs = circuit.edges[edge]
            .arcs
            .clone()
            .filter(|&arc| self.is_free(arc));
        pending.extend(arcs.map(|arc| (arc, take)));
    }
}
