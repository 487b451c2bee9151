//! The frontier's axes, with round values in the person's units.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::window::{Scale, Window};
use crate::objective::{Measure, Sense};
use crate::tui::draw::{Ink, Page, row, text, ticks};

/// Draws the axes along the left and the bottom of `area`, and returns the plot between them.
pub fn draw(page: &mut Page, area: Rect, measures: &[Measure; 2], window: Window) -> (Rect, Scale) {
    let scale_of = |plot: Rect| {
        Scale::new(
            window,
            [f64::from(plot.width) * 2.0, f64::from(plot.height) * 4.0],
        )
    };
    let mut plot = Rect {
        y: area.y + 1,
        height: area.height.saturating_sub(4),
        ..area
    };
    let most = (usize::from(plot.height) / 3).clamp(2, 7);
    let upright = marks(&measures[1], scale_of(plot).costs(1), most);
    let gutter = upright
        .iter()
        .map(|mark| mark.1.len())
        .max()
        .unwrap_or(0)
        .min(usize::from(area.width) / 3) as u16;
    plot = Rect {
        x: area.x + gutter + 1,
        ..plot
    }
    .intersection(area);
    let scale = scale_of(plot);
    if plot.is_empty() {
        return (plot, scale);
    }

    page.write(
        row(area, 0),
        page.span(Ink::Muted, format!(" {}", title(&measures[1], '↓'))),
    );
    let across = page.span(Ink::Muted, format!("{} ", title(&measures[0], '←')));
    page.write(
        row(area, area.height - 1),
        Line::from(across).right_aligned(),
    );

    for y in 0..plot.height {
        let mark = upright
            .iter()
            .find(|mark| ((1.0 - mark.0) * f64::from(plot.height)) as u16 == y);
        let label = text::right(mark.map_or("", |mark| &mark.1), gutter.into());
        let spans = [
            page.span(Ink::Muted, label),
            page.span(Ink::Faint, if mark.is_some() { "┤" } else { "│" }),
        ];
        page.write(row(area, y + 1), Line::from_iter(spans));
    }
    draw_bottom(page, area, plot, &measures[0], scale);
    (plot, scale)
}

fn draw_bottom(page: &mut Page, area: Rect, plot: Rect, measure: &Measure, scale: Scale) {
    let width = usize::from(plot.width);
    let choices = (1..=(width / 7).clamp(3, 8))
        .rev()
        .map(|most| marks(measure, scale.costs(0), most));
    let mut roomy = choices.filter(|marks| {
        let apart = |pair: &[(f64, String)]| {
            (pair[1].0 - pair[0].0).abs() * width as f64
                >= pair[0].1.len().max(pair[1].1.len()) as f64 + 2.0
        };
        marks.windows(2).all(apart)
    });
    let mut line = vec!['─'; width];
    for (share, label) in roomy.next().unwrap_or_default() {
        let column = ((share * width as f64) as usize).min(width - 1);
        line[column] = '┬';
        let length = (label.len() as u16).min(area.width);
        let x = (plot.x + column as u16)
            .saturating_sub(length / 2)
            .clamp(area.x, area.right() - length);
        page.write(
            Rect::new(x, plot.bottom() + 1, length, 1),
            page.span(Ink::Muted, label),
        );
    }
    let line = page.span(Ink::Faint, format!("└{}", String::from_iter(line)));
    page.write(
        Rect::new(plot.x - 1, plot.bottom(), plot.width + 1, 1),
        line,
    );
}

/// Round values between two costs, each with its share of the way from the first to the second.
fn marks(measure: &Measure, costs: [f64; 2], most: usize) -> Vec<(f64, String)> {
    let [from, to] = costs.map(|cost| cost * measure.value(1));
    let ticks = ticks::ticks(from, to, most).into_iter();
    ticks
        .map(|(value, label)| ((value - from) / (to - from), label))
        .collect()
}

fn title(measure: &Measure, better: char) -> String {
    let Measure { name, unit, .. } = measure;
    let named = if unit.is_empty() {
        name.clone()
    } else {
        format!("{name} ({unit})")
    };
    match measure.sense {
        Sense::Minimise => named,
        Sense::Maximise => format!("{better} more {named}"),
    }
}
