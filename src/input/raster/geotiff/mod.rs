//! GeoTIFF. Only the strips or tiles of the window are unpacked.

mod chunks;
mod coding;
mod keys;
mod outline;
mod values;

use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek};

use sha2::{Digest, Sha256};
use tiff::TiffError;
use tiff::decoder::Decoder;
use tiff::tags::Tag;

use super::cells::Cells;
use super::file::{Quantity, RasterFile};
use super::system::ReferenceSystem;
use crate::geometry::Position;
use crate::input::loader::Loader;
use crate::model::{InputError, Place, limits};
use chunks::{Chunks, WindowHash};
use keys::Keys;
use outline::Outline;
use values::Meaning;

/// A larger file is not hashed whole, but by the cells that are read.
const SMALL_FILE: u64 = 64 << 20;

pub fn open<'a>(
    file: &str,
    band: Option<usize>,
    quantity: Quantity,
    loader: &mut Loader<'a>,
) -> Result<RasterFile<'a>, InputError> {
    let place = Place::file(loader.source.label(file));
    let path = loader.source.path(file);
    if loader.held.is_some() {
        let bytes = Cursor::new(loader.open_bytes(file)?);
        return read(bytes, band, quantity, place, None, loader);
    }
    let is_large = path.metadata().is_ok_and(|about| about.len() > SMALL_FILE);
    if !is_large {
        loader.open_bytes(file)?;
    }
    let opened =
        File::open(path).map_err(|why| place.error(format!("the file cannot be read: {why}")))?;
    let what = match quantity {
        Quantity::Risk => "risks",
        Quantity::Height => "heights",
    };
    let hash = WindowHash {
        name: format!("{file} (the {what} read)"),
        sum: Sha256::new(),
    };
    read(
        BufReader::new(opened),
        band,
        quantity,
        place,
        is_large.then_some(hash),
        loader,
    )
}

fn read<'a>(
    mut bytes: impl Read + Seek + 'a,
    band: Option<usize>,
    quantity: Quantity,
    place: Place,
    mut hash: Option<WindowHash>,
    loader: &mut Loader,
) -> Result<RasterFile<'a>, InputError> {
    let refuse = |why: String| place.error(why);
    let outline = Outline::of(&mut bytes).map_err(refuse)?;
    let mut tiff = Decoder::new(bytes).map_err(|why| refuse(chunks::unreadable(why)))?;
    let keys = Keys::read(&mut tiff).map_err(|why| refuse(chunks::unreadable(why)))?;
    let cells = cells(&mut tiff, &keys).map_err(|why| refuse(chunks::unreadable(why)))?;
    let cells = cells.ok_or_else(|| {
        place.error(
            "it does not say where its cells lie, or does so only by control points; \
             write that into it, as `gdalwarp -t_srs EPSG:4326` does",
        )
    })?;
    let crs = keys.crs().map_err(refuse)?;

    let bands = tiff
        .find_tag_unsigned(Tag::SamplesPerPixel)
        .ok()
        .flatten()
        .unwrap_or(1);
    if band.is_some_and(|band| band > bands) {
        return Err(refuse(format!(
            "`band` is beyond its last band, which is {bands}"
        )));
    }
    if band.is_none() && bands > 1 {
        let why = format!(
            "it has {bands} bands, and the first is read; choose one, as in {{ file = \"…\", band = 1 }}"
        );
        loader.notes.push(place.note(why));
    }
    let band = band.map_or(0, |band| band - 1);
    let meaning = Meaning::read(&mut tiff, &keys, band, quantity).map_err(refuse)?;
    loader
        .notes
        .extend(meaning.remark.iter().map(|why| place.note(why)));
    if let Some(hash) = &mut hash {
        let numbers = [cells.first, cells.east, cells.north].map(<[f64; 2]>::from);
        hash.add(numbers.as_flattened());
        hash.sum.update(crs.as_ref().map_or("", |crs| crs.name()));
    }
    let chunks = Chunks::new(
        tiff,
        outline,
        cells.size,
        [band, bands],
        meaning,
        hash,
        place.clone(),
    )?;
    Ok(RasterFile {
        system: crs.map(|crs| ReferenceSystem::of(crs, place.clone())),
        place,
        cells,
        is_used_whole: false,
        store: Box::new(chunks),
    })
}

/// `None` where the tags give no proper cells.
fn cells<R: Read + Seek>(tiff: &mut Decoder<R>, keys: &Keys) -> Result<Option<Cells>, TiffError> {
    let (columns, rows) = tiff.dimensions()?;
    let scale = keys::figures(tiff, Tag::ModelPixelScaleTag)?;
    let ties = keys::figures(tiff, Tag::ModelTiepointTag)?;
    let matrix = keys::figures(tiff, Tag::ModelTransformationTag)?;
    // The file's rows run down from its first corner.
    let (corner, east, down) = match (&scale[..], &ties[..], &matrix[..]) {
        // Some programs write the height with a sign, and mean the usual way up.
        (&[width, height, ..], &[column, row, _, x, y, ..], _) => {
            let height = height.abs();
            (
                [x - column * width, y + row * height],
                [width, 0.0],
                [0.0, -height],
            )
        }
        (.., &[a, b, _, x, c, d, _, y, ..]) => ([x, y], [a, c], [b, d]),
        _ => return Ok(None),
    };
    let [corner, east, down] = [corner, east, down].map(Position::from);
    let to_centre = if keys.is_pixel_a_point() { 0.0 } else { 0.5 };
    let cells = Cells {
        size: [columns as usize, rows as usize],
        first: corner + east * to_centre + down * (f64::from(rows - 1) + to_centre),
        east,
        north: down * -1.0,
    };
    let is_side = |side: Position| (1.0 / limits::LENGTH..limits::LENGTH).contains(&side.length());
    let is_proper = cells.first.length() < limits::LENGTH
        && is_side(east)
        && is_side(down)
        && east.unit().cross(down.unit()).abs() > 0.1;
    Ok(is_proper.then_some(cells))
}
