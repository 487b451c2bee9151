//! One vehicle's order of stops, and the choice of its arcs.

use super::ladder::Ladder;
use crate::objective::Point;
use crate::rules::Load;
use crate::rules::meter::Readings;
use crate::rules::task::{Task, is_within};

#[derive(Debug, Default)]
pub struct Route {
    /// From the start to the end.
    pub stops: Vec<usize>,
    pub load: Load,
    /// At each stop, by the fastest arcs.
    pub earliest: Vec<Readings>,
    /// The highest readings at each stop that the arcs after it allow.
    pub latest: Vec<Readings>,
    /// Of each leg, as last chosen. Empty until then.
    pub arcs: Vec<Point>,
    /// How many legs have no arc at all.
    pub holes: usize,
}

/// By hand, so that the copy made in every round reuses its memory.
impl Clone for Route {
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        copy.clone_from(self);
        copy
    }

    fn clone_from(&mut self, other: &Self) {
        self.stops.clone_from(&other.stops);
        self.earliest.clone_from(&other.earliest);
        self.latest.clone_from(&other.latest);
        self.arcs.clone_from(&other.arcs);
        (self.load, self.holes) = (other.load, other.holes);
    }
}

impl Route {
    pub fn new(stops: &[usize], task: &Task, ladder: &Ladder) -> Self {
        let mut route = Self {
            stops: [&[task.start()], stops, &[task.end()]].concat(),
            ..Self::default()
        };
        route.measure(task, ladder);
        route
    }

    /// The stops between the start and the end.
    pub fn visits(&self) -> &[usize] {
        &self.stops[1..self.stops.len() - 1]
    }

    pub fn is_idle(&self) -> bool {
        self.stops.len() == 2
    }

    /// To be called whenever the stops change.
    pub fn measure(&mut self, task: &Task, ladder: &Ladder) {
        self.load = self.visits().iter().map(|&stop| task.demands[stop]).sum();
        self.arcs.clear();
        self.earliest.clear();
        self.earliest.push([0; 2]);
        self.holes = 0;
        let mut readings = [0; 2];
        for &[from, to] in self.stops.array_windows() {
            readings = task.after(readings, [from, to], ladder.length(from, to));
            self.earliest.push(readings);
            self.holes += usize::from(ladder.arc(0, from, to).is_none() && !self.is_idle());
        }
        let stops = &self.stops;
        let length = |leg: usize| ladder.length(stops[leg], stops[leg + 1]);
        set_latest(&mut self.latest, stops, task, length);
    }

    /// Whether the fastest arcs keep it within every limit of time and length.
    pub fn is_in_time(&self, task: &Task) -> bool {
        let mut readings = self.stops.iter().zip(&self.earliest);
        self.is_idle() || readings.all(|(&stop, &readings)| is_within(readings, task.closes(stop)))
    }

    /// Chooses arcs that are cheap on the rung `top`, for a route that is in time.
    pub fn choose_arcs(&mut self, top: usize, task: &Task, ladder: &Ladder) {
        self.take_rung(top, ladder);
        let mut readings = [0; 2];
        let is_in_time = self
            .stops
            .array_windows()
            .zip(&self.arcs)
            .all(|(&leg, arc)| {
                readings = task.after(readings, leg, arc.z1);
                is_within(readings, task.closes(leg[1]))
            });
        if !is_in_time {
            self.take_rung(0, ladder);
            let mut latest = Vec::new();
            for rung in ladder.rungs_up_to(top) {
                self.climb(rung, task, ladder, &mut latest, |_, _| {});
            }
        }
    }

    pub fn take_rung(&mut self, rung: usize, ladder: &Ladder) {
        self.arcs.clear();
        if !self.is_idle() {
            let arc = |&[from, to]: &[usize; 2]| ladder.arc(rung, from, to).unwrap_or_default();
            self.arcs.extend(self.stops.array_windows().map(arc));
        }
    }

    /// Gives each leg its arc of `rung` where the limits allow, and tells `changed` of it. Lower
    /// rungs buy more of the second objective for their time, so they should come first.
    pub fn climb(
        &mut self,
        rung: usize,
        task: &Task,
        ladder: &Ladder,
        latest: &mut Vec<Readings>,
        mut changed: impl FnMut(usize, Point),
    ) {
        set_latest(latest, &self.stops, task, |leg| self.arcs[leg].z1);
        let mut readings = [0; 2];
        for (at, (&leg, arc)) in self.stops.array_windows().zip(&mut self.arcs).enumerate() {
            if let Some(safer) = ladder.arc(rung, leg[0], leg[1])
                && safer != *arc
                && is_within(task.after(readings, leg, safer.z1), latest[at + 1])
            {
                *arc = safer;
                changed(at, safer);
            }
            readings = task.after(readings, leg, arc.z1);
        }
    }

    pub fn cost(&self) -> Point {
        self.arcs.iter().copied().sum()
    }
}

fn set_latest(
    latest: &mut Vec<Readings>,
    stops: &[usize],
    task: &Task,
    length: impl Fn(usize) -> i64,
) {
    latest.clear();
    latest.resize(stops.len(), task.closes(task.end()));
    for leg in (0..stops.len() - 1).rev() {
        latest[leg] = task.before(latest[leg + 1], stops[leg], length(leg));
    }
}
