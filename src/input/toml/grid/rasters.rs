//! Opens the rasters that `risk` and `elevation` name, and checks that they suit the scenario.

use super::field::Field;
use crate::input::loader::Loader;
use crate::input::raster::{self, Kind, Layer, Quantity, RasterFile, ReferenceSystem};
use crate::input::toml::document::Entry;
use crate::input::toml::outline::Outline;
use crate::model::{InputError, limits, quoted};

/// The tiles of one quantity, with their headers read.
pub struct Tiles<'a> {
    pub files: Vec<RasterFile<'a>>,
    pub quantity: Quantity,
    /// What a cell with no data is taken for. NaN closes it.
    pub no_data: f64,
}

/// `None` where the scenario has no raster of this quantity.
pub fn open<'a>(
    quantity: Quantity,
    outline: &Outline,
    loader: &mut Loader<'a>,
) -> Result<Option<Tiles<'a>>, InputError> {
    let (key, no_data_key, [least, most]) = match quantity {
        Quantity::Risk => ("risk", "no_data", [0.0, limits::LENGTH]),
        Quantity::Height => (
            "elevation",
            "no_height",
            [-limits::ALTITUDE, limits::ALTITUDE],
        ),
    };
    let no_data = outline.terrain.get(no_data_key);
    let is_raster = |named: &Entry| quantity == Quantity::Height || named.get("points").is_none();
    let Some(named) = outline.terrain.get(key).filter(is_raster) else {
        return match no_data {
            Some(stray)
                if quantity == Quantity::Height || outline.terrain.get("elevation").is_none() =>
            {
                Err(stray.error(format!(
                    "has no effect without a raster for `{key}`; remove it"
                )))
            }
            Some(stray) => {
                let why = "`no_data` is a risk, and has no effect without a raster for `risk`; for `elevation` there is `no_height`";
                loader.notes.push(stray.place().note(why));
                Ok(None)
            }
            None => Ok(None),
        };
    };
    if let Some(stray) = outline
        .terrain
        .get("size")
        .or(outline.terrain.get("origin"))
    {
        return Err(stray.error(format!(
            "cannot stand beside `{key}`, whose cells are the grid; remove it, or give an `extent`"
        )));
    }
    let no_data = match no_data {
        None => f64::NAN,
        Some(word)
            if word
                .as_text()
                .is_some_and(|word| word.eq_ignore_ascii_case("closed")) =>
        {
            f64::NAN
        }
        Some(word) if word.as_text().is_some() => {
            return Err(word.must_be("a number or \"closed\""));
        }
        Some(number) => number.number_within(least, most)?,
    };
    let listed = named.list().unwrap_or_else(|_| vec![named]);
    if !(1..=limits::TILES).contains(&listed.len()) {
        return Err(named.error(format!("must list from 1 to {} tiles", limits::TILES)));
    }
    let mut files = Vec::new();
    for tile in listed {
        let (name, band) = name_and_band(tile)?;
        let file = raster::open(name, band, quantity, loader)?;
        if let Some(system) = &file.system {
            honour(system, outline, loader)?;
        }
        files.push(file);
    }
    Ok(Some(Tiles {
        files,
        quantity,
        no_data,
    }))
}

fn name_and_band(tile: Entry<'_>) -> Result<(&str, Option<usize>), InputError> {
    if !tile.is_table() {
        return Ok((tile.text()?, None));
    }
    let tile = tile.with_keys(&["file", "band"])?;
    let band = tile.optional("band", |band| {
        match band.number_within(1.0, u16::MAX.into())? {
            whole if whole.fract() == 0.0 => Ok(whole as usize),
            _ => Err(band.must_be("a whole number")),
        }
    })?;
    Ok((tile.required("file", "\"people.tif\"")?.text()?, band))
}

/// A raster in degrees puts the scenario in degrees, unless the scenario says otherwise.
fn honour(
    system: &ReferenceSystem,
    outline: &Outline,
    loader: &mut Loader,
) -> Result<(), InputError> {
    let (place, name) = (&system.place, quoted(&system.name));
    if !loader.is_lonlat && system.is_in_degrees() {
        if outline.root.get("coordinates").is_some() {
            return Err(place.error(format!(
                "the raster is in degrees ({name}), but the scenario says coordinates = \"xy\"; make that \"lonlat\""
            )));
        }
        loader.is_lonlat = true;
        loader.suspect(Some(place.note(format!(
            "the raster is in degrees ({name}), so every position is read as [longitude, latitude] and every length as kilometres"
        ))));
    }
    if !loader.is_lonlat && outline.terrain.get("elevation").is_some() {
        return Err(place.error(format!(
            "the raster is in {name}, but with `elevation` lengths are kilometres; say in which system the positions are typed, \
             as in crs = \"EPSG:32722\", or coordinates = \"lonlat\""
        )));
    }
    if !loader.is_lonlat && system.kind == Kind::Stretched {
        loader.notes.push(place.note(format!(
            "{name} stretches the ground, so the distances on it are not true ones; for those, name it with `crs`, or warp the raster to UTM or to degrees"
        )));
    }
    let line = ("Reference system", system.name.clone());
    if !loader.summary.contains(&line) {
        loader.report(line.0, line.1);
    }
    Ok(())
}

/// The risk at each point of the grid.
pub fn risks(
    layer: &mut Layer,
    field: &mut Field,
    loader: &mut Loader,
) -> Result<Vec<f64>, InputError> {
    let sampled = layer.onto(&field.grid, field.frame, loader)?;
    if sampled.is_resampled {
        field.remark_resampled(layer, "the mean of the risks in it");
    }
    let closed = sampled.values.iter().filter(|risk| risk.is_nan()).count();
    loader.report(
        "Risk file",
        format!("{}, {closed} of its cells closed", layer.name()),
    );
    Ok(sampled.values)
}
