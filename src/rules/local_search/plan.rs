//! The routes of all vehicles, perhaps with stops left out, and the removal of stops from them.

use fastrand::Rng;

use super::route::Route;
use super::setting::Setting;
use crate::objective::Point;

/// The stops that a round removes, on average, and the most in one string.
const MEAN_REMOVED: f64 = 10.0;
const LONGEST_STRING: usize = 10;

#[derive(Clone, Debug)]
pub struct Plan {
    pub routes: Vec<Route>,
    /// Of each stop, unless it is left out.
    pub route_of: Vec<Option<usize>>,
    /// The chains that are left out.
    pub absent: Vec<usize>,
}

impl Plan {
    /// `orders` holds the stops of some routes. Chains are in them whole or not at all.
    pub fn new(orders: &[Vec<usize>], setting: &Setting) -> Self {
        let Setting { task, ladder, .. } = setting;
        let mut route_of = vec![None; task.stops()];
        for (route, order) in orders.iter().enumerate() {
            order.iter().for_each(|&stop| route_of[stop] = Some(route));
        }
        let order = |route: usize| orders.get(route).map_or(&[][..], Vec::as_slice);
        let chains = &setting.groups.chains;
        Self {
            routes: Vec::from_iter(
                (0..task.vehicles).map(|it| Route::new(order(it), task, ladder)),
            ),
            absent: Vec::from_iter(
                (0..chains.len()).filter(|&it| route_of[chains[it][0]].is_none()),
            ),
            route_of,
        }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.routes.clone_from(&other.routes);
        self.route_of.clone_from(&other.route_of);
        self.absent.clone_from(&other.absent);
    }

    pub fn orders(&self) -> Vec<Vec<usize>> {
        let used = self.routes.iter().filter(|route| !route.is_idle());
        let mut orders: Vec<_> = used.map(|route| route.visits().to_vec()).collect();
        orders.sort_by_key(|order| order.iter().min().copied());
        orders
    }

    pub fn holes(&self) -> usize {
        self.routes.iter().map(|route| route.holes).sum()
    }

    pub fn cost(&self) -> Point {
        self.routes.iter().map(Route::cost).sum()
    }

    /// Removes a few strings of stops that lie near one another.
    pub fn ruin(&mut self, setting: &Setting, rng: &mut Rng) {
        let Setting {
            task,
            ladder,
            groups,
        } = setting;
        let used = self.routes.iter().filter(|route| !route.is_idle()).count();
        let longest = LONGEST_STRING.min(task.stops().div_ceil(used.max(1)));
        let most_strings = 4.0 * MEAN_REMOVED / (1 + longest) as f64 - 1.0;
        let mut strings = 1 + (rng.f64() * most_strings) as usize;
        let mut is_ruined = vec![false; self.routes.len()];
        // Stops that share a vehicle can change it only all at once.
        let with_companions = task.vehicles > 1 && rng.bool();
        let mut removed = Vec::new();
        for &stop in &groups.nearest[rng.usize(..task.stops())] {
            let Some(route) = self.route_of[stop] else {
                continue;
            };
            if is_ruined[route] && (used > 2 || rng.u8(..4) > 0) {
                continue;
            }
            is_ruined[route] = true;
            string_around(
                stop,
                self.routes[route].visits(),
                longest,
                rng,
                &mut removed,
            );
            while let Some(stop) = removed.pop() {
                if self.route_of[stop].is_some() {
                    let chain = groups.chain_of[stop];
                    self.absent.push(chain);
                    for &stop in &groups.chains[chain] {
                        self.route_of[stop] = None;
                    }
                    if with_companions {
                        removed.extend(&groups.companions[stop]);
                    }
                }
            }
            strings -= 1;
            if strings == 0 {
                break;
            }
        }
        for (route, _) in self.routes.iter_mut().zip(is_ruined).filter(|it| it.1) {
            let is_kept = |&stop: &usize| stop >= task.stops() || self.route_of[stop].is_some();
            route.stops.retain(is_kept);
            route.measure(task, ladder);
        }
    }
}

/// Puts in `removed` a string of `visits` round `stop`, half the time sparing some of its middle.
fn string_around(
    stop: usize,
    visits: &[usize],
    longest: usize,
    rng: &mut Rng,
    removed: &mut Vec<usize>,
) {
    let length = rng.usize(1..=longest.min(visits.len()));
    let spared = if length > 1 && length < visits.len() && rng.bool() {
        rng.usize(1..=visits.len() - length)
    } else {
        0
    };
    let span = length + spared;
    let at = visits.iter().position(|&it| it == stop).unwrap_or(0);
    let first = rng.usize((at + 1).saturating_sub(span)..=at.min(visits.len() - span));
    let head = if spared > 0 { rng.usize(1..length) } else { 0 };
    removed.extend(&visits[first..first + head]);
    removed.extend(&visits[first + head + spared..first + span]);
}
