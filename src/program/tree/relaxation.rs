//! The linear relaxation of a subproblem, which a child takes over from its parent.

use super::subproblem::{Range, Subproblem};
use crate::objective::Point;
use crate::simplex::{
    Basis, Buffers, Dense, FEASIBILITY, NOISE, Slot, Status, Variable, add_multiple,
};

/// How much a scaled cost is nudged, so that ties do not make the simplex go round in circles.
const NUDGE: f64 = 2e-8;
/// So many lines all get a row from the start, and at least so many are taken in at a time.
const FEW_LINES: usize = 24;

#[derive(Clone)]
pub struct Relaxation {
    basis: Basis,
    matrix: Dense,
    /// The lines that have no row yet, since no solution has missed them.
    absent: Vec<usize>,
}

impl Relaxation {
    /// Every variable at its cheaper end, under the objectives and the equations.
    pub fn new(subproblem: &Subproblem, ranges: &[Range]) -> Self {
        let mut basis = Basis::default();
        basis.reduced_costs.resize(ranges.len(), 0.0);
        for &(place, cost) in &subproblem.guide.terms {
            basis.reduced_costs[place] = cost * subproblem.guide.scale;
        }
        for (place, &Range { low, high }) in ranges.iter().enumerate() {
            let cost = &mut basis.reduced_costs[place];
            let direction = cost.signum();
            let scattered = 1.0 + (place * 389 % 1021) as f64 / 1021.0;
            *cost += direction * NUDGE * scattered / (high - low).max(1.0);
            basis.objective += *cost * if direction > 0.0 { low } else { high };
            basis
                .directions
                .push(if low < high { direction } else { 0.0 });
            let variable = Variable::Column(place as u32);
            basis.nonbasic.push(Slot {
                variable,
                low,
                high,
            });
        }

        let lines = &subproblem.lines;
        let (present, absent): (Vec<_>, _) = (0..lines.len()).partition(|&index| {
            index < 2 || lines.len() <= FEW_LINES || lines[index].low == lines[index].high
        });
        let mut relaxation = Self {
            basis,
            matrix: Dense::new(ranges.len()),
            absent,
        };
        relaxation.add(subproblem, &present);
        relaxation
    }

    /// Takes in the absent lines that the solution misses by most. False if it misses none.
    pub fn add_missed(&mut self, subproblem: &Subproblem, ranges: &[Range]) -> bool {
        if self.absent.is_empty() {
            return false;
        }
        let values = self.values(ranges);
        let miss = |&index: &usize| {
            let line = &subproblem.lines[index];
            let sum: f64 = (line.terms.iter())
                .map(|&(place, coefficient)| coefficient * values[place])
                .sum();
            let miss = (sum - line.high).max(line.low - sum) * line.scale;
            (miss > FEASIBILITY).then_some((miss, index))
        };
        let mut missed: Vec<_> = self.absent.iter().filter_map(miss).collect();
        missed.sort_by(|one, other| other.0.total_cmp(&one.0));
        missed.truncate(FEW_LINES + self.basis.basic.len() / 4);
        let missed: Vec<_> = missed.into_iter().map(|(_, index)| index).collect();
        self.absent.retain(|index| !missed.contains(index));
        self.add(subproblem, &missed);
        !missed.is_empty()
    }

    /// Gives each of these lines a row, in terms of the nonbasic variables.
    fn add(&mut self, subproblem: &Subproblem, lines: &[usize]) {
        let Self { basis, matrix, .. } = self;
        let width = basis.nonbasic.len();
        // Each variable's column, or its row counted on from the columns.
        let mut positions = vec![0; width];
        for (position, slot) in basis.nonbasic.iter().chain(&basis.basic).enumerate() {
            if let Variable::Column(place) = slot.variable {
                positions[place as usize] = position;
            }
        }
        let mut cells = vec![0.0; width];
        for &index in lines {
            let line = &subproblem.lines[index];
            cells.fill(0.0);
            let mut value = 0.0;
            for &(place, coefficient) in &line.terms {
                let (factor, position) = (coefficient * line.scale, positions[place]);
                if let Some(row) = position.checked_sub(width) {
                    add_multiple(&mut cells, factor, matrix.row(row));
                    value += factor * basis.values[row];
                } else {
                    cells[position] -= factor;
                    value += factor * basis.nonbasic_value(position);
                }
            }
            matrix.push(&cells);
            basis.values.push(value);
            basis.basic.push(Slot {
                variable: Variable::Row(index as u32),
                low: line.low * line.scale,
                high: line.high * line.scale,
            });
        }
    }

    pub fn cells(&self) -> usize {
        self.basis.basic.len() * self.basis.nonbasic.len()
    }

    /// Narrows the variables to `ranges`, and the objectives to `max`.
    pub fn restrict(&mut self, subproblem: &Subproblem, ranges: &[Range], max: Point) {
        let room: [i64; 2] = (max - subproblem.origin).into();
        let restricted = |slot: Slot| match slot.variable {
            Variable::Column(place) => {
                let Range { low, high } = ranges[place as usize];
                Slot { low, high, ..slot }
            }
            Variable::Row(objective @ 0..2) => {
                let objective = objective as usize;
                let high = room[objective] as f64 * subproblem.lines[objective].scale;
                Slot { high, ..slot }
            }
            _ => slot,
        };
        let basis = &mut self.basis;
        for slot in &mut basis.basic {
            *slot = restricted(*slot);
        }
        for at in 0..basis.nonbasic.len() {
            let (old, new) = (basis.nonbasic[at], restricted(basis.nonbasic[at]));
            if (old.low, old.high) == (new.low, new.high) {
                continue;
            }
            let before = basis.nonbasic_value(at);
            basis.nonbasic[at] = new;
            let step = basis.nonbasic_value(at) - before;
            if step != 0.0 {
                for (value, cell) in basis.values.iter_mut().zip(self.matrix.column(at)) {
                    *value -= cell * step;
                }
                basis.objective += basis.reduced_costs[at] * step;
            }
            if new.is_fixed() {
                basis.directions[at] = 0.0;
            }
        }
    }

    /// Takes one pivot, and is then unfinished, or says why there is none to take.
    pub fn step(&mut self, buffers: &mut Buffers, cutoff: f64) -> Status {
        self.basis.iterate(&mut self.matrix, buffers, cutoff, 1)
    }

    /// Works out the values again from the nonbasic ones, which rids them of the rounding that
    /// large values on the way have left behind.
    pub fn refresh(&mut self) {
        let basis = &mut self.basis;
        let nonbasic = (0..basis.nonbasic.len()).map(|at| basis.nonbasic_value(at));
        let nonbasic: Vec<_> = nonbasic.collect();
        let product = |cells: &[f64]| -> f64 {
            let terms = cells.iter().zip(&nonbasic);
            terms
                .map(|(cell, value)| {
                    if cell.abs() > NOISE {
                        cell * value
                    } else {
                        0.0
                    }
                })
                .sum()
        };
        for (row, value) in basis.values.iter_mut().enumerate() {
            *value = -product(self.matrix.row(row));
        }
        basis.objective = product(&basis.reduced_costs);
    }

    /// The guide's value above the origin, times the guide's scale.
    pub fn objective(&self) -> f64 {
        self.basis.objective
    }

    pub fn is_feasible(&self) -> bool {
        let mut rows = 0..self.basis.basic.len();
        rows.all(|row| self.basis.excess(row).abs() <= FEASIBILITY)
    }

    /// The value of each variable, inside its range whatever has become of the simplex.
    pub fn values(&self, ranges: &[Range]) -> Vec<f64> {
        let basis = &self.basis;
        let nonbasic = (0..basis.nonbasic.len()).map(|at| basis.nonbasic_value(at));
        let all =
            (basis.values.iter().copied().zip(&basis.basic)).chain(nonbasic.zip(&basis.nonbasic));
        let mut values = vec![0.0; ranges.len()];
        for (value, slot) in all {
            if let Variable::Column(place) = slot.variable {
                let Range { low, high } = ranges[place as usize];
                values[place as usize] = value.max(low).min(high);
            }
        }
        values
    }

    /// Each row of the tableau that holds a variable, with that variable's place and value.
    pub fn basic_columns(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let rows = self.basis.basic.iter().zip(&self.basis.values).enumerate();
        rows.filter_map(|(row, (slot, &value))| match slot.variable {
            Variable::Column(place) => Some((row, place as usize, value)),
            _ => None,
        })
    }

    /// What one pivot costs for each unit that the variable of `row` falls, and rises (Driebeek).
    pub fn penalties(&self, row: usize) -> [f64; 2] {
        let mut rates = [1e-9f64; 2];
        let nonbasic = self.basis.directions.iter().zip(&self.basis.reduced_costs);
        for (cell, (direction, cost)) in self.matrix.row(row).iter().zip(nonbasic) {
            let rate = cell * direction / (cost.abs() + 1e-9);
            rates[0] = if rate > rates[0] { rate } else { rates[0] };
            rates[1] = if -rate > rates[1] { -rate } else { rates[1] };
        }
        rates.map(f64::recip)
    }

    /// Passes on the multiplier of each scaled line: positive where its upper limit binds. They
    /// are the duals, or a ray if `status` is infeasible.
    pub fn multipliers(&self, status: Status, mut each: impl FnMut(usize, f64)) {
        let basis = &self.basis;
        let (cells, sign) = match status {
            Status::Infeasible(row) => {
                let sign = basis.excess(row).signum();
                if let Variable::Row(line) = basis.basic[row].variable {
                    each(line as usize, sign);
                }
                (self.matrix.row(row), sign)
            }
            _ => (&basis.reduced_costs[..], -1.0),
        };
        for (slot, cell) in basis.nonbasic.iter().zip(cells) {
            if let Variable::Row(line) = slot.variable {
                each(line as usize, sign * cell);
            }
        }
    }
}
