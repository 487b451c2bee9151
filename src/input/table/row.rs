//! The cells of one row, as names and numbers.

use std::borrow::Cow;
use std::fmt::Display;

use super::angle::Angle;
use super::cost::{CostCell, CostReader};
use super::fields::{Table, unguarded};
use super::number::{Notation, is_number};
use super::quantity::Quantity;
use crate::input::decimal::Decimal;
use crate::model::{InputError, Place, quoted};

/// Its fields are numbered as the table's columns were asked for.
pub struct Row<'a> {
    table: &'a Table<'a>,
    pub line: usize,
    cells: &'a [Cow<'a, str>],
}

impl Table<'_> {
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> {
        let cells = self.cells.chunks(self.fields.len());
        (self.lines.iter().zip(cells)).map(|(&line, cells)| Row {
            table: self,
            line,
            cells,
        })
    }
}

impl<'a> Row<'a> {
    pub fn place(&self) -> Place {
        self.table.text.place(self.line)
    }

    pub fn cell(&self, field: usize) -> &'a str {
        &self.cells[field]
    }

    pub fn name(&self, field: usize) -> Result<&'a str, InputError> {
        let cell = self.cell(field);
        if cell.is_empty() {
            return Err(self.error(field, "is empty; give a name, or delete the row"));
        }
        if cell.contains('\n') {
            return Err(self.error(field, "runs over a line end; check its quotation marks"));
        }
        Ok(unguarded(cell))
    }

    pub fn cost(&self, field: usize, reader: &CostReader) -> Result<CostCell, InputError> {
        (reader.read_not_negative(self.cell(field))).map_err(|why| self.refuse(field, why))
    }

    /// A cost in a column where a negative one closes a direction.
    pub fn signed_cost(&self, field: usize, reader: &CostReader) -> Result<CostCell, InputError> {
        (reader.read(self.cell(field))).map_err(|why| self.refuse(field, why))
    }

    /// The coordinates in the field `x` and the next.
    pub fn position(&self, x: usize) -> Result<[f64; 2], InputError> {
        Ok([self.coordinate(x)?, self.coordinate(x + 1)?])
    }

    fn coordinate(&self, field: usize) -> Result<f64, InputError> {
        let cell = self.cell(field);
        let angle = if is_number(cell) {
            None
        } else {
            Angle::read(cell)
        };
        match angle {
            None => self.float(field),
            Some(Angle {
                axis: Some(axis), ..
            }) if axis != self.table.fields[field].role => {
                let what = if axis == "x" { "longitude" } else { "latitude" };
                Err(self.refuse(field, format!("is a {what}; check the columns' headings")))
            }
            Some(angle) => Ok(angle.degrees),
        }
    }

    pub fn notation(&self) -> Notation {
        self.table.notation
    }

    pub fn float(&self, field: usize) -> Result<f64, InputError> {
        self.decimal(field).map(Decimal::to_f64)
    }

    pub fn decimal(&self, field: usize) -> Result<Decimal, InputError> {
        let number = match Quantity::of(self.cell(field)) {
            Quantity::Number(number, None) => number,
            _ => self.cell(field).into(),
        };
        if number.is_empty() {
            return Err(self.error(field, "is empty; give a number, or delete the row"));
        }
        let advice = "write one like 12.5, with no unit";
        (self.notation().decimal(&number, advice)).map_err(|why| self.refuse(field, why))
    }

    pub fn extra(&self, field: usize) -> Result<Option<f64>, InputError> {
        let present = !self.cells[field].is_empty();
        present.then(|| self.float(field)).transpose()
    }

    /// A fault of a cell, as the end of a sentence about what it holds.
    pub fn refuse(&self, field: usize, why: impl Display) -> InputError {
        self.error(
            field,
            format!("holds {}, which {why}", quoted(&self.cells[field])),
        )
    }

    /// A fault of a cell, as the end of a sentence about its column.
    pub fn error(&self, field: usize, why: impl Display) -> InputError {
        let field = &self.table.fields[field];
        let (label, role) = (field.label(), field.role);
        self.place().error(match &field.heading {
            Some(_) => format!("{label} {why}"),
            None => format!("{label} ({role}) {why}"),
        })
    }
}
