//! Missions against other programs' files and readers, with the data in `PARETOUR_DATA`.

use std::collections::BTreeSet;
use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::desk::Desk;
use crate::flight::{metres, of_plan, of_waypoints, samples};
use crate::session;

fn map(name: &str) -> PathBuf {
    let folder = std::env::var_os("PARETOUR_DATA").expect("PARETOUR_DATA is set");
    PathBuf::from(folder).join("maps").join(name)
}

/// Each path to a value, with the value's type. Lists of objects are merged.
fn shape(value: &Value, path: &str) -> BTreeSet<String> {
    let inner = |key: &dyn std::fmt::Display, value| shape(value, &format!("{path}/{key}"));
    match value {
        Value::Object(fields) => fields.iter().flat_map(|(key, it)| inner(key, it)).collect(),
        Value::Array(list) => {
            let key = |at, it: &Value| if it.is_object() { 0 } else { at };
            let each = list
                .iter()
                .enumerate()
                .flat_map(|(at, it)| inner(&key(at, it), it));
            each.chain([format!("{path}: list")]).collect()
        }
        _ => [format!("{path}: {:?}", std::mem::discriminant(value))].into(),
    }
}

#[test]
#[ignore = "needs the public data"]
fn missions_have_the_shapes_that_the_ground_stations_write() {
    let desk = Desk::new();
    session(&desk, "awkward.toml");
    desk.output("export run.toml -o a.plan --height 50");
    desk.output("export run.toml -o a.waypoints --height 50");
    let sample = |name| fs::read_to_string(map(name)).unwrap();

    let [own, mut theirs]: [Value; 2] = [desk.read("a.plan"), sample("qgroundcontrol_sample.plan")]
        .map(|it| serde_json::from_str(&it).unwrap());
    // The sample also has commands with no position.
    theirs["mission"]["items"]
        .as_array_mut()
        .unwrap()
        .retain(|item| item["frame"] == 3);
    assert_eq!(shape(&own, ""), shape(&theirs, ""));
    for same in [
        "/fileType",
        "/version",
        "/groundStation",
        "/geoFence",
        "/rallyPoints",
        "/mission/version",
        "/mission/globalPlanAltitudeMode",
        "/mission/items/0/command",
        "/mission/items/1/command",
        "/mission/items/1/frame",
        "/mission/items/1/AltitudeMode",
        "/mission/items/1/doJumpId",
    ] {
        assert_eq!(
            own.pointer(same).unwrap(),
            theirs.pointer(same).unwrap(),
            "{same}"
        );
    }

    let [own, theirs] =
        [desk.read("a.waypoints"), sample("MissionPlanner.waypoints")].map(|it| of_waypoints(&it));
    for item in [0, 2] {
        assert_eq!(
            (own[item].frame, own[item].command),
            (theirs[item].frame, theirs[item].command)
        );
    }
}

/// What a program prints when it is given `input`.
fn output(command: &mut Command, input: String) -> String {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::spawn(move || stdin.write_all(input.as_bytes()));
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{command:?}");
    String::from_utf8(output.stdout).unwrap()
}

const SITES: &str = "name,lat,lon
Ponta Delgada,37.752,-25.668
Sete Cidades,37.861,-25.794
Ribeira Grande,37.812,-25.520
Furnas,37.772,-25.310
Vila Franca,37.724,-25.433
";
const ZONE: &str = r#"{ "type": "Feature", "properties": { "name": "Reserve" }, "geometry": { "type": "Polygon",
  "coordinates": [[[-25.56, 37.73], [-25.52, 37.73], [-25.52, 37.78], [-25.56, 37.78], [-25.56, 37.73]]] } }"#;
const LOAD: &str = "import sys
from pymavlink import mavwp
mission = mavwp.MAVWPLoader()
mission.load(sys.argv[1])
for item in mission.wpoints:
    print(item.frame, item.command, item.y, item.x, item.z)";

#[test]
#[ignore = "needs the public data, GDAL and pymavlink"]
fn a_flight_over_sao_miguel_runs_from_new_to_a_mission_that_pymavlink_loads() {
    let desk = Desk::new();
    fs::copy(
        map("gpw_v411_2020_density_2020.tif"),
        desk.path("people.tif"),
    )
    .unwrap();
    fs::copy(map("eu_dem_v11.tif"), desk.path("hills.tif")).unwrap();
    desk.write("sites.csv", SITES);
    desk.write("zone.geojson", ZONE);
    desk.output("new --sites sites.csv --no-go zone.geojson --risk people.tif --elevation hills.tif -o job.toml");
    session(&desk, "job.toml --tolerance 0.05");
    desk.output("export run.toml -o a.waypoints");
    desk.output("export run.toml -o a.plan");
    let plan: Value = serde_json::from_str(&desk.read("a.plan")).unwrap();
    let items = of_plan(&plan);
    assert!(items.len() <= 500 && metres(items[0].at, [-25.668, 37.752]) < 0.1);
    assert_eq!(plan["geoFence"]["polygons"].as_array().unwrap().len(), 1);

    let loaded = output(
        Command::new("python3")
            .args(["-c", LOAD])
            .arg(desk.path("a.waypoints")),
        String::new(),
    );
    assert_eq!(loaded.lines().count(), items.len());
    for (line, item) in loaded.lines().zip(&items) {
        let fields: Vec<f64> = line.split(' ').map(|it| it.parse().unwrap()).collect();
        assert_eq!(
            fields,
            [
                0.0,
                item.command as f64,
                item.at[0],
                item.at[1],
                item.altitude
            ]
        );
    }

    // GDAL gives the four cells round each place, and the ground is bilinear between their centres.
    const CELLS_PER_DEGREE: f64 = 480.0;
    let flight: Vec<_> = samples(&items).into_iter().step_by(5).collect();
    let index = |[longitude, latitude]: [f64; 2]| {
        [longitude + 25.9, 38.0 - latitude].map(|it| it * CELLS_PER_DEGREE - 0.5)
    };
    let corners = |&(place, _): &([f64; 2], f64)| {
        let [x, y] = index(place).map(f64::floor);
        format!("{x} {y}\n{} {y}\n{x} {}\n{0} {1}\n", x + 1.0, y + 1.0)
    };
    let heights = output(
        Command::new("gdallocationinfo")
            .arg("-valonly")
            .arg(desk.path("hills.tif")),
        flight.iter().map(corners).collect(),
    );
    let heights: Vec<f64> = heights
        .lines()
        .map(|it| it.parse::<f64>().unwrap().max(0.0))
        .collect();
    assert_eq!(heights.len(), 4 * flight.len());
    for (&(place, altitude), cells) in flight.iter().zip(heights.chunks(4)) {
        let [x, y] = index(place).map(f64::fract);
        let ground = (cells[0] * (1.0 - x) + cells[1] * x) * (1.0 - y)
            + (cells[2] * (1.0 - x) + cells[3] * x) * y;
        assert!(
            altitude - ground > 107.95,
            "{place:?}: {altitude} over {ground}"
        );
        assert!(
            !((-25.56..-25.52).contains(&place[0]) && (37.73..37.78).contains(&place[1])),
            "{place:?}"
        );
    }
}
