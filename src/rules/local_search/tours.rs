//! Runs the local search, and turns the orders that it finds into tours.

use super::annealing::{Annealing, Orders};
use super::ladder::RUNGS;
use super::route::Route;
use super::setting::Setting;
use crate::objective::{Control, Front, Point, SolveError};
use crate::rules::task::Task;
use crate::tour::Tour;

/// The rungs of two series of runs, which go side by side. Both begin at an end of the front.
const SERIES: [[usize; 6]; 2] = [[0, 4, 7, 9, 11, 14], [RUNGS - 2, 12, 10, 8, 6, 2]];

impl Setting<'_> {
    fn routes(&self, orders: &Orders) -> Vec<Route> {
        let route = |order: &Vec<usize>| {
            let mut route = Route::new(order, self.task, &self.ladder);
            route.take_rung(0, &self.ladder);
            route
        };
        orders.iter().map(route).collect()
    }

    fn tour(&self, routes: &[Route]) -> Tour {
        let legs = routes.iter().flat_map(|route| {
            let legs = route.stops.array_windows().zip(&route.arcs);
            legs.map(|(&[from, to], &cost)| self.task.leg(from, to, cost))
        });
        Tour {
            legs: legs.collect(),
        }
    }

    /// Takes `orders` from their fastest arcs to their safest, one leg at a time, and tells `visit`
    /// the number of changes so far and the tour's routes and cost, until it says to stop.
    fn climb(&self, orders: &Orders, mut visit: impl FnMut(usize, &[Route], Point) -> bool) {
        let mut routes = self.routes(orders);
        let mut changes = Vec::new();
        let (mut ahead, mut latest) = (routes.clone(), Vec::new());
        for rung in self.ladder.rungs_up_to(RUNGS - 1) {
            for (index, route) in ahead.iter_mut().enumerate() {
                let note = |leg, arc| changes.push((index, leg, arc));
                route.climb(rung, self.task, &self.ladder, &mut latest, note);
            }
        }
        let mut cost: Point = routes.iter().map(Route::cost).sum();
        for (count, (route, leg, arc)) in changes.iter().copied().enumerate() {
            if !visit(count, &routes, cost) {
                return;
            }
            cost += arc - std::mem::replace(&mut routes[route].arcs[leg], arc);
        }
        visit(changes.len(), &routes, cost);
    }
}

/// The first tour that `budget` finds, by its fastest arcs.
pub fn any_tour(task: &Task, budget: u64, control: &Control) -> Result<Option<Tour>, SolveError> {
    if task.stops() == 0 || task.has_impossible_tie {
        return Ok(None);
    }
    let setting = Setting::new(task, control)?;
    let mut search = Annealing::new(&setting, &Orders::new(), 0, control);
    search.run(0, budget, |found| !found.entries().is_empty())?;
    let orders = search.found.entries().first();
    Ok(orders.map(|(_, orders)| setting.tour(&setting.routes(orders))))
}

/// Tours all along the front, after `budget` on each of two threads. `known` is not empty.
pub fn spread(
    task: &Task,
    known: &[Tour],
    budget: u64,
    control: &Control,
) -> Result<Front<Tour>, SolveError> {
    let setting = Setting::new(task, control)?;
    let starts = known.iter().map(|tour| (tour.cost(), task.orders(tour)));
    let starts: Front<Orders> = starts.collect();
    let series = |index: usize| {
        let mut search = Annealing::new(&setting, &Orders::new(), index as u64, control);
        search.found = starts.clone();
        for rung in SERIES[index] {
            search.run(rung, budget / SERIES[index].len() as u64, |_| false)?;
        }
        Ok::<_, SolveError>(search.found.into_entries())
    };
    // Not on the pool of workers, whose other threads may be waiting for this very result.
    let (first, second) = std::thread::scope(|scope| {
        let second = scope.spawn(|| series(1));
        (series(0), second.join().expect("a search does not panic"))
    });
    let found: Front<Orders> = first?.into_iter().chain(second?).collect();

    // A tour is made only once it is known to stay on the front.
    let mut best = Front::default();
    for (index, (_, orders)) in found.entries().iter().enumerate() {
        control.check()?;
        setting.climb(orders, |changes, _, cost| {
            best.insert(cost, (index, changes));
            true
        });
    }
    let mut kept: Vec<_> = thinned(&best).collect();
    kept.sort_unstable();
    let mut tours = Front::default();
    for alike in kept.chunk_by(|a, b| a.0 == b.0) {
        setting.climb(&found.entries()[alike[0].0].1, |changes, routes, cost| {
            if alike.iter().any(|&(_, wanted)| wanted == changes) {
                tours.insert(cost, setting.tour(routes));
            }
            changes < alike[alike.len() - 1].1
        });
    }
    Ok(tours)
}

/// The items of a front's two ends, and of points between them that are not all but alike.
fn thinned<T: Copy>(front: &Front<T>) -> impl Iterator<Item = T> {
    const PARTS: i64 = 2_000;
    let mut points = front.points();
    let first = points.next().unwrap_or_default();
    let last = points.next_back().unwrap_or(first);
    let step = Point::new((last.z1 - first.z1) / PARTS, (first.z2 - last.z2) / PARTS);
    let mut kept = first;
    let is_distinct = move |&&(point, _): &&(Point, T)| {
        let is_near = point.z1 - kept.z1 <= step.z1 && kept.z2 - point.z2 <= step.z2;
        let is_distinct = !is_near || point == first || point == last;
        if is_distinct {
            kept = point;
        }
        is_distinct
    };
    front
        .entries()
        .iter()
        .filter(is_distinct)
        .map(|entry| entry.1)
}
