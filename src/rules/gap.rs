//! What lower bounds prove of the tours that were not found.

use super::slant::LowerBound;
use crate::objective::Point;

/// The least multiple of `scale` that takes each of `corners` below one of `bounds`, if it is
/// small enough to mean anything. Any tour in a corner's box, made so much worse, leaves the box.
pub fn proven_gap(
    corners: impl IntoIterator<Item = Point>,
    bounds: &[LowerBound],
    scale: Point,
) -> Option<Point> {
    const ROUNDING: f64 = 1e-12;
    let mut widest = 0.0_f64;
    for corner in corners {
        let share = |bound: &LowerBound| {
            let value = bound.slant.value(corner);
            (value + value.abs() * ROUNDING - bound.value) / bound.slant.value(scale)
        };
        widest = widest.max(bounds.iter().map(share).fold(f64::INFINITY, f64::min));
    }
    let part = |scale: i64| (scale as f64 * widest * (1.0 + ROUNDING)) as i64 + 1;
    (widest < 1.0).then(|| Point::new(part(scale.z1), part(scale.z2)))
}

/// What a gap is measured against: each objective's range between `ends`, or its value if it has
/// no range.
pub fn scale([left, right]: [Point; 2]) -> Point {
    let range = left.nadir(right) - left.ideal(right);
    let scale = if left == right { left } else { range };
    scale.nadir(Point::new(1, 1))
}
