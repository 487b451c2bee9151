//! Weights and places along a front, with both objectives measured in grains.

use crate::objective::{Cost, Point, Weights};

/// The amount of each objective that is too small to work for. Both are positive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Grain(pub Point);

impl Grain {
    fn measure(self, point: Point) -> [f64; 2] {
        let Self(grain) = self;
        [
            point.z1 as f64 / grain.z1 as f64,
            point.z2 as f64 / grain.z2 as f64,
        ]
    }

    /// How far along the front a point lies. To add grains of both objectives does not move it.
    pub fn place(self, point: Point) -> f64 {
        let [first, second] = self.measure(point);
        first - second
    }

    /// The second objective's part in the weighted sum of a grain, from 0 to 1.
    pub fn share(self, weights: Weights) -> f64 {
        let Self(grain) = self;
        weights.w2() as f64 * grain.z2 as f64 / weights.value(grain) as f64
    }

    /// The weights with that share, as nearly as whole numbers allow.
    pub fn weights(self, share: f64) -> Weights {
        const LARGEST: f64 = (1u64 << 59) as f64;
        let (Self(grain), share) = (self, share.clamp(0.0, 1.0));
        let (first, second) = ((1.0 - share) / grain.z1 as f64, share / grain.z2 as f64);
        let whole = |weight: f64| (weight / first.max(second) * LARGEST) as Cost;
        Weights::new(whole(first), whole(second)).expect("the larger is positive")
    }

    /// How many grains below the line through two points the front may lie between them, if each
    /// were the best under its weights.
    pub fn sag(self, ends: [(Point, Weights); 2]) -> f64 {
        let [(left, left_weights), (right, right_weights)] = ends;
        let [across, down] = self.measure(right - left);
        // Each line falls away from the chord at a steady rate, and the two meet at the deepest.
        let rise = |weights| {
            let share = self.share(weights);
            (1.0 - share) * across + share * down
        };
        let (from_left, from_right) = (rise(left_weights), -rise(right_weights));
        if from_left <= 0.0 || from_right <= 0.0 {
            return 0.0;
        }
        from_left * from_right / (from_left + from_right)
    }
}
