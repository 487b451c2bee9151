//! The start screen's list, with a map of the entry under the cursor.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::header::Header;
use super::map::Route;
use super::{list, map};
use crate::input::Scenario;
use crate::model::{Backdrop, Leg};
use crate::present::Summary;
use crate::session::Record;
use crate::tui::draw::{Ink, Page, padded, text};

/// The width from which each entry has its remark beneath it.
const ROOM_FOR_REMARKS: u16 = 120;

const ABOUT: &str = "You are shown two tours and asked which is better. A few answers lead to \
    the one you prefer most, with a proof.";

const WHAT_OPENS: &[(&str, &str)] = &[
    (
        "A scenario or a session: .toml",
        "`paretour new` writes a scenario from your sites, zones, rasters or roads.",
    ),
    (
        "A table: .csv, .xlsx, .ods",
        "A row for each way between two sites, with its two costs.",
    ),
    ("Two matrices or TSPLIB files", "One for each objective."),
    ("An integer program: .mop", "With two objectives."),
];

pub struct Item {
    /// The heading that it stands under.
    pub group: &'static str,
    pub name: String,
    pub remark: String,
    /// What tells it from others of its name, where there is no room for the remark.
    pub tag: Option<String>,
}

#[derive(Default)]
pub struct Preview {
    pub title: String,
    pub backdrop: Option<Backdrop>,
    pub legs: Vec<Leg>,
    /// Where a session has got to.
    pub outcome: Option<String>,
    /// Headings and their words, in place of a map.
    pub words: &'static [(&'static str, &'static str)],
}

impl Preview {
    pub fn of_scenario(scenario: Scenario) -> Self {
        Self {
            title: scenario.name,
            backdrop: scenario.backdrop,
            ..Self::default()
        }
    }

    pub fn of_session(record: &Record) -> Self {
        let best = record.last().and_then(|view| view.best());
        Self {
            title: record.name.clone(),
            outcome: Summary::of(record).map(|summary| summary.headline()),
            backdrop: record.backdrop.as_deref().cloned(),
            legs: best.map(|best| best.legs().to_vec()).unwrap_or_default(),
            words: &[],
        }
    }

    pub fn of_own_files() -> Self {
        Self {
            title: "What opens".into(),
            words: WHAT_OPENS,
            ..Self::default()
        }
    }

    /// In a frame.
    pub fn draw(&self, page: &mut Page, area: Rect) {
        let inside = page.frame(area, Ink::Faint, page.span(Ink::Text, &self.title));
        if let Some(backdrop) = &self.backdrop {
            map::draw(
                page,
                inside,
                backdrop,
                Some(&Route::new(&self.legs, Ink::Best)),
            );
            map::draw_legend(page, area, backdrop, !self.legs.is_empty());
        }
        let entry = |&(heading, words): &(&str, &str)| {
            [
                page.span(Ink::Text, heading).into(),
                page.span(Ink::Muted, words).into(),
                Line::default(),
            ]
        };
        let lines = Vec::from_iter(self.words.iter().flat_map(entry));
        page.write_rows(padded(inside), text::wrap_all(&lines, padded(inside).width));
    }
}

/// Returns the row of each item that shows.
pub fn draw(
    page: &mut Page,
    area: Rect,
    items: &[Item],
    cursor: usize,
    preview: &Preview,
) -> Vec<(Rect, usize)> {
    let roomy = area.width >= ROOM_FOR_REMARKS;
    let gap = Length(u16::from(area.height >= 34));
    let [top, _, body, remark, hint] =
        Layout::vertical([Length(1), gap, Fill(1), Length(1), Length(1)]).areas(area);
    let [side, picture] =
        Layout::horizontal([Length(if roomy { area.width * 2 / 5 } else { 35 }), Fill(1)])
            .areas(body);
    let prompt = "The route you prefer, in a few either-or questions";
    Header {
        ink: Ink::Best,
        ..Header::new("Paretour", prompt, env!("CARGO_PKG_VERSION"))
    }
    .draw(page, top);
    page.write(padded(remark), page.bold(Ink::Text, &items[cursor].remark));
    let second_line = match &preview.outcome {
        Some(outcome) => page.span(Ink::Text, outcome),
        None => page.span(
            Ink::Muted,
            "The bundled data is invented. To use your own, press o.",
        ),
    };
    page.write(padded(hint), second_line);

    preview.draw(page, picture);

    let inside = padded(page.frame(side, Ink::Faint, ""));
    let (owners, lines): (Vec<_>, Vec<_>) =
        rows(page, items, roomy.then_some(inside.width.saturating_sub(4)))
            .into_iter()
            .unzip();
    let at = owners
        .iter()
        .position(|&owner| owner == Some(cursor))
        .unwrap_or(0);
    let about = text::wrap(&page.span(Ink::Muted, ABOUT).into(), inside.width.into());
    if lines.len() + about.len() < inside.height.into() {
        let [_, below] = Layout::vertical([Fill(1), Length(about.len() as u16)]).areas(inside);
        page.write_rows(below, about);
    }
    let rows = list::draw_with_cursor(page, inside, lines, at);
    rows.into_iter()
        .filter_map(|(row, line)| Some((row, owners[line]?)))
        .collect()
}

/// Each row of the list, with the item that it belongs to.
fn rows(
    page: &Page,
    items: &[Item],
    remark_width: Option<u16>,
) -> Vec<(Option<usize>, Line<'static>)> {
    let mut rows = Vec::new();
    for (index, item) in items.iter().enumerate() {
        if index == 0 || items[index - 1].group != item.group {
            rows.extend((index > 0).then(|| (None, Line::default())));
            rows.push((None, page.bold(Ink::Best, item.group).into()));
        }
        rows.push((Some(index), page.span(Ink::Text, &item.name).into()));
        let beneath = match remark_width {
            Some(width) => text::wrap(&item.remark.as_str().into(), width.into()),
            None => item.tag.iter().map(|tag| tag.as_str().into()).collect(),
        };
        for line in beneath {
            rows.push((
                Some(index),
                page.span(Ink::Muted, format!("  {line}")).into(),
            ));
        }
    }
    rows
}
