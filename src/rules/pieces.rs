//! The searches that replies are put together from.
//!
//! Each starts afresh and is budgeted by work, so its result depends on its arguments alone,
//! whatever was asked before. That keeps sessions repeatable even where a budget runs out.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::exact::{self, Goal, Progress, Wanted, open_corners};
use super::gap::{proven_gap, scale};
use super::local_search;
use super::once::Once;
use super::slant::{LowerBound, Slant};
use super::task::Task;
use super::work::Work;
use crate::objective::{Control, Front, Point, Reservation, SolveError, Span, Weights};
use crate::tour::{SiteArc, Tour};

/// The safe end of a front is proven to one part in so many of its range, at least.
const END_PARTS: i64 = 600;

/// Budgets, in units of [`Work`].
#[derive(Clone, Copy, Debug)]
pub struct Budgets {
    /// To find any tour at all.
    pub witness: u64,
    /// To prove each end of the front. A job that needs more is left to the local search.
    pub end: u64,
    /// For any other search of a job whose ends are proven.
    pub piece: u64,
    /// To search exactly, before the slack that a request allows is used.
    pub first_try: u64,
    /// Of the local search, on each of its threads.
    pub local: u64,
    /// For each lower bound that goes with the local search.
    pub bound: u64,
}

impl Budgets {
    pub const USUAL: Self = Self {
        witness: 3_000_000_000,
        end: 1_500_000_000,
        piece: 3_000_000_000,
        first_try: 100_000_000,
        local: 1_200_000_000,
        bound: 60_000_000,
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Effort {
    Budgeted,
    /// Until the proof is done, or the memory runs out.
    Unlimited,
}

pub struct Piece {
    pub tours: Front<Tour>,
    /// What is proven of the tours that a search missed, unless it missed none.
    pub bound: Option<LowerBound>,
    /// Of a triangle or of the pool: how much better a missed tour can be, if that is known.
    pub gap: Option<Point>,
    _memory: Reservation,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    FirstTry(Weights),
    Weighted(Weights, Point, Effort),
    Triangle([Point; 2], Point, Effort),
    Pool,
}

pub struct Pieces {
    pub task: Task,
    budgets: Budgets,
    /// A tour that meets the rules.
    pub witness: Tour,
    done: Once<Key, Piece>,
    pub searches: AtomicU64,
}

impl Piece {
    fn new(
        tours: Front<Tour>,
        bound: Option<LowerBound>,
        gap: Option<Point>,
        control: &Control,
    ) -> Result<Self, SolveError> {
        // With the copies and names that listing a leg will need.
        const BYTES_A_LEG: usize = 8 * size_of::<SiteArc>();
        let legs: usize = tours.entries().iter().map(|(_, it)| it.legs.len()).sum();
        Ok(Self {
            tours,
            bound,
            gap,
            _memory: control.reserve(legs * BYTES_A_LEG, "the tours found")?,
        })
    }

    pub fn is_proven(&self) -> bool {
        self.bound.is_none()
    }

    /// The one tour of a weighted search.
    pub fn best(&self) -> &Tour {
        &self.tours.entries()[0].1
    }

    pub fn tours(&self) -> impl Iterator<Item = &Tour> {
        self.tours.entries().iter().map(|(_, tour)| tour)
    }
}

impl Pieces {
    pub fn new(task: Task, witness: Tour, budgets: Budgets) -> Self {
        Self {
            task,
            budgets,
            witness,
            done: Once::default(),
            searches: AtomicU64::new(0),
        }
    }

    /// The best tour under `weights` or, failing that, one within `slack` of it.
    pub fn weighted(
        &self,
        weights: Weights,
        slack: Point,
        effort: Effort,
        control: &Control,
    ) -> Result<Arc<Piece>, SolveError> {
        let first_try = self.first_try(weights, control)?;
        if first_try.is_proven() {
            return Ok(first_try);
        }
        let known = first_try.best();
        let (slack, budget) = match (effort, weights) {
            (Effort::Unlimited, _) => (Point::ZERO, None),
            (_, Weights::FIRST) => (Point::ZERO, Some(self.budgets.end)),
            // Very many tours can tie in the second objective, or all but tie, and a bound that is
            // a hair too low then prunes none. No slack can be asked for until the ends are known.
            (_, Weights::SECOND) => {
                let shortest = self.first_try(Weights::FIRST, control)?;
                let range = (shortest.best().cost().z2 - known.cost().z2).max(0);
                (Point::new(0, range / END_PARTS), Some(self.budgets.end))
            }
            _ => (slack, Some(self.budgets.piece)),
        };
        self.done
            .get(Key::Weighted(weights, slack, effort), control, || {
                self.best_under(weights, slack, known, budget, control)
            })
    }

    fn first_try(&self, weights: Weights, control: &Control) -> Result<Arc<Piece>, SolveError> {
        self.done.get(Key::FirstTry(weights), control, || {
            let budget = Some(self.budgets.first_try);
            self.best_under(weights, Point::ZERO, &self.witness, budget, control)
        })
    }

    fn best_under(
        &self,
        weights: Weights,
        slack: Point,
        known: &Tour,
        budget: Option<u64>,
        control: &Control,
    ) -> Result<Piece, SolveError> {
        let known = Front::from_iter([(known.cost(), known.clone())]);
        let mut goal = Goal::new(weights, Wanted::Best { slack }, self.task.most, known);
        let value = match self.search(&mut goal, budget, control)? {
            Progress::Proven if slack == Point::ZERO => None,
            Progress::Proven => Some(goal.limit),
            Progress::AtLeast(value) => Some(value.min(goal.limit)),
        };
        let slant = goal.slant;
        let bound = value.map(|value| LowerBound { slant, value });
        let found = goal.found.into_entries().into_iter();
        let best = found.min_by_key(|(point, _)| weights.rank(*point));
        Piece::new(best.into_iter().collect(), bound, None, control)
    }

    /// The efficient tours over an edge of the hull, whose ends are `known`, to within `slack`.
    pub fn triangle(
        &self,
        edge: &Span,
        known: Front<Tour>,
        slack: Point,
        effort: Effort,
        control: &Control,
    ) -> Result<Arc<Piece>, SolveError> {
        let ends = edge.ends();
        self.done
            .get(Key::Triangle(ends, slack, effort), control, || {
                // To be exact among samples is worth little.
                let first_try = self.budgets.first_try / if self.task.is_sampled { 20 } else { 1 };
                let attempts = match effort {
                    Effort::Unlimited => vec![(Point::ZERO, None)],
                    Effort::Budgeted => {
                        vec![
                            (Point::ZERO, Some(first_try)),
                            (slack, Some(self.budgets.piece)),
                        ]
                    }
                };
                let mut tours = known;
                for (slack, budget) in attempts {
                    let wanted = Wanted::Between { ends, slack };
                    let mut goal = Goal::new(edge.weights, wanted, self.task.most, tours);
                    let progress = self.search(&mut goal, budget, control)?;
                    tours = goal.found;
                    if progress == Progress::Proven {
                        return Piece::new(tours, None, Some(slack), control);
                    }
                }
                let bound = LowerBound::through(Slant::of(edge.weights, self.task.most), ends[0]);
                Piece::new(tours, Some(bound), None, control)
            })
    }

    /// Tours all along the front, for a job whose `ends` are far from proven.
    pub fn pool(
        &self,
        ends: &[Arc<Piece>; 2],
        control: &Control,
    ) -> Result<Arc<Piece>, SolveError> {
        self.done.get(Key::Pool, control, || {
            let (mut known, mut bounds) = (Vec::new(), Vec::new());
            let mut note = |piece: &Piece, weights: Weights| {
                let slant = Slant::of(weights, self.task.most);
                let best = piece
                    .tours
                    .points()
                    .map(|it| LowerBound::through(slant, it));
                bounds.extend(piece.bound.into_iter().chain(best).next());
                known.extend(piece.tours().cloned());
            };
            note(&ends[0], Weights::FIRST);
            note(&ends[1], Weights::SECOND);
            for weights in self.weights_between(ends) {
                let budget = Some(self.budgets.bound);
                note(
                    &self.best_under(weights, Point::ZERO, &self.witness, budget, control)?,
                    weights,
                );
            }

            // A small job has few orders to try.
            let budget = (self.budgets.local).min(4_000_000 * self.task.stops().pow(2) as u64);
            let mut tours = local_search::spread(&self.task, &known, budget, control)?;
            for tour in known {
                tours.insert(tour.cost(), tour);
            }
            let gap = self.gap_of(&tours, &bounds);
            Piece::new(tours, bounds.first().copied(), gap, control)
        })
    }

    /// A few weights from steep to flat, if the exact search can bound this task at all.
    fn weights_between(&self, ends: &[Arc<Piece>; 2]) -> Vec<Weights> {
        let points: Vec<_> = ends.iter().flat_map(|end| end.tours.points()).collect();
        let range = points[0].nadir(points[1]) - points[0].ideal(points[1]);
        if self.task.vehicles > 1 || range.z1 == 0 || range.z2 == 0 {
            return Vec::new();
        }
        let shifts = [(0, 4), (0, 2), (0, 1), (0, 0), (1, 0), (2, 0), (4, 0)];
        let weights = |(first, second): (u32, u32)| {
            Weights::new(1 + (range.z2 >> first), 1 + (range.z1 >> second))
        };
        shifts.into_iter().filter_map(weights).collect()
    }

    fn gap_of(&self, tours: &Front<Tour>, bounds: &[LowerBound]) -> Option<Point> {
        let (left, right) = (tours.points().next()?, tours.points().next_back()?);
        let beyond_the_ends = [
            Point::new(left.z1 - 1, self.task.most.z2),
            Point::new(self.task.most.z1, right.z2 - 1),
        ];
        let telling: Vec<_> = bounds.iter().filter(|it| it.value > 0.0).copied().collect();
        let corners = open_corners(tours).chain(beyond_the_ends);
        proven_gap(corners, &telling, scale([left, right]))
    }

    fn search(
        &self,
        goal: &mut Goal,
        budget: Option<u64>,
        control: &Control,
    ) -> Result<Progress, SolveError> {
        let (began, mut work) = (std::time::Instant::now(), Work::new(budget, control));
        let progress = exact::search(&self.task, goal, &mut work)?;
        self.searches.fetch_add(1, Relaxed);
        log::debug!(
            "{:?} under {:?} and the rules: {progress:?} after {} units of work in {:.1?}",
            goal.wanted,
            goal.weights,
            work.spent(),
            began.elapsed()
        );
        if budget.is_none() && progress != Progress::Proven {
            return Err(too_large());
        }
        Ok(progress)
    }
}

pub fn too_large() -> SolveError {
    SolveError::SizeLimit("the job is too large to search exactly under its rules".into())
}
