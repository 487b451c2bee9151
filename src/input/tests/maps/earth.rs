//! Lengths and zones anywhere on the Earth.

use geographiclib_rs::{DirectGeodesic, Geodesic};

use super::*;

fn between(from: [f64; 2], to: [f64; 2]) -> String {
    format!("end = 'B'\nsites = [{{ name = 'A', at = {from:?} }}, {{ name = 'B', at = {to:?} }}]")
}

fn among(sites: [[f64; 2]; 2], features: &[String]) -> Result<Scenario, InputError> {
    let keys = format!("{}\nno_go = 'z.geojson'", between(sites[0], sites[1]));
    load_with(&keys, PLANE, ("z.geojson", collection(features).as_bytes()))
}

#[test]
fn a_leg_of_200_km_has_the_length_of_the_geodesic_on_a_plane_and_on_a_grid() {
    for [x, y] in [[10.0, 0.0], [179.9, -45.0], [-179.5, 70.0], [30.0, 88.0]] {
        let (north, east) = Geodesic::wgs84().direct(y, x, 40.0, 200e3);
        let keys = format!("coordinates = 'lonlat'\n{}", between([x, y], [east, north]));
        let plane = load_with(&keys, PLANE, ("", b"")).unwrap();
        assert!((shortest(&plane) / 200.0 - 1.0).abs() < 1e-3, "{y}");

        // A grid's route bends, so each of its moves is measured on the ellipsoid.
        let terrain = "[terrain]\nkind = 'grid'\nsize = [240, 240]\nstep = 20";
        let grid = load_with(&keys, terrain, ("", b"")).unwrap();
        let path = front(&prepared(&grid))[0].legs()[0].path.clone();
        let on_earth = |[from, to]: &[Position; 2]| -> f64 {
            let [[x1, y1], [x2, y2]] = [from, to].map(|&at| map(&grid).frame().coordinates(at));
            geographiclib_rs::InverseGeodesic::inverse(&Geodesic::wgs84(), y1, x1, y2, x2)
        };
        let metres: f64 = path.array_windows().map(on_earth).sum();
        assert!((shortest(&grid) * 1e3 / metres - 1.0).abs() < 1e-3, "{y}");
    }
}

#[test]
fn a_zone_may_cross_the_180th_meridian_whole_or_cut_in_two() {
    let sites = [[179.9, -17.0], [-179.9, -17.0]];
    let part = |west, east| rectangle("Reef", [west, -17.05, east, -16.95]);
    let lengths = [
        vec![part(179.95, -179.95)],
        vec![part(179.95, 180.05)],
        vec![part(179.95, 180.0), part(-180.0, -179.95)],
    ]
    .map(|parts| shortest(&among(sites, &parts).unwrap()));
    // Twice the diagonal of 5.32 km by 5.53 km, and 10.65 km along the side.
    assert!(
        lengths.iter().all(|length| (length - 26.0).abs() < 0.02),
        "{lengths:?}"
    );
}

#[test]
fn a_long_side_follows_its_parallel() {
    // The straight line between this side's ends passes 1.7 km north of its middle.
    let zone = rectangle("North", [8.0, 60.001, 12.0, 61.0]);
    let scenario = among([[9.97, 60.0], [10.03, 60.0]], &[zone]).unwrap();
    for x in [9.97, 10.0, 10.021] {
        assert!(is_closed(&scenario, [x, 60.00101]) && !is_closed(&scenario, [x, 60.00099]));
    }
}

#[test]
fn a_zone_may_hold_a_pole_or_all_the_world_but_a_hole() {
    let cap = feature(
        "Cap",
        "Polygon",
        "[[[0, 89], [120, 89], [-120, 89], [0, 89]]]",
    );
    let scenario = among([[0.0, 88.9], [180.0, 88.9]], &[cap]).unwrap();
    assert!(is_closed(&scenario, [77.0, 89.01]) && !is_closed(&scenario, [77.0, 88.99]));

    for y in [0.0, 60.0] {
        let rings = [[-180.0, -90.0, 180.0, 90.0], [-0.1, y - 0.1, 0.1, y + 0.1]].map(ring);
        let mask = [feature(
            "Outside",
            "Polygon",
            &format!("[{}]", rings.join(",")),
        )];
        assert!(shortest(&among([[0.0, y - 0.05], [0.0, y + 0.05]], &mask).unwrap()) < 11.2);
        assert_refused(
            among([[0.0, y], [0.0, y + 0.2]], &mask),
            "\"B\" is inside the no-go zone \"Outside\"",
        );
    }
}

#[test]
fn no_route_slips_between_neighbours_whose_corners_lie_on_each_others_sides() {
    for (long, short) in [
        ([59.99, 60.0], [60.0, 60.01]),
        ([60.0, 60.01], [59.99, 60.0]),
    ] {
        let zones = [
            rectangle("Long", [9.98, long[0], 10.02, long[1]]),
            rectangle("Short", [9.995, short[0], 10.005, short[1]]),
        ];
        let scenario = among([[9.97, 60.0], [10.03, 60.0]], &zones).unwrap();
        assert!(shortest(&scenario) > 4.0);
    }
}
