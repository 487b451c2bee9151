//! The parts of a scenario file that every kind of terrain needs.

use super::document::Entry;
use super::sites;
use crate::input::costs;
use crate::input::ends::Ends;
use crate::input::loader::Loader;
use crate::model::{InputError, Sites};
use crate::objective::Measure;

/// The parts of a scenario that every kind of terrain needs.
pub struct Outline<'a> {
    pub root: Entry<'a>,
    pub terrain: Entry<'a>,
    /// Each objective's name and unit.
    pub objectives: Option<[(&'a str, &'a str); 2]>,
    pub ends: Ends,
    pub is_lonlat: bool,
}

impl Outline<'_> {
    pub fn sites(&self, placed: bool, loader: &mut Loader) -> Result<Sites, InputError> {
        let example = if placed {
            "[{ name = \"A\", at = [0, 9] }, …]"
        } else {
            "[\"A\", \"B\", …]"
        };
        sites::read(
            self.root,
            self.root.required("sites", example)?,
            placed,
            loader,
        )
    }

    /// The objectives as the scenario names them, or else as its terrain does.
    pub fn measures(&self, usual: [Measure; 2]) -> [Measure; 2] {
        self.objectives.map_or(usual, |both| {
            costs::measures(both.map(|one| one.0), both.map(|one| one.1))
        })
    }

    /// The objectives over open ground.
    pub fn distance_and_exposure(&self, assumes_kilometres: bool) -> [Measure; 2] {
        let unit = if self.is_lonlat || assumes_kilometres {
            "km"
        } else {
            ""
        };
        self.measures(costs::measures(["distance", "exposure"], [unit, ""]))
    }

    /// Whether links lead one way, if the command line or the scenario says.
    pub fn directed(&self, loader: &Loader) -> Result<Option<bool>, InputError> {
        let written = self.terrain.optional("directed", Entry::flag)?;
        Ok(loader.overrides().directed.or(written))
    }

    pub fn refuse_direction(&self, loader: &Loader) -> Result<(), InputError> {
        if loader.overrides().directed == Some(true) {
            let why = "--directed is for networks and arcs; a move over open ground costs the same both ways";
            return Err(self.root.place().error(why));
        }
        Ok(())
    }

    /// Fails on radars, and on zones unless the nodes of a network have positions.
    pub fn refuse_hazards(&self) -> Result<(), InputError> {
        let is_placed = self.terrain.get("nodes").is_some();
        let given = ["radars", "no_go"]
            .into_iter()
            .filter(|&key| key == "radars" || !is_placed)
            .filter_map(|key| self.root.get(key));
        match given.into_iter().find(|list| !list.list().is_ok_and(|list| list.is_empty())) {
            Some(stray) => Err(stray.error(
                "has no effect where the costs come from a table; remove it, or use a grid or a plane",
            )),
            None => Ok(()),
        }
    }
}
