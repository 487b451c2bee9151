//! What a map keeps of a job's rasters, beside their risks.

use super::{Leg, Shading};
use crate::geometry::Position;
use crate::terrain::Grid;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Landscape {
    pub hills: Option<Hills>,
    pub crop: Option<Crop>,
    /// How the rasters were cropped and resampled.
    pub remarks: Vec<String>,
}

/// Pictures of the ground, all of the same cells.
#[derive(Clone, Debug, PartialEq)]
pub struct Hills {
    /// The lowest and the highest ground, in metres.
    pub range: [f64; 2],
    /// From the lowest to the highest, and closed where no route may go.
    pub heights: Shading,
    /// How brightly a sun in the north-west lights the ground. Level ground is `5`.
    pub light: Shading,
    /// The exposure to the radars, which is `0` in their shadows. Absent where there are none.
    pub seen: Option<Shading>,
}

/// The sides of a grid beyond which there is ground that was left out.
#[derive(Clone, Debug, PartialEq)]
pub struct Crop {
    /// Each a line through the outermost points.
    pub sides: Vec<Vec<Position>>,
    /// A point of the grid that is nearer than this to a side is on it.
    pub reach: f64,
}

impl Crop {
    /// `is_cut` is for the west, south, east and north.
    pub fn of(grid: &Grid, is_cut: [bool; 4]) -> Self {
        let parts = if grid.is_regular() { 1 } else { 32 };
        let [right, top] = [grid.columns, grid.rows].map(|count| (count - 1) as f64);
        let side = |side: usize| {
            let shares = (0..=parts).map(|part| f64::from(part) / f64::from(parts));
            let index = |at: f64| {
                [
                    [0.0, at * top],
                    [at * right, 0.0],
                    [right, at * top],
                    [at * right, top],
                ][side]
            };
            shares.map(|at| grid.place(index(at))).collect()
        };
        Self {
            sides: (0..4).filter(|&side| is_cut[side]).map(side).collect(),
            reach: grid.shortest_move() / 2.0,
        }
    }

    pub fn is_touched_by(&self, leg: &Leg) -> bool {
        let stretches = || self.sides.iter().flat_map(|side| side.array_windows());
        let is_on_edge = |at: &Position| {
            stretches().any(|&[from, to]| at.distance_to_segment(from, to) < self.reach)
        };
        leg.path.iter().any(is_on_edge)
    }
}
