//! Real roads, against what osmium reads in the same files.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};
use std::process::Command;

use geographiclib_rs::{Geodesic, InverseGeodesic};
use serde_json::Value;

use crate::desk::{Desk, pair, rows};
use crate::public::desk_with;

const STREETS: [&str; 5] = [
    "primary",
    "secondary",
    "tertiary",
    "residential",
    "unclassified",
];

#[derive(Default)]
struct Map {
    places: HashMap<String, [f64; 2]>,
    /// Along any highway, in a direction that is not against its traffic.
    steps: HashMap<String, Vec<String>>,
    /// Those of the steps that are along ordinary streets, with no word on access.
    plain_steps: HashMap<String, Vec<String>>,
}

fn metres([x1, y1]: [f64; 2], [x2, y2]: [f64; 2]) -> f64 {
    Geodesic::wgs84().inverse(y1, x1, y2, x2)
}

impl Map {
    fn read(desk: &Desk, file: &str) -> Self {
        let mut osmium = Command::new("osmium");
        let output = osmium
            .args(["cat", "-f", "opl"])
            .arg(desk.path(file))
            .output()
            .unwrap();
        assert!(output.status.success());
        let (mut map, mut guarded) = (Self::default(), HashSet::new());
        for line in String::from_utf8(output.stdout).unwrap().lines() {
            let field = |letter| line.split(' ').find_map(|it| it.strip_prefix(letter));
            let tags = field('T').unwrap().split(',');
            let tags: HashMap<_, _> = tags.filter_map(|tag| tag.split_once('=')).collect();
            let guards = [
                "access",
                "barrier",
                "vehicle",
                "motor_vehicle",
                "motorcar",
                "area",
            ];
            let is_guarded = guards.iter().any(|key| {
                tags.get(key)
                    .is_some_and(|it| *it != "yes" || *key == "area")
            });
            if let Some(id) = field('n') {
                let at = ['x', 'y'].map(|axis| field(axis).unwrap().parse().unwrap());
                map.places.insert(id.into(), at);
                guarded.extend(is_guarded.then(|| id.to_owned()));
            }
            let (Some(nodes), Some(&class)) = (field('N'), tags.get("highway")) else {
                continue;
            };
            let nodes: Vec<_> = nodes.split(',').map(|node| node[1..].to_owned()).collect();
            let is_implied = tags.get("junction") == Some(&"roundabout") || class == "motorway";
            let oneway =
                tags.get("oneway")
                    .copied()
                    .unwrap_or(if is_implied { "yes" } else { "no" });
            let is_plain = !is_guarded && STREETS.contains(&class.trim_end_matches("_link"));
            for [a, b] in nodes.array_windows() {
                for (from, to, is_open) in [
                    (a, b, oneway != "-1"),
                    (b, a, ["no", "-1"].contains(&oneway)),
                ] {
                    if !is_open || !map.places.contains_key(a) || !map.places.contains_key(b) {
                        continue;
                    }
                    map.steps.entry(from.clone()).or_default().push(to.clone());
                    if is_plain && !guarded.contains(to) {
                        map.plain_steps
                            .entry(from.clone())
                            .or_default()
                            .push(to.clone());
                    }
                }
            }
        }
        map
    }

    /// In millimetres, to each node that can be reached.
    fn distances<'a>(
        &self,
        steps: &'a HashMap<String, Vec<String>>,
        from: &'a str,
    ) -> HashMap<&'a str, u64> {
        let (mut settled, mut waiting) = (HashMap::new(), BinaryHeap::from([Reverse((0, from))]));
        while let Some(Reverse((so_far, node))) = waiting.pop() {
            if !settled.contains_key(node) {
                settled.insert(node, so_far);
                for next in steps.get(node).into_iter().flatten() {
                    let step = (1e3 * metres(self.places[node], self.places[next])).round() as u64;
                    waiting.push(Reverse((so_far + step, next)));
                }
            }
        }
        settled
    }

    /// Checks that a leg follows streets the right way through every node, and gives its path.
    fn follow(&self, leg: &Value) -> Vec<[f64; 2]> {
        let path: Vec<_> = leg["path"].as_array().unwrap().iter().map(pair).collect();
        let via = leg["via"].as_array().into_iter().flatten();
        let via: Vec<_> = via.map(|id| id.as_str().unwrap().to_owned()).collect();
        for [from, to] in via.array_windows() {
            // A node comes twice where the vehicle turns round at a site just beyond it.
            assert!(
                from == to || self.steps[from].contains(to),
                "{from} to {to}"
            );
        }
        let mut places = path.iter();
        for id in &via {
            assert!(places.any(|&at| metres(at, self.places[id]) < 0.01), "{id}");
        }
        path
    }
}

#[test]
#[ignore = "needs the public data and osmium"]
fn legs_are_no_shorter_than_the_highways_allow_and_no_longer_than_plain_streets_need() {
    for (file, middle) in [
        ("andorra.osm.pbf", [1.5225, 42.5075]),
        ("monaco.osm.gz", [7.4205, 43.7345]),
        ("poa_osm.pbf", [-51.21, -30.04]),
    ] {
        let desk = desk_with(&[&format!("maps/{file}")]);
        let map = Map::read(&desk, file);
        let away = |id: &&String| (metres(map.places[*id], middle) * 1e3) as u64;
        let hub = map.plain_steps.keys().min_by_key(away).unwrap();
        let mut reached: Vec<_> = map.distances(&map.plain_steps, hub).into_keys().collect();
        reached.sort_unstable();
        fastrand::Rng::with_seed(1).shuffle(&mut reached);
        let leads_back = |id: &&str| map.distances(&map.plain_steps, id).contains_key(&**hub);
        let sites = reached.into_iter().filter(leads_back).take(6);
        let sites = sites.map(|id| format!("{{ name = '{id}', at = {:?} }}", map.places[id]));
        let sites = sites.collect::<Vec<_>>().join(", ");
        let terrain = format!("kind = 'roads', osm = '{file}', cost = 'distance'");
        let radars = format!("[{{ at = {middle:?}, outer = 0.01, inner = 0.001 }}]");
        desk.write(
            "job.toml",
            &format!("sites = [{sites}]\nradars = {radars}\nterrain = {{ {terrain} }}"),
        );
        let run = desk.json("simulate job.toml --prefer linear:1 --tolerance 0");
        let legs = run["best"]["legs"].as_array().unwrap();
        assert_eq!(legs.len(), 6);
        for leg in legs {
            let found = 1e3 * pair(&leg["values"])[0];
            let path = map.follow(leg);
            let length: f64 = path.array_windows().map(|&[a, b]| metres(a, b)).sum();
            assert!(
                (found - length).abs() < 0.1,
                "{file}: {found}, not {length}"
            );
            let [from, to] = ["from", "to"].map(|end| leg[end].as_str().unwrap());
            let [least, most] = [&map.steps, &map.plain_steps]
                .map(|steps| map.distances(steps, from)[to] as f64 / 1e3);
            assert!(
                (least - 0.1..most + 0.1).contains(&found),
                "{file}: {found} is not in {least}..{most}"
            );
        }
    }
}

#[test]
#[ignore = "needs the public data and osmium"]
fn a_hazmat_round_of_porto_alegre_drives_no_street_backwards_and_counts_those_whom_it_passes() {
    let desk = desk_with(&[
        "maps/poa_osm.pbf",
        "maps/poa_hexgrid.csv",
        "maps/poa_points_of_interest.csv",
    ]);
    desk.write(
        "round.toml",
        "sites = 'poa_points_of_interest.csv'\n[terrain]\nkind = 'roads'\nosm = 'poa_osm.pbf'\nvehicle = 'hazmat'\n\
         risk = { points = 'poa_hexgrid.csv', weight = 'population', reach = 0.3 }",
    );
    let map = Map::read(&desk, "poa_osm.pbf");
    let home = |row: &Vec<String>| [1, 2, 3].map(|column| row[column].parse::<f64>().unwrap());
    let homes: Vec<_> = rows(&desk.read("poa_hexgrid.csv"))[1..]
        .iter()
        .map(home)
        .collect();
    let people_near = |at: [f64; 2]| {
        let is_near = |&&[x, y, _]: &&[f64; 3]| {
            (x - at[0]).abs().max((y - at[1]).abs()) < 0.004 && metres([x, y], at) <= 300.0
        };
        homes
            .iter()
            .filter(is_near)
            .map(|home| home[2])
            .sum::<f64>()
    };
    let exposure = |&[a, b]: &[[f64; 2]; 2]| {
        let steps = (metres(a, b) / 5.0).ceil();
        let at = |step| [0, 1].map(|i| a[i] + (b[i] - a[i]) * (f64::from(step) + 0.5) / steps);
        (0..steps as u32)
            .map(|step| people_near(at(step)) * metres(a, b) / 1e3 / steps)
            .sum::<f64>()
    };
    for weight in [0.1, 0.9] {
        let run = desk.json(&format!(
            "simulate round.toml --prefer linear:{weight} --normalize --save {weight}.toml"
        ));
        let legs = run["best"]["legs"].as_array().unwrap();
        assert_eq!(legs.len(), 15);
        let of_leg = |leg| map.follow(leg).array_windows().map(exposure).sum::<f64>();
        let expected: f64 = legs.iter().map(of_leg).sum();
        let found = pair(&run["best"]["values"])[1];
        assert!(
            (found / expected - 1.0).abs() < 2e-3,
            "{found}, not {expected}"
        );
    }
    desk.output("replay 0.9.toml --check");
}

#[test]
fn whatever_is_made_from_openstreetmap_credits_it() {
    let desk = Desk::new();
    desk.write("town.toml", include_str!("../inputs/town.toml"));
    desk.write("town.osm", include_str!("../inputs/town.osm"));
    desk.write("homes.csv", include_str!("../inputs/homes.csv"));
    assert!(
        desk.output("check town.toml")
            .contains("© OpenStreetMap contributors")
    );
    desk.output("simulate town.toml --prefer linear:0.5 --normalize --save run.toml");
    desk.output("replay run.toml --check");
    for format in ["svg", "html", "geojson", "gpx"] {
        desk.output(&format!("export run.toml -o out.{format}"));
        let file = desk.read(&format!("out.{format}"));
        assert!(file.contains("OpenStreetMap contributors"), "{format}");
    }
}
