//! The pockets that lie beyond the solutions which the best has beaten.
//!
//! A convex front has hardly any. Where a front is concave a cone passes above it, and settles only
//! the solutions next to its apex. Those pockets must be walked outwards, which can take scores of
//! questions, so the walk is tried in advance.

use super::Comparison;
use super::answers::Answers;
use super::challenger::within_reach;
use super::cone::Cone;
use super::hull_search::HullSearch;
use super::inquiry::Inquiry;
use super::proof::{open_pockets, scope_of};
use crate::objective::{Point, SolveError};

/// The nearest solution on each side that `best` has strictly beaten.
pub fn bracket(answers: &Answers, best: Point) -> [Option<Point>; 2] {
    let cones = Cone::all(answers, best);
    let left = (cones.iter()).rfind(|cone| cone.apex < best && cone.left.is_some());
    let right = (cones.iter()).find(|cone| cone.apex > best && cone.right.is_some());
    [left, right].map(|cone| cone.map(|cone| cone.apex))
}

/// The challengers that `best` must beat to be proven, unless there are more than `most`.
pub fn walk(
    inquiry: &mut Inquiry<'_>,
    hull: &mut HullSearch,
    best: Point,
    most: u32,
) -> Result<Option<Vec<Point>>, SolveError> {
    let given = inquiry.answers.clone();
    let mut challengers = Vec::new();
    while challengers.len() <= most as usize
        && let Some(challenger) = first_open(inquiry, hull, best)?
    {
        challengers.push(challenger);
        inquiry.answers.add(Comparison {
            kept: best,
            dropped: challenger,
            strict: true,
        });
    }
    inquiry.answers = given;
    Ok((challengers.len() <= most as usize).then_some(challengers))
}

/// A solution within reach of `best` in the longest pocket that holds one.
fn first_open(
    inquiry: &mut Inquiry<'_>,
    hull: &mut HullSearch,
    best: Point,
) -> Result<Option<Point>, SolveError> {
    let pockets = open_pockets(inquiry, hull, best, inquiry.slack())?;
    let scope = scope_of(&pockets);
    for pocket in pockets {
        if let Some(challenger) = within_reach(inquiry, &pocket, scope, best)? {
            return Ok(Some(challenger));
        }
    }
    Ok(None)
}
