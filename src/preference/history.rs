//! The answers in the order given, and which of them a later one has set aside.

use super::answers::Answers;
use super::cone::Cone;
use super::{Answer, Comparison, Limits, Question, Settings, Stage};
use crate::objective::Point;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct History {
    entries: Vec<Entry>,
}

#[derive(Clone, Debug, PartialEq)]
struct Entry {
    comparison: Comparison,
    stage: Stage,
    /// Whether the best so far lost.
    is_upset: bool,
    /// The limits that it was given under.
    limits: Limits,
    /// The places in the history of the answers that it contradicted.
    sets_aside: Vec<usize>,
}

/// How much has been asked under one set of limits. Other limits open other parts of the front.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub answers: u32,
    /// Answers since the last that contradicted another.
    pub fresh_answers: u32,
    /// Those of them that were confirming questions, since narrowing last moved the best.
    pub confirmations: u32,
    pub contradictions: u32,
    /// Answers of "equal" that stand.
    pub ties: u32,
}

impl History {
    pub fn add(&mut self, question: &Question, answer: Answer, settings: &Settings) {
        let (comparison, stage) = (question.answered(answer), question.stage);
        // Every other question is about a solution that the answers leave open.
        let sets_aside = if stage == Stage::Confirming && comparison.strict {
            self.contradicted_by(comparison, settings)
        } else {
            Vec::new()
        };
        self.entries.push(Entry {
            comparison,
            stage,
            is_upset: question.incumbent == Some(comparison.dropped),
            limits: settings.limits,
            sets_aside,
        });
    }

    /// Every answer, whether or not it stands.
    pub fn all(&self) -> impl Iterator<Item = Comparison> {
        self.entries.iter().map(|entry| entry.comparison)
    }

    pub fn standing(&self) -> impl Iterator<Item = Comparison> {
        self.standing_entries().map(|entry| entry.comparison)
    }

    /// The latest answer, if the best so far lost by it and that pair had not met before.
    pub fn fresh_upset(&self) -> Option<Comparison> {
        let (last, earlier) = self.entries.split_last()?;
        let Comparison { kept, dropped, .. } = last.comparison;
        let had_met = earlier
            .iter()
            .any(|entry| entry.comparison.is_between(kept, dropped));
        (last.is_upset && !had_met).then_some(last.comparison)
    }

    /// The places of the answers that the latest one set aside.
    pub fn last_set_aside(&self) -> &[usize] {
        self.entries.last().map_or(&[], |entry| &entry.sets_aside)
    }

    /// `best` and the solutions that were called equal to it, by rising first objective.
    pub fn alike(&self, best: Point, limits: Limits) -> Vec<Point> {
        let ties = self
            .standing()
            .filter(|tie| !tie.strict && tie.kept == best);
        let mut alike: Vec<_> = ties.map(|tie| tie.dropped).chain([best]).collect();
        alike.retain(|point| point.covers(limits.max()));
        alike.sort_unstable();
        alike
    }

    /// The graph of the answers that stand.
    pub fn answers(&self, settings: &Settings) -> Answers {
        let mut answers = Answers::new(self.all().map(|comparison| Comparison {
            strict: comparison.strict || settings.ties_are_wins(),
            ..comparison
        }));
        for index in self.set_aside() {
            answers.set_aside(index);
        }
        for point in answers.shown() {
            answers.add_dominance_of(point);
        }
        answers
    }

    pub fn tally(&self, limits: Limits) -> Tally {
        let mut tally = Tally::default();
        for entry in self.entries.iter().filter(|entry| entry.limits == limits) {
            tally.answers += 1;
            if entry.sets_aside.is_empty() {
                tally.fresh_answers += 1;
                if entry.stage == Stage::Confirming {
                    tally.confirmations += 1;
                } else if entry.is_upset {
                    tally.confirmations = 0;
                }
            } else {
                (tally.fresh_answers, tally.confirmations) = (0, 0);
                tally.contradictions += 1;
            }
        }
        let is_tie = |entry: &&Entry| entry.limits == limits && !entry.comparison.strict;
        tally.ties = self.standing_entries().filter(is_tie).count() as u32;
        tally
    }

    /// The places of the answers that do not stand.
    ///
    /// An answer that the very next one took back was a slip, and sets nothing aside.
    pub fn set_aside(&self) -> impl Iterator<Item = usize> {
        let is_taken_back = |index: usize| {
            let Comparison { kept, dropped, .. } = self.entries[index].comparison;
            let next = self.entries.get(index + 1).map(|next| next.comparison);
            next.is_some_and(|next| (next.kept, next.dropped) == (dropped, kept))
        };
        let meant = (0..self.entries.len()).filter(move |&index| !is_taken_back(index));
        meant
            .flat_map(|index| &self.entries[index].sets_aside)
            .copied()
    }

    fn standing_entries(&self) -> impl Iterator<Item = &Entry> {
        let stands = |index: &usize| self.set_aside().all(|aside| aside != *index);
        let standing = (0..self.entries.len()).filter(stands);
        standing.map(|index| &self.entries[index])
    }

    /// The answers that made the cones by which the winner of `newer` was no better than its loser.
    fn contradicted_by(&self, newer: Comparison, settings: &Settings) -> Vec<usize> {
        let answers = self.answers(settings);
        let mut cones = Cone::all(&answers, newer.dropped);
        cones.retain(|cone| cone.contains(newer.kept));
        let defeats = cones.iter().flat_map(|cone| answers.defeats_of(cone.apex));
        // The graph goes on beyond the history, with what follows from dominance.
        let mut given: Vec<_> = defeats
            .copied()
            .filter(|&index| index < self.entries.len())
            .collect();
        given.sort_unstable();
        given
    }
}
