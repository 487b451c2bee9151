//! Moves past zones that are bent, touching or far from the origin.

use super::*;
use crate::geometry::{Polygon, Shape};

fn polygon(corners: &[[f64; 2]]) -> Zone {
    let polygon = corners.iter().map(|&corner| corner.into()).collect();
    Zone::polygon(polygon)
}

fn square(x: f64, y: f64) -> Zone {
    polygon(&[[x, y], [x + 1.0, y], [x + 1.0, y + 1.0], [x, y + 1.0]])
}

fn circle(x: f64, y: f64, radius: f64) -> Zone {
    let at = Position::new(x, y);
    Zone::circle(at, radius)
}

fn blocks(zones: &[Zone], from: [f64; 2], to: [f64; 2]) -> bool {
    let no_go = NoGo::new(zones);
    let blocked = no_go.blocks(from.into(), to.into());
    assert_eq!(blocked, no_go.blocks(to.into(), from.into()));
    blocked
}

#[test]
fn a_move_may_touch_a_zone_but_not_cut_it() {
    let zones = [square(0.0, 0.0), circle(5.0, 0.0, 1.0)];
    assert!(!blocks(&zones, [-1.0, 1.0], [9.0, 1.0]));
    assert!(!blocks(&zones, [-1.0, 1.0], [1.0, -1.0]));
    assert!(blocks(&zones, [-1.0, 1.001], [1.0, -0.999]));
    assert!(blocks(&zones, [0.0, 0.0], [1.0, 1.0]));
    assert!(blocks(&zones, [0.0, 0.5], [1.0, 0.5]));
    assert!(blocks(&zones, [4.0, 0.0], [5.0, 1.0]));
}

#[test]
fn no_move_slips_between_zones_that_touch() {
    let side_by_side = [square(0.0, 0.0), square(1.0, 0.0)];
    assert!(blocks(&side_by_side, [1.0, -1.0], [1.0, 2.0]));
    assert!(!blocks(&side_by_side, [-1.0, 1.0], [3.0, 1.0]));

    let corner_to_corner = [square(0.0, 0.0), square(1.0, 1.0)];
    assert!(blocks(&corner_to_corner, [0.0, 2.0], [2.0, 0.0]));
    assert!(blocks(&corner_to_corner, [0.0, 2.0], [1.0, 1.0]));

    let circles = [circle(0.0, 0.0, 0.1), circle(0.3, 0.0, 0.2)];
    assert!(blocks(&circles, [0.1, -1.0], [0.1, 1.0]));
    let mixed = [square(0.0, 0.0), circle(2.0, 0.5, 1.0)];
    assert!(blocks(&mixed, [1.0, -1.0], [1.0, 2.0]));
}

#[test]
fn the_bay_of_a_bent_zone_is_open_even_far_from_the_origin() {
    let far = |[x, y]: [f64; 2]| [x + 654_321.1, y + 5_432_109.7];
    let bent = [
        [0, 0],
        [3, 0],
        [3, 3],
        [2, 3],
        [2, 1],
        [1, 1],
        [1, 3],
        [0, 3],
    ];
    let zones = [polygon(&bent.map(|corner| far(corner.map(f64::from))))];
    assert!(!blocks(&zones, far([1.5, 5.0]), far([1.0, 1.0])));
    assert!(!blocks(&zones, far([1.0, 3.0]), far([2.0, 1.0])));
    assert!(!blocks(&zones, far([-1.0, 3.0]), far([4.0, 3.0])));
    assert!(blocks(&zones, far([1.0, 1.0]), far([0.0, 0.0])));
    assert!(blocks(&zones, far([-1.0, 1.0]), far([4.0, 1.0])));
}

#[test]
fn moves_among_random_squares_agree_with_close_sampling() {
    let mut rng = fastrand::Rng::with_seed(5);
    for _ in 0..500 {
        let mut place = || Position::new(4.0 * rng.f64(), 4.0 * rng.f64());
        let (corners, from, to) = ([place(), place(), place()], place(), place());
        let depth = |step: i32| {
            let p = from.part_way(to, f64::from(step) / 1000.0);
            let inside = |c: Position| 0.5 - (p.x - c.x - 0.5).abs().max((p.y - c.y - 0.5).abs());
            corners.map(inside).into_iter().fold(f64::MIN, f64::max)
        };
        let deepest = (0..=1000).map(depth).fold(f64::MIN, f64::max);
        if !(-0.01..=0.0).contains(&deepest) {
            let zones = corners.map(|corner| square(corner.x, corner.y));
            assert_eq!(blocks(&zones, from.into(), to.into()), deepest > 0.0);
        }
    }
}

#[test]
fn a_move_may_follow_a_margin_but_not_slip_between_two_that_touch() {
    let widened = |zone| Zone {
        margin: 0.5,
        ..zone
    };
    let zones = [widened(square(0.0, 0.0))];
    assert!(!blocks(&zones, [-3.0, 1.5], [3.0, 1.5]));
    assert!(blocks(&zones, [-3.0, 1.5], [3.0, 1.499_999]));
    // This touches the rounded corner at [1.3, 1.4].
    assert!(!blocks(&zones, [0.5, 2.0], [2.1, 0.8]));
    assert!(blocks(&zones, [0.5, 2.0], [2.1, 0.799]));
    assert!(blocks(&zones, [0.5, 0.5], [0.5, 0.5]));

    for (x, is_closed) in [(2.0, true), (2.001, false)] {
        let pair = [widened(square(0.0, 0.0)), widened(square(x, 0.0))];
        assert_eq!(blocks(&pair, [1.5, -3.0], [1.5, 3.0]), is_closed);
    }
}

/// A star with a hole in its middle.
fn random_star(rng: &mut fastrand::Rng) -> Polygon {
    let mut ring = |least: f64, most: f64| {
        let corners = rng.u8(6..14);
        let angles = (0..corners).map(|corner| TAU * f64::from(corner) / f64::from(corners));
        let radius = |angle| Position::towards(angle) * (least + (most - least) * rng.f64());
        let mut ring: Vec<_> = angles.map(radius).collect();
        if rng.bool() {
            ring.reverse();
        }
        ring
    };
    Polygon {
        outline: ring(1.2, 2.0),
        holes: vec![ring(0.3, 1.0)],
    }
}

#[test]
fn holes_margins_and_footprints_agree_with_the_distances_of_another_library() {
    use geo::{Distance, Euclidean};

    let mut rng = fastrand::Rng::with_seed(3);
    let line = |ring: &[Position]| {
        ring.iter()
            .map(|at| (at.x, at.y))
            .collect::<geo::LineString>()
    };
    for round in 0..60 {
        let star = random_star(&mut rng);
        let theirs = geo::Polygon::new(line(&star.outline), vec![line(&star.holes[0])]);
        let margin = [0.0, 0.02, 0.3][round % 3];
        let zone = Zone {
            margin,
            ..Shape::Polygon(star).into()
        };
        let no_go = NoGo::new(std::slice::from_ref(&zone));
        let footprint = zone.footprint(0.01);
        for _ in 0..200 {
            let from = Position::new(rng.f64() - 0.5, rng.f64() - 0.5) * 5.0;
            let to = from + Position::towards(rng.f64() * TAU) * rng.f64();
            let apart = Euclidean.distance(&line(&[from, to]), &theirs);
            assert_eq!(no_go.blocks(from, to), apart <= margin);

            let apart = Euclidean.distance(&geo::Point::new(from.x, from.y), &theirs);
            let whole = no_go.contains_all_or_none(Bounds::of([from, to]));
            assert!(whole.is_none_or(|is_inside| is_inside == (apart <= margin)));
            let fills = |part: &Polygon| crate::geometry::winds_round(&part.as_one_ring(), from);
            let is_drawn = footprint.iter().any(fills);
            assert!(if is_drawn {
                apart <= 1.01 * margin + 0.02
            } else {
                apart > margin
            });
        }
    }
}

#[test]
fn a_footprint_holds_both_loops_of_a_ring_that_crosses_itself_at_any_scale() {
    for (size, margin) in [
        (1.0, 0.1),
        (1e-9, 1e3),
        (1e12, 1e-9),
        (1e-9, 1e-12),
        (1e12, 1e12),
    ] {
        let bow = [[-1.0, -1.0], [1.0, 1.0], [1.0, -1.0], [-1.0, 1.0]];
        let zone = Zone {
            margin,
            ..polygon(&bow.map(|corner| corner.map(|c| c * size)))
        };
        for precision in [0.0, size / 100.0, size * 100.0] {
            let footprint = zone.footprint(precision);
            for place in [-0.7, 0.7].map(|x| Position::new(x * size, 0.0)) {
                assert!(
                    footprint.iter().any(|part| part.surrounds(place)),
                    "{size} {margin} {precision}"
                );
            }
        }
    }
}
