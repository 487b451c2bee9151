//! Preference functions that answer in a person's place.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use super::Answer;
use crate::objective::{Cost, Measure, Point, Sense};

/// How `W·z1` and `(1 − W)·z2` combine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Linear,
    Euclidean,
    Tchebycheff,
}

impl Shape {
    pub const ALL: [Self; 3] = [Self::Linear, Self::Euclidean, Self::Tchebycheff];

    fn name(self) -> &'static str {
        match self {
            Self::Linear => "linear",
            Self::Euclidean => "euclidean",
            Self::Tchebycheff => "tchebycheff",
        }
    }
}

/// Reads and prints as `KIND:W`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Preference {
    pub shape: Shape,
    /// The weight of the first objective, from 0 to 1.
    pub weight: f64,
    /// Whether values are measured from the ideal point, as shares of their range.
    pub normalize: bool,
}

/// One objective as a preference sees it: `factor · (cost − origin)`.
#[derive(Clone, Copy)]
struct Axis {
    origin: Cost,
    factor: f64,
}

impl Axis {
    fn term(self, cost: Cost) -> f64 {
        self.factor * (cost - self.origin) as f64
    }

    /// Subtracting in integers first keeps a small difference of large values exact.
    fn rise(self, from: Cost, to: Cost) -> f64 {
        self.factor * (to - from) as f64
    }
}

impl Preference {
    /// Chooses between two efficient solutions, of which `a` is better in the first objective.
    /// `ends` are the two extreme solutions.
    pub fn answer(&self, [a, b]: [Point; 2], ends: [Point; 2], measures: &[Measure; 2]) -> Answer {
        let [left, right] = ends;
        let first = self.axis(self.weight, &measures[0], left.z1, right.z1);
        let second = self.axis(1.0 - self.weight, &measures[1], right.z2, left.z2);
        let (b_loses, a_loses) = (first.rise(a.z1, b.z1), second.rise(b.z2, a.z2));
        let (a1, a2) = (first.term(a.z1), second.term(a.z2));
        let (b1, b2) = (first.term(b.z1), second.term(b.z2));
        let a_against_b = match self.shape {
            Shape::Linear => compare(a_loses, b_loses),
            Shape::Euclidean => compare(a_loses * (a2 + b2), b_loses * (a1 + b1)),
            Shape::Tchebycheff if a1 >= a2 => compare(0.0, b_loses),
            Shape::Tchebycheff if b2 >= b1 => compare(a_loses, 0.0),
            Shape::Tchebycheff => compare(a2, b1),
        };
        match a_against_b {
            Ordering::Less => Answer::A,
            Ordering::Greater => Answer::B,
            Ordering::Equal => Answer::Equal,
        }
    }

    fn axis(&self, weight: f64, measure: &Measure, best: Cost, worst: Cost) -> Axis {
        // A length from zero would grow as a negative value improves.
        let negative_length = self.shape == Shape::Euclidean && best < 0;
        let from_ideal = self.normalize || measure.sense == Sense::Maximise || negative_length;
        let unit = if self.normalize && worst > best {
            1.0 / (worst - best) as f64
        } else {
            measure.value(1).abs()
        };
        Axis {
            origin: if from_ideal { best } else { 0 },
            factor: weight * unit,
        }
    }
}

/// Values that differ only by rounding are a tie.
fn compare(x: f64, y: f64) -> Ordering {
    if (x - y).abs() <= 16.0 * f64::EPSILON * x.abs().max(y.abs()) {
        Ordering::Equal
    } else {
        x.total_cmp(&y)
    }
}

impl FromStr for Preference {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let expected = "expected linear:W, euclidean:W or tchebycheff:W, with W from 0 to 1";
        let (kind, weight) = text.split_once(':').ok_or(expected)?;
        let named = |shape: &Shape| shape.name().eq_ignore_ascii_case(kind.trim());
        let weight = weight.trim().parse().ok();
        Ok(Self {
            shape: Shape::ALL.into_iter().find(named).ok_or(expected)?,
            weight: weight.filter(|w| (0.0..=1.0).contains(w)).ok_or(expected)?,
            normalize: false,
        })
    }
}

impl fmt::Display for Preference {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}", self.shape.name(), self.weight)
    }
}
