//! Takes corners off a polygon one at a time, so that it only ever grows and stays simple.
//!
//! A step fills in a hollow corner, or replaces an edge by extending its two neighbours until they
//! meet. Either adds a triangle, and the smallest goes first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use geo::{Intersects, Line, Triangle};
use rstar::primitives::{self, GeomWithData};
use rstar::{AABB, RTree};

use crate::geometry::Position;
use crate::mission::nearness::Segment;

/// An edge, with the number of the corner that it starts from.
type Edge = GeomWithData<primitives::Line<[f64; 2]>, usize>;

/// Every polygon of at most `most` corners on the way from `corners`, the one with fewest first.
/// `corners` run anticlockwise round a simple polygon. `is_free` says if a triangle may be added.
pub fn enclosures(
    corners: Vec<Position>,
    most: usize,
    is_free: impl Fn([Position; 3], &[Segment]) -> bool,
) -> Vec<Vec<Position>> {
    let mut ring = Ring::new(corners);
    let mut found = Vec::from_iter((ring.count <= most).then(|| ring.corners_from(0)));
    let mut count_before = usize::MAX;
    // A step that the polygon itself was in the way of may be open in a later round.
    while ring.count < count_before {
        count_before = ring.count;
        let ranked = |ring: &Ring, corner| Some(Reverse((ring.step_at(corner)?.rank(), corner)));
        let all = (0..ring.places.len()).filter_map(|corner| ranked(&ring, corner));
        let mut queue: BinaryHeap<_> = all.collect();
        while let Some(Reverse((rank, corner))) = queue.pop() {
            let Some(step) = ring.step_at(corner).filter(|step| step.rank() == rank) else {
                continue;
            };
            if !is_free(step.triangle, &step.new_edges()) || ring.is_in_the_way_of(&step) {
                continue;
            }
            let kept = ring.take(&step);
            let before = ring.previous[kept];
            let changed = [ring.previous[before], before, kept, ring.next[kept]];
            queue.extend(
                changed
                    .into_iter()
                    .filter_map(|corner| ranked(&ring, corner)),
            );
            found.extend((ring.count <= most).then(|| ring.corners_from(kept)));
        }
    }
    found.reverse();
    found
}

struct Ring {
    places: Vec<Position>,
    next: Vec<usize>,
    previous: Vec<usize>,
    is_dropped: Vec<bool>,
    count: usize,
    edges: RTree<Edge>,
}

struct Step {
    kind: Kind,
    /// The corner that goes.
    dropped: usize,
    triangle: [Position; 3],
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Fill,
    /// The corner before the dropped one moves out to the triangle's middle corner.
    Extend,
}

impl Step {
    /// Floats that are not negative are in the same order as their bits.
    fn rank(&self) -> u64 {
        let [a, b, c] = self.triangle;
        (b - a).cross(c - a).abs().to_bits()
    }

    fn new_edges(&self) -> Vec<Segment> {
        let [a, b, c] = self.triangle;
        match self.kind {
            Kind::Fill => vec![[a, c]],
            Kind::Extend => vec![[a, b], [b, c]],
        }
    }
}

impl Ring {
    fn new(places: Vec<Position>) -> Self {
        let count = places.len();
        let mut ring = Self {
            places,
            next: (0..count).map(|corner| (corner + 1) % count).collect(),
            previous: (0..count)
                .map(|corner| (corner + count - 1) % count)
                .collect(),
            is_dropped: vec![false; count],
            count,
            edges: RTree::new(),
        };
        ring.edges = RTree::bulk_load((0..count).map(|corner| ring.edge(corner)).collect());
        ring
    }

    fn edge(&self, corner: usize) -> Edge {
        let [from, to] = [corner, self.next[corner]].map(|end| self.places[end].into());
        Edge::new(primitives::Line::new(from, to), corner)
    }

    fn corners_from(&self, first: usize) -> Vec<Position> {
        let corners = std::iter::successors(Some(first), |&corner| Some(self.next[corner]));
        let places = corners.map(|corner| self.places[corner]);
        places.take(self.count).collect()
    }

    fn step_at(&self, corner: usize) -> Option<Step> {
        if self.is_dropped[corner] || self.count <= 3 {
            return None;
        }
        let next = self.next[corner];
        let [before, here, after, beyond] =
            [self.previous[corner], corner, next, self.next[next]].map(|end| self.places[end]);
        let (arriving, along, leaving) = (here - before, after - here, beyond - after);
        if arriving.cross(along) <= 0.0 {
            return Some(Step {
                kind: Kind::Fill,
                dropped: corner,
                triangle: [before, here, after],
            });
        }
        // Edges that are all but parallel would meet a long way off.
        let turn = arriving.unit().cross(leaving.unit());
        let do_meet = turn > 0.2 || turn > 0.0 && arriving.dot(leaving) > 0.0;
        (do_meet && along.cross(leaving) > 0.0).then(|| {
            let apex = here + arriving * (along.cross(leaving) / arriving.cross(leaving));
            Step {
                kind: Kind::Extend,
                dropped: next,
                triangle: [here, apex, after],
            }
        })
    }

    fn is_in_the_way_of(&self, step: &Step) -> bool {
        let before = self.previous[step.dropped];
        let mut adjoining = vec![self.previous[before], before, step.dropped];
        adjoining.extend((step.kind == Kind::Fill).then(|| self.next[step.dropped]));
        let corners = step.triangle.map(<[f64; 2]>::from);
        let triangle = Triangle::from(corners).to_polygon();
        (self.edges)
            .locate_in_envelope_intersecting(AABB::from_points(&corners))
            .filter(|edge| !adjoining.contains(&edge.data))
            .any(|edge| triangle.intersects(&Line::new(edge.geom().from, edge.geom().to)))
    }

    /// Gives the corner before the one that it drops.
    fn take(&mut self, step: &Step) -> usize {
        let (before, after) = (self.previous[step.dropped], self.next[step.dropped]);
        let changed = [self.previous[before], before];
        for corner in changed.into_iter().chain([step.dropped]) {
            self.edges.remove(&self.edge(corner));
        }
        if step.kind == Kind::Extend {
            self.places[before] = step.triangle[1];
        }
        (self.next[before], self.previous[after]) = (after, before);
        self.is_dropped[step.dropped] = true;
        self.count -= 1;
        for corner in changed {
            self.edges.insert(self.edge(corner));
        }
        before
    }
}
