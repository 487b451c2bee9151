//! A scenario's map, with a route on it.

mod differences;
mod ground;
mod route;
mod sight;
mod sites;
mod viewport;

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::model::Backdrop;
use crate::present::ticks;
use crate::tui::draw::{Canvas, Ink, Layer, Page, text};
use crate::tui::look::{Colours, Look};
pub use route::Route;
pub use sight::MapSight;
use viewport::Viewport;

/// Draws the whole map.
pub fn draw(page: &mut Page, area: Rect, backdrop: &Backdrop, route: Option<&Route<'_>>) {
    draw_as_seen(page, area, backdrop, route, &MapSight::default());
}

/// Draws the part of the map that the person has chosen to see.
pub fn draw_as_seen(
    page: &mut Page,
    area: Rect,
    backdrop: &Backdrop,
    route: Option<&Route<'_>>,
    sight: &MapSight,
) {
    let area = write_credit(page, area, backdrop);
    let mut canvas = Canvas::new(page, area);
    let legs = route
        .into_iter()
        .flat_map(|route| route.legs.iter().chain(route.rival));
    let view = sight.view(area, Viewport::fit(backdrop, legs, canvas.size()), route);
    ground::draw(&mut canvas, &view, backdrop);
    if let Some(route) = route {
        route::draw(&mut canvas, &view, route);
    }
    sites::draw(&mut canvas, &view, backdrop, route);
    draw_scale(&mut canvas, &view, backdrop);
    canvas.finish();
}

/// Names the source of the map's data on the last row of `area`, and returns the rest.
fn write_credit(page: &mut Page, area: Rect, backdrop: &Backdrop) -> Rect {
    let (Some(credit), Some(row)) = (&backdrop.credit, area.rows().next_back()) else {
        return area;
    };
    let credit = if page.look.ascii {
        credit.replace('©', "(c)")
    } else {
        credit.clone()
    };
    let line = Line::from(page.span(Ink::Muted, credit));
    page.write(row, line.right_aligned());
    Rect {
        height: area.height - 1,
        ..area
    }
}

/// The map's width over its height.
pub fn aspect(backdrop: &Backdrop) -> f64 {
    let [low, high] = backdrop.extent;
    let ratio = (high.x - low.x) / (high.y - low.y);
    if ratio.is_nan() {
        1.0
    } else {
        ratio.clamp(0.4, 4.0)
    }
}

/// What stands in a legend for a leg that differs.
pub fn differing_symbol(look: Look) -> &'static str {
    match (look.colours, look.ascii) {
        (Colours::None, true) => "##",
        (Colours::None, false) => "━━",
        _ => "──",
    }
}

/// Writes as much of the legend as fits on the bottom of the map's frame.
pub fn draw_legend(page: &mut Page, frame: Rect, backdrop: &Backdrop, routed: bool) {
    let mut line = Line::default();
    for (ink, symbol, meaning) in routed
        .then_some((Ink::Text, "◆", "start"))
        .into_iter()
        .chain(legend(backdrop, page.look))
    {
        let gap = if line.spans.is_empty() { "" } else { "  " };
        let entry = [
            page.span(ink, format!("{gap}{symbol}")),
            page.span(Ink::Muted, format!(" {meaning}")),
        ];
        if line.width() + entry[0].width() + entry[1].width() + 4 <= frame.width.into() {
            line.extend(entry);
        }
    }
    page.footnote(frame, line);
}

/// What the map's symbols mean, for those that it has.
fn legend(backdrop: &Backdrop, look: Look) -> Vec<(Ink, &'static str, &'static str)> {
    let hills = backdrop.landscape.hills.as_ref();
    let entries = [
        (true, (Ink::Text, "●", "site")),
        (
            !backdrop.radars.is_empty(),
            (Ink::Hazard, "◉", "source of exposure"),
        ),
        (backdrop.shading.is_some(), (Ink::Hazard, "░", "risk")),
        (
            hills.is_some_and(|hills| hills.seen.is_some()) && backdrop.shading.is_none(),
            (Ink::Hazard, "░", "in sight"),
        ),
        (
            hills.is_some(),
            (
                Ink::Faint,
                if look.shades() { "▓" } else { "^" },
                "high ground",
            ),
        ),
        (!backdrop.no_go.is_empty(), (Ink::Muted, "×", "no-go")),
    ];
    entries
        .into_iter()
        .filter(|entry| entry.0)
        .map(|entry| entry.1)
        .collect()
}

/// The map as plain text, at most `width` by `height`, followed by a line of legend.
pub fn map_lines(backdrop: &Backdrop, width: u16, height: u16, ascii: bool) -> Vec<String> {
    let look = Look {
        ascii,
        colours: Colours::None,
        ..Look::default()
    };
    let rows = height.min((f64::from(width) / aspect(backdrop) / 2.0) as u16 + 2);
    let columns = width.min((f64::from(rows) * aspect(backdrop) * 2.0) as u16 + 12);
    let mut page = Page::new(width, rows.saturating_add(1), look);
    draw(&mut page, Rect::new(0, 0, columns, rows), backdrop, None);
    let entries = legend(backdrop, look).into_iter();
    let entries: Vec<_> = entries
        .map(|(_, symbol, meaning)| format!("{symbol} {meaning}"))
        .collect();
    page.write(Rect::new(0, rows, width, 1), entries.join("   "));
    page.into_lines()
}

/// A scale bar, where lengths are known to be kilometres and a corner is free.
fn draw_scale(canvas: &mut Canvas<'_>, view: &Viewport, backdrop: &Backdrop) {
    let [width, height] = canvas.size();
    if backdrop.projection.is_none() || width < 70.0 {
        return;
    }
    let (length, label) = ticks::round_length(width / 5.0 / view.dots_per_unit());
    let cells = (length * view.dots_per_unit() / 2.0)
        .round()
        .clamp(2.0, width) as usize;
    let bar = format!("├{}┤ {label} km", "─".repeat(cells - 1));
    let (columns, y) = (text::width(&bar), height - 1.0);
    let free = |&x: &f64| {
        (0..columns).all(|column| canvas.layer([x + column as f64 * 2.0, y]) < Some(Layer::Line))
    };
    if let Some(x) = [2.0, width - 2.0 - columns as f64 * 2.0]
        .into_iter()
        .find(free)
    {
        canvas.caption([x, y], &bar, canvas.page.look.ink(Ink::Muted));
    }
}
