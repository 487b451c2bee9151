//! The figures of chapter 5, and its slower methods as checks on the heuristic.

use super::crossing::Crossing;
use super::*;
use crate::objective::Front;
use crate::terrain::Overlap;
use crate::terrain::plane::Values;
use crate::terrain::plane::testing::*;

/// The least exposure on circular arcs at each distance, for the example of section 5.4.2.
const CIRCULAR_ARCS: [(f64, f64); 9] = [
    (19.45, 3.6890),
    (19.5, 3.4033),
    (19.559, 2.9783),
    (19.6, 2.5994),
    (19.7, 1.8767),
    (19.8, 1.3288),
    (19.9, 0.8935),
    (20.0, 0.5420321),
    (20.2, 0.0540),
];

#[test]
fn the_example_has_its_radii_extreme_routes_and_tangent_route_however_it_lies() {
    assert_near(radar_at(0.0, 0.0).outer, 2.91076, 1e-5);
    assert_near(radar_at(0.0, 0.0).inner, 1.22746, 1e-5);
    for (scene, [from, to]) in one_radar_every_way() {
        let passage = Passage::new(&scene, from, to).unwrap();
        for (route, distance, exposure) in [
            (passage.shortest(), 19.41649, 3.89313),
            (passage.tangent().unwrap(), 19.54726, 3.17086),
            (passage.safest(), 20.23738, 0.0),
        ] {
            assert_near(route.values.distance, distance, 2e-4);
            assert_near(route.values.exposure, exposure, 2e-4);
        }
        assert_eq!(passage.safest().values.cost().z2, 0);
    }
}

#[test]
fn the_heuristic_meets_the_reference_values_however_the_example_lies() {
    for (scene, [from, to]) in one_radar_every_way() {
        let passage = Passage::new(&scene, from, to).unwrap();
        for (distance, exposure) in CIRCULAR_ARCS {
            let values = passage.at_distance(distance).values;
            assert_near(values.distance, distance - 1e-4, 1.1e-4);
            assert_near(values.exposure, exposure, 0.001);
        }
    }
}

#[test]
fn the_route_of_table_5_2_enters_and_leaves_where_the_thesis_says() {
    let (scene, [from, to]) = one_radar();
    let path = Passage::new(&scene, from, to)
        .unwrap()
        .at_distance(20.0)
        .path;
    assert_near(path[1].distance(Position::new(-2.335, 1.738)), 0.0, 0.01);
    assert_near(
        path[path.len() - 2].distance(Position::new(1.502, 2.493)),
        0.0,
        0.01,
    );
}

#[test]
fn the_arcs_of_table_5_1_have_its_integrals() {
    let radar = radar_at(0.0, 0.0);
    // The centre (a, b), the radius and the integral, in ten-thousandths.
    for row in [
        [2008, -10_471, 39_108, 418],
        [29_878, -149_560, 165_110, 29_156],
        [940, -5193, 34_108, 151],
        [5308, -26_289, 54_108, 1417],
        [6658, -32_404, 59_108, 2941],
    ] {
        let [a, b, radius, integral] = row.map(|value| f64::from(value) / 1e4);
        let away = Position::new(a, b).length();
        let height = (radius * radius - radar.outer.powi(2) - away * away) / (2.0 * away);
        let opening = (height / radar.outer).acos();
        let bend = (radar.outer * opening.sin() / radius).asin();
        let crossing = Crossing {
            radar,
            bearing: 0.0,
            opening,
            bend,
        };
        assert_near(crossing.exposure(), integral, 0.001);
        assert_near(
            one_radar().0.measure(&crossing.path()).exposure,
            integral,
            0.002,
        );
    }
}

/// Legs of unequal halves: through the centre, the inner disc and the outer ring alone.
fn other_legs() -> [[Position; 2]; 4] {
    let leg = |west, east, height| [west, east].map(|x| Position::new(x, height));
    [
        one_radar().1,
        leg(-5.0, 12.0, 0.0),
        leg(-20.0, 3.6, 0.8),
        leg(-4.0, 7.0, 1.9),
    ]
}

#[test]
fn no_route_of_the_enumeration_of_5_4_2_beats_the_heuristic() {
    let scene = one_radar().0;
    for [from, to] in other_legs() {
        let passage = Passage::new(&scene, from, to).unwrap();
        let angle = |end: usize, step: i32| {
            passage.straight[end]
                + (passage.tangents[end] - passage.straight[end]) * f64::from(step) / 24.0
        };
        let mut enumerated = Vec::new();
        for (entry, exit) in (0..=24).flat_map(|i| (0..=24).map(move |j| (i, j))) {
            let chord = Crossing::chord(passage.radar, angle(0, entry), angle(1, exit));
            for step in 1..=24 {
                let crossing = Crossing {
                    bend: chord.opening * f64::from(step) / 24.0,
                    ..chord
                };
                let distance = passage.approaches(&crossing) + crossing.length();
                enumerated.push((Values::new(distance, crossing.exposure()).cost(), crossing));
            }
        }
        let front: Front<_> = enumerated.into_iter().collect();
        for (_, crossing) in front.entries().iter().step_by(12) {
            let path = passage.on_map(crossing.path()).path;
            let rival = by_midpoints(&[radar_at(0.0, 0.0)], Overlap::Strongest, &path, 0.005);
            let ours = passage.at_distance(rival.distance).values;
            assert!(
                ours.exposure < rival.exposure + 0.002,
                "{ours:?} against {rival:?}"
            );
        }
    }
}

#[test]
fn a_direct_solve_of_the_model_of_5_5_agrees_with_the_heuristic() {
    let scene = one_radar().0;
    for [from, to] in other_legs() {
        let passage = Passage::new(&scene, from, to).unwrap();
        let [least, most] = [passage.shortest(), passage.safest()].map(|r| r.values.distance);
        for share in [0.03, 0.15, 0.5, 0.9] {
            let distance = least + share * (most - least);
            // Entry and exit move freely, and the distance (5.31) then fixes the arc.
            let exposure = |[entry, exit]: [f64; 2]| {
                let chord = Crossing::chord(passage.radar, entry, exit);
                let spare = distance - passage.approaches(&chord);
                let crossing = chord.stretched(spare);
                let is_visible = entry >= passage.tangents[0] && exit <= passage.tangents[1];
                if is_visible && crossing.length() < spare + 1e-5 {
                    crossing.exposure()
                } else {
                    f64::MAX
                }
            };
            let (mut best, mut step) = (passage.straight, 0.2);
            while step > 1e-4 {
                let around = (0..9).map(|k| {
                    [
                        best[0] + step * f64::from(k / 3 - 1),
                        best[1] + step * f64::from(k % 3 - 1),
                    ]
                });
                match around.min_by(|&a, &b| exposure(a).total_cmp(&exposure(b))) {
                    Some(better) if exposure(better) < exposure(best) => best = better,
                    _ => step /= 2.0,
                }
            }
            assert_near(
                passage.best_crossing(distance).exposure(),
                exposure(best),
                0.001,
            );
        }
    }
}

#[test]
fn the_front_is_sampled_to_its_resolution_even_from_the_very_edge_of_the_range() {
    let (scene, edge) = (one_radar().0, radar_at(0.0, 0.0).outer);
    let awkward = [
        [-edge, 0.0],
        [edge, 0.0],
        [-9.0, edge - 0.1],
        [9.0, edge - 0.1],
    ]
    .map(Position::from);
    for &[from, to] in other_legs().iter().chain(awkward.as_chunks().0) {
        let front = Passage::new(&scene, from, to)
            .unwrap()
            .front(0.1, &Control::default());
        let values: Vec<_> = front.unwrap().iter().map(|route| route.values).collect();
        assert_finely_sampled(&values, 0.1);
    }
}

#[test]
fn a_leg_that_breaks_an_assumption_says_which() {
    let [from, to] = one_radar().1;
    let unfit = |radars: &[Radar], zones: &[Zone]| {
        let radars = [&[radar_at(0.0, 0.0)], radars].concat();
        Passage::new(&Scene::new(&radars, Overlap::Strongest, zones), from, to).err()
    };
    let post = |y| [Zone::circle(Position::new(0.0, y), 0.1)];
    assert_eq!(
        unfit(&[radar_at(-10.0, -4.0)], &[]),
        Some(Unfit::SiteInRange)
    );
    assert_eq!(
        unfit(&[radar_at(0.0, 5.0)], &[]),
        Some(Unfit::SeveralRadars)
    );
    assert_eq!(unfit(&[], &post(2.0)), Some(Unfit::Zone));
    assert_eq!(unfit(&[radar_at(0.0, -5.0)], &post(-2.0)), None);
}
