//! Reads a TOML scenario: its own keys here, and its terrain in the file for that kind.

pub mod arcs;
mod closures;
mod coordinates;
pub mod document;
mod edited;
mod grid;
pub mod hazards;
mod height;
mod links;
mod network;
mod outline;
mod plane;
pub mod point_risk;
mod risk;
mod roads;
pub mod rules;
mod sites;
mod tables;
mod visits;

use std::collections::BTreeSet;

use super::draft::Draft;
use super::ends::Ends;
use super::loader::Loader;
use super::toml::document::Entry;
use super::toml::outline::Outline;
use crate::model::InputError;
use crate::preference::Strategy;

/// The newest version of the scenario format.
const FORMAT: f64 = 1.0;

pub const KEYS: [&str; 17] = [
    "format",
    "name",
    "strategy",
    "tolerance",
    "objectives",
    "start",
    "end",
    "coordinates",
    "crs",
    "sites",
    "sheet",
    "radars",
    "no_go",
    "speed",
    "depart",
    "rules",
    "terrain",
];

/// What a scenario says beside its problem.
#[derive(Default)]
pub struct Preamble {
    pub name: Option<String>,
    pub strategy: Option<Strategy>,
    pub tolerance: Option<f64>,
}

type Reader = fn(&Outline, &mut Loader) -> Result<Draft, InputError>;

/// Each kind of terrain with its reader and its keys.
pub const KINDS: [(&str, (Reader, &[&str])); 5] = [
    ("grid", (grid::read, grid::KEYS)),
    ("plane", (plane::read, plane::KEYS)),
    ("network", (network::read, network::KEYS)),
    ("roads", (roads::read, roads::KEYS)),
    ("arcs", (arcs::read, arcs::KEYS)),
];

pub fn read(root: Entry, loader: &mut Loader) -> Result<(Preamble, Draft), InputError> {
    check_format(root)?;
    let in_terrain = |key| root.get("terrain")?.get(key);
    if let Some(stray) = rules::KEYS
        .iter()
        .find_map(|key| root.get(key).or(in_terrain(key)))
    {
        return Err(stray.error("is a rule; move it under a line [rules]"));
    }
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
    tables::refuse_idle_sheet(root)?;
    let has_table = terrain.get("links").or(terrain.get("arcs")).is_some();
    let mut strays = KEYS.iter().filter(|&&key| key != "sheet" || !has_table);
    if let Some(stray) = strays.find_map(|key| terrain.get(key)) {
        return Err(stray.error("is not a key of the terrain; move it above [terrain]"));
    }
    if terrain.get("kind").is_none() {
        // The fault may be a misspelt `kind`, which is better told as that.
        let all_keys: BTreeSet<_> = KINDS.iter().flat_map(|kind| kind.1.1).copied().collect();
        terrain.with_keys(&Vec::from_iter(all_keys))?;
    }
    let (reader, keys) = terrain.required("kind", "\"grid\"")?.one_of(&KINDS)?;
    let end = |key| root.optional(key, |site| Ok((site.name()?.to_owned(), site.place())));
    loader.rules = rules::read(root)?;
    coordinates::read(root, terrain, loader)?;
    let outline = Outline {
        root,
        terrain: terrain.with_keys(keys)?,
        objectives: root.optional("objectives", objectives)?,
        ends: Ends {
            start: end("start")?,
            end: end("end")?,
        },
        is_lonlat: loader.is_lonlat,
    };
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
