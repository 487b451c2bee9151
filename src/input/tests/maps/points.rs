//! Sites and radars.

use super::*;

fn sites_of(file: &str, content: &str) -> Result<Scenario, InputError> {
    load_with(
        &format!("sites = {file:?}"),
        PLANE,
        (file, content.as_bytes()),
    )
}

fn sites(scenario: &Scenario) -> Vec<(&str, [f64; 2])> {
    let (frame, sites) = (map(scenario).frame(), map(scenario).sites.iter());
    sites
        .map(|site| (&*site.name, frame.coordinates(site.at)))
        .collect()
}

#[test]
fn sites_come_from_any_folder_of_a_kml_or_kmz_file_and_what_is_no_point_is_named() {
    let kml = sample("masts.kml").as_bytes();
    let link = b"<kml><NetworkLink><Link><href>files/a.kml</href></Link></NetworkLink></kml>";
    let kmz = zipped(&[
        ("doc.kml", link),
        ("icon.png", b"\x89"),
        ("files/a.kml", kml),
    ]);
    for (file, bytes) in [("m.kml", kml), ("M.KMZ", &kmz)] {
        let scenario = load_with(&format!("sites = {file:?}"), PLANE, (file, bytes)).unwrap();
        let expected = [
            ("Base", [9.97, 60.0]),
            ("Mill <old>", [10.03, 60.001]),
            ("Ås & Quay", [10.0, 60.015]),
        ];
        assert_eq!(sites(&scenario), expected);
        let note = format!("{file}: 1 feature (\"Lake\"): skipped, having an area and no point");
        assert_eq!(scenario.notes, [note]);
        assert!(scenario.source.hashes.contains_key(file));
    }
}

#[test]
fn properties_are_columns_but_never_positions() {
    let scenario = load(&[("maps.toml", sample("maps.toml"))]).unwrap();
    let radars = &map(&scenario).radars;
    assert_eq!((radars[0].outer, radars[0].inner), (1.0, 0.2));
    assert!((radars[1].outer - 2.91).abs() < 0.01);

    let point = |name: &str, at: &str| {
        let decoys = r#""X": 5, "lat": 7, "id": 1, "label": "a \"b\"\n", "wkt": "POINT (1 2)", "where": "1.5, 2.5", "name""#;
        feature(name, "Point", at).replace("\"name\"", decoys)
    };
    let file = collection(&[point("Total", "[1.234, 2]"), point("# 2", "[1.25, 2.125]")]);
    let scenario = sites_of("s.json", &file).unwrap();
    assert_eq!(
        sites(&scenario),
        [("Total", [1.234, 2.0]), ("# 2", [1.25, 2.125])]
    );
    assert_eq!(scenario.notes, [""; 0]);
}

#[test]
fn sites_with_no_name_of_their_own_are_numbered() {
    let file = collection(&[
        feature("Pole", "MultiPoint", "[[1, 2], [1.01, 2]]"),
        feature("", "Point", "[1.02, 2]"),
        feature("3", "Point", "[1.03, 2]"),
    ]);
    let scenario = sites_of("s.geojson", &file).unwrap();
    let names: Vec<_> = sites(&scenario).iter().map(|site| site.0).collect();
    assert_eq!(names, ["Pole", "Pole (2)", "3+", "3"]);
    assert_noted(&scenario, "(feature 2): numbered, having no name");
}

#[test]
fn a_gpx_route_gives_the_sites_where_there_are_no_waypoints() {
    let point = |name, lon| format!("<rtept lat='2' lon='{lon}'><name>{name}</name></rtept>");
    let points = [point("A", 1.0), point("B", 1.1), point("A", 1.0)].concat();
    let scenario = sites_of("s.gpx", &format!("<gpx><rte>{points}</rte></gpx>")).unwrap();
    assert_eq!(sites(&scenario), [("A", [1.0, 2.0]), ("B", [1.1, 2.0])]);
}

#[test]
fn a_file_keeps_its_own_system_beside_the_crs_of_typed_positions() {
    // The central meridian of UTM zone 32 is 9° east, and that of zone 33 is 15° east.
    let points = [("A", "[500000, 0]"), ("B", "[500000, 1000]")];
    let file = collection(&points.map(|(name, at)| feature(name, "Point", at)));
    let crs = r#"{"crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32632"}},"#;
    let file = file.replacen('{', crs, 1);
    let keys = "crs = 'EPSG:32633'\nsites = 's.json'\nradars = [{ at = [500000, 0] }]";
    let scenario = load_with(keys, PLANE, ("s.json", file.as_bytes())).unwrap();
    assert_eq!(sites(&scenario)[0], ("A", [9.0, 0.0]));
    assert!(
        map(&scenario).radars[0]
            .at
            .distance(on_map(&scenario, [15.0, 0.0]))
            < 1e-6
    );
}

#[test]
fn a_fault_names_the_file_the_feature_and_its_line() {
    let kml = sample("masts.kml");
    for (from, to, expected) in [
        (
            "10.03, 60.001",
            "10,03,60,001",
            "m.kml, feature 2 (\"Mill <old>\"), line 9: \"10,03,60,001\" is not a position",
        ),
        (
            "10.03, 60.001",
            "500000,6650000",
            "line 9: [500000, 6650000] is not a [longitude, latitude]",
        ),
        ("10.03, 60.001", "nan,1", "is not a [longitude, latitude]"),
        ("</Document>\n</kml>", "", "the file is cut short"),
        (
            "</Folder>",
            "</Fold>",
            "m.kml, line 14: this XML cannot be read",
        ),
        (
            "<Folder>",
            &"<Folder>".repeat(200),
            "nested deeper than the limit",
        ),
        (
            "Point>",
            "Model>",
            "it holds no points (note: m.kml: 3 features",
        ),
    ] {
        assert_refused(sites_of("m.kml", &kml.replace(from, to)), expected);
    }
    let gpx = sample("radars.gpx").replace("<ogr:outer>1", "<ogr:outer>far");
    let keys = format!("{SITES}\nradars = 'r.gpx'");
    let outcome = load_with(&keys, PLANE, ("r.gpx", gpx.as_bytes()));
    assert_refused(
        outcome,
        "r.gpx, feature 1 (\"West\"), line 3: column \"outer\"",
    );
    assert_refused(load(&[("m.kml", kml)]), "paretour new --sites");
}

#[test]
fn other_formats_are_refused_with_the_command_that_converts_them() {
    let zip = zipped(&[("z.shp", b"")]);
    let esri = br#"{"spatialReference": {"wkid": 4326}, "features": []}"#;
    for (key, file, bytes, command) in [
        (
            "sites",
            "my sites.shp",
            &b"\0\0\x27\x0a"[..],
            "'my sites.geojson' 'my sites.shp'`",
        ),
        ("no_go", "z.gpkg", b"SQLite format 3\0", "z.geojson z.gpkg`"),
        ("no_go", "z.zip", &zip, "z.geojson /vsizip/z.zip`"),
        ("no_go", "z.json", esri, "z.geojson z.json`"),
    ] {
        let others = if key == "sites" { "" } else { SITES };
        let outcome = load_with(&format!("{others}\n{key} = {file:?}"), PLANE, (file, bytes));
        assert_refused(
            outcome,
            &format!("`ogr2ogr -f GeoJSON -t_srs EPSG:4326 {command}"),
        );
    }
}

#[test]
fn an_archive_that_would_unpack_past_the_limit_is_refused() {
    let mut kmz = zipped(&[("doc.kml", b"<kml/>")]);
    // The size unpacked stands 24 bytes into the entry of the central directory.
    let entry = kmz
        .windows(4)
        .position(|mark| mark == b"PK\x01\x02")
        .unwrap();
    kmz[entry + 24..entry + 28].copy_from_slice(&(1u32 << 30).to_le_bytes());
    let outcome = load_with("sites = 'm.kmz'", PLANE, ("m.kmz", &kmz));
    assert_refused(outcome, "larger than the limit of 128 MiB");
}

#[test]
fn the_properties_of_sites_give_their_rules() {
    for (priorities, expected) in [([1, 2], "Base > A > B"), ([2, 1], "Base > B > A")] {
        let site = |name, at, priority: i32| {
            let properties = format!("\"Priority\": {priority}, \"name\"");
            feature(name, "Point", at).replace("\"name\"", &properties)
        };
        let file = collection(&[
            feature("Base", "Point", "[1, 2]"),
            site("A", "[1.01, 2]", priorities[0]),
            site("B", "[1, 2.01]", priorities[1]),
        ]);
        let tours = front(&prepared(&sites_of("s.geojson", &file).unwrap()));
        assert!(tours[0].in_a_line().starts_with(expected));
    }
}
