//! The cells of a grid under a straight flight: which are closed, and what risk they hold.
//!
//! A grid point stands for the whole cell round it. Along a move of the grid, that gives the cost
//! that the move was planned at.

use super::nearness::{Segment, places_along};
use crate::geometry::Position;
use crate::terrain::{Grid, Node, Surface};

/// A diagonal move may pass the very corner of a closed cell, so this share of a cell is let off.
const GRAZE: f64 = 0.01;

#[derive(Clone, Copy)]
pub struct Cells<'a> {
    pub grid: &'a Grid,
    pub surface: &'a Surface,
}

impl Cells<'_> {
    pub fn is_closed_along(self, line: Segment) -> bool {
        self.crossings(line)
            .any(|(middle, _)| self.is_deep_in_closed(middle, GRAZE))
    }

    /// The same by sampling, for the last check. A crossing's middle is at least half as deep in
    /// its cell as any other place on it.
    pub fn has_closed_sample(self, line: Segment) -> bool {
        places_along(line, self.grid.shortest_move() / 23.0)
            .any(|place| self.is_deep_in_closed(self.grid.index(place), 3.0 * GRAZE))
    }

    /// The mean of the risk along a line.
    pub fn mean_risk(self, line: Segment) -> f64 {
        if self.surface.risks.is_empty() {
            return 0.0;
        }
        let (mut sum, mut open) = (0.0, 0.0);
        for (middle, share) in self.crossings(line) {
            let risk = self
                .node(middle)
                .map(|node| self.surface.risks[node as usize]);
            if let Some(risk) = risk.filter(|risk| !risk.is_nan()) {
                sum += risk * share;
                open += share;
            }
        }
        if open > 0.0 { sum / open } else { 0.0 }
    }

    fn node(self, index: [f64; 2]) -> Option<Node> {
        let [column, row] = index.map(|at| at.round() as usize);
        let point = [
            column.min(self.grid.columns - 1),
            row.min(self.grid.rows - 1),
        ];
        self.grid.holds(index).then(|| self.grid.node(point))
    }

    /// Whether all is closed within `depth` of a column and row. Beyond a raster's edge it is.
    fn is_deep_in_closed(self, [column, row]: [f64; 2], depth: f64) -> bool {
        let has_raster = !self.surface.risks.is_empty() || !self.surface.heights.is_empty();
        let is_closed = |index| {
            self.node(index)
                .is_none_or(|node| !self.surface.is_open(node))
        };
        let corners = [[-1.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [1.0, 1.0]];
        has_raster
            && (corners.into_iter()).all(|[x, y]| is_closed([column + x * depth, row + y * depth]))
    }

    /// For each stretch of a line that lies in one cell, the column and row of its middle, and its
    /// share of the line.
    fn crossings(self, [from, to]: Segment) -> impl Iterator<Item = ([f64; 2], f64)> {
        // Over so short a piece, even a curved grid is straight and has one border each way.
        let pieces = (2.0 * from.distance(to) / self.grid.shortest_move())
            .ceil()
            .max(1.0);
        let index = move |piece: u64| self.grid.index(from.part_way(to, piece as f64 / pieces));
        let mut last = index(0);
        (1..=pieces as u64).flat_map(move |piece| {
            let (start, end) = (last, index(piece));
            last = end;
            let [across, down] = [0, 1].map(|axis| {
                let border = start[axis].max(end[axis]).round() - 0.5;
                let share = (border - start[axis]) / (end[axis] - start[axis]);
                if (0.0..1.0).contains(&share) {
                    share
                } else {
                    0.0
                }
            });
            let (early, late) = (across.min(down), across.max(down));
            let stretches = [(0.0, early), (early, late), (late, 1.0)].into_iter();
            stretches
                .filter(|(low, high)| high > low)
                .map(move |(low, high)| {
                    let middle =
                        Position::from(start).part_way(end.into(), f64::midpoint(low, high));
                    (middle.into(), (high - low) / pieces)
                })
        })
    }
}
