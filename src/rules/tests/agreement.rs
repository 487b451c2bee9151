//! The searches against brute force.

use std::sync::Arc;

use fastrand::Rng;

use super::{brute_force, random};
use crate::objective::{Control, Oracle, Point, Request};
use crate::rules::pieces::Budgets;
use crate::rules::task::Task;
use crate::rules::{RuledOracle, Rules, Unsolvable, check, local_search};
use crate::tour::tests::random::{self as graphs, Costs};
use crate::tour::{Graph, Method, Solver};

/// Jobs of up to six sites, each with its true front.
pub fn jobs(
    seeds: std::ops::Range<u64>,
) -> impl Iterator<Item = (Rng, Arc<Graph>, Rules, Vec<Point>)> {
    seeds.map(|seed| {
        println!("seed {seed}");
        let mut rng = Rng::with_seed(seed);
        let costs = [&Costs::MODEST[..], &Costs::EXTREME, &[Costs::Spread; 4]].concat();
        let costs = rng.choice(costs).unwrap();
        let graph = graphs::graph(&mut rng, 2 + seed as usize % 5..=6, costs);
        let share = [0.15, 0.35, 0.7][seed as usize % 3];
        let rules = random::rules(&mut rng, &graph, share, 0.1);
        let front = brute_force::front(&graph, &rules);
        (rng, Arc::new(graph), rules, front)
    })
}

fn best(front: &[Point], request: &Request) -> Option<Point> {
    let inside = front
        .iter()
        .copied()
        .filter(|&it| request.region.contains(it));
    inside.min_by_key(|&point| request.weights.rank(point))
}

#[test]
fn fronts_and_replies_are_exact_under_any_mixture_of_rules() {
    let (control, mut solved) = (Control::default(), 0);
    for (mut rng, graph, rules, front) in jobs(0..900) {
        let oracle = match RuledOracle::new(graph, &rules, Method::default(), &control) {
            Ok(oracle) => oracle,
            Err(Unsolvable::NoTour(conflict)) => {
                assert!(front.is_empty() && conflict.is_proven);
                continue;
            }
            Err(error) => panic!("{error:?}"),
        };
        for _ in 0..4 {
            let request = graphs::request(&mut rng, &front);
            let found = oracle.best(&request, &control).unwrap();
            assert_eq!(found.map(|it| it.point), best(&front, &request));
        }
        let listing = oracle.front(Point::MAX, &control);
        assert_eq!(listing.stopped, None);
        assert_eq!(
            Vec::from_iter(listing.found.iter().map(|it| it.point)),
            front
        );
        solved += 1;
    }
    assert!(solved > 450, "only {solved} jobs had a tour");
}

#[test]
fn a_gap_holds_wherever_the_budgets_run_out_and_does_not_depend_on_earlier_requests() {
    let (control, mut gaps, mut unproven) = (Control::default(), 0, 0);
    for (mut rng, graph, rules, front) in jobs(2000..2900).filter(|job| job.3.len() > 1) {
        let mut budget = || 1 << rng.u32(13..19);
        let budgets = Budgets {
            end: 4 * budget(),
            piece: budget(),
            first_try: budget() / 4,
            local: 100_000,
            bound: budget(),
            ..Budgets::USUAL
        };
        let oracle = || {
            RuledOracle::with_budgets(graph.clone(), &rules, Method::default(), budgets, &control)
                .unwrap()
        };
        let (used, range) = (oracle(), front[front.len() - 1] - front[0]);
        let slack = Point::new(range.z1 / 8, -range.z2 / 8);
        for _ in 0..4 {
            let request = graphs::request(&mut rng, &front);
            let reply = used.near_best(&request, slack, &control).unwrap();
            let found = reply.found.as_ref().map(|found| found.point);
            assert!(found.is_none_or(|found| request.region.contains(found)));
            let worsened = Vec::from_iter(front.iter().map(|&point| point + reply.gap));
            if let Some(rival) = best(&worsened, &request) {
                let rank = |point| request.weights.rank(point);
                assert!(found.is_some_and(|found| rank(found) <= rank(rival)));
            }
            let afresh = oracle().near_best(&request, slack, &control).unwrap();
            assert_eq!(
                (afresh.found.map(|it| it.point), afresh.gap),
                (found, reply.gap)
            );
            gaps += usize::from(!reply.is_exact() && reply.is_bounded());
            unproven += usize::from(!reply.is_bounded());
        }
    }
    assert!(
        gaps > 50 && unproven > 50,
        "{gaps} gaps, {unproven} unproven"
    );
}

#[test]
fn the_local_search_keeps_every_rule_and_finds_the_shortest_tour_of_nearly_every_small_job() {
    let (control, mut jobs_run, mut missed) = (Control::default(), 0, 0);
    for (_, graph, rules, front) in jobs(3000..3600) {
        let task = Task::new(&graph, &rules).unwrap();
        let tours = match local_search::any_tour(&task, 500_000, &control).unwrap() {
            Some(first) => local_search::spread(&task, &[first], 500_000, &control).unwrap(),
            None => Default::default(),
        };
        for (_, tour) in tours.entries() {
            assert_eq!(check(&rules, graph.layout(), &tour.legs), Ok(()));
        }
        if task.stops() > 0 && !front.is_empty() {
            jobs_run += 1;
            missed += usize::from(tours.points().next().map(|it| it.z1) != Some(front[0].z1));
        }
    }
    assert!(missed * 50 < jobs_run, "{missed} of {jobs_run} missed");
}

#[test]
fn the_solvers_of_the_thesis_honour_the_plain_rules_and_name_any_other() {
    let (control, mut honoured, mut refused) = (Control::default(), 0, 0);
    for (mut rng, graph, rules, front) in jobs(4000..4200) {
        if graph.all_arcs().any(|arc| arc.cost.z1 > 1000) || front.is_empty() {
            continue;
        }
        let method = Method {
            solver: rng.choice([Solver::Milp, Solver::Assignment]).unwrap(),
            ..Method::default()
        };
        match RuledOracle::new(graph, &rules, method, &control) {
            Ok(oracle) => {
                let request = graphs::request(&mut rng, &front);
                let found = oracle.best(&request, &control).unwrap();
                assert_eq!(found.map(|it| it.point), best(&front, &request));
                honoured += 1;
            }
            Err(Unsolvable::Solver(key)) => {
                assert!(key != "vehicles" || rules.vehicles > 1);
                assert!(key != "before" || !rules.before.is_empty());
                refused += 1;
            }
            Err(error) => panic!("{error:?}"),
        }
    }
    assert!(honoured > 10 && refused > 10);
}

#[test]
fn a_search_that_was_cancelled_gives_the_right_front_when_it_is_run_again() {
    for (mut rng, graph, rules, front) in jobs(5000..5100).filter(|job| job.3.len() > 2) {
        let control = Control::default();
        let oracle = RuledOracle::new(graph, &rules, Method::default(), &control).unwrap();
        oracle.front(Point::MAX, &Control::cancelling_after(rng.u64(..10)));
        let found = oracle.front(Point::MAX, &control).found;
        assert_eq!(Vec::from_iter(found.iter().map(|it| it.point)), front);
    }
}
