//! Other people's map files, against what GDAL reads in them.

use std::path::{Path, PathBuf};
use std::process::Command;

use geographiclib_rs::{Geodesic, InverseGeodesic};
use serde_json::Value;

use super::*;
use crate::geometry::{Frame, Shape, Zone};
use crate::input::loader::Loader;
use crate::input::vector::{Radius, ZoneFile};

fn public(file: &str) -> PathBuf {
    let folder = std::env::var_os("PARETOUR_DATA").expect("PARETOUR_DATA is set");
    Path::new(&folder).join("maps").join(file)
}

/// Writes every layer of a file as one of GeoJSON, in the system `crs`.
fn convert(file: &Path, crs: &str, to: &Path) {
    let run = |command: &mut Command| {
        let output = command.output().expect("GDAL is installed");
        assert!(output.status.success(), "{output:?}");
    };
    let merged = to.with_extension("gpkg");
    let as_one = ["-append", "-nln", "all", "-nlt", "GEOMETRY", "-unsetFid"];
    run(Command::new("ogr2ogr").args(as_one).args([&merged, file]));
    run(Command::new("ogr2ogr")
        .args(["-t_srs", crs])
        .args([to, &merged]));
}

/// Gathers each point, ring and line.
fn paths(coordinates: &Value, found: &mut Vec<Vec<[f64; 2]>>) {
    let position = |at: &Value| Some([at[0].as_f64()?, at[1].as_f64()?]);
    let items = coordinates.as_array().unwrap();
    match position(coordinates)
        .map(|at| vec![at])
        .or_else(|| items.iter().map(position).collect())
    {
        Some(path) => found.push(path),
        None => items.iter().for_each(|item| paths(item, found)),
    }
}

/// Every feature of a file as a zone, with points as small circles.
fn zones(file: &Path, frame: Frame) -> Vec<Zone> {
    let source = source(&["s.toml"]);
    let bytes = std::fs::read(file).unwrap();
    let mut loader = Loader::new(&source);
    loader.held = Some(vec![("z", &bytes)]);
    let named = ZoneFile {
        file: "z",
        name: None,
        margin: 0.0,
        radius: Radius::Kilometres(0.01),
    };
    loader.open_zones(&named, frame.projection).unwrap()
}

#[test]
#[ignore = "needs the public data and GDAL"]
fn every_public_file_has_the_shapes_that_gdal_reads_in_degrees_and_in_a_projected_system() {
    for (file, projected) in [
        ("UASZoneVersion_30072024165413.kmz", "EPSG:3035"),
        ("SouthAfricaNoRPASOutlined.kmz", "EPSG:32735"),
        ("Example_GeoZone_Circle.json", "EPSG:2154"),
        ("faa-uasfm.json", "EPSG:2263"),
        ("dronezoner-dk.json", "EPSG:25832"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let [in_degrees, in_metres] = ["a.geojson", "b.geojson"].map(|n| folder.path().join(n));
        convert(&public(file), "EPSG:4326", &in_degrees);
        convert(&public(file), projected, &in_metres);
        let theirs: Value = serde_json::from_slice(&std::fs::read(in_degrees).unwrap()).unwrap();
        let mut expected = Vec::new();
        for feature in theirs["features"].as_array().unwrap() {
            paths(&feature["geometry"]["coordinates"], &mut expected);
        }
        let centre = [expected[0][0]];
        let frame = Frame::new(true, &centre).truest_for(&centre);
        for ours in [public(file), in_metres] {
            let mut rings = Vec::new();
            for zone in zones(&ours, frame) {
                match zone.shape {
                    Shape::Circle { at, .. } => rings.push(vec![at]),
                    Shape::Polygon(polygon) => rings.extend(polygon.rings().map(<[_]>::to_vec)),
                }
            }
            assert_eq!(rings.len(), expected.len(), "{ours:?}");
            for path in &expected {
                let is_near = |&[x, y]: &[f64; 2], &corner: &Position| {
                    let [east, north] = frame.coordinates(corner);
                    InverseGeodesic::<f64>::inverse(&Geodesic::wgs84(), y, x, north, east) < 2.0
                };
                // Ours has more corners where a side bends, and none twice.
                let follows = |ring: &Vec<Position>| {
                    let mut ahead = ring.iter().chain(ring.first()).peekable();
                    is_near(&path[0], &ring[0])
                        && path.iter().all(|at| {
                            while ahead.next_if(|corner| !is_near(at, corner)).is_some() {}
                            ahead.peek().is_some()
                        })
                };
                assert!(rings.iter().any(follows), "{ours:?}: {:?}", path[0]);
            }
        }
    }
}
