//! Which cells the ground hides from a radar, over an Earth of 4/3 its radius.
//!
//! A line of sight that runs more along the rows than across them is tested at each column that it
//! passes, where the ground is linear between two cells; any other at each row. The sweep outwards
//! keeps the horizon exactly, as a broken line. So it gives what testing each line of sight would, in
//! about the time of one pass over the cells.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use rayon::prelude::*;

use super::radar::Radar;
use super::relief::{METRES_PER_KILOMETRE, Relief};
use crate::geometry::{Bounds, Position};
use crate::objective::{Control, SolveError};

/// In kilometres. Air bends a radar's beam as if the Earth were a third larger than it is.
pub const EFFECTIVE_RADIUS: f64 = 6371.0 * 4.0 / 3.0;

/// Where each radar has no line of sight to the vehicle.
pub struct Shadows<'a> {
    relief: &'a Relief,
    /// `None` for a radar that stands on unknown ground, which is taken to see everything.
    viewsheds: Vec<Option<Viewshed>>,
}

struct Viewshed {
    /// The columns and the rows in range.
    window: [RangeInclusive<usize>; 2],
    /// A bit for each cell of the window.
    hidden: Vec<u64>,
}

/// A radar's aerial, and what it looks for.
struct Lookout<'a> {
    relief: &'a Relief,
    at: Position,
    /// The radar's column and row.
    index: [f64; 2],
    /// In metres above the sea.
    aerial: f64,
    /// In metres above the ground.
    vehicle: f64,
    /// Unknown ground is taken to be this low, so that it hides nothing.
    lowest: f32,
}

/// A point of the view: how far aside and how far up, each for one step outwards.
#[derive(Clone, Copy)]
struct Sight {
    aside: f64,
    up: f64,
}

impl<'a> Shadows<'a> {
    /// Each radar comes with the height of its mast. That and the vehicle's `height` are in metres.
    pub fn new(
        relief: &'a Relief,
        radars: &[(Radar, f64)],
        height: f64,
        control: &Control,
    ) -> Result<Self, SolveError> {
        let lowest = relief.heights.iter().copied().fold(0.0, f32::min);
        let of_radar = |&(radar, mast): &(Radar, f64)| {
            let ([x, y], grid) = (relief.grid.index(radar.at), &relief.grid);
            let lookout = relief.height_at(radar.at).map(|ground| Lookout {
                relief,
                at: radar.at,
                index: [(x, grid.columns), (y, grid.rows)]
                    .map(|(at, count)| at.clamp(0.0, (count - 1) as f64)),
                aerial: ground + mast,
                vehicle: height,
                lowest,
            });
            let viewshed = lookout.map(|lookout| lookout.viewshed(radar.outer, control));
            control.advance(1);
            viewshed.transpose()
        };
        control.begin(radars.len() as u64);
        let viewsheds = radars.par_iter().map(of_radar).collect::<Result<_, _>>()?;
        Ok(Self { relief, viewsheds })
    }

    /// How many cells are looked at for a radar.
    pub fn work(relief: &Relief, radar: Radar) -> usize {
        window(relief, radar.at, radar.outer)
            .map(Iterator::count)
            .iter()
            .product()
    }

    /// Sets to 0 the level of each radar in range that cannot see the cell of `place`.
    /// Returns whether there is one.
    pub fn darken(&self, place: Position, levels: &mut [f64]) -> bool {
        if levels.iter().all(|&level| level <= 0.0) {
            return false;
        }
        let grid = &self.relief.grid;
        let cell = grid.column_and_row(grid.nearest(place));
        let mut is_shaded = false;
        for (level, viewshed) in levels.iter_mut().zip(&self.viewsheds) {
            if *level > 0.0
                && viewshed
                    .as_ref()
                    .is_some_and(|viewshed| viewshed.hides(cell))
            {
                (*level, is_shaded) = (0.0, true);
            }
        }
        is_shaded
    }
}

impl Viewshed {
    fn bit(&self, [column, row]: [usize; 2]) -> usize {
        let [columns, rows] = &self.window;
        (row - rows.start()) * (columns.end() - columns.start() + 1) + column - columns.start()
    }

    fn hides(&self, cell @ [column, row]: [usize; 2]) -> bool {
        let [columns, rows] = &self.window;
        if !columns.contains(&column) || !rows.contains(&row) {
            return false;
        }
        let bit = self.bit(cell);
        self.hidden[bit / 64] >> (bit % 64) & 1 == 1
    }
}

/// The columns and the rows that hold every cell within `range` of a place.
fn window(relief: &Relief, at: Position, range: f64) -> [RangeInclusive<usize>; 2] {
    let grid = &relief.grid;
    let range = 1.03 * range.min(grid.area().diagonal());
    let ring = (0..16).map(|part| at + Position::towards(f64::from(part) * TAU / 16.0) * range);
    let indices = ring
        .chain([at])
        .map(|place| Position::from(grid.index(place)));
    let Bounds { low, high } = Bounds::of(indices).widened(2.0);
    [(low.x, high.x, grid.columns), (low.y, high.y, grid.rows)]
        .map(|(low, high, count)| (low as usize).min(count - 1)..=(high as usize).min(count - 1))
}

impl Lookout<'_> {
    fn viewshed(&self, range: f64, control: &Control) -> Result<Viewshed, SolveError> {
        let window = window(self.relief, self.at, range);
        let cells: usize = window.clone().map(Iterator::count).iter().product();
        let hidden = vec![0; cells.div_ceil(64)];
        let mut viewshed = Viewshed { window, hidden };
        for axis in [0, 1] {
            let lines = viewshed.window[axis].clone();
            let beyond = |&line: &usize| line as f64 - self.index[axis] > 1e-3;
            let before = |&line: &usize| self.index[axis] - line as f64 > 1e-3;
            self.sweep(axis, lines.clone().filter(beyond), &mut viewshed, control)?;
            self.sweep(axis, lines.rev().filter(before), &mut viewshed, control)?;
        }
        Ok(viewshed)
    }

    /// Looks along `axis` at one line of cells after another, up to a diagonal on either side.
    fn sweep(
        &self,
        axis: usize,
        lines: impl Iterator<Item = usize>,
        viewshed: &mut Viewshed,
        control: &Control,
    ) -> Result<(), SolveError> {
        let (middle, across) = (self.index[1 - axis], viewshed.window[1 - axis].clone());
        let (mut horizon, mut skyline) = (Vec::new(), Vec::new());
        for line in lines {
            control.check()?;
            let steps = (line as f64 - self.index[axis]).abs();
            let first = ((middle - steps) as usize).max(*across.start());
            let last = ((middle + steps).ceil() as usize).min(*across.end());
            let mut reader = Reader::of(&horizon);
            skyline.clear();
            for along in first..=last {
                let cell = if axis == 0 {
                    [line, along]
                } else {
                    [along, line]
                };
                let ground = Sight {
                    aside: (along as f64 - middle) / steps,
                    up: self.rise_to(cell) / steps,
                };
                skyline.push(ground);
                if ground.aside.abs() <= 1.0 + 1e-9
                    && ground.up + (self.vehicle + 1e-6) / steps < reader.up_at(ground.aside)
                {
                    let bit = viewshed.bit(cell);
                    viewshed.hidden[bit / 64] |= 1 << (bit % 64);
                }
            }
            horizon = raised(&horizon, &skyline);
        }
        Ok(())
    }

    /// How many metres the ground of a cell lies above the level of the aerial.
    fn rise_to(&self, cell: [usize; 2]) -> f64 {
        let Relief { grid, heights } = self.relief;
        let offset = grid.place(cell.map(|at| at as f64)) - self.at;
        let drop = offset.dot(offset) / (2.0 * EFFECTIVE_RADIUS) * METRES_PER_KILOMETRE;
        f64::from(heights[grid.node(cell) as usize].max(self.lowest)) - drop - self.aerial
    }
}

/// Reads a line of the view from left to right.
struct Reader<'a> {
    rest: &'a [Sight],
}

impl<'a> Reader<'a> {
    fn of(line: &'a [Sight]) -> Self {
        Self { rest: line }
    }

    /// `aside` must not be less than the last time.
    fn up_at(&mut self, aside: f64) -> f64 {
        while self.rest.len() > 2 && self.rest[1].aside <= aside {
            self.rest = &self.rest[1..];
        }
        match *self.rest {
            [] => f64::NEG_INFINITY,
            [left, right, ..] if left.aside < right.aside => {
                let share = ((aside - left.aside) / (right.aside - left.aside)).clamp(0.0, 1.0);
                left.up + (right.up - left.up) * share
            }
            [only, ..] => only.up,
        }
    }
}

/// The higher of two lines, between the diagonals and within the span of `skyline`.
fn raised(horizon: &[Sight], skyline: &[Sight]) -> Vec<Sight> {
    let (Some(first), Some(last)) = (skyline.first(), skyline.last()) else {
        return Vec::new();
    };
    let (start, end) = (first.aside.max(-1.0), last.aside.min(1.0));
    let mut readers = [horizon, skyline].map(Reader::of);
    let mut corners =
        [horizon, skyline].map(|line| line.iter().map(|sight| sight.aside).peekable());
    let mut raised = Vec::with_capacity(horizon.len() + 16);
    // The last place looked at, with the skyline's height and its lead over the horizon there.
    let mut previous: Option<(Sight, f64)> = None;
    let mut aside = start;
    loop {
        let [old, new] = readers.each_mut().map(|reader| reader.up_at(aside));
        let lead = new - old;
        if let Some((left, left_lead)) = previous
            && left_lead * lead < 0.0
        {
            let share = left_lead / (left_lead - lead);
            raised.push(Sight {
                aside: left.aside + (aside - left.aside) * share,
                up: left.up + (new - left.up) * share,
            });
        }
        let [old_bends, new_bends] = corners.each_mut().map(|corners| {
            std::iter::from_fn(|| corners.next_if(|&corner| corner <= aside)).count() > 0
        });
        if aside == start
            || aside >= end
            || old_bends && lead <= 0.0
            || new_bends && lead >= 0.0
            || lead == 0.0
        {
            raised.push(Sight {
                aside,
                up: old.max(new),
            });
        }
        if aside >= end {
            return raised;
        }
        previous = Some((Sight { aside, up: new }, lead));
        aside = corners
            .iter_mut()
            .filter_map(|corners| corners.peek().copied())
            .fold(end, f64::min);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::terrain::Grid;

    /// How far the line of sight to a cell passes above the ground, at its lowest.
    fn clearance(
        relief: &Relief,
        radar: Position,
        mast: f64,
        cell: [usize; 2],
        height: f64,
    ) -> f64 {
        let grid = &relief.grid;
        let ground = |cell: [usize; 2]| {
            let metres = 1e3 * grid.point(cell).distance(radar);
            f64::from(relief.heights[grid.node(cell) as usize])
                - metres * metres / (2.0 * 8_494_666.667)
        };
        let (from, to) = (grid.index(radar), cell.map(|at| at as f64));
        let (eye, target) = (
            relief.height_at(radar).unwrap() + mast,
            ground(cell) + height,
        );
        let major = usize::from((to[1] - from[1]).abs() > (to[0] - from[0]).abs());
        let mut least = f64::INFINITY;
        for line in 0..[grid.columns, grid.rows][major] {
            let share = (line as f64 - from[major]) / (to[major] - from[major]);
            if share > 1e-6 && share < 1.0 - 1e-9 {
                let minor = from[1 - major] + share * (to[1 - major] - from[1 - major]);
                let [below, above] = [(minor + 1e-9).floor(), (minor - 1e-9).ceil()]
                    .map(|along| ground([[line, along as usize], [along as usize, line]][major]));
                let under = below + (above - below) * (minor - (minor + 1e-9).floor());
                least = least.min(eye + share * (target - eye) - under);
            }
        }
        least
    }

    fn is_hidden(shadows: &Shadows, place: Position) -> bool {
        shadows.darken(place, &mut [1.0])
    }

    #[test]
    fn the_sweep_hides_just_the_cells_whose_own_line_of_sight_meets_the_ground() {
        let mut rng = fastrand::Rng::with_seed(3);
        let mut counts = [0, 0];
        for trial in 0..40 {
            let size = [rng.usize(1..40), rng.usize(1..40)];
            let grid = Grid::regular(Position::new(5.0, -3.0), Position::new(0.5, 0.75), size);
            let roughness = [0.0, 5.0, 300.0][trial % 3];
            let heights = (0..grid.points()).map(|_| rng.f32() * roughness).collect();
            let index = size.map(|count| rng.f64() * (count - 1) as f64);
            let at = grid.place(if trial % 2 == 0 {
                index.map(f64::round)
            } else {
                index
            });
            let (mast, height) = (1.0 + rng.f64() * roughness as f64, rng.f64() * 8.0);
            let radar = Radar {
                at,
                outer: 5.0 + rng.f64() * 30.0,
                inner: 1.0,
            };
            let relief = Relief {
                grid: grid.clone(),
                heights,
            };
            let shadows =
                Shadows::new(&relief, &[(radar, mast)], height, &Control::default()).unwrap();
            for cell in (0..grid.points() as u32).map(|node| grid.column_and_row(node)) {
                let clearance = clearance(&relief, at, mast, cell, height);
                if grid.point(cell).distance(at) < radar.outer && clearance.abs() > 1e-4 {
                    assert_eq!(
                        is_hidden(&shadows, grid.point(cell)),
                        clearance < 0.0,
                        "{trial} {cell:?}"
                    );
                    counts[usize::from(clearance < 0.0)] += 1;
                }
            }
        }
        assert!(counts.iter().all(|&count| count > 2000), "{counts:?}");
    }

    #[test]
    fn over_the_sea_a_radar_sees_as_far_as_the_radio_horizon() {
        let grid = Grid::regular(Position::default(), Position::new(0.1, 0.1), [900, 1]);
        let heights = vec![0.0; 900];
        let relief = Relief { grid, heights };
        let radar = Radar {
            at: Position::default(),
            outer: 100.0,
            inner: 1.0,
        };
        let shadows = Shadows::new(&relief, &[(radar, 25.0)], 100.0, &Control::default()).unwrap();
        // The usual rule: 4.12 km times the sum of the roots of the two heights in metres.
        assert!(!is_hidden(&shadows, Position::new(4.12 * 15.0 - 0.2, 0.0)));
        assert!(is_hidden(&shadows, Position::new(4.12 * 15.0 + 0.2, 0.0)));
    }
}
