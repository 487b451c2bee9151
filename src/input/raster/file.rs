//! A raster whose header has been read, and whose cells are read when the window is known.

use super::cells::{Cells, Window};
use super::system::ReferenceSystem;
use crate::input::loader::Loader;
use crate::model::{InputError, Place};

/// What a raster's values are wanted as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Risk,
    /// In metres.
    Height,
}

/// Takes part of a row, with the column and row at which it starts. NaN stands for no data.
pub type Take<'a> = &'a mut dyn FnMut([usize; 2], &mut [f64]) -> Result<(), InputError>;

/// A format's way to its cells.
pub trait Store {
    /// Called before the first reading.
    fn open(&mut self, _: &mut Loader) -> Result<(), InputError> {
        Ok(())
    }

    /// Hands over each cell of `window` once, in any order.
    fn read(&mut self, window: &Window, take: Take) -> Result<(), InputError>;

    /// Called after the last reading.
    fn close(&mut self, _: &mut Loader) -> Result<(), InputError> {
        Ok(())
    }
}

pub struct RasterFile<'a> {
    pub place: Place,
    /// Absent where the files do not say.
    pub system: Option<ReferenceSystem>,
    pub cells: Cells,
    /// Whether all of it is used where the scenario gives no `extent`.
    pub is_used_whole: bool,
    pub store: Box<dyn Store + 'a>,
}

/// Cells that were all read with the header, row by row from the north.
pub struct InMemory<T> {
    pub values: Vec<T>,
    pub columns: usize,
}

impl<T: Copy + Into<f64>> Store for InMemory<T> {
    fn read(&mut self, [columns, rows]: &Window, take: Take) -> Result<(), InputError> {
        let from_the_south = self.values.chunks(self.columns).rev().enumerate();
        for (row, values) in from_the_south.take(rows.end).skip(rows.start) {
            let mut values: Vec<f64> = values[columns.clone()]
                .iter()
                .map(|&value| value.into())
                .collect();
            take([columns.start, row], &mut values)?;
        }
        Ok(())
    }
}
