//! Upper bounds from local nadir points: steps U.1 to U.4 of section 4.4.

use crate::objective::{Front, HalfPlane, Point, Region, Weights, lower_hull};

/// The smallest convex region that holds `corners`: their box, cut along their upper hull. Its
/// first cut is the line of slope `along` that touches it.
pub fn enclosing(corners: &[Point], along: Weights) -> Region {
    // Turned half a circle, the upper hull is a lower one.
    let turned = |point: Point| Point::ZERO - point;
    let outermost: Front = corners.iter().copied().map(turned).collect();
    let hull: Vec<_> = lower_hull(outermost.points())
        .into_iter()
        .rev()
        .map(turned)
        .collect();
    let Some(&worst) = hull.iter().max_by_key(|&&corner| along.value(corner)) else {
        return Region::up_to(Point::new(-1, -1));
    };
    let mut region = Region::up_to(hull[0].nadir(hull[hull.len() - 1]));
    let edges = hull
        .windows(2)
        .filter_map(|edge| Some((Weights::through(edge[0], edge[1])?, edge[0])));
    for (weights, corner) in [(along, worst)].into_iter().chain(edges) {
        let cut = HalfPlane::up_to(weights, corner);
        if weights.w1() > 0 && weights.w2() > 0 && !region.cuts.contains(&cut) {
            region.cuts.push(cut);
        }
    }
    region
}
