//! The rules that the solver for plain tours can honour: closed and fixed legs, and a limit on
//! the length of the one route.

use std::sync::Arc;

use super::Rules;
use super::task::open_arcs;
use crate::objective::{Control, Cost, Found, Listing, Oracle, Point, Reply, Request, SolveError};
use crate::tour::{Graph, Layout, Method, SiteArc, Tour, TourOracle};

pub struct Plain {
    pub oracle: TourOracle,
    /// Higher numbers are not real sites, but stand in the middle of fixed legs.
    sites: usize,
    /// The longest tour that the rules allow. Negative if they allow none.
    pub longest: Cost,
}

impl Plain {
    /// What in `rules` needs another search, as the key that states it.
    pub fn obstacle(rules: &Rules, layout: Layout) -> Option<&'static str> {
        let stops = || (0..layout.sites).filter(|&it| it != layout.start && it != layout.end);
        let visits = || stops().map(|site| rules.visits[site]);
        let end = rules.visits[layout.end];
        let has_deadline = end.closes.or(rules.endurance).is_some();
        let waits = |opens: Option<i64>| has_deadline && opens.is_some_and(|at| at > rules.depart);
        let mut priorities = visits().filter_map(|visit| visit.priority);
        let first_priority = priorities.next();
        if rules.vehicles > 1 && stops().count() > 1 {
            Some("vehicles")
        } else if !rules.before.is_empty() {
            Some("before")
        } else if priorities.any(|other| Some(other) != first_priority) {
            Some("priority")
        } else if visits().any(|it| it.closes.is_some() || waits(it.opens)) || waits(end.opens) {
            Some("window")
        } else {
            None
        }
    }

    /// `rules` have no [`Self::obstacle`].
    pub fn new(graph: &Arc<Graph>, rules: &Rules, method: Method) -> Self {
        let layout = graph.layout();
        Self {
            oracle: TourOracle::new(with_fixed_legs(open_arcs(graph, rules), rules), method),
            sites: layout.sites,
            longest: longest(rules, layout),
        }
    }

    fn clipped(&self, request: &Request) -> Request {
        let mut clipped = request.clone();
        clipped.region.max.z1 = request.region.max.z1.min(self.longest);
        clipped
    }

    /// The same tour without the sites that are not real.
    pub fn real(&self, tour: Tour) -> Tour {
        let mut legs: Vec<SiteArc> = Vec::new();
        for leg in tour.legs {
            match legs.last_mut() {
                Some(half) if half.to >= self.sites => {
                    (half.to, half.cost) = (leg.to, half.cost + leg.cost);
                }
                _ => legs.push(leg),
            }
        }
        Tour { legs }
    }
}

/// Puts a new site in the middle of each fixed leg. A tour can reach it in no other way.
fn with_fixed_legs(graph: Arc<Graph>, rules: &Rules) -> Arc<Graph> {
    let layout = graph.layout();
    let in_order = |&[a, b]: &[usize; 2]| {
        if layout.directed || a < b {
            [a, b]
        } else {
            [b, a]
        }
    };
    let mut fixed: Vec<_> = rules.fixed.iter().map(in_order).collect();
    fixed.sort_unstable();
    fixed.dedup();
    if fixed.is_empty() {
        return graph;
    }
    let arc = |from, to, cost| SiteArc { from, to, cost };
    let halves = fixed
        .iter()
        .zip(layout.sites..)
        .flat_map(|(&[a, b], middle)| {
            let second = graph
                .arcs(a, b)
                .costs()
                .map(move |cost| arc(middle, b, cost));
            second.chain([arc(a, middle, Point::ZERO)])
        });
    let sites = layout.sites + fixed.len();
    let split = Graph::new(Layout { sites, ..layout }, graph.all_arcs().chain(halves));
    Arc::new(if graph.is_sampled() {
        split.sampled()
    } else {
        split
    })
}

/// With no waiting, a limit on the time of the one route is a limit on its length.
fn longest(rules: &Rules, layout: Layout) -> Cost {
    let stops = (0..layout.sites).filter(|&it| it != layout.start && it != layout.end);
    let (mut service, mut demand) = (0, 0);
    for visit in stops.map(|site| rules.visits[site]) {
        service += i128::from(visit.service);
        demand += i128::from(visit.demand);
    }
    if rules
        .capacity
        .is_some_and(|capacity| demand > i128::from(capacity))
    {
        return -1;
    }
    let until_closing = rules.visits[layout.end].closes.map(|at| at - rules.depart);
    let by_time = (until_closing.into_iter().chain(rules.endurance)).map(|time| {
        (i128::from(time) - service)
            .div_euclid(rules.pace.into())
            .max(-1) as Cost
    });
    by_time.chain(rules.range).fold(Point::MAX.z1, Cost::min)
}

impl Oracle for Plain {
    type Solution = Tour;

    fn best(
        &self,
        request: &Request,
        control: &Control,
    ) -> Result<Option<Found<Tour>>, SolveError> {
        let found = self.oracle.best(&self.clipped(request), control)?;
        Ok(found.map(|found| found.map(|tour| self.real(tour))))
    }

    fn near_best(
        &self,
        request: &Request,
        slack: Point,
        control: &Control,
    ) -> Result<Reply<Tour>, SolveError> {
        let clipped = self.clipped(request);
        let mut reply = self.oracle.near_best(request, slack, control)?;
        if reply
            .found
            .as_ref()
            .is_some_and(|it| it.point.z1 > self.longest)
        {
            // A gap in the length would say nothing of the tours just inside the limit.
            reply = (self.oracle).near_best(&clipped, Point::new(0, slack.z2), control)?;
            if reply.gap.z1 > 0 {
                reply = Reply::unproven(reply.found);
            }
        }
        Ok(reply.map(|tour| self.real(tour)))
    }

    fn front(&self, max: Point, control: &Control) -> Listing<Tour> {
        let max = Point::new(max.z1.min(self.longest), max.z2);
        let mut listing = self.oracle.front(max, control);
        let real = |found: Found<Tour>| found.map(|tour| self.real(tour));
        listing.found = listing.found.into_iter().map(real).collect();
        listing
    }
}
