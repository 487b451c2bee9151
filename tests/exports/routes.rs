//! CSV, GeoJSON and GPX.

use geojson::{FeatureCollection, GeometryValue};
use serde_json::Value;

use crate::desk::{Desk, PROGRAM, assert_near, pair, rows};
use crate::{exported, session};

fn legs(tour: &Value) -> &[Value] {
    tour["legs"].as_array().unwrap()
}

fn path(leg: &Value) -> Vec<[f64; 2]> {
    leg["path"].as_array().unwrap().iter().map(pair).collect()
}

#[test]
fn the_csv_lists_the_legs_with_no_cell_a_formula() {
    let desk = Desk::new();
    let best = session(&desk, "awkward.toml");
    let table = rows(&exported(&desk, "legs.csv"));
    assert_eq!(table[0], ["from", "to", "<i>far</i>", "'=risk"]);
    assert_eq!(
        (&*table[1][0], &*table[4][1], table.len()),
        ("'=1+1", "'=1+1", 5)
    );
    for (row, leg) in table[1..].iter().zip(legs(&best)) {
        assert_eq!(
            [2, 3].map(|i| row[i].parse::<f64>().unwrap()),
            pair(&leg["values"])
        );
    }
}

#[test]
fn the_csv_of_an_integer_program_lists_its_variables() {
    let desk = Desk::new();
    desk.write("picks.mop", PROGRAM);
    session(&desk, "picks.mop --at-least profit=16");
    assert_eq!(exported(&desk, "picks.csv"), "variable,value\na,1\nb,1\n");
}

#[test]
fn geojson_holds_each_leg_and_site_in_longitude_and_latitude() {
    let desk = Desk::new();
    let best = session(&desk, "awkward.toml");
    let collection: FeatureCollection = exported(&desk, "tour.geojson").parse().unwrap();
    let (lines, sites) = collection.features.split_at(4);
    for (feature, leg) in lines.iter().zip(legs(&best)) {
        let GeometryValue::LineString { coordinates } = &feature.geometry.as_ref().unwrap().value
        else {
            panic!("{feature:?} is no line");
        };
        let line: Vec<_> = coordinates.iter().map(|at| [at[0], at[1]]).collect();
        assert_eq!(line, path(leg));
        assert_eq!(
            feature.property("=risk").unwrap().as_f64(),
            leg["values"][1].as_f64()
        );
    }
    // The first site moved to the nearest grid point, which is under 400 m away.
    assert_near(&path(&legs(&best)[0])[..1], &[[10.0, 50.0]], 0.004);
    let names: Value = sites
        .iter()
        .map(|site| site.property("name").unwrap().clone())
        .collect();
    assert_eq!(names, best["order"]);
}

#[test]
fn gpx_holds_the_sites_and_the_whole_track() {
    let desk = Desk::new();
    let best = session(&desk, "awkward.toml");
    let text = exported(&desk, "tour.gpx");
    let document = roxmltree::Document::parse(&text).unwrap();
    let root = document.root_element();
    assert!(root.has_tag_name(("http://www.topografix.com/GPX/1/1", "gpx")));
    assert_eq!(root.attribute("version"), Some("1.1"));
    let all = |tag| {
        root.descendants()
            .filter(move |node| node.has_tag_name(tag))
    };
    let place = |node: roxmltree::Node| {
        ["lon", "lat"].map(|key| node.attribute(key).unwrap().parse().unwrap())
    };
    let track: Vec<[f64; 2]> = all("trkpt").map(place).collect();
    assert_eq!(track, legs(&best).iter().flat_map(path).collect::<Vec<_>>());
    assert_eq!(all("wpt").count(), 4);
    assert!(all("name").any(|name| name.text() == Some("<b>&amp;]]>")));
}

#[test]
fn local_coordinates_get_a_warning_in_geojson_and_a_refusal_in_gpx() {
    let desk = Desk::new();
    session(&desk, "thesis-grid");
    let run = desk.run("export run.toml -o tour.geojson");
    assert!(
        run.status == Some(0) && run.err.contains("local"),
        "{run:?}"
    );
    desk.refuses("export run.toml -o tour.gpx", &["longitude and latitude"]);
    assert!(!desk.path("tour.gpx").exists());

    session(&desk, "thesis-arcs.csv");
    desk.refuses("export run.toml -o none.geojson", &["coordinates"]);
}
