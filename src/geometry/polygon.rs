//! Polygons, which may have holes.

use super::Position;
use super::winding::crossing_to_the_east;

/// The two ends of a side.
pub type Edge = [Position; 2];

/// All that the outline winds round and no hole does. No ring repeats its first corner.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polygon {
    pub outline: Vec<Position>,
    pub holes: Vec<Vec<Position>>,
}

impl Polygon {
    /// One with no holes.
    pub fn new(outline: Vec<Position>) -> Self {
        let holes = Vec::new();
        Self { outline, holes }
    }

    /// The outline, and then each hole.
    pub fn rings(&self) -> impl Iterator<Item = &[Position]> {
        let holes = self.holes.iter().map(Vec::as_slice);
        std::iter::once(&self.outline[..]).chain(holes)
    }

    /// The sides of every ring.
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        self.rings().flat_map(edges)
    }

    /// Unreliable on an edge.
    pub fn surrounds(&self, place: Position) -> bool {
        let holds = |ring: &Vec<Position>| winds_round(ring, place);
        holds(&self.outline) && !self.holes.iter().any(holds)
    }

    /// A ring that fills as this polygon does: it goes out to each hole, round it backwards, and
    /// returns along the same line. Holes must not overlap.
    pub fn as_one_ring(&self) -> Vec<Position> {
        let mut ring = self.outline.clone();
        let start = self.outline.first();
        let is_anticlockwise = signed_area(&self.outline) > 0.0;
        for hole in &self.holes {
            let mut round: Vec<_> = hole.iter().chain(hole.first()).copied().collect();
            if (signed_area(hole) > 0.0) == is_anticlockwise {
                round.reverse();
            }
            ring.extend(start.copied().into_iter().chain(round));
        }
        ring
    }
}

pub fn edges(ring: &[Position]) -> impl Iterator<Item = Edge> {
    let ends = ring.iter().zip(ring.iter().cycle().skip(1));
    ends.map(|(&from, &to)| [from, to])
}

/// Unreliable on an edge.
pub fn winds_round(ring: &[Position], place: Position) -> bool {
    let crossings = edges(ring).map(|edge| crossing_to_the_east(edge, place));
    crossings.sum::<i32>() != 0
}

/// `corners` without repeats, or `None` if they are all in one line.
pub fn ring_of(mut corners: Vec<Position>) -> Option<Vec<Position>> {
    corners.dedup();
    if corners.first() == corners.last() {
        corners.pop();
    }
    let bends = |side: &[Position]| (side[0] - corners[0]).cross(side[1] - corners[0]) != 0.0;
    corners.windows(2).any(bends).then_some(corners)
}

/// Positive for a ring that runs anticlockwise.
fn signed_area(ring: &[Position]) -> f64 {
    let twice = edges(ring).map(|[from, to]| (from - ring[0]).cross(to - ring[0]));
    twice.sum::<f64>() / 2.0
}

/// The point of each segment that is nearest to the other.
pub(super) fn nearest_points([a, b]: Edge, [c, d]: Edge) -> Edge {
    let (side_of_a, side_of_b) = ((d - c).cross(a - c), (d - c).cross(b - c));
    if side_of_a * side_of_b < 0.0 {
        let on_line = a.part_way(b, side_of_a / (side_of_a - side_of_b));
        if (on_line - c).dot(on_line - d) <= 0.0 {
            return [on_line; 2];
        }
    }
    let foot = |place: Position, from: Position, to| from.part_way(to, place.share_along(from, to));
    let others = [[b, foot(b, c, d)], [foot(c, a, b), c], [foot(d, a, b), d]];
    let gap = |[here, there]: [Position; 2]| here.distance(there);
    let nearer = |best, pair| if gap(pair) < gap(best) { pair } else { best };
    others.into_iter().fold([a, foot(a, c, d)], nearer)
}
