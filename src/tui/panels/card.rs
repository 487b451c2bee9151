//! One tour in a frame: its map or its legs, and its two values.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::map::{self, Route};
use super::sight::Sight;
use super::table::{Showing, Table};
use crate::model::{Backdrop, Choice};
use crate::objective::Point;
use crate::present::{Digits, Sharing, short_name};
use crate::session::{Record, View};
use crate::tui::draw::{Ink, Page, padded, text};
use crate::tui::keys::{self, Action, MapAction};

/// The fewest rows worth giving to the legs beneath a map.
const FEWEST_LEG_ROWS: u16 = 6;
/// The fewest columns worth giving to the bar beside a value.
const SHORTEST_BAR: usize = 14;
const ROOM_FOR_LEGEND: u16 = 26;

pub struct Card<'a> {
    pub record: &'a Record,
    pub choice: &'a Choice,
    /// What it is compared with.
    pub rival: Option<&'a Choice>,
    /// Its place among the cards on the screen, from 0 at the left.
    pub place: usize,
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
            place: 0,
            digits: view.digits(),
            ends: view.ends(),
            title,
            ink,
            remark: "",
            lit: false,
        }
    }

    pub fn draw(&self, page: &mut Page, area: Rect, sight: &Sight) {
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
        let legs = self.choice.legs();
        let sharing = self
            .rival
            .map(|rival| self.record.sharing(legs, rival.legs()));
        let sharing = sharing.unwrap_or_default();
        let table = Table::of(
            self.choice,
            self.rival,
            &sharing,
            &self.record.measures,
            self.digits,
        );
        if let Some(backdrop) = &self.record.backdrop {
            let rival = self.rival.map_or(&[][..], Choice::legs);
            let picked = sight.maps.picked(self.place, legs, rival);
            let route = Route {
                legs,
                rival,
                sharing: &sharing,
                picked,
                ink: self.ink,
            };
            let rows = rows_for_legs(body, backdrop).min(table.height());
            let [picture, below] =
                Layout::vertical([Constraint::Fill(1), Constraint::Length(rows)]).areas(body);
            map::draw_as_seen(page, picture, backdrop, Some(&route), &sight.maps);
            if !below.is_empty() {
                let listed = table.draw(page, padded(below), self.ink, Showing::Picked(picked));
                sight.maps.listed(self.place, listed);
            }
            page.footnote(area, self.map_note(page, &route, sight, area.width));
        } else {
            table.draw(
                page,
                padded(body),
                self.ink,
                Showing::Scrolled(&sight.scroll),
            );
        }
        for (objective, row) in padded(values).rows().enumerate() {
            self.draw_value(page, row, objective);
        }
    }

    /// The picked leg, the zoom, or how to read the map.
    fn map_note(&self, page: &Page, route: &Route<'_>, sight: &Sight, width: u16) -> Line<'static> {
        if let Some(leg) = route.picked.map(|picked| &route.legs[picked]) {
            let [first, second] = [0, 1].map(|i| self.digits.grouped(i, leg.values));
            let values = format!(": {first}, {second}");
            let room = usize::from(width).saturating_sub(values.len() + 7) / 2;
            let [from, to] = [&leg.from, &leg.to].map(|name| text::clip(name, room));
            return page
                .span(Ink::Text, format!("{from} → {to}{values}"))
                .into();
        }
        if let Some(zoom) = sight.maps.in_words() {
            return page.span(Ink::Text, zoom).into();
        }
        if !route.sharing.contains(&Sharing::Differs) || width < ROOM_FOR_LEGEND {
            Line::default()
        } else if self.place == 0 {
            Line::from_iter([
                page.bold(self.ink, map::differing_symbol(page.look)),
                page.span(Ink::Muted, " differs  ── shared"),
            ])
        } else {
            Line::from_iter([
                page.bold(
                    Ink::Text,
                    keys::label(Action::Map(MapAction::NextDifference)),
                ),
                page.span(Ink::Muted, " zooms to differences"),
            ])
        }
    }

    fn draw_value(&self, page: &mut Page, row: Rect, objective: usize) {
        let (measures, room) = (&self.record.measures, usize::from(row.width));
        let widest = |text_of: &dyn Fn(usize) -> String| {
            text::width(&text_of(0)).max(text::width(&text_of(1)))
        };
        let number_of = |i| self.digits.grouped(i, self.choice.values);
        let (names, numbers) = (widest(&|i| short_name(&measures[i])), widest(&number_of));
        let units = widest(&|i| measures[i].unit.clone());
        let spare = room.checked_sub(names + numbers + units + 2);

        // The two rows line up if they can. If not, each keeps as much of its unit as fits.
        let (name, number, unit) = (
            short_name(&measures[objective]),
            number_of(objective),
            &measures[objective].unit,
        );
        let unit = match spare {
            Some(_) => text::left(unit, units),
            None => text::clip(
                unit,
                room.saturating_sub(number.len() + text::width(&name).min(room / 3) + 2),
            ),
        };
        let gap = if unit.is_empty() { "" } else { " " };
        let value = Line::from_iter([
            page.bold(Ink::Text, number),
            page.span(Ink::Muted, format!("{gap}{unit}")),
        ]);
        let mut start = Line::from(page.span(Ink::Text, &name));
        if let Some(length @ SHORTEST_BAR..) = spare.map(|spare| spare.saturating_sub(3)) {
            let filled = 1 + (self.share(objective) * (length - 1) as f64).round() as usize;
            start = Line::from_iter([
                page.span(Ink::Text, text::left(&name, names + 2)),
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

/// The rows of `body` that its map has no use for, if they are enough to list legs in.
fn rows_for_legs(body: Rect, backdrop: &Backdrop) -> u16 {
    let wanted = (f64::from(body.width) / 2.0 / map::aspect(backdrop)).ceil() as u16 + 1;
    let spare = body.height.saturating_sub(wanted);
    if spare >= FEWEST_LEG_ROWS { spare } else { 0 }
}
