//! Tours at fine steps between two supports.
//!
//! From each support a local search is drawn towards the other by weights that lean ever further
//! that way. The tours that it passes are kept, until it is halfway.

use std::sync::Arc;

use fastrand::Rng;

use super::route::{Node, Prices, Route};
use super::scale::Grain;
use super::search::LocalSearch;
use super::start::Start;
use super::support::{Support, values};
use crate::objective::{Control, Front, Point, Reservation, SolveError, Weights};
use crate::tour::Tour;

/// How far the weights lean at each stage: 1 is as far as those of the other support.
const LEANS: [f64; 12] = [
    0.5, 0.75, 1.0, 1.4, 2.0, 3.0, 4.5, 7.0, 11.0, 20.0, 50.0, 200.0,
];

/// The work on kicks at each stage.
const WORK_A_NODE: u64 = 100;

/// A tour in little memory.
#[derive(Clone)]
pub struct Stop {
    order: Arc<[Node]>,
    /// The weights that choose the arcs of the first `early_legs`, and of the others.
    weights: [Weights; 2],
    early_legs: usize,
}

impl Stop {
    pub fn new(order: &[Node], weights: Weights) -> Self {
        Self {
            order: order.into(),
            weights: [weights; 2],
            early_legs: 0,
        }
    }

    pub fn tour(&self, route: &Route) -> Tour {
        let weights = |leg| self.weights[usize::from(leg >= self.early_legs)];
        route
            .tour(&self.order, weights)
            .expect("a stop has values, so it has every leg")
    }
}

pub struct Walk {
    pub stops: Front<Stop>,
    /// A tour is not kept if another is worse by no more than this.
    spacing: Point,
    memory: Reservation,
}

impl Walk {
    pub fn between(
        route: &Route,
        [left, right]: [&Support; 2],
        grain: Grain,
        control: &Control,
    ) -> Result<Self, SolveError> {
        let mut walk = Self {
            stops: Front::default(),
            spacing: Point::new(grain.0.z1 / 8, grain.0.z2 / 8),
            memory: control.reserve(0, "the tours found")?,
        };
        let halfway = f64::midpoint(grain.place(left.point), grain.place(right.point));
        for (from, to, direction) in [(left, right, 1.0), (right, left, -1.0)] {
            let shares = [from, to].map(|support| grain.share(support.weights));
            let (mut order, mut weights) = (from.order.clone(), from.weights);
            let mut rng = Rng::with_seed(0);
            for lean in LEANS {
                let next = grain.weights(shares[0] + lean * (shares[1] - shares[0]));
                walk.change_arcs(route, &order, [next, weights]);
                weights = next;

                let prices = Prices::new(route, weights);
                let start = Start::between(&prices, [left, right].map(Support::findings));
                let work = route.len() as u64 * WORK_A_NODE;
                let mut search =
                    LocalSearch::new(prices, &start.penalties, &start.candidates, order);
                let mut visit = |order: &[Node]| {
                    if let Some(point) = values(route, order, weights) {
                        walk.offer(point, || Stop::new(order, weights));
                    }
                };
                search.descend(control, &mut visit)?;
                let margin = prices.of_sum(weights.value(grain.0) / 2);
                search.kick_for(work, margin, &mut rng, control, &mut visit)?;
                order = search.order().to_vec();

                walk.memory
                    .resize(walk.stops.entries().len() * size_of_val(&order[..]))?;
                let reached = values(route, &order, weights).map(|point| grain.place(point));
                if reached.is_none_or(|place| direction * (place - halfway) >= 0.0) {
                    break;
                }
            }
        }
        Ok(walk)
    }

    /// Takes the legs of a path from their arcs under the old weights to those under the new, one by one.
    fn change_arcs(&mut self, route: &Route, order: &[Node], [new, old]: [Weights; 2]) {
        let Some(mut point) = values(route, order, old) else {
            return;
        };
        let shared: Arc<[Node]> = order.into();
        for (leg, [a, b]) in route.legs(order).enumerate() {
            let cost = |weights| route.cost(a, b, weights).expect("the path has values");
            point += cost(new) - cost(old);
            self.offer(point, || Stop {
                order: shared.clone(),
                weights: [new, old],
                early_legs: leg + 1,
            });
        }
    }

    fn offer(&mut self, point: Point, stop: impl FnOnce() -> Stop) {
        if !self.stops.covers(point + self.spacing) {
            self.stops.insert(point, stop());
        }
    }
}
