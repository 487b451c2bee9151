//! Lengths over hills, the ceiling, and what radars see.

use super::*;
use crate::geometry::Frame;
use crate::model::Flight;
use crate::objective::{Region, Request, Weights};

pub fn flight(scenario: &Scenario) -> &Flight {
    match &scenario.definition {
        Definition::Job(job) => job.flight().unwrap(),
        _ => panic!("not a job"),
    }
}

pub fn frame(scenario: &Scenario) -> Frame {
    scenario.backdrop.as_ref().unwrap().frame()
}

/// Both costs of each arc.
pub fn costs(scenario: &Scenario) -> Vec<[f64; 2]> {
    let of_arc =
        |arc: &String| [2, 3].map(|word| arc.split(' ').nth(word).unwrap().parse().unwrap());
    arcs(scenario).iter().map(of_arc).collect()
}

/// Cells 0.4 km wide, with sites at the two ends of the top row.
fn over(heights: &str, top: &str, terrain: &str) -> Result<Scenario, InputError> {
    let (rows, columns) = (
        heights.lines().count(),
        heights.lines().next().unwrap().split(' ').count(),
    );
    let header = format!(
        "ncols {columns}\nnrows {rows}\nxllcenter 0\nyllcenter {}\ncellsize 0.4\n",
        0.4 * (1.0 - rows as f64)
    );
    let text = format!(
        "{top}\nsites = [{{ name = 'A', at = [0, 0] }}, {{ name = 'B', at = [{}, 0] }}]\n\
         [terrain]\nkind = 'grid'\nelevation = 'a.asc'\n{terrain}",
        0.4 * (columns - 1) as f64
    );
    let risks = header.clone() + &"2 ".repeat(rows * columns);
    load(&[
        ("a.toml", &text),
        ("a.asc", &(header + heights)),
        ("risks.asc", &risks),
    ])
}

#[test]
fn a_move_is_as_long_as_the_slope_that_it_follows() {
    let scenario = over("-100 200 -100", "", "risk = 'risks.asc'").unwrap();
    assert_eq!(arcs(&scenario), ["A B 1.000000 2.000000"]);
    assert_eq!(scenario.measures[0].unit, "km");
}

#[test]
fn a_finer_step_keeps_the_slope_and_makes_no_cliffs() {
    let scenario = over("0 300 600 900", "", "step = 0.08").unwrap();
    assert_eq!(costs(&scenario), [[1.5, 0.0]]);
    assert_noted(&scenario, "a.asc was resampled to cells of 0.08 × 0.08");
}

#[test]
fn ground_higher_than_the_ceiling_less_the_height_is_closed() {
    let length = |keys| costs(&over("0 30 0\n0 0 0", "", keys).unwrap())[0][0];
    assert_eq!(length("height = 120\nceiling = 150"), 0.802246);
    assert_eq!(length("height = 121\nceiling = 150"), 1.13137);
    assert_refused(
        over("0 30 0", "", "height = 121\nceiling = 100"),
        "all its ground is above -21 m",
    );
}

#[test]
fn a_coarser_step_never_opens_a_peak() {
    let wall = "0 0 0 500 0 0 0 0 0\n".repeat(3);
    assert!(over(&wall, "", "step = 1.2\nceiling = 500").is_ok());
    assert!(over(&wall, "", "step = 1.2\nceiling = 499").is_err());
}

#[test]
fn unknown_ground_is_closed_unless_it_is_given_a_height() {
    let lake = "0 -9999 0\n0 0 0";
    let closed = over(lake, "", "").unwrap();
    assert_eq!(costs(&closed)[0][0], 1.13137);
    assert_noted(&closed, "no height for 1 point");
    assert_eq!(costs(&over(lake, "", "no_height = 0").unwrap())[0][0], 0.8);
}

#[test]
fn a_ridge_hides_a_vehicle_until_the_line_of_sight_clears_it() {
    // The ridge is half way to the route, so the line clears it if mast and height sum to 200 m.
    let exposure = |mast: &str, height: u8, overlap: &str| {
        let radars = format!("radars = [{{ at = [0.4, -0.8], outer = 9, inner = 5{mast} }}]");
        let keys = format!("height = {height}\noverlap = '{overlap}'");
        costs(&over("0 0 0\n100 100 100\n0 0 0", &radars, &keys).unwrap())[0][1]
    };
    for overlap in ["strongest", "independent"] {
        assert_eq!(exposure("", 189, overlap), 0.0);
        assert_eq!(exposure("", 191, overlap), 0.8);
        assert_eq!(exposure(", mast = 150", 49, overlap), 0.0);
        assert_eq!(exposure(", mast = 150", 51, overlap), 0.8);
    }
}

#[test]
fn a_ridge_outside_the_extent_still_hides() {
    let radars = "radars = [{ at = [0.4, -2.4], outer = 9, inner = 5 }]";
    let ground = "0 0 0\n".repeat(5) + "100 100 100\n0 0 0";
    let scenario = over(&ground, radars, "height = 50\nextent = [0, -0.1, 0.8, 0.1]").unwrap();
    assert_eq!(costs(&scenario), [[0.8, 0.0]]);
}

#[test]
fn a_radar_off_the_raster_sees_everything_and_its_exposure_adds_to_the_risk() {
    let radars = "radars = [{ at = [0.4, -2], outer = 9, inner = 5 }]";
    let scenario = over("0 0 0\n900 900 900", radars, "risk = 'risks.asc'").unwrap();
    assert_eq!(costs(&scenario), [[0.8, 2.4]]);
    assert_noted(&scenario, "no height for the radar at [0.4, -2]");
    assert_noted(&scenario, "there is no `height`");
}

#[test]
fn keys_that_cannot_be_honoured_are_refused() {
    for (keys, fault) in [
        ("height = -1", "`height` must be from 0"),
        ("size = [1, 1]", "`size` cannot stand beside `elevation`"),
        ("extent = [1, 0, 0, 1]", "`extent` must be \"all\" or [west"),
        ("extent = [50, 0, 51, 1]", "does not reach the `extent`"),
        ("no_height = 'sea'", "a number or \"closed\""),
        ("step = 1e-5", "more than the limit"),
        ("risk = []", "must list from 1"),
    ] {
        assert_refused(over("0 0 0", "", keys), fault);
    }
    assert_refused(
        over("0 -32768 0", "", ""),
        "a.asc: the cell at [0.4, 0] holds -32768.0",
    );
}

#[test]
fn a_risk_from_points_needs_no_size_and_adds_to_the_radars() {
    let exposure = |top: &str, terrain: &str| {
        let text = format!(
            "{top}\nsites = [{{ name = 'A', at = [0, 0] }}, {{ name = 'B', at = [3, 0] }}]\n[terrain]\nkind = 'grid'\n\
             risk = {{ points = 'homes.csv', weight = 'people', reach = 0.45 }}\n{terrain}"
        );
        let homes = "x,y,people\n1.5,0,20\n1.5,9,1000";
        costs(&load(&[("a.toml", &text), ("homes.csv", homes)]).unwrap())[0][1]
    };
    // Nine points of the straight way are within reach, each for 0.1 of it.
    let narrow = "step = 0.1\nextent = [0, -0.2, 3, 0.2]";
    assert_eq!(exposure("", narrow), 18.0);
    assert_eq!(
        exposure("radars = [{ at = [0, 1], outer = 9, inner = 5 }]", narrow),
        21.0
    );
    assert!((exposure("", "") - 18.0).abs() < 0.7);
}

#[test]
fn the_map_shows_closed_peaks_and_what_the_radar_sees() {
    let radars = "radars = [{ at = [0.4, -1.2], outer = 9, inner = 5 }]";
    let scenario = over(
        "0 0 0\n100 100 900\n0 0 0\n0 0 0",
        radars,
        "height = 20\nceiling = 500",
    )
    .unwrap();
    let hills = scenario.backdrop.unwrap().landscape.hills.unwrap();
    assert_eq!(hills.range, [0.0, 900.0]);
    assert_eq!(hills.heights.rows, ["000", "11#", "000", "000"]);
    assert_eq!(hills.seen.unwrap().rows, ["000", "999", "999", "999"]);
}

#[test]
fn only_a_route_along_a_side_that_was_cut_touches_the_crop() {
    let touches = |ground: &str| {
        let scenario = over(ground, "", "ceiling = 5\nextent = [0, -0.4, 0.8, 0]").unwrap();
        let tour = front(&prepared(&scenario)).remove(0);
        let crop = scenario.backdrop.unwrap().landscape.crop;
        crop.is_some_and(|crop| crop.is_touched_by(&tour.legs()[0]))
    };
    assert!(touches("0 9 0\n0 0 0\n0 0 0"));
    assert!(!touches("0 0 0\n0 0 0\n0 0 0"));
    assert!(!touches("0 9 0\n0 0 0"));
}

#[test]
fn in_the_bundled_valleys_the_hills_hide_most_of_what_the_radars_would_see() {
    let files = bundled::scenario("valley-run").unwrap().files;
    let ((name, job), heights) = (files[0], files[1]);
    let least_exposure = |job: &str| {
        let problem = prepared(&load(&[(name, job), heights]).unwrap());
        let request = Request::new(Weights::SECOND, Region::EVERYTHING);
        let best = problem
            .best(&request, &Control::default())
            .unwrap()
            .unwrap();
        problem.describe(&best).values.z2
    };
    let from_far_above = job.replace("mast = 25", "mast = 50000");
    assert!(5 * least_exposure(job) < least_exposure(&from_far_above));
}
