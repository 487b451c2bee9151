//! Which stop may follow which, given the set that a route has visited.

use crate::rules::meter::{Readings, UNLIMITED};
use crate::rules::task::{Task, is_within};

/// A bit for each stop.
pub type Set = u128;

pub fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let stop = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(stop)
    })
}

pub struct Steps<'a> {
    task: &'a Task,
    pub all: Set,
    /// For each stop, those that its route must have visited.
    needs: Vec<Set>,
    /// For each stop, those that its route must not have visited.
    forbids: Vec<Set>,
    /// For each stop, those that its route must go on to visit.
    owes: Vec<Set>,
    /// For each two stops, whether the second can ever come straight after the first.
    may_follow: Vec<Vec<bool>>,
    /// For each meter and stop, the readings there that just reach each other stop in time,
    /// rising. The end's entry has an empty set.
    deadlines: [Vec<Vec<(i64, Set)>>; 2],
}

impl<'a> Steps<'a> {
    pub fn new(task: &'a Task) -> Self {
        let (count, size) = (task.stops(), task.size());
        let mut steps = Self {
            task,
            all: (0..count).fold(0, |all, stop| all | 1 << stop),
            needs: vec![0; size],
            forbids: vec![0; size],
            owes: vec![0; size],
            may_follow: Vec::new(),
            deadlines: [0, 1].map(|meter| deadlines(task, meter)),
        };
        for &[first, second] in &task.before {
            steps.needs[second] |= 1 << first;
            steps.owes[first] |= 1 << second;
        }
        for (first, later) in task.precedence().iter().enumerate() {
            let later = (0..count).filter(|&stop| later[stop]);
            steps.forbids[first] = later.fold(0, |set, stop| set | 1 << stop);
        }
        let earliest = earliest(task);
        if task.vehicles == 1 {
            steps.order_whole_route(&earliest);
        }
        let row = |from| (0..size).map(move |to| [from, to]);
        let row = |from| {
            row(from)
                .map(|leg| steps.is_possible(leg, &earliest))
                .collect()
        };
        steps.may_follow = (0..size).map(row).collect();
        steps
    }

    /// One vehicle visits every stop, so all that must not come later must come sooner.
    fn order_whole_route(&mut self, earliest: &[Readings]) {
        let count = self.task.stops();
        for stop in 0..count {
            for later in members(self.forbids[stop]) {
                self.needs[later] |= 1 << stop;
            }
            for (deadlines, earliest) in self.deadlines.iter().zip(earliest[stop]) {
                let missed = deadlines[stop].iter().filter(|(by, _)| earliest > *by);
                self.needs[stop] |= missed.fold(0, |set, (_, other)| set | other);
            }
        }
        for via in 0..count {
            for stop in 0..count {
                if self.needs[stop] & 1 << via != 0 {
                    self.needs[stop] |= self.needs[via];
                }
            }
        }
        self.needs[self.task.end()] = self.all;
        for stop in 0..count {
            for sooner in members(self.needs[stop]) {
                self.owes[sooner] |= 1 << stop;
            }
        }
        self.owes[self.task.start()] = self.all;
    }

    fn is_possible(&self, [from, to]: [usize; 2], earliest: &[Readings]) -> bool {
        let task = self.task;
        let Some(fastest) = task.arcs(from, to).first() else {
            return false;
        };
        let has = |set: Set, stop: usize| stop < task.stops() && set & 1 << stop != 0;
        let is_out_of_order = has(self.needs[from], to)
            || has(self.forbids[to], from)
            || self.owes[from] & self.needs[to] != 0
            || from == task.start() && self.needs[to] != 0
            || to == task.end() && self.owes[from] != 0;
        let breaks_tie = (task.ties[from].iter())
            .any(|tie| tie.previous.is_none() && tie.next != Some(to))
            || (task.ties[to].iter()).any(|tie| tie.next.is_none() && tie.previous != Some(from));
        let arrival = task.after(earliest[from], [from, to], fastest.z1);
        !is_out_of_order && !breaks_tie && is_within(arrival, task.closes(to))
    }

    pub fn needs(&self, stop: usize) -> Set {
        self.needs[stop]
    }

    pub fn owes(&self, stop: usize) -> Set {
        self.owes[stop]
    }

    pub fn may_ever_follow(&self, from: usize, to: usize) -> bool {
        self.may_follow[from][to]
    }

    /// Whether a route may go on to `next`, a stop or the end, whichever of `visited` came last.
    pub fn may_add(&self, visited: Set, next: usize) -> bool {
        let is_in_order = self.needs[next] & !visited == 0 && self.forbids[next] & visited == 0;
        let is_paid = || members(visited).all(|stop| self.owes[stop] & !visited == 0);
        is_in_order && (next != self.task.end() || is_paid())
    }

    /// Whether `next` may come straight after `last`, which is the start or one of `visited`.
    pub fn may_step(&self, visited: Set, last: usize, next: usize) -> bool {
        // A tied stop that was visited had to be left for this one.
        let came_straight_before = |stop: usize| {
            if stop == self.task.start() {
                visited.is_power_of_two()
            } else {
                visited & 1 << stop != 0
            }
        };
        self.may_follow[last][next]
            && (self.task.ties[last].iter())
                .all(|tie| tie.next == Some(next) || tie.previous.is_some_and(came_straight_before))
    }

    /// The highest readings at `stop` from which all that is left can still be reached in time.
    pub fn latest(&self, visited: Set, stop: usize) -> Readings {
        [0, 1].map(|meter| {
            let mut deadlines = self.deadlines[meter][stop].iter();
            let first = deadlines.find(|(_, other)| other & visited == 0);
            first.map_or(UNLIMITED, |&(by, _)| by)
        })
    }
}

/// No route reaches a stop with lower readings.
fn earliest(task: &Task) -> Vec<Readings> {
    let least = (task.meters.each_ref()).map(|meter| task.least_added(meter, task.start()));
    let at = |stop: usize| [0, 1].map(|it| least[it][stop].max(task.meters[it].opens[stop]));
    (0..task.size()).map(at).collect()
}

fn deadlines(task: &Task, meter: usize) -> Vec<Vec<(i64, Set)>> {
    let meter = &task.meters[meter];
    if !meter.is_used() {
        return vec![Vec::new(); task.size()];
    }
    let from_stop = |stop: usize| {
        let least = task.least_added(meter, stop);
        let mut deadlines = Vec::new();
        for other in (0..task.size()).filter(|&other| meter.closes[other] < UNLIMITED) {
            let by = meter.closes[other] - least[other];
            if other == stop || other == task.end() {
                deadlines.push((by, 0));
            } else if task.vehicles == 1 {
                deadlines.push((by, 1 << other));
            }
        }
        deadlines.sort_unstable();
        deadlines
    };
    (0..task.size()).map(from_stop).collect()
}
