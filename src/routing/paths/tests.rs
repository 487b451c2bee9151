//! Arcs found as needed, against all of them found first and against a plain Dijkstra.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use std::fmt::Write;

use fastrand::Rng;

use super::*;
use crate::input::{Definition, Scenario};
use crate::model::{Ground, Job, Terrain};
use crate::objective::{Found, Oracle, Region, Request};
use crate::preference::{Answer, Settings, Strategy, choose};
use crate::routing::tours::Tours;
use crate::routing::{Options, Problem};
use crate::samples::{load_among, source};
use crate::terrain::Node;

fn load(scenario: &str, name: &str, data: &str) -> Scenario {
    let files = [("a.toml", scenario.as_bytes()), (name, data.as_bytes())];
    load_among(&source(&["a.toml"]), &files).unwrap()
}

/// Hills of risk with noise on them, free ground between them, and a few closed cells.
fn raster(rng: &mut Rng, side: usize, sites: usize) -> Scenario {
    let hills: Vec<_> = (0..6).map(|_| [rng.f64(), rng.f64()]).collect();
    let mut cells = format!(
        "ncols {side}\nnrows {side}\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -1\n"
    );
    for cell in 0..side * side {
        let [x, y] = [cell % side, cell / side].map(|at| at as f64 / side as f64);
        let height = |hill: &[f64; 2]| (0.35 - (hill[0] - x).hypot(hill[1] - y)).max(0.0);
        let risk = hills.iter().map(height).sum::<f64>() * rng.i32(40..100) as f64;
        write!(
            cells,
            "{} ",
            if rng.u8(..30) == 0 { -1 } else { risk as i32 }
        )
        .unwrap();
    }
    let mut at = || format!("{}.5", rng.usize(..side));
    let sites: String = (0..sites)
        .map(|site| format!("{{ name = 's{site}', at = [{}, {}] }},", at(), at()))
        .collect();
    let terrain = "terrain = { kind = 'grid', risk = 'a.asc' }";
    load(&format!("sites = [{sites}]\n{terrain}"), "a.asc", &cells)
}

/// Square blocks of streets that cost differently each way, and a route between two of its sites.
fn streets(rng: &mut Rng, side: usize, sites: usize) -> Scenario {
    let mut links = String::from("from,to,a,b\n");
    for node in 0..side * side {
        let east = (node % side + 1 < side).then_some(node + 1);
        let north = (node + side < side * side).then_some(node + side);
        for next in east.into_iter().chain(north) {
            for (from, to) in [(node, next), (next, node)] {
                writeln!(links, "{from},{to},{},{}", rng.u8(1..=10), rng.u8(..=10)).unwrap();
            }
        }
    }
    let sites = rng.choose_multiple(0..side * side, sites);
    let ends = format!("start = {}\nend = {}", sites[0], sites[rng.usize(..2)]);
    let terrain = "terrain = { kind = 'network', links = 'a.csv', directed = true }";
    load(
        &format!("sites = {sites:?}\n{ends}\n{terrain}"),
        "a.csv",
        &links,
    )
}

fn options(arcs: ArcSearch) -> Options {
    Options {
        arcs,
        ..Options::default()
    }
}

fn prepared(scenario: &Scenario, arcs: ArcSearch) -> Problem {
    scenario
        .prepare(options(arcs), &Control::default())
        .unwrap()
}

fn job_of(scenario: &Scenario) -> (&Job, &Ground) {
    match &scenario.definition {
        Definition::Job(
            job @ Job {
                terrain: Terrain::Ground(ground),
                ..
            },
        ) => (job, ground),
        _ => panic!("the scenario has no ground"),
    }
}

/// The pairs put to a person who minds the worse of two weighted values. Every tour is rechecked.
fn questions(problem: &Problem, settings: &Settings, weight: f64) -> Vec<[Point; 2]> {
    let control = Control::default();
    let end = |weights| problem.best(&Request::new(weights, Region::EVERYTHING), &control);
    let [left, right] = [Weights::FIRST, Weights::SECOND].map(|w| end(w).unwrap().unwrap().point);
    let worth = |at: Point| {
        let first = (at.z1 - left.z1) as f64 / (right.z1 - left.z1) as f64;
        let second = (at.z2 - right.z2) as f64 / (left.z2 - right.z2) as f64;
        (weight * first).max((1.0 - weight) * second)
    };
    let mut asked = Vec::new();
    let ask = |a: &Found<_>, b: &Found<_>| {
        for tour in [a, b] {
            assert_eq!(problem.recheck(&problem.describe(tour)), Ok(()));
        }
        asked.push([a.point, b.point]);
        Some(match worth(a.point).total_cmp(&worth(b.point)) {
            Ordering::Less => Answer::A,
            Ordering::Equal => Answer::Equal,
            Ordering::Greater => Answer::B,
        })
    };
    let chosen = choose(problem, settings, &control, ask).unwrap().unwrap();
    asked.push([chosen.best.point; 2]);
    asked
}

#[test]
fn arcs_found_as_needed_give_the_questions_that_all_arcs_give() {
    let mut rng = Rng::with_seed(1);
    let usual = Settings::default();
    let adjacent = Settings {
        strategy: Strategy::Adjacent,
        ..usual
    };
    let mut compared = 0;
    for (side, sites) in [(30, 2), (24, 3), (24, 6), (20, 9), (12, 18)] {
        for scenario in [
            raster(&mut rng, side, sites),
            streets(&mut rng, side / 2, sites),
        ] {
            let [eager, lazy] =
                [ArcSearch::AllFirst, ArcSearch::AsNeeded].map(|arcs| prepared(&scenario, arcs));
            for settings in [usual, usual.exact(), adjacent] {
                let weight = 0.1 + 0.8 * rng.f64();
                let expected = questions(&eager, &settings, weight);
                assert_eq!(
                    questions(&lazy, &settings, weight),
                    expected,
                    "{sites} sites"
                );
                compared += expected.len();
            }
        }
    }
    assert!(compared > 200, "only {compared} questions were compared");
}

/// The cost of least rank from `origin` to every node.
fn plain_dijkstra(ground: &Ground, origin: Node, weights: Weights) -> Vec<Option<Point>> {
    let mut costs = vec![None; ground.network.nodes()];
    let mut open = BinaryHeap::from([Reverse((weights.rank(Point::ZERO), origin))]);
    while let Some(Reverse(((_, cost), node))) = open.pop() {
        if costs[node as usize].is_none() {
            costs[node as usize] = Some(cost);
            let moves = ground.network.forward().of(node);
            let onward = moves.filter(|&(next, _)| costs[next as usize].is_none());
            open.extend(onward.map(|(next, step)| Reverse((weights.rank(cost + step), next))));
        }
    }
    costs
}

#[test]
fn a_large_raster_is_searched_as_needed_and_gives_the_tours_of_a_plain_dijkstra() {
    let scenario = raster(&mut Rng::with_seed(2), 250, 4);
    let (problem, (_, ground)) = (prepared(&scenario, ArcSearch::Auto), job_of(&scenario));
    assert!(problem.arcs().is_none());
    for (w1, w2) in [(1, 0), (0, 1), (5, 1), (1_000_000_007, 900_000_011)] {
        let weights = Weights::new(w1, w2).unwrap();
        let from = |&stop: &Node| plain_dijkstra(ground, stop, weights);
        let costs: Vec<_> = ground.stops[..3].iter().map(from).collect();
        let leg = |[a, b]: [usize; 2]| costs[a.min(b)][ground.stops[a.max(b)] as usize].unwrap();
        let orders = [[0, 1, 2, 3, 0], [0, 1, 3, 2, 0], [0, 2, 1, 3, 0]];
        let tours = orders.map(|order| order.array_windows().copied().map(leg).sum::<Point>());
        let expected = tours.into_iter().min_by_key(|&cost| weights.rank(cost));

        let request = Request::new(weights, Region::EVERYTHING);
        let found = problem
            .best(&request, &Control::default())
            .unwrap()
            .unwrap();
        assert_eq!(Some(found.point), expected);
        assert_eq!(problem.recheck(&problem.describe(&found)), Ok(()));
    }
}

#[test]
fn a_graph_holds_every_arc_where_that_is_affordable_and_otherwise_supported_ones() {
    let (scenario, control) = (raster(&mut Rng::with_seed(3), 30, 4), Control::default());
    let (job, _) = job_of(&scenario);
    let tours = Tours::prepare(
        job,
        None,
        options(ArcSearch::Affordable),
        &control,
        &mut Vec::new(),
    );
    let tours = tours.unwrap();
    assert!(tours.graph.is_some());

    let Terrain::Ground(ground) = &job.terrain else {
        panic!("a raster is ground");
    };
    let search = PathSearch::new(ground.clone(), job.layout, job.sites.clone());
    let every = tours.graph.unwrap();
    let sample = Graph::new(job.layout, supported(&search, &control).unwrap());
    assert!((2 * 6..every.arc_count()).contains(&sample.arc_count()));
    for (from, to) in every.pairs() {
        let [all, some] = [&*every, &sample].map(|of| Vec::from_iter(of.arcs(from, to).costs()));
        assert_eq!([some.first(), some.last()], [all.first(), all.last()]);
        assert!(some.iter().all(|cost| all.contains(cost)));
    }
}
