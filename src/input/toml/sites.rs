//! Reads the sites of a scenario, from a list or a table.

use std::collections::HashSet;

use super::document::Entry;
use super::{rules, tables, visits};
use crate::input::links::twins;
use crate::input::loader::Loader;
use crate::input::table::headings::{is_measurement, is_total};
use crate::input::table::{Column, Holds, Table, X, Y};
use crate::input::text::Text;
use crate::model::{InputError, ListedSite, Place, Sites, check_count};

const NAME: Column = Column::new(
    "name",
    Holds::Names,
    "name site sitename label id node nodeid",
);

/// Reads `sites`, a value of `root`: a list, or the name of a table. A table may lack positions
/// unless `placed`.
pub fn read(
    root: Entry,
    sites: Entry,
    placed: bool,
    loader: &mut Loader,
) -> Result<Sites, InputError> {
    let (mut listed, place) = if tables::is_table_name(sites) {
        let text = tables::open(root, "sites", sites, loader)?;
        (read_table(&text, placed, loader)?, Place::file(&text.name))
    } else {
        let entries = sites.list()?;
        let listed = entries
            .iter()
            .copied()
            .map(read_site)
            .collect::<Result<_, _>>()?;
        loader.rules.visits = entries
            .into_iter()
            .map(rules::visit)
            .collect::<Result<_, _>>()?;
        (listed, sites.place())
    };
    for site in &mut listed {
        let at = site.at.map(|at| loader.lonlat(at, &site.place));
        site.at = at.transpose()?;
    }
    let sites = Sites::new(listed, &place)?;
    let twins = twins(sites.names());
    loader.suspect(twins.map(|(site, why)| sites.listed[site].place.note(why)));
    Ok(sites)
}

fn read_table(
    text: &Text,
    placed: bool,
    loader: &mut Loader,
) -> Result<Vec<ListedSite>, InputError> {
    let mut asked = Vec::new();
    if let Ok(top) = Table::peek(text, columns_of(text, placed, &[]))
        && !text.is_of_format_1
    {
        asked = visits::columns(&top.headings);
    }
    let columns = columns_of(text, placed, &asked);
    let table = loader.table("Site file", text, &[columns, &asked].concat())?;
    check_count(table.rows().len(), &Place::file(&text.name))?;
    loader.rules.visits = visits::read(&table, &asked, columns.len(), loader)?;
    let has_names = columns[0].holds == Holds::Names;
    if has_names {
        let last = table.rows().last().filter(|row| is_total(row.cell(0)));
        let why = "the last row looks like a total, but was read as a site";
        loader.suspect(last.map(|row| row.place().note(why)));
    } else {
        let why = "no column names the sites, so they are numbered from 1; to name them, add a column \"name\"";
        loader.notes.push(Place::file(&text.name).note(why));
    }
    let listed = table.rows().zip(1..).map(|(row, number): (_, usize)| {
        let name = if has_names {
            row.name(0)?.to_owned()
        } else {
            number.to_string()
        };
        let at = table.x().map(|x| row.position(x)).transpose()?;
        let place = row.place();
        Ok(ListedSite { name, at, place })
    });
    listed.collect()
}

/// What a table of sites has: names, positions or both. The columns `asked` are neither.
fn columns_of(text: &Text, placed: bool, asked: &[Column]) -> &'static [Column<'static>] {
    let both = Table::peek(text, &[&[NAME, X, Y], asked].concat());
    let has_names = both
        .as_ref()
        .is_ok_and(|table| text.is_of_format_1 || has_names(table));
    let is_enough = |table: Table| {
        let is_named = table
            .headings
            .iter()
            .any(|heading| NAME.is_hinted_by(heading));
        let is_headed = !table.is_guessed(0);
        is_headed || placed && !is_named && table.rows().any(|row| row.position(0).is_ok())
    };
    if !has_names && Table::peek(text, &[X, Y]).is_ok_and(is_enough) {
        &[X, Y]
    } else if placed || both.is_ok_and(|table| has_positions(&table)) {
        &[NAME, X, Y]
    } else {
        &[NAME]
    }
}

/// Whether the column taken for the name, the first field, can be one and is no altitude.
fn has_names(table: &Table) -> bool {
    let mut seen = HashSet::new();
    let is_numeric = table.rows().all(|row| row.float(0).is_ok());
    let is_serial = table.column(0).all(|cell| seen.insert(cell));
    let is_measured = table.heading(0).is_some_and(is_measurement);
    let is_extra = is_numeric && (is_measured || !is_serial && table.is_after(0, 1));
    let is_empty = table.column(0).all(str::is_empty);
    !(is_empty || table.is_guessed(0) && is_extra)
}

fn has_positions(table: &Table) -> bool {
    let is_headed = |field, column: Column| {
        let heading = table.heading(field);
        !table.is_guessed(field) || heading.is_none_or(|heading| column.is_hinted_by(heading))
    };
    is_headed(1, X) && is_headed(2, Y) && table.rows().any(|row| row.position(1).is_ok())
}

fn read_site(entry: Entry) -> Result<ListedSite, InputError> {
    let (name, at) = if entry.is_table() {
        let site = entry.with_keys(&[&["name", "at"][..], &rules::SITE_KEYS].concat())?;
        let at = site.optional("at", Entry::coordinates)?;
        (site.required("name", "\"Depot\"")?.name()?, at)
    } else {
        (entry.name()?, None)
    };
    let (name, place) = (name.to_owned(), entry.place());
    Ok(ListedSite { name, at, place })
}
