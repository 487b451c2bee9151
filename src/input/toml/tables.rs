//! How a scenario names its tables: by file, and in a workbook by sheet.

use super::document::Entry;
use crate::input::loader::Loader;
use crate::input::text::Text;
use crate::input::vector::is_map_file;
use crate::input::workbook::Wanted;
use crate::model::InputError;

/// The files that a key names, and the sheets to read in them.
struct Named<'a> {
    files: Vec<&'a str>,
    sheets: Vec<String>,
}

impl<'a> Named<'a> {
    /// From `"a.csv"`, or `{ file = "a.xlsx", sheet = "Sites" }`.
    fn by(entry: Entry<'a>) -> Result<Self, InputError> {
        let (file, sheet) = if entry.is_table() {
            let table = entry.with_keys(&["file", "sheet"])?;
            (
                table.required("file", "\"sites.xlsx\"")?,
                table.get("sheet"),
            )
        } else {
            (entry, None)
        };
        Ok(Self {
            files: one_or_two(file, Entry::text)?,
            sheets: sheet_names(sheet)?,
        })
    }
}

fn one_or_two<'a>(
    entry: Entry<'a>,
    read: fn(Entry<'a>) -> Result<&'a str, InputError>,
) -> Result<Vec<&'a str>, InputError> {
    match entry.list() {
        Ok(_) => entry.two(read).map(Vec::from),
        Err(_) => Ok(vec![read(entry)?]),
    }
}

fn sheet_names(sheet: Option<Entry>) -> Result<Vec<String>, InputError> {
    let names = sheet.map_or(Ok(Vec::new()), |sheet| one_or_two(sheet, Entry::name))?;
    Ok(names.into_iter().map(str::to_owned).collect())
}

/// Whether a value names a table, and is not a list of its own.
pub fn is_table_name(entry: Entry) -> bool {
    entry.as_text().is_some() || entry.is_table()
}

/// The first of `keys` that names a workbook.
fn first_workbook<'k>(root: Entry, keys: [&'k str; 4]) -> Option<&'k str> {
    let is_workbook = |file: &&str| {
        let file = file.to_lowercase();
        [".xlsx", ".xlsm", ".ods"]
            .iter()
            .any(|end| file.ends_with(end))
    };
    keys.into_iter().find(|key| {
        let entry = root.get(key).or_else(|| root.get("terrain")?.get(key));
        let named = entry.and_then(|entry| Named::by(entry).ok());
        named.is_some_and(|named| named.files.iter().any(is_workbook))
    })
}

const COSTS_FIRST: [&str; 4] = ["links", "arcs", "sites", "radars"];
const SITES_FIRST: [&str; 4] = ["sites", "radars", "links", "arcs"];

/// Fails if `sheet` stands at the top of a scenario that has no workbook.
pub fn refuse_idle_sheet(root: Entry) -> Result<(), InputError> {
    match (root.get("sheet"), first_workbook(root, SITES_FIRST)) {
        (Some(sheet), None) => {
            Err(sheet.error("is for an .xlsx or .ods workbook, and none is named here"))
        }
        _ => Ok(()),
    }
}

/// Opens the table that `entry`, the value of `key`, names, or its two matrices.
pub fn open_one_or_two(
    root: Entry,
    key: &str,
    entry: Entry,
    loader: &mut Loader,
) -> Result<(Text, Option<Text>), InputError> {
    let Named { files, mut sheets } = Named::by(entry)?;
    if sheets.is_empty() && COSTS_FIRST[..2].contains(&key) {
        sheets = sheet_names(root.get("terrain").and_then(|terrain| terrain.get("sheet")))?;
    }
    // Beside a `sheet` of the terrain, the one at the top is for the sites.
    if sheets.is_empty() && first_workbook(root, SITES_FIRST) == Some(key) {
        sheets = sheet_names(root.get("sheet"))?;
    }
    let flagged = &loader.overrides().sheets;
    if !flagged.is_empty() && first_workbook(root, COSTS_FIRST) == Some(key) {
        sheets.clone_from(flagged);
    }
    let unnamed = if key == "sites" {
        Wanted::FirstList
    } else {
        Wanted::FirstTable
    };
    let has_places = !COSTS_FIRST[..2].contains(&key) && !loader.source.is_of_format_1;
    let (text, second) = match files[..] {
        [file] if has_places && is_map_file(file) => {
            (loader.open_points(file, key == "sites")?, None)
        }
        _ => loader.open_tables(&files, &sheets, unnamed)?,
    };
    if !sheets.is_empty() && text.sheet.is_none() {
        return Err(entry.error("names no .xlsx or .ods workbook, so it has no sheets"));
    }
    Ok((text, second))
}

/// Opens the one table that `entry`, the value of `key`, names.
pub fn open(root: Entry, key: &str, entry: Entry, loader: &mut Loader) -> Result<Text, InputError> {
    match open_one_or_two(root, key, entry, loader)? {
        (text, None) => Ok(text),
        _ => Err(entry.error("takes one table, not two")),
    }
}
