//! Explanations of jobs with no tour, against brute force.

use std::sync::Arc;

use fastrand::Rng;

use super::{brute_force, random};
use crate::objective::{Control, Point};
use crate::rules::{Conflict, Limit, Rule, RuledOracle, Rules, Unsolvable};
use crate::tour::tests::random::{self as graphs, Costs};
use crate::tour::{Graph, Layout, Method, SiteArc};

fn conflict(graph: &Arc<Graph>, rules: &Rules) -> Option<Conflict> {
    match RuledOracle::new(graph.clone(), rules, Method::default(), &Control::default()) {
        Err(Unsolvable::NoTour(conflict)) => Some(conflict),
        Err(error) => panic!("{error:?}"),
        Ok(_) => None,
    }
}

#[test]
fn a_conflict_is_a_smallest_one_and_its_remedies_are_the_nearest() {
    let (mut several, mut remedies) = (0, 0);
    for seed in 0..400 {
        println!("seed {seed}");
        let mut rng = Rng::with_seed(seed);
        let graph = graphs::graph(&mut rng, 4..=5, Costs::Spread);
        let graph = Arc::new(graph.only_cheapest(crate::objective::Weights::FIRST));
        let rules = random::rules(&mut rng, &graph, 0.4, 0.4);
        let has_tour = |rules: &Rules| !brute_force::front(&graph, rules).is_empty();
        let Some(conflict) = conflict(&graph, &rules) else {
            assert!(has_tour(&rules));
            continue;
        };
        assert!(conflict.is_proven && conflict.is_smallest);
        let named = rules.only(&conflict.rules);
        assert!(!has_tour(&named));
        let all = rules.list();
        for set in
            (0..1_u32 << all.len()).filter(|it| it.count_ones() < conflict.rules.len() as u32)
        {
            let kept = (0..all.len()).filter(|at| set & 1 << at != 0);
            assert!(has_tour(
                &rules.only(&Vec::from_iter(kept.map(|at| all[at])))
            ));
        }
        for remedy in &conflict.remedies {
            let others = if remedy.mends_everything {
                &rules
            } else {
                &named
            };
            let nearer = remedy.value
                + if let Limit::Opens(_) = remedy.limit {
                    1
                } else {
                    -1
                };
            assert!(remedy.is_nearest && has_tour(&remedy.limit.set(others, remedy.value)));
            assert!(!has_tour(&remedy.limit.set(others, nearer)));
        }
        several += usize::from(conflict.rules.len() > 1);
        remedies += conflict.remedies.len();
    }
    assert!(several > 20 && remedies > 50, "{several}, {remedies}");
}

/// Sites 10 apart along a line, with the start at one end.
fn line(sites: usize) -> Arc<Graph> {
    let layout = Layout {
        sites,
        directed: false,
        start: 0,
        end: 0,
    };
    let arc = |from: usize, to: usize| {
        let cost = Point::new(10 * from.abs_diff(to) as i64, 1);
        SiteArc { from, to, cost }
    };
    let arcs = (0..sites).flat_map(|from| (0..from).map(move |to| arc(from, to)));
    Arc::new(Graph::new(layout, arcs))
}

#[test]
fn a_small_conflict_is_proven_in_a_job_far_too_large_to_search() {
    let mut rules = Rules {
        vehicles: 5,
        before: vec![[30, 10], [7, 8]],
        ..Rules::none(40)
    };
    rules.visits[10].closes = Some(450);
    rules.visits[20].closes = Some(900);
    let conflict = conflict(&line(40), &rules).unwrap();
    assert!(conflict.is_proven && conflict.is_smallest);
    assert_eq!(conflict.rules, [Rule::Window(10), Rule::Before([30, 10])]);
    let remedies = conflict
        .remedies
        .iter()
        .map(|it| (it.limit, it.value, it.is_nearest));
    assert_eq!(Vec::from_iter(remedies), [(Limit::Closes(10), 500, true)]);
}

#[test]
fn a_job_that_no_search_settles_is_not_called_impossible() {
    // Three vehicles have room for the total, but each for only ten of the 31 loads.
    let mut rules = Rules {
        vehicles: 3,
        capacity: Some(21),
        ..Rules::none(32)
    };
    rules.visits[1..].iter_mut().for_each(|it| it.demand = 2);
    let control = Control::default();
    let verdict = crate::rules::feasible::verdict(&line(32), &rules, 100_000, &control);
    assert_eq!(verdict, Ok(crate::rules::feasible::Verdict::Unknown));
}
