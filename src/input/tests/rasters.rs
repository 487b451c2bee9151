//! Rasters as GDAL writes them. The `.prj` texts are GDAL's own, with their parameters left out.

use super::*;

const WGS84: &str = r#"GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]"#;

fn scenario(top: &str, [a, b]: [[f64; 2]; 2]) -> String {
    format!(
        "{top}\nsites = [{{ name = 'A', at = {a:?} }}, {{ name = 'B', at = {b:?} }}]\n[terrain]\nkind = 'grid'\nrisk = 'a.asc'"
    )
}

fn raster([columns, rows]: [usize; 2], [x, y]: [f64; 2], cell: f64, rest: &str) -> String {
    format!("ncols {columns}\nnrows {rows}\nxllcorner {x}\nyllcorner {y}\ncellsize {cell}\n{rest}")
}

/// Two sites, with `between` in the cell that parts them, and a way round it.
fn parted(
    source: &Source,
    mark: &str,
    between: &str,
    others: &str,
) -> Result<Scenario, InputError> {
    let cells =
        format!("NODATA_value {mark}\n{others} {between} {others}\n{others} {others} {others}");
    let sites = scenario("", [[5.0, 15.0], [25.0, 15.0]]);
    load_as(
        source,
        &[
            ("a.toml", &sites),
            ("a.asc", &raster([3, 2], [0.0; 2], 10.0, &cells)),
        ],
    )
}

fn parted_by(mark: &str, between: &str) -> Result<Scenario, InputError> {
    parted(&source(&["a.toml"]), mark, between, "1.5")
}

fn shortest(scenario: &Scenario) -> f64 {
    arcs(scenario)[0]
        .split(' ')
        .nth(2)
        .unwrap()
        .parse()
        .unwrap()
}

#[test]
fn a_cell_is_closed_however_its_no_data_value_is_printed() {
    for (mark, cell) in [
        ("1e+20", "1.0000000200408773427e+20"),
        ("1.0000000200408773e+20", "1e20"),
        ("9.96921e+36", "9.9692099683868690468e+36"),
        ("-3.4e+38", "-3.3999999521443642e+38"),
        ("3.40282e+38", "3.4028234663852885981e+38"),
        ("-1.7976931348623157e+308", "-1.7976931348623157081e+308"),
        ("-1.7976931348623157e+308", "-3.4028234663852886e+38"),
        ("-9999.8999999999996362", "-9999.900390625"),
        ("9999.9", "9999.900390625"),
        ("2147483647", "2147483648.0"),
        ("-inf", "-Infinity"),
        ("nan", "-nan"),
        ("-9999", "nan"),
        ("-9999", "-nan(ind)"),
        ("-9999", "1.#QNAN00"),
    ] {
        let scenario = parted_by(mark, cell).unwrap();
        assert_eq!(
            arcs(&scenario),
            ["A B 28.284272 42.426406"],
            "{mark} {cell}"
        );
        assert_eq!(scenario.notes.len(), usize::from(mark == "-9999"));
    }
}

#[test]
fn a_risk_near_the_no_data_value_is_still_a_risk() {
    for (mark, cell) in [
        ("9999", "9999.0001"),
        ("0", "1e-50"),
        ("255", "254.999"),
        ("inf", "7"),
        ("-inf", "7"),
    ] {
        assert_eq!(shortest(&parted_by(mark, cell).unwrap()), 20.0, "{mark}");
    }
}

#[test]
fn a_session_of_format_1_keeps_its_reading_of_no_data_and_is_warned() {
    let mut old = source(&["a.toml"]);
    old.is_of_format_1 = true;
    let scenario = parted(&old, "1e+20", "1.0000000200408773427e+20", "1.5").unwrap();
    assert_eq!(shortest(&scenario), 20.0);
    assert_noted(
        &scenario,
        "1 cell with the NODATA_value that this session takes for open",
    );
}

#[test]
fn rounding_never_erases_the_ordinary_risks() {
    assert_refused(
        parted_by("-9999", "3.4e38"),
        "a.asc: the risk 3.4e38 is so large",
    );
    let tiny = parted(&source(&["a.toml"]), "-9999", "9e-12", "1e-12").unwrap();
    let expected = [
        "A B 20.000000 0.00000000010000000",
        "A B 28.284272 0.00000000002828428",
    ];
    assert_eq!(arcs(&tiny), expected);
}

fn with_prj(top: &str, prj: &str) -> Result<Scenario, InputError> {
    let sites = scenario(top, [[10.005, 60.005], [10.025, 60.005]]);
    let cells = raster([3, 1], [10.0, 60.0], 0.01, "1 1 1");
    load(&[("a.toml", &sites), ("a.asc", &cells), ("a.prj", prj)])
}

fn projected(name: &str, method: &str) -> String {
    format!(r#"PROJCS["{name}",{WGS84},PROJECTION["{method}"],UNIT["Meter",1.0]]"#)
}

#[test]
fn a_prj_in_degrees_puts_the_scenario_in_degrees() {
    let second_version = r#"GEOGCRS["WGS 84", DATUM["World Geodetic System 1984",
        ELLIPSOID["WGS 84",6378137,298.257223563, LENGTHUNIT["metre",1]]],
        CS[ellipsoidal,2], ANGLEUNIT["degree",0.0174532925199433]]"#;
    let with_heights = format!(r#"{WGS84},VERTCS["EGM96_height",UNIT["Meter",1.0]]"#);
    let keywords = "Projection    GEOGRAPHIC\nDatum         WGS84\nUnits         DD\nParameters\n";
    for prj in [
        WGS84,
        second_version,
        &with_heights,
        keywords,
        "+proj=longlat +datum=WGS84",
    ] {
        let scenario = with_prj("", prj).unwrap();
        // A degree of longitude is 55.8 km at 60° north.
        assert!((shortest(&scenario) - 1.116).abs() < 1e-3, "{prj}");
        assert_eq!(scenario.measures[0].unit, "km");
        assert_noted(&scenario, "a.prj: the raster is in degrees");
        assert_eq!(
            with_prj("coordinates = 'lonlat'", prj).unwrap().notes,
            [""; 0]
        );
    }
    let older = WGS84.replace("6378137.0", "6378388.0");
    assert_noted(&with_prj("", &older).unwrap(), "hundreds of metres");
}

#[test]
fn a_projected_prj_leaves_lengths_as_they_are_and_warns_if_they_are_stretched() {
    for prj in [
        &projected("UTM_32N", "Transverse_Mercator"),
        "+proj=utm +zone=33 +datum=WGS84",
        "{B286C06B-0879-11D2-AACA-00C04FA33C20}",
    ] {
        let flat = with_prj("", prj).unwrap();
        assert_eq!((shortest(&flat), flat.notes.len()), (0.02, 0), "{prj}");
    }
    let web = with_prj("", &projected("Web", "Mercator_Auxiliary_Sphere")).unwrap();
    assert_noted(&web, "\"Web\" stretches the ground");
}

#[test]
fn a_prj_that_cannot_be_honoured_is_refused_by_name() {
    let utm = projected("UTM_32N", "Transverse_Mercator");
    assert_refused(
        with_prj("coordinates = 'lonlat'", &utm),
        "a.prj: the raster is in \"UTM_32N\"",
    );
    assert_refused(
        with_prj("coordinates = 'xy'", WGS84),
        "in degrees (\"GCS_WGS_1984\")",
    );
    for odd in [
        WGS84.replace("0.0174532925199433", "0.0157079632679489"),
        WGS84.replace("\",0.0]", "\",2.337]"),
    ] {
        assert_refused(
            with_prj("", &odd),
            "the reference system \"GCS_WGS_1984\" is neither",
        );
    }
    assert_refused(with_prj("", "+proj=geos"), "\"+proj=geos\"");
}

#[test]
fn a_session_reads_a_prj_only_if_it_began_with_it() {
    let mut recorded = with_prj("", WGS84).unwrap().source;
    let cells = raster([3, 1], [10.0, 60.0], 0.01, "1 1 1");
    assert_refused(
        load_as(&recorded, &[("a.asc", &cells), ("a.prj", "")]),
        "has changed",
    );
    recorded.hashes.remove("a.prj");
    let without = load_as(&recorded, &[("a.asc", &cells), ("a.prj", WGS84)]).unwrap();
    assert_eq!(shortest(&without), 0.02);
    assert_noted(&without, "takes no account of it");
}

#[test]
fn a_cell_wider_than_the_earth_is_refused() {
    let sites = scenario("coordinates = 'lonlat'", [[0.0, 0.0], [0.0, 1.0]]);
    let cells = "ncols 1\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 5000\n1\n1";
    assert_refused(
        load(&[("a.toml", &sites), ("a.asc", cells)]),
        "are not longitudes",
    );
}

#[test]
fn a_wide_raster_holds_its_sites_wherever_its_file_begins() {
    for (west, columns, [a, b]) in [
        (-180.0, 360, [10.5, 12.5]),
        (-180.0, 360, [179.5, -178.5]),
        (-180.0, 361, [179.5, -178.5]),
        (0.0, 360, [-0.5, 1.5]),
        (0.0, 360, [-100.5, -98.5]),
        (-170.0, 340, [150.5, 152.5]),
        (-170.0, 340, [-150.5, -148.5]),
    ] {
        // Each cell's risk is its longitude east of Greenwich.
        let risk =
            |column: usize| format!("{} ", (west + column as f64 + 0.5_f64).rem_euclid(360.0));
        let cells: String = (0..columns).map(risk).collect();
        let cells = raster([columns, 1], [west, -0.5], 1.0, &cells);
        let sites = scenario("coordinates = 'lonlat'", [[a, 0.0], [b, 0.0]]);
        let scenario = load(&[("a.toml", &sites), ("a.asc", &cells)]).unwrap();

        let [first, middle, last] = [a, a + 1.0, b].map(|x| f64::rem_euclid(x, 360.0));
        let exposure: f64 = arcs(&scenario)[0]
            .split(' ')
            .nth(3)
            .unwrap()
            .parse()
            .unwrap();
        // A degree of the equator is 111.3195 km.
        assert!((shortest(&scenario) - 222.639).abs() < 1e-3, "{west} {a}");
        assert!(
            (exposure / 111.3195 - (first / 2.0 + middle + last / 2.0)).abs() < 1e-3,
            "{west} {a}"
        );
    }
}

#[test]
fn a_raster_may_reach_the_poles_but_one_in_metres_is_not_taken_for_degrees() {
    let sites = scenario("coordinates = 'lonlat'", [[0.0, 0.0], [30.0, 0.0]]);
    let world = raster([13, 7], [-195.0, -105.0], 30.0, &"1 ".repeat(91));
    let scenario = load(&[("a.toml", &sites), ("a.asc", &world)]).unwrap();
    assert!((shortest(&scenario) - 30.0 * 111.3195).abs() < 0.01);
    let metres = raster([2, 2], [0.0, 0.0], 500.0, "1 1 1 1");
    assert_refused(
        load(&[("a.toml", &sites), ("a.asc", &metres)]),
        "not longitudes and latitudes",
    );
}
