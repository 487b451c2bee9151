//! The dual simplex iteration, with steepest-edge pricing and a bound-flipping ratio test.

use super::matrix::{Matrix, NOISE, add_multiple};

/// How far a value may pass its bound.
pub const FEASIBILITY: f64 = 1e-8;
/// How far a reduced cost may have the wrong sign, which buys a larger pivot (Harris).
const OPTIMALITY: f64 = 1e-9;
const SMALLEST_PIVOT: f64 = 1e-7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    Column(u32),
    /// The sum of a row, under the caller's label.
    Row(u32),
    /// The sum of an equation, which is forgotten once it leaves the basis.
    Equation,
}

#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub variable: Variable,
    pub low: f64,
    pub high: f64,
}

impl Slot {
    pub fn is_fixed(&self) -> bool {
        self.low == self.high
    }
}

/// Why the simplex stopped pivoting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Optimal,
    /// The objective has passed the cutoff.
    CutOff,
    /// Nothing can bring the basic variable of this row within its bounds.
    Infeasible(usize),
    /// The pivots allowed are spent.
    Unfinished,
}

/// A dual feasible basis: everything about the tableau but its coefficients.
#[derive(Clone, Default)]
pub struct Basis {
    pub basic: Vec<Slot>,
    pub values: Vec<f64>,
    pub nonbasic: Vec<Slot>,
    /// 1 at the lower bound, −1 at the upper, and 0 where they are the same.
    pub directions: Vec<f64>,
    pub reduced_costs: Vec<f64>,
    pub objective: f64,
}

/// Working space, kept between iterations to spare the allocator.
#[derive(Default)]
pub struct Buffers {
    row: Vec<f64>,
    column: Vec<f64>,
    candidates: Vec<u32>,
    flips: Vec<usize>,
}

impl Basis {
    pub fn copy_from(&mut self, other: &Self) {
        self.basic.clone_from(&other.basic);
        self.values.clone_from(&other.values);
        self.nonbasic.clone_from(&other.nonbasic);
        self.directions.clone_from(&other.directions);
        self.reduced_costs.clone_from(&other.reduced_costs);
        self.objective = other.objective;
    }

    pub fn nonbasic_value(&self, column: usize) -> f64 {
        let slot = &self.nonbasic[column];
        if self.directions[column] > 0.0 {
            slot.low
        } else {
            slot.high
        }
    }

    /// How far a basic variable is above its upper bound, or (negative) below its lower.
    pub fn excess(&self, row: usize) -> f64 {
        let (slot, value) = (&self.basic[row], self.values[row]);
        (value - slot.high).max(0.0) + (value - slot.low).min(0.0)
    }

    pub fn iterate(
        &mut self,
        matrix: &mut impl Matrix,
        buffers: &mut Buffers,
        cutoff: f64,
        pivots: usize,
    ) -> Status {
        for _ in 0..pivots {
            if self.objective > cutoff {
                return Status::CutOff;
            }
            let Some(row) = self.leaving(matrix) else {
                return Status::Optimal;
            };
            if !self.exchange(matrix, buffers, row, self.excess(row).signum()) {
                return Status::Infeasible(row);
            }
        }
        Status::Unfinished
    }

    fn leaving(&self, matrix: &mut impl Matrix) -> Option<usize> {
        let mut best = (0.0, None);
        for (row, (slot, &value)) in self.basic.iter().zip(&self.values).enumerate() {
            if (value - slot.high > FEASIBILITY) | (slot.low - value > FEASIBILITY) {
                let merit = self.excess(row).powi(2) / matrix.weight(row);
                if merit > best.0 {
                    best = (merit, Some(row));
                }
            }
        }
        best.1
    }

    /// Takes `row`'s variable out of the basis, to its upper bound if `sign` is 1 and its lower
    /// if −1. False, with nothing changed, if no variable can replace it.
    pub fn exchange(
        &mut self,
        matrix: &mut impl Matrix,
        buffers: &mut Buffers,
        row: usize,
        sign: f64,
    ) -> bool {
        matrix.read_row(row, &mut buffers.row);
        let Some(entering) = self.entering(buffers, sign, self.excess(row).abs()) else {
            return false;
        };
        for &flipped in &buffers.flips {
            matrix.read_column(flipped, &mut buffers.column);
            let slot = &self.nonbasic[flipped];
            let step = (slot.high - slot.low) * self.directions[flipped];
            self.shift(flipped, &buffers.column, step);
            self.directions[flipped] *= -1.0;
        }

        let leaving = self.basic[row];
        let pivot = buffers.row[entering];
        let target = if sign > 0.0 {
            leaving.high
        } else {
            leaving.low
        };
        let step = (self.values[row] - target) / pivot;
        matrix.read_column(entering, &mut buffers.column);
        self.shift(entering, &buffers.column, step);
        self.values[row] = self.nonbasic_value(entering) + step;

        buffers.row[entering] = 1.0;
        let inverse = pivot.recip();
        for cell in &mut buffers.row {
            *cell = if cell.abs() > NOISE {
                *cell * inverse
            } else {
                0.0
            };
        }
        let price = std::mem::take(&mut self.reduced_costs[entering]);
        add_multiple(&mut self.reduced_costs, -price, &buffers.row);
        matrix.pivot(row, entering, &buffers.row, &buffers.column);
        self.basic[row] = std::mem::replace(&mut self.nonbasic[entering], leaving);
        self.directions[entering] = if leaving.is_fixed() { 0.0 } else { -sign };
        true
    }

    /// Moves a nonbasic variable by `step`, and the basic ones with it.
    fn shift(&mut self, column: usize, cells: &[f64], step: f64) {
        add_multiple(&mut self.values, -step, cells);
        self.objective += self.reduced_costs[column] * step;
    }

    /// The ratio test. Variables whose whole range is too short to mend `excess` change bound
    /// instead of entering, and are left in `buffers.flips`.
    fn entering(&self, buffers: &mut Buffers, sign: f64, mut excess: f64) -> Option<usize> {
        let Buffers {
            row,
            candidates,
            flips,
            ..
        } = buffers;
        flips.clear();
        candidates.resize(row.len(), 0);
        let mut count = 0;
        for (column, (cell, direction)) in row.iter().zip(&self.directions).enumerate() {
            // Written without a branch, which would be mispredicted half the time.
            candidates[count] = column as u32;
            count += usize::from(sign * cell * direction > SMALLEST_PIVOT);
        }
        let price = |column: usize| (self.reduced_costs[column] * self.directions[column]).max(0.0);
        loop {
            let columns = || candidates[..count].iter().map(|&column| column as usize);
            let ratios = columns().map(|column| (price(column) + OPTIMALITY) / row[column].abs());
            let reach = ratios.fold(f64::INFINITY, |a, b| if b < a { b } else { a });
            let (at, column) = columns()
                .enumerate()
                .filter(|&(_, column)| price(column) <= reach * row[column].abs())
                .max_by(|a, b| row[a.1].abs().total_cmp(&row[b.1].abs()))?;
            let slot = &self.nonbasic[column];
            excess -= row[column].abs() * (slot.high - slot.low);
            if excess <= FEASIBILITY {
                return Some(column);
            }
            flips.push(column);
            count -= 1;
            candidates[at] = candidates[count];
        }
    }
}
