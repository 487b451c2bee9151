//! The steps of a session, a line each.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::sides::SIDES;
use crate::objective::Point;
use crate::preference::Answer;
use crate::present::Digits;
use crate::session::{Record, View};
use crate::tui::draw::{Ink, Page, padded, text};

/// Follows an answer that a later one has overruled.
pub const SET_ASIDE: &str = "  set aside";

/// Lays out steps in columns that line up.
pub struct Columns<'a> {
    digits: Digits<'a>,
    widths: [usize; 2],
}

impl<'a> Columns<'a> {
    pub fn of(record: &'a Record) -> Self {
        let questions = record.views().filter_map(View::question);
        let results = record
            .views()
            .filter_map(View::conclusion)
            .map(|end| end.best);
        let points: Vec<_> = questions
            .flat_map(|question| [question.a, question.b])
            .chain(results)
            .collect();
        let digits = Digits::telling_apart(&record.measures, &points);
        let widest = |i| {
            points
                .iter()
                .map(|&point| digits.number(i, point).len())
                .max()
        };
        Self {
            digits,
            widths: [0, 1].map(|i| widest(i).unwrap_or(0)),
        }
    }

    /// " 3  29.31, 12.76  ◂A  30.73, 10.03", with the winner bright.
    pub fn line(&self, page: &Page, view: View<'_>) -> Line<'static> {
        let Some(question) = view.question() else {
            let best = view
                .best()
                .map(|best| self.pair(best.values))
                .unwrap_or_default();
            return page
                .span(
                    Ink::Best,
                    format!(" ★  {best}  {}", view.title().to_lowercase()),
                )
                .into();
        };
        let number = if view.is_closing_check() {
            "✓".into()
        } else if view.is_superseded() {
            String::new()
        } else {
            view.number().to_string()
        };
        let [a, b] = SIDES.map(|side| side.1);
        let (verdict, inks) = match view.answer() {
            Some(Answer::A) => ("◂A ", [a, a, Ink::Muted]),
            Some(Answer::B) => (" B▸", [Ink::Muted, b, b]),
            Some(Answer::Equal) => (" = ", [Ink::Muted, Ink::Text, Ink::Muted]),
            None => (" ? ", [Ink::Text; 3]),
        };
        Line::from_iter([
            page.span(Ink::Muted, format!("{number:>2}  ")),
            page.span(inks[0], self.pair(question.a)),
            page.bold(inks[1], format!(" {verdict} ")),
            page.span(inks[2], self.pair(question.b)),
        ])
    }

    fn pair(&self, point: Point) -> String {
        [0, 1]
            .map(|i| text::right(&self.digits.number(i, point), self.widths[i]))
            .join(", ")
    }
}

/// The steps up to `view`, in a frame. The latest are the ones that show.
pub fn draw(page: &mut Page, area: Rect, view: View<'_>) {
    let inside = padded(page.frame(area, Ink::Faint, page.span(Ink::Text, "Answers")));
    let [first, second] = &view.record.measures;
    page.footnote(
        area,
        page.span(Ink::Muted, format!("{}, {}", first.name, second.name)),
    );
    let columns = Columns::of(view.record);
    let steps = view.record.views().take(view.index + 1);
    let steps = steps.skip((view.index + 1).saturating_sub(inside.height.into()));
    let overruled = view.overruled();
    let line = |step: View<'_>| {
        let mut line = columns.line(page, step);
        if overruled.iter().any(|other| other.index == step.index) {
            if line.width() + SET_ASIDE.len() > inside.width.into() {
                // The mark matters more than the values of tour B.
                line.spans.pop();
            }
            line.push_span(page.span(Ink::Warning, SET_ASIDE));
        }
        line
    };
    let lines: Vec<_> = steps.map(line).collect();
    page.write_rows(inside, lines);
}
