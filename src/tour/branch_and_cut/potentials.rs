//! Recovers the multipliers of the degree equations, whose columns the tableau has shed.

use super::domain::Domain;
use crate::tour::circuit::Circuit;

#[derive(Default)]
pub struct Potentials {
    values: Vec<f64>,
    /// A node's side, 1 or −1, in a two-colouring of its spanning tree; 0 until it is reached.
    sides: Vec<i8>,
    /// Each node's free arcs as a linked list: its first entry, then (arc, other end, next).
    heads: Vec<u32>,
    entries: Vec<(u32, u32, u32)>,
    queue: Vec<usize>,
}

impl Potentials {
    /// Values whose sum over each free arc's ends is its entry in `sums`, if there are such.
    /// `None` if the free arcs cannot meet the nodes' needs.
    pub fn solve(&mut self, circuit: &Circuit, domain: &Domain, sums: &[f64]) -> Option<&[f64]> {
        let nodes = circuit.nodes();
        self.values.clear();
        self.values.resize(nodes, 0.0);
        self.sides.clear();
        self.sides.resize(nodes, 0);
        self.heads.clear();
        self.heads.resize(nodes, u32::MAX);
        self.entries.clear();
        for arc in domain.free_arcs() {
            let [u, v] = circuit.edges[circuit.owners[arc]].ends;
            for (node, other) in [(u, v), (v, u)] {
                let next = std::mem::replace(&mut self.heads[node], self.entries.len() as u32);
                self.entries.push((arc as u32, other as u32, next));
            }
        }
        for root in 0..nodes {
            if self.sides[root] == 0 && domain.need(root) > 0 {
                self.spread(root, domain, sums)?;
            }
        }
        Some(&self.values)
    }

    /// A spanning tree fixes a component's values up to one shift, and an odd cycle fixes that.
    fn spread(&mut self, root: usize, domain: &Domain, sums: &[f64]) -> Option<()> {
        self.queue.clear();
        self.queue.push(root);
        self.sides[root] = 1;
        let (mut shift, mut imbalance, mut visited) = (None, 0, 0);
        while let Some(&node) = self.queue.get(visited) {
            visited += 1;
            let side = self.sides[node];
            imbalance += i32::from(side) * i32::from(domain.need(node));
            let mut at = self.heads[node];
            while let Some(&(arc, other, next)) = self.entries.get(at as usize) {
                let (other, rest) = (other as usize, sums[arc as usize] - self.values[node]);
                if self.sides[other] == 0 {
                    (self.sides[other], self.values[other]) = (-side, rest);
                    self.queue.push(other);
                } else if shift.is_none() && self.sides[other] == side {
                    shift = Some((rest - self.values[other]) / f64::from(2 * side));
                }
                at = next;
            }
        }
        // With no odd cycle every arc joins the two sides, so their needs must be equal.
        let shift = shift.or((imbalance == 0).then_some(0.0))?;
        for &node in &self.queue {
            self.values[node] += shift * f64::from(self.sides[node]);
        }
        Some(())
    }
}
