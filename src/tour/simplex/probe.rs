//! Trial pivots that leave the tableau untouched, for strong branching.

use super::{Expression, Tableau};
use crate::simplex::{
    Basis, Buffers, Dense, FEASIBILITY, Matrix, Slot, Status, Variable, add_multiple,
};

/// Working space for trials.
#[derive(Default)]
pub struct Probe {
    basis: Basis,
    buffers: Buffers,
    pivots: Pivots,
}

/// Each trial pivot's place, new row and old column.
#[derive(Default)]
struct Pivots {
    places: Vec<(usize, usize)>,
    rows: Vec<f64>,
    columns: Vec<f64>,
}

/// The tableau with one more row, as it would be after the pivots. Only the rows and columns
/// that are read get computed, which is far less than a copy.
struct Trial<'a> {
    base: &'a Dense,
    extra: &'a [f64],
    pivots: &'a mut Pivots,
}

struct Step<'a> {
    row: usize,
    column: usize,
    new_row: &'a [f64],
    old_column: &'a [f64],
}

impl Probe {
    /// How much the objective rises, within `pivots` pivots, once `sum` must equal `target`.
    /// Infinite if it passes `cutoff` or nothing is feasible.
    pub fn rise(
        &mut self,
        tableau: &Tableau,
        sum: &Expression,
        target: f64,
        cutoff: f64,
        pivots: usize,
    ) -> f64 {
        if (sum.value - target).abs() <= FEASIBILITY {
            return 0.0;
        }
        self.basis.copy_from(&tableau.basis);
        self.basis.basic.push(Slot {
            variable: Variable::Equation,
            low: target,
            high: target,
        });
        self.basis.values.push(sum.value);
        self.pivots.places.clear();
        self.pivots.rows.clear();
        self.pivots.columns.clear();
        let mut trial = Trial {
            base: &tableau.matrix,
            extra: &sum.row,
            pivots: &mut self.pivots,
        };
        let status = self
            .basis
            .iterate(&mut trial, &mut self.buffers, cutoff, pivots);
        if matches!(status, Status::Infeasible(_)) || self.basis.objective > cutoff {
            return f64::INFINITY;
        }
        (self.basis.objective - tableau.basis.objective).max(0.0)
    }
}

impl Trial<'_> {
    fn steps(&self) -> impl Iterator<Item = Step<'_>> {
        let rows = self.pivots.rows.chunks_exact(self.extra.len().max(1));
        let columns = self.pivots.columns.chunks_exact(self.base.height() + 1);
        let steps = self.pivots.places.iter().zip(rows.zip(columns));
        steps.map(|(&(row, column), (new_row, old_column))| Step {
            row,
            column,
            new_row,
            old_column,
        })
    }
}

impl Matrix for Trial<'_> {
    fn read_row(&self, row: usize, into: &mut Vec<f64>) {
        into.clear();
        let is_extra = row == self.base.height();
        into.extend_from_slice(if is_extra {
            self.extra
        } else {
            self.base.row(row)
        });
        for step in self.steps() {
            if row == step.row {
                into.copy_from_slice(step.new_row);
            } else if step.old_column[row] != 0.0 {
                into[step.column] = 0.0;
                add_multiple(into, -step.old_column[row], step.new_row);
            }
        }
    }

    fn read_column(&self, column: usize, into: &mut Vec<f64>) {
        self.base.read_column(column, into);
        into.push(self.extra[column]);
        for step in self.steps() {
            if column == step.column {
                into.fill(0.0);
            }
            if step.new_row[column] != 0.0 {
                add_multiple(into, -step.new_row[column], step.old_column);
            }
            into[step.row] = step.new_row[column];
        }
    }

    fn weight(&mut self, _: usize) -> f64 {
        1.0
    }

    fn pivot(&mut self, row: usize, column: usize, new_row: &[f64], old_column: &[f64]) {
        self.pivots.places.push((row, column));
        self.pivots.rows.extend_from_slice(new_row);
        self.pivots.columns.extend_from_slice(old_column);
    }
}
