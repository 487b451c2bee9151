//! How one objective differs between two tours, worked out from the figures as they are printed.

use super::terms::Term;
use crate::objective::{Cost, Measure, Sense};

/// A move from one value to another. Both are rounded first, so that a reader's own subtraction
/// gives the same difference.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shift<'a> {
    pub measure: &'a Measure,
    pub places: u8,
    pub from: Cost,
    pub to: Cost,
}

impl<'a> Shift<'a> {
    pub fn term(self) -> Term<'a> {
        Term::of(self.measure)
    }

    pub fn is_nil(self) -> bool {
        self.from == self.to
    }

    pub fn is_gain(self) -> bool {
        self.to < self.from
    }

    /// Whether the figure that a person sees goes up.
    fn rises(self) -> bool {
        self.is_gain() == (self.measure.sense == Sense::Maximise)
    }

    /// How far it goes, in the objective's units.
    pub fn size(self) -> f64 {
        self.measure.value(self.to - self.from).abs()
    }

    /// "1.42", whichever way it goes.
    pub fn number(self) -> String {
        let difference = self.measure.rounded(self.to - self.from, self.places);
        difference.replace('-', "")
    }

    /// The new value over the old, where neither a zero nor a sign makes that meaningless.
    fn ratio(self) -> Option<f64> {
        let [from, to] = [self.from, self.to].map(|cost| self.measure.value(cost));
        (from > 0.0 && to >= 0.0).then(|| to / from)
    }

    /// "4.8 %", unless it is meaningless or too small to mention.
    fn percent(self) -> Option<String> {
        let ratio = self.ratio()?;
        let percent = 100.0 * (ratio - 1.0).abs();
        Some(match percent {
            ..0.01 => return None,
            ..0.095 => format!("{percent:.2} %"),
            ..9.95 => format!("{percent:.1} %"),
            99.5..100.0 if ratio < 1.0 => "over 99 %".into(),
            _ => format!("{percent:.0} %"),
        })
    }

    /// "1.42 km (4.8 %)"
    fn amount(self) -> String {
        self.with_percent(self.term().with_unit(&self.number()))
    }

    fn with_percent(self, amount: String) -> String {
        match self.percent() {
            Some(percent) => format!("{amount} ({percent})"),
            None => amount,
        }
    }

    /// "distance up by 1.42 km (4.8 %)"
    pub fn as_noun(self) -> String {
        let name = self.term().name;
        if self.is_nil() {
            return format!("the same {name}");
        }
        let way = if self.rises() { "up" } else { "down" };
        format!("{name} {way} by {}", self.amount())
    }

    /// "cuts exposure by 3,148 homes (21 %)"
    pub fn as_verb(self) -> String {
        let (name, amount) = (self.term().name, self.amount());
        if self.is_nil() {
            return format!("leaves {name} the same");
        }
        if let Some(counted) = self.term().as_own_unit() {
            let verb = match (self.measure.sense, self.is_gain()) {
                (Sense::Minimise, true) => "saves",
                (Sense::Minimise, false) => "adds",
                (Sense::Maximise, true) => "gains",
                (Sense::Maximise, false) => "loses",
            };
            let amount = self.with_percent(counted.with_unit(&self.number()));
            return format!("{verb} {amount}");
        }
        let has_unit = !self.term().unit.is_empty();
        match (self.measure.sense, self.is_gain()) {
            (Sense::Minimise, true) => format!("cuts {name} by {amount}"),
            (Sense::Minimise, false) if has_unit => format!("adds {amount} to {name}"),
            (Sense::Minimise, false) | (Sense::Maximise, true) => {
                format!("raises {name} by {amount}")
            }
            (Sense::Maximise, false) => format!("lowers {name} by {amount}"),
        }
    }

    /// "10 % longer", "72 % less exposure" or "3.2 times the exposure".
    pub fn in_proportion(self) -> Option<Proportion> {
        let (term, ratio, percent) = (self.term(), self.ratio()?, self.percent()?);
        let name = term.name;
        Some(match term.adjectives() {
            Some(words) if self.rises() => Proportion::Is(format!("{percent} {}", words.more)),
            Some(words) => Proportion::Is(format!("{percent} {}", words.less)),
            None if ratio >= 3.0 => {
                Proportion::Multiple(format!("{} times the {name}", two_digits(ratio)))
            }
            None if self.rises() => Proportion::Has(format!("{percent} more {name}")),
            None => Proportion::Has(format!("{percent} {} {name}", term.less())),
        })
    }
}

/// A difference in proportion, by the grammar that it needs.
pub(super) enum Proportion {
    /// "10 % longer"
    Is(String),
    /// "72 % less exposure"
    Has(String),
    /// "3.2 times the exposure"
    Multiple(String),
}

/// A positive number to two significant digits, or to the nearest whole one if that has more.
pub(super) fn two_digits(number: f64) -> String {
    let places = (1.0 - (number * 1.005).log10().floor()).clamp(0.0, 30.0) as usize;
    format!("{number:.places$}")
}
