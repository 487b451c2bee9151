//! A few weightings from the first objective to the second, and each leg's best arc under each.

use crate::objective::{Control, Point, Reservation, SolveError};
use crate::rules::slant::Slant;
use crate::rules::task::Task;

/// The first and the last weigh one objective alone.
pub const RUNGS: usize = 19;
/// From one rate of exchange to the next, between those.
const RATIO: f64 = 1.6;

/// In a table of arcs, a pair that has none. It takes no time, and spoils the tour.
const MISSING: Point = Point::new(0, -1);

pub struct Ladder {
    pub slants: Vec<Slant>,
    size: usize,
    /// For each rung, or one for all where no leg has a choice.
    arcs: Vec<Vec<Point>>,
    _memory: Reservation,
}

impl Ladder {
    pub fn new(task: &Task, control: &Control) -> Result<Self, SolveError> {
        let size = task.size();
        let legs = || (0..size * size).map(|at| task.arcs(at / size, at % size));
        let sum = |of: fn(&Point) -> i64| -> f64 {
            let fastest = legs().filter_map(<[Point]>::first);
            fastest.map(|arc| of(arc) as f64).sum::<f64>().max(1.0)
        };
        let (w1, w2) = (1.0 / sum(|arc| arc.z1), 1.0 / sum(|arc| arc.z2));
        let slant = |rung: usize| {
            let steps = match rung {
                0 => -60,
                last if last == RUNGS - 1 => 60,
                _ => rung as i32 - RUNGS as i32 / 2,
            };
            let w2 = w2 * RATIO.powi(steps);
            Slant { w1, w2 }
        };
        let slants: Vec<_> = (0..RUNGS).map(slant).collect();

        let tables = if task.has_parallel_arcs() { RUNGS } else { 1 };
        let bytes = tables * size * size * size_of::<Point>();
        let _memory = control.reserve(bytes, "the search under the rules")?;
        let mut arcs = vec![Vec::from_iter(
            legs().map(|arcs| *arcs.first().unwrap_or(&MISSING)),
        )];
        for slant in &slants[1..tables] {
            control.check()?;
            let order = |a: &&Point, b: &&Point| slant.value(**a).total_cmp(&slant.value(**b));
            let cheapest = |arcs: &[Point]| *arcs.iter().min_by(order).unwrap_or(&MISSING);
            arcs.push(legs().map(cheapest).collect());
        }
        Ok(Self {
            slants,
            size,
            arcs,
            _memory,
        })
    }

    /// The rungs above the first, up to `top`, on which a leg's arc can change.
    pub fn rungs_up_to(&self, top: usize) -> std::ops::RangeInclusive<usize> {
        1..=top.min(self.arcs.len() - 1)
    }

    pub fn arc(&self, rung: usize, from: usize, to: usize) -> Option<Point> {
        let arc = self.arcs[rung.min(self.arcs.len() - 1)][from * self.size + to];
        (arc.z2 >= 0).then_some(arc)
    }

    /// The length of a leg's fastest arc, or zero if it has none.
    pub fn length(&self, from: usize, to: usize) -> i64 {
        self.arcs[0][from * self.size + to].z1
    }
}
