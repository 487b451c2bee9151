//! The costs of grids, against the thesis and against sums done by hand.

use super::*;
use crate::geometry::Position;
use crate::model::{Detail, Leg};

const THESIS_GRID: &str = include_str!("../../../tests/cases/thesis-grid.toml");
const TABLE_4_2: &str = include_str!("../../../tests/cases/thesis-arcs.csv");

/// Sites A and B on a grid of `size` with step 1, with `more` above the terrain.
fn two_sites(a: &str, b: &str, more: &str, terrain: &str) -> Scenario {
    let text = format!(
        "sites = [{{ name = 'A', at = {a} }}, {{ name = 'B', at = {b} }}]\n{more}\n[terrain]\nkind = 'grid'\n{terrain}"
    );
    let raster =
        "ncols 3\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 2\nnodata_value -1\n0 1 0\n2 -1 6\n";
    load(&[("a.toml", &text), ("a.asc", raster)]).unwrap()
}

#[test]
fn the_thesis_grid_has_the_44_arcs_of_table_4_2() {
    let ours = arcs(&load(&[("a.toml", THESIS_GRID)]).unwrap());
    let printed = arcs(&load(&[("a.csv", TABLE_4_2)]).unwrap());
    assert_eq!((ours.len(), printed.len()), (44, 44));
    for (ours, printed) in ours.iter().zip(&printed) {
        let close = |(a, b): (&str, &str)| {
            (a.parse::<f64>().unwrap() - b.parse::<f64>().unwrap()).abs() <= 0.004
        };
        assert!(
            ours.split(' ').zip(printed.split(' ')).all(close),
            "{ours} is not {printed}"
        );
    }
}

#[test]
fn lazy_arcs_give_the_same_tours_with_real_paths() {
    let scenario = load(&[("a.toml", THESIS_GRID)]).unwrap();
    let options = Options {
        arcs: crate::routing::ArcSearch::AsNeeded,
        ..Options::default()
    };
    let lazy = scenario.prepare(options, &Control::default()).unwrap();
    let values = |problem| Vec::from_iter(front(problem).iter().map(|tour| tour.values));
    assert_eq!(values(&lazy).len(), 13);
    assert_eq!(values(&lazy), values(&prepared(&scenario)));
}

#[test]
fn overlapping_radars_combine_move_by_move() {
    // Each radar is 2 from one end and 1 from the other: levels 1/3 and 2/3.
    let radars = "radars = [{ at = [-1, 0], outer = 4, inner = 0.5 }, { at = [2, 0], outer = 4, inner = 0.5 }]";
    let leg = |overlap| {
        let terrain = format!("size = [1, 0]\nstep = 1\noverlap = '{overlap}'");
        arcs(&two_sites("[0, 0]", "[1, 0]", radars, &terrain))
    };
    assert_eq!(leg("strongest"), ["A B 1.000000 0.666667"]);
    assert_eq!(leg("independent"), ["A B 1.000000 0.750000"]);
}

#[test]
fn a_move_onto_a_radar_is_fully_exposed_whatever_the_step() {
    let radar = "radars = [{ at = [0.3, 0], outer = 0.02, inner = 1e-12 }]";
    let scenario = two_sites("[0.2, 0]", "[0.3, 0]", radar, "size = [0.3, 0]\nstep = 0.1");
    assert_eq!(arcs(&scenario), ["A B 0.100000 0.100000"]);
    assert_eq!(scenario.notes, [""; 0]);
}

#[test]
fn a_raster_costs_the_mean_of_two_cells_and_closes_those_without_data() {
    let scenario = two_sites("[0, 0]", "[4, 0]", "", "risk = 'a.asc'");
    let expected = [
        "A B 5.656854 14.142136",
        "A B 6.828427 11.242641",
        "A B 8.000000 10.000000",
    ];
    assert_eq!(arcs(&scenario), expected);
    assert_eq!(
        scenario.backdrop.unwrap().shading.unwrap().rows,
        ["010", "3#9"]
    );
}

#[test]
fn a_site_moves_to_the_nearest_open_point_and_the_user_is_told() {
    let scenario = two_sites("[0, 0]", "[2.2, 0.1]", "", "risk = 'a.asc'");
    assert_noted(
        &scenario,
        "line 1: site \"B\" was moved by 1.802776 to the nearest open grid point, [4, 0]",
    );
    let together = two_sites("[0, 0]", "[0.2, 0]", "", "size = [2, 2]\nstep = 1");
    assert_noted(&together, "share a grid point");
    assert_eq!(front(&prepared(&together))[0].values, Point::ZERO);
}

#[test]
fn no_move_cuts_the_corner_of_a_zone() {
    let zone = "no_go = [{ polygon = [[0.4, 0.4], [0.9, 0.4], [0.9, 0.6], [0.4, 0.6]] }]";
    let scenario = two_sites("[0, 0]", "[1, 1]", zone, "size = [1, 1]\nstep = 1");
    assert_eq!(arcs(&scenario), ["A B 2.000000 0.000000"]);
}

#[test]
fn longitudes_and_latitudes_give_kilometres_even_across_the_180th_meridian() {
    // On WGS84 at 60° north, a degree is 55.800 km of longitude and 111.412 km of latitude.
    for (a, b, kilometres) in [
        ("[179.9, 60]", "[-179.9, 60]", 11.16),
        ("[5, 59.95]", "[5, 60.05]", 11.1412),
    ] {
        let scenario = two_sites(
            a,
            b,
            "coordinates = 'lonlat'",
            "size = [11.2, 11.2]\nstep = 0.04",
        );
        let sites = &scenario.backdrop.as_ref().unwrap().sites;
        assert!((sites[0].at.distance(sites[1].at) - kilometres).abs() <= 0.041);
        let stated = |line: &(_, String)| line.1.ends_with("error in lengths of at most 0.01 %");
        assert!(scenario.summary.iter().any(stated));
    }
}

#[test]
fn a_terrain_too_large_to_be_flat_gets_a_warning() {
    let terrain = "size = [4200, 4200]\nstep = 100";
    let scenario = two_sites("[5, 59]", "[5, 61]", "coordinates = 'lonlat'", terrain);
    // A corner is 2,970 km out, and (2,970 km / the Earth's diameter)² is 0.054.
    assert_noted(&scenario, "error in lengths of at most 5.");
}

#[test]
fn a_recheck_accepts_any_real_path_and_no_other() {
    let problem = prepared(&two_sites(
        "[0, 0]",
        "[2, 1]",
        "",
        "size = [2, 1]\nstep = 1",
    ));
    let recheck = |edit: &dyn Fn(&mut Vec<Leg>)| {
        let mut choice = front(&problem).remove(0);
        let Detail::Tour(legs) = &mut choice.detail else {
            panic!()
        };
        edit(legs);
        problem.recheck(&choice).is_ok()
    };
    assert!(recheck(&|legs| legs[0].path[1] = Position::new(1.0, 0.0)));
    assert!(recheck(&|legs| legs[0].path[1] = Position::new(1.0, 1.0)));
    assert!(!recheck(&|legs| legs[0].path[1].x += 0.001));
    assert!(!recheck(&|legs| legs[0].path[1] = Position::new(0.0, 1.0)));
    assert!(!recheck(&|legs| legs[0].path.reverse()));
    assert!(!recheck(&|legs| legs[0].path.clear()));
    assert!(!recheck(&|legs| legs[0].values.z1 = i64::MAX));
    assert!(!recheck(&|legs| legs[0].to = "C".into()));
    assert!(!recheck(&|legs| legs.truncate(1)));
    assert!(!recheck(&|legs| legs.reverse()));
}

#[test]
fn preparing_stops_when_it_is_cancelled() {
    let control = Control::default();
    control.cancel();
    let outcome = load(&[("a.toml", THESIS_GRID)])
        .unwrap()
        .prepare(Options::default(), &control);
    assert_eq!(
        outcome.err(),
        Some(crate::objective::SolveError::Cancelled.into())
    );
}

#[test]
fn degrees_are_known_by_their_headings_in_either_order() {
    let map = |files| load_as(&source(&["raster.toml"]), files).unwrap().backdrop;
    let swapped = "name,Lat_deg,Lon_deg\nZürich,47.305,8.505\nKüsnacht,47.315,8.555\n\"Mill, upper\",47.335,8.525";
    let files = [("sites.csv", swapped)];
    assert_eq!(map(&files), map(&[]));

    let undeclared = sample("raster.toml").replace("lonlat", "xy");
    assert_noted(
        &load(&[("a.toml", &undeclared)]).unwrap(),
        "were read as plain x and y",
    );
}
