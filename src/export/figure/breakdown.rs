//! In place of a map: a tour's legs as bars, or an integer program's variables.

use super::palette;
use super::palette::{HEADING, LABEL, NOTE, ROUTE};
use crate::export::canvas::{Align, Canvas, corners};
use crate::geometry::{Bounds, Position};
use crate::model::{Choice, Detail, Leg};
use crate::objective::{Measure, Point};
use crate::present::{leg_digits, measure_heading};

const ROW: f64 = 21.0;

pub fn draw(canvas: &mut Canvas, frame: Bounds, measures: &[Measure; 2], choice: &Choice) {
    match &choice.detail {
        Detail::Tour(legs) if legs.len() as f64 * ROW <= frame.high.y - frame.low.y => {
            bars(canvas, frame, measures, legs);
        }
        Detail::Tour(legs) => {
            let numbered = legs.iter().zip(1..);
            let entries = numbered.map(|(leg, number)| format!("{number}.  {}", sites(leg)));
            list(canvas, frame, "legs", &entries.collect::<Vec<_>>());
        }
        Detail::Program(variables) => {
            let entries = variables
                .iter()
                .map(|it| format!("{} = {}", it.name, it.value));
            let heading = match variables.len() {
                0 => "every variable is zero",
                _ => "variables that are not zero",
            };
            list(canvas, frame, heading, &entries.collect::<Vec<_>>());
        }
    }
}

fn sites(leg: &Leg) -> String {
    format!("{} › {}", leg.from, leg.to)
}

fn bars(canvas: &mut Canvas, frame: Bounds, measures: &[Measure; 2], legs: &[Leg]) {
    let size = frame.high - frame.low;
    let pitch = (size.y / legs.len() as f64).min(4.0 * ROW);
    let cell = |x: f64, row: usize| frame.low + Position::new(x, (row as f64 + 0.5) * pitch);
    let names = legs.iter().map(|leg| LABEL.width(&sites(leg)));
    let names = names.fold(40.0, f64::max).min(0.4 * size.x);
    let column = (size.x - names) / 2.0;

    canvas.text("leg", frame.low + Position::new(0.0, -14.0), HEADING);
    for (row, leg) in legs.iter().enumerate() {
        canvas.text(&LABEL.shortened(&sites(leg), names), cell(0.0, row), LABEL);
    }
    let digits = leg_digits(measures, legs);
    let values = digits.adding_up(legs);
    for (objective, colour) in [ROUTE, palette::exposure(1.0)].into_iter().enumerate() {
        let left = names + 24.0 + objective as f64 * column;
        let name = HEADING.shortened(&measure_heading(&measures[objective]), column - 24.0);
        canvas.text(&name, frame.low + Position::new(left, -14.0), HEADING);
        let cost = |point: Point| [point.z1, point.z2][objective].unsigned_abs() as f64;
        let largest = values.iter().copied().map(cost).fold(1.0, f64::max);
        let numbers: Vec<_> = values
            .iter()
            .map(|&point| digits.grouped(objective, point))
            .collect();
        let room = column - 32.0 - numbers.iter().map(|it| NOTE.width(it)).fold(0.0, f64::max);
        for (row, (&point, number)) in values.iter().zip(&numbers).enumerate() {
            let (from, to) = (
                cell(left, row),
                cell(left + room * cost(point) / largest, row),
            );
            let half = Position::new(0.0, (0.3 * pitch).min(14.0));
            canvas.fill(corners(Bounds::of([from - half, to + half])), colour);
            canvas.text(number, to + Position::new(6.0, 0.0), NOTE);
        }
    }
}

/// Sets `entries` in columns, and counts those that do not fit.
fn list(canvas: &mut Canvas, frame: Bounds, heading: &str, entries: &[String]) {
    let size = frame.high - frame.low;
    canvas.text(heading, frame.low + Position::new(0.0, -14.0), HEADING);
    let widest = entries
        .iter()
        .map(|entry| LABEL.width(entry))
        .fold(60.0, f64::max);
    let column = (widest + 24.0).min(size.x / 2.0);
    let rows = (size.y / ROW) as usize;
    let room = rows * (size.x / column) as usize;
    for (index, entry) in entries.iter().take(room).enumerate() {
        let at = Position::new(
            (index / rows) as f64 * column,
            ((index % rows) as f64 + 0.5) * ROW,
        );
        canvas.text(
            &LABEL.shortened(entry, column - 12.0),
            frame.low + at,
            LABEL,
        );
    }
    if entries.len() > room {
        let rest = format!("and {} more", entries.len() - room);
        canvas.text(
            &rest,
            frame.high + Position::new(0.0, 14.0),
            NOTE.aligned(Align::Right),
        );
    }
}
