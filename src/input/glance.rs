//! What the headings of a table of places tell, before there is a scenario to read it in.

use super::loader::Loader;
use super::table::{Table, X, Y};
use super::workbook::Wanted;
use super::{FileKind, Source};

#[derive(Default)]
pub struct Glance {
    pub headings: Vec<String>,
    pub has_longitudes: bool,
}

impl Glance {
    /// `None` unless the file that `source` would know by `name` holds points.
    pub fn at(source: &Source, name: &str) -> Option<Self> {
        let loader = &mut Loader::new(source);
        let text = match FileKind::of(name) {
            FileKind::Map => loader.open_points(name, false),
            _ => loader.open_table(name, Wanted::FirstList),
        };
        let text = text.ok()?;
        let table = Table::peek(&text, &[X, Y]).ok()?;
        Some(Self {
            headings: table.headings.iter().map(|it| it.to_string()).collect(),
            has_longitudes: table.has_longitudes(),
        })
    }
}
