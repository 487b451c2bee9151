//! Tables as people save them. Whatever is skipped or assumed is told in a note.

mod angle;
mod columns;
mod cost;
mod delimiter;
mod fields;
mod grid;
pub mod headings;
mod matrix;
mod number;
mod position;
mod quantity;
mod reading;
mod row;
mod split;

pub use columns::{Column, Holds};
pub use cost::{CostCell, CostReader};
pub use fields::Table;
pub use matrix::Matrix;
pub use position::{X, Y};
pub use quantity::{MINUTE, Quantity, TIME, Unit};
pub use row::Row;

#[cfg(test)]
mod tests;
