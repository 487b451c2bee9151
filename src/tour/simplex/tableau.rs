//! A linear program over columns between 0 and 1, which rows are added to and columns fixed in.

use crate::simplex::{Basis, Buffers, Dense, FEASIBILITY, Slot, Status, Variable, add_multiple};

#[derive(Clone, Copy)]
enum Place {
    Basic(u32),
    Nonbasic(u32),
    /// Fixed, at 1 if true, and no longer in the tableau.
    Shed(bool),
}

/// A sum of columns in terms of the nonbasic variables.
#[derive(Default)]
pub struct Expression {
    pub(super) row: Vec<f64>,
    pub value: f64,
}

#[derive(Clone, Default)]
pub struct Tableau {
    pub(super) basis: Basis,
    pub(super) matrix: Dense,
    places: Vec<Place>,
}

impl Tableau {
    /// The program of minimising `costs`, none of them negative, with no rows yet.
    pub fn new(costs: Vec<f64>) -> Self {
        let width = costs.len();
        let slot = |column| Slot {
            variable: Variable::Column(column),
            low: 0.0,
            high: 1.0,
        };
        Self {
            basis: Basis {
                nonbasic: (0..width as u32).map(slot).collect(),
                directions: vec![1.0; width],
                reduced_costs: costs,
                ..Basis::default()
            },
            matrix: Dense::new(width),
            places: (0..width as u32).map(Place::Nonbasic).collect(),
        }
    }

    pub fn objective(&self) -> f64 {
        self.basis.objective
    }

    pub fn height(&self) -> usize {
        self.basis.basic.len()
    }

    /// Whether this is the default, with no columns.
    pub fn is_blank(&self) -> bool {
        self.places.is_empty()
    }

    pub fn cells(&self) -> usize {
        self.height() * self.basis.nonbasic.len()
    }

    pub fn value(&self, column: usize) -> f64 {
        match self.places[column] {
            Place::Basic(row) => self.basis.values[row as usize],
            Place::Nonbasic(at) => self.basis.nonbasic_value(at as usize),
            Place::Shed(one) => f64::from(one),
        }
    }

    pub fn express(&self, terms: impl IntoIterator<Item = (usize, f64)>, sum: &mut Expression) {
        sum.row.clear();
        sum.row.resize(self.basis.nonbasic.len(), 0.0);
        sum.value = 0.0;
        for (column, factor) in terms {
            sum.value += factor * self.value(column);
            match self.places[column] {
                Place::Basic(row) => {
                    add_multiple(&mut sum.row, factor, self.matrix.row(row as usize))
                }
                Place::Nonbasic(at) => sum.row[at as usize] -= factor,
                Place::Shed(_) => {}
            }
        }
    }

    /// Requires `sum` to lie between `low` and `high`.
    pub fn add_row(&mut self, variable: Variable, sum: &Expression, low: f64, high: f64) {
        self.matrix.push(&sum.row);
        self.basis.values.push(sum.value);
        self.basis.basic.push(Slot {
            variable,
            low,
            high,
        });
    }

    pub fn fix(&mut self, column: usize, value: f64) {
        self.bound(self.places[column], value, value);
    }

    /// Lowers the upper bound of the row with this label, if it is still in the tableau.
    pub fn tighten(&mut self, label: u32, high: f64) -> bool {
        let find = |slots: &[Slot]| {
            slots
                .iter()
                .position(|s| s.variable == Variable::Row(label))
        };
        let basic = find(&self.basis.basic).map(|row| Place::Basic(row as u32));
        let place =
            basic.or_else(|| find(&self.basis.nonbasic).map(|at| Place::Nonbasic(at as u32)));
        place
            .map(|place| self.bound(place, f64::NEG_INFINITY, high))
            .is_some()
    }

    fn bound(&mut self, place: Place, low: f64, high: f64) {
        let basis = &mut self.basis;
        let slot = match place {
            Place::Basic(row) => &mut basis.basic[row as usize],
            Place::Nonbasic(at) => {
                let at = at as usize;
                let step = high - basis.nonbasic_value(at);
                if step != 0.0 {
                    for (value, cell) in basis.values.iter_mut().zip(self.matrix.column(at)) {
                        *value -= cell * step;
                    }
                    basis.objective += basis.reduced_costs[at] * step;
                }
                basis.directions[at] = if low == high { 0.0 } else { -1.0 };
                &mut basis.nonbasic[at]
            }
            Place::Shed(_) => return,
        };
        (slot.low, slot.high) = (low, high);
    }

    pub fn solve(&mut self, cutoff: f64, pivots: usize) -> Status {
        let status = self
            .basis
            .iterate(&mut self.matrix, &mut Buffers::default(), cutoff, pivots);
        self.locate();
        status
    }

    pub fn is_feasible(&self) -> bool {
        (0..self.height()).all(|row| self.basis.excess(row).abs() <= FEASIBILITY)
    }

    /// How much one pivot raises the objective if `sum` must be 0, and if it must be 1 (Driebeek).
    pub fn penalties(&self, sum: &Expression) -> [f64; 2] {
        // The most that the sum can fall, and rise, for each unit of objective.
        let mut rates = [0.0f64; 2];
        let nonbasic = self.basis.directions.iter().zip(&self.basis.reduced_costs);
        for (cell, (direction, cost)) in sum.row.iter().zip(nonbasic) {
            let rate = cell * direction / (cost.abs() + 1e-7);
            rates[0] = if rate > rates[0] { rate } else { rates[0] };
            rates[1] = if -rate > rates[1] { -rate } else { rates[1] };
        }
        [
            sum.value / (rates[0] + 1e-9),
            (1.0 - sum.value).max(0.0) / (rates[1] + 1e-9),
        ]
    }

    /// What each variable adds to the objective for each unit that it rises.
    pub fn reduced_costs(&self) -> impl Iterator<Item = (Variable, f64)> {
        let variables = self.basis.nonbasic.iter().map(|slot| slot.variable);
        variables.zip(self.basis.reduced_costs.iter().copied())
    }

    /// For an infeasible row, a sum that the equations hold constant and the bounds hold higher.
    pub fn ray(&self, row: usize) -> impl Iterator<Item = (Variable, f64)> {
        let sign = -self.basis.excess(row).signum();
        let variables = self.basis.nonbasic.iter().map(|slot| slot.variable);
        let cells = self.matrix.row(row).iter().map(move |cell| sign * cell);
        variables
            .zip(cells)
            .chain([(self.basis.basic[row].variable, sign)])
    }

    /// The labels of the rows in the tableau that have no slack.
    pub fn tight_rows(&self) -> impl Iterator<Item = u32> {
        let basic = self.basis.basic.iter().zip(&self.basis.values);
        let basic = basic
            .filter(|(slot, value)| slot.high - **value < 1e-6)
            .map(|(slot, _)| slot);
        basic
            .chain(&self.basis.nonbasic)
            .filter_map(|slot| match slot.variable {
                Variable::Row(label) => Some(label),
                _ => None,
            })
    }

    /// The share of the columns that [`Self::shed`] would drop.
    pub fn waste(&self) -> f64 {
        let fixed = self
            .basis
            .directions
            .iter()
            .filter(|&&direction| direction == 0.0);
        fixed.count() as f64 / self.basis.directions.len().max(1) as f64
    }

    /// Drops fixed columns, and rows that are slack or say nothing any more.
    pub fn shed(&mut self) {
        let mut buffers = Buffers::default();
        let mut rows = Vec::with_capacity(self.height());
        for row in 0..self.height() {
            let slot = self.basis.basic[row];
            let needed = if self.basis.excess(row).abs() > FEASIBILITY {
                true
            } else if slot.is_fixed() {
                // A fixed variable that nothing can replace is implied by the others.
                let mut exchange = |sign| {
                    self.basis
                        .exchange(&mut self.matrix, &mut buffers, row, sign)
                };
                let sign = if slot.high > 0.0 { 1.0 } else { -1.0 };
                exchange(sign) || exchange(-sign)
            } else {
                true
            };
            if needed {
                rows.push(row);
            } else {
                self.forget(slot);
            }
        }
        rows.retain(|&row| {
            let slot = &self.basis.basic[row];
            slot.low.is_finite() || self.basis.excess(row) > FEASIBILITY
        });
        let mut columns = Vec::with_capacity(self.basis.nonbasic.len());
        for at in 0..self.basis.nonbasic.len() {
            let slot = self.basis.nonbasic[at];
            // A row's column holds its multiplier, which the certificate needs.
            if !slot.is_fixed() || matches!(slot.variable, Variable::Row(_)) {
                columns.push(at);
            } else {
                self.forget(slot);
            }
        }
        self.matrix.retain(&rows, &columns);
        keep(&mut self.basis.basic, &rows);
        keep(&mut self.basis.values, &rows);
        keep(&mut self.basis.nonbasic, &columns);
        keep(&mut self.basis.directions, &columns);
        keep(&mut self.basis.reduced_costs, &columns);
        self.locate();
    }

    fn forget(&mut self, slot: Slot) {
        if let Variable::Column(column) = slot.variable {
            self.places[column as usize] = Place::Shed(slot.high > 0.0);
        }
    }

    fn locate(&mut self) {
        let basic = self.basis.basic.iter().zip((0..).map(Place::Basic));
        let nonbasic = self.basis.nonbasic.iter().zip((0..).map(Place::Nonbasic));
        basic.chain(nonbasic).for_each(|(slot, place)| {
            if let Variable::Column(column) = slot.variable {
                self.places[column as usize] = place;
            }
        });
    }
}

fn keep<T: Copy>(items: &mut Vec<T>, rising_indices: &[usize]) {
    for (to, &from) in rising_indices.iter().enumerate() {
        items[to] = items[from];
    }
    items.truncate(rising_indices.len());
}
