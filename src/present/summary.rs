//! Where a session stands, finished or not, in the words that every export shares.

use std::collections::BTreeSet;

use super::conditions::conditions;
use super::digits::Digits;
use super::objectives::end_label;
use super::promise::only_tied;
use super::reader::Reader;
use super::terms::capitalised;
use crate::model::Choice;
use crate::objective::Point;
use crate::preference::Promise;
use crate::session::{Record, View};

pub struct Summary<'a> {
    /// The latest step.
    pub view: View<'a>,
    /// The result, or the best so far. There is none before the first answer.
    pub best: Option<&'a Choice>,
}

/// The choice or an extreme tour: what a briefing sets side by side.
pub struct Landmark {
    pub label: String,
    pub values: Point,
    pub is_chosen: bool,
}

impl<'a> Summary<'a> {
    /// There is none until the session has reached its first question.
    pub fn of(record: &'a Record) -> Option<Self> {
        Some(Self {
            view: record.last()?,
            best: record.best_so_far(),
        })
    }

    pub fn record(&self) -> &'a Record {
        self.view.record
    }

    /// Whether the session has ended on a result that nothing casts doubt on.
    pub fn is_sound(&self) -> bool {
        self.record().result().is_some_and(View::is_sound_result)
    }

    /// The promise, where whoever exports the result may expect more of it. To end on ties or on a
    /// pick is the person's own decision.
    pub fn caveat(&self) -> Option<String> {
        let is_as_wanted = self.record().promise().is_some_and(|promise| {
            promise.is_proven() || matches!(promise, Promise::Alike { .. } | Promise::Picked)
        });
        (!is_as_wanted || !self.is_sound()).then(|| self.promise())
    }

    /// "Recommended tour" or "Best so far".
    pub fn heading(&self) -> String {
        match self.best {
            Some(_) if self.record().promise().is_some_and(Promise::is_finished) => {
                format!("Recommended {}", self.record().noun())
            }
            Some(_) => "Best so far".into(),
            None => "Nothing chosen yet".into(),
        }
    }

    /// The heading with the tour's values.
    pub fn headline(&self) -> String {
        match self.best {
            Some(best) => format!("{}: {}", self.heading(), self.digits().both(best.values)),
            None => self.heading(),
        }
    }

    /// Prints the choice and the extremes alike, wherever a briefing gives them.
    pub fn digits(&self) -> Digits<'a> {
        let chosen = self.best.map(|best| best.values);
        self.view
            .digits_with_ends(chosen.unwrap_or(self.view.ends()[0]))
    }

    /// The choice between the two extremes, each tour once, by rising first objective.
    pub fn landmarks(&self) -> Vec<Landmark> {
        let (ends, chosen) = (self.view.ends(), self.best.map(|best| best.values));
        let points: BTreeSet<_> = ends.into_iter().chain(chosen).collect();
        let landmark = |values: Point| {
            let is_chosen = Some(values) == chosen;
            let roles = (0..2).filter(|&end| ends[end] == values);
            let roles = roles.map(|end| end_label(&self.record().measures, end));
            let words: Vec<_> = is_chosen
                .then(|| self.heading())
                .into_iter()
                .chain(roles)
                .collect();
            Landmark {
                label: capitalised(&words.join(", ")),
                values,
                is_chosen,
            }
        };
        points.into_iter().map(landmark).collect()
    }

    /// The tours called equally good and never turned down, the very last answer included.
    pub fn called_equal(&self) -> Vec<Point> {
        let last = self.view.comparison();
        only_tied(self.view.standing().into_iter().chain(last))
    }

    /// The choice against each extreme, or before there is one what is at stake.
    pub fn comparisons(&self) -> Vec<String> {
        match self.best {
            Some(best) => self.view.against_extremes(best.values),
            None => vec![self.view.stakes()],
        }
    }

    /// "10 % longer than the shortest tour, with 72 % less exposure"
    pub fn message(&self) -> Option<String> {
        Some(self.view.message_of(self.best?.values))
    }

    pub fn promise(&self) -> String {
        let result = self.record().result();
        let promise = result.and_then(|view| view.promise_for(Reader::Audience));
        promise.unwrap_or_else(|| "Not proven: the session is not finished.".into())
    }

    /// The headline, the promise and its conditions, for a file with room for one text.
    pub fn description(&self) -> String {
        let mut sentences = vec![self.headline() + "."];
        sentences.extend(self.message().map(|message| message + "."));
        sentences.push(self.promise());
        sentences.extend(self.conditions());
        let credit = (self.record().backdrop.as_ref()).and_then(|map| map.credit.as_ref());
        sentences.extend(credit.map(|credit| format!("Map data {credit}.")));
        sentences.join(" ")
    }

    /// The limits and the sampling that the promise rests on, a sentence each.
    pub fn conditions(&self) -> Vec<String> {
        let record = self.record();
        let mut sentences = conditions(&record.measures, record.settings.limits, record.sampled);
        sentences.extend(record.result().and_then(|result| result.edge_warning()));
        sentences
    }
}
