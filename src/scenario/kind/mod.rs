//! Reads a TOML scenario: its own keys here, and its terrain in the file for that kind.

pub mod arcs;
mod grid;
mod links;
mod network;
mod plane;

use std::collections::BTreeSet;

use super::document::Entry;
use super::loader::Loader;
use super::roster::{Ends, Roster};
use super::tours::Draft;
use super::{InputError, costs};
use crate::objective::Measure;
use crate::preference::Strategy;

/// The newest version of the scenario format.
const FORMAT: f64 = 1.0;

pub const KEYS: [&str; 12] = [
    "format",
    "name",
    "strategy",
    "tolerance",
    "objectives",
    "start",
    "end",
    "coordinates",
    "sites",
    "radars",
    "no_go",
    "terrain",
];

/// What a scenario says beside its problem.
#[derive(Default)]
pub struct Preamble {
    pub name: Option<String>,
    pub strategy: Option<Strategy>,
    pub tolerance: Option<f64>,
}

/// The parts of a scenario that every kind of terrain needs.
pub struct Outline<'a> {
    root: Entry<'a>,
    terrain: Entry<'a>,
    /// Each objective's name and unit.
    objectives: Option<[(&'a str, &'a str); 2]>,
    ends: Ends,
    is_lonlat: bool,
}

type Reader = fn(&Outline, &mut Loader) -> Result<Draft, InputError>;

/// Each kind of terrain with its reader and its keys.
pub const KINDS: [(&str, (Reader, &[&str])); 4] = [
    ("grid", (grid::read, grid::KEYS)),
    ("plane", (plane::read, plane::KEYS)),
    ("network", (network::read, network::KEYS)),
    ("arcs", (arcs::read, arcs::KEYS)),
];

pub fn read(root: Entry, loader: &mut Loader) -> Result<(Preamble, Draft), InputError> {
    check_format(root)?;
    root.with_keys(&KEYS)?;
    let strategies = [
        ("bisect", Strategy::Bisect),
        ("adjacent", Strategy::Adjacent),
        ("intervals", Strategy::Intervals),
    ];
    let preamble = Preamble {
        name: root.optional("name", Entry::name)?.map(str::to_owned),
        strategy: root.optional("strategy", |word| word.one_of(&strategies))?,
        tolerance: root.optional("tolerance", |share| share.number_within(0.0, 1.0))?,
    };

    let terrain = root.required("terrain", "{ kind = \"grid\", size = [9, 9], step = 1 }")?;
    if let Some(stray) = KEYS.iter().find_map(|key| terrain.get(key)) {
        return Err(stray.error("is not a key of the terrain; move it above [terrain]"));
    }
    if terrain.get("kind").is_none() {
        // The fault may be a misspelt `kind`, which is better told as that.
        let all_keys: BTreeSet<_> = KINDS.iter().flat_map(|kind| kind.1.1).copied().collect();
        terrain.with_keys(&Vec::from_iter(all_keys))?;
    }
    let (reader, keys) = terrain.required("kind", "\"grid\"")?.one_of(&KINDS)?;
    let end = |key| root.optional(key, |site| Ok((site.name()?.to_owned(), site.place())));
    let systems = [("xy", false), ("lonlat", true)];
    let outline = Outline {
        root,
        terrain: terrain.with_keys(keys)?,
        objectives: root.optional("objectives", objectives)?,
        ends: Ends {
            start: end("start")?,
            end: end("end")?,
        },
        is_lonlat: root.optional("coordinates", |word| word.one_of(&systems))? == Some(true),
    };
    loader.is_lonlat = outline.is_lonlat;
    Ok((preamble, reader(&outline, loader)?))
}

fn check_format(root: Entry) -> Result<(), InputError> {
    if root.get("terrain").is_none() && root.get("settings").is_some() {
        let why = "this is a session, not a scenario; open it with `paretour resume` or `paretour replay`";
        return Err(root.place().error(why));
    }
    let Some(format) = root.get("format") else {
        return Ok(());
    };
    match format.number()? {
        FORMAT => Ok(()),
        newer if newer > FORMAT => Err(format.error(format!(
            "is {newer}, which is newer than the format {FORMAT} that this program reads; update Paretour"
        ))),
        _ => Err(format.must_be(FORMAT)),
    }
}

fn objectives(list: Entry<'_>) -> Result<[(&str, &str); 2], InputError> {
    let both = list.two(|objective| {
        if !objective.is_table() {
            return Ok((objective.name()?, ""));
        }
        let objective = objective.with_keys(&["name", "unit"])?;
        let unit = objective.optional("unit", Entry::text)?.unwrap_or_default();
        Ok((
            objective.required("name", "\"distance\"")?.name()?,
            unit.trim(),
        ))
    })?;
    if both[0].0 == both[1].0 {
        return Err(list.error("must have two different names"));
    }
    Ok(both)
}

impl Outline<'_> {
    fn roster(&self, placed: bool, loader: &mut Loader) -> Result<Roster, InputError> {
        let example = if placed {
            "[{ name = \"A\", at = [0, 9] }, …]"
        } else {
            "[\"A\", \"B\", …]"
        };
        Roster::read(self.root.required("sites", example)?, placed, loader)
    }

    /// The objectives as the scenario names them, or else as its terrain does.
    fn measures(&self, usual: [Measure; 2]) -> [Measure; 2] {
        self.objectives.map_or(usual, |both| {
            costs::measures(both.map(|one| one.0), both.map(|one| one.1))
        })
    }

    /// The objectives over open ground.
    fn distance_and_exposure(&self, assumes_kilometres: bool) -> [Measure; 2] {
        let unit = if self.is_lonlat || assumes_kilometres {
            "km"
        } else {
            ""
        };
        self.measures(costs::measures(["distance", "exposure"], [unit, ""]))
    }

    /// Whether links lead one way, if the command line or the scenario says.
    fn directed(&self, loader: &Loader) -> Result<Option<bool>, InputError> {
        let written = self.terrain.optional("directed", Entry::flag)?;
        Ok(loader.overrides().directed.or(written))
    }

    fn refuse_direction(&self, loader: &Loader) -> Result<(), InputError> {
        if loader.overrides().directed == Some(true) {
            let why = "--directed is for networks and arcs; a move over open ground costs the same both ways";
            return Err(self.root.place().error(why));
        }
        Ok(())
    }

    fn refuse_hazards(&self) -> Result<(), InputError> {
        let given = ["radars", "no_go"]
            .into_iter()
            .filter_map(|key| self.root.get(key));
        match given.into_iter().find(|list| !list.list().is_ok_and(|list| list.is_empty())) {
            Some(stray) => Err(stray.error(
                "has no effect where the costs come from a table; remove it, or use a grid or a plane",
            )),
            None => Ok(()),
        }
    }
}
