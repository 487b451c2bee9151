//! The way to a best solution that lies at an end of the front.
//!
//! On a straight or concave front, many preferences are best served by an end. A golden-section
//! search would creep up on it for ten questions. Two do: the end itself, and its near neighbour.

use super::belief::Belief;
use super::challenger;
use super::inquiry::Inquiry;
use super::pocket::Pocket;
use super::proof::scope_of;
use crate::objective::{Point, SolveError, lower_hull};

/// An end is offered once it is this likely to be the best of the solutions known.
const WORTH_OFFERING: f64 = 0.4;
/// An end that is the best so far is put to the proof once it is this likely to stay so.
const WORTH_PROVING: f64 = 0.5;
/// A proof on a concave stretch needs the cones that these first answers leave along the way.
const ANSWERS_FIRST_IF_CONCAVE: usize = 6;

/// A challenger from the `pockets` next to `best`, if one of the `ends` is likely to win.
pub fn challenger(
    inquiry: &mut Inquiry<'_>,
    belief: &Belief,
    pockets: &[Pocket],
    ends: [Point; 2],
    best: Point,
) -> Result<Option<Point>, SolveError> {
    let mut known = inquiry.known();
    known.retain(|point| point.covers(inquiry.settings.limits.max()));
    let answers = inquiry.history.all().count();
    if answers < ANSWERS_FIRST_IF_CONCAVE && is_concave(&known, inquiry.slack()) {
        return Ok(None);
    }
    let chance = |end| belief.chance_of_best(inquiry, end, &known);
    let is_open = |end| pockets.iter().any(|pocket| pocket.contains(end));
    let is_likely = |&end: &Point| is_open(end) && chance(end) > WORTH_OFFERING;
    if let Some(end) = ends.into_iter().find(is_likely) {
        return Ok(Some(end));
    }
    match pockets.first() {
        Some(pocket) if ends.contains(&best) && chance(best) > WORTH_PROVING => {
            challenger::within_reach(inquiry, pocket, scope_of(pockets), best)
        }
        _ => Ok(None),
    }
}

/// Whether one of the `known` solutions lies above their hull by more than `slack`.
fn is_concave(known: &[Point], slack: Point) -> bool {
    lower_hull(known.iter().copied()).windows(2).any(|edge| {
        let (left, right) = (edge[0], edge[1]);
        let mut between = known.iter().filter(|&&point| left < point && point < right);
        between.any(|&point| left.turn(point - slack, right) < 0)
    })
}
