//! The tours found so far, a line each.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::list;
use crate::objective::Point;
use crate::present::{Digits, Fate};
use crate::session::View;
use crate::tui::draw::{Ink, Page, row, text};

const LONGEST_HEADING: usize = 9;

/// The rows that a list of `count` tours takes, with its frame and its heading.
pub fn height(count: usize) -> u16 {
    u16::try_from(count + 3).unwrap_or(u16::MAX)
}

/// What has become of a tour, if anything has.
pub fn standing(view: View<'_>, tour: Point) -> &'static str {
    let asked = view.question().map(|question| [question.a, question.b]);
    if view.best().is_some_and(|best| best.values == tour) {
        return if asked.is_some() {
            "★ best so far"
        } else {
            "★ chosen"
        };
    }
    match (asked, view.fate(tour)) {
        _ if !tour.covers(view.settings().limits.max()) => "past a limit",
        (Some([a, _]), _) if a == tour => "shown as A",
        (Some([_, b]), _) if b == tour => "shown as B",
        (_, Some(Fate::TurnedDown)) => "× turned down",
        (_, Some(Fate::CalledEqual)) => "= called equal",
        (_, Some(Fate::Preferred) | None) => "",
    }
}

/// Returns the row of each tour that shows.
pub fn draw(page: &mut Page, area: Rect, view: View<'_>, cursor: usize) -> Vec<(Rect, usize)> {
    let (found, measures) = (view.found(), &view.record.measures);
    let inside = page.frame(area, Ink::Faint, "");
    let digits = Digits::telling_apart(measures, &found);
    let widths = [0, 1].map(|i| {
        let numbers = found.iter().map(|&tour| digits.grouped(i, tour).len());
        numbers.fold(
            text::width(&measures[i].name).min(LONGEST_HEADING),
            usize::max,
        )
    });
    let columns = |place: &str, cells: [String; 2]| {
        let [first, second] = [0, 1].map(|i| text::right(&cells[i], widths[i]));
        format!("{place:>2} {first} {second} ")
    };
    let names = measures.each_ref().map(|measure| measure.name.clone());
    page.write(
        row(inside, 0),
        page.span(Ink::Muted, format!("  {}", columns("", names))),
    );
    let lines = found.iter().enumerate().map(|(index, &tour)| {
        let numbers = [0, 1].map(|i| digits.grouped(i, tour));
        Line::from_iter([
            page.span(Ink::Text, columns(&(index + 1).to_string(), numbers)),
            page.span(Ink::Muted, standing(view, tour)),
        ])
    });
    let lines = lines.collect();
    let below = Rect {
        y: inside.y + 1,
        ..inside
    }
    .intersection(inside);
    list::draw_with_cursor(page, below, lines, cursor)
}
