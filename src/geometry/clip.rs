//! Sutherland and Hodgman's clipping, which keeps what a ring winds round.

use super::{Bounds, Position};

/// The part of a polygon inside `frame`. Two corners give the part of that segment, ends repeated.
pub fn clipped(mut corners: Vec<Position>, frame: Bounds) -> Vec<Position> {
    let (east, south) = (Position::new(1.0, 0.0), Position::new(0.0, 1.0));
    for (on_edge, inwards) in [
        (frame.low, east),
        (frame.low, south),
        (frame.high, east * -1.0),
        (frame.high, south * -1.0),
    ] {
        let depth = |corner: Position| (corner - on_edge).dot(inwards);
        let mut kept = Vec::new();
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            let (before, after) = (depth(from), depth(to));
            if before >= 0.0 {
                kept.push(from);
            }
            if before * after < 0.0 {
                kept.push(from.part_way(to, before / (before - after)));
            }
        }
        corners = kept;
    }
    corners
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_triangle_is_cut_where_it_crosses_the_frame() {
        let places = |points: &[[f64; 2]]| points.iter().map(|&p| p.into()).collect::<Vec<_>>();
        let area = |left, low, right, high| Bounds::of(places(&[[left, low], [right, high]]));
        let triangle = places(&[[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]]);
        assert_eq!(
            clipped(triangle.clone(), area(-1.0, -1.0, 2.0, 9.0)),
            places(&[[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 4.0]])
        );
        assert_eq!(clipped(triangle, area(5.0, 5.0, 9.0, 9.0)), []);
    }
}
