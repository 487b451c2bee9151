//! Everything that a session has shown and been told.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::input::{Definition, Scenario, Source};
use crate::model::{Backdrop, Choice, Detail, Rulebook};
use crate::objective::{Measure, Point};
use crate::preference::{Answer, Answered, NextStep, Promise, Question, Settings, Stage, Turn};
use crate::terrain::plane::Legs;

/// A session, complete enough to replay and export without its scenario.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    /// The scenario's name.
    pub name: String,
    pub measures: [Measure; 2],
    /// The map, where the scenario has coordinates.
    pub backdrop: Option<Arc<Backdrop>>,
    /// Absent where the job has no rule and no time.
    pub rulebook: Option<Arc<Rulebook>>,
    /// On a plane, the resolution at which routes were sampled.
    pub sampled: Option<f64>,
    /// Whether every tour is known to be as good, and as allowed, the other way round.
    pub is_reversible: bool,
    /// The settings now in force.
    pub settings: Settings,
    pub(super) source: Arc<Source>,
    /// How routes on a plane were made, which decides what tours there are.
    pub(super) legs: Legs,
    pub(super) steps: Vec<Step>,
    /// Holds every tour that a step names.
    pub(super) tours: BTreeMap<Point, Arc<Choice>>,
}

/// A question or a result, as it was shown.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    /// The format that it was first saved in, whose rules it is checked by.
    pub format: FormatVersion,
    pub settings: Settings,
    /// Its `found` leaves out what earlier steps found.
    pub next_step: Arc<NextStep>,
    /// Absent for a result, and for a question that is open or was left for other settings.
    pub answer: Option<Answer>,
}

/// The number of a session file's format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FormatVersion {
    V1 = 1,
    V2 = 2,
}

impl FormatVersion {
    /// The format of a new session.
    pub const LATEST: Self = Self::V2;

    /// The format to read a file with this number in, unless it is newer than this program.
    pub fn for_reading(number: i64) -> Option<Self> {
        match number {
            // Only an edit gives a number below 1, and the seal shows that up.
            ..=1 => Some(Self::V1),
            2 => Some(Self::V2),
            _ => None,
        }
    }

    pub const fn number(self) -> i64 {
        self as i64
    }
}

impl Step {
    /// The question and its answer, if it has both.
    fn exchange(&self) -> Option<(&Question, Answer)> {
        match &self.next_step.turn {
            Turn::Ask(question) => Some((question, self.answer?)),
            Turn::End(_) => None,
        }
    }
}

impl Record {
    pub(super) fn new(scenario: &Scenario, legs: Legs, settings: Settings) -> Self {
        Self {
            name: scenario.name.clone(),
            measures: scenario.measures.clone(),
            backdrop: scenario.backdrop.clone().map(Arc::new),
            rulebook: scenario.rulebook().cloned(),
            sampled: scenario.resolution,
            is_reversible: match &scenario.definition {
                Definition::Job(job) => {
                    job.layout.is_closed() && !job.layout.directed && job.rulebook.is_none()
                }
                Definition::Program(_) => false,
            },
            settings,
            source: Arc::new(scenario.source.clone()),
            legs,
            steps: Vec::new(),
            tours: BTreeMap::new(),
        }
    }

    /// Whether the step that follows the last answer or change of settings is still to come.
    pub fn is_pending(&self) -> bool {
        let last = self.steps.last();
        last.is_none_or(|step| step.answer.is_some() || step.settings != self.settings)
    }

    /// Where the scenario came from.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The tour with these values, if it has been found.
    pub fn tour(&self, values: Point) -> Option<&Choice> {
        self.tours.get(&values).map(Arc::as_ref)
    }

    /// What the things being chosen are called: "tour", or for an integer program "solution".
    pub fn noun(&self) -> &'static str {
        match self.tours.values().next().map(|tour| &tour.detail) {
            Some(Detail::Program(_)) => "solution",
            _ => "tour",
        }
    }

    /// The number of questions answered, closing checks apart.
    pub fn answer_count(&self) -> usize {
        let exchanges = self.steps.iter().filter_map(Step::exchange);
        exchanges
            .filter(|(question, _)| question.stage != Stage::ClosingCheck)
            .count()
    }

    /// The promise that the session has ended with, if it has.
    pub fn promise(&self) -> Option<Promise> {
        match &self.steps.last()?.next_step.turn {
            Turn::End(conclusion) if !self.is_pending() => Some(conclusion.promise),
            _ => None,
        }
    }

    /// The record as it stood when step `index` was first shown.
    pub(super) fn up_to(&self, index: usize) -> Option<Self> {
        let mut record = self.clone();
        record.steps.truncate(index + 1);
        let step = record.steps.get_mut(index)?;
        step.answer = None;
        record.settings = step.settings;
        Some(record)
    }

    /// The step that undoing goes back to.
    pub(super) fn step_before(&self) -> Option<usize> {
        self.steps
            .len()
            .checked_sub(if self.is_pending() { 1 } else { 2 })
    }

    /// Whether this has got further than `other`, which it began like.
    pub(super) fn goes_beyond(&self, other: &Self) -> bool {
        (self.steps.len(), self.is_pending()) > (other.steps.len(), other.is_pending())
    }

    /// All that the strategy needs to know of the first `steps` steps.
    pub(super) fn situation_after(&self, steps: usize, settings: Settings) -> Answered {
        let mut answered = Answered::new(settings);
        for step in self.steps.iter().take(steps) {
            if let Some((question, answer)) = step.exchange() {
                answered.settings = step.settings;
                answered = answered.after(question, answer);
            }
        }
        answered.settings = settings;
        answered
    }

    pub(super) fn answered(&self) -> Answered {
        self.situation_after(self.steps.len(), self.settings)
    }

    /// The tours found in the first `steps` steps.
    pub(super) fn found_in(&self, steps: usize) -> BTreeSet<Point> {
        let steps = self.steps.iter().take(steps);
        steps
            .flat_map(|step| &step.next_step.found)
            .copied()
            .collect()
    }

    /// Adds the next step. `tour` gives those of its tours that are new.
    pub(super) fn push(
        &mut self,
        mut next_step: NextStep,
        tour: impl Fn(Point) -> Option<Arc<Choice>>,
    ) {
        let known = self.found_in(self.steps.len());
        next_step.found.retain(|point| !known.contains(point));
        for &point in &next_step.found {
            if let Some(tour) = tour(point) {
                self.tours.entry(point).or_insert(tour);
            }
        }
        self.steps.push(Step {
            format: FormatVersion::LATEST,
            settings: self.settings,
            next_step: Arc::new(next_step),
            answer: None,
        });
    }

    /// Takes away the picks and the early stop that it ends with, and says whether there were any.
    pub(super) fn reopen(&mut self) -> bool {
        let steps = self.steps.len();
        while self.promise() == Some(Promise::Picked) {
            self.steps.pop();
        }
        self.unstop();
        self.steps.len() < steps
    }

    /// Takes away an early stop, and says whether there was one.
    pub(super) fn unstop(&mut self) -> bool {
        let stopped = self.promise().is_some_and(|promise| !promise.is_finished());
        self.steps.pop_if(|_| stopped).is_some()
    }
}
