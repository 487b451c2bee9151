//! Rasters. Each format gives the same [`RasterFile`], and a [`Layer`] brings such onto a grid.

mod blend;
mod cells;
mod esri_ascii;
mod file;
#[cfg(feature = "maps")]
mod geotiff;
mod hgt;
mod layer;
mod no_data;
mod placed;
mod prj;
mod recipe;
mod system;
mod wkt;

pub use blend::{Blend, Rule};
pub use cells::{common_span, spread};
pub use file::{Quantity, RasterFile};
pub use layer::Layer;
pub use system::{Kind, ReferenceSystem};

use super::loader::Loader;
use crate::model::{InputError, Place};

/// The endings of formats that GDAL reads and Paretour does not.
const OTHER_FORMATS: [&str; 12] = [
    ".img", ".vrt", ".nc", ".jp2", ".bil", ".adf", ".dt0", ".dt1", ".dt2", ".gpkg", ".png", ".zip",
];

/// Reads a raster's header, with whatever its files say of its reference system. `band` counts from 1.
pub fn open<'a>(
    file: &str,
    band: Option<usize>,
    quantity: Quantity,
    loader: &mut Loader<'a>,
) -> Result<RasterFile<'a>, InputError> {
    let place = Place::file(loader.source.label(file));
    // To a session of format 1, every raster is text.
    let name = if loader.source.is_of_format_1 {
        String::new()
    } else {
        file.to_lowercase()
    };
    let ends_in = |endings: &[&str]| endings.iter().any(|ending| name.ends_with(ending));
    if ends_in(&[".tif", ".tiff"]) {
        #[cfg(feature = "maps")]
        return geotiff::open(file, band, quantity, loader);
        #[cfg(not(feature = "maps"))]
        return Err(place.error("a GeoTIFF needs a build of Paretour with the feature `maps`"));
    }
    if band.is_some_and(|band| band > 1) {
        return Err(place.error("it has only one band; remove `band`"));
    }
    if ends_in(&[".hgt", ".hgt.zip"]) {
        return hgt::open(file, place, loader);
    }
    if ends_in(&OTHER_FORMATS) {
        return Err(place.error("a raster must be a GeoTIFF, an SRTM tile or in ESRI ASCII; convert it, as `gdal_translate FILE raster.tif` does"));
    }
    let text = loader.open(file)?;
    let (cells, mut store) = esri_ascii::read(&text, quantity, loader)?;
    let (system, height_unit) = prj::beside(file, loader)?.unzip();
    if let (Quantity::Height, Some(metres)) = (quantity, height_unit.flatten()) {
        store.values.iter_mut().for_each(|height| *height *= metres);
    }
    Ok(RasterFile {
        place,
        system,
        cells,
        is_used_whole: true,
        store: Box::new(store),
    })
}
