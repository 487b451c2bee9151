//! Shares the stops among the vehicles, by branch and bound over the sets that a route may visit.

use std::collections::HashMap;
use std::rc::Rc;

use super::goal::Goal;
use super::labels::{Labelling, Route};
use super::search::Search;
use super::states::States;
use super::steps::Set;
use crate::objective::{Cost, Front, Point};
use crate::rules::work::{Stop, Work};
use crate::tour::Tour;

/// The most stops that can be shared, since tables have an entry for every set of them.
pub const MOST_SHARED_STOPS: usize = 20;

/// Lower bounds on the cost of visiting sets of stops.
pub struct Shares {
    /// By the number of vehicles less one, and the set. NaN where it is not yet known.
    least: Vec<Vec<f64>>,
}

impl Shares {
    pub fn new(search: &Search, states: &States) -> Self {
        let mut least = vec![Vec::new(); search.task.vehicles];
        if least.len() > 1 {
            least[0] = vec![f64::INFINITY; 1 << search.task.stops()];
            for (&set, &end) in &states.ends {
                least[0][set as usize] = states.lines(end)[0];
            }
        }
        Self { least }
    }

    fn least(&mut self, set: Set, vehicles: usize, work: &mut Work) -> Result<f64, Stop> {
        let vehicles = vehicles.min(set.count_ones() as usize);
        if vehicles == 0 {
            return Ok(if set == 0 { 0.0 } else { f64::INFINITY });
        }
        if self.least[vehicles - 1].is_empty() {
            self.least[vehicles - 1] = vec![f64::NAN; self.least[0].len()];
        }
        if self.least[vehicles - 1][set as usize].is_nan() {
            work.spend(2 << set.count_ones())?;
            let mut least = f64::INFINITY;
            for first in first_shares(set) {
                let route = self.least[0][first as usize];
                if route < least {
                    work.spend(10)?;
                    least = least.min(route + self.least(set & !first, vehicles - 1, work)?);
                }
            }
            self.least[vehicles - 1][set as usize] = least;
        }
        Ok(self.least[vehicles - 1][set as usize])
    }
}

/// The subsets of `set` that hold its lowest stop. Vehicles are alike, so the next one takes that.
fn first_shares(set: Set) -> impl Iterator<Item = Set> {
    let set = set as u32;
    let lowest = set & set.wrapping_neg();
    let others = set ^ lowest;
    let smaller = move |&subset: &u32| (subset != 0).then(|| (subset - 1) & others);
    std::iter::successors(Some(others), smaller).map(move |subset| Set::from(subset | lowest))
}

pub struct Fleet<'a> {
    pub labelling: Labelling<'a>,
    pub shares: &'a mut Shares,
    /// The routes over each set that has been needed.
    pub routes: HashMap<Set, Rc<[Route]>>,
}

/// The efficient sums of the routes of the vehicles so far.
struct Partial<'a> {
    /// Each with its place among the sums before, and among the last vehicle's routes.
    sums: Front<(usize, usize)>,
    routes: Rc<[Route]>,
    before: Option<&'a Partial<'a>>,
}

impl Fleet<'_> {
    /// Offers `goal` every tour that it wants, as far as the width of the labelling allows.
    pub fn search(&mut self, goal: &mut Goal, work: &mut Work) -> Result<(), Stop> {
        let search = self.labelling.search;
        let nothing = Partial {
            sums: [(Point::ZERO, (0, 0))].into_iter().collect(),
            routes: Rc::new([]),
            before: None,
        };
        self.share(search.steps.all, search.task.vehicles, &nothing, goal, work)
    }

    fn share(
        &mut self,
        left: Set,
        vehicles: usize,
        partial: &Partial,
        goal: &mut Goal,
        work: &mut Work,
    ) -> Result<(), Stop> {
        let margin = self.labelling.search.prices.margin;
        let values = partial.sums.points().map(|sum| goal.slant.value(sum));
        let so_far = values.fold(f64::INFINITY, f64::min);
        for (bound, first) in self.choices(left, vehicles, goal.limit + margin - so_far, work)? {
            if so_far + bound > goal.limit + margin {
                break;
            }
            let others = left & !first;
            let limit = goal.limit + margin - self.shares.least(others, vehicles - 1, work)?;
            let routes = self.routes_over(first, goal, work)?;
            let longer = partial.with(routes, limit, self.labelling.grain, goal, work)?;
            if others == 0 {
                for (at, sum) in longer.sums.points().enumerate() {
                    goal.offer(sum, || longer.tour(at));
                }
                work.spend(100 * (longer.sums.entries().len() + goal.found.entries().len() / 10))?;
                goal.tighten();
            } else if !longer.sums.entries().is_empty() {
                self.share(others, vehicles - 1, &longer, goal, work)?;
            }
        }
        Ok(())
    }

    /// The sets that the next vehicle may take, each with a bound on all that is left, rising.
    fn choices(
        &mut self,
        left: Set,
        vehicles: usize,
        limit: f64,
        work: &mut Work,
    ) -> Result<Vec<(f64, Set)>, Stop> {
        let states = self.labelling.states;
        if vehicles == 1 {
            let end = states.ends.get(&left);
            return Ok(Vec::from_iter(end.map(|&end| (states.lines(end)[0], left))));
        }
        work.spend(5 << left.count_ones())?;
        let mut choices = Vec::new();
        for first in first_shares(left) {
            let route = self.shares.least[0][first as usize];
            if route <= limit {
                let bound = route + self.shares.least(left & !first, vehicles - 1, work)?;
                choices.extend((bound <= limit).then_some((bound, first)));
            }
        }
        choices.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(choices)
    }

    fn routes_over(&mut self, set: Set, goal: &Goal, work: &mut Work) -> Result<Rc<[Route]>, Stop> {
        if let Some(routes) = self.routes.get(&set) {
            return Ok(routes.clone());
        }
        let search = self.labelling.search;
        let others = search.steps.all & !set;
        let others = self.shares.least(others, search.task.vehicles - 1, work)?;
        let end = self.labelling.states.ends[&set];
        let routes: Rc<[Route]> = self.labelling.routes(end, others, goal, work)?.into();
        self.routes.insert(set, routes.clone());
        Ok(routes)
    }
}

impl Partial<'_> {
    /// The sums with one of `routes` more that are no higher than `limit`.
    fn with(
        &self,
        routes: Rc<[Route]>,
        limit: f64,
        grain: Cost,
        goal: &Goal,
        work: &mut Work,
    ) -> Result<Partial<'_>, Stop> {
        let mut rounded = Front::default();
        for (before, sum) in self.sums.points().enumerate() {
            work.spend(20 * routes.len())?;
            for (last, route) in routes.iter().enumerate() {
                let sum = sum + route.cost;
                if goal.slant.value(sum) <= limit && sum.covers(goal.max) {
                    rounded.insert(Point::new(sum.z1, sum.z2 / grain), (sum, (before, last)));
                }
            }
        }
        Ok(Partial {
            sums: rounded
                .into_entries()
                .into_iter()
                .map(|(_, sum)| sum)
                .collect(),
            routes,
            before: Some(self),
        })
    }

    fn tour(&self, at: usize) -> Tour {
        let Some(earlier) = self.before else {
            return Tour { legs: Vec::new() };
        };
        let (_, (before, last)) = self.sums.entries()[at];
        let mut tour = earlier.tour(before);
        tour.legs.extend(&self.routes[last].legs);
        tour
    }
}
