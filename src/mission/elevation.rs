//! The ground under a flight, with small gaps in its data bridged.

use super::items::{Fix, METRE};
use super::nearness::places_along;
use crate::geometry::Position;
use crate::terrain::{EFFECTIVE_RADIUS, Relief};

pub struct Elevation<'a> {
    pub given: &'a Relief,
    /// Absent where every height is given.
    bridged: Option<Relief>,
}

impl<'a> Elevation<'a> {
    /// A move between two grid points may cross a bay or a void that has no heights. Within `reach`
    /// of known ground, such a cell is taken to be as high as its highest neighbour.
    pub fn new(given: &'a Relief, reach: f64) -> Self {
        let has_gaps = given.heights.iter().any(|height| height.is_nan());
        let rings = (reach / given.grid.shortest_move()).ceil() as usize;
        let bridged = has_gaps.then(|| bridged(given, rings));
        Self { given, bridged }
    }

    /// In metres above the sea, and never below the height that is given.
    pub fn height_at(&self, place: Position) -> Option<f64> {
        self.bridged.as_ref().unwrap_or(self.given).height_at(place)
    }

    /// The side of a cell.
    pub fn cell(&self) -> f64 {
        self.given.grid.shortest_move()
    }

    /// Whether the ground hides one place in the air from a radar at the other.
    pub fn hides(&self, from: Fix, to: Fix) -> bool {
        let range = from.at.distance(to.at);
        places_along([to.at, from.at], self.cell() / 2.0).any(|place| {
            let share = place.share_along(from.at, to.at);
            let bulge = range * range * share * (1.0 - share) / (2.0 * EFFECTIVE_RADIUS) / METRE;
            let beam = from.part_way(to, share).altitude - bulge;
            (self.given.height_at(place)).is_some_and(|ground| ground > beam + 1e-6)
        })
    }
}

fn bridged(given: &Relief, rings: usize) -> Relief {
    let (grid, mut heights) = (given.grid.clone(), given.heights.clone());
    let (columns, rows) = (grid.columns, grid.rows);
    let around = |cell: usize| {
        let beside = |at: usize, count: usize| at.saturating_sub(1)..count.min(at + 2);
        let of_row = move |row| beside(cell % columns, columns).map(move |x| row * columns + x);
        beside(cell / columns, rows).flat_map(of_row)
    };
    let is_shore = |&cell: &usize| {
        heights[cell].is_nan() && around(cell).any(|other| !heights[other].is_nan())
    };
    let mut ring: Vec<_> = (0..heights.len()).filter(is_shore).collect();
    for _ in 0..rings {
        let highest = |&cell| {
            around(cell)
                .map(|other| heights[other])
                .fold(f32::NAN, f32::max)
        };
        let filled: Vec<_> = ring.iter().map(highest).collect();
        for (&cell, height) in ring.iter().zip(filled) {
            heights[cell] = height;
        }
        ring = ring.into_iter().flat_map(around).collect();
        ring.retain(|&cell| heights[cell].is_nan());
        ring.sort_unstable();
        ring.dedup();
    }
    Relief { grid, heights }
}
