//! The checker against a second reading of the rules.

use super::agreement::jobs;
use super::brute_force::{is_in_order, journeys, plans};
use crate::objective::Point;
use crate::rules::{Breach, Rules, Visit, check, timetable};
use crate::tour::{Layout, SiteArc};

fn legs(route: &[usize], costs: impl IntoIterator<Item = Point>) -> Vec<SiteArc> {
    let legs = route.array_windows().zip(costs);
    legs.map(|(&[from, to], cost)| SiteArc { from, to, cost })
        .collect()
}

#[test]
fn the_checker_passes_exactly_the_tours_that_meet_the_rules() {
    let mut counts = [0; 2];
    for (mut rng, graph, rules, _) in jobs(6000..6300) {
        'plans: for plan in plans(graph.layout(), rules.vehicles + 1) {
            let mut is_allowed =
                plan.len() <= rules.vehicles && is_in_order(&plan, &rules, graph.layout());
            let mut tour = Vec::new();
            for route in &plan {
                let Some((costs, is_in_time)) = rng.choice(journeys(route, &graph, &rules)) else {
                    continue 'plans;
                };
                is_allowed &= is_in_time;
                tour.extend(legs(route, costs));
            }
            assert_eq!(check(&rules, graph.layout(), &tour).is_ok(), is_allowed);
            counts[usize::from(is_allowed)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 300), "{counts:?}");
}

#[test]
fn legs_that_are_no_tour_are_refused_whatever_the_rules() {
    let layout = Layout {
        sites: 4,
        directed: false,
        start: 0,
        end: 3,
    };
    let rules = Rules {
        vehicles: 3,
        ..Rules::none(4)
    };
    let checked = |routes: &[&[usize]]| {
        let tour = routes.iter().flat_map(|it| legs(it, [Point::ZERO; 9]));
        check(&rules, layout, &Vec::from_iter(tour))
    };
    assert_eq!(checked(&[&[0, 1, 3], &[0, 2, 3]]), Ok(()));
    for routes in [
        &[][..],
        &[&[0, 1, 3][..]],
        &[&[0, 1, 2]],
        &[&[1, 2, 3]],
        &[&[0, 1, 2, 1, 3]],
        &[&[0, 1, 0, 2, 3]],
        &[&[0, 1, 2, 7, 3]],
        &[&[0, 1], &[2, 2, 3]],
        &[&[0, 1, 2, 3], &[0, 3]],
    ] {
        assert_eq!(checked(routes), Err(Breach::Shape), "{routes:?}");
    }
}

#[test]
fn a_vehicle_that_comes_early_waits_and_leaves_when_its_service_is_done() {
    let mut rules = Rules {
        depart: 480,
        pace: 2,
        ..Rules::none(2)
    };
    rules.visits[1] = Visit {
        opens: Some(540),
        service: 5,
        ..Visit::default()
    };
    let times = timetable(&rules, &legs(&[0, 1, 0], [Point::new(10, 0); 2]));
    let times = times.iter().map(|it| [it.depart, it.arrive, it.begin]);
    assert_eq!(Vec::from_iter(times), [[480, 500, 540], [545, 565, 565]]);
}
