//! Which places the zones wall off from one another.
//!
//! Circles, and the edges of polygons with their margins, are convex pieces, and those that touch are joined in a
//! graph. Two places are apart exactly when some cycle of that graph goes round one of them an
//! odd number of times and the other an even number. It is enough to try the cycles that each
//! further join closes in a spanning forest.

use std::collections::HashMap;

use super::index::Index;
use super::polygon::nearest_points;
use super::winding::crossing_to_the_east;
use super::{Bounds, Position, Zone};
use crate::objective::{Control, SolveError};

/// How near two zones must be to count as touching.
#[derive(Clone, Copy)]
pub struct Seam {
    pub width: f64,
    /// A circle or a margin reaches further by this share of its radius.
    pub share_of_radius: f64,
}

/// All that lies within `radius` of a segment.
struct Piece {
    ends: [Position; 2],
    radius: f64,
}

/// A bit for each place: whether a path passes to the east of it an odd number of times.
type Parities = Vec<u64>;

/// For each of `places`, the first of them that no wall parts from it. None may be on an outline.
pub fn regions_between_walls(
    zones: &[Zone],
    places: &[Position],
    seam: Seam,
    control: &Control,
) -> Result<Vec<usize>, SolveError> {
    let pieces = pieces(zones, seam);
    let index = Index::new(pieces.iter().map(Piece::bounds).zip(0..));
    control.begin(pieces.len() as u64);

    let mut regions = vec![0; places.len()];
    // Of the path through the forest from a piece's root to its first end.
    let mut from_root: Vec<Option<Parities>> = vec![None; pieces.len()];
    let mut is_done = vec![false; pieces.len()];
    for root in 0..pieces.len() {
        let mut waiting = vec![root];
        while let Some(at) = waiting.pop() {
            if std::mem::replace(&mut is_done[at], true) {
                continue;
            }
            control.check()?;
            control.advance(1);
            let so_far = from_root[at].take();
            let so_far = so_far.unwrap_or_else(|| vec![0; places.len().div_ceil(64)]);
            let near = index.along(pieces[at].ends, pieces[at].radius);
            for &next in near.filter(|&&next| !is_done[next]) {
                let Some(path) = pieces[at].path_to(&pieces[next]) else {
                    continue;
                };
                let parities = extended(so_far.clone(), &path, places);
                match &from_root[next] {
                    Some(known) if *known == parities => {}
                    Some(known) => divide(&mut regions, known, &parities),
                    None => {
                        from_root[next] = Some(parities);
                        waiting.push(next);
                    }
                }
            }
        }
    }
    Ok(regions)
}

fn pieces(zones: &[Zone], seam: Seam) -> Vec<Piece> {
    let piece = |ends, radius: f64| Piece {
        ends,
        radius: radius * (1.0 + seam.share_of_radius) + seam.width / 2.0,
    };
    let of_zone = |zone: &Zone| {
        let reach = zone.reach();
        (zone.skeleton().into_iter()).map(move |edge| piece(edge, reach))
    };
    zones.iter().flat_map(of_zone).collect()
}

impl Piece {
    fn bounds(&self) -> Bounds {
        Bounds::of(self.ends).widened(self.radius)
    }

    /// A path within the two pieces from one's first end to the other's, if they touch.
    fn path_to(&self, other: &Self) -> Option<[Position; 4]> {
        let [here, there] = nearest_points(self.ends, other.ends);
        let touch = here.distance(there) <= self.radius + other.radius;
        touch.then_some([self.ends[0], here, there, other.ends[0]])
    }
}

fn extended(mut parities: Parities, path: &[Position], places: &[Position]) -> Parities {
    for step in path.windows(2).filter(|step| step[0].y != step[1].y) {
        for (number, &place) in places.iter().enumerate() {
            let crosses = crossing_to_the_east([step[0], step[1]], place) != 0;
            parities[number / 64] ^= u64::from(crosses) << (number % 64);
        }
    }
    parities
}

/// Parts the places inside the cycle that two paths make from those outside it.
fn divide(regions: &mut [usize], one: &Parities, other: &Parities) {
    let mut firsts = HashMap::new();
    for (number, region) in regions.iter_mut().enumerate() {
        let is_inside = (one[number / 64] ^ other[number / 64]) >> (number % 64) & 1 == 1;
        *region = *firsts.entry((*region, is_inside)).or_insert(number);
    }
}
