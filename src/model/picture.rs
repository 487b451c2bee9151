//! Pictures of what varies over a grid: risks, hills, and what the radars see.

use rayon::prelude::*;

use super::{Hills, Shading};
use crate::geometry::{Bounds, Position};
use crate::terrain::{Grid, Node, Relief, Surface, Watch};

/// Along the longer side of a picture.
const MOST_CELLS: f64 = 200.0;

/// Square cells over an area, about as fine as a grid's where that is not too many.
struct Picture {
    area: Bounds,
    size: [usize; 2],
    /// From a cell's south-west corner to its north-east one.
    cell: Position,
}

impl Picture {
    fn of(grid: &Grid, area: Bounds) -> Self {
        let Position {
            x: width,
            y: height,
        } = area.high - area.low;
        let side = grid.shortest_move().max(width.max(height) / MOST_CELLS);
        let [columns, rows] = [width, height].map(|length| (length / side).round().max(1.0));
        Self {
            area,
            size: [columns as usize, rows as usize],
            cell: Position::new(width / columns, height / rows),
        }
    }

    /// `shade` is given the centre of each cell.
    fn paint(&self, shade: impl Fn(Position) -> char + Sync) -> Shading {
        let centre = |column: usize, row: usize| {
            self.area.low
                + Position::new(
                    self.cell.x * (column as f64 + 0.5),
                    self.cell.y * (row as f64 + 0.5),
                )
        };
        let row = |row| {
            (0..self.size[0])
                .map(|column| shade(centre(column, row)))
                .collect()
        };
        Shading {
            extent: [self.area.low, self.area.high],
            rows: (0..self.size[1]).into_par_iter().rev().map(row).collect(),
        }
    }

    /// Nine places spread over the cell about `centre`.
    fn samples(&self, centre: Position) -> impl Iterator<Item = Position> {
        let third = |part: u8| (f64::from(part) - 1.0) / 3.0;
        (0..9).map(move |at| {
            centre + Position::new(self.cell.x * third(at % 3), self.cell.y * third(at / 3))
        })
    }

    /// The grid's points under those places.
    fn points<'a>(&'a self, grid: &'a Grid, centre: Position) -> impl Iterator<Item = Node> + 'a {
        let on_grid = self
            .samples(centre)
            .filter(|&place| grid.holds(grid.index(place)));
        on_grid.map(|place| grid.nearest(place))
    }
}

/// One of ten shades, for a share from 0 to 1.
fn digit(share: f64) -> char {
    char::from(b'0' + ((share * 10.0) as u8).min(9))
}

/// The risks of a grid's points in ten shades, averaged over blocks where there are many.
pub fn risks(grid: &Grid, risks: &[f64], area: Bounds) -> Shading {
    const MOST_BLOCKS: usize = 160;
    let known = || risks.iter().copied().filter(|risk| !risk.is_nan());
    let (least, most) = (
        known().fold(f64::MAX, f64::min),
        known().fold(0.0, f64::max),
    );
    let shade = |block: Vec<f64>| {
        let open: Vec<_> = block.iter().filter(|risk| !risk.is_nan()).collect();
        if 2 * open.len() <= block.len() {
            return '#';
        }
        let mean = open.iter().copied().sum::<f64>() / open.len() as f64;
        digit((mean - least) / (most - least))
    };
    if !grid.is_regular() {
        let picture = Picture::of(grid, area);
        return picture.paint(|centre| {
            shade(
                picture
                    .points(grid, centre)
                    .map(|node| risks[node as usize])
                    .collect(),
            )
        });
    }
    let blocks = |count: usize| {
        let drawn = count.min(MOST_BLOCKS);
        (0..drawn).map(move |block| block * count / drawn..(block + 1) * count / drawn)
    };
    let rows = blocks(grid.rows).rev().map(|rows| {
        let band = risks[rows.start * grid.columns..rows.end * grid.columns].chunks(grid.columns);
        let block = |columns: std::ops::Range<usize>| {
            let cells = band.clone().flat_map(|row| &row[columns.clone()]);
            cells.copied().collect()
        };
        blocks(grid.columns).map(block).map(shade).collect()
    });
    Shading {
        extent: [area.low, area.high],
        rows: rows.collect(),
    }
}

/// The relief under a grid, and what `watch` sees of it.
pub fn hills(grid: &Grid, surface: &Surface, relief: &Relief, watch: Watch, area: Bounds) -> Hills {
    let picture = Picture::of(grid, area);
    let [lowest, highest] = relief.range().unwrap_or_default().map(f64::from);
    let heights = picture.paint(|centre| {
        let open = picture
            .points(grid, centre)
            .filter(|&node| surface.is_open(node));
        match relief.height_at(centre) {
            Some(height) if open.count() > 4 => digit((height - lowest) / (highest - lowest)),
            _ => '#',
        }
    });
    // A slope that would rise through the whole relief in so many cells is in full light or shade.
    const STEEPEST: f64 = 14.0;
    let light = picture.paint(|centre| {
        let to_north_west = Position::new(-picture.cell.x, picture.cell.y) * 0.5;
        let ends = relief
            .height_at(centre + to_north_west)
            .zip(relief.height_at(centre - to_north_west));
        let rise = ends.map_or(0.0, |(near, far)| far - near) / (highest - lowest).max(1.0);
        let cells = picture.size[0].max(picture.size[1]) as f64;
        digit(0.55 + 0.5 * (rise * STEEPEST * cells / MOST_CELLS).tanh())
    });
    let seen = (!watch.radars.is_empty()).then(|| {
        picture.paint(|centre| {
            let mean = picture
                .samples(centre)
                .map(|place| watch.exposure(place))
                .sum::<f64>()
                / 9.0;
            // Any exposure at all is told from none.
            digit(if mean > 0.0 { 0.1 + 0.9 * mean } else { 0.0 })
        })
    });
    Hills {
        range: [lowest, highest].map(f64::round),
        heights,
        light,
        seen,
    }
}
