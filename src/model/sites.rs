//! The sites of a job: their names, where they are, and where they were written.

use std::collections::HashMap;
use std::fmt::Display;

use super::{InputError, Place, Site, limits, quoted};
use crate::geometry::{Frame, Position};

/// A site as it was written.
#[derive(Clone, Debug)]
pub struct ListedSite {
    pub name: String,
    /// In the scenario's own coordinates.
    pub at: Option<[f64; 2]>,
    pub place: Place,
}

/// At least two sites, all with different names.
#[derive(Clone, Debug)]
pub struct Sites {
    pub listed: Vec<ListedSite>,
}

impl ListedSite {
    /// A fault of this site, as the end of a sentence that begins with its name.
    pub fn error(&self, fault: impl Display) -> InputError {
        (self.place).error(format!("site {} {fault}", quoted(&self.name)))
    }
}

impl Sites {
    /// `place` is where the sites as a whole stand.
    pub fn new(listed: Vec<ListedSite>, place: &Place) -> Result<Self, InputError> {
        check_count(listed.len(), place)?;
        let mut first_seen = HashMap::new();
        for site in &listed {
            if let Some(line) = first_seen.insert(&site.name, site.place.line) {
                let first = line.map_or(String::new(), |line| format!(" (first on line {line})"));
                let fault = format!("is repeated{first}; give each site its own name");
                return Err(site.error(fault));
            }
        }
        Ok(Self { listed })
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.listed.iter().map(|site| site.name.as_str())
    }

    pub fn name(&self, site: usize) -> &str {
        &self.listed[site].name
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.names().position(|known| known == name)
    }

    pub fn has_positions(&self) -> bool {
        self.listed.iter().any(|site| site.at.is_some())
    }

    /// Where every site is, in the scenario's own coordinates.
    pub fn coordinates(&self) -> Result<Vec<[f64; 2]>, InputError> {
        let unplaced = |site: &ListedSite| site.error("has no position; add at = [x, y]");
        let given = self.listed.iter().map(|m| m.at.ok_or_else(|| unplaced(m)));
        given.collect()
    }

    /// Puts every site on a map that serves for drawing, however far apart they are.
    pub fn positions(&self, is_lonlat: bool) -> Result<(Frame, Vec<Position>), InputError> {
        let frame = Frame::new(is_lonlat, &self.coordinates()?);
        Ok((frame, self.positions_in(frame)?))
    }

    pub fn positions_in(&self, frame: Frame) -> Result<Vec<Position>, InputError> {
        let given = self.coordinates()?.into_iter().zip(&self.listed);
        given
            .map(|(at, site)| frame.position(at).map_err(|why| site.place.error(why)))
            .collect()
    }

    pub fn on_map(&self, positions: impl IntoIterator<Item = Position>) -> Vec<Site> {
        let names = self.names().map(str::to_owned);
        let sites = names.zip(positions).map(|(name, at)| Site { name, at });
        sites.collect()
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
