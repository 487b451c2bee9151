//! Values with as many digits as tell tours apart.

use super::shift::Shift;
use super::terms::{Term, grouped};
use crate::model::Leg;
use crate::objective::{Cost, Measure, Point};

/// Prints the values of objective 0 or 1.
#[derive(Clone, Copy, Debug)]
pub struct Digits<'a> {
    measures: &'a [Measure; 2],
    places: [u8; 2],
}

impl<'a> Digits<'a> {
    /// Four significant digits, or as many more as make different values print differently.
    pub fn telling_apart(measures: &'a [Measure; 2], points: &[Point]) -> Self {
        Self::on_scale(measures, points, points)
    }

    /// Likewise, with the four digits counted on the largest of `scale`, so that a tour prints the
    /// same from one question to the next.
    pub(super) fn on_scale(measures: &'a [Measure; 2], points: &[Point], scale: &[Point]) -> Self {
        let places = [0, 1].map(|objective| {
            let measure = &measures[objective];
            let mut costs: Vec<_> = points.iter().map(|&point| cost(point, objective)).collect();
            costs.sort_unstable();
            costs.dedup();
            let showing = |digits, points: &[Point]| {
                let sizes = points
                    .iter()
                    .map(|&point| cost(point, objective).saturating_abs());
                places_for(measure, sizes.max().unwrap_or(0), digits)
            };
            let least = showing(4, scale).max(showing(2, points));
            let tells_apart = |&places: &u8| {
                let text = |cost| measure.rounded(cost, places);
                costs.windows(2).all(|pair| text(pair[0]) != text(pair[1]))
            };
            (least..stored_places(measure))
                .find(tells_apart)
                .unwrap_or(stored_places(measure))
        });
        Self { measures, places }
    }

    /// "29.31"
    pub fn number(&self, objective: usize, values: Point) -> String {
        self.measures[objective].rounded(cost(values, objective), self.places[objective])
    }

    /// "19,641", for a table or a label.
    pub fn grouped(&self, objective: usize, values: Point) -> String {
        grouped(&self.number(objective, values))
    }

    /// "29.31 km"
    pub fn value(&self, objective: usize, values: Point) -> String {
        Term::of(&self.measures[objective]).with_unit(&self.number(objective, values))
    }

    /// "distance 29.31 km"
    pub fn named(&self, objective: usize, values: Point) -> String {
        Term::of(&self.measures[objective]).named(&self.number(objective, values))
    }

    /// "distance 29.31 km, exposure 12.76"
    pub fn both(&self, values: Point) -> String {
        format!("{}, {}", self.named(0, values), self.named(1, values))
    }

    /// "time 147.2 min, exposure 19641 homes", in one shape for any objectives, for scripts.
    pub fn both_for_scripts(&self, values: Point) -> String {
        for_scripts(self.measures, [0, 1].map(|i| self.number(i, values)))
    }

    /// How `to` differs from `from`: "distance up by 1.42 km (4.8 %)".
    pub fn change(&self, objective: usize, from: Point, to: Point) -> String {
        self.shift(objective, from, to).as_noun()
    }

    /// The values as they print. Sums and differences of these agree with the printed figures.
    fn as_printed(&self, values: Point) -> Point {
        Point::from([0, 1].map(|objective| {
            let step = last_place(&self.measures[objective], self.places[objective]);
            let cost = cost(values, objective);
            cost.signum() * ((cost.abs() + step / 2) / step * step)
        }))
    }

    /// Each leg's values as the step between two rounded running totals, so that they add up.
    pub fn adding_up(&self, legs: &[Leg]) -> Vec<Point> {
        let mut total = Point::ZERO;
        let step = |leg: &Leg| {
            let before = self.as_printed(total);
            total += leg.values;
            self.as_printed(total) - before
        };
        legs.iter().map(step).collect()
    }

    pub(super) fn shift(&self, objective: usize, from: Point, to: Point) -> Shift<'a> {
        let [from, to] = [from, to].map(|point| cost(self.as_printed(point), objective));
        Shift {
            measure: &self.measures[objective],
            places: self.places[objective],
            from,
            to,
        }
    }
}

/// Prints a tour's legs to the digits that suit the largest.
pub fn leg_digits<'a>(measures: &'a [Measure; 2], legs: &[Leg]) -> Digits<'a> {
    let largest = legs
        .iter()
        .map(|leg| leg.values)
        .fold(Point::ZERO, Point::nadir);
    Digits::telling_apart(measures, &[largest])
}

/// An amount of at least `slack`, to two digits: "0.81 km of distance".
///
/// It is rounded up, as a promise about a smaller margin would not be proven.
pub(super) fn margin(measure: &Measure, slack: Cost) -> String {
    let places = places_for(measure, slack, 2);
    let step = last_place(measure, places);
    let rounded_up = (slack + step - 1) / step * step;
    Term::of(measure).quantity(&measure.rounded(rounded_up, places).replace('-', ""))
}

/// The exact value and its unit, without trailing zeros.
pub(super) fn in_full(measure: &Measure, cost: Cost) -> String {
    Term::of(measure).with_unit_as_typed(trim_zeros(&measure.exact(cost)))
}

/// A decimal number without the zeros that end its fraction.
pub fn trim_zeros(number: &str) -> &str {
    if number.contains('.') {
        number.trim_end_matches('0').trim_end_matches('.')
    } else {
        number
    }
}

/// "distance 29.312 km, exposure 12.760", with every stored digit.
pub fn exact_values(measures: &[Measure; 2], values: Point) -> String {
    for_scripts(measures, [0, 1].map(|i| measures[i].exact(cost(values, i))))
}

fn for_scripts(measures: &[Measure; 2], numbers: [String; 2]) -> String {
    let named = [0, 1].map(|objective| {
        let term = Term::of(&measures[objective]);
        let value = term.with_unit_as_typed(&numbers[objective]);
        format!("{} {value}", term.name)
    });
    named.join(", ")
}

/// The cost that one in the last of `places` decimals stands for.
fn last_place(measure: &Measure, places: u8) -> Cost {
    10i64.saturating_pow((stored_places(measure) - places).into())
}

/// The decimal places that show `significant` digits of `size`.
fn places_for(measure: &Measure, size: Cost, significant: u8) -> u8 {
    let Some(magnitude) = size.checked_ilog10() else {
        return 0;
    };
    let spare = (magnitude as u8 + 1).saturating_sub(significant);
    stored_places(measure).saturating_sub(spare)
}

fn stored_places(measure: &Measure) -> u8 {
    measure.decimals.max(0).unsigned_abs()
}

fn cost(point: Point, objective: usize) -> Cost {
    <[Cost; 2]>::from(point)[objective]
}
