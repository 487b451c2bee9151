//! `elevation`, `height` and `ceiling`: the ground under a grid, and what it hides from radars.

use rayon::prelude::*;

use super::field::Field;
use crate::input::loader::Loader;
use crate::input::raster::{Blend, Layer, Rule, spread};
use crate::input::toml::document::Entry;
use crate::model::{Flight, Hazards, InputError, counted, limits};
use crate::terrain::{Node, Relief, Shadows};

/// In metres.
const USUAL_MAST: f64 = 10.0;
/// In kilometres. A raster of heights with no system and cells this wide is probably in metres.
const SUSPECT_CELL: f64 = 5.0;

/// The scenario's `height` and `ceiling`, with no masts or relief yet.
pub fn flight(terrain: Entry) -> Result<Flight, InputError> {
    if let (Some(stray), None) = (terrain.get("ceiling"), terrain.get("elevation")) {
        return Err(stray.error("has no effect without `elevation`; add that, or remove it"));
    }
    Ok(Flight {
        height: terrain.optional("height", |metres| {
            metres.number_within(0.0, limits::ALTITUDE)
        })?,
        ceiling: terrain.optional("ceiling", |metres| {
            metres.number_within(-limits::ALTITUDE, limits::ALTITUDE)
        })?,
        ..Flight::default()
    })
}

pub fn masts(hazards: &Hazards) -> Vec<f64> {
    hazards
        .masts
        .iter()
        .map(|mast| mast.unwrap_or(USUAL_MAST))
        .collect()
}

/// Reads the layer's own cells under the grid, and out to each radar that reaches it.
pub fn relief(
    layer: &mut Layer,
    field: &mut Field,
    hazards: &Hazards,
    loader: &mut Loader,
) -> Result<Relief, InputError> {
    let (frame, area) = (field.frame, field.grid.area());
    let radars = hazards
        .radars
        .iter()
        .filter(|radar| radar.range().meets(area));
    let places = spread(area).chain(radars.map(|radar| radar.at));
    let mut cells = layer.cells_under(places.map(|place| frame.coordinates(place)))?;
    if cells.count() > limits::GRID_POINTS {
        let factor = cells.factor_to_fit(limits::GRID_POINTS);
        cells = cells.rescaled([factor; 2]);
        field.remarks.push(format!(
            "{} has too many cells to hold, so the highest of each {factor} × {factor} stands for them, also in lines of sight",
            layer.name()
        ));
    }
    let grid = layer.base().grid(&cells, frame)?;
    if frame.projection.is_none() && grid.shortest_move() >= SUSPECT_CELL {
        loader.notes.push(layer.place().note(format!(
            "with `elevation` lengths are kilometres, so its cells are {} km wide; if they are in metres, name their system, as in crs = \"EPSG:32722\"",
            grid.shortest_move()
        )));
    }
    let sampled = layer.onto(&grid, frame, loader)?;
    if sampled.is_resampled && layer.is_tiled() {
        field.remarks.push(format!(
            "{} have different cells, and were resampled to the finest",
            layer.name()
        ));
    }
    let heights = sampled
        .values
        .into_iter()
        .map(|height| height as f32)
        .collect();
    Ok(Relief { grid, heights })
}

/// The height of each point of the grid. It is NaN where some of the ground in the point's cell is
/// unknown or too high.
pub fn heights(
    layer: &Layer,
    relief: &Relief,
    flight: &Flight,
    field: &mut Field,
    loader: &mut Loader,
) -> Result<Vec<f32>, InputError> {
    let grid = &field.grid;
    let mut blend = Blend::new(grid, Rule::Highest);
    blend.add(&relief.grid, |take| {
        for (row, heights) in relief.heights.chunks(relief.grid.columns).enumerate() {
            loader.poll()?;
            take(
                [0, row],
                &mut heights
                    .iter()
                    .map(|&height| height.into())
                    .collect::<Vec<_>>(),
            )?;
        }
        Ok(())
    })?;
    let (is_resampled, peaks) = (blend.is_resampled, blend.finish());
    let highest_open = flight.ceiling.map_or(f64::INFINITY, |ceiling| {
        ceiling - flight.height.unwrap_or(0.0)
    });
    let height = |(node, &peak): (usize, &f64)| {
        let between =
            (is_resampled && !peak.is_nan()).then(|| relief.height_at(grid.position(node as Node)));
        let height = between.flatten().unwrap_or(peak);
        if height.max(peak) <= highest_open {
            height as f32
        } else {
            f32::NAN
        }
    };
    let heights: Vec<_> = peaks.par_iter().enumerate().map(height).collect();

    let unknown = peaks.iter().filter(|peak| peak.is_nan()).count();
    let too_high = heights.iter().filter(|height| height.is_nan()).count() - unknown;
    let mut line = layer.name();
    if let Some([lowest, highest]) = relief.range() {
        line += &format!(", from {lowest:.0} to {highest:.0} m");
    }
    if flight.ceiling.is_some() {
        line += &format!("; the ceiling closes {}", counted(too_high, "point"));
    }
    loader.report("Elevation", line);
    if unknown > 0 {
        loader.notes.push(layer.place().note(format!(
            "it gives no height for {} of the grid, so no route goes there; if that is the sea, add no_height = 0",
            counted(unknown, "point")
        )));
    }
    if too_high > 0 && too_high + unknown == grid.points() {
        return Err(layer.place().error(format!("all its ground is above {highest_open} m, which is `ceiling` less `height`; raise the ceiling")));
    }
    if is_resampled {
        field.remark_resampled(layer, "the height at its centre");
    }
    Ok(heights)
}

/// `None` where there is no radar.
pub fn shadows<'a>(
    relief: &'a Relief,
    flight: &Flight,
    hazards: &Hazards,
    field: &Field,
    terrain: Entry,
    loader: &mut Loader,
) -> Result<Option<Shadows<'a>>, InputError> {
    if flight.height.is_none() && (flight.ceiling.is_some() || !hazards.radars.is_empty()) {
        let why = "there is no `height`, so the vehicle is taken to be on the ground; give it in metres, as in height = 120";
        loader.notes.push(terrain.place().note(why));
    }
    if hazards.radars.is_empty() {
        return Ok(None);
    }
    let work: usize = hazards
        .radars
        .iter()
        .map(|&radar| Shadows::work(relief, radar))
        .sum();
    if work > limits::SIGHT_LINES {
        return Err(terrain.error(format!(
            "has {work} cells of `elevation` in range of its radars, more than the limit of {}; give a smaller `extent`, or make the raster coarser",
            limits::SIGHT_LINES
        )));
    }
    let area = field.grid.area();
    let mut adrift = hazards
        .radars
        .iter()
        .filter(|radar| radar.range().meets(area) && relief.height_at(radar.at).is_none());
    if let Some(first) = adrift.next() {
        let others = match adrift.count() {
            0 => String::new(),
            more => format!(" and {more} more"),
        };
        loader.notes.push(terrain.place().note(format!(
            "`elevation` gives no height for the radar at {}{others}; such a radar is taken to see all that is in its range",
            field.frame.show(first.at)
        )));
    }
    let radars: Vec<_> = hazards.radars.iter().copied().zip(masts(hazards)).collect();
    let shadows = Shadows::new(
        relief,
        &radars,
        flight.height.unwrap_or(0.0),
        &loader.control,
    );
    shadows.map(Some).map_err(InputError::stopped)
}
