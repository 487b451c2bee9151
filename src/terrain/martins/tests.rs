//! The path searches against a listing of every simple path.

use super::*;
use crate::objective::Front;
use crate::terrain::{Estimate, Journey, Link};

/// The cost of every simple path that continues `path` to `goal`.
fn all_costs(moves: &[Link], path: &mut Vec<Node>, goal: Node, so_far: Point) -> Vec<Point> {
    let here = path[path.len() - 1];
    if here == goal {
        return vec![so_far];
    }
    let mut costs = Vec::new();
    for step in moves.iter().filter(|step| step.from == here) {
        if !path.contains(&step.to) {
            path.push(step.to);
            costs.extend(all_costs(moves, path, goal, so_far + step.cost));
            path.pop();
        }
    }
    costs
}

/// A network with loops, parallel moves and zero costs, and the front from node 0 to its last.
fn random_case(rng: &mut fastrand::Rng) -> (Network, Node, Front) {
    let (nodes, span, directed) = (
        rng.u32(1..9),
        [1, 4, 60, 1 << 56][rng.usize(..4)],
        rng.bool(),
    );
    let mut moves: Vec<_> = (0..rng.usize(..24))
        .map(|_| Link {
            from: rng.u32(..nodes),
            to: rng.u32(..nodes),
            cost: Point::new(rng.i64(0..=span), rng.i64(0..=span)),
        })
        .collect();
    let network = Network::new(nodes as usize, &moves, directed);
    if !directed {
        for Link { from, to, cost } in moves.clone() {
            let (from, to) = (to, from);
            moves.push(Link { from, to, cost });
        }
    }
    let costs = all_costs(&moves, &mut vec![0], nodes - 1, Point::ZERO);
    (network, nodes - 1, costs.into_iter().collect())
}

fn assert_real(path: &Path, network: &Network, goal: Node) {
    assert_eq!((path.nodes[0], path.nodes[path.nodes.len() - 1]), (0, goal));
    assert!(network.has_path(&path.nodes, path.cost));
    assert!(!network.has_path(&path.nodes, path.cost - Point::new(1, 0)));
    let distinct: std::collections::HashSet<_> = path.nodes.iter().collect();
    assert_eq!(distinct.len(), path.nodes.len());
}

#[test]
fn martins_finds_exactly_the_efficient_paths_within_a_box() {
    let (mut rng, control) = (fastrand::Rng::with_seed(1), Control::default());
    for _ in 0..3000 {
        let (network, goal, front) = random_case(&mut rng);
        let search = Goal::new(goal, &network, &control).unwrap();
        for max in [Point::MAX, Point::new(rng.i64(-1..70), rng.i64(-1..70))] {
            let paths = search.efficient_paths(0, max, &Labels::unlimited(), &control);
            let paths = paths.unwrap().unwrap();
            let expected: Vec<_> = front.points().filter(|cost| cost.covers(max)).collect();
            assert_eq!(paths.iter().map(|p| p.cost).collect::<Vec<_>>(), expected);
            paths.iter().for_each(|p| assert_real(p, &network, goal));
        }
    }
}

#[test]
fn dijkstra_finds_the_path_of_least_rank() {
    let (mut rng, control) = (fastrand::Rng::with_seed(2), Control::default());
    for _ in 0..3000 {
        let (network, goal, front) = random_case(&mut rng);
        let weights = Weights::new(rng.i64(0..4), rng.i64(0..4)).unwrap_or(Weights::FIRST);
        let tree = Tree::whole(goal, network.backward(), weights, &control).unwrap();
        let best = front.points().min_by_key(|&cost| weights.rank(cost));
        assert_eq!(tree.path(0).map(|path| path.cost), best);
        tree.path(0).inspect(|p| assert_real(p, &network, goal));
    }
}

#[test]
fn a_journey_finds_the_best_path_and_all_within_a_cut_however_little_of_its_estimate_is_kept() {
    let (mut rng, control) = (fastrand::Rng::with_seed(3), Control::default());
    for round in 0..3000 {
        let (network, goal, front) = random_case(&mut rng);
        let bytes = [0, usize::MAX][round % 2];
        let estimate = &Estimate::new(goal, &[0], &network, None, bytes, &control).unwrap();
        let ideal = front.points().reduce(Point::ideal);
        assert_eq!(estimate.floors[0].is_some(), ideal.is_some());
        assert!((estimate.floors[0].zip(ideal)).is_none_or(|(floor, ideal)| floor.covers(ideal)));

        let journey = Journey {
            network: &network,
            origin: 0,
            estimate,
        };
        let most = [3, 1 << 58][rng.usize(..2)];
        let weights = Weights::new(rng.i64(0..=most), rng.i64(0..=most)).unwrap_or(Weights::FIRST);
        let cheapest = journey.cheapest(weights, &control).unwrap();
        let best = front.points().min_by_key(|&cost| weights.rank(cost));
        assert_eq!(cheapest.as_ref().map(|path| path.cost), best);

        let through = rng.choice(front.points()).unwrap_or_default();
        let cut = HalfPlane::up_to(weights, through - Point::new(rng.i64(0..2), 0));
        let paths = journey.efficient_paths(Point::MAX, cut, &Labels::unlimited(), &control);
        let paths = paths.unwrap().unwrap();
        let expected: Vec<_> = front.points().filter(|&cost| cut.contains(cost)).collect();
        assert_eq!(paths.iter().map(|p| p.cost).collect::<Vec<_>>(), expected);
        for path in paths.iter().chain(&cheapest) {
            assert_real(path, &network, goal);
        }
    }
}

#[test]
fn a_network_with_exponentially_many_efficient_paths_is_refused() {
    let doubling = (0..50).flat_map(|from| {
        let costs = [Point::new(1 << from, 0), Point::new(0, 1 << from)];
        let to = from + 1;
        costs.map(|cost| Link { from, to, cost })
    });
    let network = Network::new(51, &doubling.collect::<Vec<_>>(), true);
    let control = Control::default();
    let goal = Goal::new(50, &network, &control).unwrap();
    let outcome = goal.efficient_paths(0, Point::MAX, &Labels::unlimited(), &control);
    assert!(matches!(outcome, Err(SolveError::Refused(why)) if why.contains("limit")));

    let outcome = goal.efficient_paths(0, Point::MAX, &Labels::up_to(10_000), &control);
    assert_eq!(outcome, Ok(None));

    control.cancel();
    let outcome = goal.efficient_paths(0, Point::MAX, &Labels::unlimited(), &control);
    assert_eq!(outcome, Err(SolveError::Cancelled));
}
