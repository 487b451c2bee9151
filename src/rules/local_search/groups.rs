//! The stops that must move together, and those that are near each other.

use super::ladder::Ladder;
use crate::rules::task::Task;

/// How many of a stop's nearest neighbours are kept.
const NEIGHBOURS: usize = 100;

pub struct Groups {
    /// Stops joined by fixed legs, in the order of those. A stop with none is a chain by itself.
    pub chains: Vec<Vec<usize>>,
    pub chain_of: Vec<usize>,
    /// For each stop, all that must share its vehicle through `before`, if any must.
    pub companions: Vec<Vec<usize>>,
    /// Empty where no stop must come before another.
    pub precedes: Vec<Vec<bool>>,
    /// For each stop, itself and then the nearest others.
    pub nearest: Vec<Vec<usize>>,
}

impl Groups {
    pub fn new(task: &Task, ladder: &Ladder) -> Self {
        let count = task.stops();
        let mut tied = vec![Vec::new(); count];
        for (stop, tied) in tied.iter_mut().enumerate() {
            let others = task.ties[stop]
                .iter()
                .filter_map(|tie| tie.previous.or(tie.next));
            tied.extend(others.filter(|&other| other < count));
            tied.sort_unstable();
            tied.dedup();
        }
        let (mut chains, mut chain_of) = (Vec::new(), vec![usize::MAX; count]);
        // A chain is walked from one of its ends. A ring has none, and fits no route anyway.
        let ends = (0..count).filter(|&stop| tied[stop].len() < 2);
        for stop in ends.chain(0..count) {
            if chain_of[stop] == usize::MAX {
                let chain = connected(stop, &tied);
                chain.iter().for_each(|&stop| chain_of[stop] = chains.len());
                chains.push(chain);
            }
        }

        let mut ordered = vec![Vec::new(); count];
        for &[first, second] in &task.before {
            ordered[first].push(second);
            ordered[second].push(first);
        }
        let companions = |stop: usize| connected(stop, &ordered).split_off(1);
        let mut precedes = task.precedence();
        if !precedes.iter().flatten().any(|&is_so| is_so) {
            precedes.clear();
        }
        let nearest = |stop: usize| {
            let length = |from, to| ladder.arc(0, from, to).map_or(i64::MAX, |arc| arc.z1);
            let mut others: Vec<_> = (0..count).collect();
            others.sort_by_key(|&it| (it != stop, length(stop, it).min(length(it, stop))));
            others.into_iter().take(NEIGHBOURS).collect()
        };
        Self {
            chains,
            chain_of,
            companions: (0..count).map(companions).collect(),
            precedes,
            nearest: (0..count).map(nearest).collect(),
        }
    }
}

/// The stops that `links` lead to from `stop`, itself first and the others by their distance.
fn connected(stop: usize, links: &[Vec<usize>]) -> Vec<usize> {
    let (mut reached, mut is_reached) = (vec![stop], vec![false; links.len()]);
    is_reached[stop] = true;
    let mut next = 0;
    while let Some(&here) = reached.get(next) {
        for &other in &links[here] {
            if !std::mem::replace(&mut is_reached[other], true) {
                reached.push(other);
            }
        }
        next += 1;
    }
    reached
}
