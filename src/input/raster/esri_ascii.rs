//! ESRI ASCII rasters.

use std::collections::HashMap;

use super::cells::Cells;
use super::file::{InMemory, Quantity};
use super::no_data::{is_marked, is_nan};
use crate::input::decimal::{Decimal, NotDecimal};
use crate::input::loader::Loader;
use crate::input::text::Text;
use crate::model::{InputError, Place, counted, limits, quoted, suggestion};

const CELLS_BETWEEN_POLLS: usize = 1 << 14;

const KEYS: [&str; 10] = [
    "ncols",
    "nrows",
    "xllcorner",
    "yllcorner",
    "xllcenter",
    "yllcenter",
    "cellsize",
    "dx",
    "dy",
    "nodata_value",
];

pub fn read(
    text: &Text,
    quantity: Quantity,
    loader: &mut Loader,
) -> Result<(Cells, InMemory<f64>), InputError> {
    let lines = text.lines().filter(|(_, line)| !line.trim().is_empty());
    let mut lines = lines.peekable();
    let mut header = Header {
        text,
        values: HashMap::new(),
    };
    while let Some((line, written)) = lines.next_if(|(_, line)| header.goes_on_with(line)) {
        header.add(line, written)?;
    }
    let (columns, rows) = header.size()?;
    let cell = [header.cell("dx")?, header.cell("dy")?];
    let first_centre = [header.centre('x', cell[0])?, header.centre('y', cell[1])?];

    let mut no_data = header.no_data(quantity, loader)?;
    let mut values = Vec::new();
    let expected = format!("ncols × nrows is {columns} × {rows} = {}", columns * rows);
    loader.control.begin((columns * rows) as u64);
    for (line, written) in lines {
        for word in written.split_whitespace() {
            if values.len() == columns * rows {
                return Err(text.error_at(line, format!("there are too many cells: {expected}")));
            }
            values.push(no_data.cell(word).map_err(|why| {
                let (row, column) = (values.len() / columns + 1, values.len() % columns + 1);
                let why = format!("{} in row {row}, column {column} {why}", quoted(word));
                text.error_at(line, why)
            })?);
            if values.len() % CELLS_BETWEEN_POLLS == 0 {
                loader.control.advance(CELLS_BETWEEN_POLLS as u64);
                loader.poll()?;
            }
        }
    }
    if values.len() < columns * rows {
        let why = format!("there are too few cells: {}, but {expected}", values.len());
        return Err(text.error_at(text.lines().count(), why));
    }
    let place = Place::file(&text.name);
    loader
        .notes
        .extend(no_data.notes().map(|why| place.note(why)));
    Ok((
        Cells::upright([columns, rows], first_centre, cell),
        InMemory { values, columns },
    ))
}

/// Cells are parted by blanks, so a comma can only be a decimal mark.
fn number(word: &str) -> Result<f64, NotDecimal> {
    let number = if word.contains(',') {
        word.replace(',', ".").parse()
    } else {
        word.parse()
    };
    number.map(Decimal::to_f64)
}

/// The same, or a float beyond what a cost may be, which can still mark no data.
fn any_float(word: &str) -> Option<f64> {
    number(word)
        .ok()
        .or_else(|| word.replace(',', ".").parse().ok())
}

/// Tells values from closed cells.
struct NoData<'a> {
    quantity: Quantity,
    written: &'a str,
    value: Option<f64>,
    /// In a session of format 1, a positive cell is closed only if it is the very value.
    must_be_exact: bool,
    /// Cells that were closed for not being numbers, though the header names another value.
    undeclared: usize,
    /// Cells that only `must_be_exact` left open.
    left_open: usize,
}

impl NoData<'_> {
    fn cell(&mut self, word: &str) -> Result<f64, String> {
        if word.eq_ignore_ascii_case(self.written) {
            return Ok(f64::NAN);
        }
        let read = number(word);
        if let Some(mark) = self.value
            && let Some(cell) = read.ok().or_else(|| any_float(word))
            && is_marked(cell, mark)
        {
            if !self.must_be_exact || cell == mark || cell < 0.0 {
                return Ok(f64::NAN);
            }
            self.left_open += 1;
        }
        match read {
            Ok(value) if value >= 0.0 || self.quantity == Quantity::Height => Ok(value),
            Ok(_) => Err("is negative; a risk must be zero or more, or the NODATA_value".into()),
            Err(_) if is_nan(word) => {
                self.undeclared += usize::from(!is_nan(self.written));
                Ok(f64::NAN)
            }
            Err(why) => Err(format!("{why}; mark closed ground with the NODATA_value")),
        }
    }

    fn notes(&self) -> impl Iterator<Item = String> {
        let remarks = [
            (
                self.undeclared,
                "with no number, taken for closed ground like the NODATA_value",
            ),
            (
                self.left_open,
                "with the NODATA_value that this session takes for open ground; start a new session",
            ),
        ];
        let made = remarks.into_iter().filter(|&(cells, _)| cells > 0);
        made.map(|(cells, remark)| format!("it has {} {remark}", counted(cells, "cell")))
    }
}

struct Header<'a> {
    text: &'a Text,
    /// By key in lower case: the line, and what follows the key on it.
    values: HashMap<String, (usize, &'a str)>,
}

impl<'a> Header<'a> {
    /// Whether `line` starts with a key, and not with a cell.
    fn goes_on_with(&self, line: &str) -> bool {
        let first = line.split_whitespace().next().unwrap_or_default();
        let mark = self.values.get("nodata_value");
        first.starts_with(char::is_alphabetic)
            && number(first) == Err(NotDecimal::Malformed)
            && !is_nan(first)
            && !mark.is_some_and(|(_, mark)| mark.eq_ignore_ascii_case(first))
    }

    fn add(&mut self, line: usize, written: &'a str) -> Result<(), InputError> {
        let parts = written.trim().split_once(char::is_whitespace);
        let (word, value) = parts.unwrap_or((written.trim(), ""));
        let key = word.to_lowercase().replace("centre", "center");
        let why = if !KEYS.contains(&&*key) {
            format!(
                "is not a key of an ESRI ASCII raster{}",
                suggestion(word, KEYS)
            )
        } else if self.values.insert(key, (line, value.trim())).is_some() {
            "is given twice".to_owned()
        } else {
            return Ok(());
        };
        Err(self.text.error_at(line, format!("{} {why}", quoted(word))))
    }

    fn value(&self, key: &str, rule: &str, holds: fn(f64) -> bool) -> Result<f64, InputError> {
        let Some(&(line, written)) = self.values.get(key) else {
            let why = format!("the header has no `{key}`, which an ESRI ASCII raster needs");
            return Err(self.text.error(why));
        };
        number(written).ok().filter(|&n| holds(n)).ok_or_else(|| {
            let why = format!("`{key}` must be {rule}, not {}", quoted(written));
            self.text.error_at(line, why)
        })
    }

    fn size(&self) -> Result<(usize, usize), InputError> {
        let count = |key| {
            self.value(key, "a whole number above 0", |n| {
                n >= 1.0 && n % 1.0 == 0.0
            })
        };
        let (columns, rows) = (count("ncols")?, count("nrows")?);
        if columns * rows > limits::GRID_POINTS as f64 {
            let why = format!(
                "{columns} × {rows} cells are more than the limit of {}; crop the raster or make it coarser",
                limits::GRID_POINTS
            );
            return Err(self.text.error_at(self.values["ncols"].0, why));
        }
        Ok((columns as usize, rows as usize))
    }

    fn cell(&self, side: &str) -> Result<f64, InputError> {
        let key = if self.values.contains_key(side) {
            side
        } else {
            "cellsize"
        };
        self.value(key, "from 1e-12 to 1e12", |n| {
            n.max(1.0 / n.abs()) <= limits::LENGTH && n > 0.0
        })
    }

    fn centre(&self, axis: char, cell: f64) -> Result<f64, InputError> {
        let centre = format!("{axis}llcenter");
        if self.values.contains_key(&centre) {
            return self.value(&centre, "a number", f64::is_finite);
        }
        Ok(self.value(&format!("{axis}llcorner"), "a number", f64::is_finite)? + cell / 2.0)
    }

    fn no_data(&self, quantity: Quantity, loader: &Loader) -> Result<NoData<'a>, InputError> {
        let (line, written) = *self.values.get("nodata_value").unwrap_or(&(0, "-9999"));
        if written.is_empty() || written.contains(char::is_whitespace) {
            return Err(self
                .text
                .error_at(line, "`NODATA_value` must have one value"));
        }
        Ok(NoData {
            quantity,
            written,
            value: any_float(written),
            must_be_exact: loader.source.is_of_format_1,
            undeclared: 0,
            left_open: 0,
        })
    }
}
