//! The canvas, and the marks that can be made on it.

use super::font::TextStyle;
use super::image::Image;
use super::style::Colour;
use crate::export::escape::plain;
use crate::geometry::{Bounds, Position};

/// Marks in the order painted.
pub struct Canvas {
    pub(super) width: f64,
    pub(super) height: f64,
    pub(super) marks: Vec<Mark>,
}

pub(super) enum Mark {
    Shape(Shape, Colour),
    Image(Image),
    /// `at` is level with the middle of the small letters.
    Text {
        text: String,
        at: Position,
        style: TextStyle,
    },
}

pub(super) enum Shape {
    Polygon(Vec<Position>),
    Line { points: Vec<Position>, width: f64 },
    Disc { centre: Position, radius: f64 },
}

/// The rectangle with these edges.
pub const fn area(left: f64, top: f64, right: f64, bottom: f64) -> Bounds {
    Bounds {
        low: Position::new(left, top),
        high: Position::new(right, bottom),
    }
}

pub fn corners(Bounds { low, high }: Bounds) -> Vec<Position> {
    let (right, left) = (Position::new(high.x, low.y), Position::new(low.x, high.y));
    vec![low, right, high, left]
}

/// `line` without the points that lie straight between their neighbours, as most on a grid do.
pub fn corners_of(line: impl IntoIterator<Item = Position>) -> Vec<Position> {
    let mut kept: Vec<Position> = Vec::new();
    for point in line {
        if let [.., before, last] = kept[..]
            && last.distance_to_segment(before, point) < 1e-6
        {
            kept.pop();
        }
        kept.push(point);
    }
    kept
}

impl Canvas {
    /// An empty canvas, and the area that it covers.
    pub fn with_area(width: f64, height: f64) -> (Self, Bounds) {
        let marks = Vec::new();
        let canvas = Self {
            width,
            height,
            marks,
        };
        (canvas, area(0.0, 0.0, width, height))
    }

    pub fn fill(&mut self, corners: Vec<Position>, colour: Colour) {
        if corners.len() > 2 {
            self.marks
                .push(Mark::Shape(Shape::Polygon(corners), colour));
        }
    }

    pub fn line(&mut self, points: impl IntoIterator<Item = Position>, width: f64, colour: Colour) {
        let points = corners_of(points);
        if points.len() > 1 {
            let line = Shape::Line { points, width };
            self.marks.push(Mark::Shape(line, colour));
        }
    }

    pub fn outline(&mut self, corners: &[Position], width: f64, colour: Colour) {
        let closed = corners.iter().chain(corners.first());
        self.line(closed.copied(), width, colour);
    }

    pub fn disc(&mut self, centre: Position, radius: f64, colour: Colour) {
        let disc = Shape::Disc { centre, radius };
        self.marks.push(Mark::Shape(disc, colour));
    }

    /// Covers `area` with so many columns and rows of pixels. `colour` is given the shares of the
    /// way across and down.
    pub fn image(&mut self, area: Bounds, size: [usize; 2], colour: impl Fn([f64; 2]) -> Colour) {
        self.marks.push(Mark::Image(Image::new(area, size, colour)));
    }

    pub fn text(&mut self, text: &str, at: Position, style: TextStyle) {
        // The font has no minus sign, but its dash is as long.
        let text = plain(text).replace('−', "–");
        self.marks.push(Mark::Text { text, at, style });
    }

    /// Spells in Latin letters what the font lacks, and says whether there was any such.
    pub fn respell(&mut self) -> bool {
        let mut changed = false;
        for mark in &mut self.marks {
            if let Mark::Text { text, style, .. } = mark {
                let respelt = style.respelt(text);
                changed |= respelt != *text;
                *text = respelt;
            }
        }
        changed
    }
}
