//! Nodes joined by moves with two costs each: a road network, or the points of a grid.

use std::collections::VecDeque;

use rayon::iter::Either;

use super::grid_moves::GridMoves;
use super::node::{Node, Visitor};
use crate::objective::{Control, Front, Point, Reservation, SolveError};

/// A step between neighbouring nodes. Neither cost is negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub from: Node,
    pub to: Node,
    pub cost: Point,
}

/// No simple path may cost more than [`MAX_TOTAL`](crate::objective::MAX_TOTAL).
#[derive(Debug)]
pub struct Network(Form);

#[derive(Debug)]
enum Form {
    Listed {
        forward: Adjacency,
        /// Absent where every move runs both ways.
        backward: Option<Adjacency>,
    },
    /// A list of a grid's moves would take twenty times the memory of its points.
    Grid(Box<GridMoves>),
}

/// The moves that leave each node of a network, or those that enter it.
#[derive(Clone, Copy)]
pub enum Moves<'a> {
    Listed(&'a Adjacency),
    Grid(&'a GridMoves),
}

/// Each node's neighbours on one side, packed by node.
#[derive(Debug)]
pub struct Adjacency {
    starts: Vec<u32>,
    neighbours: Vec<Node>,
    costs: Vec<Point>,
}

impl Network {
    pub fn new(nodes: usize, moves: &[Link], directed: bool) -> Self {
        let proper = moves.iter().filter(|step| step.from != step.to);
        let forward = proper.clone().map(|step| (step.from, step.to, step.cost));
        let backward = proper.map(|step| (step.to, step.from, step.cost));
        Self(if directed {
            Form::Listed {
                forward: Adjacency::new(nodes, forward),
                backward: Some(Adjacency::new(nodes, backward)),
            }
        } else {
            Form::Listed {
                forward: Adjacency::new(nodes, forward.chain(backward)),
                backward: None,
            }
        })
    }

    pub fn of_grid(moves: GridMoves, control: &Control) -> Result<Self, SolveError> {
        control.check()?;
        Ok(Self(Form::Grid(Box::new(moves))))
    }

    /// A small grid with its moves listed, for a search that takes each of them many times.
    pub fn listed(&self, control: &Control) -> Result<Option<(Self, Reservation)>, SolveError> {
        const MOST_POINTS: usize = 250_000;
        const BYTES_A_POINT: usize = 8 * (size_of::<Node>() + size_of::<Point>());
        let Some(grid) = self
            .grid_moves()
            .filter(|grid| grid.points() <= MOST_POINTS)
        else {
            return Ok(None);
        };
        let memory = control.reserve(grid.points() * BYTES_A_POINT, "the grid's moves")?;
        let moves = (0..grid.points() as Node)
            .flat_map(|from| grid.of(from).map(move |(to, cost)| (from, to, cost)));
        let listed = Form::Listed {
            forward: Adjacency::new(grid.points(), moves),
            backward: None,
        };
        Ok(Some((Self(listed), memory)))
    }

    pub fn grid_moves(&self) -> Option<&GridMoves> {
        match &self.0 {
            Form::Grid(moves) => Some(moves),
            Form::Listed { .. } => None,
        }
    }

    pub fn nodes(&self) -> usize {
        self.forward().nodes()
    }

    /// The moves that leave each node.
    pub fn forward(&self) -> Moves<'_> {
        match &self.0 {
            Form::Listed { forward, .. } => Moves::Listed(forward),
            Form::Grid(moves) => Moves::Grid(moves),
        }
    }

    /// The moves that enter each node.
    pub fn backward(&self) -> Moves<'_> {
        match &self.0 {
            Form::Listed {
                backward: Some(backward),
                ..
            } => Moves::Listed(backward),
            _ => self.forward(),
        }
    }

    /// Whether moves join `path`, and some efficient choice among parallel ones costs `cost`.
    pub fn has_path(&self, path: &[Node], cost: Point) -> bool {
        let mut sums: Front = [Point::ZERO].into_iter().collect();
        for pair in path.windows(2) {
            let parallel = self.forward().of(pair[0]).filter(|step| step.0 == pair[1]);
            let longer = parallel.flat_map(|step| sums.points().map(move |sum| sum + step.1));
            sums = longer
                .filter(|sum| sum.covers(cost.ideal(Point::MAX)))
                .collect();
        }
        sums.get(cost).is_some()
    }
}

impl Adjacency {
    fn new(nodes: usize, moves: impl Iterator<Item = (Node, Node, Point)> + Clone) -> Self {
        let mut starts = vec![0; nodes + 1];
        for (from, ..) in moves.clone() {
            starts[from as usize + 1] += 1;
        }
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let mut free = starts.clone();
        let mut neighbours = vec![0; starts[nodes] as usize];
        let mut costs = vec![Point::ZERO; neighbours.len()];
        for (from, to, cost) in moves {
            let slot = free[from as usize] as usize;
            free[from as usize] += 1;
            (neighbours[slot], costs[slot]) = (to, cost);
        }
        Self {
            starts,
            neighbours,
            costs,
        }
    }

    #[inline]
    fn of(&self, node: Node) -> impl Iterator<Item = (Node, Point)> {
        let node = node as usize;
        let slots = self.starts[node] as usize..self.starts[node + 1] as usize;
        let neighbours = self.neighbours[slots.clone()].iter().copied();
        neighbours.zip(self.costs[slots].iter().copied())
    }
}

impl<'a> Moves<'a> {
    pub fn nodes(self) -> usize {
        match self {
            Self::Listed(moves) => moves.starts.len() - 1,
            Self::Grid(moves) => moves.points(),
        }
    }

    /// A node's neighbours, and the cost of the move to each.
    pub fn of(self, node: Node) -> impl Iterator<Item = (Node, Point)> + use<'a> {
        match self {
            Self::Listed(moves) => Either::Left(moves.of(node)),
            Self::Grid(moves) => Either::Right(moves.of(node)),
        }
    }

    /// The same moves as [`Self::of`], for the inner loop of a search.
    #[inline(always)]
    pub fn show(self, node: Node, visitor: &mut impl Visitor) {
        match self {
            Self::Listed(moves) => {
                for (next, cost) in moves.of(node) {
                    if visitor.wants(next) {
                        visitor.visit(next, cost);
                    }
                }
            }
            Self::Grid(moves) => moves.show(node, visitor),
        }
    }

    /// For each node, whether some run of neighbours leads to it from `origin`.
    pub fn reached_from(self, origin: Node) -> Vec<bool> {
        let mut flood = Flood {
            reached: vec![false; self.nodes()],
            waiting: VecDeque::new(),
        };
        flood.visit(origin, Point::ZERO);
        while let Some(node) = flood.waiting.pop_front() {
            self.show(node, &mut flood);
        }
        flood.reached
    }
}

struct Flood {
    reached: Vec<bool>,
    waiting: VecDeque<Node>,
}

impl Visitor for Flood {
    #[inline]
    fn wants(&self, node: Node) -> bool {
        !self.reached[node as usize]
    }

    #[inline]
    fn visit(&mut self, node: Node, _: Point) {
        self.reached[node as usize] = true;
        self.waiting.push_back(node);
    }
}
