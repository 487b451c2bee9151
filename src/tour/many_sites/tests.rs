//! Gaps against brute force, against the exact solver, and against published optima.

use std::sync::Arc;

use fastrand::Rng;

use super::ManySites;
use super::ascent::{Tree, graph_for_trees};
use super::pricing::price_all_pairs;
use super::route::{Prices, Route};
use super::sparse::priced;
use crate::objective::{Control, Oracle, Point, Region, Reply, Request, SolveError, Weights};
use crate::tour::tests::brute_force;
use crate::tour::tests::random::{self, Costs};
use crate::tour::{Graph, Layout, Method, SiteArc, Tour, TourOracle};

fn ask(solver: &ManySites, request: &Request, slack: Point) -> Option<Reply<Tour>> {
    solver
        .near_best(request, slack, &Control::default())
        .unwrap()
}

fn values(reply: Option<Reply<Tour>>) -> Option<(Option<Point>, Point)> {
    reply.map(|reply| (reply.found.map(|found| found.point), reply.gap))
}

/// Sites at random places of two planes. Each has arcs to its `nearest` on the first.
fn scattered(rng: &mut Rng, layout: Layout, nearest: usize) -> Arc<Graph> {
    let mut place = |_| [(); 2].map(|()| [rng.f64(), rng.f64()]);
    let places: Vec<_> = (0..layout.sites).map(&mut place).collect();
    let length = |a: [f64; 2], b: [f64; 2]| (1e4 * (a[0] - b[0]).hypot(a[1] - b[1])) as i64;
    let mut arcs = Vec::new();
    for (from, here) in places.iter().enumerate() {
        let arc = |(to, there): (usize, &[[f64; 2]; 2])| {
            let cost = Point::new(length(here[0], there[0]), length(here[1], there[1]));
            SiteArc { from, to, cost }
        };
        let mut leaving: Vec<_> = places.iter().enumerate().map(arc).collect();
        leaving.sort_by_key(|arc| arc.cost);
        arcs.extend(leaving.into_iter().take(nearest + 1));
    }
    Arc::new(Graph::new(layout, arcs))
}

#[test]
fn every_gap_holds_against_the_whole_front_and_no_reply_depends_on_earlier_ones() {
    let kinds = Costs::MODEST.into_iter().chain(Costs::EXTREME).cycle();
    let (mut with_tours, mut solved) = (0, 0);
    for (seed, costs) in (0..180).zip(kinds) {
        let rng = &mut Rng::with_seed(seed);
        let graph = Arc::new(random::graph(rng, 4..=8, costs));
        let front = brute_force::front(&graph);
        let (Some(&left), Some(&right)) = (front.first(), front.last()) else {
            let request = Request::new(Weights::FIRST, Region::EVERYTHING);
            assert_eq!(ask(&ManySites::new(graph), &request, Point::ZERO), None);
            continue;
        };
        let parts = *rng.choice(&[10, 800]).unwrap();
        let slack = Point::new((right.z1 - left.z1) / parts, (left.z2 - right.z2) / parts);
        let requests: Vec<_> = (0..6).map(|_| random::request(rng, &front)).collect();
        let [forwards, backwards] = [(); 2].map(|()| ManySites::new(graph.clone()));
        let replies: Vec<_> = (requests
            .iter()
            .map(|request| ask(&forwards, request, slack)))
        .collect();
        with_tours += 1;
        solved += usize::from(replies[0].is_some());
        for (request, reply) in requests.iter().zip(replies).rev() {
            assert_eq!(
                values(ask(&backwards, request, slack)),
                values(reply.clone()),
                "{seed}"
            );
            let Some(Reply { found, gap, .. }) = reply else {
                continue;
            };
            if let Some(found) = &found {
                assert!(graph.admits(&found.solution), "{seed}");
                assert!(request.region.contains(found.point), "{seed}");
            }
            let worsened: Vec<_> = front.iter().map(|&point| point + gap).collect();
            if let Some(rival) = brute_force::best_of(&worsened, request) {
                let rank = |point| request.weights.rank(point);
                assert!(
                    found.is_some_and(|found| rank(found.point) <= rank(rival)),
                    "{seed}"
                );
            }
        }
    }
    assert!(solved * 10 >= with_tours * 9, "{solved} of {with_tours}");
}

#[test]
fn pricing_from_any_tree_gives_the_bound_of_the_whole_graph() {
    for seed in 0..20 {
        let rng = &mut Rng::with_seed(seed);
        let graph = random::graph(rng, 30..=50, Costs::Spread);
        let route = Route::new(&graph, graph.dearest());
        let prices = Prices::new(&route, Weights::new(2, 3).unwrap());
        let nodes: Vec<_> = (0..=route.last()).collect();
        let penalties: Vec<_> = nodes.iter().map(|_| rng.i64(0..1 << 38)).collect();
        let span = |edges: Vec<_>, tree: &mut Tree| {
            let sparse = graph_for_trees(&route, &priced(&prices, edges.into_iter()));
            tree.span(&route, &sparse, &penalties)
        };
        let pairs = nodes
            .iter()
            .flat_map(|&a| nodes.iter().map(move |&b| [a, b]));
        let all = pairs.filter(|&[a, b]| route.may_join(a, b)).collect();
        let mut tree = Tree::default();
        let whole = span(all, &mut tree);
        assert!(span(route.legs(&nodes).collect(), &mut tree) > whole);
        let pricing = price_all_pairs(&prices, &tree, &penalties, &Control::default());
        assert_eq!(pricing.unwrap().bound, whole, "{seed}");
    }
}

#[test]
fn tour_and_bound_lie_close_on_either_side_of_the_optimum_in_every_layout() {
    for (directed, end, nearest) in [(false, 0, 40), (false, 7, 7), (true, 0, 10), (true, 7, 40)] {
        let layout = Layout {
            sites: 40,
            directed,
            start: 0,
            end,
        };
        let graph = scattered(&mut Rng::with_seed(1), layout, nearest);
        let request = Request::new(Weights::new(1, 1).unwrap(), Region::EVERYTHING);
        let exact =
            TourOracle::new(graph.clone(), Method::default()).best(&request, &Control::default());
        let optimum = request.weights.value(exact.unwrap().unwrap().point);
        let (found, gap) = values(ask(&ManySites::new(graph), &request, Point::ZERO)).unwrap();
        let [tour, gap] = [found.unwrap(), gap].map(|point| request.weights.value(point));
        assert!((tour - gap..=tour).contains(&optimum), "{layout:?}");
        assert!(gap * 100 < optimum * 3, "{gap} of {optimum} in {layout:?}");
    }
}

#[test]
fn a_search_that_was_stopped_gives_the_same_reply_when_it_is_asked_again() {
    let layout = Layout {
        sites: 30,
        directed: false,
        start: 0,
        end: 0,
    };
    let graph = scattered(&mut Rng::with_seed(2), layout, 30);
    let request = Request::new(Weights::FIRST, Region::up_to(Point::new(150_000, 90_000)));
    let slack = Point::new(300, 300);
    let (stopped, mut checks) = (ManySites::new(graph.clone()), 1);
    let reply = loop {
        match stopped.near_best(&request, slack, &Control::cancelling_after(checks)) {
            Err(SolveError::Cancelled) => checks *= 3,
            reply => break reply.unwrap(),
        }
    };
    assert!(checks > 100);
    assert_eq!(
        values(reply),
        values(ask(&ManySites::new(graph), &request, slack))
    );
}

#[test]
fn a_tour_is_found_where_each_site_has_arcs_to_a_few_others_only() {
    for directed in [false, true] {
        let layout = Layout {
            sites: 150,
            directed,
            start: 0,
            end: 0,
        };
        let graph = scattered(&mut Rng::with_seed(3), layout, 9);
        let request = Request::new(Weights::FIRST, Region::EVERYTHING);
        let reply = ask(&ManySites::new(graph.clone()), &request, Point::ZERO).unwrap();
        assert!(graph.admits(&reply.found.unwrap().solution));
    }
}
