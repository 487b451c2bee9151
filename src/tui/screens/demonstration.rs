//! A live session that a preference function answers, slowly enough to watch.

use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use super::live::Live;
use super::pace::Pace;
use super::screen::{Flow, Screen, Services, Targets};
use crate::preference::{Answer, Preference};
use crate::present::lapses_in_words;
use crate::tui::draw::Page;
use crate::tui::exit_report::ExitReport;
use crate::tui::keys::Action;
use crate::tui::panels::live::LiveStep;
use crate::tui::panels::map::MapSight;

/// The share of a step's time after which the coming answer is marked on its card.
const REVEAL: f64 = 0.65;

pub struct Demonstration {
    live: Live,
    /// Absent once the person has taken over.
    preference: Option<Preference>,
    pace: Pace,
    /// The question that the pace is timing.
    timed: Option<u64>,
}

impl Demonstration {
    pub fn new(live: Live, preference: Preference) -> Self {
        let mut pace = Pace::paused();
        pace.play(Instant::now());
        Self {
            live,
            preference: Some(preference),
            pace,
            timed: None,
        }
    }

    fn coming_answer(&self) -> Option<Answer> {
        let view = self.live.current()?;
        let question = view.question()?;
        Some(
            self.preference?
                .answer(question, view.ends(), &view.record.measures),
        )
    }
}

impl Screen for Demonstration {
    fn draw(&self, page: &mut Page, area: Rect) -> Targets {
        let Some(preference) = self.preference else {
            return self.live.draw(page, area);
        };
        LiveStep {
            acknowledged: self
                .coming_answer()
                .filter(|_| self.pace.has_passed(REVEAL, Instant::now())),
            demonstration: Some(format!(
                "Demonstration: {preference} answers, {}",
                self.pace.in_words()
            )),
            lapses: lapses_in_words(preference.lapses),
            ..self.live.panel()
        }
        .draw(page, area);
        Targets::new()
    }

    fn offers(&self) -> Vec<Action> {
        match self.preference {
            Some(_) => vec![
                Action::Play,
                Action::Faster,
                Action::Slower,
                Action::TakeOver,
                Action::Zoom,
                Action::Details,
            ],
            None => self.live.offers(),
        }
    }

    fn act(&mut self, action: Action, services: &Services) -> Flow {
        if action == Action::TakeOver {
            self.preference = None;
        }
        self.pace.act(action);
        self.live.act(action, services)
    }

    fn update(&mut self, now: Instant) -> Flow {
        if self.pace.has_passed(1.0, now)
            && let Some(answer) = self.coming_answer()
        {
            self.live.drive(Action::Answer(answer));
        }
        let flow = self.live.update(now);
        if std::mem::replace(&mut self.timed, self.live.question()) != self.timed
            && self.pace.is_playing()
        {
            self.pace.play(now);
        }
        if self
            .live
            .current()
            .is_some_and(|view| view.conclusion().is_some())
        {
            self.preference = None;
        }
        flow
    }

    fn redraw_after(&self) -> Option<Duration> {
        let now = Instant::now();
        let next = if self.pace.has_passed(REVEAL, now) {
            1.0
        } else {
            REVEAL
        };
        let own = self.coming_answer().and(self.pace.until(next, now));
        own.into_iter().chain(self.live.redraw_after()).min()
    }

    fn question(&self) -> Option<u64> {
        self.live.question().filter(|_| self.preference.is_none())
    }

    fn maps(&self) -> Option<&MapSight> {
        self.live.maps()
    }

    fn acknowledge(&mut self, answer: Option<Answer>) {
        self.live.acknowledge(answer);
    }

    fn close(self: Box<Self>, exit_report: &mut ExitReport) {
        Box::new(self.live).close(exit_report);
    }
}
