//! The manual's examples load, and its limits are the real ones.

use super::*;
use crate::model::limits;

const MANUAL: &str = concat!(
    include_str!("../../../docs/scenarios.md"),
    include_str!("../../../docs/roads.md"),
    include_str!("../../../docs/rules.md"),
    include_str!("../../../docs/programs.md"),
    include_str!("../../../docs/tables.md")
);

/// Each fenced block that names its file, as in "```toml title=a.toml".
fn examples() -> Vec<(&'static str, &'static str)> {
    let blocks = MANUAL.split("```").skip(1).step_by(2);
    let named = blocks.filter_map(|block| block.split_once(" title=")?.1.split_once('\n'));
    named.map(|(name, text)| (name.trim(), text)).collect()
}

#[test]
fn every_example_loads_and_has_a_tour() {
    let (files, mut unread) = (examples(), examples());
    let scenarios = files.iter().filter(|file| file.0.ends_with(".toml"));
    let scenarios = scenarios.map(|file| vec![file.0]);
    for named in scenarios.chain([
        vec!["length.tsp", "toll.tsp"],
        vec!["minutes.csv", "risk.csv"],
        vec!["packing.mop"],
    ]) {
        let scenario = load_as(&source(&named), &files).unwrap_or_else(|error| panic!("{error}"));
        assert!(!front(&prepared(&scenario)).is_empty());
        unread.retain(|file| file.0 != named[0] && !scenario.source.hashes.contains_key(file.0));
    }
    assert_eq!(unread, []);
}

#[test]
fn every_key_is_in_the_manual() {
    let of_terrains = toml::KINDS.iter().flat_map(|kind| kind.1.1);
    for key in toml::KEYS
        .iter()
        .chain(of_terrains)
        .chain(&toml::rules::KEYS)
        .chain(&toml::rules::SITE_KEYS)
        .chain(&toml::hazards::RADAR_KEYS)
    {
        assert!(MANUAL.contains(&format!("`{key}`")), "{key}");
    }
}

#[test]
fn the_limits_listed_are_those_enforced() {
    let page = include_str!("../../../docs/limits.md").replace(',', "");
    for (subject, limit) in [
        ("Sites", limits::SITES),
        ("Side of a matrix", limits::MATRIX_SITES),
        ("Radars", limits::RADARS),
        ("Corners", limits::ZONE_CORNERS),
        ("Grid points or", limits::GRID_POINTS),
        ("Grid points ×", limits::GRID_WORK),
        ("Nodes of the roads", limits::ROAD_NODES),
        ("Cells read", limits::RASTER_CELLS),
        ("Tiles", limits::TILES),
        #[cfg(feature = "maps")]
        ("A strip", limits::CHUNK_BYTES >> 20),
        ("Cells of elevation", limits::SIGHT_LINES),
        ("Rows", limits::ROWS),
        ("Cells in a row", limits::COLUMNS),
        ("Cells of a sheet", limits::WORKBOOK_CELLS),
        ("A workbook", limits::UNPACKED_BYTES as usize >> 20),
        ("A GeoJSON", limits::MAP_BYTES as usize >> 20),
        ("Features of such", limits::MAP_ITEMS),
        ("Nesting of its", limits::MAP_NESTING),
        ("Points on", limits::PATH_NODES),
        ("A scenario file", limits::SCENARIO_BYTES as usize >> 20),
        ("A data file", limits::DATA_BYTES as usize >> 20),
    ] {
        let row = page
            .lines()
            .find(|row| row.starts_with(&format!("| {subject}")));
        assert!(row.unwrap().contains(&format!("| {limit} ")), "{subject}");
    }
}
