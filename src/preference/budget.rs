//! How many more questions of each kind `bisect` may ask.

use super::estimate::answers_to_shrink_by;
use super::history::Tally;
use super::inquiry::Inquiry;
use super::{Settings, Strategy};

/// After this many ties, the person has shown how finely they can tell.
const ENOUGH_TIES: u32 = 2;
/// Doubt may never fall on a concave stretch, or for a person who answers at random.
const MOST_CONFIRMATIONS: u32 = 3;
const MOST_CONTRADICTIONS: u32 = 4;
/// The questions allowed beyond those of a plain golden-section search to the tolerance.
const SPARE_QUESTIONS: u32 = 5;
/// A session that cannot prove the tolerance ends this many questions sooner than that search.
const SPARED_WITHOUT_PROOF: u32 = 2;
/// Someone who has called two solutions equal gains less from a fine proof, and is asked less.
const SPARED_BY_A_TIE: u32 = 3;

pub struct Budget {
    settings: Settings,
    pub tally: Tally,
}

impl Budget {
    pub fn of(inquiry: &Inquiry<'_>) -> Self {
        Self {
            settings: *inquiry.settings,
            tally: inquiry.history.tally(inquiry.settings.limits),
        }
    }

    /// Whether the questions go on until the result is proven, however many that takes.
    pub fn must_prove(&self) -> bool {
        self.settings.strategy != Strategy::Bisect || self.settings.tolerance == 0.0
    }

    /// How many more questions may be asked: 16 in all at the default tolerance.
    pub fn questions(&self) -> u32 {
        if self.must_prove() {
            return u32::MAX;
        }
        (self.plain_count() + SPARE_QUESTIONS).saturating_sub(self.tally.fresh_answers)
    }

    /// How many more may be spent on settling the far pockets.
    pub fn questions_for_proof(&self) -> u32 {
        (self.questions()).saturating_sub(SPARED_BY_A_TIE * self.tally.ties)
    }

    /// How many more may be spent on narrowing a gap that will stay wider than the tolerance.
    pub fn questions_without_proof(&self) -> u32 {
        let spent = self.tally.answers + SPARED_BY_A_TIE * self.tally.ties;
        (self.plain_count()).saturating_sub(spent + SPARED_WITHOUT_PROOF)
    }

    /// Whether any answer may still be doubted.
    pub fn may_doubt(&self) -> bool {
        self.settings.strategy == Strategy::Bisect
            && self.questions() > 0
            && self.tally.contradictions < MOST_CONTRADICTIONS
    }

    /// How many more rivals the best so far may be confirmed against.
    pub fn confirmations(&self) -> u32 {
        if self.may_doubt() {
            MOST_CONFIRMATIONS.saturating_sub(self.tally.confirmations)
        } else {
            0
        }
    }

    pub fn has_enough_ties(&self) -> bool {
        !self.must_prove() && self.tally.ties >= ENOUGH_TIES
    }

    /// The questions that a plain golden-section search takes to reach the tolerance.
    fn plain_count(&self) -> u32 {
        answers_to_shrink_by(self.settings.tolerance.max(1e-18).recip())
    }
}
