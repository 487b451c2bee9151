//! The gap that some lower bounds prove for a part of the plane, in exact integers.
//!
//! Every tour lies on or above each bound, and a better reply would lie on or below each cut. If no
//! point does both, then by Helly's theorem three of those lines show it: two of one kind, and one
//! of the other whose slope lies between theirs.

use ethnum::I256;

use super::scale::Grain;
use crate::objective::{Cost, HalfPlane, MAX_TOTAL, Point, Weights};

/// A weighted sum and a value of it.
pub type Line = (Weights, i128);

/// No tour lies inside all the cuts once it is worse by a gap whose weighted sum passes `excess`.
#[derive(Clone, Copy, Debug)]
pub struct Proof {
    weights: Weights,
    excess: I256,
    /// Where the cuts reach furthest past the bounds, roughly.
    pub deepest: Point,
}

impl Proof {
    /// The one with the narrowest gap. `bounds` must include one on each objective alone, and
    /// there must be a cut.
    pub fn narrowest(bounds: &[Line], cuts: &[HalfPlane], grain: Grain) -> Self {
        let cuts: Vec<Line> = cuts.iter().map(|cut| (cut.weights, cut.limit)).collect();
        let mut proofs = Vec::new();
        for (lines, others, sign) in [(bounds, &cuts[..], -1), (&cuts[..], bounds, 1)] {
            for (&steep, &flat) in lines.iter().flat_map(|a| lines.iter().map(move |b| (a, b))) {
                let whole = cross(steep.0, flat.0);
                if whole <= 0 {
                    continue;
                }
                // The weighted sum where the two lines cross, times `whole`.
                let at_crossing = |weights| {
                    I256::from(cross(weights, flat.0)) * steep.1
                        + I256::from(cross(steep.0, weights)) * flat.1
                };
                let rough = |weights| {
                    (at_crossing(weights).as_f64() / whole as f64).clamp(-2e18, 2e18) as Cost
                };
                let deepest = Point::new(rough(Weights::FIRST), rough(Weights::SECOND));
                for &(weights, value) in others {
                    if cross(steep.0, weights) >= 0 && cross(weights, flat.0) >= 0 {
                        let excess = (at_crossing(weights) - I256::from(whole) * value) * sign;
                        proofs.push(Self {
                            weights,
                            excess: excess.div_euclid(whole.into()),
                            deepest,
                        });
                    }
                }
            }
        }
        let narrowest = proofs
            .into_iter()
            .min_by(|a, b| a.grains(grain).total_cmp(&b.grains(grain)));
        narrowest.expect("every slope lies between those of the two objectives")
    }

    /// The width of the gap.
    pub fn grains(&self, Grain(grain): Grain) -> f64 {
        (self.excess + 1).as_f64() / self.weights.value(grain) as f64
    }

    /// The least multiple of the grain that is proven, rounded up to whole costs.
    pub fn gap(&self, Grain(grain): Grain) -> Point {
        let (needed, of_a_grain) = (self.excess + 1, I256::from(self.weights.value(grain)));
        let part = |cost: Cost| {
            let part = (needed.max(I256::ZERO) * i128::from(cost) + of_a_grain - 1) / of_a_grain;
            part.min(MAX_TOTAL.into()).as_i64()
        };
        Point::new(part(grain.z1), part(grain.z2))
    }
}

/// Positive where `one` is the steeper: it weighs the first objective more.
fn cross(one: Weights, other: Weights) -> i128 {
    one.value(Point::new(other.w2(), -other.w1()))
}
