//! Every step so far, to go back to any.

use std::sync::Arc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::screen::{Flow, Kind, Screen, Services, Targets};
use crate::session::{Record, Session, View};
use crate::tui::draw::{Ink, Page, text};
use crate::tui::keys::{self, Action, MOVES};
use crate::tui::panels::answers::{Columns, SET_ASIDE};
use crate::tui::panels::list;

const CAPTION_ROWS: u16 = 6;
const WIDTH: u16 = 70;

pub struct History {
    record: Arc<Record>,
    cursor: usize,
    owner: Owner,
}

enum Owner {
    Session(Arc<Session>),
    /// Makes a replay show a step.
    Replay(Box<dyn Fn(usize)>),
}

impl History {
    /// Starts on the latest answer.
    pub fn of_session(session: Arc<Session>, record: Arc<Record>) -> Self {
        let cursor = record
            .views()
            .rposition(|view| view.answer().is_some())
            .unwrap_or(0);
        Self {
            record,
            cursor,
            owner: Owner::Session(session),
        }
    }

    pub fn of_replay(record: Arc<Record>, show: impl Fn(usize) + 'static) -> Self {
        Self {
            record,
            cursor: 0,
            owner: Owner::Replay(Box::new(show)),
        }
    }

    pub fn at(self, cursor: usize) -> Self {
        Self { cursor, ..self }
    }

    /// A replay's caption speaks of "the analyst", which would be odd to the person who is answering.
    fn caption(&self, view: View<'_>) -> String {
        if let Owner::Replay(_) = self.owner {
            return view.caption();
        }
        let closed = |words: String| words + ".";
        let sentences = [
            view.message().map(closed),
            view.trade_off(),
            view.price(),
            view.consequence().map(closed),
            view.promise(),
            view.change_of_settings(),
        ];
        Vec::from_iter(sentences.into_iter().flatten()).join(" ")
    }

    fn go(&self) -> Flow {
        let taken_back = match &self.owner {
            Owner::Session(session) => session.undo_to(self.cursor),
            Owner::Replay(show) => {
                show(self.cursor);
                false
            }
        };
        let key = keys::label(Action::Redo);
        Flow::Close(
            taken_back
                .then(|| format!("Everything from here on is taken back. Press {key} to redo.")),
        )
    }
}

impl Screen for History {
    fn draw(&self, page: &mut Page, area: Rect) -> Targets {
        let columns = Columns::of(&self.record);
        let doubted = self
            .record
            .last()
            .map(View::contradicted)
            .unwrap_or_default();
        let set_aside = self.record.last().map(View::overruled).unwrap_or_default();
        let line = |view: View<'_>| {
            let mut line = columns.line(page, view);
            if doubted.iter().any(|other| other.index == view.index) {
                line.push_span(page.bold(Ink::Warning, "  contradicted"));
            } else if set_aside.iter().any(|other| other.index == view.index) {
                line.push_span(page.span(Ink::Warning, SET_ASIDE));
            }
            line
        };
        let lines: Vec<_> = self.record.views().map(line).collect();
        let rows = lines.len().min(area.height.into()) as u16;
        let inside = page.dialog(area, "History", WIDTH, rows + CAPTION_ROWS + 2);
        let [heading, steps, _, caption] =
            Layout::vertical([Length(1), Fill(1), Length(1), Length(CAPTION_ROWS)]).areas(inside);

        let [first, second] = &self.record.measures;
        page.write(
            heading,
            page.span(
                Ink::Muted,
                format!("      {} and {} of A, then of B", first.name, second.name),
            ),
        );
        let words = self
            .record
            .view(self.cursor)
            .map(|view| self.caption(view))
            .unwrap_or_default();
        page.write_rows(
            caption,
            text::wrap(&Line::from(words), caption.width.into()),
        );
        let rows = list::draw_with_cursor(page, steps, lines, self.cursor);
        rows.into_iter()
            .map(|(row, index)| (row, Action::Pick(index)))
            .collect()
    }

    fn offers(&self) -> Vec<Action> {
        MOVES.into_iter().chain([Action::GoTo]).collect()
    }

    fn act(&mut self, action: Action, _: &Services) -> Flow {
        match action {
            Action::Move(motion) => {
                self.cursor = motion.from(self.cursor, self.record.views().len())
            }
            Action::Pick(index) => self.cursor = index,
            Action::GoTo => return self.go(),
            _ => {}
        }
        Flow::Stay
    }

    fn kind(&self) -> Kind {
        Kind::Dialog
    }
}
