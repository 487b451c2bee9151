//! Branch and cut for the best tour under given weights, and for every efficient tour in a region.
//!
//! The search branches on the order of sites. Once it has an order, the [`Goal`] chooses the arcs.

mod branching;
mod certificate;
mod domain;
mod frontier;
mod goal;
mod incumbent;
mod node;
mod potentials;
mod priced;
mod relaxation;
mod subtours;
mod support;
#[cfg(test)]
mod tests;
mod tree;
mod worker;
mod zero_half;

use std::sync::Arc;

pub use frontier::Frontier;
pub use goal::Goal;
use goal::Piece;
use incumbent::{Incumbent, Ties};
use priced::Priced;

use super::archive::Archive;
use super::circuit::Circuit;
use super::{Graph, local_search};
use crate::objective::{Control, Cost, HalfPlane, MAX_TOTAL, Point, Region, SolveError, Weights};

/// Adds the tour of least rank to `archive`, with those met on the way, and gives its values if
/// there is any tour.
pub fn cheapest(
    graph: &Graph,
    archive: &Archive,
    weights: Weights,
    control: &Control,
) -> Result<Option<Point>, SolveError> {
    let circuit = &Circuit::cheapest_of(graph, weights);
    let priced = Priced::new(circuit, weights, control)?;
    let one_objective = weights == Weights::FIRST || weights == Weights::SECOND;
    let ties = if one_objective {
        Ties::Ignore
    } else {
        Ties::LeastFirstObjective
    };
    let mut goal = Incumbent::new(graph, archive, weights, ties);

    let hint = archive.best(weights, &Region::EVERYTHING);
    let start = hint.map_or_else(|| circuit.any_cycle(), |tour| circuit.cycle(&tour));
    goal.offer(&circuit.itinerary(&start), control)?;
    let cycle =
        local_search::cheap_cycle(&priced.neighbourhood(), start, circuit.nodes(), control)?;
    goal.offer(&circuit.itinerary(&cycle), control)?;
    priced.search(&goal, &[Piece::whole(weights, goal.max())], control)?;

    // No pair of weights that floating point can hold puts one objective wholly before the other.
    if one_objective && let Some(optimum) = goal.point() {
        let circuit = priced.under(weights.value(optimum));
        goal = goal.then_dominate(nearly(weights, &circuit));
        let pieces = [Piece::whole(goal.weights(), goal.max())];
        Priced::new(&circuit, goal.weights(), control)?.search(&goal, &pieces, control)?;
    }
    Ok(goal.point())
}

/// The least weighted sum of a tour of `circuit`, or one more than `bound` if none is within it.
pub fn least_through(
    graph: &Graph,
    circuit: &Circuit,
    bound: HalfPlane,
    control: &Control,
) -> Result<i128, SolveError> {
    let archive = Archive::default();
    let goal = Incumbent::new(graph, &archive, bound.weights, Ties::Ignore);
    let piece = Piece {
        corner: Point::MAX,
        ceiling: bound.limit,
    };
    Priced::new(circuit, bound.weights, control)?.search(&goal, &[piece], control)?;
    let least = goal
        .point()
        .map_or(i128::MAX, |point| bound.weights.value(point));
    Ok(least.min(bound.limit + 1))
}

/// Adds to `archive` every efficient tour that is no worse than one of `corners`. The search is
/// shortest where the corners lie just above a line of tours that tie under `weights`.
///
/// `reduce` gives a graph with every tour that is no worse than one of the corners passed to it.
pub fn exhaust(
    graph: &Graph,
    archive: &Archive,
    weights: Weights,
    corners: &[Point],
    reduce: impl FnOnce(&[Point]) -> Result<Arc<Graph>, SolveError>,
    control: &Control,
) -> Result<(), SolveError> {
    let goal = Frontier::new(graph, archive, weights, corners);
    let circuit = &Circuit::cheapest_of(graph, weights);
    let neighbourhood = Priced::new(circuit, weights, control)?.neighbourhood();
    local_search::explore(circuit, &neighbourhood, &goal, control)?;

    let pieces = goal.pieces();
    let graph = reduce(&pieces.iter().map(|piece| piece.corner).collect::<Vec<_>>())?;
    Priced::new(&Circuit::new(&graph), weights, control)?.search(&goal, &pieces, control)
}

/// Weights under which the other objective counts for a hundredth of the one that `only` weighs.
fn nearly(only: Weights, circuit: &Circuit) -> Weights {
    let dearest = circuit.dearest();
    let weigh = |own: Cost, other: Cost| {
        if own > 0 {
            other.saturating_mul(100).min(MAX_TOTAL)
        } else {
            other
        }
    };
    Weights::new(weigh(only.w1(), dearest.z2), weigh(only.w2(), dearest.z1))
        .expect("both are positive")
}
