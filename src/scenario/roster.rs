//! The sites of a scenario: their names, where they are, and where they were written.

use std::collections::HashMap;
use std::fmt::Display;

use super::document::Entry;
use super::error::{Place, quoted, suggestion};
use super::frame::Frame;
use super::loader::Loader;
use super::table::{Column, Holds, Table, folded};
use super::{InputError, Site, limits};
use crate::terrain::Position;
use crate::tour::Layout;

const NAME: Column = Column::new(
    "name",
    Holds::Names,
    &["name", "site", "sitename", "label", "id", "node", "nodeid"],
);
pub const X: Column = Column::new(
    "x",
    Holds::Numbers,
    &["x", "longitude", "lon", "long", "lng", "easting", "east"],
);
pub const Y: Column = Column::new(
    "y",
    Holds::Numbers,
    &["y", "latitude", "lat", "northing", "north"],
);

/// A site as it was written.
#[derive(Clone, Debug)]
pub struct Member {
    pub name: String,
    /// In the scenario's own coordinates.
    pub at: Option<[f64; 2]>,
    pub place: Place,
}

/// At least two sites, all with different names.
#[derive(Clone, Debug)]
pub struct Roster {
    pub members: Vec<Member>,
}

/// The names of the first and last sites, and where each was given.
#[derive(Clone, Debug, Default)]
pub struct Ends {
    pub start: Option<(String, Place)>,
    pub end: Option<(String, Place)>,
}

impl Member {
    /// A fault of this site, as the end of a sentence that begins with its name.
    pub fn error(&self, fault: impl Display) -> InputError {
        (self.place).error(format!("site {} {fault}", quoted(&self.name)))
    }

    fn read(entry: Entry) -> Result<Self, InputError> {
        let (name, at) = if entry.is_table() {
            let site = entry.with_keys(&["name", "at"])?;
            let at = site.optional("at", Entry::coordinates)?;
            (site.required("name", "\"Depot\"")?.name()?, at)
        } else {
            (entry.name()?, None)
        };
        let (name, place) = (name.to_owned(), entry.place());
        Ok(Self { name, at, place })
    }
}

impl Roster {
    /// `place` is where the sites as a whole stand.
    pub fn new(members: Vec<Member>, place: &Place) -> Result<Self, InputError> {
        check_count(members.len(), place)?;
        let mut first_seen = HashMap::new();
        for member in &members {
            if let Some(line) = first_seen.insert(&member.name, member.place.line) {
                let first = line.map_or(String::new(), |line| format!(" (first on line {line})"));
                let fault = format!("is repeated{first}; give each site its own name");
                return Err(member.error(fault));
            }
        }
        Ok(Self { members })
    }

    /// Reads `sites`: a list, or the name of a table. A table may lack positions unless `placed`.
    pub fn read(sites: Entry, placed: bool, loader: &mut Loader) -> Result<Self, InputError> {
        let Some(file) = sites.as_text() else {
            let members = sites.list()?.into_iter().map(Member::read);
            return Self::new(members.collect::<Result<_, _>>()?, &sites.place());
        };
        let text = loader.open(file)?;
        let has_positions = |table: Table| {
            let is_headed = |field, column: Column| {
                let heading = table.heading(field);
                heading.is_none_or(|heading| column.is_hinted_by(heading))
            };
            let has_numbers = table
                .rows()
                .any(|row| row.float(1).and(row.float(2)).is_ok());
            is_headed(1, X) && is_headed(2, Y) && has_numbers
        };
        let placed = placed || Table::read(&text, &[NAME, X, Y]).is_ok_and(has_positions);
        let columns = if placed { &[NAME, X, Y][..] } else { &[NAME] };
        let table = loader.table("Site file", &text, columns)?;
        let file = Place::file(&text.name);
        check_count(table.rows().len(), &file)?;
        let is_sum = |name: &str| ["total", "totals", "sum"].contains(&&*folded(name));
        let sum = table
            .rows()
            .last()
            .filter(|row| row.name(0).is_ok_and(is_sum));
        let why = "the last row looks like a total, but was read as a site";
        loader.suspect(sum.map(|row| row.place().note(why)));
        let members = table.rows().map(|row| {
            let at = placed.then(|| Ok([row.float(1)?, row.float(2)?]));
            let (name, at, place) = (row.name(0)?.to_owned(), at.transpose()?, row.place());
            Ok(Member { name, at, place })
        });
        Self::new(members.collect::<Result<_, _>>()?, &file)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.members.iter().map(|member| member.name.as_str())
    }

    pub fn name(&self, site: usize) -> &str {
        &self.members[site].name
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.names().position(|known| known == name)
    }

    pub fn has_positions(&self) -> bool {
        self.members.iter().any(|member| member.at.is_some())
    }

    /// Puts every site on the map.
    pub fn positions(&self, is_lonlat: bool) -> Result<(Frame, Vec<Position>), InputError> {
        let unplaced = |member: &Member| member.error("has no position; add at = [x, y]");
        let given = self.members.iter().map(|m| m.at.ok_or_else(|| unplaced(m)));
        let given: Vec<_> = given.collect::<Result<_, _>>()?;
        let frame = Frame::new(is_lonlat, &given);
        let positions = given.into_iter().zip(&self.members);
        let positions = positions.map(|(at, member)| frame.position(at, || member.place.clone()));
        Ok((frame, positions.collect::<Result<_, _>>()?))
    }

    pub fn sites_at(&self, positions: impl IntoIterator<Item = Position>) -> Vec<Site> {
        let names = self.names().map(str::to_owned);
        let sites = names.zip(positions).map(|(name, at)| Site { name, at });
        sites.collect()
    }

    /// The layout that the scenario asks for, or the command line in its place.
    pub fn layout(
        &self,
        ends: &Ends,
        directed: bool,
        loader: &Loader,
    ) -> Result<Layout, InputError> {
        let site = |role: &str, flag: &Option<String>, written: &Option<(String, Place)>| {
            let flag = flag
                .clone()
                .map(|name| (name, Place::file(format!("--{role}"))));
            let Some((name, place)) = flag.or_else(|| written.clone()) else {
                return Ok(None);
            };
            self.find(&name).map(Some).ok_or_else(|| {
                let hint = suggestion(&name, self.names());
                place.error(format!(
                    "the {role}, {}, is not a site{hint}",
                    quoted(&name)
                ))
            })
        };
        let start = site("start", &loader.overrides().start, &ends.start)?.unwrap_or(0);
        let end = site("end", &loader.overrides().end, &ends.end)?.unwrap_or(start);
        Ok(Layout {
            sites: self.members.len(),
            directed,
            start,
            end,
        })
    }
}

pub fn check_count(sites: usize, place: &Place) -> Result<(), InputError> {
    match sites {
        2..=limits::SITES => Ok(()),
        ..2 => Err(place.error(format!("a tour needs at least two sites, not {sites}"))),
        _ => Err(place.error(format!(
            "{sites} sites are more than the limit of {}",
            limits::SITES
        ))),
    }
}
