//! The corners of the front's hull found so far, and what they prove of the stretches between.

use crate::objective::{HalfPlane, Point, Weights};

/// A corner, with the steepest and the flattest weights that it was found best for.
#[derive(Clone, Copy, Debug)]
struct Corner {
    point: Point,
    from: Weights,
    to: Weights,
}

#[derive(Default)]
pub struct Hull {
    /// By rising `z1`.
    corners: Vec<Corner>,
}

/// The stretch between two neighbouring known corners.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    left: Corner,
    right: Corner,
    /// The weights under which the two tie.
    pub weights: Weights,
}

impl Hull {
    /// Records that `point` has the least rank under `weights`.
    pub fn add(&mut self, weights: Weights, point: Point) {
        match self
            .corners
            .binary_search_by_key(&point, |corner| corner.point)
        {
            Ok(at) => {
                let corner = &mut self.corners[at];
                corner.from = std::cmp::min_by(corner.from, weights, |a, b| a.cmp_slope(*b));
                corner.to = std::cmp::max_by(corner.to, weights, |a, b| a.cmp_slope(*b));
            }
            Err(at) => self.corners.insert(
                at,
                Corner {
                    point,
                    from: weights,
                    to: weights,
                },
            ),
        }
    }

    /// The point of least rank under `weights`, if the corners settle it.
    pub fn best(&self, weights: Weights) -> Option<Point> {
        let at = self
            .corners
            .partition_point(|corner| corner.to.cmp_slope(weights).is_lt());
        let corner = self.corners.get(at)?;
        let after_edge = at > 0 && Span::new(self.corners[at - 1], *corner).is_edge();
        (after_edge || corner.from.cmp_slope(weights).is_le()).then_some(corner.point)
    }

    /// The spans that reach into the box `max`.
    pub fn spans(&self, max: Point) -> Vec<Span> {
        let pairs = self.corners.windows(2);
        let reaching = pairs.filter(|pair| ideal(pair[0].point, pair[1].point).covers(max));
        reaching.map(|pair| Span::new(pair[0], pair[1])).collect()
    }
}

/// What no point between two efficient ones is better than.
fn ideal(left: Point, right: Point) -> Point {
    Point::new(left.z1 + 1, right.z2 + 1)
}

impl Span {
    fn new(left: Corner, right: Corner) -> Self {
        let weights = Weights::through(left.point, right.point).expect("corners are efficient");
        Self {
            left,
            right,
            weights,
        }
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.left.point, self.right.point]
    }

    /// The corner of the box that holds the efficient points between the ends.
    pub fn max(&self) -> Point {
        Point::new(self.right.point.z1 - 1, self.left.point.z2 - 1)
    }

    /// Whether it is proven that no tour lies below the line through the ends.
    pub fn is_edge(&self) -> bool {
        self.left.to == self.weights
    }

    /// Whether a corner not yet found, between the ends, may be the best under `weights`.
    pub fn may_hide_best(&self, weights: Weights) -> bool {
        !self.is_edge()
            && self.left.to.cmp_slope(weights).is_lt()
            && weights.cmp_slope(self.right.from).is_lt()
    }

    /// A rank under `weights` that every point between the ends is above.
    pub fn floor(&self, weights: Weights) -> (i128, Point) {
        let [left, right] = self.ends();
        if self.may_hide_best(weights) {
            weights.rank(left.ideal(right))
        } else {
            weights.rank(left).min(weights.rank(right))
        }
    }

    /// Whether the part of this edge's triangle that is no worse than `corner` may reach into
    /// each of `bounds`. If it does, so does an end of its side on the edge.
    pub fn reaches(&self, corner: Point, mut bounds: impl Iterator<Item = HalfPlane>) -> bool {
        let depth = self.weights.value(corner) - self.weights.value(self.left.point);
        let back = |weight: i64| (depth + i128::from(weight) - 1) / i128::from(weight);
        depth >= 0 && {
            let side = [
                Point::new(corner.z1 - back(self.weights.w1()) as i64, corner.z2),
                Point::new(corner.z1, corner.z2 - back(self.weights.w2()) as i64),
            ];
            bounds.all(|bound| side.iter().any(|&end| bound.contains(end)))
        }
    }
}
