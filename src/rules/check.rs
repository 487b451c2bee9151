//! Holds a tour against the rules as they are stated. It shares no code with any search.

use std::collections::HashSet;

use super::{Rule, Rules};
use crate::objective::SolveError;
use crate::tour::{Layout, SiteArc};

/// Why a tour is not allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breach {
    /// The legs do not form routes from the start to the end that visit each other site once.
    Shape,
    TooManyVehicles,
    Rule(Rule),
}

/// The times of one leg, in ticks. They are wide enough for legs read from a damaged file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LegTimes {
    pub depart: i128,
    pub arrive: i128,
    /// When service begins, after any wait.
    pub begin: i128,
}

/// The legs of each vehicle.
pub fn routes(layout: Layout, legs: &[SiteArc]) -> impl Iterator<Item = &[SiteArc]> {
    legs.split_inclusive(move |leg| leg.to == layout.end)
}

/// When one vehicle leaves and reaches each site of its route.
pub fn timetable(rules: &Rules, route: &[SiteArc]) -> Vec<LegTimes> {
    let mut clock = i128::from(rules.depart);
    let times = route.iter().map(|leg| {
        let visit = rules.visits[leg.to];
        let depart = clock;
        let arrive = depart.saturating_add(i128::from(leg.cost.z1) * i128::from(rules.pace));
        let begin = visit.opens.map_or(arrive, |opens| arrive.max(opens.into()));
        clock = begin.saturating_add(visit.service.into());
        LegTimes {
            depart,
            arrive,
            begin,
        }
    });
    times.collect()
}

/// Gives the first breach, if there is one. Whether the legs' costs are real is not its concern.
pub fn check(rules: &Rules, layout: Layout, legs: &[SiteArc]) -> Result<(), Breach> {
    let places = places(layout, legs).ok_or(Breach::Shape)?;
    if routes(layout, legs).count() > rules.vehicles {
        return Err(Breach::TooManyVehicles);
    }
    check_pairs(rules, layout, legs, &places).map_err(Breach::Rule)?;
    routes(layout, legs).try_for_each(|route| check_route(rules, route).map_err(Breach::Rule))
}

#[derive(Clone, Copy)]
struct Place {
    vehicle: usize,
    turn: usize,
}

/// Where each site but the start and the end is visited, if the legs are a tour at all.
fn places(layout: Layout, legs: &[SiteArc]) -> Option<Vec<Option<Place>>> {
    let is_terminal = |site| site == layout.start || site == layout.end;
    let mut places = vec![None; layout.sites];
    for (vehicle, route) in routes(layout, legs).enumerate() {
        let (last, outward) = route.split_last()?;
        let mut here = layout.start;
        for (turn, leg) in outward.iter().enumerate() {
            let earlier = places.get_mut(leg.to)?.replace(Place { vehicle, turn });
            if leg.from != here || is_terminal(leg.to) || earlier.is_some() {
                return None;
            }
            here = leg.to;
        }
        // A vehicle with no site to visit stays where it is.
        let is_idle = outward.is_empty() && legs.len() > 1;
        if last.from != here || last.to != layout.end || is_idle {
            return None;
        }
    }
    let is_whole = (0..layout.sites).all(|site| is_terminal(site) || places[site].is_some());
    (is_whole && !legs.is_empty()).then_some(places)
}

fn check_pairs(
    rules: &Rules,
    layout: Layout,
    legs: &[SiteArc],
    places: &[Option<Place>],
) -> Result<(), Rule> {
    for &pair in &rules.before {
        let holds = match pair.map(|site| places[site]) {
            [Some(first), Some(second)] => {
                first.vehicle == second.vehicle && first.turn < second.turn
            }
            _ => false,
        };
        require(holds, Rule::Before(pair))?;
    }
    let steps: HashSet<_> = legs.iter().map(|leg| [leg.from, leg.to]).collect();
    let is_taken =
        |[a, b]: [usize; 2]| steps.contains(&[a, b]) || !layout.directed && steps.contains(&[b, a]);
    for &pair in &rules.closed {
        require(!is_taken(pair), Rule::Closed(pair))?;
    }
    for &pair in &rules.fixed {
        require(is_taken(pair), Rule::Fixed(pair))?;
    }
    Ok(())
}

fn check_route(rules: &Rules, route: &[SiteArc]) -> Result<(), Rule> {
    let within =
        |value: i128, limit: Option<i64>| limit.is_none_or(|limit| value <= i128::from(limit));
    let times = timetable(rules, route);
    for (leg, times) in route.iter().zip(&times) {
        let closes = rules.visits[leg.to].closes;
        require(within(times.begin, closes), Rule::Window(leg.to))?;
    }
    let (mut load, mut highest) = (0, None);
    for leg in &route[..route.len() - 1] {
        let visit = rules.visits[leg.to];
        load += i128::from(visit.demand);
        if visit.priority.is_some() {
            require(visit.priority >= highest, Rule::Priority(leg.to))?;
            highest = visit.priority;
        }
    }
    let length = route.iter().map(|leg| i128::from(leg.cost.z1)).sum();
    let away = times[times.len() - 1].begin - i128::from(rules.depart);
    require(within(length, rules.range), Rule::Range)?;
    require(within(away, rules.endurance), Rule::Endurance)?;
    require(within(load, rules.capacity), Rule::Capacity)
}

fn require(holds: bool, rule: Rule) -> Result<(), Rule> {
    if holds { Ok(()) } else { Err(rule) }
}

pub fn unsound() -> SolveError {
    SolveError::Failed("the search returned a tour that breaks a rule".into())
}
