//! A live session's step, with how the work and the saving stand.

use std::time::Duration;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::header::{Header, saving_state};
use super::sight::Sight;
use super::step::Step;
use super::{map, status};
use crate::model::{Choice, counted};
use crate::preference::{Answer, Promise};
use crate::present::{failure_in_words, not_saved, progress, unmet_in_words, what_it_measures};
use crate::session::{Activity, Saving, Snapshot, View};
use crate::tui::draw::{Ink, Page, padded};
use crate::tui::keys;
use crate::tui::keys::Action;

pub struct LiveStep<'a> {
    pub snapshot: &'a Snapshot,
    pub edit_warning: Option<&'a str>,
    pub sight: &'a Sight,
    pub working_for: Duration,
    /// An answer that is about to count.
    pub acknowledged: Option<Answer>,
    pub original: Option<&'a Choice>,
    /// Who is answering, and how fast, where that is not the person.
    pub demonstration: Option<String>,
    /// How that simulated person errs.
    pub lapses: Option<String>,
    pub shows_details: bool,
}

impl LiveStep<'_> {
    pub fn draw(&self, page: &mut Page, area: Rect) -> Vec<(Rect, Action)> {
        let Some(view) = self.snapshot.record.last() else {
            self.draw_opening(page, area);
            return Vec::new();
        };
        let mut step = Step::new(view, self.sight);
        step.chosen = self.acknowledged.or(view.answer());
        step.original = self.original;
        step.remarks = self.remarks(view);
        step.status = self.status(page, view, padded(area).width);
        step.details = self.shows_details.then(|| self.details(view));
        step.header.state = saving_state(&self.snapshot.saving);
        if self.snapshot.current().is_none() {
            let failed = matches!(self.snapshot.activity, Activity::Failed(_));
            let (ink, title) = if failed {
                (Ink::Warning, "Cannot go on")
            } else {
                (Ink::Muted, "Working")
            };
            (step.header.ink, step.header.title, step.header.prompt) =
                (ink, title.into(), String::new());
        }
        step.draw(page, area)
    }

    /// The map alone, until there is a first question.
    fn draw_opening(&self, page: &mut Page, area: Rect) {
        let (record, activity) = (&self.snapshot.record, &self.snapshot.activity);
        let [top, body, words, bar, _] =
            Layout::vertical([Length(1), Fill(1), Length(1), Length(1), Length(1)]).areas(area);
        Header {
            ink: Ink::Muted,
            ..Header::new("Working", "", &record.name)
        }
        .draw(page, top);
        if let Some(backdrop) = &record.backdrop {
            let inside = page.frame(body, Ink::Faint, "");
            map::draw(page, inside, backdrop, None);
        }
        page.write(
            words,
            status::working(page, activity, self.working_for).centered(),
        );
        if let Activity::Preparing(Some(share)) = activity {
            status::draw_bar(page, bar, *share);
        }
    }

    fn remarks(&self, view: View<'_>) -> Vec<(Ink, String)> {
        let snapshot = self.snapshot;
        let mut warnings = Vec::new();
        if let Saving::Failed { path, reason } = &snapshot.saving {
            let key = keys::label(Action::SaveAs);
            warnings.push(format!(
                "Press {key} to choose another place. {}",
                not_saved(path, reason)
            ));
        }
        warnings.extend(self.edit_warning.map(str::to_owned));
        let measures = &snapshot.record.measures;
        if let Activity::Failed(failure) = &snapshot.activity {
            warnings.push(failure_in_words(measures, failure));
        }
        warnings.extend(
            snapshot
                .refused_limits
                .map(|unmet| unmet_in_words(measures, &unmet)),
        );
        let mut remarks: Vec<_> = warnings
            .into_iter()
            .map(|warning| (Ink::Warning, warning))
            .collect();

        remarks.extend(self.lapses.clone().map(|words| (Ink::Text, words)));
        if view.question().is_some() {
            let answered = Some(view)
                .filter(|view| view.answer().is_some())
                .or(view.previous());
            let overrules = answered.is_some_and(|view| !view.set_aside().is_empty());
            let ink = if overrules { Ink::Warning } else { Ink::Muted };
            remarks.extend(
                answered
                    .and_then(View::consequence)
                    .map(|words| (ink, words + ".")),
            );
        }
        if view.index == 0 && view.answer().is_none() {
            // That a plane is sampled has a row of its own on every step.
            let notes = snapshot
                .notes
                .iter()
                .filter(|note| !note.contains("sampled: neighbouring routes"));
            remarks.extend(notes.map(|note| (Ink::Warning, format!("Note: {note}"))));
            remarks.extend(what_it_measures(view.record).map(|words| (Ink::Muted, words)));
        }
        remarks
    }

    fn status(&self, page: &Page, view: View<'_>, room: u16) -> Line<'static> {
        let mut parts = vec![status::working(
            page,
            &self.snapshot.activity,
            self.working_for,
        )];
        parts.extend(
            self.demonstration
                .iter()
                .map(|words| page.span(Ink::Text, words).into()),
        );
        if self.snapshot.current().is_some() {
            parts.push(status::questions_left(page, view));
            parts.extend(
                self.next_moves(view)
                    .into_iter()
                    .filter(|_| self.demonstration.is_none())
                    .map(|(action, words)| {
                        Line::from_iter([
                            page.bold(Ink::Text, keys::label(action)),
                            page.span(Ink::Muted, format!(" {words}")),
                        ])
                    }),
            );
        }
        status::join(page, parts, room)
    }

    fn details(&self, view: View<'_>) -> Vec<String> {
        let found = counted(view.found().len(), view.record.noun());
        let mut figures = vec![format!("{found} found")];
        figures.extend(progress::arcs_left(self.snapshot));
        figures.push(progress::workers(self.snapshot));
        figures
    }

    /// What a result leaves open, or a short list that spares the questions, spelt out.
    fn next_moves(&self, view: View<'_>) -> Vec<(Action, String)> {
        let Some(end) = view.conclusion() else {
            let all = counted(view.found().len(), view.record.noun());
            let offer = (
                Action::Browse,
                format!("lists all {all}, to choose one now"),
            );
            return Vec::from_iter(view.lists_whole_front().then_some(offer));
        };
        let carry_on = match end.promise {
            Promise::Stopped | Promise::OutOfTime | Promise::Picked => "goes on with the questions",
            _ => "carries on to the exact best",
        };
        let moves = [
            (
                !end.contradicted.is_empty(),
                (Action::Reopen, "reopens those answers"),
            ),
            (self.snapshot.can_carry_on, (Action::CarryOn, carry_on)),
            (
                !end.checks.is_empty(),
                (Action::Check, "asks an extra question, to double-check"),
            ),
        ];
        moves
            .into_iter()
            .filter(|&(is_open, _)| is_open)
            .map(|(_, (action, words))| (action, words.into()))
            .collect()
    }
}
