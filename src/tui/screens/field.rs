//! One line of text being typed.

use std::path::{Path, PathBuf};

use crossterm::event::{KeyCode, KeyModifiers};
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_segmentation::UnicodeSegmentation;

use crate::tui::draw::{Ink, Page, text};
use crate::tui::terminal::Input;

/// Longer than any path that a system accepts.
const MOST_BYTES: usize = 4096;

pub struct Field {
    text: String,
    /// A byte offset into the text.
    cursor: usize,
    /// Whether the text is still the one offered, which typing replaces.
    offered: bool,
}

impl Field {
    pub fn offering(text: String) -> Self {
        Self {
            cursor: text.len(),
            text,
            offered: true,
        }
    }

    pub fn text(&self) -> &str {
        self.text.trim()
    }

    /// Applies the input, and says whether it was one that edits.
    pub fn edit(&mut self, input: &Input) -> bool {
        let (before, after) = self.text.split_at(self.cursor);
        let previous = self.cursor - before.graphemes(true).next_back().map_or(0, str::len);
        let next = self.cursor + after.graphemes(true).next().map_or(0, str::len);
        let is_control = |letter| {
            let chord = (KeyCode::Char(letter), KeyModifiers::CONTROL);
            matches!(input, Input::Key(key) if (key.code, key.modifiers) == chord)
        };
        match (input, input.plain_key()) {
            (Input::Paste(pasted), _) => self.insert(&pasted.replace(char::is_control, "")),
            _ if is_control('u') => self.remove(0, self.text.len()),
            // Some terminals send Backspace as this.
            _ if is_control('h') => self.remove(previous, self.cursor),
            (_, Some(KeyCode::Char(letter))) => self.insert(&letter.to_string()),
            (_, Some(KeyCode::Backspace)) => self.remove(previous, self.cursor),
            (_, Some(KeyCode::Delete)) => self.remove(self.cursor, next),
            (_, Some(KeyCode::Left)) => self.cursor = previous,
            (_, Some(KeyCode::Right)) => self.cursor = next,
            (_, Some(KeyCode::Home)) => self.cursor = 0,
            (_, Some(KeyCode::End)) => self.cursor = self.text.len(),
            _ => return false,
        }
        self.offered = false;
        true
    }

    fn insert(&mut self, typed: &str) {
        if self.offered {
            self.remove(0, self.text.len());
        }
        if self.text.len() + typed.len() <= MOST_BYTES {
            self.text.insert_str(self.cursor, typed);
            self.cursor += typed.len();
        }
    }

    fn remove(&mut self, from: usize, to: usize) {
        self.text.drain(from..to);
        self.cursor = from;
    }

    pub fn draw(&self, page: &mut Page, row: Rect, focused: bool) {
        page.buffer.set_style(row, page.look.selected());
        let (before, after) = self.text.split_at(self.cursor);
        let under = after.graphemes(true).next().unwrap_or("");
        let cursor = if focused {
            page.look.badge(Ink::Text)
        } else {
            page.look.ink(Ink::Text)
        };
        let ink = if self.offered { Ink::A } else { Ink::Text };
        let spans = [
            page.span(
                ink,
                text::clip_start(before, usize::from(row.width).saturating_sub(2)),
            ),
            Span::styled(if under.is_empty() { " " } else { under }, cursor),
            page.span(ink, &after[under.len()..]),
        ];
        page.write(row, Line::from_iter(spans));
    }
}

/// A typed path, with `~` read as a shell reads it.
pub fn at_home(typed: &str) -> PathBuf {
    let typed = Path::new(typed);
    let at_home = typed.strip_prefix("~").ok().zip(std::env::home_dir());
    at_home.map_or_else(|| typed.into(), |(rest, home)| home.join(rest))
}

#[cfg(test)]
mod tests {
    use super::*;
    use KeyCode::{Backspace, Char, Delete, Home, Left};

    fn typed(keys: &[KeyCode]) -> String {
        let mut field = Field::offering("né北".into());
        assert!(keys.iter().all(|&key| field.edit(&Input::Key(key.into()))));
        field.text().into()
    }

    #[test]
    fn typing_replaces_what_was_offered_and_editing_keeps_it() {
        assert_eq!(typed(&[Char('a'), Char('b')]), "ab");
        assert_eq!(typed(&[Backspace, Char('a')]), "néa");
        assert_eq!(
            typed(&[Left, Left, Delete, Home, Backspace, Char('a')]),
            "an北"
        );
    }
}
