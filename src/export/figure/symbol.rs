//! The small signs of maps and plots, and the legend that explains them.

use plotters::style::Color;

use super::palette;
use super::palette::{CLOSED, FAINT, HAZARD, INK, MUTED, NOTE, PAPER, ROUTE};
use crate::export::canvas::{Canvas, Colour, corners};
use crate::geometry::{Bounds, Position};

#[derive(Clone, Copy)]
pub enum Symbol {
    /// A filled point of this radius and colour.
    Dot(f64, Colour),
    /// A hollow point of this radius and colour.
    Ring(f64, Colour),
    Cross,
    Chosen,
    Start,
    End,
    Radar,
    Route(Colour),
    Line(Colour),
    Closed,
    Patch(Colour),
    /// Colours from faint to strong.
    Ramp(fn(f64) -> Colour),
}

/// Symbols with their meanings.
pub type Legend = Vec<(Symbol, String)>;

impl Symbol {
    pub const FOUND: Self = Self::Dot(2.6, FAINT);

    pub fn draw(self, canvas: &mut Canvas, at: Position) {
        let near = |x: f64, y: f64| at + Position::new(x, y);
        let square = |half: f64| corners(Bounds::of([at]).widened(half));
        let strip =
            |left: f64, right: f64| corners(Bounds::of([near(left, -6.0), near(right, 6.0)]));
        match self {
            Self::Dot(radius, colour) => canvas.disc(at, radius, colour),
            Self::Ring(radius, colour) => {
                canvas.disc(at, radius, colour);
                canvas.disc(at, radius * 0.62, PAPER);
            }
            Self::Cross => {
                canvas.line([near(-3.6, -3.6), near(3.6, 3.6)], 2.0, MUTED);
                canvas.line([near(-3.6, 3.6), near(3.6, -3.6)], 2.0, MUTED);
            }
            Self::Chosen => {
                canvas.disc(at, 10.0, ROUTE);
                canvas.disc(at, 8.0, PAPER);
                canvas.disc(at, 5.5, ROUTE);
            }
            Self::Start => {
                canvas.fill(square(7.5), PAPER);
                canvas.fill(square(6.0), INK);
            }
            Self::End => {
                canvas.fill(square(6.5), INK);
                canvas.fill(square(4.0), PAPER);
            }
            Self::Radar => canvas.fill(
                vec![near(0.0, -5.0), near(4.6, 3.2), near(-4.6, 3.2)],
                HAZARD,
            ),
            Self::Route(colour) => {
                canvas.line([near(-11.0, 0.0), near(11.0, 0.0)], 3.0, colour);
                arrowhead(canvas, at, Position::new(1.0, 0.0) * 7.0, colour);
            }
            Self::Line(colour) => canvas.line([near(-11.0, 0.0), near(11.0, 0.0)], 1.5, colour),
            Self::Closed => closed_ground(canvas, strip(-11.0, 11.0)),
            Self::Patch(colour) => canvas.fill(strip(-11.0, 11.0), colour),
            Self::Ramp(colour) => {
                for share in [0.0, 0.25, 0.5, 0.75] {
                    canvas.fill(strip(22.0 * share - 11.0, 11.0), colour(share / 0.75));
                }
            }
        }
    }
}

/// An arrowhead about `at`, whose tip is `ahead` of it.
pub fn arrowhead(canvas: &mut Canvas, at: Position, ahead: Position, colour: Colour) {
    let (tail, side) = (at - ahead * 0.8, ahead.left() * 0.8);
    let outline = vec![at + ahead, tail + side, at - ahead * 0.4, tail - side];
    canvas.fill(outline, colour);
}

/// A no-go zone: grey, with a dark edge.
fn closed_ground(canvas: &mut Canvas, outline: Vec<Position>) {
    canvas.fill(outline.clone(), CLOSED.mix(0.85));
    canvas.outline(&outline, 1.2, palette::MUTED);
}

/// Sets the legend in rows from `start`, none reaching past `right`.
pub fn draw_legend(canvas: &mut Canvas, legend: &Legend, start: Position, right: f64) {
    let mut at = start;
    for (symbol, meaning) in legend {
        let meaning = NOTE.shortened(meaning, 240.0);
        let width = 28.0 + NOTE.width(&meaning);
        if at.x + width > right {
            at = Position::new(start.x, at.y + 21.0);
        }
        symbol.draw(canvas, at + Position::new(11.0, 0.0));
        canvas.text(&meaning, at + Position::new(28.0, 0.0), NOTE);
        at.x += width + 16.0;
    }
}
