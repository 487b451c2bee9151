//! The row that says how much is left, and what the solver is doing.

use std::time::Duration;

use ratatui::layout::{Constraint, Rect};
use ratatui::text::{Line, Span};

use crate::present::progress;
use crate::session::{Activity, View};
use crate::tui::draw::{Ink, Page};

/// How often a spinner turns.
pub const SPIN: Duration = Duration::from_millis(120);
/// The most questions that are shown as a dot each.
const MOST_DOTS: usize = 16;

/// The parts joined by dots. Those that do not fit in `room` are dropped, from the last.
pub fn join(
    page: &Page,
    parts: impl IntoIterator<Item = Line<'static>>,
    room: u16,
) -> Line<'static> {
    let mut line = Line::default();
    for part in parts.into_iter().filter(|part| part.width() > 0) {
        if line.width() > 0 {
            if line.width() + part.width() + 3 > room.into() {
                continue;
            }
            line.push_span(page.span(Ink::Faint, " · "));
        }
        line.extend(part.spans);
    }
    line
}

pub fn muted(page: &Page, text: impl Into<String>) -> Line<'static> {
    page.span(Ink::Muted, text).into()
}

/// `done` filled dots and `left` empty ones, or a bar of that proportion if they are many.
pub fn dots(page: &Page, done: usize, left: usize) -> [Span<'static>; 2] {
    let total = done + left;
    let (symbols, done, left) = if total <= MOST_DOTS && !page.look.ascii {
        (["●", "○"], done, left)
    } else {
        let length = total.min(MOST_DOTS);
        let filled = done * length / total.max(1);
        (["━", "─"], filled, length - filled)
    };
    [
        page.span(Ink::Best, symbols[0].repeat(done)),
        page.span(Ink::Muted, symbols[1].repeat(left) + " "),
    ]
}

/// "●●○○○ about 3 left", where the strategy can tell.
pub fn questions_left(page: &Page, view: View<'_>) -> Line<'static> {
    let Some(left) = view.question().and_then(|question| question.questions_left) else {
        return Line::default();
    };
    let mut line = Line::from_iter(dots(page, view.number() - 1, left as usize));
    line.push_span(page.span(Ink::Text, progress::questions_left(left as usize, view)));
    line
}

/// A spinner, and what has been going on for so long.
pub fn working(page: &Page, activity: &Activity, elapsed: Duration) -> Line<'static> {
    let frames = if page.look.ascii {
        "|/-\\"
    } else {
        "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"
    };
    let turn = (elapsed.as_millis() / SPIN.as_millis()) as usize % frames.chars().count();
    let Some(words) = progress::activity(activity, elapsed) else {
        return Line::default();
    };
    let spinner: String = frames.chars().skip(turn).take(1).collect();
    Line::from_iter([
        page.bold(Ink::Best, spinner),
        page.span(Ink::Text, format!(" {words}")),
    ])
}

/// A bar across the middle of a row, `share` of it filled.
pub fn draw_bar(page: &mut Page, row: Rect, share: f64) {
    let place = row.centered_horizontally(Constraint::Length(40));
    let filled = (share.clamp(0.0, 1.0) * f64::from(place.width)) as usize;
    let rest = usize::from(place.width).saturating_sub(filled);
    page.write(
        place,
        Line::from_iter([
            page.span(Ink::Best, "━".repeat(filled)),
            page.span(Ink::Faint, "─".repeat(rest)),
        ]),
    );
}
