//! The frontier of a briefing, of a session, of one question, and of a whole front.

use std::collections::BTreeSet;

use super::palette;
use super::palette::{HEADING, INK, LABEL, ROUTE};
use super::plot::Plot;
use super::symbol::{Legend, Symbol};
use crate::export::canvas::{Canvas, TextStyle};
use crate::geometry::Bounds;
use crate::objective::{Measure, Point, lower_hull, on_hull};
use crate::preference::Question;
use crate::present::{Summary, axis_hint};
use crate::session::View;

const EQUAL: Symbol = Symbol::Ring(5.5, ROUTE);

/// For someone who has only a moment: the choice and the two extremes, each named where it lies.
pub fn of_briefing(canvas: &mut Canvas, frame: Bounds, summary: &Summary) -> Legend {
    let (record, view, digits) = (summary.record(), summary.view, summary.digits());
    let mut landmarks = summary.landmarks();
    let all: BTreeSet<_> = view.found().into_iter().chain(view.ends()).collect();
    let all = Vec::from_iter(all);
    // Room past the far end lets its name stand straight above it, clear of the choice's.
    let [near, far] = view.ends();
    let beyond = far + Point::new((far.z1 - near.z1) / 8, 0);
    let spanned = all.iter().copied().chain([beyond]);
    let mut plot = Plot::new(canvas, frame, &record.measures, spanned);
    let mut legend = Legend::new();
    plot.limits(record.settings.limits, &mut legend);
    plot.join(&all);
    all.iter().for_each(|&point| plot.speck(point));
    if all.len() > landmarks.len() {
        legend.push((Symbol::FOUND, format!("other {}s found", record.noun())));
    }
    let mut equals = summary.called_equal();
    equals.retain(|&point| landmarks.iter().all(|landmark| landmark.values != point));
    equals.iter().for_each(|&point| plot.mark(point, EQUAL));
    if !equals.is_empty() {
        legend.push((EQUAL, "called equally good".into()));
    }

    // The choice is painted last, so that nothing hides it, and named first, in the best place.
    landmarks.sort_by_key(|landmark| landmark.is_chosen);
    for landmark in &landmarks {
        let symbol = if landmark.is_chosen {
            Symbol::Chosen
        } else {
            Symbol::Dot(6.0, INK)
        };
        plot.mark(landmark.values, symbol);
    }
    for landmark in landmarks.into_iter().rev() {
        let title = if landmark.is_chosen {
            TextStyle::new(16.0, ROUTE).bold()
        } else {
            HEADING
        };
        let [first, second] = [0, 1].map(|i| (digits.named(i, landmark.values), LABEL));
        plot.call_out(landmark.values, &[(landmark.label, title), first, second]);
    }
    plot.finish_with(axis_hint);
    legend
}

/// A whole session: what each answer left admissible, the tours turned down, and the one kept.
pub fn of_session(canvas: &mut Canvas, frame: Bounds, summary: &Summary) -> Legend {
    let (record, view) = (summary.record(), summary.view);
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

    let best = summary.best.map(|best| best.values);
    let asked = record.views().filter(|view| !view.is_closing_check());
    let dropped = asked.filter_map(|view| Some((view.number(), view.comparison()?.dropped)));
    let dropped: Vec<_> = dropped.filter(|&(_, point)| Some(point) != best).collect();
    let equals = summary.called_equal();
    for (_, point) in &dropped {
        let is_equal = equals.contains(point);
        plot.mark(*point, if is_equal { EQUAL } else { Symbol::Cross });
    }
    if let Some(best) = best {
        plot.mark(best, Symbol::Chosen);
        legend.push((Symbol::Chosen, summary.heading().to_lowercase()));
    }
    if let Some(question) = view.question().filter(|_| view.answer().is_none()) {
        plot.pair(question, best);
    }
    for (number, point) in &dropped {
        plot.note(*point, &number.to_string());
    }

    if dropped.iter().any(|(_, point)| !equals.contains(point)) {
        legend.push((Symbol::Cross, "turned down, by question number".into()));
    }
    if dropped.iter().any(|(_, point)| equals.contains(point)) {
        legend.push((EQUAL, "called equally good".into()));
    }
    if found.len() > dropped.len() + 1 {
        legend.push((Symbol::FOUND, format!("other {noun} found")));
    }
    if !layers.is_empty() {
        let meaning = "still open, darker at later questions";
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
    plot.join(&hull);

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
