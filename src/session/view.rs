//! One step of a record, as the screen and the exports see it.

use super::record::{Record, Step};
use crate::model::Choice;
use crate::objective::Point;
use crate::preference::{
    Answer, Answered, Area, Comparison, Conclusion, Question, Settings, Stage, Turn,
};

/// A question or a result, with what was known when it was shown.
#[derive(Clone, Copy, Debug)]
pub struct View<'a> {
    pub record: &'a Record,
    /// The step's place in the record, from 0.
    pub index: usize,
    step: &'a Step,
}

impl Record {
    /// Every step in order. There is none until the first question is ready.
    pub fn views(&self) -> impl DoubleEndedIterator<Item = View<'_>> + ExactSizeIterator {
        (0..self.steps.len()).map(|index| View::new(self, index))
    }

    pub fn view(&self, index: usize) -> Option<View<'_>> {
        (index < self.steps.len()).then(|| View::new(self, index))
    }

    /// The latest step.
    pub fn last(&self) -> Option<View<'_>> {
        self.views().next_back()
    }

    /// The last step, if the session has ended on it.
    pub fn result(&self) -> Option<View<'_>> {
        self.last()
            .filter(|view| view.conclusion().is_some() && !self.is_pending())
    }
}

impl<'a> View<'a> {
    fn new(record: &'a Record, index: usize) -> Self {
        let step = &record.steps[index];
        Self {
            record,
            index,
            step,
        }
    }

    /// The settings, and so the limits, that this step was shown under.
    pub fn settings(self) -> &'a Settings {
        &self.step.settings
    }

    pub fn turn(self) -> &'a Turn {
        &self.step.next_step.turn
    }

    pub fn question(self) -> Option<&'a Question> {
        match self.turn() {
            Turn::Ask(question) => Some(question),
            Turn::End(_) => None,
        }
    }

    pub fn conclusion(self) -> Option<&'a Conclusion> {
        match self.turn() {
            Turn::Ask(_) => None,
            Turn::End(conclusion) => Some(conclusion),
        }
    }

    pub fn is_closing_check(self) -> bool {
        self.question()
            .is_some_and(|question| question.stage == Stage::ClosingCheck)
    }

    /// Whether this is a question that the person asked for on a result, and so may decline.
    pub fn is_optional_check(self) -> bool {
        let follows_result =
            |result: Self| result.conclusion().is_some() && result.settings() == self.settings();
        self.question().is_some() && self.previous().is_some_and(follows_result)
    }

    /// Tours A and B, on a question.
    pub fn pair(self) -> Option<[&'a Choice; 2]> {
        let question = self.question()?;
        Some([self.record.tour(question.a)?, self.record.tour(question.b)?])
    }

    /// The result, or on a question the best tour so far, if there is one yet.
    pub fn best(self) -> Option<&'a Choice> {
        self.record.tour(match self.turn() {
            Turn::Ask(question) => question.incumbent?,
            Turn::End(conclusion) => conclusion.best,
        })
    }

    pub fn answer(self) -> Option<Answer> {
        self.step.answer
    }

    /// This step's answer, as the tour kept and the tour dropped.
    pub fn comparison(self) -> Option<Comparison> {
        Some(self.question()?.answered(self.answer()?))
    }

    /// The steps before this one.
    pub fn earlier(self) -> impl DoubleEndedIterator<Item = Self> {
        self.record.views().take(self.index)
    }

    pub fn previous(self) -> Option<Self> {
        self.record.view(self.index.checked_sub(1)?)
    }

    pub fn next(self) -> Option<Self> {
        self.record.view(self.index + 1)
    }

    /// The answers given before this step, closing checks apart.
    pub fn comparisons(self) -> impl DoubleEndedIterator<Item = Comparison> {
        let asked = self.earlier().filter(|view| !view.is_closing_check());
        asked.filter_map(Self::comparison)
    }

    /// The answers given before this step that no later one of them has set aside.
    pub fn standing(self) -> Vec<Comparison> {
        self.answered().standing()
    }

    /// The earlier steps whose answers this step's answer contradicted, and so set aside.
    pub fn set_aside(self) -> Vec<Self> {
        match self.question().zip(self.answer()) {
            Some((question, answer)) if !self.is_closing_check() => {
                self.numbered(&self.answered().after(question, answer).last_set_aside())
            }
            _ => Vec::new(),
        }
    }

    /// The earlier steps whose answers no longer stand, once this step's own answer is counted.
    pub fn overruled(self) -> Vec<Self> {
        let answered = (self.record).situation_after(self.index + 1, *self.settings());
        self.numbered(&answered.set_aside())
    }

    /// Whether this is a question that was left open, and whose number a later one took over.
    pub fn is_superseded(self) -> bool {
        let mut later = self.record.views().skip(self.index + 1);
        self.question().is_some()
            && self.answer().is_none()
            && later.any(|view| view.question().is_some())
    }

    /// The best tour and those that were called equal to it, by rising first objective.
    pub fn alike(self) -> Vec<Point> {
        let best = self.best().map(|best| best.values);
        best.map_or_else(Vec::new, |best| self.answered().alike(best))
    }

    /// All that the strategy knew when it came to this step.
    pub(super) fn answered(self) -> Answered {
        self.record.situation_after(self.index, *self.settings())
    }

    /// Whether [`Self::found`] holds every efficient tour within the limits.
    pub fn lists_whole_front(self) -> bool {
        let limits = self.settings().limits;
        let mut so_far = self.earlier().chain([self]);
        so_far.any(|view| view.step.next_step.is_front_whole && view.settings().limits == limits)
    }

    /// Whether the tours found so far are known to be efficient only to within the tolerance.
    pub fn has_gaps(self) -> bool {
        let mut so_far = self.earlier().chain([self]);
        so_far.any(|view| view.step.next_step.has_gaps)
    }

    /// A question's number, from 1. On a result it is one more than the questions answered.
    pub fn number(self) -> usize {
        self.comparisons().count() + 1
    }

    /// The best tours in the first and in the second objective: the span of the whole frontier.
    pub fn ends(self) -> [Point; 2] {
        self.step.next_step.ends
    }

    /// The tours found up to this step, by rising first objective. [`Record::tour`] has each.
    pub fn found(self) -> Vec<Point> {
        self.record.found_in(self.index + 1).into_iter().collect()
    }

    /// Where a better tour could still lie. Areas may be as thin as a line or a point.
    pub fn admissible(self) -> &'a [Area] {
        &self.step.next_step.admissible
    }

    /// What was admissible before the last answer. Drawn beneath [`Self::admissible`], the part
    /// that still shows is what that answer ruled out.
    pub fn admissible_before(self) -> &'a [Area] {
        let answered = self.previous().filter(|view| view.answer().is_some());
        answered.map_or(&[], Self::admissible)
    }

    /// The steps whose answers a closing check has contradicted, earliest first.
    pub fn contradicted(self) -> Vec<Self> {
        self.numbered(self.conclusion().map_or(&[], |end| &end.contradicted))
    }

    /// The earlier steps that answered the questions with these numbers.
    fn numbered(self, numbers: &[usize]) -> Vec<Self> {
        let answered = self
            .earlier()
            .filter(|view| view.answer().is_some() && !view.is_closing_check());
        answered
            .filter(|view| numbers.contains(&view.number()))
            .collect()
    }
}
