//! Searches between two nodes that keep to the ground near their paths, however large the terrain.

use super::dijkstra::{POLL, PURPOSE, Path, Tree};
use super::estimate::Estimate;
use super::martins::{Goal, Labels};
use super::network::{Link, Network};
use super::node::{Node, Paged};
use crate::objective::{Control, HalfPlane, Point, Reservation, SolveError, Weights};

/// What a move of a corridor takes: as a link, and in the lists of both its ends.
const BYTES_A_MOVE: usize = 2 * size_of::<Link>() + 2 * (size_of::<Node>() + size_of::<Point>());

/// An origin, and the estimate that leads to a goal.
#[derive(Clone, Copy)]
pub struct Journey<'a> {
    pub network: &'a Network,
    pub origin: Node,
    pub estimate: &'a Estimate,
}

/// The moves of every path of a journey that meets a bound, as a small network of its own.
struct Corridor {
    network: Network,
    /// The number in the terrain of each node.
    nodes: Vec<Node>,
    _memory: Reservation,
}

impl Journey<'_> {
    /// The path of least rank, if there is a path.
    pub fn cheapest(self, weights: Weights, control: &Control) -> Result<Option<Path>, SolveError> {
        let goal = self.estimate.goal();
        let tree = self.outward(weights, |node, _| node != goal, control)?;
        let mut path = tree.path(goal);
        path.iter_mut().for_each(|path| path.nodes.reverse());
        Ok(path)
    }

    /// One path for each nondominated cost within both `max` and `cut`, by rising first cost, or
    /// `None` if finding them outruns `labels`.
    pub fn efficient_paths(
        self,
        max: Point,
        cut: HalfPlane,
        labels: &Labels,
        control: &Control,
    ) -> Result<Option<Vec<Path>>, SolveError> {
        let corridor = self.corridor(cut, control)?;
        let ends =
            [self.origin, self.estimate.goal()].map(|end| corridor.nodes.binary_search(&end));
        let [Ok(origin), Ok(goal)] = ends else {
            return Ok(Some(Vec::new()));
        };
        let goal = Goal::new(goal as Node, &corridor.network, control)?.within(cut, control)?;
        let mut paths = goal.efficient_paths(origin as Node, max, labels, control)?;
        for path in paths.iter_mut().flatten() {
            for node in &mut path.nodes {
                *node = corridor.nodes[*node as usize];
            }
        }
        Ok(paths)
    }

    fn outward(
        self,
        weights: Weights,
        goes_on: impl FnMut(Node, i128) -> bool,
        control: &Control,
    ) -> Result<Tree, SolveError> {
        let (moves, estimate) = (self.network.forward(), |node| {
            Some(self.estimate.from(node))
        });
        Tree::grow(self.origin, moves, weights, estimate, goes_on, control)
    }

    /// The search outward settles every node that a path within `cut` could pass. Its costs are
    /// then a perfect estimate for the search back, which settles just those that one does pass.
    fn corridor(self, cut: HalfPlane, control: &Control) -> Result<Corridor, SolveError> {
        let HalfPlane { weights, limit } = cut;
        let is_within = |_, sum| sum <= limit;
        let out = self.outward(weights, is_within, control)?;
        let (goal, backward) = (self.estimate.goal(), self.network.backward());
        let estimate = |node| out.cost(node);
        let back = Tree::grow(goal, backward, weights, estimate, is_within, control)?;

        let mut numbers = Paged::new(self.network.nodes(), 0);
        let mut nodes = Vec::new();
        for (node, _) in back.settled() {
            *numbers.get_mut(node) = nodes.len() as Node;
            nodes.push(node);
        }
        let mut memory = control.reserve(0, PURPOSE)?;
        let mut links = Vec::new();
        for some in nodes.chunks(POLL) {
            control.check()?;
            for (&from, so_far) in some.iter().filter_map(|at| Some((at, out.cost(*at)?))) {
                for (to, cost) in self.network.forward().of(from) {
                    if back
                        .cost(to)
                        .is_some_and(|rest| cut.contains(so_far + cost + rest))
                    {
                        let (from, to) = (*numbers.get(from), *numbers.get(to));
                        links.push(Link { from, to, cost });
                    }
                }
            }
            memory.resize(links.len() * BYTES_A_MOVE)?;
        }
        Ok(Corridor {
            network: Network::new(nodes.len(), &links, true),
            nodes,
            _memory: memory,
        })
    }
}
