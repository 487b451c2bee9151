//! A grid's moves as a network.

use super::grid_moves::GridMoves;
use super::heading::Heading;
use super::network::{Link, Network, Node};
use crate::objective::{Control, SolveError};

impl Network {
    pub fn of_grid(moves: GridMoves, control: &Control) -> Result<Self, SolveError> {
        let mut links = Vec::new();
        for from in 0..moves.points() as Node {
            control.check()?;
            let ahead = Heading::AHEAD.map(|way| moves.towards(from, way));
            links.extend(
                ahead
                    .into_iter()
                    .flatten()
                    .map(|(to, cost)| Link { from, to, cost }),
            );
        }
        Ok(Self::new(moves.points(), &links, false))
    }
}
