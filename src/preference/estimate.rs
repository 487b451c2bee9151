//! How many more questions it should take to narrow the open pockets.

use super::hull_search::HullSearch;
use super::inquiry::{GOLDEN, Inquiry};
use super::pocket::Pocket;
use crate::objective::Point;

/// With fewer corners than this, long edges mean a straight or concave front, not a sparse one.
const CORNERS_OF_A_CONVEX_FRONT: usize = 4;

/// Each answer leaves about 0.62 of the open length.
pub fn answers_to_shrink_by(factor: f64) -> u32 {
    (factor.ln() / -(1.0 - GOLDEN).ln()).round() as u32
}

/// By the number of solutions left where the `whole_front` is known, and otherwise by the length.
pub fn narrowing(
    inquiry: &Inquiry<'_>,
    hull: &HullSearch,
    pockets: &[&Pocket],
    whole_front: Option<&[Point]>,
) -> u32 {
    let is_open = |point: &&Point| pockets.iter().any(|pocket| pocket.contains(**point));
    let steps = match whole_front {
        Some(front) => front.iter().filter(is_open).count() as f64,
        None => {
            let length: f64 = pockets.iter().map(|pocket| pocket.length(inquiry)).sum();
            length / finest_stretch(inquiry, hull)
        }
    };
    answers_to_shrink_by(1.0 + steps)
}

/// The share of the front that is too short to ask about: a few tolerances or solutions long.
fn finest_stretch(inquiry: &Inquiry<'_>, hull: &HullSearch) -> f64 {
    let [left, right] = hull.ends();
    // Efficient values differ by a whole unit in each objective, so a short range holds few.
    let units = (right.z1 - left.z1).min(left.z2 - right.z2);
    let finest = 2.0 * (inquiry.settings.tolerance).max(1.0 / units.clamp(1, 10_000) as f64);
    let corners = hull.known().corners().count();
    let is_sparse = corners >= CORNERS_OF_A_CONVEX_FRONT
        && hull.known().open_spans().next().is_none()
        && inquiry.asker.gap == Point::ZERO;
    if is_sparse {
        // Such a front has about three solutions to each corner.
        finest.max(inquiry.distance([left, right]) / (3 * corners) as f64)
    } else {
        finest
    }
}
