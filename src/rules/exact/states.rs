//! The forward pass: Bellman, Held and Karp's states, each a set of stops and the last of them.
//!
//! No arcs are chosen here. A state holds bounds that are true of every way to reach it.

use std::collections::HashMap;
use std::ops::Range;

use super::goal::Goal;
use super::search::Search;
use super::steps::{Set, members};
use crate::objective::{Point, Reservation};
use crate::rules::meter::Readings;
use crate::rules::task::is_within;
use crate::rules::work::{Stop, Work};

#[derive(Clone, Copy)]
pub struct State {
    pub visited: Set,
    /// The least of each objective.
    pub least: Point,
    pub earliest: Readings,
    /// No way here that can be finished has higher readings.
    pub latest: Readings,
    pub last: u32,
    /// The group of states that lead here.
    pub parents: u32,
}

#[derive(Default)]
struct Table {
    states: Vec<State>,
    lines: Vec<f64>,
}

pub struct States {
    table: Table,
    line_count: usize,
    /// The states that have one set. The first group holds the start alone.
    groups: Vec<Range<u32>>,
    /// The state at the end of a route, for each set that one may visit.
    pub ends: HashMap<Set, usize>,
    /// The least bound of any state that was dropped for want of width.
    pub dropped: f64,
    memory: Reservation,
}

impl Table {
    fn bytes(&self) -> usize {
        self.states.capacity() * size_of::<State>() + self.lines.capacity() * size_of::<f64>()
    }
}

impl States {
    /// The states that a wanted tour may pass, but at most `width` for each number of stops.
    pub fn new(search: &Search, goal: &Goal, width: usize, work: &mut Work) -> Result<Self, Stop> {
        let line_count = search.prices.lines();
        let start = State {
            visited: 0,
            least: Point::ZERO,
            earliest: [0; 2],
            latest: [0; 2],
            last: search.task.start() as u32,
            parents: 0,
        };
        let mut states = Self {
            table: Table {
                states: vec![start],
                lines: vec![0.0; line_count],
            },
            line_count,
            groups: std::iter::once(0..1).collect(),
            ends: HashMap::new(),
            dropped: f64::INFINITY,
            memory: work.memory()?,
        };
        let mut rests = vec![search.rest(0)];
        while !rests.is_empty() {
            let mut next = Table::default();
            let first_group = states.groups.len() - rests.len();
            for (group, rest) in (first_group..).zip(rests) {
                states.extend(search, goal, group, rest, &mut next, work)?;
                work.hold(&mut states.memory, states.table.bytes() + 2 * next.bytes())?;
            }
            rests = states.keep_best(search, goal, &next, width, work)?;
        }
        Ok(states)
    }

    pub fn state(&self, index: usize) -> &State {
        &self.table.states[index]
    }

    pub fn lines(&self, index: usize) -> &[f64] {
        &self.table.lines[index * self.line_count..][..self.line_count]
    }

    pub fn group(&self, group: u32) -> Range<usize> {
        let Range { start, end } = self.groups[group as usize];
        start as usize..end as usize
    }

    /// Puts the states one stop on from a group in `next`, and keeps the state at its end.
    fn extend(
        &mut self,
        search: &Search,
        goal: &Goal,
        group: usize,
        rest: f64,
        next: &mut Table,
        work: &mut Work,
    ) -> Result<(), Stop> {
        let Search { task, steps, .. } = search;
        let parents = self.group(group as u32);
        let visited = self.state(parents.start).visited;
        let room = task.capacity - members(visited).map(|it| task.demands[it]).sum::<i64>();
        let (left, made) = (steps.all & !visited, next.states.len());
        for stop in members(left) {
            if task.demands[stop] <= room && steps.may_add(visited, stop) {
                self.step(search, goal, group as u32, stop, rest, next);
            }
        }
        let tried = parents.len() * (left.count_ones() as usize + 1);
        let made = (next.states.len() - made) * (parents.len() + 8);
        work.spend(6 * tried + made * (12 + self.line_count))?;

        if steps.may_add(visited, task.end()) {
            let mut end = Table::default();
            self.step(search, goal, group as u32, task.end(), rest, &mut end);
            if let Some(state) = end.states.pop() {
                self.ends.insert(visited, self.table.states.len());
                self.table.states.push(state);
                self.table.lines.append(&mut end.lines);
            }
        }
        Ok(())
    }

    /// Adds to `into` the state that a group reaches by going on to `stop`, if any does.
    fn step(
        &self,
        search: &Search,
        goal: &Goal,
        parents: u32,
        stop: usize,
        rest: f64,
        into: &mut Table,
    ) {
        let Search {
            task,
            steps,
            prices,
            ..
        } = search;
        let visited = self.state(self.group(parents).start).visited;
        let (at, deadline) = (into.lines.len(), steps.latest(visited, stop));
        let mut reached: Option<State> = None;
        for index in self.group(parents) {
            let (parent, lines) = (self.state(index), self.lines(index));
            let leg = [parent.last as usize, stop];
            if search.bound(lines, leg, rest) > goal.limit + prices.margin
                || !steps.may_step(visited, leg[0], stop)
            {
                continue;
            }
            let arcs = prices.arcs(leg[0], stop);
            let (fastest, slowest) = (arcs[0], arcs[arcs.len() - 1]);
            let earliest = task.after(parent.earliest, leg, fastest.z1);
            let least = parent.least + fastest.ideal(slowest);
            if !is_within(earliest, deadline) || !least.covers(goal.max) {
                continue;
            }
            let latest = task.after(parent.latest, leg, slowest.z1);
            let state = reached.get_or_insert(State {
                visited: if stop == task.end() {
                    visited
                } else {
                    visited | 1 << stop
                },
                least,
                earliest,
                latest,
                last: stop as u32,
                parents,
            });
            state.least = state.least.ideal(least);
            for meter in 0..2 {
                state.earliest[meter] = state.earliest[meter].min(earliest[meter]);
                state.latest[meter] = state.latest[meter].max(latest[meter]).min(deadline[meter]);
            }
            into.lines.resize(at + self.line_count, f64::INFINITY);
            let sums = lines.iter().zip(prices.leg(leg[0], stop));
            for (line, (so_far, leg)) in into.lines[at..].iter_mut().zip(sums) {
                let sum = so_far + leg;
                *line = if sum < *line { sum } else { *line };
            }
        }
        if let Some(state) = reached {
            prices.tighten(&mut into.lines[at..], state.earliest, state.latest);
            into.states.push(state);
        }
    }

    /// Keeps the most promising of `next` as new groups, and gives the bound on each one's rest.
    fn keep_best(
        &mut self,
        search: &Search,
        goal: &Goal,
        next: &Table,
        width: usize,
        work: &mut Work,
    ) -> Result<Vec<f64>, Stop> {
        let lines = |index: usize| &next.lines[index * self.line_count..][..self.line_count];
        let mut order: Vec<_> = next.states.iter().map(|it| it.visited).zip(0..).collect();
        order.sort_unstable();
        let mut promising = Vec::new();
        for alike in order.chunk_by(|a, b| a.0 == b.0) {
            let visited = alike[0].0;
            let (ordered_bound, mut known_rest) = (search.ordered_bound(visited), None);
            work.spend(100 + 100 * alike.len())?;
            for &(_, index) in alike {
                let last = next.states[index].last as usize;
                let ordered = ordered_bound(lines(index), last);
                if ordered > goal.limit + search.prices.margin {
                    continue;
                }
                work.spend(100 + known_rest.map_or(search.rest_work(visited), |_| 0))?;
                let rest = *known_rest.get_or_insert_with(|| search.rest(visited));
                let bound = ordered.max(search.least_bound(lines(index), visited, last, rest));
                if bound <= goal.limit + search.prices.margin {
                    promising.push((bound, index, rest));
                }
            }
        }
        if promising.len() > width {
            let mut ranked: Vec<_> = promising.iter().map(|it| (it.0, it.1)).collect();
            let order =
                |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
            let first_dropped = *ranked.select_nth_unstable_by(width, order).1;
            promising.retain(|it| order(&(it.0, it.1), &first_dropped).is_lt());
            self.dropped = self.dropped.min(first_dropped.0);
        }

        let mut rests = Vec::new();
        let visited = |entry: &(f64, usize, f64)| next.states[entry.1].visited;
        for alike in promising.chunk_by(|a, b| visited(a) == visited(b)) {
            let first = self.table.states.len() as u32;
            self.groups.push(first..first + alike.len() as u32);
            rests.push(alike[0].2);
            for &(_, index, _) in alike {
                self.table.states.push(next.states[index]);
                self.table.lines.extend(lines(index));
            }
        }
        Ok(rests)
    }
}
