//! Lists that are longer than their room: which part shows, and the row under the cursor.

use std::cell::Cell;
use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::tui::draw::{Ink, Page};
use crate::tui::keys::Motion;

/// How far the lists of a screen are scrolled. Only drawing can tell how far they go.
#[derive(Debug, Default)]
pub struct Scroll {
    offset: usize,
    furthest: Cell<usize>,
}

impl Scroll {
    pub fn shift(&mut self, motion: Motion) {
        let furthest = self.furthest.get();
        self.offset = motion.from(self.offset.min(furthest), furthest + 1);
    }

    pub fn rewind(&mut self) {
        self.offset = 0;
    }

    /// Whether the last frame left any row out of sight.
    pub fn is_needed(&self) -> bool {
        self.furthest.get() > 0
    }

    /// To be called before the lists of a frame are drawn.
    pub fn begin_frame(&self) {
        self.furthest.set(0);
    }

    /// Draws what fits, with a last row that counts the rest.
    pub fn draw(&self, page: &mut Page, area: Rect, mut lines: Vec<Line<'_>>) {
        let (count, room) = (lines.len(), usize::from(area.height));
        if count > room && room > 1 {
            let hidden = count - (room - 1);
            self.furthest.set(self.furthest.get().max(hidden));
            let above = self.offset.min(hidden);
            lines = lines.drain(above..above + room - 1).collect();
            let more = [("↑", above), ("↓", hidden - above)]
                .into_iter()
                .filter(|side| side.1 > 0);
            let more: Vec<_> = more
                .map(|(arrow, count)| format!("{arrow} {count} more"))
                .collect();
            lines.push(Line::from(page.span(Ink::Muted, more.join("  "))).centered());
        }
        page.write_rows(area, lines);
    }
}

/// Draws the lines round the cursor, and returns the row of each that shows.
pub fn draw_with_cursor(
    page: &mut Page,
    area: Rect,
    lines: Vec<Line<'_>>,
    cursor: usize,
) -> Vec<(Rect, usize)> {
    let shown = around(cursor, lines.len(), area.height.into());
    let rows: Vec<_> = area.rows().zip(shown.clone()).collect();
    for (&(row, index), mut line) in rows.iter().zip(lines.into_iter().skip(shown.start)) {
        if index == cursor {
            page.buffer.set_style(row, page.look.selected());
        }
        line.spans.insert(
            0,
            page.bold(Ink::Best, if index == cursor { "▸ " } else { "  " }),
        );
        page.write(row, line);
    }
    rows
}

fn around(cursor: usize, count: usize, room: usize) -> Range<usize> {
    let first = cursor
        .saturating_sub(room / 2)
        .min(count.saturating_sub(room));
    first..count.min(first + room)
}
