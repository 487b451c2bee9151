//! Random networks, from their text to their front, against a listing of every order of sites.

use super::*;
use crate::objective::Front;
use crate::routing::ArcSearch;
use crate::tour::{Method, Reduction, Solver};

/// The front of every pair of nodes.
type Fronts = Vec<Vec<Front>>;

fn sums(these: &Front, those: &Front) -> Vec<Point> {
    let with = |one| those.points().map(move |other| one + other);
    these.points().flat_map(with).collect()
}

/// Floyd and Warshall's method, with a front in place of each distance.
fn close(fronts: &mut Fronts) {
    let nodes = fronts.len();
    for at in 0..nodes.pow(3) {
        let (via, from, to) = (at / nodes / nodes, at / nodes % nodes, at % nodes);
        for sum in sums(&fronts[from][via], &fronts[via][to]) {
            fronts[from][to].insert(sum, ());
        }
    }
}

/// The front of the routes from `here` to `end` that call at all of `stops`.
fn routes(fronts: &Fronts, here: usize, stops: &[usize], end: usize) -> Front {
    if stops.is_empty() {
        return fronts[here][end].clone();
    }
    let by_way_of = |&next: &usize| {
        let rest: Vec<_> = stops.iter().copied().filter(|&stop| stop != next).collect();
        sums(&fronts[here][next], &routes(fronts, next, &rest, end))
    };
    stops.iter().flat_map(by_way_of).collect()
}

#[test]
fn directed_and_open_networks_give_the_true_front_by_every_method() {
    let mut rng = fastrand::Rng::with_seed(1);
    let solvers = [Solver::Auto, Solver::Milp, Solver::Assignment];
    let reductions = [
        Reduction::Auto,
        Reduction::Tour,
        Reduction::OneTree,
        Reduction::Off,
    ];
    let mut joined = 0;
    for round in 0..240 {
        let (nodes, sites, directed) = (7, rng.usize(2..6), rng.bool());
        let mut fronts: Fronts = vec![vec![Front::default(); nodes]; nodes];
        let mut links = String::new();
        for _ in 0..rng.usize(8..24) {
            let (from, to) = (rng.usize(..nodes), rng.usize(..nodes));
            let cost = Point::new(rng.i64(0..9), rng.i64(0..9));
            links += &format!("{from},{to},{},{}\n", cost.z1, cost.z2);
            fronts[from][to].insert(cost, ());
            if !directed {
                fronts[to][from].insert(cost, ());
            }
        }
        close(&mut fronts);
        let (start, end) = (rng.usize(..sites), rng.usize(..sites));
        let stops: Vec<_> = (0..sites)
            .filter(|site| ![start, end].contains(site))
            .collect();
        let expected: Vec<_> = routes(&fronts, start, &stops, end).points().collect();
        joined += usize::from(!expected.is_empty());

        let text = format!(
            "sites = {:?}\nstart = {start}\nend = {end}\nterrain = {{ kind = 'network', links = 'a.csv', directed = {directed} }}",
            Vec::from_iter(0..sites)
        );
        let scenario = load(&[("a.toml", &text), ("a.csv", &links)]).ok();
        for arcs in [ArcSearch::AllFirst, ArcSearch::AsNeeded] {
            let (solver, reduction) = (solvers[round % 3], reductions[round % 4]);
            let options = Options {
                method: Method { solver, reduction },
                arcs,
                ..Options::default()
            };
            let problem = scenario
                .iter()
                .flat_map(|s| s.prepare(options, &Control::default()));
            let tours = problem.flat_map(|problem| front(&problem));
            let found: Vec<_> = tours.map(|tour| tour.values).collect();
            assert_eq!(found, expected, "{options:?}\n{text}\n{links}");
        }
    }
    assert!((120..240).contains(&joined), "{joined} had a tour");
}
