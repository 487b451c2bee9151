//! Where a raster's cells lie in its own coordinates.

use std::ops::Range;

use crate::geometry::{Bounds, Position};

/// Some columns and rows of a raster.
pub type Window = [Range<usize>; 2];

/// Columns and rows count from the south-west.
#[derive(Clone, Copy, Debug)]
pub struct Cells {
    /// How many columns and rows there are.
    pub size: [usize; 2],
    /// The centre of the first cell.
    pub first: Position,
    /// From a cell to the next in its row.
    pub east: Position,
    /// From a cell to the next in its column.
    pub north: Position,
}

impl Cells {
    pub fn upright(size: [usize; 2], first: [f64; 2], [width, height]: [f64; 2]) -> Self {
        Self {
            size,
            first: first.into(),
            east: Position::new(width, 0.0),
            north: Position::new(0.0, height),
        }
    }

    pub fn is_upright(&self) -> bool {
        self.east.y == 0.0 && self.north.x == 0.0 && self.east.x > 0.0 && self.north.y > 0.0
    }

    pub fn count(&self) -> usize {
        self.size[0].saturating_mul(self.size[1])
    }

    /// The coordinates at a column and row, which need not be whole.
    pub fn at(&self, [column, row]: [f64; 2]) -> Position {
        self.first + self.east * column + self.north * row
    }

    /// The inverse of [`Self::at`].
    pub fn index(&self, own: Position) -> Position {
        let offset = own - self.first;
        Position::new(offset.cross(self.north), self.east.cross(offset))
            * self.east.cross(self.north).recip()
    }

    pub fn middle(&self) -> [f64; 2] {
        self.size.map(|count| (count - 1) as f64 / 2.0)
    }

    /// The columns and rows of the first cell and the last.
    pub fn span(&self) -> Bounds {
        Bounds::of([[0.0; 2], self.size.map(|count| (count - 1) as f64)].map(Position::from))
    }

    /// The cells of a `span` of whole columns and rows, which may reach beyond these.
    pub fn part(&self, span: Bounds) -> Self {
        let steps: [f64; 2] = (span.high - span.low).into();
        Self {
            size: steps.map(|steps| (steps as usize).saturating_add(1)),
            first: self.at(span.low.into()),
            ..*self
        }
    }

    /// Cells so many times as wide and as high, just enough to cover these, about the same middle.
    pub fn rescaled(&self, factors: [f64; 2]) -> Self {
        let count = |axis: usize| {
            (self.size[axis] as f64 / factors[axis] - 1e-6)
                .ceil()
                .max(1.0)
        };
        let first =
            [0, 1].map(|axis| self.middle()[axis] - (count(axis) - 1.0) / 2.0 * factors[axis]);
        Self {
            size: [0, 1].map(|axis| count(axis) as usize),
            first: self.at(first),
            east: self.east * factors[0],
            north: self.north * factors[1],
        }
    }

    /// The least whole number of cells each way to join, so that at most `limit` are left.
    pub fn factor_to_fit(&self, limit: usize) -> f64 {
        let mut factor = (self.count() as f64 / limit as f64).sqrt().ceil().max(1.0);
        while self.rescaled([factor; 2]).count() > limit {
            factor = (factor * 1.05).ceil();
        }
        factor
    }
}

/// Places spread over a rectangle and along its sides, to learn where it lies in another system.
pub fn spread(area: Bounds) -> impl Iterator<Item = Position> {
    const PARTS: u8 = 16;
    let steps = |low: f64, high: f64| {
        (0..=PARTS).map(move |part| low + (high - low) * f64::from(part) / f64::from(PARTS))
    };
    let Bounds { low, high } = area;
    steps(low.y, high.y).flat_map(move |y| steps(low.x, high.x).map(move |x| Position::new(x, y)))
}

/// The whole columns and rows that are both `wanted` and `available`, if there are any.
pub fn common_span(wanted: Bounds, available: Bounds) -> Option<Bounds> {
    let (wanted, available) = (wanted.widened(1e-3), available.widened(1e-3));
    let low = [
        wanted.low.x.max(available.low.x),
        wanted.low.y.max(available.low.y),
    ];
    let high = [
        wanted.high.x.min(available.high.x),
        wanted.high.y.min(available.high.y),
    ];
    let (low, high) = (
        Position::from(low.map(f64::ceil)),
        Position::from(high.map(f64::floor)),
    );
    (low.x <= high.x && low.y <= high.y).then_some(Bounds { low, high })
}
