//! What the positions in a scenario mean: `coordinates`, `crs`, and files that are tied to the Earth.

use super::document::Entry;
use crate::input::FileKind;
use crate::input::crs::Crs;
use crate::input::loader::Loader;
use crate::model::{InputError, quoted};

/// Tells the loader whether the scenario is on the Earth, and in which system it is typed.
pub fn read(root: Entry, terrain: Entry, loader: &mut Loader) -> Result<(), InputError> {
    let systems = [("xy", false), ("lonlat", true)];
    let stated = root.optional("coordinates", |word| word.one_of(&systems))?;
    let crs = root.optional("crs", |name| {
        Crs::parse(name.name()?).map_err(|why| name.place().error(why))
    })?;
    let at_top = ["sites", "radars", "no_go"].map(|key| root.get(key));
    let in_terrain = ["risk", "elevation", "osm", "nodes"].map(|key| terrain.get(key));
    let mut values = at_top.into_iter().chain(in_terrain).flatten();
    let cause = match &crs {
        Some(_) => Some("`crs`".into()),
        None if loader.source.is_of_format_1 => None,
        None => values.find_map(map_file).map(quoted),
    };
    if let (Some(false), Some(cause), Some(word)) = (stated, &cause, root.get("coordinates")) {
        return Err(word.error(format!(
            "is \"xy\", but {cause} ties the scenario to the Earth; remove `coordinates`"
        )));
    }
    loader.is_lonlat = stated == Some(true) || cause.is_some();
    if let Some(crs) = &crs {
        loader.report("Typed positions", format!("in {}", crs.name()));
        let caveat = crs.caveat().map(|why| root.place().note(why));
        loader.notes.extend(caveat);
    }
    loader.crs = crs;
    Ok(())
}

/// The first file tied to the Earth that a value names, itself or in its list or table.
fn map_file(value: Entry<'_>) -> Option<&str> {
    if let Some(name) = value.as_text() {
        return (FileKind::of(name) == FileKind::Map).then_some(name);
    }
    if value.is_table() {
        return map_file(value.get("file").or(value.get("points"))?);
    }
    value.list().ok()?.into_iter().find_map(map_file)
}
