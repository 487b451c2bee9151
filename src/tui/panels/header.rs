//! The top row: where the session stands, what is asked, and whether it is safe.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::session::Saving;
use crate::tui::draw::{Ink, Page, text};

pub struct Header {
    pub title: String,
    pub ink: Ink,
    pub prompt: String,
    /// The scenario's name.
    pub name: String,
    /// A word at the far right, such as "saved".
    pub state: Option<(Ink, &'static str)>,
}

impl Header {
    pub fn new(title: impl Into<String>, prompt: impl Into<String>, name: &str) -> Self {
        Self {
            title: title.into(),
            ink: Ink::Text,
            prompt: prompt.into(),
            name: name.into(),
            state: None,
        }
    }

    pub fn draw(&self, page: &mut Page, row: Rect) {
        let row = Rect {
            width: row.width.saturating_sub(1),
            ..row
        };
        let start = Line::from_iter([
            page.badge(self.ink, &self.title),
            page.bold(Ink::Text, format!(" {}", self.prompt)),
        ]);
        let state = self.state.map(|(ink, word)| page.span(ink, word));
        let taken = start.width() + state.as_ref().map_or(0, |state| state.width() + 3) + 2;
        let name = text::clip(&self.name, usize::from(row.width).saturating_sub(taken));
        let joint = if state.is_some() && !name.is_empty() {
            " · "
        } else {
            ""
        };
        let end: Vec<Span<'_>> = [page.span(Ink::Muted, name + joint)]
            .into_iter()
            .chain(state)
            .collect();
        page.write_ends(row, start, end);
    }
}

/// The header's word for how saving stands.
pub fn saving_state(saving: &Saving) -> Option<(Ink, &'static str)> {
    match saving {
        Saving::Off => None,
        Saving::Writing(_) => Some((Ink::Muted, "…    ")),
        Saving::Saved(_) => Some((Ink::Best, "saved")),
        Saving::Failed { .. } => Some((Ink::Warning, "NOT SAVED")),
    }
}
