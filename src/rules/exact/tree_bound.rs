//! Held and Karp's bound on the rest of one vehicle's route: a spanning tree of the stops that
//! are left, with a multiplier on entering each stop and another on leaving it.
//!
//! The multipliers are chosen once, for the whole route, and give a true bound for any part.

use super::prices::{Prices, ROUNDING};
use super::steps::{Set, Steps, members};
use crate::rules::meter::UNLIMITED;
use crate::rules::task::Task;
use crate::rules::work::{Stop, Work};

/// Rounds of the ascent to compare lines by, and to finish the one that is chosen.
const TRIAL_ROUNDS: usize = 25;
const FINAL_ROUNDS: usize = 150;
/// Where many tours tie in the heavier objective, the lighter one decides, and the multipliers
/// must be right at its scale too. So the ascent is run again with steps this much finer.
const FINER: f64 = 10.0;
const MOST_SCALES: usize = 12;

/// How a stop's two multipliers change.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Moving {
    Together,
    Apart,
}

#[derive(Clone)]
pub struct TreeBound {
    /// The line whose costs are used.
    pub line: usize,
    size: usize,
    /// Of each leg under that line, or infinite.
    pub costs: Vec<f64>,
    leaving: Vec<f64>,
    entering: Vec<f64>,
    /// The cheaper direction of each pair, less its multipliers.
    edges: Vec<f64>,
    /// The priced limit of the line's meter, and a margin for rounding.
    pub allowance: f64,
    /// The bound on the whole route.
    pub whole: f64,
}

impl TreeBound {
    /// The bound under whichever line gives the best one for the whole route.
    pub fn new(task: &Task, steps: &Steps, prices: &Prices, work: &mut Work) -> Result<Self, Stop> {
        let mut best = Self::on_line(task, steps, prices, 0, 0.0);
        best.ascend(
            steps.all,
            best.first_step(steps.all),
            TRIAL_ROUNDS,
            Moving::Together,
            work,
        )?;
        for line in (1..prices.lines()).step_by(2) {
            let Some(limit) = prices.meter_of(line).and_then(|it| limit(task, it)) else {
                continue;
            };
            let mut bound = Self::on_line(task, steps, prices, line, prices.price(line) * limit);
            bound.ascend(
                steps.all,
                bound.first_step(steps.all),
                TRIAL_ROUNDS,
                Moving::Together,
                work,
            )?;
            if bound.whole > best.whole {
                best = bound;
            }
        }
        // Where legs cost the same both ways, separate multipliers only zigzag at first.
        let mut length = best.first_step(steps.all);
        for _ in 0..MOST_SCALES {
            best.ascend(steps.all, length, FINAL_ROUNDS, Moving::Together, work)?;
            best.ascend(steps.all, length, FINAL_ROUNDS, Moving::Apart, work)?;
            length /= FINER;
            if length < prices.finest / FINER {
                break;
            }
        }
        let multipliers = best.leaving.iter().chain(&best.entering);
        let rounding = ROUNDING * multipliers.map(|it| it.abs()).sum::<f64>();
        best.allowance += rounding;
        best.whole -= rounding;
        Ok(best)
    }

    fn on_line(task: &Task, steps: &Steps, prices: &Prices, line: usize, allowance: f64) -> Self {
        let size = task.size();
        let cost = |at: usize| match [at / size, at % size] {
            [from, to] if steps.may_ever_follow(from, to) => prices.leg(from, to)[line],
            _ => f64::INFINITY,
        };
        Self {
            line,
            size,
            costs: (0..size * size).map(cost).collect(),
            leaving: vec![0.0; size],
            entering: vec![0.0; size],
            edges: vec![0.0; size * size],
            allowance,
            whole: f64::MIN,
        }
    }

    /// With [`Self::rest`], a bound on the route from `last` on, if `next` comes first.
    pub fn first_leg(&self, last: usize, next: usize) -> f64 {
        self.costs[last * self.size + next] - self.entering[next]
    }

    pub fn rest(&self, left: Set) -> f64 {
        self.span(left, |_, _| {})
    }

    /// Prim's algorithm. `take` is told the two stops of each edge, and of the leg to the end.
    fn span(&self, left: Set, mut take: impl FnMut(usize, usize)) -> f64 {
        let end = self.size - 1;
        let mut outside = [(0, 0, f64::INFINITY); Set::BITS as usize];
        let (mut count, mut total) = (0, -self.allowance);
        let (mut last, mut last_leg) = (0, f64::INFINITY);
        for stop in members(left) {
            total += self.leaving[stop] + self.entering[stop];
            let leg = self.costs[stop * self.size + end] - self.leaving[stop];
            if leg < last_leg {
                (last, last_leg) = (stop, leg);
            }
            outside[count].0 = stop as u8;
            count += 1;
        }
        if count == 0 {
            return total;
        }
        take(last, end);
        count -= 1;
        let mut joined = outside[count].0;
        while count > 0 {
            let edges = &self.edges[usize::from(joined) * self.size..][..self.size];
            let (mut nearest, mut least) = (0, f64::INFINITY);
            for (at, (stop, parent, cost)) in outside[..count].iter_mut().enumerate() {
                let edge = edges[usize::from(*stop)];
                if edge < *cost {
                    (*parent, *cost) = (joined, edge);
                }
                if *cost < least {
                    (nearest, least) = (at, *cost);
                }
            }
            let (stop, parent, _) = outside[nearest];
            take(parent.into(), stop.into());
            (joined, total) = (stop, total + least);
            count -= 1;
            outside[nearest] = outside[count];
        }
        total + last_leg
    }

    fn reduced(&self, from: usize, to: usize) -> f64 {
        self.costs[from * self.size + to] - self.leaving[from] - self.entering[to]
    }

    fn set_edges(&mut self) {
        for a in 0..self.size {
            for b in 0..a {
                let edge = self.reduced(a, b).min(self.reduced(b, a));
                (self.edges[a * self.size + b], self.edges[b * self.size + a]) = (edge, edge);
            }
        }
    }

    /// The bound on the whole route, and by how much its tree fails to leave and to enter each
    /// stop once.
    fn measure(&mut self, all: Set) -> (f64, Vec<[f64; 2]>) {
        self.set_edges();
        let start = self.size - 2;
        let mut lacking = vec![[1.0; 2]; self.size];
        let mut take = |a: usize, b: usize| {
            let is_forwards = self.reduced(a, b) <= self.reduced(b, a);
            let (from, to) = if is_forwards { (a, b) } else { (b, a) };
            lacking[from][0] -= 1.0;
            lacking[to][1] -= 1.0;
        };
        let legs = members(all).map(|next| (self.first_leg(start, next), next));
        let (first_leg, first) = legs
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .unwrap_or((0.0, start));
        take(start, first);
        let bound = first_leg + self.span(all, take);
        lacking.truncate(start);
        (bound, lacking)
    }

    /// Subgradient ascent, which keeps the best multipliers.
    fn ascend(
        &mut self,
        all: Set,
        mut length: f64,
        rounds: usize,
        moving: Moving,
        work: &mut Work,
    ) -> Result<(), Stop> {
        let mut best = (self.leaving.clone(), self.entering.clone());
        let mut heading = vec![[0.0; 2]; self.size];
        // The steps shrink to about a hundredth of the first.
        let shrinking = 1.0 - 4.5 / rounds as f64;
        for _ in 0..rounds {
            work.spend(4 * self.size * self.size)?;
            let (bound, lacking) = self.measure(all);
            if bound > self.whole {
                self.whole = bound;
                best = (self.leaving.clone(), self.entering.clone());
            }
            if bound == f64::INFINITY || lacking.iter().all(|&it| it == [0.0; 2]) {
                break;
            }
            for (stop, [out, into]) in lacking.into_iter().enumerate() {
                let mean = (out + into) / 2.0;
                let pull = if moving == Moving::Together {
                    [mean; 2]
                } else {
                    [out, into]
                };
                heading[stop] = [0, 1].map(|it| 0.6 * pull[it] + 0.4 * heading[stop][it]);
                self.leaving[stop] += length * heading[stop][0];
                self.entering[stop] += length * heading[stop][1];
            }
            length *= shrinking;
        }
        (self.leaving, self.entering) = best;
        self.set_edges();
        Ok(())
    }

    /// The size of a first step: a share of the costliest leg that is among any stop's cheapest.
    fn first_step(&self, all: Set) -> f64 {
        let third = |stop: usize| {
            let mut legs = self.costs[stop * self.size..][..self.size].to_vec();
            legs.retain(|leg| leg.is_finite());
            legs.sort_by(f64::total_cmp);
            let third = legs.get(2).or(legs.last());
            third.copied().unwrap_or(0.0)
        };
        members(all).map(third).fold(0.0, f64::max) / 6.0
    }
}

/// The most that a meter can read at the end, if the rules bound it.
fn limit(task: &Task, meter: usize) -> Option<f64> {
    let (meter, end) = (&task.meters[meter], task.end());
    let by_way_of = |last: usize| {
        let slowest = task.arcs(last, end).last()?;
        Some(meter.after(meter.closes[last], [last, end], slowest.z1))
    };
    let limit = (0..task.stops()).filter_map(by_way_of).max()?;
    Some(limit.min(meter.closes[end]))
        .filter(|&limit| limit < UNLIMITED)
        .map(|limit| limit as f64)
}
