//! Whole planes, under each way of finding legs.

use std::sync::Arc;

use super::*;
use crate::geometry::Zone;
use crate::input::{Scenario, Source};
use crate::model::Site;
use crate::objective::Point;
use crate::objective::{Oracle, thinned_front};
use crate::routing::Options;
use crate::terrain::Overlap;
use crate::terrain::plane::Values;
use crate::terrain::plane::testing::{by_midpoints, radar_at};
use crate::tour::Layout;
use crate::tour::{Graph, Method, TourOracle};

fn plane(sites: &[[f64; 2]], radars: &[[f64; 2]], no_go: Vec<Zone>) -> Plane {
    let site = |(&at, number): (&[f64; 2], u8)| Site {
        name: number.to_string(),
        at: at.into(),
    };
    Plane {
        layout: Layout {
            sites: sites.len(),
            directed: false,
            start: 0,
            end: 0,
        },
        sites: sites.iter().zip(1..).map(site).collect(),
        radars: radars.iter().map(|&[x, y]| radar_at(x, y)).collect(),
        overlap: Overlap::Strongest,
        no_go,
        area: None,
        resolution: 0.02,
    }
}

/// The example of section 5.11.
fn five_sites() -> Plane {
    let sites = [
        [3.0, 17.0],
        [6.0, 1.0],
        [10.0, 5.0],
        [15.0, 3.0],
        [16.0, 14.0],
    ];
    plane(
        &sites,
        &[[5.0, 12.0], [9.0, 5.0], [12.0, 16.0], [16.0, 8.0]],
        Vec::new(),
    )
}

fn tours(plane: &Plane, legs: Legs) -> Vec<Point> {
    let control = Control::default();
    let arcs = sample(plane, legs, &control).unwrap().arcs;
    let graph = Graph::new(plane.layout, arcs.into_iter().map(|arc| arc.0));
    let oracle = TourOracle::new(Arc::new(graph), Method::default());
    let listing = thinned_front(&oracle, Point::MAX, plane.resolution / 2.0, &control);
    assert_eq!(listing.stopped, None);
    listing.found.iter().map(|found| found.point).collect()
}

fn assert_matched(front: &[Point], rivals: impl IntoIterator<Item = Point>, share: f64) {
    let range = front[front.len() - 1] - front[0];
    let [z1, z2] = [range.z1, -range.z2].map(|range| (range as f64 * share) as i64);
    for rival in rivals {
        let is_matched = front
            .iter()
            .any(|own| own.covers(rival + Point::new(z1, z2)));
        assert!(is_matched, "nothing matches {rival:?}");
    }
}

#[test]
fn every_tour_of_the_same_scene_on_a_grid_is_matched_or_beaten() {
    let text = include_str!("../../../tests/cases/thesis-plane-as-grid.toml");
    let (control, plane) = (Control::default(), five_sites());
    let scenario = Scenario::load(&Source::from_text("grid", text)).unwrap();
    let grid = scenario.prepare(Options::default(), &control).unwrap();
    let on_grid = grid.front(Point::MAX, &control).found;
    assert_eq!(on_grid.len(), 15);
    let remeasured = on_grid.iter().map(|found| {
        let choice = grid.describe(found);
        let legs = choice.legs().iter();
        let legs = legs.map(|leg| by_midpoints(&plane.radars, plane.overlap, &leg.path, 0.002));
        legs.sum::<Values>().cost()
    });
    assert_matched(&tours(&plane, Legs::Free), remeasured, 0.002);
}

#[test]
fn the_three_ways_of_finding_legs_give_the_same_tours_within_the_resolution() {
    let plane = five_sites();
    let free = tours(&plane, Legs::Free);
    for legs in [Legs::Circular, Legs::Lq] {
        let other = tours(&plane, legs);
        assert_matched(&other, free.iter().copied(), 0.02);
        assert_matched(&free, other, 0.02);
    }
}

#[test]
fn every_arc_is_a_real_path_that_measures_the_same_either_way() {
    let plane = five_sites();
    for legs in [Legs::Free, Legs::Circular, Legs::Lq] {
        let arcs = sample(&plane, legs, &Control::default()).unwrap().arcs;
        assert!(arcs.is_sorted_by_key(|arc| arc.0));
        for (arc, mut path) in arcs {
            let sites = [arc.from, arc.to].map(|site| plane.sites[site].at);
            assert_eq!([path[0], path[path.len() - 1]], sites);
            assert_eq!(plane.measure(&path), Some(arc.cost));
            path.reverse();
            assert_eq!(plane.measure(&path), Some(arc.cost));
        }
    }
}

#[test]
fn legs_that_break_the_thesis_s_assumptions_are_named() {
    let notes = sample(&five_sites(), Legs::Circular, &Control::default())
        .unwrap()
        .notes;
    assert!(
        notes[0].contains("sampled") && notes[0].contains("2 %"),
        "{notes:?}"
    );
    assert!(
        notes[1].contains("inside a radar's range") && notes[1].contains("3–4"),
        "{notes:?}"
    );
    assert!(!notes.concat().contains("4–5"), "{notes:?}");
}

#[test]
fn the_arcs_are_the_same_on_any_number_of_threads() {
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| {
            sample(&five_sites(), Legs::Free, &Control::default())
                .unwrap()
                .arcs
        })
    });
    assert_eq!(one, three);
}

#[test]
fn sampling_stops_when_it_is_cancelled() {
    let control = Control::default();
    control.cancel();
    let outcome = sample(&five_sites(), Legs::Free, &control);
    assert_eq!(outcome.err(), Some(SolveError::Cancelled));
}

#[test]
fn a_site_inside_a_zone_or_a_ring_of_them_is_named() {
    let ring = |radius: f64| {
        let centres = [[1.0, 1.0], [1.0, -1.0], [-1.0, -1.0], [-1.0, 1.0]];
        Vec::from(centres.map(|at| Zone::circle(at.into(), radius)))
    };
    for (sites, site) in [([[0.0, 0.0], [5.0, 3.0]], 0), ([[5.0, 3.0], [0.0, 0.0]], 1)] {
        let fault = |radius| {
            let plane = plane(&sites, &[], ring(radius));
            plane.unreachable(&Control::default()).unwrap()
        };
        assert_eq!(fault(0.99), None);
        for (radius, words) in [
            (1.0, "walled in"),
            (1.2, "walled in"),
            (1.5, "inside a no-go zone"),
        ] {
            let fault = fault(radius).unwrap();
            assert!(
                fault.site == site && fault.message.contains(words),
                "{fault:?}"
            );
        }
    }
    let through_a_zone = [[0.0, 0.0], [5.0, 3.0]];
    assert_eq!(
        plane(&through_a_zone, &[], ring(0.9)).measure(&through_a_zone.map(Position::from)),
        None
    );
}
