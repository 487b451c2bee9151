//! What becomes a zone, and which zones count.

use super::*;

fn zones_with(options: &str, content: &str) -> Result<Scenario, InputError> {
    let keys = format!("{SITES}\nno_go = [{{ file = 'z.json' {options} }}]");
    load_with(&keys, PLANE, ("z.json", content.as_bytes()))
}

#[test]
fn polygons_holes_circles_and_margins_close_what_they_should() {
    let scenario = load(&[("maps.toml", sample("maps.toml"))]).unwrap();
    assert_eq!(zone_names(&scenario), ["Helipad", "Reserve", "Castle"]);
    // A thousandth of a degree of latitude is 111.4 m here.
    for (at, expected) in [
        ([10.0, 60.0], false),
        ([10.0, 60.0015], false),
        ([10.0, 60.0016], true),
        ([10.0, 60.0054], true),
        ([10.0, 60.0055], false),
        ([9.98, 59.9931], true),
        ([9.98, 59.9932], false),
    ] {
        assert_eq!(is_closed(&scenario, at), expected, "{at:?}");
    }
    assert_noted(&scenario, "1 feature (\"Label\"): a point was skipped");
    assert_noted(&scenario, "no route comes near 1 of the 4 no-go zones");
}

#[test]
fn a_site_in_a_zone_or_its_margin_is_told_the_zones_name() {
    let file = collection(&[rectangle("Range", [9.96, 60.001, 9.98, 60.01])]);
    let margin = "site \"A\" is inside the margin of the no-go zone \"Range\"";
    assert_refused(zones_with(", margin = 0.12", &file), margin);
    assert!(zones_with(", margin = 0.11", &file).is_ok());
    let file = file.replace("60.001", "59.9").replace("Range", "");
    assert_refused(
        zones_with("", &file),
        "inside the no-go zone \"z.json, feature 1\"",
    );
}

#[test]
fn a_typed_hole_must_lie_in_its_polygon() {
    let typed = |hole: [f64; 4]| {
        let (outline, hole) = (ring([9.0, 59.0, 11.0, 61.0]), ring(hole));
        let keys = format!("{SITES}\nno_go = [{{ polygon = {outline}, holes = [{hole}] }}]");
        load_with(&keys, PLANE, ("", b""))
    };
    assert!((shortest(&typed([9.9, 59.5, 10.1, 60.5]).unwrap()) - 0.12).abs() < 1e-6);
    assert_refused(
        typed([9.9, 59.5, 12.0, 60.5]),
        "`holes` has a corner outside the polygon",
    );
}

#[test]
fn every_way_of_writing_a_circle_gives_the_same_one() {
    let at = "[10, 60]";
    let with = |properties| {
        format!(
            r#"{{"type": "Feature", "properties": {properties}, "geometry": {{"type": "Point", "coordinates": {at}}}}}"#
        )
    };
    let ed_269 = format!(
        r#"{{"features": [{{"identifier": "Z1", "geometry": [{{"upperLimit": 120, "horizontalProjection": {{"type": "Circle", "center": {at}, "radius": 500}}}}]}}]}}"#
    );
    let nested = format!(
        r#"{{"type": "GeometryCollection", "geometries": [{{"type": "Point", "coordinates": {at}, "extent": {{"radius": 500}}}}]}}"#
    );
    let garmin = "<gpx><wpt lat='60' lon='10'><extensions><x:W><x:Proximity>500</x:Proximity></x:W></extensions></wpt></gpx>";
    for (options, file) in [
        ("", ed_269),
        ("", nested),
        ("", garmin.into()),
        ("", with(r#"{"radius": 500}"#)),
        ("", with(r#"{"Radius_km": "0.5"}"#)),
        (", radius = 0.5", with("null")),
        (", radius = 'Buffer'", with(r#"{"buffer": "500 m"}"#)),
    ] {
        let scenario = zones_with(options, &file).unwrap();
        let [zone] = &map(&scenario).no_go[..] else {
            panic!("{file}")
        };
        assert!((zone.reach() - 0.5).abs() < 1e-6, "{file}");
        assert!(zone.landmark().unwrap().length() < 1e-6, "{file}");
    }
    assert_refused(
        zones_with("", &with(r#"{"radius": 2}"#)),
        "metres or kilometres",
    );
    assert_refused(
        zones_with("", &with("{}")),
        "it holds no zones (note: z.json: 1 feature",
    );
}

#[test]
fn nothing_is_left_out_or_changed_without_a_note() {
    let stray = [[9.99, 60.01, 10.0, 60.011], [10.01, 60.01, 10.02, 60.011]].map(ring);
    let file = collection(&[
        feature("Closed", "LineString", &ring([9.99, 60.001, 10.0, 60.002])),
        feature("Wire", "LineString", "[[10.01, 59.999], [10.01, 60.001]]"),
        feature("Flat", "Polygon", "[[[10, 60], [10, 61], [10, 60]]]"),
        feature("Empty", "Polygon", "[]"),
        feature("Stray", "Polygon", &format!("[{}]", stray.join(","))),
        rectangle("Opposite", [-175.0, -65.0, -165.0, -55.0]),
    ]);
    let scenario = zones_with("", &file).unwrap();
    assert!(is_closed(&scenario, [9.995, 60.0015]));
    for note in [
        "(\"Closed\"): a closed line was taken as the outline",
        "(\"Wire\"): an open line was skipped",
        "(\"Flat\"): a polygon was skipped",
        "(\"Empty\"): skipped, having no geometry",
        "(\"Stray\"): a hole lies outside its polygon",
        "(\"Opposite\"): left out, being on the far side",
    ] {
        assert_noted(&scenario, note);
    }
    let with_corridor = zones_with(", radius = 0.1", &file).unwrap();
    assert!(is_closed(&with_corridor, [10.0117, 60.0]));
    assert!(!is_closed(&with_corridor, [10.0119, 60.0]));
    assert!(shortest(&with_corridor) > shortest(&scenario) + 0.05);
}

#[test]
fn a_fault_in_geojson_names_the_feature() {
    let good = rectangle("Good", [9.99, 60.01, 10.0, 60.02]);
    for (bad, expected) in [
        (
            feature("Bad", "Polygon", "[[1, 2]]"),
            "z.json, feature 2 (\"Bad\"), line 3: `coordinates`",
        ),
        (
            feature("Bad", "Blob", "[1, 2]"),
            "\"Blob\" is no kind of geometry",
        ),
        (
            rectangle("Bad", [60.0, 100.0, 61.0, 101.0]),
            "line 3: [60, 100] is not a [longitude, latitude]",
        ),
        (
            "{,".into(),
            "not valid JSON: key must be a string at line 3",
        ),
    ] {
        assert_refused(zones_with("", &collection(&[good.clone(), bad])), expected);
    }
}

#[test]
fn leaving_far_zones_out_changes_no_route() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut left_out = 0;
    for _ in 0..8 {
        // A wall of overlapping zones leads the route far from the straight line.
        let reach = [rng.i32(1..8), rng.i32(1..8)];
        let wall = (-reach[0]..reach[1]).map(|step| [10.0, 60.0 + 0.009 * f64::from(step)]);
        let others = (0..12).map(|_| [9.7 + 0.6 * rng.f64(), 59.8 + 0.4 * rng.f64()]);
        let boxes = wall.chain(others).map(|[x, y]| [x, y, x + 0.004, y + 0.01]);
        let boxes: Vec<_> = boxes.collect();
        let file = collection(&Vec::from_iter(
            boxes.iter().map(|&edges| rectangle("Z", edges)),
        ));
        let typed = boxes
            .iter()
            .map(|&edges| format!("{{ polygon = {} }}", ring(edges)));
        let typed = format!(
            "coordinates = 'lonlat'\n{SITES}\nno_go = [{}]",
            Vec::from_iter(typed).join(",")
        );
        let (near, all) = (
            zones_with("", &file).unwrap(),
            load_with(&typed, PLANE, ("", b"")).unwrap(),
        );
        left_out += boxes.len() - map(&near).no_go.len();
        assert!((shortest(&near) - shortest(&all)).abs() < 1e-3);
    }
    assert!(left_out > 40);
}

#[test]
fn a_zone_closes_the_links_of_a_network_that_enter_it() {
    let network = |zone: &str| {
        let terrain = "[terrain]\nkind = 'network'\nlinks = 'l.csv'\nnodes = 'n.csv'";
        let scenario = format!("sites = ['a', 'b']\nend = 'b'\nno_go = [{zone}]\n{terrain}");
        let links = "from,to,length,risk\na,b,4,1\na,c,3,1\nc,b,3,1";
        let nodes = "id,x,y\na,0,0\nb,4,0\nc,2,2";
        load(&[("s.toml", &scenario), ("l.csv", links), ("n.csv", nodes)])
    };
    let pond =
        |margin| format!("{{ name = 'Pond', at = [2, -1], radius = 0.5, margin = {margin} }}");
    assert_eq!(shortest(&network(&pond(0.5)).unwrap()), 4.0);
    assert_eq!(shortest(&network(&pond(0.6)).unwrap()), 6.0);
    assert_refused(
        network(&pond(2.0)),
        "site \"a\" is inside the margin of the no-go zone \"Pond\"",
    );
}
