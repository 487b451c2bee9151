//! Places a raster's cells on the map by interpolating between a few that were projected exactly.

use rayon::prelude::*;

use crate::geometry::Position;

/// The longest side of a tile, in kilometres. Over this, a parallel at 60° bows by 4 cm, and the
/// width of a cell in degrees changes by 0.014 % either way.
const TILE_SIDE: f64 = 1.0;
/// Beyond this many, tiles are made larger. A job must be 500 km across to need more.
const MOST_TILES: usize = 1 << 20;

/// The corners of square tiles of points. Within a tile, places are bilinear.
#[derive(Debug)]
pub struct Lattice {
    /// A tile's side is two to this power, in points.
    shift: u32,
    /// The number of tiles along a row, and along a column.
    tiles: [usize; 2],
    /// The column and row of the last corner. The last tiles end there, and may be narrower.
    last: [usize; 2],
    corners: Vec<Position>,
    /// For each tile, a move's length to the east, north, north-east and north-west.
    lengths: Vec<[f64; 4]>,
    pub shortest_move: f64,
    pub longest_move: f64,
}

/// A place, and the steps to the next column and the next row there.
struct Tangent {
    place: Position,
    east: Position,
    north: Position,
}

impl Lattice {
    pub fn new(
        size: [usize; 2],
        place: impl Fn([f64; 2]) -> Option<Position> + Sync,
    ) -> Option<Self> {
        let last = size.map(|count| (count - 1).max(1));
        let [x, y] = last.map(|last| last as f64 / 2.0);
        let middle = place([x, y])?;
        let half_steps = [place([x + 0.5, y])?, place([x, y + 0.5])?];
        let [width, height] = half_steps.map(|end| 2.0 * middle.distance(end));
        let mut shift = (TILE_SIDE / width.max(height)).log2().clamp(0.0, 12.0) as u32;
        let tiles_at = |shift: u32| last.map(|last| last.div_ceil(1 << shift));
        while tiles_at(shift).iter().product::<usize>() > MOST_TILES {
            shift += 1;
        }
        let tiles @ [across, up] = tiles_at(shift);
        let corner = |corner: usize| {
            let [column, row] = [corner % (across + 1), corner / (across + 1)];
            place([(column << shift).min(last[0]), (row << shift).min(last[1])].map(|at| at as f64))
        };
        let corners = (0..(across + 1) * (up + 1)).into_par_iter().map(corner);
        let mut lattice = Self {
            shift,
            tiles,
            last,
            corners: corners.collect::<Option<_>>()?,
            lengths: Vec::new(),
            shortest_move: 0.0,
            longest_move: 0.0,
        };
        lattice.measure();
        let is_proper = |length: &f64| length.is_finite() && *length > 0.0;
        lattice
            .lengths
            .as_flattened()
            .iter()
            .all(is_proper)
            .then_some(lattice)
    }

    fn measure(&mut self) {
        let [across, up] = self.tiles;
        let of_tile = |tile: usize| {
            let middle = |axis: usize, tile: usize| {
                let first = tile << self.shift;
                (first + self.last[axis].min((tile + 1) << self.shift)) as f64 / 2.0
            };
            let Tangent { east, north, .. } =
                self.tangent([middle(0, tile % across), middle(1, tile / across)]);
            [east, north, north + east, north - east].map(Position::length)
        };
        self.lengths = (0..across * up).map(of_tile).collect();
        let all = || self.lengths.as_flattened().iter().copied();
        self.shortest_move = all().fold(f64::INFINITY, f64::min);
        self.longest_move = all().fold(0.0, f64::max);
    }

    #[inline]
    pub fn lengths(&self, [column, row]: [usize; 2]) -> &[f64; 4] {
        let [across, up] = self.tiles;
        let (x, y) = (
            (column >> self.shift).min(across - 1),
            (row >> self.shift).min(up - 1),
        );
        &self.lengths[y * across + x]
    }

    pub fn place(&self, index: [f64; 2]) -> Position {
        self.tangent(index).place
    }

    /// The column and row of a place, by Newton's method. Far off the grid it is only rough.
    pub fn index(&self, place: Position) -> [f64; 2] {
        let last = self.last.map(|last| last as f64);
        let mut index = last.map(|last| last / 2.0);
        for _ in 0..12 {
            let from = [0, 1].map(|axis| index[axis].clamp(-1.0, last[axis] + 1.0));
            let Tangent {
                place: found,
                east,
                north,
            } = self.tangent(from);
            let miss = place - found;
            let change = [miss.cross(north), east.cross(miss)].map(|part| part / east.cross(north));
            let next = [from[0] + change[0], from[1] + change[1]];
            let moved = (next[0] - index[0]).abs() + (next[1] - index[1]).abs();
            index = next;
            if moved < 1e-4 {
                break;
            }
        }
        index
    }

    #[inline]
    fn tangent(&self, index: [f64; 2]) -> Tangent {
        // Along each axis: the tile, the share of the way across it, and one over its side.
        let [(column, x, per_column), (row, y, per_row)] = [0, 1].map(|axis| {
            let tile = (index[axis] as usize >> self.shift).min(self.tiles[axis] - 1);
            let first = tile << self.shift;
            let per_point = 1.0 / (self.last[axis] - first).min(1 << self.shift) as f64;
            (tile, (index[axis] - first as f64) * per_point, per_point)
        });
        let stride = self.tiles[0] + 1;
        let corner =
            |right: usize, above: usize| self.corners[(row + above) * stride + column + right];
        let (south_side, north_side) = (corner(1, 0) - corner(0, 0), corner(1, 1) - corner(0, 1));
        let (south, north) = (corner(0, 0) + south_side * x, corner(0, 1) + north_side * x);
        Tangent {
            place: south + (north - south) * y,
            east: (south_side + (north_side - south_side) * y) * per_column,
            north: (north - south) * per_row,
        }
    }
}
