//! Tours as points in the plane of the two objectives.

use super::axes::Axes;
use super::labels::Labels;
use super::palette::{self, FAINT, HEADING, INK, NOTE, ROUTE};
use super::symbol::{Legend, Symbol};
use crate::export::canvas::{Canvas, clipped};
use crate::export::outcome::Outcome;
use crate::export::wording::with_unit;
use crate::objective::{Measure, Point, lower_hull, on_hull};
use crate::preference::{Area, Limits, Question};
use crate::session::View;
use crate::terrain::{Bounds, Position};

/// A whole session: what each answer left admissible, the tours turned down, and the one kept.
pub fn of_session(canvas: &mut Canvas, frame: Bounds, outcome: &Outcome) -> Legend {
    let (record, view) = (outcome.record(), outcome.view);
    let (found, noun) = (view.found(), record.noun());
    let all = found.iter().copied().chain(view.ends());
    let mut plot = Plot::new(canvas, frame, &record.measures, all);
    let mut legend = Legend::new();

    let mut layers: Vec<_> = record.views().map(View::admissible).collect();
    layers.retain(|areas| !areas.is_empty());
    layers.dedup();
    for (index, areas) in layers.iter().enumerate() {
        plot.shade(areas, (index + 1) as f64 / layers.len() as f64);
    }
    plot.limits(record.settings.limits, &mut legend);
    found
        .iter()
        .for_each(|&point| plot.mark(point, Symbol::FOUND));

    let best = outcome.best.map(|best| best.values);
    let asked = record.views().filter(|view| !view.is_closing_check());
    let dropped = asked.filter_map(|view| Some((view.number(), view.comparison()?.dropped)));
    let dropped: Vec<_> = dropped.filter(|&(_, point)| Some(point) != best).collect();
    dropped
        .iter()
        .for_each(|&(_, point)| plot.mark(point, Symbol::Cross));
    if let Some(best) = best {
        plot.mark(best, Symbol::Chosen);
        legend.push((Symbol::Chosen, outcome.heading().to_lowercase()));
    }
    if let Some(question) = view.question().filter(|_| view.answer().is_none()) {
        plot.pair(question, best);
    }
    for (number, point) in &dropped {
        let at = plot.place(*point);
        plot.labels
            .set(plot.canvas, &number.to_string(), at, 7.0, NOTE);
    }

    if !dropped.is_empty() {
        legend.push((Symbol::Cross, "turned down, by question number".into()));
    }
    if found.len() > dropped.len() + 1 {
        legend.push((Symbol::FOUND, format!("other {noun} found")));
    }
    if !layers.is_empty() {
        let meaning = "admissible, darker at later questions";
        legend.push((Symbol::Ramp(palette::admissible), meaning.into()));
    }
    plot.finish();
    legend
}

/// One question, close up: its two tours, and what was admissible when it was asked.
pub fn of_question(canvas: &mut Canvas, frame: Bounds, view: View, question: &Question) {
    let near = view.admissible().iter().flatten().copied();
    let near = near.chain([question.a, question.b]);
    let mut plot = Plot::new(canvas, frame, &view.record.measures, near);
    plot.shade(view.admissible(), 0.45);
    view.found()
        .into_iter()
        .for_each(|point| plot.mark(point, Symbol::FOUND));
    plot.pair(question, None);
    plot.finish();
}

/// A whole front, which must come by rising `z1`, and its hull.
pub fn of_front(
    canvas: &mut Canvas,
    frame: Bounds,
    measures: &[Measure; 2],
    front: &[Point],
) -> Legend {
    let mut plot = Plot::new(canvas, frame, measures, front.iter().copied());
    let hull = lower_hull(front.iter().copied());
    let edge: Vec<_> = hull.iter().map(|&corner| plot.place(corner)).collect();
    plot.canvas.line(edge, 1.2, FAINT);

    let radius = (30.0 / (front.len() as f64).sqrt()).clamp(1.4, 5.0);
    let (on, off): (Vec<_>, Vec<_>) = front.iter().partition(|&&point| on_hull(&hull, point));
    let kinds = [
        (
            off,
            Symbol::Ring(radius.max(2.2), palette::HAZARD),
            "unsupported",
        ),
        (
            on,
            Symbol::Dot(radius + 1.0, ROUTE),
            "supported: on the hull",
        ),
    ];
    let mut legend = Legend::new();
    for (points, symbol, meaning) in kinds {
        points.iter().for_each(|&point| plot.mark(point, symbol));
        if !points.is_empty() {
            legend.insert(0, (symbol, format!("{} {meaning}", points.len())));
        }
    }
    plot.finish();
    legend
}

struct Plot<'a> {
    canvas: &'a mut Canvas,
    measures: &'a [Measure; 2],
    axes: Axes,
    labels: Labels,
}

impl<'a> Plot<'a> {
    /// An empty grid with room for `points`.
    fn new(
        canvas: &'a mut Canvas,
        frame: Bounds,
        measures: &'a [Measure; 2],
        points: impl Iterator<Item = Point>,
    ) -> Self {
        let Bounds { low, high } = Bounds::of(points.map(|point| values(measures, point)));
        let margin = |low: f64, high: f64| match high - low {
            0.0 if low == 0.0 => 1.0,
            0.0 => low.abs() * 0.1,
            span => span * 0.07,
        };
        let margin = Position::new(margin(low.x, high.x), margin(low.y, high.y));
        let view = Bounds::of([low - margin, high + margin]);
        let axes = Axes { frame, view };
        axes.draw_grid(canvas);
        let labels = Labels::inside(frame);
        Self {
            canvas,
            measures,
            axes,
            labels,
        }
    }

    fn place(&self, point: Point) -> Position {
        self.axes.on_page(values(self.measures, point))
    }

    fn shade(&mut self, areas: &[Area], strength: f64) {
        let colour = palette::admissible(strength);
        for area in areas {
            let corners = area.iter().map(|&corner| self.place(corner)).collect();
            let corners = clipped(corners, self.axes.frame);
            // The outline keeps an area as thin as a line in sight.
            self.canvas.outline(&corners, 1.5, colour);
            self.canvas.fill(corners, colour);
        }
    }

    fn limits(&mut self, limits: Limits, legend: &mut Legend) {
        let (Bounds { low, high }, at) = (self.axes.frame, self.place(limits.max()));
        let upright = (low.x..high.x).contains(&at.x) && limits.z1.is_some();
        let level = (low.y..high.y).contains(&at.y) && limits.z2.is_some();
        if upright {
            let ends = [low.y, high.y].map(|y| Position::new(at.x, y));
            self.canvas.line(ends, 1.5, palette::HAZARD);
        }
        if level {
            let ends = [low.x, high.x].map(|x| Position::new(x, at.y));
            self.canvas.line(ends, 1.5, palette::HAZARD);
        }
        if upright || level {
            legend.push((Symbol::Line(palette::HAZARD), "limit".into()));
        }
    }

    fn mark(&mut self, point: Point, symbol: Symbol) {
        let at = self.place(point);
        if self.axes.frame.meets(Bounds::of([at])) {
            symbol.draw(self.canvas, at);
            let radius = if matches!(symbol, Symbol::Chosen) {
                9.0
            } else {
                3.0
            };
            self.labels.keep_off(at, radius);
        }
    }

    /// Marks and names tours A and B, one of which may be `marked` already.
    fn pair(&mut self, question: &Question, marked: Option<Point>) {
        let pair = [("A", question.a), ("B", question.b)];
        for (_, point) in pair.into_iter().filter(|&(_, point)| Some(point) != marked) {
            self.mark(point, Symbol::Dot(5.0, INK));
        }
        for (name, point) in pair {
            let gap = if Some(point) == marked { 14.0 } else { 7.0 };
            self.labels
                .set(self.canvas, name, self.place(point), gap, HEADING);
        }
    }

    fn finish(self) {
        let names = self.measures.each_ref().map(with_unit);
        self.axes
            .draw_frame(self.canvas, names.each_ref().map(String::as_str));
    }
}

fn values([first, second]: &[Measure; 2], point: Point) -> Position {
    Position::new(first.value(point.z1), second.value(point.z2))
}
