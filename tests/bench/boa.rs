//! BOA* (Hernández and others, 2020), as the yardstick for the search for efficient paths.
//!
//! `boa LINKS FROM TO` reads two-way links `from,to,first,second` under a heading, with nodes
//! numbered from 0, and prints the cost of each efficient path. It keeps no paths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

type Links = Vec<Vec<(u32, [u32; 2])>>;

fn least_to(goal: u32, links: &Links, objective: usize) -> Vec<u32> {
    let mut least = vec![u32::MAX; links.len()];
    let mut open = BinaryHeap::from([Reverse((0, goal))]);
    while let Some(Reverse((cost, node))) = open.pop() {
        if least[node as usize] == u32::MAX {
            least[node as usize] = cost;
            let onward = links[node as usize].iter();
            open.extend(onward.map(|(next, step)| Reverse((cost + step[objective], *next))));
        }
    }
    least
}

fn main() {
    let arguments: Vec<_> = std::env::args().collect();
    let [start, goal]: [u32; 2] = [2, 3].map(|at| arguments[at].parse().unwrap());
    let mut links = Links::new();
    for line in std::fs::read_to_string(&arguments[1]).unwrap().lines().skip(1) {
        let cells: Vec<u32> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        links.resize(links.len().max(cells[0].max(cells[1]) as usize + 1), Vec::new());
        links[cells[0] as usize].push((cells[1], [cells[2], cells[3]]));
        links[cells[1] as usize].push((cells[0], [cells[2], cells[3]]));
    }
    let [h1, h2] = [0, 1].map(|objective| least_to(goal, &links, objective));

    // A label's two estimates are one integer, in lexicographic order.
    let label = |g1: u32, g2: u32, node: u32| {
        let (f1, f2) = (g1 + h1[node as usize], g2 + h2[node as usize]);
        Reverse((u64::from(f1) << 32 | u64::from(f2), node))
    };
    let mut least_second = vec![u32::MAX; links.len()];
    let mut open = BinaryHeap::from([label(0, 0, start)]);
    while let Some(Reverse((estimates, node))) = open.pop() {
        let (at, f1, f2) = (node as usize, (estimates >> 32) as u32, estimates as u32);
        let (g1, g2) = (f1 - h1[at], f2 - h2[at]);
        if g2 >= least_second[at] || f2 >= least_second[goal as usize] {
            continue;
        }
        least_second[at] = g2;
        if node == goal {
            println!("{g1},{g2}");
            continue;
        }
        for &(next, [c1, c2]) in &links[at] {
            let (there, g2) = (next as usize, g2 + c2);
            if g2 < least_second[there] && g2 + h2[there] < least_second[goal as usize] {
                open.push(label(g1 + c1, g2, next));
            }
        }
    }
}
