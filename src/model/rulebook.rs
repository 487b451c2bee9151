//! A job's rules, with what it takes to apply them to a tour's legs and to show their numbers.

use std::collections::HashMap;

use super::{Leg, quoted};
use crate::objective::{Measure, Sense};
use crate::rules::{self, Breach, LegTimes, Load, Rule, Rules, Ticks};
use crate::tour::{Layout, SiteArc};

pub const NO_TOUR: &str = "the legs do not lead from the start to the end through each site once";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rulebook {
    pub rules: Rules,
    /// The names of the sites, by the numbers that the rules know them by.
    pub sites: Vec<String>,
    pub layout: Layout,
    /// Absent where times are not known.
    pub clock: Option<Clock>,
    /// A load of 1 stands for 10^−`load_decimals`.
    pub load_decimals: i8,
}

/// What ticks mean to a person.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clock {
    /// The unit of the times that are written as numbers. It may be empty.
    pub unit: String,
    /// In one of that unit.
    pub ticks: Ticks,
    /// In one of that unit, where the scenario gives times of day, as in `"08:00"`.
    pub milliseconds: Option<i64>,
}

/// Which way a time is rounded for showing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Towards {
    Earlier,
    Later,
}

impl Rulebook {
    /// Whether it rules out any tour, or allows any other, than a job with no rules.
    pub fn binds(&self) -> bool {
        self.rules.vehicles > 1 || !self.rules.list().is_empty()
    }

    fn arcs(&self, legs: &[Leg]) -> Option<Vec<SiteArc>> {
        let sites: HashMap<_, _> = self.sites.iter().zip(0..).collect();
        let arc = |leg: &Leg| {
            let (from, to, cost) = (*sites.get(&leg.from)?, *sites.get(&leg.to)?, leg.values);
            Some(SiteArc { from, to, cost })
        };
        legs.iter().map(arc).collect()
    }

    /// Says what is wrong unless `legs` are a tour that meets every rule.
    pub fn check(&self, legs: &[Leg], first: &Measure) -> Result<(), String> {
        let arcs = self.arcs(legs).ok_or(Breach::Shape);
        let checked = arcs.and_then(|arcs| rules::check(&self.rules, self.layout, &arcs));
        checked.map_err(|breach| match breach {
            Breach::Shape => NO_TOUR.into(),
            Breach::TooManyVehicles => "it takes more vehicles than there are".into(),
            Breach::Rule(rule) => format!("it breaks the rule that {}", self.said(rule, first)),
        })
    }

    /// The times of each leg of a tour that has passed [`Self::check`], where times are known.
    pub fn timetable(&self, legs: &[Leg]) -> Option<Vec<LegTimes>> {
        self.clock.as_ref()?;
        let arcs = self.arcs(legs)?;
        let routes = rules::routes(self.layout, &arcs);
        Some(
            routes
                .flat_map(|route| rules::timetable(&self.rules, route))
                .collect(),
        )
    }

    /// A rule as a clause, such as `"Mill" comes before "Quay"`. `first` is the first objective.
    pub fn said(&self, rule: Rule, first: &Measure) -> String {
        let (rules, name) = (&self.rules, |site: usize| quoted(&self.sites[site]));
        let leg = |[from, to]: [usize; 2]| match self.layout.directed {
            true => format!("the leg from {} to {}", name(from), name(to)),
            false => format!("the leg between {} and {}", name(from), name(to)),
        };
        match rule {
            Rule::Window(site) => {
                let (visit, name) = (rules.visits[site], name(site));
                let opens = visit.opens.map(|at| self.time(at.into(), Towards::Later));
                let closes = visit
                    .closes
                    .map(|at| self.time(at.into(), Towards::Earlier));
                match (opens, closes) {
                    (Some(opens), Some(closes)) => {
                        format!("{name} opens at {opens} and closes at {closes}")
                    }
                    (Some(opens), None) => format!("{name} opens at {opens}"),
                    (None, closes) => format!("{name} closes at {}", closes.unwrap_or_default()),
                }
            }
            Rule::Priority(site) => {
                let priority = rules.visits[site].priority.unwrap_or_default();
                format!("{} has priority {priority}", name(site))
            }
            Rule::Before([a, b]) => format!("{} comes before {}", name(a), name(b)),
            Rule::Closed(pair) => format!("{} is closed", leg(pair)),
            Rule::Fixed(pair) => format!("{} is fixed", leg(pair)),
            Rule::Range => format!("the range is {}", length(first, rules.range.unwrap_or(0))),
            Rule::Endurance => {
                let endurance = rules.endurance.unwrap_or(0).into();
                format!(
                    "the endurance is {}",
                    self.duration(endurance, Towards::Earlier)
                )
            }
            Rule::Capacity => format!("the capacity is {}", self.load(rules.capacity.unwrap_or(0))),
        }
    }

    /// A time as a number of the clock's unit, for files.
    pub fn number(&self, ticks: i128) -> f64 {
        ticks as f64 / self.clock.as_ref().map_or(1, |clock| clock.ticks) as f64
    }

    /// `09:42`, with seconds if it has any, or a number where the scenario has no times of day.
    pub fn time(&self, ticks: i128, towards: Towards) -> String {
        let clock = self.clock.as_ref();
        let Some((clock, milliseconds)) = clock.and_then(|it| Some((it, it.milliseconds?))) else {
            return self.duration(ticks, towards);
        };
        let scaled = ticks.saturating_mul(milliseconds.into());
        let seconds = towards.divide(scaled, i128::from(clock.ticks) * 1000);
        let minute = format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
        match seconds % 60 {
            0 => minute,
            second => format!("{minute}:{second:02}"),
        }
    }

    /// `12.5 min`, to two decimals at most.
    pub fn duration(&self, ticks: i128, towards: Towards) -> String {
        let clock = self.clock.as_ref();
        let (unit, in_a_unit) = clock.map_or(("", 1), |clock| (&*clock.unit, clock.ticks));
        let hundredths = towards.divide(ticks.saturating_mul(100), in_a_unit.into());
        let number = format!("{}.{:02}", hundredths / 100, hundredths % 100);
        with_unit(&number, unit)
    }

    pub fn load(&self, load: Load) -> String {
        let measure = Measure {
            name: String::new(),
            unit: String::new(),
            decimals: self.load_decimals,
            sense: Sense::Minimise,
        };
        length(&measure, load)
    }
}

impl Towards {
    fn divide(self, dividend: i128, divisor: i128) -> i128 {
        let is_inexact = dividend.rem_euclid(divisor) > 0;
        dividend.div_euclid(divisor) + i128::from(is_inexact && self == Self::Later)
    }
}

/// An amount of the first objective, exactly, with its unit.
pub fn length(first: &Measure, cost: i64) -> String {
    with_unit(&first.exact(cost), first.unit_in_words())
}

fn with_unit(number: &str, unit: &str) -> String {
    let number = match number.contains('.') {
        true => number.trim_end_matches('0').trim_end_matches('.'),
        false => number,
    };
    format!("{number} {unit}").trim_end().to_owned()
}
