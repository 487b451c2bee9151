//! Jobs too large for brute force, which need wide passes, rounding and the pattern's bound,
//! against a dynamic programme with no bounds at all.

use std::sync::Arc;

use fastrand::Rng;

use crate::objective::{Control, Front, Oracle, Point, Region, Request, Weights};
use crate::rules::pieces::Budgets;
use crate::rules::{RuledOracle, Rules};
use crate::tour::{Graph, Layout, Method, SiteArc};

/// Sites on a plane with `arcs` between every two, and priorities that force detours.
fn job(rng: &mut Rng, sites: usize, arcs: i64) -> (Arc<Graph>, Rules) {
    let places = Vec::from_iter((0..sites).map(|_| [(); 2].map(|()| rng.f64() * 1e4)));
    let mut all = Vec::new();
    for (from, to) in (0..sites).flat_map(|from| (0..from).map(move |to| (from, to))) {
        let [a, b] = [places[from], places[to]];
        let (length, risk) = ((a[0] - b[0]).hypot(a[1] - b[1]) as i64, rng.i64(0..10_000));
        for detour in 0..arcs {
            let cost = Point::new(length + detour * rng.i64(1..900), risk / (1 + detour));
            all.push(SiteArc { from, to, cost });
        }
    }
    let layout = Layout {
        sites,
        directed: false,
        start: sites - 1,
        end: sites - 1,
    };
    let mut rules = Rules::none(sites);
    for site in 0..6 {
        rules.visits[site].priority = Some(site as i64);
    }
    (Arc::new(Graph::new(layout, all)), rules)
}

/// The efficient tours under `job`'s priorities, or with `weights` the best alone.
fn held_and_karp(graph: &Graph, weights: Option<Weights>) -> Vec<Point> {
    let start = graph.layout().start;
    let efficient = |sums: Vec<Point>| match weights {
        Some(weights) => Vec::from_iter(sums.into_iter().min_by_key(|&it| weights.rank(it))),
        None => sums.into_iter().collect::<Front>().points().collect(),
    };
    let mut table = vec![Vec::new(); 1 << start];
    table[0] = vec![(start, Point::ZERO)];
    let reach = |ways: &[(usize, Point)], next: usize| {
        let onward = |&(last, cost): &(usize, Point)| {
            graph.arcs(last, next).costs().map(move |arc| cost + arc)
        };
        efficient(ways.iter().flat_map(onward).collect())
    };
    for set in 0..table.len() - 1 {
        let ways = std::mem::take(&mut table[set]);
        for next in (0..start).filter(|next| set & 1 << next == 0 && !ways.is_empty()) {
            if !(1..6).contains(&next) || set & 1 << (next - 1) != 0 {
                table[set | 1 << next].extend(reach(&ways, next).into_iter().map(|it| (next, it)));
            }
        }
    }
    reach(&table[table.len() - 1], start)
}

#[test]
fn the_shortest_tour_of_twenty_sites_in_a_forced_order_is_exact() {
    let control = Control::default();
    for seed in 0..4 {
        let (graph, rules) = job(&mut Rng::with_seed(seed), 20, 1);
        let oracle = RuledOracle::new(graph.clone(), &rules, Method::default(), &control).unwrap();
        let found = oracle.best(&Request::new(Weights::FIRST, Region::EVERYTHING), &control);
        let expected = held_and_karp(&graph, Some(Weights::FIRST));
        assert_eq!([found.unwrap().unwrap().point], *expected, "seed {seed}");
    }
}

#[test]
fn rounded_labels_keep_within_their_gap_and_whole_fronts_are_exact() {
    let (control, mut gaps) = (Control::default(), 0);
    for seed in 0..3 {
        let (graph, rules) = job(&mut Rng::with_seed(seed), 11, 5);
        let front = held_and_karp(&graph, None);
        let budgets = Budgets {
            first_try: 0,
            ..Budgets::USUAL
        };
        let oracle = RuledOracle::with_budgets(graph, &rules, Method::default(), budgets, &control);
        let (oracle, range) = (oracle.unwrap(), front[front.len() - 1] - front[0]);
        let slack = Point::new(range.z1 / 200, -range.z2 / 200);
        for &point in &front {
            let region = Region::up_to(Point::new(Point::MAX.z1, point.z2 + 3 * slack.z2));
            let reply = oracle.near_best(&Request::new(Weights::FIRST, region), slack, &control);
            let reply = reply.unwrap();
            assert!(reply.gap.covers(slack + slack + slack));
            assert!(reply.found.unwrap().point.z1 <= point.z1 + reply.gap.z1);
            gaps += usize::from(reply.gap != Point::ZERO);
        }
        let listed = oracle.front(Point::MAX, &control).found;
        assert_eq!(Vec::from_iter(listed.iter().map(|it| it.point)), front);
    }
    assert!(gaps > 0);
}
