//! A job's arcs and rules in the form that the searches read.
//!
//! The sites to visit are *stops* numbered from 0. Then come the start and the end, as two stops
//! even where they are one site.

use std::sync::Arc;

use super::meter::{Meter, Readings, UNLIMITED};
use super::{Load, Rules, routes};
use crate::objective::{Cost, MAX_TOTAL, Point, SolveError};
use crate::tour::{Graph, Layout, SiteArc, Tour};

/// The most sites of a job that is searched here. Tables of all pairs grow past that.
pub const MOST_SITES: usize = 1_000;

pub struct Task {
    layout: Layout,
    pub is_sampled: bool,
    /// Where the arcs of each pair of stops begin in `costs`.
    starts: Vec<usize>,
    costs: Vec<Point>,
    /// The site of each stop.
    sites: Vec<usize>,
    pub vehicles: usize,
    pub meters: [Meter; 2],
    pub demands: Vec<Load>,
    pub capacity: Load,
    pub priorities: Vec<Option<i64>>,
    pub before: Vec<[usize; 2]>,
    /// The fixed legs of each stop.
    pub ties: Vec<Vec<Tie>>,
    /// Whether a fixed leg joins the start to the end, which no route with a stop can take.
    pub has_impossible_tie: bool,
    /// No tour costs more.
    pub most: Point,
}

/// A site that must be a stop's neighbour on its route.
#[derive(Clone, Copy, Debug)]
pub struct Tie {
    /// The stop that would meet it by coming straight before.
    pub previous: Option<usize>,
    /// The stop that would meet it by coming straight after.
    pub next: Option<usize>,
}

/// The arcs that `rules` leave open.
pub fn open_arcs(graph: &Arc<Graph>, rules: &Rules) -> Arc<Graph> {
    if rules.closed.is_empty() {
        return graph.clone();
    }
    let mut closed: std::collections::HashSet<_> = rules.closed.iter().copied().collect();
    if !graph.layout().directed {
        closed.extend(rules.closed.iter().map(|&[a, b]| [b, a]));
    }
    let open = graph.filtered(|arc| !closed.contains(&[arc.from, arc.to]));
    Arc::new(if graph.is_sampled() {
        open.sampled()
    } else {
        open
    })
}

impl Task {
    pub fn new(graph: &Arc<Graph>, rules: &Rules) -> Result<Self, SolveError> {
        let layout = graph.layout();
        if layout.sites > MOST_SITES {
            return Err(SolveError::Refused(format!(
                "{} sites are more than the limit of {MOST_SITES} for a job with these rules",
                layout.sites
            )));
        }
        let is_stop = |&site: &usize| site != layout.start && site != layout.end;
        let mut sites: Vec<_> = (0..layout.sites).filter(is_stop).collect();
        let count = sites.len();
        let visits: Vec<_> = sites.iter().map(|&site| rules.visits[site]).collect();
        sites.extend([layout.start, layout.end]);
        let mut task = Self {
            layout,
            is_sampled: graph.is_sampled(),
            starts: vec![0],
            costs: Vec::new(),
            sites,
            vehicles: rules.vehicles.clamp(1, count.max(1)),
            meters: [(); 2].map(|()| Meter::unused(count + 2)),
            demands: visits.iter().map(|visit| visit.demand).collect(),
            capacity: rules.capacity.unwrap_or(Load::MAX),
            priorities: visits.iter().map(|visit| visit.priority).collect(),
            before: Vec::new(),
            ties: vec![Vec::new(); count + 2],
            has_impossible_tie: false,
            most: Point::ZERO,
        };
        task.set_arcs(&open_arcs(graph, rules));
        task.most = task.costliest(rules)?;
        task.set_meters(rules);
        task.set_pairs(rules);
        Ok(task)
    }

    /// How many stops there are to visit.
    pub fn stops(&self) -> usize {
        self.sites.len() - 2
    }

    /// The stops with the start and the end.
    pub fn size(&self) -> usize {
        self.sites.len()
    }

    pub fn start(&self) -> usize {
        self.stops()
    }

    pub fn end(&self) -> usize {
        self.stops() + 1
    }

    pub fn has_parallel_arcs(&self) -> bool {
        self.starts
            .array_windows()
            .any(|[first, next]| next - first > 1)
    }

    /// The costs of the arcs that a route may take from one stop to another, by rising `z1`.
    pub fn arcs(&self, from: usize, to: usize) -> &[Point] {
        let pair = from * self.size() + to;
        &self.costs[self.starts[pair]..self.starts[pair + 1]]
    }

    pub fn leg(&self, from: usize, to: usize, cost: Point) -> SiteArc {
        let (from, to) = (self.sites[from], self.sites[to]);
        SiteArc { from, to, cost }
    }

    /// The stops of each route of a tour.
    pub fn orders(&self, tour: &Tour) -> Vec<Vec<usize>> {
        let stop = |leg: &SiteArc| self.sites[..self.stops()].binary_search(&leg.to).ok();
        let routes = routes(self.layout, &tour.legs);
        let order = |route: &[SiteArc]| route.iter().filter_map(stop).collect();
        routes.map(order).collect()
    }

    /// Whether a route's time or length is limited.
    pub fn has_limits(&self) -> bool {
        self.meters.iter().any(Meter::is_used)
    }

    /// The readings at the end of a leg, given those at its beginning.
    pub fn after(&self, readings: Readings, leg: [usize; 2], length: Cost) -> Readings {
        [0, 1].map(|meter| self.meters[meter].after(readings[meter], leg, length))
    }

    /// The highest readings at `from` that keep those at a leg's end within `latest`.
    pub fn before(&self, latest: Readings, from: usize, length: Cost) -> Readings {
        [0, 1].map(|meter| self.meters[meter].before(latest[meter], from, length))
    }

    pub fn closes(&self, stop: usize) -> Readings {
        [0, 1].map(|meter| self.meters[meter].closes[stop])
    }

    fn set_arcs(&mut self, graph: &Graph) {
        let size = self.size();
        for (from, to) in (0..size * size).map(|at| (at / size, at % size)) {
            let is_idle = [from, to] == [self.start(), self.end()] && self.stops() > 0;
            if from != self.end() && to != self.start() && !is_idle {
                self.costs
                    .extend(graph.arcs(self.sites[from], self.sites[to]).costs());
            }
            self.starts.push(self.costs.len());
        }
    }

    /// An upper bound on any tour's cost, once it is sure that no total overflows.
    fn costliest(&self, rules: &Rules) -> Result<Point, SolveError> {
        let (mut length, mut second, mut time, mut load) = (0, 0, 0, 0);
        for from in 0..=self.start() {
            let arcs = (0..self.size()).flat_map(|to| self.arcs(from, to));
            let worst = arcs.fold(Point::ZERO, |worst, &cost| worst.nadir(cost));
            let legs = if from == self.start() {
                self.vehicles as i128
            } else {
                1
            };
            length += legs * i128::from(worst.z1);
            second += legs * i128::from(worst.z2);
            let visit = rules.visits[self.sites[from]];
            time += i128::from(visit.service);
            load += i128::from(visit.demand);
        }
        time = time.saturating_add(length.saturating_mul(rules.pace.into()));
        let room = i128::from(MAX_TOTAL);
        if [length, second, time, load].iter().any(|&sum| sum > room) {
            return Err(SolveError::Refused(
                "the costs, times or demands are too large to add up exactly; use fewer decimals"
                    .into(),
            ));
        }
        Ok(Point::new(length as Cost, second as Cost))
    }

    fn set_meters(&mut self, rules: &Rules) {
        let (start, end) = (self.start(), self.end());
        let mut clock = Meter::unused(self.size());
        for (stop, &site) in self.sites.iter().enumerate() {
            if stop != start {
                let visit = rules.visits[site];
                clock.stay[stop] = visit.service;
                clock.opens[stop] = visit.opens.map_or(0, |at| (at - rules.depart).max(0));
                clock.closes[stop] = visit.closes.map_or(UNLIMITED, |at| at - rules.depart);
            }
        }
        clock.closes[end] = clock.closes[end].min(rules.endurance.unwrap_or(UNLIMITED));
        if clock.closes.iter().any(|&closes| closes < UNLIMITED) {
            clock.pace = rules.pace;
            self.meters[0] = clock;
        }
        if let Some(range) = rules.range {
            self.meters[1].pace = 1;
            self.meters[1].closes[end] = range;
        }
    }

    fn set_pairs(&mut self, rules: &Rules) {
        // On a closed tour the start's site is one stop to leave, and another to reach.
        let (mut leaving, mut reaching) = (vec![None; self.size()], vec![None; self.size()]);
        for (stop, &site) in self.sites.iter().enumerate() {
            leaving[site] = leaving[site].or((stop != self.end()).then_some(stop));
            reaching[site] = reaching[site].or((stop != self.start()).then_some(stop));
        }
        let count = self.stops();
        let stop_at = |site: usize| leaving[site].filter(|&stop| stop < count);
        let stops = |&[a, b]: &[usize; 2]| Some([stop_at(a)?, stop_at(b)?]);
        self.before = rules.before.iter().filter_map(stops).collect();

        let either_way = !self.layout.directed;
        for &[a, b] in &rules.fixed {
            if let Some(stop) = stop_at(a) {
                let (previous, next) = (leaving[b].filter(|_| either_way), reaching[b]);
                self.ties[stop].push(Tie { previous, next });
            }
            if let Some(stop) = stop_at(b) {
                let (previous, next) = (leaving[a], reaching[a].filter(|_| either_way));
                self.ties[stop].push(Tie { previous, next });
            }
            let is_backwards = !either_way && leaving[a].is_none();
            let has_no_stop = stop_at(a).or(stop_at(b)).is_none();
            self.has_impossible_tie |= has_no_stop && (count > 0 || is_backwards);
        }
    }

    /// The least that `meter` can add on any way from one stop to each other.
    pub fn least_added(&self, meter: &Meter, from: usize) -> Vec<i64> {
        shortest_ways(self.size(), from, |from, to| self.added(meter, from, to))
    }

    /// Likewise from each stop to the end.
    pub fn least_added_to_end(&self, meter: &Meter) -> Vec<i64> {
        shortest_ways(self.size(), self.end(), |to, from| {
            self.added(meter, from, to)
        })
    }

    fn added(&self, meter: &Meter, from: usize, to: usize) -> Option<i64> {
        Some(meter.added(from, self.arcs(from, to).first()?.z1))
    }

    /// For each two stops, whether the first must come sooner where one vehicle visits both.
    pub fn precedence(&self) -> Vec<Vec<bool>> {
        let count = self.stops();
        let mut successors = vec![Vec::new(); count];
        for &[first, second] in &self.before {
            successors[first].push(second);
        }
        let row = |first: usize| {
            let mut later = vec![false; count];
            let mut reached = successors[first].clone();
            while let Some(stop) = reached.pop() {
                if !std::mem::replace(&mut later[stop], true) {
                    reached.extend(&successors[stop]);
                }
            }
            if let Some(priority) = self.priorities[first] {
                for (is_later, other) in later.iter_mut().zip(&self.priorities) {
                    *is_later |= other.is_some_and(|other| priority < other);
                }
            }
            later
        };
        (0..count).map(row).collect()
    }
}

/// Whether no reading is above its limit.
pub fn is_within(readings: Readings, latest: Readings) -> bool {
    readings[0] <= latest[0] && readings[1] <= latest[1]
}

/// Dijkstra's algorithm on a dense graph. What cannot be reached is [`UNLIMITED`] away.
pub fn shortest_ways(
    size: usize,
    from: usize,
    length: impl Fn(usize, usize) -> Option<i64>,
) -> Vec<i64> {
    let mut least = vec![UNLIMITED; size];
    let mut open: Vec<_> = (0..size).collect();
    least[from] = 0;
    while let Some(nearest) = (0..open.len()).min_by_key(|&at| least[open[at]]) {
        let here = open.swap_remove(nearest);
        for &to in &open {
            if let Some(length) = length(here, to) {
                least[to] = least[to].min(least[here] + length);
            }
        }
    }
    least
}
