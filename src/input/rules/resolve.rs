//! Turns written rules into whole numbers and sites.

use super::clock::Timing;
use super::pairs;
use super::written::{DECIMALS, Placed, Subject, Time, Written};
use crate::input::decimal::{Decimal, Rounding};
use crate::model::{InputError, Place, Rulebook, counted, quoted};
use crate::objective::{MAX_TOTAL, Measure};
use crate::rules::{Rule, Rules, Visit};
use crate::tour::Layout;

impl Written {
    /// `None` where there is no rule and no time.
    pub fn resolve(
        &self,
        job: &Subject,
        notes: &mut Vec<String>,
    ) -> Result<Option<Rulebook>, InputError> {
        let timing = match Timing::of(self, job, notes) {
            // To the first release, a table's opening hours were no rule and needed no speed.
            Err(fault) if self.is_from_a_table && !self.has_any_key() => {
                notes.push(format!("{fault}. The sites' times were not read as rules"));
                None
            }
            timing => timing?,
        };
        let ticks = |time: Option<Time>, place: &Place| match (time, &timing) {
            (Some(time), Some(timing)) => timing.ticks(time, place).map(Some),
            _ => Ok(None),
        };
        let placed = |time: &Option<Placed<Time>>| match time {
            Some(time) => ticks(Some(time.value), &time.place),
            None => Ok(None),
        };
        let demands = self.visits.iter().filter_map(|visit| visit.demand);
        let loads = demands.chain(self.capacity.as_ref().map(|it| it.value));
        let load_decimals = loads.map(Decimal::places).max().unwrap_or(0).min(DECIMALS) as i8;
        let load = |load: Decimal, place: &Place| {
            (load.scaled(load_decimals, Rounding::Nearest))
                .ok_or_else(|| place.error("this load is too large; use a larger unit"))
        };
        let range = |range: Decimal| range.scaled(job.first.decimals, Rounding::Down);
        let mut rules = Rules {
            vehicles: self.vehicles.unwrap_or(1),
            range: self.range.map(|it| range(it).unwrap_or(MAX_TOTAL)),
            endurance: placed(&self.endurance)?,
            capacity: self
                .capacity
                .as_ref()
                .map(|it| load(it.value, &it.place))
                .transpose()?,
            depart: placed(&self.depart)?.unwrap_or(0),
            pace: timing.as_ref().map_or(1, |timing| timing.pace),
            before: pairs::in_order(&self.before, job)?,
            closed: pairs::legs(&self.closed, "closed", job)?,
            fixed: pairs::legs(&self.fixed, "fixed", job)?,
            ..Rules::none(job.layout.sites)
        };
        for (site, (written, listed)) in self.visits.iter().zip(&job.sites.listed).enumerate() {
            let place = &listed.place;
            let visit = Visit {
                service: ticks(written.service, place)?.unwrap_or(0),
                opens: ticks(written.opens, place)?,
                closes: ticks(written.closes, place)?,
                priority: written.priority,
                demand: written.demand.map_or(Ok(0), |it| load(it, place))?,
            };
            if visit
                .opens
                .zip(visit.closes)
                .is_some_and(|(opens, closes)| closes < opens)
            {
                return Err(listed.error(
                    "has a window that closes before it opens; past midnight, write hours from 24 on",
                ));
            }
            rules.visits[site] = job.as_it_counts(site, visit, rules.depart, notes)?;
        }
        let has_demands = rules.visits.iter().any(|visit| visit.demand > 0);
        if let Some(capacity) = self.capacity.as_ref().filter(|_| !has_demands) {
            notes.push(
                (capacity.place).note("`capacity` limits nothing, as no site has a `demand`"),
            );
        }
        let rulebook = Rulebook {
            rules,
            sites: job.sites.names().map(str::to_owned).collect(),
            layout: job.layout,
            clock: timing.map(|timing| timing.clock),
            load_decimals,
        };
        Ok((rulebook.binds() || rulebook.clock.is_some()).then_some(rulebook))
    }
}

impl Subject<'_> {
    /// Takes from the start and the end what means nothing there.
    fn as_it_counts(
        &self,
        site: usize,
        visit: Visit,
        depart: i64,
        notes: &mut Vec<String>,
    ) -> Result<Visit, InputError> {
        let Layout { start, end, .. } = self.layout;
        if site != start && site != end {
            return Ok(visit);
        }
        let listed = &self.sites.listed[site];
        let is_shut = visit.opens.is_some_and(|opens| depart < opens)
            || site != end && visit.closes.is_some_and(|closes| closes < depart);
        if site == start && is_shut {
            return Err(listed.error(
                "is the start, and is not open when the vehicles leave; set `depart` inside its window",
            ));
        }
        let window = Visit {
            opens: visit.opens,
            closes: visit.closes,
            ..Visit::default()
        };
        if visit != window {
            let (name, role) = (
                quoted(&listed.name),
                if site == start { "start" } else { "end" },
            );
            notes.push(listed.place.note(format!(
                "site {name} is the {role}, so its service, priority and demand do not count"
            )));
        }
        Ok(if site == end {
            window
        } else {
            Visit::default()
        })
    }
}

/// The rules in a line, for the summary of what was read.
pub fn summary(rulebook: &Rulebook, first: &Measure) -> String {
    let list = rulebook.rules.list();
    let count = |is_such: fn(&Rule) -> bool| list.iter().filter(|rule| is_such(rule)).count();
    let counts = [
        (count(|it| matches!(it, Rule::Window(_))), "time window"),
        (
            count(|it| matches!(it, Rule::Priority(_))),
            "prioritised site",
        ),
        (count(|it| matches!(it, Rule::Before(_))), "ordered pair"),
        (count(|it| matches!(it, Rule::Closed(_))), "closed leg"),
        (count(|it| matches!(it, Rule::Fixed(_))), "fixed leg"),
    ];
    let mut parts = vec![match rulebook.rules.vehicles {
        1 => "1 vehicle".to_owned(),
        vehicles => format!("up to {vehicles} vehicles"),
    }];
    let limits = list.iter().filter(|rule| rule.sites().is_empty());
    parts.extend(limits.map(|&rule| rulebook.said(rule, first)));
    let present = counts.into_iter().filter(|&(count, _)| count > 0);
    parts.extend(present.map(|(count, noun)| counted(count, noun)));
    parts.join("; ")
}
