//! Bounds that hold whatever the simplex has done, after Neumaier and Shcherbina (2004).
//!
//! Any multipliers on the lines give an identity: their sum is a sum of reduced costs times the
//! variables. The ranges bound one side and the rows' limits the other. All that is needed of
//! floating point is a bound on the rounding in these sums.

use super::relaxation::Relaxation;
use super::subproblem::{Line, Range, Subproblem};
use crate::objective::Point;
use crate::simplex::Status;

/// Every solution in the ranges has `on_guide · guide + on_objectives · objectives ≥ floor`,
/// counted from the subproblem's origin. No factor is negative.
#[derive(Clone, Default)]
pub struct Certificate {
    on_guide: f64,
    on_objectives: [f64; 2],
    floor: f64,
    /// What each unit of a variable, away from its cheaper end, adds to the floor.
    reduced_costs: Vec<f64>,
}

impl Certificate {
    pub fn derive(
        &mut self,
        subproblem: &Subproblem,
        ranges: &[Range],
        relaxation: &Relaxation,
        status: Status,
    ) {
        self.reduced_costs.clear();
        self.reduced_costs.resize(ranges.len(), 0.0);
        (self.on_guide, self.on_objectives, self.floor) = (0.0, [0.0; 2], 0.0);
        let mut size = 0.0;
        if !matches!(status, Status::Infeasible(_)) {
            self.on_guide = subproblem.guide.scale;
            size += self.add(&subproblem.guide, self.on_guide);
        }
        relaxation.multipliers(status, |index, multiplier| {
            let line = &subproblem.lines[index];
            let factor = multiplier * line.scale;
            let limit = if factor > 0.0 { line.high } else { line.low };
            // Leaving one out is always valid. This also keeps the sums from overflow and underflow.
            if !(1e-30..1e30).contains(&multiplier.abs()) {
                return;
            } else if index < 2 && factor > 0.0 {
                self.on_objectives[index] = factor;
            } else if limit.is_finite() {
                self.floor -= factor * limit;
            } else {
                return;
            }
            size += self.add(line, factor);
        });
        for (&cost, range) in self.reduced_costs.iter().zip(ranges) {
            self.floor += cost * if cost > 0.0 { range.low } else { range.high };
        }
        self.floor -= rounding(ranges.len() + subproblem.lines.len(), size);
    }

    /// Adds a multiple of `line` to the reduced costs, and gives its size.
    fn add(&mut self, line: &Line, factor: f64) -> f64 {
        for &(place, coefficient) in &line.terms {
            self.reduced_costs[place] += factor * coefficient;
        }
        factor.abs() * line.size
    }

    /// How far above the floor a solution can be if it is no worse than `corner` and its weighted
    /// sum is at most `limit`. Negative if there is no such solution.
    ///
    /// The floor allows for the rounding here too. A term beyond its line's size is either a
    /// bound that no solution reaches, or one that none meets.
    pub fn room(&self, subproblem: &Subproblem, corner: Point, limit: i128) -> f64 {
        let offset = corner - subproblem.origin;
        let [first, second] = self.on_objectives;
        let objectives = first * offset.z1 as f64 + second * offset.z2 as f64;
        self.on_guide * subproblem.above_origin(limit) + objectives - self.floor
    }

    /// Takes from each whole variable the values that would use more than `room`.
    pub fn narrow(&self, subproblem: &Subproblem, ranges: &mut [Range], room: f64) {
        let variables = subproblem.free.iter().zip(ranges);
        for ((free, range), &cost) in variables.zip(&self.reduced_costs) {
            if free.is_integer {
                narrow(range, cost, room);
            }
        }
    }

    pub fn reduced_costs(&self) -> &[f64] {
        &self.reduced_costs
    }
}

/// Narrows the whole variables by each row alone. False if some row cannot be met.
pub fn propagate(subproblem: &Subproblem, ranges: &mut [Range]) -> bool {
    for line in &subproblem.lines[2..] {
        for (sign, limit) in [(1.0, line.high), (-1.0, line.low)] {
            if !limit.is_finite() {
                continue;
            }
            let mut room = sign * limit + rounding(line.terms.len(), line.size);
            let mut longest = 0.0;
            for &(place, coefficient) in &line.terms {
                let (factor, range) = (sign * coefficient, ranges[place]);
                room -= factor * if factor > 0.0 { range.low } else { range.high };
                let length = factor.abs() * range.width();
                longest = if length > longest { length } else { longest };
            }
            if room < 0.0 {
                return false;
            }
            if longest > room {
                for &(place, coefficient) in &line.terms {
                    if subproblem.free[place].is_integer {
                        narrow(&mut ranges[place], sign * coefficient, room);
                    }
                }
            }
        }
    }
    true
}

/// Keeps the whole values that cost at most `room` more than the cheaper end of `range`.
fn narrow(range: &mut Range, cost: f64, room: f64) {
    if cost.abs() * range.width() > room {
        let steps = ((room / cost.abs()) as i64 as f64).min(range.width());
        if cost > 0.0 {
            range.high = range.low + steps;
        } else {
            range.low = range.high - steps;
        }
    }
}

/// More than rounding can move a sum of so many terms, whose sizes add up to `size`. Each
/// operation loses at most half an epsilon of twice that size. The rest covers the conversions
/// from integers, and the few operations that use the sum.
fn rounding(terms: usize, size: f64) -> f64 {
    (2 * terms + 32) as f64 * f64::EPSILON * size
}
