//! A bound on the rest of one vehicle's route that respects the order of the stops, which a
//! spanning tree does not. It is a pattern database: the job is solved exactly, from every state,
//! with as many stops left out as it takes to make the table small.

use std::cmp::Reverse;

use super::steps::{Set, Steps, members};
use crate::objective::Reservation;
use crate::rules::work::{Stop, Work};

pub struct Pattern {
    size: usize,
    kept: Set,
    /// For each stop that is left out, what it adds to a route at least.
    prizes: Vec<f64>,
    /// The sets of kept stops that a route can have visited, rising.
    sets: Vec<Set>,
    /// For each of those and each last stop, the least cost of the rest.
    table: Vec<f64>,
    _memory: Reservation,
}

impl Pattern {
    /// `costs` has every leg's, by where it leads from and to. The table gets at most `entries`.
    pub fn new(
        steps: &Steps,
        costs: &[f64],
        entries: usize,
        work: &mut Work,
    ) -> Result<Self, Stop> {
        let size = costs.len().isqrt();
        let (kept, sets) = choose(steps, costs, entries / size);
        let mut memory = work.memory()?;
        work.hold(&mut memory, sets.len() * (size + 4) * size_of::<f64>())?;

        // By where they lead to, so that the legs into one stop lie together.
        let turned = |at: usize| costs[at % size * size + at / size];
        let mut legs: Vec<_> = (0..size * size).map(turned).collect();
        let (mut prizes, mut others) = (vec![0.0; size], Vec::from_iter(0..size));
        for stop in members(steps.all & !kept) {
            work.spend(3 * size * size)?;
            others.retain(|&other| other != stop);
            prizes[stop] = leave_out(stop, &others, &mut legs);
        }

        let mut table = vec![f64::INFINITY; sets.len() * size];
        let whole = sets.len() - 1;
        table[whole * size..].copy_from_slice(&legs[(size - 1) * size..]);
        // For each stop, where the search for a set with it has come to. It only moves down.
        let mut found = vec![whole; size];
        for (index, &set) in sets.iter().enumerate().rev() {
            let (rows, later) = table.split_at_mut((index + 1) * size);
            let open = members(kept & !set).filter(|&next| steps.needs(next) & kept & !set == 0);
            for next in open {
                while sets[found[next]] > set | 1 << next {
                    found[next] -= 1;
                }
                let onward = later[(found[next] - index - 1) * size + next];
                for (least, leg) in rows[index * size..].iter_mut().zip(&legs[next * size..]) {
                    let cost = leg + onward;
                    *least = if cost < *least { cost } else { *least };
                }
                work.spend(20 + size)?;
            }
        }
        Ok(Self {
            size,
            kept,
            prizes,
            sets,
            table,
            _memory: memory,
        })
    }

    /// The bound after `visited`, for each last stop. `left` holds the other stops.
    pub fn rest(&self, visited: Set, left: Set) -> impl Fn(usize) -> f64 {
        let row = self.sets.partition_point(|&set| set < visited & self.kept);
        let prizes: f64 = members(left & !self.kept)
            .map(|stop| self.prizes[stop])
            .sum();
        move |last| prizes + self.table[row * self.size + last]
    }
}

/// The stops to keep, and the sets of them. The most ordered come first, then the most remote.
fn choose(steps: &Steps, costs: &[f64], most_sets: usize) -> (Set, Vec<Set>) {
    let size = costs.len().isqrt();
    let nearest = |stop: usize| {
        costs[stop * size..][..size]
            .iter()
            .copied()
            .fold(f64::MAX, f64::min)
    };
    let mut stops: Vec<_> = members(steps.all).collect();
    stops.sort_by(|&a, &b| nearest(b).total_cmp(&nearest(a)));
    stops.sort_by_key(|&stop| Reverse((steps.needs(stop) | steps.owes(stop)).count_ones()));
    let (mut kept, mut sets) = (0, vec![0]);
    for stop in stops {
        let without = sets
            .iter()
            .copied()
            .filter(|set| set & steps.owes(stop) == 0);
        let with = sets
            .iter()
            .filter(|&set| steps.needs(stop) & kept & !set == 0);
        let more: Vec<Set> = without.chain(with.map(|set| set | 1 << stop)).collect();
        // A stop that must come before itself leaves no route, as the search finds for itself.
        if more.len() <= most_sets && steps.needs(stop) & 1 << stop == 0 {
            (kept, sets) = (kept | 1 << stop, more);
        }
        if sets.len() * 3 > most_sets * 2 {
            break;
        }
    }
    sets.sort_unstable();
    (kept, sets)
}

/// Lets each leg into one of `others` pass through `stop`, less its prize, which is given.
fn leave_out(stop: usize, others: &[usize], legs: &mut [f64]) -> f64 {
    let size = legs.len().isqrt();
    let through =
        |legs: &[f64], from: usize, to: usize| legs[stop * size + from] + legs[to * size + stop];
    let pairs = others
        .iter()
        .flat_map(|&to| others.iter().map(move |&from| (from, to)));
    let detours = pairs.map(|(from, to)| through(legs, from, to) - legs[to * size + from]);
    let prize = detours
        .filter(|it| it.is_finite())
        .reduce(f64::min)
        .unwrap_or(0.0);
    for &to in others {
        for from in (0..size).filter(|&from| from != to) {
            let via = through(legs, from, to) - prize;
            legs[to * size + from] = legs[to * size + from].min(via);
        }
    }
    prize
}
