//! The questions that test the best solution so far against a slip.

use super::answers::is_trade;
use super::belief::{Belief, Doubt};
use super::budget::Budget;
use super::hull_search::HullSearch;
use super::inquiry::Inquiry;
use super::spread::spread;
use super::{Comparison, far};
use crate::objective::{Point, SolveError};

/// A result is confirmed once the chance that it is wrong is less than this.
const BEARABLE_DOUBT: f64 = 0.03;
/// Narrowing is broken off where it is this likely to be at work in the wrong place.
const PRESSING_DOUBT: f64 = 0.2;
/// The longest stretch between the solutions that a result is doubted against.
const RIVAL_SPACING: f64 = 0.08;

/// The former best, if it has just lost against all that the earlier answers suggest.
pub fn loser_by_a_slip(inquiry: &Inquiry<'_>, belief: &Belief, best: Point) -> Option<Point> {
    let upset = inquiry.history.fresh_upset()?;
    let is_suspect = Budget::of(inquiry).may_doubt()
        && upset.kept == best
        && upset.dropped.covers(inquiry.settings.limits.max())
        && belief.is_likely_slip(inquiry, upset);
    is_suspect.then_some(upset.dropped)
}

/// A rival that narrowing will never reach, if one may well be clearly better than all that it
/// will. To ask now saves narrowing twice.
pub fn beyond_the_bracket(inquiry: &Inquiry<'_>, belief: &Belief, best: Point) -> Option<Point> {
    let [left, right] = far::bracket(&inquiry.answers, best);
    let is_inside = |point: &Point| {
        left.is_none_or(|left| left < *point) && right.is_none_or(|right| *point < right)
    };
    let mut doubt = doubt(inquiry, best, PRESSING_DOUBT)?;
    (doubt.hopes, doubt.rivals) = doubt.rivals.into_iter().partition(is_inside);
    belief.doubter(inquiry, &doubt)
}

/// A rival that would be clearly better if an answer was a slip, while that is likely enough.
pub fn doubting_rival(
    inquiry: &mut Inquiry<'_>,
    hull: &mut HullSearch,
    belief: &Belief,
    best: Point,
) -> Result<Option<Point>, SolveError> {
    if may_confirm(inquiry) {
        spread(inquiry, hull, RIVAL_SPACING, usize::MAX)?;
    }
    let doubt = doubt(inquiry, best, BEARABLE_DOUBT);
    Ok(doubt.and_then(|doubt| belief.doubter(inquiry, &doubt)))
}

/// How many confirming questions there are from the one about `rival` on, if `best` wins them all.
pub fn count_from(inquiry: &Inquiry<'_>, belief: &Belief, best: Point, rival: Point) -> u32 {
    let Some(mut doubt) = doubt(inquiry, best, BEARABLE_DOUBT) else {
        return 1;
    };
    let most = Budget::of(inquiry).confirmations();
    let (mut belief, mut next, mut count) = (belief.clone(), Some(rival), 0);
    while let Some(rival) = next
        && count < most
    {
        count += 1;
        let answer = Comparison {
            kept: best,
            dropped: rival,
            strict: true,
        };
        belief = belief.after(inquiry, answer);
        doubt.rivals.retain(|&other| other != rival);
        next = belief.doubter(inquiry, &doubt);
    }
    count
}

fn may_confirm(inquiry: &Inquiry<'_>) -> bool {
    Budget::of(inquiry).confirmations() > 0 && inquiry.history.all().next().is_some()
}

/// Of `best` against every known solution that it has not met, where a confirming question may be asked.
fn doubt(inquiry: &Inquiry<'_>, best: Point, bearable: f64) -> Option<Doubt> {
    let mut rivals = inquiry.known();
    let has_met = |rival| inquiry.history.all().any(|met| met.is_between(best, rival));
    rivals.retain(|&rival| {
        is_trade(rival, best) && rival.covers(inquiry.settings.limits.max()) && !has_met(rival)
    });
    may_confirm(inquiry).then_some(Doubt {
        best,
        hopes: Vec::new(),
        rivals,
        bearable,
    })
}
