//! The lower convex hull of a front, by Andrew's monotone chain.

use super::Point;

/// The corners of the hull of nondominated points, which must come by rising `z1`.
pub fn lower_hull(front: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let mut hull: Vec<Point> = Vec::new();
    for point in front {
        while let [.., before, last] = hull[..]
            && before.turn(last, point) <= 0
        {
            hull.pop();
        }
        hull.push(point);
    }
    hull
}

/// Whether `point` is a corner of `hull` or lies on one of its edges.
pub fn on_hull(hull: &[Point], point: Point) -> bool {
    match hull.binary_search(&point) {
        Ok(_) => true,
        Err(next) => next > 0 && next < hull.len() && hull[next - 1].turn(point, hull[next]) == 0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_on_an_edge_is_supported_but_is_no_corner() {
        let front = [[0, 9], [1, 8], [2, 3], [4, 2], [6, 1]].map(Point::from);
        let hull = lower_hull(front);
        assert_eq!(hull, [front[0], front[2], front[4]]);
        let supported = front.map(|point| on_hull(&hull, point));
        assert_eq!(supported, [true, false, true, true, true]);
    }
}
