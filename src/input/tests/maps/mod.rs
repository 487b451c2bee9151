//! Sites, radars and zones from map files.

mod earth;
mod points;
mod public;
mod zones;

use super::*;
use crate::geometry::{NoGo, Position};
use crate::model::Backdrop;
use crate::samples::zipped;

/// Two sites 3.3 km apart on the parallel of 60° north, with the meridian of 10° between them.
const SITES: &str =
    r#"sites = [{ name = "A", at = [9.97, 60] }, { name = "B", at = [10.03, 60] }]"#;
const PLANE: &str = "[terrain]\nkind = \"plane\"";

fn load_with(keys: &str, terrain: &str, file: (&str, &[u8])) -> Result<Scenario, InputError> {
    let scenario = format!("{keys}\n{terrain}");
    load_among(
        &source(&["s.toml"]),
        &[("s.toml", scenario.as_bytes()), file],
    )
}

fn map(scenario: &Scenario) -> &Backdrop {
    scenario.backdrop.as_ref().unwrap()
}

fn on_map(scenario: &Scenario, lonlat: [f64; 2]) -> Position {
    map(scenario).frame().position(lonlat).unwrap()
}

fn is_closed(scenario: &Scenario, lonlat: [f64; 2]) -> bool {
    NoGo::new(&map(scenario).no_go).contains(on_map(scenario, lonlat))
}

fn zone_names(scenario: &Scenario) -> Vec<&str> {
    let zones = map(scenario).no_go.iter();
    zones.filter_map(|zone| zone.name.as_deref()).collect()
}

/// The length of the shortest tour.
fn shortest(scenario: &Scenario) -> f64 {
    let length = scenario.measures[0].exact(front(&prepared(scenario))[0].values.z1);
    length.to_string().parse().unwrap()
}

fn feature(name: &str, kind: &str, coordinates: &str) -> String {
    format!(
        r#"{{"type": "Feature", "properties": {{"name": "{name}"}}, "geometry": {{"type": "{kind}", "coordinates": {coordinates}}}}}"#
    )
}

fn ring([west, south, east, north]: [f64; 4]) -> String {
    let corners = [
        [west, south],
        [east, south],
        [east, north],
        [west, north],
        [west, south],
    ];
    format!("{corners:?}")
}

fn rectangle(name: &str, edges: [f64; 4]) -> String {
    feature(name, "Polygon", &format!("[{}]", ring(edges)))
}

fn collection(features: &[String]) -> String {
    let features = features.join(",\n");
    format!("{{\"type\": \"FeatureCollection\", \"features\": [\n{features}]}}")
}
