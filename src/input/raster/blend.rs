//! Brings cells onto another grid, by the areas in which the two overlap.
//!
//! A point gets no data if any cell under it has none, so that closed ground is never opened.

use std::ops::Range;

use super::file::Take;
use crate::geometry::Position;
use crate::model::InputError;
use crate::terrain::Grid;

/// An overlap of less than this share of the smaller cell's side is an error of placing.
const SLIVER: f64 = 0.02;
/// A point whose cell is covered less than this is off the raster. A corner's may be a quarter.
const LEAST_COVER: f32 = 0.2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    Mean,
    Highest,
}

pub struct Blend<'a> {
    target: &'a Grid,
    rule: Rule,
    /// The sum of the values times their shares, or the highest.
    values: Vec<f64>,
    /// The share of each point's cell that has been covered.
    covered: Vec<f32>,
    /// Whether some source's cells were not the target's own.
    pub is_resampled: bool,
}

impl<'a> Blend<'a> {
    pub fn new(target: &'a Grid, rule: Rule) -> Self {
        Self {
            target,
            rule,
            values: vec![0.0; target.points()],
            covered: vec![0.0; target.points()],
            is_resampled: false,
        }
    }

    /// Adds the cells of `source`, which `read` hands over.
    pub fn add(
        &mut self,
        source: &Grid,
        read: impl FnOnce(Take) -> Result<(), InputError>,
    ) -> Result<(), InputError> {
        let target = self.target;
        if let Some(offset) = offset_on(source, target) {
            return read(&mut |first, values| {
                self.copy(first, offset, values);
                Ok(())
            });
        }
        self.is_resampled = true;
        if cell_area(source) <= cell_area(target) {
            let ratio = cell_area(source) / cell_area(target);
            return read(&mut |[first, row], values| {
                overlaps(
                    source,
                    first..first + values.len(),
                    row,
                    target,
                    |column, point, share| {
                        self.put(point, values[column - first], share * ratio);
                    },
                );
                Ok(())
            });
        }
        let mut cells = vec![f64::NAN; source.points()];
        read(&mut |first, values| {
            cells[source.node(first) as usize..][..values.len()].copy_from_slice(values);
            Ok(())
        })?;
        for row in 0..target.rows {
            overlaps(
                target,
                0..target.columns,
                row,
                source,
                |column, cell, share| {
                    self.put(row * target.columns + column, cells[cell], share);
                },
            );
        }
        Ok(())
    }

    /// Cells with no data are left out, since an overlapping tile may have some.
    fn copy(&mut self, [first, row]: [usize; 2], [right, up]: [isize; 2], values: &[f64]) {
        let row = row.wrapping_add_signed(up);
        for (column, &value) in (first..).zip(values) {
            let column = column.wrapping_add_signed(right);
            if column < self.target.columns && row < self.target.rows && !value.is_nan() {
                self.put(row * self.target.columns + column, value, 1.0);
            }
        }
    }

    #[inline]
    fn put(&mut self, point: usize, value: f64, share: f64) {
        let (held, covered) = (&mut self.values[point], &mut self.covered[point]);
        match self.rule {
            Rule::Mean => *held += value * share,
            Rule::Highest if *covered == 0.0 || value > *held || value.is_nan() => *held = value,
            Rule::Highest => {}
        }
        *covered += share as f32;
    }

    /// Each point's value, or NaN.
    pub fn finish(mut self) -> Vec<f64> {
        for (value, &covered) in self.values.iter_mut().zip(&self.covered) {
            if covered < LEAST_COVER {
                *value = f64::NAN;
            } else if self.rule == Rule::Mean {
                *value /= f64::from(covered);
            }
        }
        self.values
    }
}

fn cell_area(grid: &Grid) -> f64 {
    let [x, y] = [grid.columns, grid.rows].map(|count| (count / 2) as f64);
    let middle = grid.place([x, y]);
    (grid.place([x + 1.0, y]) - middle)
        .cross(grid.place([x, y + 1.0]) - middle)
        .abs()
}

/// The target's column and row of the source's first point, if the two have the same cells.
fn offset_on(source: &Grid, target: &Grid) -> Option<[isize; 2]> {
    // Either grid is exact only over its own points, so the smaller is laid on the larger.
    let (small, large, sign) = if source.points() <= target.points() {
        (source, target, 1)
    } else {
        (target, source, -1)
    };
    let offset_at =
        |index: [f64; 2]| Position::from(large.index(small.place(index))) - index.into();
    let probes = |count: usize| [0, count / 2, (count - 1).max(1)].map(|at| at as f64);
    let offsets = probes(small.columns).map(|x| probes(small.rows).map(|y| offset_at([x, y])));
    let whole = <[f64; 2]>::from(offsets[1][1]).map(f64::round);
    let is_whole = |offset: &Position| offset.distance(whole.into()) < SLIVER;
    offsets
        .as_flattened()
        .iter()
        .all(is_whole)
        .then(|| whole.map(|steps| sign * steps as isize))
}

/// For each of some columns of a row of `fine`, visits the points of `coarse` whose cells it
/// overlaps, with the share of the fine cell that lies in each. A cell that lies askew is taken
/// for the upright rectangle round it.
fn overlaps(
    fine: &Grid,
    columns: Range<usize>,
    row: usize,
    coarse: &Grid,
    mut visit: impl FnMut(usize, usize, f64),
) {
    // Over so many cells, a row of one grid is straight on the other.
    let run = ((2.0 / fine.longest_move()) as usize).clamp(1, 32);
    let on_coarse = |x: f64, y: f64| Position::from(coarse.index(fine.place([x, y])));
    for first in columns.clone().step_by(run) {
        let count = run.min(columns.end - first);
        let (x, y) = (first as f64, row as f64);
        let start = on_coarse(x, y);
        let east = (on_coarse(x + count as f64, y) - start) * (count as f64).recip();
        let north = on_coarse(x, y + 1.0) - start;
        let (width, height) = (east.x.abs() + north.x.abs(), east.y.abs() + north.y.abs());
        for done in 0..count {
            let centre = start + east * done as f64;
            for (y, up) in shares(centre.y, height, coarse.rows) {
                for (x, across) in shares(centre.x, width, coarse.columns) {
                    visit(first + done, y * coarse.columns + x, across * up);
                }
            }
        }
    }
}

/// Those of `count` cells in a line that a stretch meets, and the share of it that lies in each.
#[inline]
fn shares(centre: f64, length: f64, count: usize) -> impl Iterator<Item = (usize, f64)> {
    // From here on, cell `n` runs from `n` to `n + 1`.
    let (low, high) = (centre + 0.5 - length / 2.0, centre + 0.5 + length / 2.0);
    let met = low as usize..count.min((high + 1.0) as usize);
    let shared = met.map(move |cell| (cell, high.min(cell as f64 + 1.0) - low.max(cell as f64)));
    let proper = shared.filter(move |&(_, shared)| shared > SLIVER * length.min(1.0));
    proper.map(move |(cell, shared)| (cell, shared / length))
}
