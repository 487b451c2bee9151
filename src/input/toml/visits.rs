//! The columns of a table of sites that say what each asks.

use crate::input::decimal::{Decimal, Rounding};
use crate::input::loader::Loader;
use crate::input::rules::{Time, WrittenVisit};
use crate::input::table::headings::{folded, is_among};
use crate::input::table::{Column, Holds, Quantity, Row, TIME, Table, Unit};
use crate::model::{InputError, quoted};

const COLUMNS: [Column; 5] = [
    Column::new(
        "service",
        Holds::Extras,
        "service servicetime servicemin serviceminutes",
    ),
    Column::new("opens", Holds::Extras, "opens opensat"),
    Column::new("closes", Holds::Extras, "closes closesat"),
    Column::new("priority", Holds::Extras, "priority"),
    Column::new("demand", Holds::Extras, "demand"),
];

/// Those of the columns that `headings` name. They are never guessed.
pub fn columns(headings: &[String]) -> Vec<Column<'static>> {
    let is_named = |column: &Column| {
        headings
            .iter()
            .any(|it| is_among(&folded(it), column.known_as))
    };
    COLUMNS.into_iter().filter(is_named).collect()
}

/// `columns` are the last fields of `table`, from `first` on.
pub fn read(
    table: &Table,
    columns: &[Column],
    first: usize,
    loader: &mut Loader,
) -> Result<Vec<WrittenVisit>, InputError> {
    let mut visits = vec![WrittenVisit::default(); table.rows().len()];
    for (field, column) in (first..).zip(columns) {
        let heading = table.heading(field).unwrap_or(column.role);
        let unit = Unit::of_heading(heading).filter(|unit| unit.kind == TIME);
        let filled = table.rows().zip(&mut visits);
        let filled = filled.filter(|(row, _)| !matches!(row.cell(field), "" | "-"));
        let outcomes: Vec<_> = filled
            .map(|(row, visit)| fill(visit, column.role, &row, field, unit))
            .collect();
        // Such a column meant nothing to the first release, and may hold words of another sense.
        let faults: Vec<_> = outcomes.iter().filter_map(|it| it.as_ref().err()).collect();
        if let Some(fault) = faults.first()
            && 2 * faults.len() > outcomes.len()
            && !loader.rules.has_any_key()
        {
            let heading = quoted(heading);
            loader.notes.push(format!(
                "{fault}. The column {heading} was not read as a rule"
            ));
        } else {
            outcomes.into_iter().collect::<Result<(), _>>()?;
        }
    }
    loader.rules.is_from_a_table = true;
    Ok(visits)
}

fn fill(
    visit: &mut WrittenVisit,
    role: &str,
    row: &Row,
    field: usize,
    unit: Option<Unit>,
) -> Result<(), InputError> {
    match role {
        "service" => visit.service = Some(time(row, field, unit)?),
        "opens" => visit.opens = Some(time(row, field, unit)?),
        "closes" => visit.closes = Some(time(row, field, unit)?),
        "demand" => visit.demand = Some(amount(row, field)?),
        _ => {
            let number = Some(row.decimal(field)?).filter(|number| number.places() == 0);
            let whole = number.and_then(|number| number.scaled(0, Rounding::Nearest));
            visit.priority = Some(whole.ok_or_else(|| row.refuse(field, "is not a whole number"))?);
        }
    }
    Ok(())
}

fn amount(row: &Row, field: usize) -> Result<Decimal, InputError> {
    let amount = Some(row.decimal(field)?).filter(|amount| !amount.is_negative());
    amount.ok_or_else(|| row.refuse(field, "is negative"))
}

/// `unit` is the heading's.
fn time(row: &Row, field: usize, unit: Option<Unit>) -> Result<Time, InputError> {
    let quantity = match Quantity::of(row.cell(field)) {
        Quantity::Number(number, None) if unit.is_some() => Quantity::Number(number, unit),
        Quantity::Number(number, None) if row.notation().decimal(&number, "").is_ok() => {
            return amount(row, field).map(Time::Number);
        }
        quantity => quantity,
    };
    let milliseconds = quantity.milliseconds(|number| row.notation().decimal(number, "").ok());
    (milliseconds.map(Time::Milliseconds))
        .ok_or_else(|| row.refuse(field, "is not a time; write one like 09:30, or a number"))
}
