//! Which solution of the open pockets to set against the best so far.
//!
//! It is the one nearest to the golden section of the longest pocket. Corners of the hull come
//! first: they take only weighted requests, and their cones rule out everything beyond them.

use super::hull_search::HullSearch;
use super::inquiry::{GOLDEN, Inquiry};
use super::pocket::Pocket;
use super::proof::{keep_open, scope_of};
use super::spread::solution_between;
use crate::objective::{Point, Request, SolveError, Weights};

/// A challenger this near its target, as a share of the pocket, is worth no further request.
const NEAR_ENOUGH: f64 = 0.1;
/// A corner further than this from its target would leave most of the pocket open.
const TOO_FAR: f64 = 0.2;
/// A pocket shorter than this share of the front is closed by a few corners, wherever they lie.
const SHORT: f64 = 0.03;
/// A pocket shorter than this many tolerances is closed in the fewest steps from the best outwards.
const LAST_STEPS: f64 = 5.0;
/// How many solutions are tried on the way to a target, where there is no corner.
const MOST_TRIES: usize = 4;

/// The place in a pocket to look for a challenger at.
#[derive(Clone, Copy)]
struct Target {
    place: f64,
    pocket_length: f64,
}

impl Target {
    /// The pocket's golden section, on the side nearer to `best`.
    fn of(inquiry: &Inquiry<'_>, pocket: &Pocket, best: Point) -> Self {
        let [first, last] = pocket.extent(inquiry);
        let on_the_right = inquiry.place(best) < f64::midpoint(first, last);
        Self {
            place: first + (last - first) * if on_the_right { GOLDEN } else { 1.0 - GOLDEN },
            pocket_length: last - first,
        }
    }

    /// How far it lies outside the stretch between two points.
    fn miss(self, inquiry: &Inquiry<'_>, [left, right]: [Point; 2]) -> f64 {
        (inquiry.place(left) - self.place)
            .max(self.place - inquiry.place(right))
            .max(0.0)
    }

    fn is_within(self, share: f64, inquiry: &Inquiry<'_>, point: Point) -> bool {
        self.miss(inquiry, [point; 2]) <= share * self.pocket_length
    }

    fn nearest(self, inquiry: &Inquiry<'_>, points: impl Iterator<Item = Point>) -> Option<Point> {
        let miss = |point: &Point| self.miss(inquiry, [*point; 2]);
        points.min_by(|one, other| miss(one).total_cmp(&miss(other)))
    }
}

/// A challenger from one of the pockets, unless all are empty. Drops those found to be empty.
pub fn from_pockets(
    inquiry: &mut Inquiry<'_>,
    pockets: &mut Vec<Pocket>,
    hull: &mut HullSearch,
    best: Point,
) -> Result<Option<Point>, SolveError> {
    let on_hull = from_corners_or_long_pockets(inquiry, pockets, hull, best)?;
    keep_open(inquiry, pockets, hull);
    if on_hull.is_some() {
        return Ok(on_hull);
    }
    let scope = scope_of(pockets);
    while let Some(pocket) = pockets.first_mut() {
        let challenger = if pocket.length(inquiry) < LAST_STEPS * inquiry.settings.tolerance {
            within_reach(inquiry, pocket, scope, best)?
        } else {
            from_region(inquiry, pocket, scope, best)?
        };
        if challenger.is_some() {
            return Ok(challenger);
        }
        pockets.remove(0);
    }
    Ok(None)
}

/// The solution furthest into `pocket` that, if beaten, settles all between itself and `best`.
pub fn within_reach(
    inquiry: &mut Inquiry<'_>,
    pocket: &Pocket,
    scope: Point,
    best: Point,
) -> Result<Option<Point>, SolveError> {
    let slack = inquiry.less_gap(inquiry.slack());
    let mut region = pocket.tight_region();
    let is_on_the_left = pocket.is_outside([Some(best), None]);
    let [inwards, outwards] = if is_on_the_left {
        [Weights::SECOND, Weights::FIRST]
    } else {
        [Weights::FIRST, Weights::SECOND]
    };
    let request = Request::new(inwards, region.clone()).within(scope);
    let Some(nearest) = inquiry.asker.best(&request)? else {
        return Ok(None);
    };
    if is_on_the_left {
        region.max.z2 = region.max.z2.min(nearest.z2 + slack.z2);
    } else {
        region.max.z1 = region.max.z1.min(nearest.z1 + slack.z1);
    }
    let request = Request::new(outwards, region).within(scope);
    Ok(inquiry.asker.best(&request)?.or(Some(nearest)))
}

/// The best solutions of a pocket in the first and in the second objective, if it holds any.
fn ends_of(
    inquiry: &mut Inquiry<'_>,
    pocket: &Pocket,
    scope: Point,
) -> Result<Option<[Point; 2]>, SolveError> {
    let [first, second] = [Weights::FIRST, Weights::SECOND]
        .map(|weights| Request::new(weights, pocket.tight_region()).within(scope));
    let Some(left) = inquiry.asker.best(&first)? else {
        return Ok(None);
    };
    let right = inquiry.asker.best(&second)?.unwrap_or(left);
    let left = inquiry.asker.best_known(&first, Some(left));
    Ok(left.map(|left| [left, right]))
}

fn from_corners_or_long_pockets(
    inquiry: &mut Inquiry<'_>,
    pockets: &mut [Pocket],
    hull: &mut HullSearch,
    best: Point,
) -> Result<Option<Point>, SolveError> {
    for pocket in pockets {
        let corner = corner_near_target(inquiry, pocket, hull, best)?;
        let target = Target::of(inquiry, pocket, best);
        let is_well_placed =
            corner.is_some_and(|corner| target.is_within(TOO_FAR, inquiry, corner));
        let challenger = if is_well_placed || target.pocket_length < SHORT {
            corner
        } else {
            from_region(inquiry, pocket, pocket.max(), best)?
        };
        if challenger.is_some() {
            return Ok(challenger);
        }
    }
    Ok(None)
}

/// Searches a pocket as a region: by its own hull, and by budgets where that has no corner near.
fn from_region(
    inquiry: &mut Inquiry<'_>,
    pocket: &mut Pocket,
    scope: Point,
    best: Point,
) -> Result<Option<Point>, SolveError> {
    let Some(ends) = ends_of(inquiry, pocket, scope)? else {
        return Ok(None);
    };
    let mut own_hull = HullSearch::new(pocket.tight_region(), scope, ends)?;
    pocket.keep_between(ends);
    let corner = corner_near_target(inquiry, pocket, &mut own_hull, best)?;
    let target = Target::of(inquiry, pocket, best);
    if corner.is_some_and(|corner| target.is_within(TOO_FAR, inquiry, corner)) {
        return Ok(corner);
    }
    let (before, after): (Vec<_>, Vec<_>) =
        (own_hull.known().corners()).partition(|&corner| inquiry.place(corner) < target.place);
    let (Some(&left), Some(&right)) = (before.last(), after.first()) else {
        return Ok(corner.or(Some(ends[0])));
    };
    let mut around = [left, right];
    for _ in 0..MOST_TRIES {
        let Some(inner) = solution_between(inquiry, &own_hull, around, target.place)? else {
            break;
        };
        around[usize::from(inquiry.place(inner) > target.place)] = inner;
        if target.is_within(NEAR_ENOUGH, inquiry, inner) {
            break;
        }
    }
    Ok(target.nearest(inquiry, around.into_iter()))
}

/// Explores `hull` towards the pocket's target. Finds nothing only if the pocket holds no corner.
fn corner_near_target(
    inquiry: &mut Inquiry<'_>,
    pocket: &mut Pocket,
    hull: &mut HullSearch,
    best: Point,
) -> Result<Option<Point>, SolveError> {
    let mut lines_used = 0;
    loop {
        let lines = hull.known().supporting_lines();
        pocket.keep_above(lines.get(lines_used..).unwrap_or(lines));
        lines_used = lines.len();
        let target = Target::of(inquiry, pocket, best);
        let miss = |stretch| target.miss(inquiry, stretch);
        let corners = hull.known().corners();
        let corner = target.nearest(inquiry, corners.filter(|&corner| pocket.contains(corner)));
        let missed_by = corner.map_or(f64::INFINITY, |corner| miss([corner; 2]));
        let open = hull.known().open_spans();
        let mut spans: Vec<_> = open.filter(|span| miss(span.ends()) < missed_by).collect();
        spans.sort_by(|one, other| miss(one.ends()).total_cmp(&miss(other.ends())));
        match spans.into_iter().find(|span| pocket.reaches(span)) {
            Some(span) if missed_by > NEAR_ENOUGH * target.pocket_length => {
                hull.split(&mut inquiry.asker, span)?
            }
            _ => return Ok(corner),
        };
    }
}
