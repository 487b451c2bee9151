//! The tableau's coefficients: basic `i` falls by `a[i][j]` as nonbasic `j` rises by one.

use multiversion::multiversion;

/// Smaller entries are rounding noise.
pub const NOISE: f64 = 1e-11;

/// What the dual simplex needs of the coefficients.
pub trait Matrix {
    fn read_row(&self, row: usize, into: &mut Vec<f64>);
    fn read_column(&self, column: usize, into: &mut Vec<f64>);
    /// One plus the row's squared length, which prices it for steepest edge.
    fn weight(&mut self, row: usize) -> f64;
    /// Exchanges a basic and a nonbasic variable, given the new pivot row and the old column.
    fn pivot(&mut self, row: usize, column: usize, new_row: &[f64], old_column: &[f64]);
}

#[derive(Clone, Default)]
pub struct Dense {
    width: usize,
    cells: Vec<f64>,
    /// Zero until needed, and again once the row changes.
    weights: Vec<f64>,
}

impl Dense {
    pub fn new(width: usize) -> Self {
        Self {
            width,
            ..Self::default()
        }
    }

    pub fn height(&self) -> usize {
        self.weights.len()
    }

    pub fn row(&self, row: usize) -> &[f64] {
        &self.cells[row * self.width..][..self.width]
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = f64> {
        self.cells.iter().skip(column).step_by(self.width).copied()
    }

    pub fn push(&mut self, row: &[f64]) {
        self.cells.extend_from_slice(row);
        self.weights.push(0.0);
    }

    /// Keeps the listed rows and columns, which must be in rising order.
    pub fn retain(&mut self, rows: &[usize], columns: &[usize]) {
        let mut cells = Vec::with_capacity((rows.len() + 4) * columns.len());
        for &row in rows {
            let row = self.row(row);
            cells.extend(columns.iter().map(|&column| row[column]));
        }
        self.cells = cells;
        self.width = columns.len();
        self.weights = vec![0.0; rows.len()];
    }
}

impl Matrix for Dense {
    fn read_row(&self, row: usize, into: &mut Vec<f64>) {
        into.clear();
        into.extend_from_slice(self.row(row));
    }

    fn read_column(&self, column: usize, into: &mut Vec<f64>) {
        into.clear();
        into.extend(self.column(column));
    }

    fn weight(&mut self, row: usize) -> f64 {
        if self.weights[row] == 0.0 {
            self.weights[row] = 1.0 + squared_length(self.row(row));
        }
        self.weights[row]
    }

    fn pivot(&mut self, row: usize, column: usize, new_row: &[f64], old_column: &[f64]) {
        eliminate(
            &mut self.cells,
            &mut self.weights,
            column,
            new_row,
            old_column,
        );
        self.cells[row * self.width..][..self.width].copy_from_slice(new_row);
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn eliminate(cells: &mut [f64], weights: &mut [f64], column: usize, new_row: &[f64], old: &[f64]) {
    let rows = cells.chunks_exact_mut(new_row.len()).zip(weights);
    for ((row, weight), &factor) in rows.zip(old) {
        if factor.abs() > NOISE {
            add_multiple(row, -factor, new_row);
            row[column] = -factor * new_row[column];
            *weight = 0.0;
        }
    }
}

#[inline(always)]
pub fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, source) in target.iter_mut().zip(source) {
        *target += factor * source;
    }
}

fn squared_length(row: &[f64]) -> f64 {
    // Separate sums, because one running sum cannot be vectorised.
    let (chunks, rest) = row.as_chunks::<8>();
    let mut sums = [0.0; 8];
    for chunk in chunks {
        for (sum, cell) in sums.iter_mut().zip(chunk) {
            *sum += cell * cell;
        }
    }
    sums.iter().sum::<f64>() + rest.iter().map(|cell| cell * cell).sum::<f64>()
}
