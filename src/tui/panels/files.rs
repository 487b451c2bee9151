//! A folder's files, with a look at the one under the cursor.

use std::path::Path;
use std::time::SystemTime;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::header::Header;
use super::list;
use super::menu::Preview;
use crate::input::FileKind;
use crate::tui::draw::{Ink, Page, padded, text};

/// The width of the list from which it gives each file's date.
const ROOM_FOR_DATES: u16 = 52;
/// A map with fewer rows than this shows nothing.
const LEAST_MAP: u16 = 8;

pub struct View<'a> {
    pub folder: &'a Path,
    pub rows: Vec<Row>,
    pub cursor: usize,
    /// Absent for a folder, and while a file is being read.
    pub look: Option<&'a Look>,
    /// Why the list is not whole.
    pub fault: Option<&'a str>,
    pub first_of_two: Option<&'a Path>,
}

pub struct Row {
    pub name: String,
    /// Absent for a folder.
    pub kind: Option<FileKind>,
    pub modified: Option<SystemTime>,
    pub is_marked: bool,
}

/// What a file turned out to hold.
pub enum Look {
    Scenario(Preview, Vec<(&'static str, String)>),
    Session(Preview),
    Fault(String),
}

impl View<'_> {
    /// Returns the place for the field, and the row of each entry that shows.
    pub fn draw(&self, page: &mut Page, area: Rect) -> (Rect, Vec<(Rect, usize)>) {
        let gap = Length(u16::from(area.height >= 34));
        let [top, _, typing, body, hint] =
            Layout::vertical([Length(1), gap, Length(1), Fill(1), Length(1)]).areas(area);
        let header = Header::new("Open a file", "A scenario, a table or a saved session", "");
        Header {
            ink: Ink::Best,
            ..header
        }
        .draw(page, top);
        let [label, field] = Layout::horizontal([Length(13), Fill(1)]).areas(padded(typing));
        page.write(label, page.span(Ink::Muted, "Name or path"));
        page.write(padded(hint), self.hint(page));

        let width = (area.width * 2 / 5).max(35).min(area.width / 2);
        let [side, picture] = Layout::horizontal([Length(width), Fill(1)]).areas(body);
        self.draw_look(page, picture);
        let folder = self.folder.display().to_string();
        let folder = text::clip_start(&folder, width.saturating_sub(6).into());
        let inside = page.frame(side, Ink::Faint, page.span(Ink::Text, folder));
        if self.rows.len() > inside.height.into() {
            let place = format!("{} of {}", self.cursor + 1, self.rows.len());
            page.footnote(side, page.span(Ink::Muted, place));
        }
        let lines = self
            .rows
            .iter()
            .map(|row| row.line(page, inside.width))
            .collect();
        (
            field,
            list::draw_with_cursor(page, padded(inside), lines, self.cursor),
        )
    }

    fn hint(&self, page: &Page) -> Line<'static> {
        match (self.fault, self.first_of_two.and_then(Path::file_name)) {
            (Some(fault), _) => page.span(Ink::Warning, fault),
            (_, Some(first)) => page.bold(
                Ink::Text,
                format!(
                    "{} gives the first objective. Open the second's file.",
                    first.display()
                ),
            ),
            _ => page.span(
                Ink::Muted,
                "To start a job from map files: paretour new --sites FILE",
            ),
        }
        .into()
    }

    fn draw_look(&self, page: &mut Page, area: Rect) {
        let row = self.rows.get(self.cursor);
        let (preview, lines) = match (self.look, row) {
            (Some(Look::Scenario(preview, facts)), _) => {
                let fact = |(topic, fact): &(&str, String)| {
                    let topic = page.span(Ink::Muted, format!("{topic}: "));
                    Line::from_iter([topic, page.span(Ink::Text, fact)])
                };
                (Some(preview), facts.iter().map(fact).collect())
            }
            (Some(Look::Session(preview)), _) => {
                let mut lines = vec![page.span(Ink::Muted, "A saved session").into()];
                lines.extend(
                    preview
                        .outcome
                        .iter()
                        .map(|it| page.span(Ink::Text, it).into()),
                );
                (Some(preview), lines)
            }
            (Some(Look::Fault(why)), _) => (None, vec![page.span(Ink::Warning, why).into()]),
            (None, _) => {
                let words = match row {
                    None => "Nothing here has such a name.",
                    Some(Row { kind: Some(_), .. }) => "Reading…",
                    Some(row) if row.name == ".." => "The folder above",
                    Some(_) => "A folder",
                };
                (None, vec![page.span(Ink::Muted, words).into()])
            }
        };
        let lines = text::wrap_all(&lines, area.width.saturating_sub(4));
        let Some(preview) = preview.filter(|preview| preview.backdrop.is_some()) else {
            let title = preview.map_or("", |preview| &preview.title);
            let inside = page.frame(area, Ink::Faint, page.span(Ink::Text, title));
            return page.write_rows(padded(inside), lines);
        };
        let room = (area.height / 3).min(area.height.saturating_sub(LEAST_MAP + 2));
        let words = Length(room.min(lines.len() as u16 + 2));
        let [picture, below] = Layout::vertical([Fill(1), words]).areas(area);
        preview.draw(page, picture);
        let inside = page.frame(below, Ink::Faint, "");
        page.write_rows(padded(inside), lines);
    }
}

impl Row {
    fn line(&self, page: &Page, width: u16) -> Line<'static> {
        let (name, kind) = match self.kind {
            None => (format!("{}/", self.name), ""),
            Some(_) if self.is_marked => (self.name.clone(), "✓ first"),
            Some(kind) => (self.name.clone(), kind.in_a_word()),
        };
        let mut remark = text::left(kind, 7);
        if width >= ROOM_FOR_DATES {
            let when = self
                .modified
                .and_then(|when| jiff::ZonedDateTime::try_from(when).ok());
            let when = when.map(|when| when.strftime("%-d %b %Y %H:%M").to_string());
            remark += &text::right(&when.unwrap_or_default(), 18);
        }
        // The padding, the cursor and a gap take five columns.
        let room = usize::from(width).saturating_sub(text::width(&remark) + 5);
        let name = text::left(&name, room);
        let name = match self.kind {
            None => page.bold(Ink::Text, name),
            Some(FileKind::Map) => page.span(Ink::Muted, name),
            Some(_) => page.span(Ink::Text, name),
        };
        Line::from_iter([name, page.span(Ink::Muted, format!(" {remark}"))])
    }
}
