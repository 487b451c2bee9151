//! A raster, coarsened for drawing.

use crate::geometry::Position;

#[derive(Clone, Debug, PartialEq)]
pub struct Shading {
    /// The south-west and north-east corners of the area that the cells cover.
    pub extent: [Position; 2],
    /// Rows from north to south, a character a cell: `0` is the least, `9` the most, and `#` closed
    /// ground.
    pub rows: Vec<String>,
}

#[cfg(feature = "export")]
impl Shading {
    /// The character of the cell that holds a place, if any does.
    pub fn cell(&self, place: Position) -> Option<char> {
        let [column, row] = self.index(place)?;
        let cell = self
            .rows
            .get(row as usize)?
            .as_bytes()
            .get(column as usize)?;
        Some(char::from(*cell))
    }

    /// From 0 to 1, and smooth between cells. `None` in a closed cell, and outside them all.
    pub fn level(&self, place: Position) -> Option<f64> {
        let own = self.cell(place)?.to_digit(10)?;
        let [columns, rows] = self.index(place)?.map(|at| {
            let at = (at - 0.5).max(0.0);
            [
                (at as usize, 1.0 - at.fract()),
                (at as usize + 1, at.fract()),
            ]
        });
        let digit = |column: usize, row: usize| {
            char::from(*self.rows.get(row)?.as_bytes().get(column)?).to_digit(10)
        };
        let mut sum = 0.0;
        for (row, down) in rows {
            for (column, across) in columns {
                sum += f64::from(digit(column, row).unwrap_or(own)) * down * across;
            }
        }
        Some(sum / 9.0)
    }

    /// In cells from the north-west corner.
    fn index(&self, place: Position) -> Option<[f64; 2]> {
        let [low, high] = self.extent;
        let column = (place.x - low.x) / (high.x - low.x) * self.rows.first()?.len() as f64;
        let row = (high.y - place.y) / (high.y - low.y) * self.rows.len() as f64;
        (column >= 0.0 && row >= 0.0).then_some([column, row])
    }
}
