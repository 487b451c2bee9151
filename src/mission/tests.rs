//! Missions along given legs. `tests/exports` judges the files that the command writes.

use geo::{Contains, Intersects, LineString};

use super::fence::Fencing;
use super::items::{Fix, METRE};
use super::*;
use crate::geometry::{NoGo, Position, Projection, Zone};
use crate::input::{Definition, Scenario, Source};
use crate::model::{Backdrop, Job, Leg};
use crate::objective::{Control, Point};
use crate::terrain::{Grid, Relief};

const REQUEST: Request = Request {
    height: Some(50.0),
    most_items: 500,
};

/// Three sites, and straight legs round them.
fn triangle(zones: &str) -> (Job, Backdrop, Vec<Leg>) {
    let text = format!(
        "coordinates = \"lonlat\"\nno_go = [{zones}]\nterrain = {{ kind = \"plane\" }}\nsites = [
        {{ name = \"A\", at = [10, 50] }}, {{ name = \"B\", at = [10.04, 50] }}, {{ name = \"C\", at = [10.02, 50.02] }}]"
    );
    let scenario = Scenario::load(&Source::from_text("job.toml", text)).unwrap();
    let (Definition::Job(job), Some(map)) = (scenario.definition, scenario.backdrop) else {
        panic!("a plane is a job with a map");
    };
    let leg = |(from, to)| {
        job.leg(
            crate::tour::SiteArc {
                from,
                to,
                cost: Point::ZERO,
            },
            None,
        )
    };
    let legs = [(0, 1), (1, 2), (2, 0)].map(leg).into();
    (job, map, legs)
}

#[test]
fn some_of_the_legs_make_a_mission_that_waits_at_its_sites() {
    let (job, map, legs) = triangle("");
    let control = Control::default();
    let mission = Mission::of(&job, &map, &legs[1..], &[90.0], REQUEST, &control).unwrap();
    let items = mission
        .items
        .iter()
        .map(|it| (it.command, it.at, it.altitude, it.hold));
    assert_eq!(
        items.collect::<Vec<_>>(),
        [
            (Command::Home, [10.04, 50.0], 0.0, 0.0),
            (Command::TakeOff, [10.04, 50.0], 50.0, 0.0),
            (Command::Waypoint, [10.02, 50.02], 50.0, 90.0),
            (Command::Waypoint, [10.0, 50.0], 50.0, 0.0),
            (Command::Land, [10.0, 50.0], 0.0, 0.0),
        ]
    );
}

#[test]
fn legs_that_do_not_join_or_that_cross_a_zone_are_refused_and_work_can_be_stopped() {
    let (job, map, legs) = triangle("{ at = [10.02, 50], radius = 0.3 }");
    let refusal =
        |legs: &[Leg], control| Mission::of(&job, &map, legs, &[], REQUEST, &control).err();
    let apart = [legs[2].clone(), legs[1].clone()];
    assert_eq!(
        refusal(&apart, Control::default()),
        Some(Refusal::Disjointed)
    );
    assert_eq!(refusal(&[], Control::default()), Some(Refusal::Disjointed));
    assert!(matches!(
        refusal(&legs, Control::default()),
        Some(Refusal::Obstructed { .. })
    ));
    assert_eq!(refusal(&legs[1..], Control::default()), None);
    let stopped = refusal(&legs[1..], Control::cancelling_after(3));
    assert!(matches!(stopped, Some(Refusal::Stopped(_))));
}

#[test]
fn the_last_check_finds_a_missed_site_a_zone_a_low_waypoint_and_a_bad_fence() {
    let (job, map, legs) = triangle("{ at = [10.02, 50], radius = 0.3 }");
    let control = Control::default();
    let mut mission = Mission::of(&job, &map, &legs[1..], &[], REQUEST, &control).unwrap();
    let airspace = airspace::Airspace::of_job(&job, &map, Some(50.0), &control).unwrap();
    let [b, c, a] = [1, 2, 3].map(|item| mission.items[item]);
    let fault =
        |flight: &[Item]| check::flight(flight, &job.positions[2..], &airspace).unwrap_err();
    assert!(fault(&[b, b]).contains("misses a site"));
    assert!(fault(&[c, b, a]).contains("no-go zone"));
    assert!(
        fault(&[
            b,
            Item {
                altitude: 44.9,
                ..c
            }
        ])
        .contains("near the ground")
    );
    let fault =
        |fencing: &Fencing, flight: &[Item]| check::fences(fencing, flight, &airspace).unwrap_err();
    assert!(fault(&mission.fencing, &[b, a]).contains("crosses"));
    mission.fencing.fences.clear();
    assert!(fault(&mission.fencing, &[b, c]).contains("do not cover"));
}

#[test]
fn a_gap_in_the_elevation_is_bridged_upwards_and_a_ridge_hides_only_what_is_low() {
    let grid = Grid::regular(Position::default(), Position::new(0.1, 0.1), [9, 1]);
    let gap = f32::NAN;
    let heights = vec![0.0, 0.0, 100.0, 0.0, 30.0, gap, gap, gap, gap];
    let relief = Relief { grid, heights };
    let elevation = elevation::Elevation::new(&relief, 0.15);
    let height = |x| elevation.height_at(Position::new(x, 0.0)).map(f64::round);
    assert_eq!([0.35, 0.6, 0.7].map(height), [Some(15.0), Some(30.0), None]);
    let fix = |x, altitude| Fix {
        at: Position::new(x, 0.0),
        altitude,
    };
    // The beam from 10 m over the crest at 100 m passes 190 m at twice the distance.
    let hides = |altitude| elevation.hides(fix(0.0, 10.0), fix(0.4, altitude));
    assert_eq!([185.0, 195.0].map(hides), [true, false]);
}

#[test]
fn fences_cover_ragged_zones_and_their_margins_but_never_the_route() {
    let mut rng = fastrand::Rng::with_seed(4);
    let projection = Projection::equirectangular([-25.0, 38.0]);
    let path = [[-3.0, 0.0], [0.0, 0.0], [0.0, 3.0]].map(Position::from);
    let route = LineString::from_iter(path.map(|at| projection.to_lonlat(at)));
    let mut fenced = 0;
    for _ in 0..40 {
        let at = Position::new(rng.f64() * 3.0 - 2.0, rng.f64() * 3.0 - 1.0);
        let count = rng.u8(3..90);
        let corner = |turn| {
            let angle = std::f64::consts::TAU * f64::from(turn) / f64::from(count);
            at + Position::towards(angle) * (0.3 + 0.4 * rng.f64())
        };
        let outline: Vec<_> = (0..count).map(corner).collect();
        let margin = [0.0, 0.05][rng.usize(..2)];
        let zone = Zone {
            margin,
            ..Zone::polygon(outline)
        };
        let with_room = Zone {
            margin: margin + 8.0 * METRE,
            ..zone.clone()
        };
        if path
            .array_windows()
            .any(|&[from, to]| NoGo::new(std::slice::from_ref(&with_room)).blocks(from, to))
        {
            continue;
        }
        let zones = [zone];
        let fencing = Fencing::round(&path, &zones, projection);
        let [Fence::Polygon(corners)] = &fencing.fences[..] else {
            panic!("{fencing:?}");
        };
        assert!(corners.len() <= MOST_FENCE_POINTS && fencing.narrowed.is_empty());
        let fence = geo::Polygon::new(corners.clone().into(), Vec::new());
        assert!(geo::Validation::is_valid(&fence) && !fence.intersects(&route));
        for [from, to] in zones[0].skeleton() {
            let place =
                from.part_way(to, rng.f64().powi(4)) + Position::towards(7.0 * rng.f64()) * margin;
            assert!(fence.contains(&geo::Point::from(projection.to_lonlat(place))));
        }
        fenced += 1;
    }
    assert!(fenced > 10);
}
