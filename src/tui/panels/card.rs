//! One tour in a frame: its map or its legs, and its two values.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::list::Scroll;
use super::map::{self, Route};
use super::table::Table;
use crate::objective::{Measure, Point, Sense};
use crate::scenario::Choice;
use crate::session::{Digits, Record, View};
use crate::tui::draw::{Ink, Page, padded, text};

/// The fewest rows worth giving to the legs beneath a map.
const FEWEST_LEG_ROWS: u16 = 6;
/// The width from which the values have bars.
const ROOM_FOR_BARS: u16 = 40;

pub struct Card<'a> {
    pub record: &'a Record,
    pub choice: &'a Choice,
    /// What it is compared with.
    pub rival: Option<&'a Choice>,
    pub digits: Digits<'a>,
    /// The two ends of the frontier, which are the ends of the bars.
    pub ends: [Point; 2],
    pub title: &'a str,
    pub ink: Ink,
    /// A remark in the corner, such as "best so far".
    pub remark: &'a str,
    /// Whether the frame is coloured too.
    pub lit: bool,
}

impl<'a> Card<'a> {
    /// A plain card for one of a step's tours.
    pub fn of(view: View<'a>, choice: &'a Choice, title: &'a str, ink: Ink) -> Self {
        Self {
            record: view.record,
            choice,
            rival: None,
            digits: view.digits(),
            ends: view.ends(),
            title,
            ink,
            remark: "",
            lit: false,
        }
    }

    pub fn draw(&self, page: &mut Page, area: Rect, scroll: &Scroll) {
        let inside = page.frame(
            area,
            if self.lit { self.ink } else { Ink::Faint },
            page.badge(self.ink, self.title),
        );
        page.corner_note(
            area,
            page.span(if self.lit { self.ink } else { Ink::Muted }, self.remark),
        );
        let gap = u16::from(inside.height > 20);
        let [body, values] = Layout::vertical([Constraint::Fill(1), Constraint::Length(2)])
            .spacing(gap)
            .areas(inside);
        let mut legs = body;
        if let Some(backdrop) = &self.record.backdrop {
            let wanted = (f64::from(body.width) / 2.0 / map::aspect(backdrop)).ceil() as u16 + 1;
            let spare = body.height.saturating_sub(wanted);
            let rows = if spare >= FEWEST_LEG_ROWS {
                spare.min(self.table().height())
            } else {
                0
            };
            let [picture, below] =
                Layout::vertical([Constraint::Fill(1), Constraint::Length(rows)]).areas(body);
            let rival = self.rival.map_or(&[][..], Choice::legs);
            map::draw(
                page,
                picture,
                backdrop,
                Some(&Route {
                    legs: self.choice.legs(),
                    rival,
                    ink: self.ink,
                }),
            );
            legs = below;
        }
        if !legs.is_empty() {
            self.table().draw(page, padded(legs), self.ink, scroll);
        }
        for (objective, row) in padded(values).rows().enumerate() {
            self.draw_value(page, row, objective);
        }
    }

    fn table(&self) -> Table {
        Table::of(self.choice, self.rival, &self.record.measures, self.digits)
    }

    fn draw_value(&self, page: &mut Page, row: Rect, objective: usize) {
        let measures = &self.record.measures;
        let shown = [Some(self.choice), self.rival].into_iter().flatten();
        let numbers =
            shown.flat_map(|choice| [0, 1].map(|i| self.digits.number(i, choice.values).len()));
        let number_width = numbers.max().unwrap_or(0);
        let unit_width = measures
            .iter()
            .map(|measure| text::width(&measure.unit))
            .max()
            .unwrap_or(0);
        let unit_width = unit_width.min(usize::from(row.width).saturating_sub(number_width) / 2);
        let number = text::right(
            &self.digits.number(objective, self.choice.values),
            number_width,
        );
        let mut value = Line::from(page.bold(Ink::Text, number));
        if unit_width > 0 {
            value.push_span(page.span(
                Ink::Muted,
                format!(" {}", text::left(&measures[objective].unit, unit_width)),
            ));
        }
        let name_width = measures
            .iter()
            .map(|measure| text::width(&name(measure)))
            .max()
            .unwrap_or(0);
        let length = usize::from(row.width).saturating_sub(name_width + value.width() + 4);
        let mut start = Line::from(page.span(Ink::Text, name(&measures[objective])));
        if row.width >= ROOM_FOR_BARS && length >= 10 {
            let filled = 1 + (self.share(objective) * (length - 1) as f64).round() as usize;
            start = Line::from_iter([
                page.span(
                    Ink::Text,
                    text::left(&name(&measures[objective]), name_width + 2),
                ),
                page.span(self.ink, "━".repeat(filled)),
                page.span(Ink::Faint, "─".repeat(length - filled)),
            ]);
        }
        page.write_ends(row, start, value);
    }

    /// Where a value lies from the least on the frontier, 0, to the most, 1.
    fn share(&self, objective: usize) -> f64 {
        let value = |point: Point| {
            self.record.measures[objective].value(<[i64; 2]>::from(point)[objective])
        };
        let [a, b] = self.ends.map(value);
        let share = (value(self.choice.values) - a.min(b)) / (a - b).abs();
        if share.is_nan() {
            0.0
        } else {
            share.clamp(0.0, 1.0)
        }
    }
}

fn name(measure: &Measure) -> String {
    match measure.sense {
        Sense::Minimise => measure.name.clone(),
        Sense::Maximise => format!("{} (max)", measure.name),
    }
}
