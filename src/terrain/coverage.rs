//! What the radars add to the second cost of a grid's moves.
//!
//! A move's levels are averaged first, and only then held between 0 and 1. Where an end is in a
//! shadow, the level breaks off instead of fading, so each end counts for half the move.

use rayon::prelude::*;

use super::grid::Grid;
use super::heading::Heading;
use super::radar::{Overlap, Radar};
use super::viewshed::Shadows;
use crate::geometry::Position;
use crate::objective::{Control, SolveError};

#[derive(Debug, Default)]
pub enum Coverage {
    #[default]
    None,
    /// Each point's strongest level, and whether it is hidden from some radar in range.
    Strongest { levels: Vec<f64>, shaded: Vec<bool> },
    /// Every radar counts, so the rates of the moves are kept, row by row.
    Independent(Vec<RowRates>),
}

/// The rates of the moves ahead, from the stretch of a row that radars reach.
#[derive(Debug)]
pub struct RowRates {
    first: usize,
    rates: Vec<[f64; 4]>,
}

/// The radars over a grid.
#[derive(Clone, Copy)]
pub struct Watch<'a> {
    pub radars: &'a [Radar],
    pub overlap: Overlap,
    /// Absent on flat ground.
    pub shadows: Option<&'a Shadows<'a>>,
}

impl Watch<'_> {
    /// Puts each radar's level at a place into `levels`, as 0 where the ground hides the place.
    /// Returns whether it hides it from any.
    fn levels(self, place: Position, levels: &mut Vec<f64>) -> bool {
        levels.clear();
        levels.extend(self.radars.iter().map(|radar| radar.level(place)));
        self.shadows
            .is_some_and(|shadows| shadows.darken(place, levels))
    }

    /// The probability of detection at a place.
    pub fn exposure(self, place: Position) -> f64 {
        let mut levels = Vec::new();
        self.levels(place, &mut levels);
        self.overlap.combine(levels)
    }

    fn reaches(self, place: Position, margin: f64) -> bool {
        self.radars
            .iter()
            .any(|radar| radar.at.distance(place) <= radar.outer + margin)
    }
}

impl Coverage {
    pub fn new(grid: &Grid, watch: Watch, control: &Control) -> Result<Self, SolveError> {
        if watch.radars.is_empty() {
            return Ok(Self::None);
        }
        control.begin(grid.points() as u64);
        match watch.overlap {
            Overlap::Strongest => strongest(grid, watch, control),
            Overlap::Independent => {
                let rows = (0..grid.rows).into_par_iter();
                let rates = rows.map(|row| independent(grid, row, watch, control));
                rates.collect::<Result<_, _>>().map(Self::Independent)
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Self::None)
    }

    /// For the move between the points numbered `ends`, which leaves the `earlier` along `axis`.
    #[inline]
    pub fn rate(&self, ends: [usize; 2], earlier: [usize; 2], axis: usize) -> f64 {
        match self {
            Self::None => 0.0,
            Self::Strongest { levels, shaded } => {
                let [from, to] = ends.map(|end| levels[end]);
                if !shaded.is_empty() && ends.iter().any(|&end| shaded[end]) {
                    (from.clamp(0.0, 1.0) + to.clamp(0.0, 1.0)) / 2.0
                } else {
                    ((from + to) / 2.0).clamp(0.0, 1.0)
                }
            }
            Self::Independent(rows) => {
                let [column, row] = earlier;
                let RowRates { first, rates } = &rows[row];
                rates
                    .get(column.wrapping_sub(*first))
                    .map_or(0.0, |rates| rates[axis])
            }
        }
    }
}

fn strongest(grid: &Grid, watch: Watch, control: &Control) -> Result<Coverage, SolveError> {
    let (mut levels, mut shaded) = (vec![0.0; grid.points()], vec![false; grid.points()]);
    // A point further out than this has no neighbour in range, so its level makes no difference.
    let margin = 2.0 * grid.longest_move();
    let rows = levels
        .par_chunks_mut(grid.columns)
        .zip(shaded.par_chunks_mut(grid.columns));
    rows.enumerate().try_for_each(|(row, (levels, shaded))| {
        let mut each = Vec::new();
        for column in 0..grid.columns {
            poll(column, control)?;
            let place = grid.point([column, row]);
            if watch.reaches(place, margin) {
                shaded[column] = watch.levels(place, &mut each);
                levels[column] = each.iter().copied().fold(f64::MIN, f64::max);
            }
        }
        control.advance(grid.columns as u64);
        Ok(())
    })?;
    if watch.shadows.is_none() {
        shaded = Vec::new();
    }
    Ok(Coverage::Strongest { levels, shaded })
}

fn independent(
    grid: &Grid,
    row: usize,
    watch: Watch,
    control: &Control,
) -> Result<RowRates, SolveError> {
    let margin = 2.0 * grid.longest_move();
    let is_reached = |&column: &usize| watch.reaches(grid.point([column, row]), margin);
    let first = (0..grid.columns).find(is_reached).unwrap_or(grid.columns);
    let end = (first..grid.columns)
        .rfind(is_reached)
        .map_or(first, |last| last + 1);
    let mut rates = vec![[0.0; 4]; end - first];
    let (mut here, mut there) = (Vec::new(), Vec::new());
    for column in (first..end).filter(is_reached) {
        poll(column - first, control)?;
        let is_shaded = watch.levels(grid.point([column, row]), &mut here);
        for way in Heading::AHEAD {
            let to @ [x, y] = way.after([column, row]);
            if x >= grid.columns || y >= grid.rows {
                continue;
            }
            let combined = |levels: &[f64]| watch.overlap.combine(levels.iter().copied());
            rates[column - first][way.axis()] =
                if watch.levels(grid.point(to), &mut there) || is_shaded {
                    (combined(&here) + combined(&there)) / 2.0
                } else {
                    let means = here.iter().zip(&there).map(|(from, to)| (from + to) / 2.0);
                    watch.overlap.combine(means)
                };
        }
    }
    control.advance(grid.columns as u64);
    Ok(RowRates { first, rates })
}

fn poll(points_done: usize, control: &Control) -> Result<(), SolveError> {
    if points_done.is_multiple_of(256) {
        control.check()?;
    }
    Ok(())
}
