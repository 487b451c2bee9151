//! A golden-section search along the front that proves its result by the cones of Lemma 1.
//!
//! It narrows the stretch around the best solution so far, confirms that best against a slip, and
//! then settles whatever the cones leave open further off. It stops narrowing early for a person
//! who cannot tell solutions apart, and where a proof would take too many questions.

use super::answers::is_trade;
use super::history::Tally;
use super::hull_search::HullSearch;
use super::inquiry::Inquiry;
use super::pocket::Pocket;
use super::spread::spread;
use super::{Comparison, Conclusion, NextStep, Question, Stage, Strategy, Turn};
use super::{belief, challenger, estimate, far, proof};
use crate::objective::{Point, SolveError};

/// A front of this many solutions or fewer is found whole, so that it can be offered as a list.
const SHORT_LIST: usize = 12;
/// After this many ties, the person has shown how finely they can tell.
const ENOUGH_TIES: u32 = 2;
/// Doubt may never fall on a concave stretch, or for a person who answers at random.
const MOST_CONFIRMATIONS: u32 = 3;
const MOST_CONTRADICTIONS: u32 = 4;
/// The questions allowed beyond those of a plain golden-section search to the tolerance.
const SPARE_QUESTIONS: u32 = 5;
/// The longest stretch between the solutions that a result is doubted against.
const RIVAL_SPACING: f64 = 0.08;

struct Search<'a, 'b> {
    inquiry: &'a mut Inquiry<'b>,
    hull: HullSearch,
    best: Point,
    pockets: Vec<Pocket>,
    tally: Tally,
    /// How many questions settle the far pockets, once that has been worked out.
    walk_length: Option<u32>,
}

pub fn run(inquiry: &mut Inquiry<'_>, mut hull: HullSearch) -> Result<NextStep, SolveError> {
    let unbeaten = inquiry.answers.unbeaten(inquiry.settings.limits.max());
    let (best, stage) = match unbeaten.first() {
        Some(&best) => (best, Stage::Stretch),
        None => (opening(inquiry, &mut hull)?, Stage::Opening),
    };
    let mut search = Search {
        pockets: proof::open_pockets(inquiry, &mut hull, best, inquiry.slack())?,
        tally: inquiry.history.tally(inquiry.settings.limits),
        walk_length: None,
        inquiry,
        hull,
        best,
    };
    let challenge = if let Some(loser) = search.loser_by_a_slip() {
        Some((loser, Stage::Confirming))
    } else if let Some(challenger) = search.near_challenger(&unbeaten)? {
        Some((challenger, stage))
    } else if let Some(rival) = search.doubting_rival()? {
        Some((rival, Stage::Confirming))
    } else {
        search
            .far_challenger()?
            .map(|challenger| (challenger, stage))
    };
    let turn = match challenge {
        // Only a best that came from a reply with a gap can be dominated.
        Some((challenger, _)) if !is_trade(challenger, best) => {
            let answers = &mut search.inquiry.answers;
            answers.add(Comparison::by_dominance(challenger, best));
            return run(search.inquiry, search.hull);
        }
        Some((challenger, stage)) => Turn::Ask(Question::between(best, challenger, stage)),
        None => Turn::End(search.conclusion()?),
    };
    search.next_step(turn)
}

/// A solution near the golden section of the whole front.
fn opening(inquiry: &mut Inquiry<'_>, hull: &mut HullSearch) -> Result<Point, SolveError> {
    let [left, _] = hull.ends();
    let mut whole = Pocket::all(&[], Point::ZERO, hull.ends());
    Ok(challenger::from_pockets(inquiry, &mut whole, hull, left)?.unwrap_or(left))
}

impl Search<'_, '_> {
    /// The former best, if it has just lost against all that the earlier answers suggest.
    fn loser_by_a_slip(&self) -> Option<Point> {
        let upset = self.inquiry.history.fresh_upset()?;
        let is_suspect = self.may_confirm()
            && upset.kept == self.best
            && upset.dropped.covers(self.inquiry.settings.limits.max())
            && belief::is_likely_slip(self.inquiry, upset);
        is_suspect.then_some(upset.dropped)
    }

    /// A challenger from between the nearest solutions that the best has beaten.
    fn near_challenger(&mut self, unbeaten: &[Point]) -> Result<Option<Point>, SolveError> {
        if !self.may_narrow() {
            return Ok(None);
        }
        // New limits or a contradiction can leave several unbeaten, each with cones of its own.
        let is_open = |point: &Point| self.pockets.iter().any(|pocket| pocket.contains(*point));
        if let Some(rival) = unbeaten.iter().copied().find(is_open) {
            return Ok(Some(rival));
        }
        let bracket = far::bracket(&self.inquiry.answers, self.best);
        let is_far = |pocket: &mut Pocket| pocket.is_outside(bracket);
        let mut far: Vec<_> = self.pockets.extract_if(.., is_far).collect();
        let found = self.any_challenger()?;
        self.pockets.append(&mut far);
        Ok(found)
    }

    /// A challenger from beyond them, while a proof is within reach or few questions have been put.
    fn far_challenger(&mut self) -> Result<Option<Point>, SolveError> {
        if !self.may_narrow() {
            return Ok(None);
        }
        if self.must_prove() {
            return self.any_challenger();
        }
        let allowed = self.questions_allowed();
        if let Some(walk) = far::walk(self.inquiry, &mut self.hull, self.best, allowed)? {
            self.walk_length = Some(walk.len() as u32);
            return Ok(walk.first().copied());
        }
        // These answers narrow the gap that is proven.
        let left = self.plain_count().saturating_sub(self.tally.answers + 1);
        self.walk_length = Some(left);
        if left > 0 {
            self.any_challenger()
        } else {
            Ok(None)
        }
    }

    fn any_challenger(&mut self) -> Result<Option<Point>, SolveError> {
        challenger::from_pockets(self.inquiry, &mut self.pockets, &mut self.hull, self.best)
    }

    /// A rival that would be clearly better if an answer was a slip, while that is likely enough.
    fn doubting_rival(&mut self) -> Result<Option<Point>, SolveError> {
        if !self.may_confirm() || self.tally.confirmations >= MOST_CONFIRMATIONS {
            return Ok(None);
        }
        spread(self.inquiry, &mut self.hull, RIVAL_SPACING, usize::MAX)?;
        let mut rivals = self.inquiry.known();
        rivals.retain(|rival| rival.covers(self.inquiry.settings.limits.max()));
        Ok(belief::doubter(self.inquiry, self.best, &rivals))
    }

    fn conclusion(&mut self) -> Result<Conclusion, SolveError> {
        let slack = self.inquiry.slack();
        let promise = if self.pockets.is_empty() {
            proof::promise_within(self.inquiry, slack)
        } else if let Some(stretch) = self.stretch_of_ties() {
            let pockets = proof::open_pockets(self.inquiry, &mut self.hull, self.best, slack)?;
            proof::promise_on_ties(self.inquiry, pockets, stretch)?
        } else {
            proof::narrowest_promise(self.inquiry, &mut self.hull, self.best)?
        };
        if promise.is_proven() {
            self.pockets.clear();
        }
        Ok(Conclusion::new(self.best, promise))
    }

    /// Whether the questions go on until the result is proven, however many that takes.
    fn must_prove(&self) -> bool {
        let settings = self.inquiry.settings;
        settings.strategy != Strategy::Bisect || settings.tolerance == 0.0
    }

    fn may_confirm(&self) -> bool {
        self.inquiry.settings.strategy == Strategy::Bisect
            && self.inquiry.history.all().next().is_some()
            && self.questions_allowed() > 0
            && self.tally.contradictions < MOST_CONTRADICTIONS
    }

    fn may_narrow(&self) -> bool {
        self.stretch_of_ties().is_none() && self.questions_allowed() > 0
    }

    /// The outermost solutions that are alike to the best, once there have been enough ties.
    fn stretch_of_ties(&self) -> Option<[Point; 2]> {
        if self.must_prove() || self.tally.ties < ENOUGH_TIES {
            return None;
        }
        match (self.inquiry.history).alike(self.best, self.inquiry.settings.limits)[..] {
            [from, .., to] => Some([from, to]),
            _ => None,
        }
    }

    /// How many more questions may be asked: 16 in all at the default tolerance.
    fn questions_allowed(&self) -> u32 {
        if self.must_prove() {
            return u32::MAX;
        }
        (self.plain_count() + SPARE_QUESTIONS).saturating_sub(self.tally.fresh_answers)
    }

    /// The questions that a plain golden-section search takes to reach the tolerance.
    fn plain_count(&self) -> u32 {
        estimate::answers_to_shrink_by(self.inquiry.settings.tolerance.max(1e-18).recip())
    }

    /// Every efficient solution within the limits, if they are few.
    fn whole_front(&mut self) -> Result<Option<Vec<Point>>, SolveError> {
        if !self.inquiry.asker.is_exact() {
            return Ok(None);
        }
        let solutions = spread(self.inquiry, &mut self.hull, 0.0, SHORT_LIST + 1)?;
        let is_whole = solutions.len() <= SHORT_LIST && self.inquiry.asker.is_exact();
        Ok(is_whole.then_some(solutions))
    }

    fn next_step(mut self, mut turn: Turn) -> Result<NextStep, SolveError> {
        let whole_front = self.whole_front()?;
        if let Turn::Ask(question) = &mut turn {
            question.questions_left = Some(self.questions_left(question, whole_front.as_deref()));
        }
        let known = self.inquiry.known();
        let areas = self.pockets.iter().flat_map(|pocket| pocket.areas(&known));
        Ok(NextStep {
            is_front_whole: whole_front.is_some(),
            ..self.inquiry.next_step(turn, areas.collect())
        })
    }

    /// An estimate that counts this question. It is 1 only if keeping the best ends the session.
    fn questions_left(&self, question: &Question, whole_front: Option<&[Point]>) -> u32 {
        let narrowing =
            || estimate::narrowing(self.inquiry, &self.hull, &self.pockets, whole_front);
        let left = match self.walk_length {
            Some(length) => length,
            None if question.stage == Stage::Confirming => 2,
            // One more tie ends the narrowing.
            None if self.tally.ties > 0 && !self.must_prove() => narrowing().clamp(2, 3),
            None => narrowing().max(2),
        };
        left.min(self.questions_allowed())
    }
}
