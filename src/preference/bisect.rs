//! A golden-section search along the front that proves its result by the cones of Lemma 1.
//!
//! It narrows the stretch around the best solution so far, confirms that best against a slip, and
//! then settles whatever the cones leave open further off. It stops narrowing early for a person
//! who cannot tell solutions apart, and where a proof would take too many questions.

use super::answers::is_trade;
use super::belief::Belief;
use super::budget::Budget;
use super::hull_search::HullSearch;
use super::inquiry::{Inquiry, share_of_range};
use super::pocket::Pocket;
use super::spread::spread;
use super::{Comparison, Conclusion, NextStep, Question, Stage, Turn};
use super::{challenger, confirm, estimate, far, proof, shortcut};
use crate::objective::{Point, SolveError};

/// A front of this many solutions or fewer is found whole, so that it can be offered as a list.
const SHORT_LIST: usize = 12;

struct Search<'a, 'b> {
    inquiry: &'a mut Inquiry<'b>,
    hull: HullSearch,
    best: Point,
    pockets: Vec<Pocket>,
    budget: Budget,
    belief: Belief,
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
        budget: Budget::of(inquiry),
        belief: Belief::of(inquiry),
        walk_length: None,
        inquiry,
        hull,
        best,
    };
    let challenge = search.challenge(&unbeaten, stage)?;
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
    /// What to set against the best next. A question that confirms nothing is of this `stage`.
    fn challenge(
        &mut self,
        unbeaten: &[Point],
        stage: Stage,
    ) -> Result<Option<(Point, Stage)>, SolveError> {
        let pressing = confirm::loser_by_a_slip(self.inquiry, &self.belief, self.best)
            .or_else(|| confirm::beyond_the_bracket(self.inquiry, &self.belief, self.best));
        Ok(if let Some(rival) = pressing {
            Some((rival, Stage::Confirming))
        } else if let Some(challenger) = self.near_challenger(unbeaten)? {
            Some((challenger, stage))
        } else if let Some(rival) =
            confirm::doubting_rival(self.inquiry, &mut self.hull, &self.belief, self.best)?
        {
            Some((rival, Stage::Confirming))
        } else {
            self.far_challenger()?.map(|challenger| (challenger, stage))
        })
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
        let found = match self.shortcut()? {
            None => self.any_challenger()?,
            found => found,
        };
        self.pockets.append(&mut far);
        Ok(found)
    }

    fn shortcut(&mut self) -> Result<Option<Point>, SolveError> {
        if self.budget.tally.answers == 0 {
            return Ok(None);
        }
        let ends = self.hull.ends();
        shortcut::challenger(self.inquiry, &self.belief, &self.pockets, ends, self.best)
    }

    /// A challenger from beyond them, while a proof is within reach or few questions have been put.
    fn far_challenger(&mut self) -> Result<Option<Point>, SolveError> {
        if !self.may_narrow() {
            return Ok(None);
        }
        if self.budget.must_prove() {
            return self.any_challenger();
        }
        let most = self.budget.questions_for_proof();
        if let Some(walk) = far::walk(self.inquiry, &mut self.hull, self.best, most)? {
            self.walk_length = Some(walk.len() as u32);
            return Ok(walk.first().copied());
        }
        // These answers narrow the gap that is proven.
        let left = self.budget.questions_without_proof();
        self.walk_length = Some(left);
        if left == 0 {
            return Ok(None);
        }
        // Only the pockets that a somewhat narrower gap leaves open stand in its way.
        let promise = proof::narrowest_promise(self.inquiry, &mut self.hull, self.best)?;
        let range = share_of_range(self.inquiry.ends, 1.0);
        let gap = promise.gap().map_or(range, |gap| gap.ideal(range));
        let aim = Point::new(gap.z1 / 3 * 2, gap.z2 / 3 * 2).nadir(self.inquiry.slack());
        let mut widest = proof::open_pockets(self.inquiry, &mut self.hull, self.best, aim)?;
        challenger::from_pockets(self.inquiry, &mut widest, &mut self.hull, self.best)
    }

    fn any_challenger(&mut self) -> Result<Option<Point>, SolveError> {
        challenger::from_pockets(self.inquiry, &mut self.pockets, &mut self.hull, self.best)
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

    fn may_narrow(&self) -> bool {
        self.stretch_of_ties().is_none() && self.budget.questions() > 0
    }

    /// The outermost solutions that are alike to the best, once there have been enough ties.
    fn stretch_of_ties(&self) -> Option<[Point; 2]> {
        if !self.budget.has_enough_ties() {
            return None;
        }
        match (self.inquiry.history).alike(self.best, self.inquiry.settings.limits)[..] {
            [from, .., to] => Some([from, to]),
            _ => None,
        }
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

    /// An estimate that counts this question.
    fn questions_left(&self, question: &Question, whole_front: Option<&[Point]>) -> u32 {
        if let Some(length) = self.walk_length {
            return length.min(self.budget.questions());
        }
        let bracket = far::bracket(&self.inquiry.answers, self.best);
        let (far, near): (Vec<_>, Vec<_>) =
            (self.pockets.iter()).partition(|pocket| pocket.is_outside(bracket));
        let narrowing = estimate::narrowing(self.inquiry, &self.hull, &near, whole_front);
        // One more tie would end the narrowing.
        let ties = if self.budget.must_prove() {
            0
        } else {
            self.budget.tally.ties
        };
        let mut left = if question.stage == Stage::Confirming {
            let rival = question.side().of([question.a, question.b]);
            let confirming = confirm::count_from(self.inquiry, &self.belief, self.best, rival);
            confirming + if self.may_narrow() { narrowing } else { 0 }
        } else {
            narrowing.saturating_sub(ties).max(2)
        };
        if self.may_narrow() && !far.is_empty() {
            left = left.max(self.budget.questions_without_proof());
        }
        left.min(self.budget.questions())
    }
}
