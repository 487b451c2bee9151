//! Sources of exposure that fade with distance: equations (4.15), (4.16) and (5.3).

use crate::geometry::{Bounds, Position};

/// Exposure is certain within `inner` of `at`, nil beyond `outer`, and logarithmic between.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Radar {
    pub at: Position,
    pub outer: f64,
    pub inner: f64,
}

/// How the exposure to several radars combines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Overlap {
    /// The highest alone counts.
    #[default]
    Strongest,
    /// 1 − Π(1 − p).
    Independent,
}

impl Radar {
    /// The thesis's constant C in km⁴, and its lower and upper signal-to-noise ratios in dB.
    pub const THESIS_SIGNAL: (f64, f64, f64) = (2270.0, 15.0, 30.0);

    /// The radar whose signal-to-noise ratio at range R is 10·log₁₀(`constant` / R⁴).
    pub fn from_signal(at: Position, constant: f64, lower_db: f64, upper_db: f64) -> Self {
        let range = |db: f64| (constant / 10f64.powf(db / 10.0)).powf(0.25);
        Self {
            at,
            outer: range(lower_db),
            inner: range(upper_db),
        }
    }

    /// The square round all that it reaches.
    pub fn range(&self) -> Bounds {
        Bounds::of([self.at]).widened(self.outer)
    }

    /// (S/N − lower) / (upper − lower), not clamped: 0 at `outer`, 1 at `inner`, infinite at `at`.
    pub fn level(&self, place: Position) -> f64 {
        (self.outer / self.at.distance(place)).ln() / (self.outer / self.inner).ln()
    }
}

impl Overlap {
    /// The probability of detection, given each radar's level.
    pub fn combine(self, levels: impl IntoIterator<Item = f64>) -> f64 {
        let each = levels.into_iter().map(|level| level.clamp(0.0, 1.0));
        match self {
            Self::Strongest => each.fold(0.0, f64::max),
            Self::Independent => 1.0 - each.map(|p| 1.0 - p).product::<f64>(),
        }
    }
}
