//! Puts the stops that are left out back into a plan, each where it adds least.

use std::ops::Range;

use fastrand::Rng;

use super::plan::Plan;
use super::route::Route;
use super::setting::Setting;
use crate::rules::slant::Slant;
use crate::rules::task::is_within;

/// One place in so many is overlooked, so that rounds do not repeat each other.
const BLINK: u8 = 100;

pub struct Insertion<'a> {
    pub setting: &'a Setting<'a>,
    /// The rung whose arcs and weights price a place.
    pub rung: usize,
    pub rng: &'a mut Rng,
    /// How many places have been looked at.
    pub places: usize,
}

#[derive(Clone, Copy)]
struct Place {
    added: f64,
    route: usize,
    /// The leg that the chain replaces.
    leg: usize,
    is_reversed: bool,
}

impl Insertion<'_> {
    pub fn recreate(&mut self, plan: &mut Plan) {
        let Setting {
            task,
            ladder,
            groups,
        } = self.setting;
        let mut absent = std::mem::take(&mut plan.absent);
        self.rng.shuffle(&mut absent);
        let first = |chain: usize| groups.chains[chain][0];
        let distance = |chain| ladder.length(task.start(), first(chain));
        match self.rng.u8(..13) {
            0..4 => absent.sort_by_key(|&chain| -task.demands[first(chain)]),
            4..6 => absent.sort_by_key(|&chain| -distance(chain)),
            6 => absent.sort_by_key(|&chain| distance(chain)),
            7..9 => absent.sort_by_key(|&chain| task.closes(first(chain))),
            _ => {}
        }
        for chain in absent {
            let stops = &groups.chains[chain];
            let Some(place) = self.best_place(stops, plan) else {
                plan.absent.push(chain);
                continue;
            };
            let (route, at) = (&mut plan.routes[place.route], place.leg + 1);
            route.stops.splice(at..at, stops.iter().copied());
            if place.is_reversed {
                route.stops[at..at + stops.len()].reverse();
            }
            route.measure(task, ladder);
            for &stop in stops {
                plan.route_of[stop] = Some(place.route);
            }
        }
    }

    fn best_place(&mut self, chain: &[usize], plan: &Plan) -> Option<Place> {
        let Setting { task, groups, .. } = self.setting;
        let demand: i64 = chain.iter().map(|&stop| task.demands[stop]).sum();
        let companions = chain.iter().flat_map(|&stop| &groups.companions[stop]);
        let mut owed = companions.filter_map(|&stop| plan.route_of[stop]);
        let only_route = owed.next();
        if owed.any(|route| Some(route) != only_route) {
            return None;
        }
        let first_idle = plan.routes.iter().position(Route::is_idle);
        let reversed: Option<Vec<_>> =
            (chain.len() > 1).then(|| chain.iter().rev().copied().collect());
        let mut best: Option<Place> = None;
        for (index, route) in plan.routes.iter().enumerate() {
            if route.is_idle() && first_idle != Some(index)
                || only_route.is_some_and(|only| only != index)
                || route.load + demand > task.capacity
            {
                continue;
            }
            let legs = self.legs_in_order(chain, route);
            for (chain, is_reversed) in [(Some(chain), false), (reversed.as_deref(), true)] {
                let Some((chain, inside)) = chain.and_then(|it| Some((it, self.cost_of(it)?)))
                else {
                    continue;
                };
                self.places += legs.len();
                for leg in legs.clone() {
                    let added = inside + self.added(chain, route, leg);
                    if best.is_none_or(|best| added < best.added)
                        && self.fits(chain, route, leg)
                        && self.rng.u8(..BLINK) > 0
                    {
                        best = Some(Place {
                            added,
                            route: index,
                            leg,
                            is_reversed,
                        });
                    }
                }
            }
        }
        best
    }

    /// The legs that come after all that must precede `chain`, and before all that must follow.
    fn legs_in_order(&mut self, chain: &[usize], route: &Route) -> Range<usize> {
        let (precedes, visits) = (&self.setting.groups.precedes, route.visits());
        if precedes.is_empty() {
            return 0..visits.len() + 1;
        }
        self.places += visits.len() / 4;
        let sooner =
            (visits.iter()).rposition(|&other| chain.iter().any(|&it| precedes[other][it]));
        let later = (visits.iter()).position(|&other| chain.iter().any(|&it| precedes[it][other]));
        sooner.map_or(0, |at| at + 1)..later.unwrap_or(visits.len()) + 1
    }

    /// The cost of the legs inside a chain, unless it runs against an order.
    fn cost_of(&self, chain: &[usize]) -> Option<f64> {
        let precedes = &self.setting.groups.precedes;
        let is_late = |at: usize| {
            chain[..at]
                .iter()
                .any(|&sooner| precedes[chain[at]][sooner])
        };
        if !precedes.is_empty() && (0..chain.len()).any(is_late) {
            return None;
        }
        Some(
            chain
                .array_windows()
                .map(|&[a, b]| self.leg_cost(a, b))
                .sum(),
        )
    }

    fn slant(&self) -> Slant {
        self.setting.ladder.slants[self.rung]
    }

    /// A leg with no arc costs more than any tour.
    fn leg_cost(&self, from: usize, to: usize) -> f64 {
        match self.setting.ladder.arc(self.rung, from, to) {
            Some(arc) => self.slant().value(arc),
            None => self.slant().value(self.setting.task.most) + 1.0,
        }
    }

    fn added(&self, chain: &[usize], route: &Route, leg: usize) -> f64 {
        let (from, to) = (route.stops[leg], route.stops[leg + 1]);
        let detour = self.leg_cost(from, chain[0]) + self.leg_cost(chain[chain.len() - 1], to);
        if route.is_idle() {
            detour
        } else {
            detour - self.leg_cost(from, to)
        }
    }

    /// Whether `chain` may replace a leg, as far as fixed legs and the meters go.
    fn fits(&self, chain: &[usize], route: &Route, leg: usize) -> bool {
        let Setting { task, ladder, .. } = self.setting;
        let keeps_ties = |previous: usize, stop: usize, next: usize| {
            let mut ties = task.ties[stop].iter();
            ties.all(|tie| tie.previous == Some(previous) || tie.next == Some(next))
        };
        let (mut here, onward) = (route.stops[leg], route.stops[leg + 1]);
        if leg > 0 && !keeps_ties(route.stops[leg - 1], here, chain[0]) {
            return false;
        }
        let mut readings = route.earliest[leg];
        for (at, &stop) in chain.iter().enumerate() {
            readings = task.after(readings, [here, stop], ladder.length(here, stop));
            let next = chain.get(at + 1).copied().unwrap_or(onward);
            if !is_within(readings, task.closes(stop)) || !keeps_ties(here, stop, next) {
                return false;
            }
            here = stop;
        }
        readings = task.after(readings, [here, onward], ladder.length(here, onward));
        is_within(readings, route.latest[leg + 1])
            && (route.stops.get(leg + 2)).is_none_or(|&next| keeps_ties(here, onward, next))
    }
}
