//! A mission as a ground station would read it, and measures of it that share no code with Paretour.

use geographiclib_rs::{Geodesic, InverseGeodesic};
use serde_json::Value;

/// Longitude and latitude.
pub type Place = [f64; 2];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Item {
    pub frame: u64,
    pub command: u64,
    pub at: Place,
    pub altitude: f64,
}

pub fn of_waypoints(text: &str) -> Vec<Item> {
    let mut lines = text.lines();
    assert_eq!(lines.next(), Some("QGC WPL 110"));
    let item = |(number, line): (usize, &str)| {
        let fields: Vec<f64> = line.split('\t').map(|it| it.parse().unwrap()).collect();
        assert_eq!(fields.len(), 12);
        assert_eq!(
            [fields[0], fields[1], fields[11]],
            [number as f64, f64::from(number == 0), 1.0]
        );
        Item {
            frame: fields[2] as u64,
            command: fields[3] as u64,
            at: [fields[9], fields[8]],
            altitude: fields[10],
        }
    };
    lines.enumerate().map(item).collect()
}

/// Home comes first, as it does in the other format.
pub fn of_plan(plan: &Value) -> Vec<Item> {
    let item = |frame, command, place: &[Value]| Item {
        frame,
        command,
        at: [1, 0].map(|field| place[field].as_f64().unwrap()),
        altitude: place[2].as_f64().unwrap(),
    };
    let mission = &plan["mission"];
    let flight = mission["items"].as_array().unwrap().iter().map(|it| {
        let [frame, command] = ["frame", "command"].map(|key| it[key].as_u64().unwrap());
        item(frame, command, &it["params"].as_array().unwrap()[4..])
    });
    let home = item(0, 16, mission["plannedHomePosition"].as_array().unwrap());
    [home].into_iter().chain(flight).collect()
}

pub fn metres(from: Place, to: Place) -> f64 {
    Geodesic::wgs84().inverse(from[1], from[0], to[1], to[0])
}

/// The place and altitude about every two metres from take-off to landing.
pub fn samples(items: &[Item]) -> Vec<(Place, f64)> {
    let mut samples = Vec::new();
    for [from, to] in items[1..items.len() - 1].array_windows() {
        let count = (metres(from.at, to.at) / 2.0).ceil();
        for share in (0..count as u32).map(|sample| f64::from(sample) / count) {
            let between = |from: f64, to: f64| from + (to - from) * share;
            let place = [0, 1].map(|axis| between(from.at[axis], to.at[axis]));
            samples.push((place, between(from.altitude, to.altitude)));
        }
    }
    samples
}

/// From take-off to landing, with the climbs.
pub fn kilometres(items: &[Item]) -> f64 {
    let length = |[from, to]: &[Item; 2]| metres(from.at, to.at).hypot(to.altitude - from.altitude);
    items[1..items.len() - 1]
        .array_windows()
        .map(length)
        .sum::<f64>()
        / 1000.0
}

/// The value of an objective after thinning, from what `export` printed.
pub fn printed(out: &str, objective: &str) -> f64 {
    let (_, words) = out.split_once("after thinning").unwrap();
    let (_, words) = words.split_once(objective).unwrap();
    let words = words
        .split([';', '\n'])
        .next()
        .unwrap()
        .trim_end_matches('.');
    words
        .rsplit(' ')
        .find_map(|word| word.parse().ok())
        .unwrap()
}
