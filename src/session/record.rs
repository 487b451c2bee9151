//! Everything that a session has shown and been told.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::View;
use crate::objective::{Measure, Point};
use crate::preference::{Answer, Settings, Standing};
use crate::scenario::{Backdrop, Choice, Detail};

/// A session, complete enough to replay and export without its scenario.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    /// The scenario's name.
    pub name: String,
    pub measures: [Measure; 2],
    /// The map, where the scenario has coordinates.
    pub backdrop: Option<Arc<Backdrop>>,
    /// On a plane, the resolution at which routes were sampled.
    pub sampled: Option<f64>,
    /// The settings now in force.
    pub settings: Settings,
    pub(super) steps: Vec<Step>,
    /// Holds every tour that a step names.
    pub(super) tours: BTreeMap<Point, Arc<Choice>>,
}

/// A question or a result, as it was shown.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub settings: Settings,
    pub standing: Arc<Standing>,
    /// Absent for a result, and for a question that is open or was left for other settings.
    pub answer: Option<Answer>,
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

    /// Whether the step that follows the last answer or change of settings is still to come.
    pub fn is_pending(&self) -> bool {
        let last = self.steps.last();
        last.is_none_or(|step| step.answer.is_some() || step.settings != self.settings)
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
}
