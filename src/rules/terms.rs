//! The rules of a job as plain data. Sites are numbered as in its layout.

use crate::objective::Cost;

/// A time or a duration, in a unit so fine that every time of the job is a whole number of it.
pub type Ticks = i64;

/// A demand or a capacity, as a whole number of its smallest unit.
pub type Load = i64;

/// Two different sites.
pub type Pair = [usize; 2];

/// No number here is negative, except a priority, or above
/// [`MAX_TOTAL`](crate::objective::MAX_TOTAL).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rules {
    /// The most routes that may lead from the start to the end.
    pub vehicles: usize,
    /// Of each route, in the first objective.
    pub range: Option<Cost>,
    /// Of each route, from leaving to returning.
    pub endurance: Option<Ticks>,
    pub capacity: Option<Load>,
    /// When every vehicle leaves the start.
    pub depart: Ticks,
    /// The time that one unit of the first objective takes.
    pub pace: Ticks,
    /// One for each site. Of the start's and the end's, only the end's window counts.
    pub visits: Vec<Visit>,
    /// The first is visited before the second, by the same vehicle. Neither is the start or end.
    pub before: Vec<Pair>,
    /// Not one straight after the other: either way round, unless the layout is directed.
    pub closed: Vec<Pair>,
    /// One straight after the other, likewise.
    pub fixed: Vec<Pair>,
}

/// What is asked at one site.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Visit {
    pub service: Ticks,
    /// The earliest start of service. A vehicle that comes sooner waits.
    pub opens: Option<Ticks>,
    /// The latest start of service.
    pub closes: Option<Ticks>,
    /// On each route, a lower number comes before a higher.
    pub priority: Option<i64>,
    pub demand: Load,
}

/// One thing that a tour can break, or that can be left out of a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rule {
    Window(usize),
    Priority(usize),
    Before(Pair),
    Closed(Pair),
    Fixed(Pair),
    Range,
    Endurance,
    Capacity,
}

impl Rules {
    /// One vehicle, and nothing asked of it but to visit so many sites.
    pub fn none(sites: usize) -> Self {
        Self {
            vehicles: 1,
            range: None,
            endurance: None,
            capacity: None,
            depart: 0,
            pace: 1,
            visits: vec![Visit::default(); sites],
            before: Vec::new(),
            closed: Vec::new(),
            fixed: Vec::new(),
        }
    }

    /// Every rule that is set, in order and once each.
    pub fn list(&self) -> Vec<Rule> {
        let mut list = Vec::new();
        for (site, visit) in self.visits.iter().enumerate() {
            list.extend(visit.opens.or(visit.closes).map(|_| Rule::Window(site)));
            list.extend(visit.priority.map(|_| Rule::Priority(site)));
        }
        list.extend(self.before.iter().copied().map(Rule::Before));
        list.extend(self.closed.iter().copied().map(Rule::Closed));
        list.extend(self.fixed.iter().copied().map(Rule::Fixed));
        list.extend(self.range.map(|_| Rule::Range));
        list.extend(self.endurance.map(|_| Rule::Endurance));
        list.extend(self.capacity.map(|_| Rule::Capacity));
        list.sort_unstable();
        list.dedup();
        list
    }

    /// The same vehicles, times of service and demands, under `kept` alone.
    pub fn only(&self, kept: &[Rule]) -> Self {
        let bare = |visit: &Visit| Visit {
            service: visit.service,
            demand: visit.demand,
            ..Visit::default()
        };
        let mut rules = Self {
            vehicles: self.vehicles,
            depart: self.depart,
            pace: self.pace,
            visits: self.visits.iter().map(bare).collect(),
            ..Self::none(0)
        };
        for &rule in kept {
            match rule {
                Rule::Window(site) => {
                    rules.visits[site].opens = self.visits[site].opens;
                    rules.visits[site].closes = self.visits[site].closes;
                }
                Rule::Priority(site) => rules.visits[site].priority = self.visits[site].priority,
                Rule::Before(pair) => rules.before.push(pair),
                Rule::Closed(pair) => rules.closed.push(pair),
                Rule::Fixed(pair) => rules.fixed.push(pair),
                Rule::Range => rules.range = self.range,
                Rule::Endurance => rules.endurance = self.endurance,
                Rule::Capacity => rules.capacity = self.capacity,
            }
        }
        rules
    }
}

impl Rule {
    /// The sites that it names.
    pub fn sites(&self) -> &[usize] {
        match self {
            Self::Window(site) | Self::Priority(site) => std::slice::from_ref(site),
            Self::Before(pair) | Self::Closed(pair) | Self::Fixed(pair) => pair,
            Self::Range | Self::Endurance | Self::Capacity => &[],
        }
    }
}
