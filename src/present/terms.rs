//! The words for one objective in a sentence, whatever it is called and whichever way it improves.

use crate::objective::{Measure, Sense};

/// An objective as a sentence speaks of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term<'a> {
    pub name: &'a str,
    /// Empty where there is none.
    pub unit: &'a str,
    pub sense: Sense,
}

/// The everyday words for having less, more and the least of something.
#[derive(Clone, Copy, Debug)]
pub(super) struct Adjectives {
    pub less: &'static str,
    pub more: &'static str,
    pub least: &'static str,
}

impl<'a> Term<'a> {
    pub fn of(measure: &'a Measure) -> Self {
        Self {
            name: measure.noun(),
            unit: measure.unit_in_words(),
            sense: measure.sense,
        }
    }

    /// "1.42 km", "3,148 homes" or "1 home".
    pub fn with_unit(self, number: &str) -> String {
        self.with_unit_as_typed(&grouped(number))
    }

    /// "3148 homes", for a figure that a script reads or a person types back.
    pub fn with_unit_as_typed(self, number: &str) -> String {
        match (number, self.unit) {
            (_, "") => number.into(),
            ("1", unit) => format!("1 {}", singular(unit).unwrap_or(unit)),
            (_, unit) => format!("{number} {unit}"),
        }
    }

    /// "distance 29.31 km", "70 minutes" or "19,641 homes exposed".
    pub fn named(self, number: &str) -> String {
        match self.as_own_unit() {
            Some(counted) => counted.with_unit(number),
            None if self.counts_the_exposed() => self.quantity(number),
            None => format!("{} {}", self.name, self.with_unit(number)),
        }
    }

    /// "1.42 km of distance", or without a unit "7 units of profit".
    pub fn quantity(self, number: &str) -> String {
        if let Some(counted) = self.as_own_unit() {
            counted.with_unit(number)
        } else if self.counts_the_exposed() {
            format!("{} exposed", self.with_unit(number))
        } else if self.unit.is_empty() {
            let unit = "units";
            Self { unit, ..self }.quantity(number)
        } else {
            format!("{} of {}", self.with_unit(number), self.name)
        }
    }

    /// "every km of exposure", or "every 1,000 units of risk".
    pub fn every(self, number: &str) -> String {
        if let Some(counted) = self.as_own_unit() {
            return match singular(counted.unit) {
                Some(one) if number == "1" => format!("every {one}"),
                _ => format!("every {}", counted.with_unit(number)),
            };
        }
        let amount = match (number, self.unit) {
            ("1", "") => "unit".into(),
            ("1", unit) => singular(unit).unwrap_or("unit").into(),
            (_, "") => format!("{} units", grouped(number)),
            _ => self.with_unit(number),
        };
        format!("every {amount} of {}", self.name)
    }

    /// "every km of exposure saved", "every job gained" or "every 1,000 fewer homes exposed".
    pub fn every_gain_of(self, number: &str) -> String {
        match self.sense {
            Sense::Maximise => format!("{} gained", self.every(number)),
            Sense::Minimise if self.counts_the_exposed() && number != "1" => {
                format!("every {} fewer {} exposed", grouped(number), self.unit)
            }
            Sense::Minimise => format!("{} saved", self.every(number)),
        }
    }

    /// Exposure in homes or people is a count of those who are exposed.
    fn counts_the_exposed(self) -> bool {
        self.name.eq_ignore_ascii_case("exposure") && is_plural(self.unit)
    }

    /// A name such as "jobs", "minutes" or "km" is its own unit, and is said only once.
    pub fn as_own_unit(self) -> Option<Self> {
        const SYMBOLS: [&str; 9] = ["km", "m", "mi", "min", "sec", "h", "kg", "eur", "usd"];
        let is_symbol = SYMBOLS.contains(&self.name.to_lowercase().as_str());
        let counts_itself = self.unit.is_empty() && (is_symbol || is_plural(self.name));
        let unit = self.name;
        (counts_itself || self.unit.eq_ignore_ascii_case(unit)).then_some(Self { unit, ..self })
    }

    /// "less", or of things that are counted "fewer".
    pub fn less(self) -> &'static str {
        if is_plural(self.name) {
            "fewer"
        } else {
            "less"
        }
    }

    /// "less distance", or "more profit".
    pub fn better(self) -> String {
        match self.sense {
            Sense::Minimise => format!("{} {}", self.less(), self.name),
            Sense::Maximise => format!("more {}", self.name),
        }
    }

    /// "shortest", "least exposure" or "most profit".
    pub fn best(self) -> String {
        match (self.adjectives(), self.sense) {
            (Some(words), _) => words.least.into(),
            (None, Sense::Maximise) => format!("most {}", self.name),
            (None, Sense::Minimise) if is_plural(self.name) => format!("fewest {}", self.name),
            (None, Sense::Minimise) => format!("least {}", self.name),
        }
    }

    /// "the shortest tour", or "the tour with the least exposure".
    pub fn extreme(self, noun: &str) -> String {
        match self.adjectives() {
            Some(words) => format!("the {} {noun}", words.least),
            None if self.sense == Sense::Maximise && self.name.eq_ignore_ascii_case("profit") => {
                format!("the most profitable {noun}")
            }
            None => format!("the {noun} with the {}", self.best()),
        }
    }

    /// The name decides, as the unit cannot: exposure is often in kilometres.
    pub fn adjectives(self) -> Option<Adjectives> {
        if self.sense == Sense::Maximise {
            return None;
        }
        let [less, more, least] = match self.name.to_lowercase().as_str() {
            "distance" | "length" | "km" | "miles" => ["shorter", "longer", "shortest"],
            "time" | "travel time" | "duration" | "minutes" | "hours" => {
                ["quicker", "slower", "quickest"]
            }
            "cost" | "price" => ["cheaper", "more expensive", "cheapest"],
            _ => return None,
        };
        Some(Adjectives { less, more, least })
    }
}

/// Short words are symbols, such as "ms", or are not plural, such as "gas".
fn is_plural(word: &str) -> bool {
    let word = word.to_lowercase();
    let only_looks_plural = ["ss", "us", "is"].iter().any(|end| word.ends_with(end));
    word == "people" || word.len() > 3 && word.ends_with('s') && !only_looks_plural
}

/// The word for one of a unit, unless English makes that hard to tell.
fn singular(unit: &str) -> Option<&str> {
    let irregular = ["ies", "ses", "xes", "hes", "ves"];
    if !is_plural(unit) {
        Some(unit)
    } else if unit == "people" {
        Some("person")
    } else if irregular.iter().any(|end| unit.ends_with(end)) {
        None
    } else {
        unit.strip_suffix('s')
    }
}

/// A decimal number with commas between its thousands: "-19,641.25".
pub fn grouped(number: &str) -> String {
    let mut text = number.to_owned();
    let first = usize::from(number.starts_with('-'));
    let mut place = number.find('.').unwrap_or(number.len());
    while place > first + 3 {
        place -= 3;
        text.insert(place, ',');
    }
    text
}

/// The text with a capital, to open a sentence.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// "a", "a and b", or "a, b and c".
pub(super) fn listed(items: &[String]) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} and {last}", most.join(", ")),
    }
}
