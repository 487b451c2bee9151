//! Whole fronts by dynamic programming over subsets of sites, which shares nothing with the solvers.

use crate::objective::{Point, Request};
use crate::tour::circuit::Circuit;
use crate::tour::cycle::Cycle;
use crate::tour::{Graph, Layout};

fn efficient(mut points: Vec<Point>) -> Vec<Point> {
    points.sort_unstable();
    points.dedup_by(|later, kept| later.z2 >= kept.z2);
    points
}

pub fn front(graph: &Graph) -> Vec<Point> {
    let Layout {
        sites, start, end, ..
    } = graph.layout();
    let everywhere = (1 << sites) - 1;
    // The costs of the ways from the start that have entered a set of sites and stand at one.
    let mut ways = vec![vec![Vec::new(); sites]; 1 << sites];
    ways[usize::from(start != end) << start][start].push(Point::ZERO);
    for set in 0..everywhere {
        for from in 0..sites {
            let here = efficient(std::mem::take(&mut ways[set][from]));
            for to in (0..sites).filter(|to| set >> to & 1 == 0) {
                let next = set | 1 << to;
                if (to == end) == (next == everywhere) {
                    for cost in graph.arcs(from, to).costs() {
                        ways[next][to].extend(here.iter().map(|&way| way + cost));
                    }
                }
            }
        }
    }
    efficient(std::mem::take(&mut ways[everywhere][end]))
}

/// The right reply to `request`, given the whole front.
pub fn best_of(front: &[Point], request: &Request) -> Option<Point> {
    let inside = front
        .iter()
        .copied()
        .filter(|&point| request.region.contains(point));
    inside.min_by_key(|&point| request.weights.rank(point))
}

/// Every cycle that uses all the required edges, with its edges, once each way round.
pub fn cycles(circuit: &Circuit) -> Vec<(Cycle, Vec<usize>)> {
    let mut paths = vec![(vec![0], Vec::new())];
    for step in 1..=circuit.nodes() {
        let longer = paths.iter().flat_map(|(nodes, edges): &(Vec<_>, Vec<_>)| {
            let open = move |to| {
                if step == circuit.nodes() {
                    to == 0
                } else {
                    !nodes.contains(&to)
                }
            };
            let next = circuit.around[nodes[step - 1]]
                .iter()
                .filter(move |next| open(next.0));
            next.map(move |&(to, edge)| {
                ([&nodes[..], &[to]].concat(), [&edges[..], &[edge]].concat())
            })
        });
        paths = longer.collect();
    }
    let required = || (0..circuit.edges.len()).filter(|&edge| circuit.edges[edge].required);
    paths.retain(|(_, edges)| required().all(|edge| edges.contains(&edge)));
    let cycle = |nodes: Vec<_>| Cycle::new(nodes[..circuit.nodes()].to_vec());
    paths
        .into_iter()
        .map(|(nodes, edges)| (cycle(nodes), edges))
        .collect()
}
