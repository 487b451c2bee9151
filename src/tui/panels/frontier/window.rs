//! Which part of the objectives' plane the frontier shows.

use crate::objective::Point;
use crate::session::View;
use crate::tui::draw::geometry::Dot;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Zoom {
    /// What is left, with what the last answer ruled out. On a result, the whole.
    #[default]
    Following,
    Whole,
    /// The question's two tours, or one tour and its neighbours.
    Close,
}

impl Zoom {
    /// The next zoom that shows something else.
    pub fn next(self, view: View<'_>, focus: Option<Point>) -> Self {
        let others = match self {
            Self::Following => [Self::Whole, Self::Close],
            Self::Whole => [Self::Close, Self::Following],
            Self::Close => [Self::Following, Self::Whole],
        };
        let window = |zoom| Window::of(view, zoom, focus);
        others
            .into_iter()
            .find(|&other| window(other) != window(self))
            .unwrap_or(self)
    }
}

/// A box, from its best corner to its worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    pub low: Point,
    pub high: Point,
}

impl Window {
    /// `focus` is a tour that is being looked at in place of the step's own.
    pub fn of(view: View<'_>, zoom: Zoom, focus: Option<Point>) -> Self {
        let pair = |view: View<'_>| view.question().map(|question| [question.a, question.b]);
        let whole = Self::around(view.ends().into_iter().chain(view.found()));
        let window = match (zoom, pair(view).filter(|_| focus.is_none())) {
            (Zoom::Whole, _) | (Zoom::Following, None) => whole,
            (Zoom::Close, Some(pair)) => Self::around(pair),
            (Zoom::Following, Some(own)) => {
                let left = view.admissible().iter().flatten().copied();
                let before = view.previous().and_then(pair).into_iter().flatten();
                Self::around(left.chain(own).chain(before))
            }
            (Zoom::Close, None) => {
                let (found, focus) = (view.found(), focus.or(view.best().map(|best| best.values)));
                let place = found.partition_point(|&point| Some(point) < focus);
                Self::around(
                    found
                        .into_iter()
                        .take(place + 3)
                        .skip(place.saturating_sub(2)),
                )
            }
        };
        Self {
            low: window.low.nadir(whole.low),
            high: window.high.ideal(whole.high),
        }
    }

    fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let mut points = points.into_iter();
        let first = points.next().unwrap_or_default();
        let (low, high) = points.fold((first, first), |(low, high), point| {
            (low.ideal(point), high.nadir(point))
        });
        Self { low, high }
    }
}

/// A window on a canvas. Better is to the left and down, whichever way an objective runs.
#[derive(Clone, Copy)]
pub struct Scale {
    origin: Point,
    /// The costs beyond `origin` at the left and bottom edges, and across the canvas.
    start: Dot,
    span: Dot,
    size: Dot,
}

impl Scale {
    pub fn new(window: Window, size: Dot) -> Self {
        /// Dots between the window and the edges.
        const MARGIN: f64 = 3.0;
        let range = offset(window.high, window.low);
        let per_dot =
            [0, 1].map(|axis| range[axis].max(1.0) / (size[axis] - 2.0 * MARGIN).max(1.0));
        let span = [0, 1].map(|axis| per_dot[axis] * size[axis]);
        let start = [0, 1].map(|axis| (range[axis] - span[axis]) / 2.0);
        Self {
            origin: window.low,
            start,
            span,
            size,
        }
    }

    pub fn dot(&self, point: Point) -> Dot {
        let costs = offset(point, self.origin);
        let [across, up] = [0, 1].map(|axis| (costs[axis] - self.start[axis]) / self.span[axis]);
        [across * self.size[0], (1.0 - up) * self.size[1]]
    }

    /// The costs at the two ends of an axis, the better first.
    pub fn costs(&self, axis: usize) -> [f64; 2] {
        let start = <[i64; 2]>::from(self.origin)[axis] as f64 + self.start[axis];
        [start, start + self.span[axis]]
    }
}

/// Subtracting in integers keeps small differences of large costs.
fn offset(point: Point, origin: Point) -> Dot {
    [
        point.z1.saturating_sub(origin.z1) as f64,
        point.z2.saturating_sub(origin.z2) as f64,
    ]
}
