//! What is gained and what is paid in going from one tour to another.

use super::digits::Digits;
use super::shift::{Proportion, Shift, two_digits};
use super::terms::capitalised;
use crate::objective::Point;

#[derive(Clone, Copy, Debug)]
pub(super) struct Trade<'a> {
    /// In the first and in the second objective.
    shifts: [Shift<'a>; 2],
}

impl<'a> Trade<'a> {
    pub fn new(digits: Digits<'a>, from: Point, to: Point) -> Self {
        let shifts = [0, 1].map(|objective| digits.shift(objective, from, to));
        Self { shifts }
    }

    /// The objective that gains, and then the one that pays.
    pub fn gain_and_loss(self) -> [Shift<'a>; 2] {
        let [first, second] = self.shifts;
        if first.is_gain() {
            [first, second]
        } else {
            [second, first]
        }
    }

    /// Between efficient tours it always is.
    fn is_exchange(self) -> bool {
        let [gain, loss] = self.gain_and_loss();
        gain.is_gain() && !loss.is_gain() && !loss.is_nil()
    }

    /// "cuts exposure by 2.73 km (21 %) but adds 1.42 km (4.8 %) to distance"
    pub fn in_units(self) -> String {
        let [gain, loss] = self.gain_and_loss().map(Shift::as_verb);
        let joint = if self.is_exchange() { "but" } else { "and" };
        format!("{gain} {joint} {loss}")
    }

    /// "0.52 km of distance for every km of exposure saved". The amount that is priced suits
    /// `range`, that of the objective that gains, so prices compare from question to question.
    pub fn price(self, range: f64) -> Option<String> {
        if !self.is_exchange() {
            return None;
        }
        let [gain, loss] = self.gain_and_loss();
        let power = match range.max(gain.size()) {
            2.0..1000.0 => 0,
            range => range.log10().floor() as i32 - 1,
        };
        let amount = 10f64.powi(power);
        let places = (-power).max(0) as usize;
        let paid = two_digits(amount * loss.size() / gain.size());
        Some(format!(
            "{} for {}",
            loss.term().quantity(&paid),
            gain.term().every_gain_of(&format!("{amount:.places$}")),
        ))
    }

    /// "10 % longer than the shortest tour, with 72 % less exposure", where that is the `origin`.
    pub fn against(self, origin: &str) -> String {
        use Proportion::{Has, Is, Multiple};
        let [Some(first), Some(second)] = self.shifts.map(Shift::in_proportion) else {
            return format!("compared with {origin}, it {}", self.in_units());
        };
        let joint = match (&first, &second) {
            (Is(_), Has(_) | Multiple(_)) => "with",
            _ if self.is_exchange() => "but",
            _ => "and",
        };
        let (Is(second) | Has(second) | Multiple(second)) = second;
        match first {
            Is(first) | Has(first) => format!("{first} than {origin}, {joint} {second}"),
            Multiple(first) => format!("{first} of {origin}, {joint} {second}"),
        }
    }

    /// [`Self::against`], to stand alone.
    pub fn headline(self, origin: &str) -> String {
        capitalised(&self.against(origin))
    }
}
