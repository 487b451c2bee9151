//! A frame on the page, the values that it spans, and its numbered axes.

use super::palette::{HEADING, NOTE, ROAD, RULE};
use crate::export::canvas::{Align, Canvas, corners};
use crate::terrain::{Bounds, Position};

#[derive(Clone, Copy)]
pub struct Axes {
    pub frame: Bounds,
    /// The values at the frame's bottom left and top right corners.
    pub view: Bounds,
}

/// The room that an axis gives each number, in points.
const TICK_SPACING: Position = Position::new(64.0, 48.0);

impl Axes {
    pub fn on_page(self, values: Position) -> Position {
        let (Self { frame, view }, offset) = (self, values - self.view.low);
        let (size, span) = (frame.high - frame.low, view.high - view.low);
        Position::new(
            frame.low.x + offset.x / span.x * size.x,
            frame.high.y - offset.y / span.y * size.y,
        )
    }

    pub fn draw_grid(self, canvas: &mut Canvas) {
        let Bounds { low, high } = self.frame;
        let [across, up] = self.ticks();
        for (x, _) in across {
            canvas.line([low.y, high.y].map(|y| Position::new(x, y)), 0.7, RULE);
        }
        for (y, _) in up {
            canvas.line([low.x, high.x].map(|x| Position::new(x, y)), 0.7, RULE);
        }
    }

    /// The border, the numbers and the axes' names.
    pub fn draw_frame(self, canvas: &mut Canvas, names: [&str; 2]) {
        let Bounds { low, high } = self.frame;
        canvas.outline(&corners(self.frame), 1.0, ROAD);
        let [across, up] = self.ticks();
        for (x, number) in across {
            canvas.line(
                [0.0, 4.0].map(|dy| Position::new(x, high.y + dy)),
                1.0,
                ROAD,
            );
            let at = Position::new(x, high.y + 16.0);
            canvas.text(&number, at, NOTE.aligned(Align::Center));
        }
        for (y, number) in up {
            canvas.line([0.0, 4.0].map(|dx| Position::new(low.x - dx, y)), 1.0, ROAD);
            let mut style = NOTE.aligned(Align::Right);
            style.size *= (super::NUMBER_ROOM / style.width(&number)).min(1.0);
            canvas.text(&number, Position::new(low.x - 8.0, y), style);
        }
        let [first, second] = names.map(|name| HEADING.shortened(name, high.x - low.x));
        let below = Position::new(high.x, high.y + 37.0);
        canvas.text(&first, below, HEADING.aligned(Align::Right));
        canvas.text(&second, low + Position::new(0.0, -14.0), HEADING);
    }

    /// Each axis's round numbers, with where they fall on the page.
    fn ticks(self) -> [Vec<(f64, String)>; 2] {
        let (Bounds { low, high }, size) = (self.view, self.frame.high - self.frame.low);
        let roughly = round_numbers(low.x, high.x, size.x / TICK_SPACING.x);
        let widths = roughly.iter().map(|(_, number)| NOTE.width(number) + 16.0);
        let across = round_numbers(
            low.x,
            high.x,
            size.x / widths.fold(TICK_SPACING.x, f64::max),
        );
        let up = round_numbers(low.y, high.y, size.y / TICK_SPACING.y);
        let place = |value: f64| self.on_page(Position::new(value, value));
        [
            across
                .into_iter()
                .map(|(x, text)| (place(x).x, text))
                .collect(),
            up.into_iter().map(|(y, text)| (place(y).y, text)).collect(),
        ]
    }
}

/// The least of 1, 2 or 5 times a power of ten that is not under `least`.
pub fn round_step(least: f64) -> f64 {
    let power = 10f64.powf(least.log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|digit| digit * power);
    steps
        .into_iter()
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

/// About `most` evenly spaced numbers from `low` to `high`, or fewer, each with its text.
fn round_numbers(low: f64, high: f64, most: f64) -> Vec<(f64, String)> {
    let step = round_step((high - low) / most);
    let places = (-step.log10().floor()).clamp(0.0, 20.0) as usize;
    let first = (low / step).ceil();
    // Adding the count also turns −0 into 0.
    let numbers = (0..=most as u32).map(|count| (first + f64::from(count)) * step);
    numbers
        .take_while(|&number| number <= high)
        .map(|number| (number, format!("{number:.places$}")))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_round_and_have_the_decimals_that_tell_them_apart() {
        let texts = |low, high| -> Vec<_> {
            let numbers = round_numbers(low, high, 5.0).into_iter();
            numbers.map(|(_, text)| text).collect()
        };
        assert_eq!(texts(-0.3, 9.3), ["0", "2", "4", "6", "8"]);
        assert_eq!(texts(29.31, 29.44), ["29.35", "29.40"]);
        assert!(texts(3.0, 3.0).is_empty());
    }
}
