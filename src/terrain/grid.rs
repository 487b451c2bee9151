//! Rows and columns of points, and where they lie on the map.

use std::sync::Arc;

use super::lattice::Lattice;
use super::node::Node;
use crate::geometry::{Bounds, Position};

/// Where a grid's points lie. They are numbered row by row from the south-west.
#[derive(Clone, Debug)]
pub struct Grid {
    pub columns: usize,
    pub rows: usize,
    placing: Placing,
}

#[derive(Clone, Debug)]
enum Placing {
    Regular {
        origin: Position,
        /// From one point to its north-east neighbour.
        step: Position,
        lengths: [f64; 4],
    },
    /// The cells of a raster in another reference system than the map's.
    Curved(Arc<Lattice>),
}

impl Grid {
    /// A grid along the map's axes.
    pub fn regular(origin: Position, step: Position, [columns, rows]: [usize; 2]) -> Self {
        let lengths = [step.x, step.y, step.length(), step.length()];
        Self {
            columns,
            rows,
            placing: Placing::Regular {
                origin,
                step,
                lengths,
            },
        }
    }

    /// A grid whose point in each column and row is where `place` says, which must vary smoothly.
    /// `None` if `place` has no position for some point.
    pub fn curved(
        [columns, rows]: [usize; 2],
        place: impl Fn([f64; 2]) -> Option<Position> + Sync,
    ) -> Option<Self> {
        let lattice = Lattice::new([columns, rows], place)?;
        Some(Self {
            columns,
            rows,
            placing: Placing::Curved(Arc::new(lattice)),
        })
    }

    /// Whether it lies along the map's axes.
    pub fn is_regular(&self) -> bool {
        matches!(self.placing, Placing::Regular { .. })
    }

    pub fn points(&self) -> usize {
        self.columns * self.rows
    }

    pub fn node(&self, [column, row]: [usize; 2]) -> Node {
        (row * self.columns + column) as Node
    }

    #[inline]
    pub fn column_and_row(&self, node: Node) -> [usize; 2] {
        let columns = self.columns as Node;
        [(node % columns) as usize, (node / columns) as usize]
    }

    pub fn position(&self, node: Node) -> Position {
        self.point(self.column_and_row(node))
    }

    pub fn point(&self, [column, row]: [usize; 2]) -> Position {
        match &self.placing {
            Placing::Regular { origin, step, .. } => {
                Position::new(tidy(origin.x, step.x, column), tidy(origin.y, step.y, row))
            }
            Placing::Curved(lattice) => lattice.place([column as f64, row as f64]),
        }
    }

    /// The place at a column and row that need not be whole, or on the grid.
    pub fn place(&self, [column, row]: [f64; 2]) -> Position {
        match &self.placing {
            Placing::Regular { origin, step, .. } => {
                *origin + Position::new(step.x * column, step.y * row)
            }
            Placing::Curved(lattice) => lattice.place([column, row]),
        }
    }

    /// The inverse of [`Self::place`].
    pub fn index(&self, place: Position) -> [f64; 2] {
        match &self.placing {
            Placing::Regular { origin, step, .. } => {
                [(place.x - origin.x) / step.x, (place.y - origin.y) / step.y]
            }
            Placing::Curved(lattice) => lattice.index(place),
        }
    }

    /// Whether a column and row lie in the cell round some point.
    pub fn holds(&self, [column, row]: [f64; 2]) -> bool {
        let is_within =
            |at: f64, count: usize| (-0.500_001..count as f64 - 0.499_999).contains(&at);
        is_within(column, self.columns) && is_within(row, self.rows)
    }

    /// The rectangle that holds every cell.
    pub fn area(&self) -> Bounds {
        const PARTS: u8 = 32;
        if let Placing::Regular { origin, step, .. } = self.placing {
            let last = self.position(self.points() as Node - 1);
            return Bounds::of([origin - step * 0.5, last + step * 0.5]);
        }
        let shares = (0..=PARTS).map(|part| f64::from(part) / f64::from(PARTS));
        let outline = shares.flat_map(|at| [[at, 0.0], [at, 1.0], [0.0, at], [1.0, at]]);
        let (width, height) = (self.columns as f64, self.rows as f64);
        Bounds::of(outline.map(|[x, y]| self.place([x * width - 0.5, y * height - 0.5])))
    }

    /// The lengths of the moves from a point to the east, north, north-east and north-west.
    #[inline]
    pub fn lengths(&self, point: [usize; 2]) -> &[f64; 4] {
        match &self.placing {
            Placing::Regular { lengths, .. } => lengths,
            Placing::Curved(lattice) => lattice.lengths(point),
        }
    }

    pub fn shortest_move(&self) -> f64 {
        match &self.placing {
            Placing::Regular { step, .. } => step.x.min(step.y),
            Placing::Curved(lattice) => lattice.shortest_move,
        }
    }

    pub fn longest_move(&self) -> f64 {
        match &self.placing {
            Placing::Regular { step, .. } => step.length(),
            Placing::Curved(lattice) => lattice.longest_move,
        }
    }

    /// The point in whose cell `place` lies, or the nearest on the edge.
    pub fn nearest(&self, place: Position) -> Node {
        let [column, row] = self.index(place).map(|at| at.round() as usize);
        self.node([column.min(self.columns - 1), row.min(self.rows - 1)])
    }

    /// The point nearest to `place` among those that are `usable`.
    pub fn nearest_of(&self, place: Position, usable: impl Fn(Node) -> bool) -> Option<Node> {
        let mut best = self.nearest(place);
        if usable(best) {
            return Some(best);
        }
        let mut least = f64::INFINITY;
        let [column, row] = self.column_and_row(best);
        // Squares of doubling size, until one is sure to hold the nearest.
        for reach in (0..).map(|doublings| 1 << doublings) {
            let around = |at: usize, count| at.saturating_sub(reach)..(at + reach + 1).min(count);
            for y in around(row, self.rows) {
                for x in around(column, self.columns) {
                    let (node, distance) = (self.node([x, y]), place.distance(self.point([x, y])));
                    if distance < least && usable(node) {
                        (best, least) = (node, distance);
                    }
                }
            }
            let searched = reach as f64 * self.shortest_move();
            if least <= searched || reach >= self.columns.max(self.rows) {
                break;
            }
        }
        least.is_finite().then_some(best)
    }
}

/// `origin + steps × step`, as it would be typed: three steps of 0.1 must meet a radar at 0.3.
fn tidy(origin: f64, step: f64, steps: usize) -> f64 {
    let raw = origin + step * steps as f64;
    let typed = (raw * 1e9).round() / 1e9;
    if raw.abs() < 1e5 && (typed - raw).abs() < 1e-9 * step {
        typed
    } else {
        raw
    }
}
