//! Every tour of a small job, found by trying them all. It reads the rules by itself, so that it
//! tests the checker as well as the searches.

use crate::objective::{Front, Point};
use crate::rules::Rules;
use crate::tour::{Graph, Layout};

/// Every way to put the sites in order and share them among at most `vehicles` routes.
pub fn plans(layout: Layout, vehicles: usize) -> Vec<Vec<Vec<usize>>> {
    let stops = (0..layout.sites).filter(|&site| site != layout.start && site != layout.end);
    let mut plans = vec![Vec::<Vec<usize>>::new()];
    for stop in stops {
        let mut longer = Vec::new();
        for plan in &plans {
            for route in 0..plan.len() {
                for at in 1..plan[route].len() {
                    longer.push(plan.clone());
                    longer.last_mut().unwrap()[route].insert(at, stop);
                }
            }
            if plan.len() < vehicles {
                longer.push([plan.clone(), vec![vec![layout.start, stop, layout.end]]].concat());
            }
        }
        plans = longer;
    }
    if plans == [Vec::<Vec<usize>>::new()] {
        plans[0].push(vec![layout.start, layout.end]);
    }
    plans
}

/// Whether `plan` meets the rules that do not depend on its arcs.
pub fn is_in_order(plan: &[Vec<usize>], rules: &Rules, layout: Layout) -> bool {
    let follows = |a, b| {
        plan.iter()
            .any(|route| route.windows(2).any(|leg| leg == [a, b]))
    };
    let are_neighbours = |&[a, b]: &[usize; 2]| follows(a, b) || !layout.directed && follows(b, a);
    let is_sooner = |&[a, b]: &[usize; 2]| {
        let from_a =
            |route: &Vec<usize>| route.iter().skip_while(|&&it| it != a).any(|&it| it == b);
        plan.iter().any(from_a)
    };
    let is_allowed = |route: &Vec<usize>| {
        let visits = || {
            route[1..route.len() - 1]
                .iter()
                .map(|&site| rules.visits[site])
        };
        visits().filter_map(|visit| visit.priority).is_sorted()
            && visits().map(|visit| visit.demand).sum::<i64>() <= rules.capacity.unwrap_or(i64::MAX)
    };
    rules.fixed.iter().all(are_neighbours)
        && !rules.closed.iter().any(are_neighbours)
        && rules.before.iter().all(is_sooner)
        && plan.iter().all(is_allowed)
}

/// Every choice of arcs along `route`, with whether it is in time and in range.
pub fn journeys(route: &[usize], graph: &Graph, rules: &Rules) -> Vec<(Vec<Point>, bool)> {
    let mut journeys = vec![(Vec::new(), rules.depart, true)];
    for (at, leg) in route.windows(2).enumerate() {
        let visit = rules.visits[leg[1]];
        let service = if at + 2 < route.len() {
            visit.service
        } else {
            0
        };
        let mut longer = Vec::new();
        for (arcs, time, is_in_time) in &journeys {
            for arc in graph.arcs(leg[0], leg[1]).costs() {
                let begins = (time + arc.z1 * rules.pace).max(visit.opens.unwrap_or(0));
                let is_in_time = *is_in_time && begins <= visit.closes.unwrap_or(i64::MAX);
                longer.push(([&arcs[..], &[arc]].concat(), begins + service, is_in_time));
            }
        }
        journeys = longer;
    }
    let judged = |(arcs, time, is_in_time): (Vec<Point>, i64, bool)| {
        let is_allowed = is_in_time
            && time - rules.depart <= rules.endurance.unwrap_or(i64::MAX)
            && arcs.iter().map(|arc| arc.z1).sum::<i64>() <= rules.range.unwrap_or(i64::MAX);
        (arcs, is_allowed)
    };
    journeys.into_iter().map(judged).collect()
}

pub fn front(graph: &Graph, rules: &Rules) -> Vec<Point> {
    let mut all = Vec::new();
    for plan in plans(graph.layout(), rules.vehicles) {
        if !is_in_order(&plan, rules, graph.layout()) {
            continue;
        }
        let mut sums = vec![Point::ZERO];
        for route in &plan {
            let allowed = journeys(route, graph, rules).into_iter().filter(|it| it.1);
            let costs: Vec<Point> = allowed.map(|(arcs, _)| arcs.into_iter().sum()).collect();
            sums = (sums.iter())
                .flat_map(|&sum| costs.iter().map(move |&cost| sum + cost))
                .collect();
        }
        all.append(&mut sums);
    }
    all.into_iter().collect::<Front>().points().collect()
}
