//! A tour leg by leg, or an integer program's solution variable by variable.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::list::{self, Scroll};
use crate::model::{Choice, Detail, Leg, Variable};
use crate::objective::{Measure, Point};
use crate::present::{Digits, Sharing, differing_variables, grouped, trim_zeros};
use crate::tui::draw::{Ink, Page, row, text};

const LONGEST_HEADING: usize = 14;

pub struct Table {
    heading: Row,
    rows: Vec<Row>,
}

/// Which rows of a long table show.
#[derive(Clone, Copy)]
pub enum Showing<'a> {
    Scrolled(&'a Scroll),
    /// Those round the picked leg, or with none the first.
    Picked(Option<usize>),
}

struct Row {
    /// One name, or the two ends of a leg.
    names: Vec<String>,
    values: Vec<String>,
    differs: bool,
}

impl Table {
    /// Beside a `rival`, what differs from it stands out. `sharing` says which legs those are.
    pub fn of(
        choice: &Choice,
        rival: Option<&Choice>,
        sharing: &[Sharing],
        measures: &[Measure; 2],
        digits: Digits<'_>,
    ) -> Self {
        match (&choice.detail, rival.map(|rival| &rival.detail)) {
            (Detail::Tour(legs), _) => Self::of_legs(legs, sharing, measures, digits),
            (Detail::Program(own), Some(Detail::Program(other))) => {
                Self::of_differences(own, other)
            }
            (Detail::Program(own), _) => Self::of_variables(
                "variable",
                own.iter().map(|own| (&own.name, own.value)),
                false,
            ),
        }
    }

    fn of_legs(
        legs: &[Leg],
        sharing: &[Sharing],
        measures: &[Measure; 2],
        digits: Digits<'_>,
    ) -> Self {
        let numbers = |values: Point| {
            [0, 1]
                .map(|objective| digits.grouped(objective, values))
                .into()
        };
        let rows = legs.iter().enumerate().map(|(index, leg)| Row {
            names: vec![leg.from.clone(), leg.to.clone()],
            values: numbers(leg.values),
            differs: sharing.get(index) == Some(&Sharing::Differs),
        });
        let values = measures
            .iter()
            .map(|measure| measure.name.clone())
            .collect();
        Self {
            heading: Row {
                names: vec!["leg".into()],
                values,
                differs: false,
            },
            rows: rows.collect(),
        }
    }

    /// Both sides list the same variables in the same order, so a row reads across the two cards.
    fn of_differences(own: &[Variable], other: &[Variable]) -> Self {
        Self::of_variables("what differs", differing_variables(own, other), true)
    }

    fn of_variables<'a>(
        title: &str,
        variables: impl Iterator<Item = (&'a String, f64)>,
        compared: bool,
    ) -> Self {
        let row = |name: &str, value: String, differs| Row {
            names: vec![name.into()],
            values: vec![value],
            differs,
        };
        let rounded = |value: f64| grouped(trim_zeros(&format!("{value:.6}")));
        let rows =
            variables.map(|(name, value)| row(name, rounded(value), compared && value != 0.0));
        Self {
            heading: row(title, "value".into(), false),
            rows: rows.collect(),
        }
    }

    /// The rows that the whole table takes.
    pub fn height(&self) -> u16 {
        u16::try_from(self.rows.len() + 1).unwrap_or(u16::MAX)
    }

    /// The columns in which nothing would be cut.
    pub fn width(&self) -> u16 {
        let values: usize = self.value_widths(LONGEST_HEADING, 2).iter().sum();
        u16::try_from(self.name_width() + values).unwrap_or(u16::MAX)
    }

    /// Returns where each leg that can be picked stands.
    pub fn draw(
        &self,
        page: &mut Page,
        area: Rect,
        ink: Ink,
        showing: Showing<'_>,
    ) -> Vec<(Rect, usize)> {
        let compared = self.rows.iter().any(|row| row.differs);
        let room = usize::from(area.width).saturating_sub(if compared { 2 } else { 0 });
        let gap = if usize::from(self.width()) <= room {
            2
        } else {
            1
        };
        // Headings give way to names, but keep enough letters to be told apart.
        let mut choices = (5..=LONGEST_HEADING)
            .rev()
            .map(|longest| self.value_widths(longest, gap));
        let fits = |widths: &Vec<usize>| self.name_width() + widths.iter().sum::<usize>() <= room;
        let widths = choices.find(fits);
        if widths.is_none()
            && self.height() <= area.height
            && let Some(narrower) = self.by_destination()
        {
            return narrower.draw(page, area, ink, showing);
        }
        let widths = widths.unwrap_or_else(|| self.value_widths(5, gap));
        let names = room.saturating_sub(widths.iter().sum());
        let first = self.longest_name(0).min(
            names
                .saturating_sub(3 + self.longest_name(1))
                .max(names.saturating_sub(3) / 2),
        );
        let line = |row: &Row, plain: Ink| {
            let name = match &row.names[..] {
                [from, to] => format!("{} → {to}", text::left(from, first)),
                names => names.concat(),
            };
            let mark = match (compared, row.differs) {
                (false, _) => "",
                (true, false) => "  ",
                (true, true) => "• ",
            };
            let values = row.values.iter().zip(&widths);
            let values: String = values
                .map(|(value, width)| format!(" {}", text::right(value, width - 1)))
                .collect();
            Line::from(page.span(
                if row.differs { ink } else { plain },
                format!("{mark}{}{values}", text::left(&name, names)),
            ))
        };
        let plain = if compared { Ink::Muted } else { Ink::Text };
        let heading = line(&self.heading, Ink::Muted);
        let lines = self.rows.iter().map(|row| line(row, plain)).collect();
        page.write(row(area, 0), heading);
        let below = Rect {
            y: area.y + 1,
            ..area
        }
        .intersection(area);
        self.draw_rows(page, below, lines, showing)
    }

    fn draw_rows(
        &self,
        page: &mut Page,
        area: Rect,
        lines: Vec<Line<'_>>,
        showing: Showing<'_>,
    ) -> Vec<(Rect, usize)> {
        let picked = match showing {
            Showing::Picked(picked) => picked,
            Showing::Scrolled(_) => None,
        };
        let mut numbered: Vec<_> = lines.into_iter().enumerate().collect();
        if self.rows.len() > area.height.into() && picked.is_none() {
            // What differs must not be the part that is out of sight.
            let is_shared_leg = |row: &Row| !row.differs && row.names.len() > 1;
            numbered.sort_by_key(|&(index, _)| is_shared_leg(&self.rows[index]));
        }
        let (order, lines): (Vec<_>, Vec<_>) = numbered.into_iter().unzip();
        if let Showing::Scrolled(scroll) = showing {
            scroll.draw(page, area, lines);
            return Vec::new();
        }
        let first = picked
            .unwrap_or(0)
            .saturating_sub(usize::from(area.height.saturating_sub(1)) / 2);
        let rows = list::draw_from(page, area, lines, first);
        if let Some(&(row, _)) = rows.iter().find(|&&(_, leg)| Some(leg) == picked) {
            page.buffer.set_style(row, page.look.badge(Ink::Text));
        }
        rows.into_iter()
            .map(|(row, line)| (row, order[line]))
            .collect()
    }

    /// The same legs with each site named once, which reads well only while they are in order.
    fn by_destination(&self) -> Option<Self> {
        let renamed = |row: &Row, name| Row {
            names: vec![name],
            values: row.values.clone(),
            differs: row.differs,
        };
        let rows = self
            .rows
            .iter()
            .map(|row| Some(renamed(row, format!("→ {}", row.names.get(1)?))));
        Some(Self {
            heading: renamed(&self.heading, self.rows.first()?.names[0].clone()),
            rows: rows.collect::<Option<_>>()?,
        })
    }

    fn longest_name(&self, place: usize) -> usize {
        let names = self.rows.iter().filter_map(|row| row.names.get(place));
        names.map(|name| text::width(name)).max().unwrap_or(0)
    }

    fn name_width(&self) -> usize {
        let second = self.longest_name(1);
        (self.longest_name(0) + if second > 0 { second + 3 } else { 0 })
            .max(text::width(&self.heading.names[0]))
    }

    /// Each with the `gap` before it, and with its heading cut to `longest`.
    fn value_widths(&self, longest: usize, gap: usize) -> Vec<usize> {
        let width = |(column, heading): (usize, &String)| {
            let numbers = self
                .rows
                .iter()
                .map(|row| row.values[column].len())
                .max()
                .unwrap_or(0);
            numbers.max(text::width(heading).min(longest)) + gap
        };
        self.heading.values.iter().enumerate().map(width).collect()
    }
}
