//! Messages that lie over a screen.

use ratatui::layout::{Constraint, Rect};
use ratatui::text::Line;

use crate::tui::draw::{Ink, Page, padded, text};

/// The columns and rows that every screen fits in.
const SMALLEST: (u16, u16) = (60, 18);

/// A message on the last rows of `area`.
pub fn draw(page: &mut Page, area: Rect, message: &str) {
    let lines: Vec<_> = message
        .lines()
        .map(|line| Line::from(page.bold(Ink::Warning, line)))
        .collect();
    let lines = text::wrap_all(&lines, padded(area).width);
    let height = lines.len().min(area.height.into()) as u16;
    let place = Rect {
        y: area.bottom() - height,
        height,
        ..area
    };
    page.clear(place);
    page.write_rows(padded(place), lines);
}

/// Asks for a larger terminal if this one is too small, and says whether it is.
pub fn ask_for_room(page: &mut Page) -> bool {
    let (area, (width, height)) = (page.area(), SMALLEST);
    let too_small = area.width < width || area.height < height;
    if too_small {
        let lines = [
            page.bold(Ink::Text, "Too small: more room, please.").into(),
            page.span(
                Ink::Muted,
                format!(
                    "Paretour needs {width}×{height}, and this terminal is {}×{}.",
                    area.width, area.height
                ),
            )
            .into(),
        ];
        let lines = text::wrap_all(&lines, area.width);
        let place = area.centered_vertically(Constraint::Length(lines.len() as u16));
        page.write_rows(place, lines.into_iter().map(Line::centered));
    }
    too_small
}
