//! Opens tables, whether they are text or sheets of a workbook, and records how each was read.

use super::FileKind;
use super::loader::Loader;
use super::table::{Column, Table};
use super::text::Text;
use super::workbook::{self, Wanted, Workbook};
use crate::model::{Fault, InputError, Place, counted, listed, printable};

impl<'a> Loader<'a> {
    /// Reads a data file. If it is a workbook, that is the sheet wanted.
    pub fn open_table(&mut self, name: &str, sheet: Wanted) -> Result<Text, InputError> {
        let place = Place::file(self.source.label(name));
        // Only the sheet that is used has a hash, so that the rest of a workbook may change.
        let key = match sheet {
            Wanted::Named(sheet) => format!("{name}#{sheet}"),
            Wanted::FirstTable | Wanted::FirstList => name.to_owned(),
        };
        let is_recorded = self.source.hashes.contains_key(&key);
        let bytes = self.fetch(name, is_recorded)?;
        if FileKind::of(name) == FileKind::Map && !self.source.is_of_format_1 {
            return Err(place.error(
                "this is a map file, which holds no costs; to plan with it, start a scenario with `paretour new --sites FILE -o job.toml`",
            ));
        }
        if !workbook::is_archive(&bytes) {
            let text = Text::decode(&place.file, &bytes)?;
            return self.record(name, text);
        }
        let text = Workbook::open(&place, &bytes)
            .and_then(|mut book| book.sheet(name, sheet, &self.control))
            .map_err(|error| match error.fault {
                Fault::Invalid if is_recorded => error.because(Fault::Changed),
                _ => error,
            })?;
        if let Some(sheet) = &text.sheet
            && !sheet.is_named
            && !sheet.later.is_empty()
        {
            let later = listed(sheet.later.iter().map(String::as_str));
            let why = format!(
                "the workbook goes on with {later}; choose a sheet with --sheet or `sheet`"
            );
            self.reminders.push((text.name.clone(), printable(why)));
        }
        self.record(&key, text)
    }

    /// Opens one table, or the two matrices that two files or two sheets hold. `unnamed` says
    /// which sheet to take where `sheets` names none.
    pub fn open_tables(
        &mut self,
        files: &[&str],
        sheets: &[String],
        unnamed: Wanted,
    ) -> Result<(Text, Option<Text>), InputError> {
        let mut sheets: Vec<_> = sheets.iter().map(String::as_str).collect();
        let mut first = self.open_table(
            files[0],
            sheets.first().map_or(unnamed, |name| Wanted::Named(name)),
        );
        // `--sheet minutes,risk` names two, unless one sheet has that very name.
        if let (Err(_), &[both]) = (&first, &sheets[..])
            && let Some((one, other)) = both.split_once(',')
        {
            sheets = vec![one, other];
            first = self.open_table(files[0], Wanted::Named(one));
        }
        let first = first?;
        let second = match (files, &sheets[..]) {
            (_, [_, _, _, ..]) => {
                return Err(first.error("name one sheet, or two that hold matrices"));
            }
            ([_, file], _) => Some(self.open_table(
                file,
                sheets.last().map_or(unnamed, |name| Wanted::Named(name)),
            )?),
            ([file], [_, sheet]) if first.sheet.is_some() => {
                Some(self.open_table(file, Wanted::Named(sheet))?)
            }
            _ => None,
        };
        Ok((first, second))
    }

    /// The columns that the command line names as costs, which then count as used.
    pub fn take_costs(&mut self) -> Option<[&'a str; 2]> {
        self.has_chosen_costs = true;
        let costs = self.overrides().costs.as_ref()?;
        Some(costs.each_ref().map(String::as_str))
    }

    /// Fails if the command line says something about tables that nothing has taken up.
    pub fn refuse_idle_options(&self, scenario: &Place) -> Result<(), InputError> {
        let overrides = self.overrides();
        let was_opened = |sheet: &String| {
            let first = sheet.split(',').next().unwrap_or_default();
            self.hashes
                .keys()
                .any(|key| key.contains(&format!("#{first}")))
        };
        if !overrides.sheets.iter().all(was_opened) {
            return Err(
                scenario.error("--sheet is for .xlsx and .ods workbooks, and none is read here")
            );
        }
        if overrides.costs.is_some() && !self.has_chosen_costs {
            return Err(
                scenario.error("--costs is for a table of links or arcs, and none is read here")
            );
        }
        Ok(())
    }

    /// Reads a table of `what`, and records how.
    pub fn table<'t>(
        &mut self,
        what: &'static str,
        text: &'t Text,
        columns: &[Column],
    ) -> Result<Table<'t>, InputError> {
        let mut table = Table::read(text, columns, &self.control)?;
        self.poll()?;
        self.notes.append(&mut table.notes);
        if !text.features.is_empty() {
            let points = counted(table.rows().len(), "point");
            self.report(what, format!("{}, {points}", text.name));
            return Ok(table);
        }
        self.reminders.push((text.name.clone(), table.reminder()));
        let (file, used) = (Place::file(&text.name), table.columns_used());
        if !self.is_lonlat && table.has_longitudes() {
            let why =
                "longitudes and latitudes were read as plain x and y; set coordinates = \"lonlat\"";
            self.suspect(Some(file.note(why)));
        }
        let projected = self.crs.as_ref().filter(|crs| !crs.is_in_degrees());
        if let Some(crs) = projected
            && table.has_longitudes()
        {
            return Err(file.error(format!(
                "the table has longitudes and latitudes, but `crs` says that positions are in {}; remove `crs`, or head the columns x and y",
                crs.name()
            )));
        }
        if self.is_lonlat && projected.is_none() && table.headings.is_empty() && table.x().is_some()
        {
            self.suspect(Some(file.note(format!(
                "with no header, the columns' order decided: {used}, where x is the longitude; to be sure, head them \"lon\" and \"lat\""
            ))));
        }
        let rows = counted(table.rows().len(), "row");
        self.report(what, format!("{}, {rows}: {used}", text.name));
        Ok(table)
    }

    /// Adds to an error how the tables that it speaks of were read.
    pub fn with_reminders(&self, error: InputError) -> InputError {
        let said = error.to_string();
        let is_apt = |(file, _): &&(String, String)| said.contains(&printable(file));
        let apt = self.reminders.iter().filter(is_apt);
        apt.fold(error, |error, (_, reminder)| error.in_view_of(reminder))
    }
}
