//! What lies inside a polygon: all that its outline winds round, even where it crosses itself.

use std::ops::Range;

use super::position::Position;

/// 1 if an edge rises through the level `y`, −1 if it falls through it, and otherwise 0.
fn crossing([from, to]: [Position; 2], y: f64) -> i32 {
    i32::from(from.y <= y) - i32::from(to.y <= y)
}

/// As [`crossing`] at the level of `place`, but 0 unless the edge passes to the east of it.
pub(super) fn crossing_to_the_east([from, to]: [Position; 2], place: Position) -> i32 {
    let direction = crossing([from, to], place.y);
    let passes_to_the_east = (to - from).cross(place - from) * f64::from(direction) > 0.0;
    if passes_to_the_east { direction } else { 0 }
}

/// The stretches of `x` that are inside `polygon` at the level `y`, from left to right.
pub fn spans_inside(polygon: &[Position], y: f64) -> Vec<Range<f64>> {
    let mut crossings = Vec::new();
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let direction = crossing([from, to], y);
        if direction != 0 {
            let share = (y - from.y) / (to.y - from.y);
            crossings.push((from.x + (to.x - from.x) * share, direction));
        }
    }
    crossings.sort_by(|(left, _), (right, _)| left.total_cmp(right));

    let (mut spans, mut winding, mut start) = (Vec::new(), 0, 0.0);
    for (x, direction) in crossings {
        if winding == 0 {
            start = x;
        }
        winding += direction;
        if winding == 0 {
            spans.push(start..x);
        }
    }
    spans
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{NoGo, Zone};

    #[test]
    fn what_is_filled_is_what_no_route_may_enter_even_where_an_outline_crosses_itself() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut anywhere = || Position::new(rng.f64(), rng.f64());
        for corners in 3..30 {
            let polygon: Vec<_> = (0..corners).map(|_| anywhere()).collect();
            let zone = Zone::polygon(polygon.clone());
            let no_go = NoGo::new(&[zone]);
            for place in (0..100).map(|_| anywhere()) {
                let spans = spans_inside(&polygon, place.y);
                let filled = spans.iter().any(|span| span.contains(&place.x));
                assert_eq!(filled, no_go.contains(place));
            }
        }
    }
}
