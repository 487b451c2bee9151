//! The length of the shortest path between two points of a grid, were it level and all open.

use super::grid_moves::GridMoves;
use super::node::Node;
use crate::objective::Cost;

/// A length is at least the rise of any tilted plane that no move climbs by more than its length.
/// Four such planes, each tight along two neighbouring headings, give the octile distance.
#[derive(Clone, Copy)]
pub struct OpenGround {
    columns: Node,
    /// The rise of each plane from one column to the next, and from one row to the next.
    slopes: [[Cost; 2]; 4],
}

impl OpenGround {
    pub fn of(moves: &GridMoves) -> Self {
        let [east, north, north_east, north_west] = moves.least_lengths();
        let is_gentle = |[x, y]: [Cost; 2]| {
            x.abs() <= east
                && y.abs() <= north
                && (x + y).abs() <= north_east
                && (y - x).abs() <= north_west
        };
        let slopes = [
            [east, north_east - east],
            [north_east - north, north],
            [north - north_west, north],
            [-east, north_west - east],
        ];
        Self {
            columns: moves.grid().columns as Node,
            slopes: slopes.map(|slope| if is_gentle(slope) { slope } else { [0, 0] }),
        }
    }

    #[inline]
    pub fn between(&self, from: Node, to: Node) -> Cost {
        let across = Cost::from(from % self.columns) - Cost::from(to % self.columns);
        let up = Cost::from(from / self.columns) - Cost::from(to / self.columns);
        let rises = self.slopes.iter().map(|[x, y]| (x * across + y * up).abs());
        rises.fold(0, Cost::max)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{NoGo, Position};
    use crate::objective::{Control, Weights};
    use crate::terrain::{Grid, Network, Surface, Tree};

    #[test]
    fn no_move_lowers_a_length_by_more_than_its_own_and_on_a_regular_grid_it_is_exact() {
        let regular = Grid::regular(Position::default(), Position::new(0.5, 0.3), [23, 31]);
        let fan = |[x, y]: [f64; 2]| Some(Position::towards(1.0 - x / 50.0) * (9.0 + x / 9.0 + y));
        let curved = Grid::curved([23, 31], fan).unwrap();
        let (goal, control) = (300, Control::default());
        for (grid, is_exact) in [(regular, true), (curved, false)] {
            let moves = GridMoves::new(grid, Surface::default(), &NoGo::new(&[]), [6, 6], &control);
            let moves = moves.unwrap();
            let (ground, network) = (
                OpenGround::of(&moves),
                Network::of_grid(moves, &control).unwrap(),
            );
            let tree = Tree::whole(goal, network.backward(), Weights::FIRST, &control).unwrap();
            for (node, cost) in tree.settled() {
                let least = ground.between(node, goal);
                assert!(least == cost.z1 || !is_exact && 0 < least && least < cost.z1);
                let mut moves = network.forward().of(node);
                assert!(moves.all(|(next, step)| least <= step.z1 + ground.between(next, goal)));
            }
        }
    }
}
