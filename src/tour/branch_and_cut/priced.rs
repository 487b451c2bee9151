//! 1-tree bounds on a circuit's arcs, which keep most of them out of the tableau.

use super::goal::{Goal, Piece, still_wanted};
use super::tree;
use crate::objective::{Control, SolveError, Weights};
use crate::tour::circuit::Circuit;
use crate::tour::local_search::Neighbourhood;
use crate::tour::one_tree::{self, OneTreeBounds};

/// The arcs that the first step of a search admits.
const FIRST_ARCS_A_NODE: usize = 12;
const FEW_ARCS: usize = 600;
/// The most cells in a tableau: 160 MB.
const MOST_CELLS: usize = 20_000_000;

/// A circuit with a 1-tree bound on the cycles through each of its arcs.
pub struct Priced<'a> {
    circuit: &'a Circuit,
    weights: Weights,
    edge_prices: Vec<f64>,
    bounds: OneTreeBounds,
}

impl<'a> Priced<'a> {
    pub fn new(
        circuit: &'a Circuit,
        weights: Weights,
        control: &Control,
    ) -> Result<Self, SolveError> {
        let edge_prices = circuit.edge_prices(weights);
        let bounds = one_tree::bounds(circuit, &edge_prices, 20 + circuit.nodes(), control)?;
        Ok(Self {
            circuit,
            weights,
            edge_prices,
            bounds,
        })
    }

    pub fn neighbourhood(&self) -> Neighbourhood {
        Neighbourhood::new(self.circuit, &self.edge_prices, &self.bounds)
    }

    /// A weighted sum that no tour through the arc is below.
    fn floor(&self, arc: usize) -> i128 {
        self.circuit.floor(arc, self.weights, &self.bounds)
    }

    /// The arcs that a tour with a weighted sum of at most `ceiling` could use.
    pub fn under(&self, ceiling: i128) -> Circuit {
        self.circuit.filtered(|arc| self.floor(arc) <= ceiling)
    }

    /// Searches `pieces` under a ceiling that rises in steps, each of which doubles the arcs that
    /// the tableau must hold. Tours found in one step often spare the next.
    pub fn search(
        &self,
        goal: &impl Goal,
        pieces: &[Piece],
        control: &Control,
    ) -> Result<(), SolveError> {
        if self.bounds.any.is_infinite() {
            return Ok(());
        }
        let mut floors: Vec<_> = (0..self.circuit.costs.len())
            .map(|arc| self.floor(arc))
            .collect();
        let mut arcs = (FIRST_ARCS_A_NODE * self.circuit.nodes()).max(FEW_ARCS);
        loop {
            let mut pieces = still_wanted(goal, pieces.iter().copied());
            let Some(wanted) = pieces.iter().map(|piece| piece.ceiling).max() else {
                return Ok(());
            };
            let step = (arcs < floors.len()).then(|| *floors.select_nth_unstable(arcs).1);
            let ceiling = step.map_or(wanted, |step| step.min(wanted));
            pieces
                .iter_mut()
                .for_each(|piece| piece.ceiling = piece.ceiling.min(ceiling));
            let circuit = self.under(ceiling);
            if circuit.costs.len() * circuit.nodes() > MOST_CELLS {
                return Err(SolveError::SizeLimit(format!(
                    "{} arcs are left to choose from, too many to prove a tour best",
                    circuit.costs.len()
                )));
            }
            tree::search(&circuit, goal, pieces.clone(), control)?;
            let wanted = still_wanted(
                goal,
                pieces.iter().map(|&piece| Piece {
                    ceiling: wanted,
                    ..piece
                }),
            );
            if wanted.iter().all(|piece| piece.ceiling <= ceiling) {
                return Ok(());
            }
            arcs *= 2;
        }
    }
}
