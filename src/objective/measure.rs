//! What an objective's integer costs mean to a person.

use serde::{Deserialize, Serialize};

use super::Cost;

/// Which way an objective improves. A maximised one is stored negated, so less is always better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Sense {
    #[default]
    Minimise,
    Maximise,
}

/// An objective's name, unit and scale.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Measure {
    pub name: String,
    /// Empty where the objective has none.
    pub unit: String,
    /// A cost of 1 stands for 10^−decimals units. Negative where huge values had to be rounded.
    pub decimals: i8,
    pub sense: Sense,
}

impl Measure {
    /// The value in the person's units and sign, for drawing.
    pub fn value(&self, cost: Cost) -> f64 {
        let scale = 10f64.powi(self.decimals.unsigned_abs().into());
        let signed = self.signed(cost) as f64;
        if self.decimals < 0 {
            signed * scale
        } else {
            signed / scale
        }
    }

    /// The value in the person's units and sign, at its full stored precision.
    pub fn exact(&self, cost: Cost) -> String {
        self.rounded(cost, self.decimals.max(0).unsigned_abs())
    }

    /// The value with `places` decimals, or all it has if those are fewer. Halves round outwards.
    pub fn rounded(&self, cost: Cost, places: u8) -> String {
        let signed = self.signed(cost);
        let stored = self.decimals.max(0).unsigned_abs();
        let places = places.min(stored);
        let magnitude = 10i128
            .checked_pow((stored - places).into())
            .map_or(0, |dropped| (signed.abs() + dropped / 2) / dropped);
        let places = usize::from(places);
        let mut digits = format!("{magnitude:0>width$}", width = places + 1);
        if places > 0 {
            digits.insert(digits.len() - places, '.');
        } else if magnitude > 0 {
            digits += &"0".repeat(self.decimals.min(0).unsigned_abs().into());
        }
        let sign = if signed < 0 && magnitude > 0 { "-" } else { "" };
        format!("{sign}{digits}")
    }

    fn signed(&self, cost: Cost) -> i128 {
        match self.sense {
            Sense::Minimise => i128::from(cost),
            Sense::Maximise => -i128::from(cost),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn measure(decimals: i8, sense: Sense) -> Measure {
        Measure {
            name: "distance".into(),
            unit: "km".into(),
            decimals,
            sense,
        }
    }

    #[test]
    fn values_print_exactly_whatever_their_scale_or_sign() {
        assert_eq!(measure(6, Sense::Minimise).exact(29_313_712), "29.313712");
        assert_eq!(measure(3, Sense::Minimise).exact(-50), "-0.050");
        assert_eq!(measure(0, Sense::Maximise).exact(-389), "389");
        assert_eq!(measure(-2, Sense::Minimise).exact(17), "1700");
        assert_eq!(measure(3, Sense::Minimise).rounded(1995, 2), "2.00");
        assert_eq!(measure(3, Sense::Minimise).rounded(-4, 2), "0.00");
        assert_eq!(measure(1, Sense::Maximise).value(-25), 2.5);
    }
}
