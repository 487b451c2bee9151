//! How finely to count the risks of a grid.

use crate::input::costs;
use crate::model::{InputError, Place};
use crate::objective::Measure;
use crate::terrain::Grid;

/// The places in which a grid's costs are usually counted.
pub const USUAL_PLACES: u32 = 6;
/// An ordinary move must cost this many units, or rounding would show.
const FEWEST_UNITS: f64 = 100.0;

/// The risks of a grid's points, and the file that they came from.
pub struct Risks<'a> {
    pub values: &'a [f64],
    pub place: &'a Place,
}

impl Risks<'_> {
    /// Sets the decimals of the exposure, so that a tour's `most_exposure` can be held and an
    /// ordinary move does not round to nothing. Gives the note if that takes fewer than usual.
    pub fn fit(
        &self,
        exposure: &mut Measure,
        grid: &Grid,
        most_exposure: f64,
    ) -> Result<Option<String>, InputError> {
        let risky = || self.values.iter().copied().filter(|&risk| risk > 0.0);
        let step = grid.shortest_move();
        let mean_move = step * risky().sum::<f64>() / risky().count() as f64;
        let places = if mean_move * 10f64.powi(USUAL_PLACES as i32) < FEWEST_UNITS {
            USUAL_PLACES.saturating_add(-mean_move.log10().floor() as u32)
        } else {
            USUAL_PLACES
        };
        let Some(rounded) = costs::fit(exposure, places, most_exposure) else {
            return Ok(None);
        };

        // Each value counts once, since a stand-in for "no data" may fill most of a raster.
        let mut risky: Vec<_> = risky().collect();
        risky.sort_unstable_by(f64::total_cmp);
        risky.dedup();
        let Some(&highest) = risky.last() else {
            return Ok(Some(rounded));
        };
        let ordinary = risky[(risky.len() - 1) / 2];
        let shows_in = |places: i32| ordinary * step * 10f64.powi(places) >= FEWEST_UNITS;
        let is_outlier = highest > ordinary * 1e6;
        if shows_in(exposure.decimals.into())
            || !is_outlier
            || exposure.decimals >= USUAL_PLACES as i8
        {
            return Ok(Some(rounded));
        }
        Err(self.place.error(format!(
            "the risk {highest:e} is so large that a tour's sum could be held only in multiples of 1e{}, \
             which would erase ordinary risks such as {ordinary:?}; if it marks closed ground, make it the NODATA_value",
            -exposure.decimals
        )))
    }
}
