//! The height of the ground.

use super::grid::Grid;
use crate::geometry::Position;

pub const METRES_PER_KILOMETRE: f64 = 1000.0;

/// An elevation raster's own cells, on a map in kilometres.
#[derive(Debug)]
pub struct Relief {
    pub grid: Grid,
    /// Of each point, in metres above the sea. NaN where it is not known.
    pub heights: Vec<f32>,
}

impl Relief {
    /// The lowest height and the highest, if any is known.
    pub fn range(&self) -> Option<[f32; 2]> {
        let heights = || {
            self.heights
                .iter()
                .copied()
                .filter(|height| !height.is_nan())
        };
        Some([heights().reduce(f32::min)?, heights().reduce(f32::max)?])
    }

    /// Bilinear between the centres of the cells, leaving out those that are not known.
    /// `None` off the raster, and inside such a cell.
    pub fn height_at(&self, place: Position) -> Option<f64> {
        self.height_at_index(self.grid.index(place))
    }

    /// The same at a column and row.
    pub fn height_at_index(&self, index @ [x, y]: [f64; 2]) -> Option<f64> {
        if !self.grid.holds(index) {
            return None;
        }
        let [columns, rows] = [(x, self.grid.columns), (y, self.grid.rows)].map(|(at, count)| {
            let at = at.clamp(0.0, (count - 1) as f64);
            let (before, share) = (at as usize, at - (at as usize) as f64);
            [(before, 1.0 - share), ((before + 1).min(count - 1), share)]
        });
        let (mut sum, mut known) = (0.0, 0.0);
        for (row, row_weight) in rows {
            for (column, column_weight) in columns {
                let height = f64::from(self.heights[row * self.grid.columns + column]);
                if !height.is_nan() {
                    sum += height * row_weight * column_weight;
                    known += row_weight * column_weight;
                } else if row_weight > 0.5 && column_weight > 0.5 {
                    return None;
                }
            }
        }
        (known > 0.0).then(|| sum / known)
    }
}
