//! What the answers prove of the best solution so far: the pockets that its cones leave, and the
//! promise that follows where they are empty.
//!
//! A reply with a gap speaks of every solution made worse by that gap. So pockets that are made
//! with one slack and found empty prove that slack and the gap together.

use super::cone::Cone;
use super::hull_search::HullSearch;
use super::inquiry::{Inquiry, share_of_range};
use super::pocket::Pocket;
use super::{Conclusion, Promise};
use crate::objective::{Point, Request, SolveError, Weights};

/// The step by which a gap is widened until it is proven.
const WIDENING: f64 = 1.2;

/// The pockets that `slack` leaves and the hull does not rule out, the longest first.
pub fn open_pockets(
    inquiry: &mut Inquiry<'_>,
    hull: &mut HullSearch,
    best: Point,
    slack: Point,
) -> Result<Vec<Pocket>, SolveError> {
    let cones = Cone::all(&inquiry.answers, best);
    // The supporting lines under the best and the solutions next to it close most of the pockets.
    let at = cones.partition_point(|cone| cone.apex < best);
    for cone in cones.iter().take(at + 2).skip(at.saturating_sub(1)) {
        hull.locate(&mut inquiry.asker, cone.apex)?;
    }
    let mut pockets = Pocket::all(&cones, inquiry.less_gap(slack), hull.ends());
    keep_open(inquiry, &mut pockets, hull);
    Ok(pockets)
}

/// Drops the pockets that lie wholly below the hull, and puts the longest first.
pub fn keep_open(inquiry: &Inquiry<'_>, pockets: &mut Vec<Pocket>, hull: &HullSearch) {
    pockets.retain_mut(|pocket| {
        pocket.keep_above(hull.known().supporting_lines());
        !pocket.is_empty()
    });
    pockets.sort_by(|one, other| other.length(inquiry).total_cmp(&one.length(inquiry)));
}

/// The box that holds every pocket.
pub fn scope_of(pockets: &[Pocket]) -> Point {
    let corners = pockets.iter().map(Pocket::max);
    corners.reduce(Point::nadir).unwrap_or(Point::MAX)
}

/// Whether no solution lies in any of the pockets.
pub fn are_empty(inquiry: &mut Inquiry<'_>, pockets: &[Pocket]) -> Result<bool, SolveError> {
    let known = inquiry.known();
    let holds_known = |pocket: &Pocket| known.iter().any(|&point| pocket.contains(point));
    if pockets.iter().any(holds_known) {
        return Ok(false);
    }
    let scope = scope_of(pockets);
    for pocket in pockets {
        let request = Request::new(Weights::FIRST, pocket.tight_region()).within(scope);
        if inquiry.asker.best(&request)?.is_some() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The promise where the pockets that `slack` leaves are empty.
pub fn promise_within(inquiry: &Inquiry<'_>, slack: Point) -> Promise {
    match inquiry.less_gap(slack) + inquiry.asker.gap {
        Point::ZERO => Promise::Exact,
        gap if gap.covers(inquiry.slack()) => Promise::Within(gap),
        gap => Promise::WithinGap(gap.ideal(Point::MAX + Point::MAX)),
    }
}

/// The promise for the narrowest gap, from the tolerance up, that the answers prove. The
/// tolerance must not be zero.
pub fn narrowest_promise(
    inquiry: &mut Inquiry<'_>,
    hull: &mut HullSearch,
    best: Point,
) -> Result<Promise, SolveError> {
    let mut share = inquiry.settings.tolerance;
    loop {
        let slack = share_of_range(extent(inquiry), share);
        let pockets = open_pockets(inquiry, hull, best, slack)?;
        if are_empty(inquiry, &pockets)? {
            return Ok(promise_within(inquiry, slack));
        }
        share = (share * WIDENING).max(1e-6);
    }
}

/// The ends of the box that holds every known solution. Only replies with a gap can lie beyond the
/// ends of the front.
fn extent(inquiry: &Inquiry<'_>) -> [Point; 2] {
    let shown = inquiry.answers.shown();
    let [left, right] = inquiry.ends;
    let known = || inquiry.asker.found.union(&shown).copied();
    let least = known().fold(left.ideal(right), Point::ideal);
    [least, known().fold(left.nadir(right), Point::nadir)]
}

/// The promise of a session that ends on ties, with these `pockets` open.
pub fn promise_on_ties(
    inquiry: &mut Inquiry<'_>,
    pockets: Vec<Pocket>,
    [from, to]: [Point; 2],
) -> Result<Promise, SolveError> {
    let is_outside = |pocket: &Pocket| pocket.is_outside([Some(from), Some(to)]);
    let (outside, between): (Vec<_>, Vec<_>) = pockets.into_iter().partition(is_outside);
    let settled = promise_within(inquiry, inquiry.slack());
    let is_rest_ruled_out = are_empty(inquiry, &outside)? && settled.is_proven();
    if is_rest_ruled_out && are_empty(inquiry, &between)? {
        return Ok(settled);
    }
    Ok(Promise::Alike {
        from,
        to,
        is_rest_ruled_out,
    })
}

/// Whether a promise that rests on replies with a gap also holds for the solutions that are
/// within that gap of a limit. Made worse by it they lie beyond the limit, so it looks there.
pub fn holds_up_to_the_limits(
    inquiry: &mut Inquiry<'_>,
    conclusion: &Conclusion,
) -> Result<bool, SolveError> {
    let gap = inquiry.asker.gap;
    if inquiry.asker.is_exact() || inquiry.settings.limits.is_none() {
        return Ok(true);
    }
    let (proven, unclaimed) = match conclusion.promise {
        Promise::Within(proven) | Promise::WithinGap(proven) => (proven, None),
        Promise::Exact => (Point::ZERO, None),
        Promise::Alike {
            from,
            to,
            is_rest_ruled_out: true,
        } => (inquiry.slack(), Some([Some(from), Some(to)])),
        _ => return Ok(true),
    };
    let [least, most] = extent(inquiry);
    let max = inquiry.settings.limits.max().ideal(most) + gap;
    let corners = [Point::new(least.z1, max.z2), Point::new(max.z1, least.z2)];
    if !gap.covers(proven) {
        return Ok(false);
    }
    let cones = Cone::all(&inquiry.answers, conclusion.best);
    let mut pockets = Pocket::all(&cones, proven - gap, corners);
    pockets.retain(|pocket| unclaimed.is_none_or(|stretch| pocket.is_outside(stretch)));
    Ok(are_empty(inquiry, &pockets)? && inquiry.asker.gap == gap)
}

/// Weakens a promise until it [holds up to the limits](holds_up_to_the_limits).
pub fn weaken(inquiry: &mut Inquiry<'_>, conclusion: &mut Conclusion) -> Result<(), SolveError> {
    let mut share = inquiry.settings.tolerance;
    while inquiry.asker.is_bounded() && share < WIDENING {
        if holds_up_to_the_limits(inquiry, conclusion)? {
            return Ok(());
        }
        share = (share * WIDENING).max(1e-6);
        conclusion.promise = match conclusion.promise {
            Promise::Alike { .. } => without_proof(conclusion.promise),
            _ => promise_within(inquiry, share_of_range(extent(inquiry), share)),
        };
    }
    conclusion.promise = without_proof(conclusion.promise);
    Ok(())
}

/// What is left of a promise where the replies prove nothing.
pub fn without_proof(promise: Promise) -> Promise {
    match promise {
        Promise::Alike { from, to, .. } => Promise::Alike {
            from,
            to,
            is_rest_ruled_out: false,
        },
        _ => Promise::Unproven,
    }
}

/// Whether the result lies within the limits, and all that its promise claims is proven.
pub fn upholds(
    inquiry: &mut Inquiry<'_>,
    hull: &mut HullSearch,
    conclusion: &Conclusion,
) -> Result<bool, SolveError> {
    let (best, promise) = (conclusion.best, conclusion.promise);
    let limits = inquiry.settings.limits;
    if !best.covers(limits.max()) {
        return Ok(false);
    }
    inquiry.answers.add_dominance_of(best);
    if let Promise::Alike {
        from,
        to,
        is_rest_ruled_out,
    } = promise
    {
        let alike = inquiry.history.alike(best, limits);
        let mut outside = open_pockets(inquiry, hull, best, inquiry.slack())?;
        outside.retain(|pocket| pocket.is_outside([Some(from), Some(to)]));
        let is_as_answered = matches!(alike[..], [first, .., last] if (first, last) == (from, to))
            && inquiry.answers.unbeaten(limits.max()).contains(&best);
        return Ok(is_as_answered && (!is_rest_ruled_out || are_empty(inquiry, &outside)?));
    }
    let Some(gap) = promise
        .gap()
        .filter(|&gap| promise == promise_within(inquiry, gap))
    else {
        return Ok(false);
    };
    let pockets = open_pockets(inquiry, hull, best, gap)?;
    are_empty(inquiry, &pockets)
}
