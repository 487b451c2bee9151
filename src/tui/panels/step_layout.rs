//! One step of a session filling the screen: a header, the tours, the words and a status row.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::step::Step;
use super::{details, question, result};
use crate::preference::Answer;
use crate::present::{change_of_result, limits_line, sampling_line};
use crate::tui::draw::{Ink, Page, padded, text};
use crate::tui::keys::Action;

/// The height from which rows can be spent on spacing.
const ROOMY: u16 = 34;
/// The rows that the tours keep, however much there is to say.
const FEWEST_BODY_ROWS: u16 = 11;
/// The further rows that they keep from the reasons for a result.
const KEPT_FROM_REASONS: usize = 3;

impl Step<'_> {
    /// Draws the step, and returns the cards as places to click.
    pub fn draw(&self, page: &mut Page, area: Rect) -> Vec<(Rect, Action)> {
        self.sight.begin_frame();
        let is_enlarged = self.sight.maps.is_enlarged;
        let figures = if is_enlarged {
            None
        } else {
            self.details.as_ref()
        };
        // The status shares a row with the bottom of the details' frame.
        let foot_rows = figures.map_or(u16::from(!is_enlarged), |_| details::ROWS);
        let width = padded(area).width;
        let message = text::wrap_all(&self.message(page), width);
        let spare = area.height.saturating_sub(FEWEST_BODY_ROWS + 1 + foot_rows);
        let words = self.fitted_words(
            page,
            width,
            usize::from(spare).saturating_sub(message.len()),
        );
        let gap = Length(u16::from(area.height >= ROOMY));
        let [top, _, above, body, below, _, foot] = Layout::vertical([
            Length(1),
            gap,
            Length(message.len() as u16),
            Fill(1),
            Length(words.len() as u16),
            gap,
            Length(foot_rows),
        ])
        .areas(area);
        self.header.draw(page, top);
        page.write_rows(padded(above), message);
        page.write_rows(padded(below), words);
        if let Some(figures) = figures {
            details::draw(page, foot, self.view, figures);
            page.footnote(foot, self.status.clone());
        } else {
            page.write(padded(foot), self.status.clone());
        }
        if self.view.conclusion().is_some() {
            result::draw(page, body, self);
        }
        let cards = question::draw(page, body, self).into_iter().flatten();
        if is_enlarged {
            return Vec::new();
        }
        cards
            .zip([Answer::A, Answer::B].map(Action::Answer))
            .collect()
    }

    /// What a result amounts to, which stands above all else.
    fn message(&self, page: &Page) -> Vec<Line<'static>> {
        let (view, measures) = (self.view, &self.view.record.measures);
        let (Some(end), Some(message)) = (view.conclusion(), view.message()) else {
            return Vec::new();
        };
        let lines = match self.original {
            Some(original) => vec![page.bold(
                Ink::Best,
                change_of_result(measures, original.values, end.best),
            )],
            None => vec![
                page.bold(Ink::Best, message),
                page.span(Ink::Text, format!("★ {}", view.digits().both(end.best))),
            ],
        };
        lines.into_iter().map(Line::from).collect()
    }

    /// The words beneath the tours, in about `room` rows.
    fn fitted_words(&self, page: &Page, width: u16, room: usize) -> Vec<Line<'static>> {
        if self.sight.maps.is_enlarged {
            return text::wrap_all(&self.trade(page), width);
        }
        let conditions = text::wrap_all(&self.conditions(page), width);
        let most = room.saturating_sub(conditions.len()).max(3);
        let mut words = text::wrap_all(&self.words(page), width);
        if words.len() > most {
            words.truncate(most);
            words[most - 1].push_span(" …");
        }
        for reason in self.reasons(page) {
            let rows = text::wrap(&reason, width.into());
            if words.len() + rows.len() + KEPT_FROM_REASONS <= most {
                words.extend(rows);
            }
        }
        if self.view.question().is_some() {
            // Rows are kept in hand, so that the cards stay put from one question to the next.
            let usual = if width < 130 { 4 } else { 3 };
            words.resize(words.len().max(usual.min(most)), Line::default());
        }
        words.extend(conditions);
        words
    }

    /// A question's trade and its price.
    fn trade(&self, page: &Page) -> Vec<Line<'static>> {
        let trade = self
            .view
            .trade_off()
            .map(|trade| match trade.strip_prefix('B') {
                Some(rest) => Line::from_iter([page.bold(Ink::B, "B"), page.bold(Ink::Text, rest)]),
                None => page.bold(Ink::Text, trade).into(),
            });
        let price = self
            .view
            .price()
            .map(|price| page.span(Ink::Text, price).into());
        trade.into_iter().chain(price).collect()
    }

    /// The trade or the guarantee, and then the remarks.
    fn words(&self, page: &Page) -> Vec<Line<'static>> {
        let ink = if self.view.is_sound_result() {
            Ink::Text
        } else {
            Ink::Warning
        };
        let promise = self.view.promise_for(self.reader);
        let mut lines = self.trade(page);
        lines.extend(promise.map(|promise| page.span(ink, promise).into()));
        let remarks = self.remarks.iter();
        lines.extend(remarks.map(|(ink, remark)| page.span(*ink, remark).into()));
        lines
    }

    /// Why a result is the best. Each is shown whole or not at all.
    fn reasons(&self, page: &Page) -> Vec<Line<'static>> {
        if self.original.is_some() {
            return Vec::new();
        }
        let reasons = self.view.reasons_for(self.reader).into_iter();
        reasons
            .map(|reason| page.span(Ink::Muted, reason).into())
            .collect()
    }

    /// What holds of every step alike: the limits, and how a plane was sampled. Then a crop in the way.
    fn conditions(&self, page: &Page) -> Vec<Line<'static>> {
        let record = self.view.record;
        let limits = limits_line(&record.measures, self.view.settings().limits);
        let limits = limits.map(|line| page.span(Ink::Warning, line));
        let sampled = record
            .sampled
            .map(|resolution| page.span(Ink::Muted, sampling_line(resolution)));
        let edge = (self.view.edge_warning()).map(|warning| page.span(Ink::Warning, warning));
        limits
            .into_iter()
            .chain(sampled)
            .chain(edge)
            .map(Line::from)
            .collect()
    }
}
