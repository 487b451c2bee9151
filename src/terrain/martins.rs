//! Martins' algorithm (section 4.1 and appendix A): every efficient path to one goal.
//!
//! A label is ranked by the cost of finishing it by the shortest way, and labels are taken in
//! lexicographic order. One comparison of second costs then settles whether a label is dominated
//! at its node, or by a path to the goal. The next label along the shortest way has the same rank,
//! so it is taken at once and never queued.

mod label;

pub use label::Labels;
use label::{Label, NO_PARENT, Step};

use super::dijkstra::{POLL, PURPOSE, Path, Tree, UNREACHED};
use super::network::Network;
use super::node::{Node, Visitor};
use super::queue::Queue;
use crate::objective::{Control, Cost, HalfPlane, Point, Reservation, SolveError, Weights};

/// Labels made permanent for one pair of sites.
const MOST_LABELS: usize = 50_000_000;
/// Efficient paths between one pair of sites.
const MOST_PATHS: usize = 100_000;

/// A goal, with the two extreme paths to it from every node.
pub struct Goal<'a> {
    goal: Node,
    network: &'a Network,
    shortest: Tree,
    /// As they are before a search.
    stations: Vec<Station>,
    /// A bound on the paths, and each node's best way to the goal under its weights.
    cut: Option<(HalfPlane, Tree)>,
    _memory: Reservation,
}

/// All that a search needs of a node, side by side in memory.
#[derive(Clone, Copy)]
struct Station {
    /// The cost of the shortest way to the goal.
    shortest: Point,
    /// How much less the second cost of the safest way is.
    saving: Cost,
    /// The second cost of the latest permanent label here.
    least_second: Cost,
    /// The latest label here of any kind. On a grid, the next is often its twin.
    latest: Point,
}

impl<'a> Goal<'a> {
    pub fn new(goal: Node, network: &'a Network, control: &Control) -> Result<Self, SolveError> {
        let _memory = control.reserve(network.nodes() * size_of::<Station>(), PURPOSE)?;
        let shortest = Tree::whole(goal, network.backward(), Weights::FIRST, control)?;
        let safest = Tree::whole(goal, network.backward(), Weights::SECOND, control)?;
        let station = |node| {
            let [shortest, safest] =
                [&shortest, &safest].map(|to| to.cost(node).unwrap_or(UNREACHED));
            Station {
                shortest,
                saving: shortest.z2 - safest.z2,
                least_second: Cost::MAX,
                latest: Point::new(Cost::MAX, Cost::MAX),
            }
        };
        Ok(Self {
            goal,
            network,
            stations: (0..network.nodes() as Node).map(station).collect(),
            shortest,
            cut: None,
            _memory,
        })
    }

    /// The same goal, for only the paths inside `cut`.
    pub fn within(self, cut: HalfPlane, control: &Control) -> Result<Self, SolveError> {
        let tree = Tree::whole(self.goal, self.network.backward(), cut.weights, control)?;
        let cut = Some((cut, tree));
        Ok(Self { cut, ..self })
    }

    /// One path from `origin` for each nondominated cost within `max`, by rising first cost, or
    /// `None` if finding them outruns `labels`.
    pub fn efficient_paths(
        &self,
        origin: Node,
        max: Point,
        labels: &Labels,
        control: &Control,
    ) -> Result<Option<Vec<Path>>, SolveError> {
        let mut memory = control.reserve(size_of_val(&self.stations[..]), PURPOSE)?;
        let mut search = Search {
            cut: self.cut.as_ref(),
            stations: self.stations.clone(),
            open: Queue::new(),
            at_once: Vec::new(),
            permanent: Vec::new(),
            wanted: max.ideal(Point::MAX),
            arrivals: Vec::new(),
            parent: NO_PARENT,
            so_far: Point::ZERO,
            finished: Point::ZERO,
        };
        search.visit(origin, Point::ZERO);
        for taken in 0.. {
            if taken % POLL == 0 {
                control.check()?;
                if taken > 0 && !labels.spend(POLL) {
                    return Ok(None);
                }
                search.check_size()?;
                memory.resize(search.bytes())?;
            }
            let Some(label) = search.at_once.pop().or_else(|| search.open.pop()) else {
                break;
            };
            if search.settle(label) {
                self.network.forward().show(label.step.node, &mut search);
            }
        }
        let is_inside =
            |&&(cost, _): &&_| self.cut.as_ref().is_none_or(|(cut, _)| cut.contains(cost));
        let path = |&arrival| {
            control.check()?;
            let path = self.path(&search.permanent, arrival);
            memory.grow(size_of::<Path>() + size_of_val(&*path.nodes))?;
            Ok(path)
        };
        let paths: Result<_, _> = search.arrivals.iter().filter(is_inside).map(path).collect();
        paths.map(Some)
    }

    fn path(&self, permanent: &[Step], (cost, label): (Point, u32)) -> Path {
        let step = |label: u32| permanent.get(label as usize);
        let back = std::iter::successors(step(label), |later| step(later.parent));
        let mut nodes: Vec<_> = back.map(|step| step.node).collect();
        let last = nodes[0];
        nodes.reverse();
        nodes.extend(self.shortest.towards_root(last).skip(1));
        let nodes = nodes.into();
        Path { cost, nodes }
    }
}

struct Search<'a> {
    cut: Option<&'a (HalfPlane, Tree)>,
    stations: Vec<Station>,
    open: Queue<Label>,
    /// Labels that rank with the latest permanent one.
    at_once: Vec<Label>,
    permanent: Vec<Step>,
    /// The box in which efficient paths may still lie.
    wanted: Point,
    /// Each path found: its cost, and the label from which it takes the shortest way.
    arrivals: Vec<(Point, u32)>,
    /// The label that is being extended: its place, its cost so far, and its cost when finished.
    parent: u32,
    so_far: Point,
    finished: Point,
}

impl Visitor for Search<'_> {
    #[inline(always)]
    fn wants(&self, _: Node) -> bool {
        true
    }

    #[inline(always)]
    fn visit(&mut self, node: Node, step: Point) {
        let station = &mut self.stations[node as usize];
        let cost = self.so_far + step;
        let finished = cost + station.shortest;
        let is_wanted = (finished.z2 < station.least_second)
            & (finished.z2 - station.saving <= self.wanted.z2)
            & (finished.z1 <= self.wanted.z1)
            & ((finished.z1 < station.latest.z1) | (finished.z2 < station.latest.z2));
        let meets = |(cut, tree): &(HalfPlane, Tree)| {
            tree.cost(node)
                .is_some_and(|rest| cut.contains(cost + rest))
        };
        if is_wanted && self.cut.is_none_or(meets) {
            station.latest = finished;
            let parent = self.parent;
            let step = Step { node, parent };
            if finished == self.finished {
                self.at_once.push(Label { finished, step });
            } else {
                self.open.push(Label { finished, step });
            }
        }
    }
}

impl Search<'_> {
    /// Makes a label permanent, unless it has been dominated while it waited.
    #[inline]
    fn settle(&mut self, Label { finished, step }: Label) -> bool {
        let station = &mut self.stations[step.node as usize];
        if finished.z2 >= station.least_second || finished.z2 - station.saving > self.wanted.z2 {
            return false;
        }
        station.least_second = finished.z2;
        self.parent = self.permanent.len() as u32;
        (self.so_far, self.finished) = (finished - station.shortest, finished);
        self.permanent.push(step);

        // Finishing by the shortest way gives a path early, and so prunes early.
        if finished.z2 <= self.wanted.z2 {
            self.arrivals.push((finished, self.parent));
            self.wanted.z2 = finished.z2 - 1;
        }
        true
    }

    fn check_size(&self) -> Result<(), SolveError> {
        let too_many = |what: &str, limit: usize| {
            let why = format!("the search needs more than the limit of {limit} {what}");
            Err(SolveError::Refused(why))
        };
        if self.permanent.len() > MOST_LABELS {
            too_many("labels", MOST_LABELS)
        } else if self.arrivals.len() > MOST_PATHS {
            too_many("efficient paths", MOST_PATHS)
        } else {
            Ok(())
        }
    }

    /// What it holds, with room for the list of permanent labels to double before the next look.
    fn bytes(&self) -> usize {
        let permanent = (self.permanent.len() + POLL).next_power_of_two() * size_of::<Step>();
        self.open.bytes() + permanent + size_of_val(&self.stations[..])
    }
}

#[cfg(test)]
mod tests;
