//! Lower bounds on what is left to pay on the way to a goal, which steer every search towards it.

use super::dijkstra::{POLL, PURPOSE};
use super::network::{Moves, Network};
use super::node::{Node, PAGE, Paged, Visitor};
use super::open_ground::OpenGround;
use super::queue::{Keyed, Queue};
use crate::objective::{Control, Cost, Point, Reservation, SolveError};

/// In neither objective is a node's estimate more than a neighbour's plus the move to it.
pub struct Estimate {
    goal: Node,
    first: FirstEstimate,
    second: Distances,
    /// For each origin, a cost that no path from it beats in either objective, if it has a path.
    pub floors: Vec<Option<Point>>,
}

enum FirstEstimate {
    Straight(OpenGround),
    Searched(Distances),
}

impl Estimate {
    /// Searches from `goal` as far as the furthest of `origins`, and keeps about `bytes` of that.
    ///
    /// `open_ground` stands in for the search in the first objective.
    pub fn new(
        goal: Node,
        origins: &[Node],
        network: &Network,
        open_ground: Option<OpenGround>,
        bytes: usize,
        control: &Control,
    ) -> Result<Self, SolveError> {
        let job = Job {
            goal,
            origins,
            moves: network.backward(),
            bytes: if open_ground.is_some() {
                bytes
            } else {
                bytes / 2
            },
            control,
        };
        let (second, least_second) = job.distances(|cost| cost.z2)?;
        let (first, least_first) = match open_ground {
            Some(ground) => {
                let least = origins.iter().map(|&from| Some(ground.between(from, goal)));
                (FirstEstimate::Straight(ground), least.collect())
            }
            None => {
                let (distances, least) = job.distances(|cost| cost.z1)?;
                (FirstEstimate::Searched(distances), least)
            }
        };
        let floors = least_first.into_iter().zip(least_second);
        Ok(Self {
            goal,
            first,
            second,
            floors: floors.map(|(z1, z2)| Some(Point::new(z1?, z2?))).collect(),
        })
    }

    pub fn goal(&self) -> Node {
        self.goal
    }

    #[inline]
    pub fn from(&self, node: Node) -> Point {
        let first = match &self.first {
            FirstEstimate::Straight(ground) => ground.between(node, self.goal),
            FirstEstimate::Searched(distances) => distances.from(node),
        };
        Point::new(first, self.second.from(node))
    }
}

/// The least of one objective from each node, with every move rounded down to whole units so that
/// the sum fits in 32 bits. Beyond a radius, it is that radius.
struct Distances {
    units: Paged<u32>,
    /// A unit is two to this power.
    shift: u32,
    _memory: Reservation,
}

impl Distances {
    #[inline]
    fn from(&self, node: Node) -> Cost {
        Cost::from(*self.units.get(node)) << self.shift
    }
}

struct Job<'a> {
    goal: Node,
    origins: &'a [Node],
    moves: Moves<'a>,
    bytes: usize,
    control: &'a Control,
}

/// Where the units prove too fine, they are made this many bits coarser.
const COARSER: u32 = 8;

impl Job<'_> {
    /// The distances in one `objective`, and that of each origin which has a path.
    fn distances(
        &self,
        objective: impl Fn(Point) -> Cost + Copy,
    ) -> Result<(Distances, Vec<Option<Cost>>), SolveError> {
        let _memory = (self.control).reserve(self.moves.nodes() * size_of::<u32>(), PURPOSE)?;
        let mut shift = self.first_shift(objective);
        loop {
            if let Some((units, radius)) = self.search(|cost| objective(cost) >> shift)? {
                let least = self.origins.iter().map(|&origin| units[origin as usize]);
                let least =
                    least.map(|units| (units <= radius).then(|| Cost::from(units) << shift));
                return Ok((self.kept(&units, radius, shift)?, least.collect()));
            }
            shift += COARSER;
        }
    }

    /// Units that suit a path across a square of nodes, at the mean cost of a sample of moves.
    fn first_shift(&self, objective: impl Fn(Point) -> Cost) -> u32 {
        const SAMPLE: usize = 101;
        const DETOURS: f64 = 16.0;
        let nodes = self.moves.nodes();
        let sample = (0..nodes as Node).step_by(nodes.div_ceil(SAMPLE));
        let mut costs: Vec<_> = (sample.flat_map(|node| self.moves.of(node)))
            .map(|(_, cost)| objective(cost))
            .collect();
        // A few moves at a forbidding cost must not make the units too coarse for the rest.
        costs.sort_unstable();
        let usual = costs.get(costs.len() * 3 / 4).copied().unwrap_or(0);
        let across = usual as f64 * (nodes as f64).sqrt() * DETOURS;
        (across / f64::from(u32::MAX)).log2().ceil() as u32
    }

    /// Dijkstra's algorithm, until every origin is settled. Gives each node's distance, which is
    /// final up to the radius that it also gives, or `None` if the distances outgrow their type.
    fn search(&self, units: impl Fn(Point) -> Cost) -> Result<Option<(Vec<u32>, u32)>, SolveError> {
        let mut search = Search {
            units,
            distances: vec![u32::MAX; self.moves.nodes()],
            open: Queue::new(),
            radius: 0,
        };
        search.visit(self.goal, Point::ZERO);
        let mut origins = self.origins.iter().map(|&node| node as usize).peekable();
        for taken in 0.. {
            if taken % POLL == 0 {
                self.control.check()?;
            }
            let Some(Waiting(waiting)) = search.open.pop() else {
                break;
            };
            let (distance, node) = ((waiting >> u32::BITS) as u32, waiting as Node);
            if distance > search.distances[node as usize] {
                continue;
            }
            if distance == TOO_FAR {
                return Ok(None);
            }
            search.radius = distance;
            while origins
                .next_if(|&at| search.distances[at] <= distance)
                .is_some()
            {}
            if origins.peek().is_none() {
                break;
            }
            self.moves.show(node, &mut search);
        }
        Ok(Some((search.distances, search.radius)))
    }

    /// The distances up to `radius`, or up to a smaller one whose pages fit in the bytes allowed.
    fn kept(&self, units: &[u32], radius: u32, shift: u32) -> Result<Distances, SolveError> {
        let least_of = |page: &[u32]| page.iter().copied().fold(radius, u32::min);
        let mut nearest: Vec<_> = units.chunks(PAGE).map(least_of).collect();
        let most_pages = self.bytes / size_of::<[u32; PAGE]>();
        let radius = if most_pages < nearest.len() {
            *nearest.select_nth_unstable(most_pages).1
        } else {
            radius
        };
        let mut kept = Paged::new(units.len(), radius);
        for (node, &distance) in (0..).zip(units) {
            if distance < radius {
                *kept.get_mut(node) = distance;
            }
        }
        Ok(Distances {
            _memory: self.control.reserve(kept.bytes(), PURPOSE)?,
            units: kept,
            shift,
        })
    }
}

/// Stands for every distance that is too great to hold.
const TOO_FAR: u32 = u32::MAX - 1;

struct Search<U> {
    units: U,
    distances: Vec<u32>,
    open: Queue<Waiting>,
    /// The distance of the node whose moves are being visited.
    radius: u32,
}

impl<U: Fn(Point) -> Cost> Visitor for Search<U> {
    #[inline(always)]
    fn wants(&self, node: Node) -> bool {
        self.distances[node as usize] > self.radius
    }

    #[inline(always)]
    fn visit(&mut self, node: Node, step: Point) {
        let distance = (Cost::from(self.radius) + (self.units)(step)).min(TOO_FAR.into()) as u32;
        if distance < self.distances[node as usize] {
            self.distances[node as usize] = distance;
            let waiting = u64::from(distance) << u32::BITS | u64::from(node);
            self.open.push(Waiting(waiting));
        }
    }
}

/// A distance in the high half, and its node in the low.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Waiting(u64);

impl Keyed for Waiting {
    #[inline]
    fn key(&self) -> u64 {
        self.0 >> u32::BITS
    }
}
