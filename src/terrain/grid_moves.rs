//! The moves of a grid and their two costs, (4.13)–(4.16), worked out when they are asked for.

use rayon::prelude::*;

use super::coverage::Coverage;
use super::grid::Grid;
use super::heading::Heading;
use super::node::{Node, Visitor};
use super::relief::METRES_PER_KILOMETRE;
use crate::geometry::{Bounds, NoGo, Position};
use crate::objective::{Control, Cost, Point, SolveError};

/// The side, in points, of the squares that are tested against the zones as a whole.
const TILE: usize = 8;

/// What is known of each point of a grid. A list is empty where the scenario has no such thing.
#[derive(Debug, Default)]
pub struct Surface {
    /// The second cost for each unit of length, or NaN where the ground is closed.
    pub risks: Vec<f64>,
    /// In metres, or NaN where the ground is closed. With these, the map's unit is the kilometre.
    pub heights: Vec<f32>,
    pub coverage: Coverage,
}

impl Surface {
    pub fn is_open(&self, node: Node) -> bool {
        let node = node as usize;
        !self.risks.get(node).is_some_and(|risk| risk.is_nan())
            && !self.heights.get(node).is_some_and(|height| height.is_nan())
    }

    /// The most that a move can cost for each unit of its length.
    pub fn highest_rate(&self) -> f64 {
        let has_radars = self.risks.is_empty() || !self.coverage.is_empty();
        self.risks.iter().copied().fold(0.0, f64::max) + f64::from(has_radars)
    }

    /// No move of `grid` is longer than this.
    pub fn longest_move(&self, grid: &Grid) -> f64 {
        let of_row = |row: usize| {
            let points = (0..grid.columns).map(|column| [column, row]);
            let moves = points.flat_map(|from| Heading::AHEAD.map(|way| [from, way.after(from)]));
            let on_grid = moves.filter(|[_, [x, y]]| *x < grid.columns && *y < grid.rows);
            let heights = on_grid.map(|ends| ends.map(|end| self.heights[grid.node(end) as usize]));
            heights
                .map(|[from, to]| (from - to).abs())
                .fold(0.0, f32::max)
        };
        if self.heights.is_empty() {
            return grid.longest_move();
        }
        let steepest = (0..grid.rows)
            .into_par_iter()
            .map(of_row)
            .reduce(|| 0.0, f32::max);
        grid.longest_move()
            .hypot(f64::from(steepest) / METRES_PER_KILOMETRE)
    }
}

/// Each point's moves to its eight neighbours. A move costs the same both ways.
#[derive(Debug)]
pub struct GridMoves {
    grid: Grid,
    surface: Surface,
    /// For each point, a bit for each of [`Heading::ALL`] that is open.
    open: Vec<u8>,
    /// How many units make one of each objective.
    units: [f64; 2],
}

impl GridMoves {
    /// The moves between open points that no zone blocks, each cost rounded to its `decimals`.
    pub fn new(
        grid: Grid,
        surface: Surface,
        no_go: &NoGo,
        decimals: [i8; 2],
        control: &Control,
    ) -> Result<Self, SolveError> {
        let mut open = vec![0; grid.points()];
        control.begin(grid.points() as u64);
        let bands = open.par_chunks_mut(TILE * grid.columns).enumerate();
        bands.try_for_each(|(band, open)| {
            for first_column in (0..grid.columns).step_by(TILE) {
                control.check()?;
                open_tile(&grid, &surface, no_go, [first_column, band * TILE], open);
            }
            control.advance(open.len() as u64);
            Ok(())
        })?;
        Ok(Self {
            grid,
            surface,
            open,
            units: decimals.map(|decimals| 10f64.powi(decimals.into())),
        })
    }

    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    pub fn surface(&self) -> &Surface {
        &self.surface
    }

    pub fn points(&self) -> usize {
        self.open.len()
    }

    /// The neighbours that can be reached from a point, and the costs of the move to each.
    #[inline]
    pub fn of(&self, from: Node) -> impl Iterator<Item = (Node, Point)> + Clone {
        let (open, point) = (self.open[from as usize], self.grid.column_and_row(from));
        let ways = Heading::ALL
            .into_iter()
            .filter(move |&way| open >> way as u8 & 1 == 1);
        ways.map(move |way| self.costed(point, way))
    }

    /// Shows `visitor` the same moves as [`Self::of`], and costs only those that it wants.
    #[inline(always)]
    pub fn show(&self, from: Node, visitor: &mut impl Visitor) {
        let (open, point) = (self.open[from as usize], self.grid.column_and_row(from));
        // Written out, so that each heading's steps are constants.
        let [a, b, c, d, e, f, g, h] = Heading::ALL;
        self.show_move(open, point, a, visitor);
        self.show_move(open, point, b, visitor);
        self.show_move(open, point, c, visitor);
        self.show_move(open, point, d, visitor);
        self.show_move(open, point, e, visitor);
        self.show_move(open, point, f, visitor);
        self.show_move(open, point, g, visitor);
        self.show_move(open, point, h, visitor);
    }

    #[inline(always)]
    fn show_move(&self, open: u8, point: [usize; 2], way: Heading, visitor: &mut impl Visitor) {
        if open >> way as u8 & 1 == 1 && visitor.wants(self.grid.node(way.after(point))) {
            let (to, cost) = self.costed(point, way);
            visitor.visit(to, cost);
        }
    }

    /// The least first cost of any move to the east, north, north-east and north-west.
    pub fn least_lengths(&self) -> [Cost; 4] {
        let least =
            |one: [f64; 4], other: [f64; 4]| std::array::from_fn(|way| one[way].min(other[way]));
        let of_row = |row| {
            let lengths = (0..self.grid.columns).map(|column| *self.grid.lengths([column, row]));
            lengths.fold([f64::INFINITY; 4], least)
        };
        let rows = (0..self.grid.rows).into_par_iter().map(of_row);
        let lengths = rows.reduce(|| [f64::INFINITY; 4], least);
        lengths.map(|length| rounded(length * self.units[0]))
    }

    /// Where a move leads and what it costs, if it is open.
    #[inline]
    pub fn towards(&self, from: Node, way: Heading) -> Option<(Node, Point)> {
        let is_open = self.open[from as usize] >> way as u8 & 1 == 1;
        is_open.then(|| self.costed(self.grid.column_and_row(from), way))
    }

    #[inline(always)]
    fn costed(&self, point: [usize; 2], way: Heading) -> (Node, Point) {
        let Surface {
            risks,
            heights,
            coverage,
        } = &self.surface;
        let neighbour = way.after(point);
        let ends @ [from, to] = [point, neighbour].map(|end| self.grid.node(end) as usize);
        let earlier = if from < to { point } else { neighbour };
        let mut length = self.grid.lengths(earlier)[way.axis()];
        if !heights.is_empty() {
            let climb = (f64::from(heights[from]) - f64::from(heights[to])) / METRES_PER_KILOMETRE;
            length = (length * length + climb * climb).sqrt();
        }
        let mut rate = coverage.rate(ends, earlier, way.axis());
        if !risks.is_empty() {
            rate += (risks[from] + risks[to]) / 2.0;
        }
        let costs = [length * self.units[0], length * rate * self.units[1]];
        (to as Node, Point::from(costs.map(rounded)))
    }
}

/// Marks the open moves of the tile that starts at `first`. `band` starts at that tile's row.
fn open_tile(grid: &Grid, surface: &Surface, no_go: &NoGo, first: [usize; 2], band: &mut [u8]) {
    let [columns, rows] = [(first[0], grid.columns), (first[1], grid.rows)]
        .map(|(first, count)| first..count.min(first + TILE));
    let around = |first: usize| [first as f64 - 1.5, (first + TILE) as f64 + 0.5];
    let corners = around(first[0]).map(|x| around(first[1]).map(|y| grid.place([x, y])));
    let is_all_blocked =
        no_go.contains_all_or_none(Bounds::of(corners.as_flattened().iter().copied()));
    if is_all_blocked == Some(true) {
        return;
    }
    let is_blocked = |mut ends: [[usize; 2]; 2]| {
        // Asked the same way from both ends, so that rounding cannot make a move one-way.
        ends.sort_unstable_by_key(|&end| grid.node(end));
        let [from, to]: [Position; 2] = ends.map(|end| grid.point(end));
        no_go.blocks(from, to)
    };
    for from in rows.flat_map(|row| columns.clone().map(move |column| [column, row])) {
        if !surface.is_open(grid.node(from)) {
            continue;
        }
        for way in Heading::ALL {
            let to @ [x, y] = way.after(from);
            let is_open = x < grid.columns
                && y < grid.rows
                && surface.is_open(grid.node(to))
                && (is_all_blocked.is_some() || !is_blocked([from, to]));
            band[(from[1] - first[1]) * grid.columns + from[0]] |= u8::from(is_open) << way as u8;
        }
    }
}

/// What `f64::round` gives for a cost, without its call into the C library.
#[inline]
fn rounded(cost: f64) -> Cost {
    let whole = cost as Cost;
    whole + Cost::from(cost - whole as f64 >= 0.5)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Zone;

    #[test]
    fn a_grid_has_just_the_moves_that_no_zone_blocks_when_each_is_tried() {
        let mut rng = fastrand::Rng::with_seed(2);
        let regular = Grid::regular(Position::new(-1.0, 0.5), Position::new(0.5, 0.25), [43, 61]);
        let fan = |[x, y]: [f64; 2]| Some(Position::towards(1.0 - x / 200.0) * (90.0 + y / 4.0));
        let curved = Grid::curved([43, 61], fan).unwrap();
        for grid in [&regular, &curved].repeat(3) {
            let mut anywhere = || grid.position(rng.u32(..grid.points() as Node));
            let (at, radius) = (anywhere(), 5.0);
            let polygon = (0..5).map(|_| anywhere()).collect();
            let no_go = NoGo::new(&[Zone::circle(at, radius), Zone::polygon(polygon)]);
            let build = |control| {
                GridMoves::new(grid.clone(), Surface::default(), &no_go, [6, 6], &control)
            };
            let stopped = build(Control::cancelling_after(3));
            assert_eq!(stopped.err(), Some(SolveError::Cancelled));
            let moves = build(Control::default()).unwrap();
            for from in 0..grid.points() as Node {
                for way in Heading::ALL {
                    let point @ [x, y] = way.after(grid.column_and_row(from));
                    let is_open =
                        x < 43 && y < 61 && !no_go.blocks(grid.position(from), grid.point(point));
                    assert_eq!(moves.towards(from, way).is_some(), is_open);
                }
                for (to, cost) in moves.of(from) {
                    assert!(moves.of(to).any(|back| back == (from, cost)));
                    let length = grid.position(from).distance(grid.position(to));
                    assert!((cost.z1 as f64 / 1e6 / length - 1.0).abs() < 5e-3);
                }
                assert_eq!(grid.nearest(grid.position(from)), from);
            }
        }
    }
}
