//! Lower bounds on what part of a route costs, as a function of the meters' readings at its end.
//!
//! A hurried route costs more than a leisurely one. For each of several *prices* on a meter, a
//! *line* holds the least that the cost plus the priced reading can be. These are Lagrangian
//! bounds, one for each price, and together they are a convex function of the reading.

use super::goal::Goal;
use crate::objective::Point;
use crate::rules::meter::Readings;
use crate::rules::task::Task;

const PRICES_A_METER: usize = 16;
/// From one price to the next.
const PRICE_RATIO: f64 = 1.6;
/// The highest price, over the ratio of cost to reading on the fastest arcs.
const HIGHEST_PRICE: f64 = 12.0;
/// Bounds are sums of a few thousand terms at most, each right to one part in 10^16.
pub const ROUNDING: f64 = 1e-12;

pub struct Prices<'a> {
    task: &'a Task,
    /// Of each line. The first is zero, and then each used meter has its own, rising.
    prices: Vec<f64>,
    /// The meters that are used, in the order of their lines.
    meters: Vec<usize>,
    /// The lines of each leg, by where it leads from and to.
    legs: Vec<f64>,
    /// For each leg, how many of its arcs can be of use, fastest first.
    useful: Vec<usize>,
    /// More than rounding can add to any bound.
    pub margin: f64,
    /// The size of the differences between legs in the first objective, under the goal's slant.
    pub finest: f64,
}

impl<'a> Prices<'a> {
    pub fn new(task: &'a Task, goal: &Goal) -> Self {
        let size = task.size();
        let legs = || (0..size).flat_map(|from| (0..size).map(move |to| (from, to)));
        let fastest = || legs().filter_map(|(from, to)| task.arcs(from, to).first());
        let cost: f64 = fastest().map(|&arc| goal.slant.value(arc)).sum();
        let length: f64 = fastest().map(|arc| arc.z1 as f64).sum();

        let meters: Vec<_> = (0..2).filter(|&it| task.meters[it].is_used()).collect();
        let (mut prices, mut largest) = (vec![0.0], goal.slant.value(task.most));
        for meter in meters.iter().map(|&it| &task.meters[it]) {
            let highest = HIGHEST_PRICE * cost / (meter.pace as f64 * length.max(1.0));
            let powers = std::iter::successors(Some(highest), |price| Some(price / PRICE_RATIO));
            let falling: Vec<_> = powers.take(PRICES_A_METER).collect();
            prices.extend(falling.iter().rev());
            let waits = meter.opens.iter().max().unwrap_or(&0) + meter.stay.iter().sum::<i64>();
            largest += highest * (waits + meter.pace * task.most.z1) as f64;
        }
        let mut priced = Self {
            task,
            prices,
            meters,
            legs: Vec::new(),
            useful: Vec::new(),
            margin: largest * ROUNDING,
            finest: goal.slant.w1 * length / (10 * size * size) as f64,
        };
        for (from, to) in legs() {
            priced.add_leg(from, task.arcs(from, to), goal);
        }
        priced
    }

    fn add_leg(&mut self, from: usize, arcs: &[Point], goal: &Goal) {
        let cheapest = (0..arcs.len()).min_by_key(|&at| goal.weights.rank(arcs[at]));
        let useful = match cheapest {
            // A slower arc than the cheapest is worse in every way that counts.
            Some(cheapest) if !goal.wants_front() => cheapest + 1,
            _ => arcs.len(),
        };
        self.useful.push(useful);
        for line in 0..self.lines() {
            let meter = self.meter_of(line).map(|it| &self.task.meters[it]);
            let priced = arcs[..useful].iter().map(|&arc| {
                let added = meter.map_or(0, |meter| meter.added(from, arc.z1));
                goal.slant.value(arc) + self.prices[line] * added as f64
            });
            let least = priced.fold(f64::INFINITY, f64::min);
            self.legs.push(least);
        }
    }

    pub fn lines(&self) -> usize {
        self.prices.len()
    }

    pub fn price(&self, line: usize) -> f64 {
        self.prices[line]
    }

    pub fn meter_of(&self, line: usize) -> Option<usize> {
        Some(self.meters[line.checked_sub(1)? / PRICES_A_METER])
    }

    pub fn leg(&self, from: usize, to: usize) -> &[f64] {
        &self.legs[(from * self.task.size() + to) * self.lines()..][..self.lines()]
    }

    /// The arcs of a leg that a wanted tour may take, fastest first.
    pub fn arcs(&self, from: usize, to: usize) -> &'a [Point] {
        &self.task.arcs(from, to)[..self.useful[from * self.task.size() + to]]
    }

    /// Raises `lines` by what follows from the readings lying between `earliest` and `latest`.
    pub fn tighten(&self, lines: &mut [f64], earliest: Readings, latest: Readings) {
        let (plain, priced) = lines.split_at_mut(1);
        let blocks = priced.chunks_mut(PRICES_A_METER);
        let prices = self.prices[1..].chunks(PRICES_A_METER);
        for ((lines, prices), &meter) in blocks.zip(prices).zip(&self.meters) {
            let (earliest, latest) = (earliest[meter] as f64, latest[meter] as f64);
            let mut at_latest = f64::MIN;
            for (line, price) in lines.iter_mut().zip(prices).rev() {
                at_latest = at_latest.max(*line - price * latest);
                *line = at_latest + price * latest;
            }
            plain[0] = plain[0].max(at_latest);
            let mut at_earliest = plain[0];
            for (line, price) in lines.iter_mut().zip(prices) {
                at_earliest = at_earliest.max(*line - price * earliest);
                *line = at_earliest + price * earliest;
            }
        }
    }

    /// The least that a part of a route with these `lines` costs if it ends within `latest`.
    pub fn least_cost(&self, lines: &[f64], latest: Readings) -> f64 {
        let blocks = lines[1..].as_chunks::<PRICES_A_METER>().0;
        let prices = self.prices[1..].as_chunks::<PRICES_A_METER>().0;
        let mut least = lines[0];
        for ((lines, prices), &meter) in blocks.iter().zip(prices).zip(&self.meters) {
            let latest = latest[meter] as f64;
            for (line, price) in lines.iter().zip(prices) {
                let bound = line - price * latest;
                // No bound is NaN, and this form compiles to one instruction.
                least = if bound > least { bound } else { least };
            }
        }
        least
    }
}
