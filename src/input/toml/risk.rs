//! The `risk` raster of a grid: whether it suits the scenario, and how finely to count it.

use super::outline::Outline;
use crate::input::costs;
use crate::input::loader::Loader;
use crate::input::raster::{self, Kind, Raster, ReferenceSystem};
use crate::model::{InputError, Place, quoted};
use crate::objective::Measure;
use crate::terrain::Grid;

/// The places in which a grid's costs are usually counted.
pub const USUAL_PLACES: u32 = 6;
/// An ordinary move must cost this many units, or rounding would show.
const FEWEST_UNITS: f64 = 100.0;

pub fn read(file: &str, outline: &Outline, loader: &mut Loader) -> Result<Raster, InputError> {
    if let Some(stray) = ["size", "step", "origin"]
        .iter()
        .find_map(|k| outline.terrain.get(k))
    {
        return Err(stray.error("cannot stand beside `risk`, whose cells are the grid; remove it"));
    }
    if let Some(radars) = outline.root.get("radars") {
        return Err(radars
            .error("cannot stand beside `risk`, which gives the second objective; remove one"));
    }
    let raster = raster::read(file, loader)?;
    if let Some(system) = &raster.system {
        honour(system, outline, loader)?;
    }
    Ok(raster)
}

/// A raster in degrees puts the scenario in degrees, unless the scenario says otherwise.
fn honour(
    system: &ReferenceSystem,
    outline: &Outline,
    loader: &mut Loader,
) -> Result<(), InputError> {
    let ReferenceSystem { name, kind, place } = system;
    let is_stated = outline.root.get("coordinates").is_some();
    let quoted = quoted(name);
    if outline.is_lonlat && !system.is_in_degrees() {
        return Err(place.error(format!(
            "the raster is in {quoted}, but the scenario is in degrees; warp the raster, as `gdalwarp -t_srs EPSG:4326` does, \
             or give the positions in its system and remove `coordinates`"
        )));
    }
    if !outline.is_lonlat && system.is_in_degrees() {
        if is_stated {
            return Err(place.error(format!(
                "the raster is in degrees ({quoted}), but the scenario says coordinates = \"xy\"; make that \"lonlat\""
            )));
        }
        loader.is_lonlat = true;
        loader.suspect(Some(place.note(format!(
            "the raster is in degrees ({quoted}), so every position is read as [longitude, latitude] and every length as kilometres"
        ))));
    }
    let warning = match kind {
        Kind::Degrees | Kind::TrueToScale => None,
        Kind::DegreesOnOtherDatum => {
            Some("is taken for WGS84, from which it may differ by hundreds of metres")
        }
        Kind::Stretched => Some(
            "stretches the ground, so the distances on it are not true ones; for those, warp the raster to UTM or to degrees",
        ),
    };
    loader
        .notes
        .extend(warning.map(|warning| place.note(format!("{quoted} {warning}"))));
    loader.report("Reference system", name);
    Ok(())
}

/// The risks of a grid's points, and the file that they came from.
pub struct Risks<'a> {
    pub values: &'a [f64],
    pub place: Place,
}

impl Risks<'_> {
    /// Sets the decimals of the exposure, so that a tour of `longest_tour` can be held and an
    /// ordinary move does not round to nothing. Gives the note if that takes fewer than usual.
    pub fn fit(
        &self,
        exposure: &mut Measure,
        grid: &Grid,
        longest_tour: f64,
    ) -> Result<Option<String>, InputError> {
        let mut risky: Vec<_> = self
            .values
            .iter()
            .copied()
            .filter(|&risk| risk > 0.0)
            .collect();
        let step = grid.shortest_move();
        let highest = risky.iter().copied().fold(0.0, f64::max);
        let mean_move = step * risky.iter().sum::<f64>() / risky.len() as f64;
        let places = if mean_move * 10f64.powi(USUAL_PLACES as i32) < FEWEST_UNITS {
            USUAL_PLACES.saturating_add(-mean_move.log10().floor() as u32)
        } else {
            USUAL_PLACES
        };
        let Some(rounded) = costs::fit(exposure, places, longest_tour * highest) else {
            return Ok(None);
        };

        // Each value counts once, since a stand-in for "no data" may fill most of a raster.
        risky.sort_unstable_by(f64::total_cmp);
        risky.dedup();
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
