//! SRTM tiles: a degree square of heights, placed by the file's name.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::cells::{Cells, Window};
use super::file::{InMemory, RasterFile, Store, Take};
use super::system::ReferenceSystem;
use crate::input::crs::Crs;
use crate::input::loader::Loader;
use crate::model::{InputError, Place};

/// The columns and rows of a tile at three arc seconds, at one, and at one beyond 50° of latitude.
const SIZES: [[usize; 2]; 3] = [[1201, 1201], [3601, 3601], [1801, 3601]];
const MOST_BYTES: u64 = 3601 * 3601 * 2;
const VOID: i16 = i16::MIN;

/// Holds its heights only while they are read, since a list of tiles may be long.
struct Tile {
    name: String,
    place: Place,
    heights: InMemory<f32>,
}

/// The file may be the tile, or a zip archive that holds it.
pub fn open(
    name: &str,
    place: Place,
    loader: &mut Loader,
) -> Result<RasterFile<'static>, InputError> {
    let (inner_name, bytes) = contents(name, &place, loader)?;
    let corner = south_west_corner(&inner_name).or_else(|| south_west_corner(name)).ok_or_else(|| {
        place.error("an SRTM tile is placed by its name, such as N42E001.hgt; give it back the name that it came with")
    })?;
    let size = SIZES
        .into_iter()
        .find(|[columns, rows]| 2 * columns * rows == bytes.len());
    let size = size.ok_or_else(|| {
        place.error("it is not the size of an SRTM tile of 1201 or 3601 rows; fetch it again")
    })?;
    let heights = InMemory {
        values: Vec::new(),
        columns: size[0],
    };
    Ok(RasterFile {
        system: Some(ReferenceSystem::of(Crs::wgs84(), place.clone())),
        place: place.clone(),
        cells: Cells::upright(size, corner, size.map(|count| 1.0 / (count - 1) as f64)),
        is_used_whole: false,
        store: Box::new(Tile {
            name: name.to_owned(),
            place,
            heights,
        }),
    })
}

impl Store for Tile {
    fn open(&mut self, loader: &mut Loader) -> Result<(), InputError> {
        let first_hash = loader.hashes.get(&self.name).cloned();
        let (_, bytes) = contents(&self.name, &self.place, loader)?;
        if loader.hashes.get(&self.name) != first_hash.as_ref() {
            return Err(self
                .place
                .error("it changed while it was being read; try again"));
        }
        let height = |&pair: &[u8; 2]| match i16::from_be_bytes(pair) {
            VOID => f32::NAN,
            metres => metres.into(),
        };
        let (pairs, _) = bytes.as_chunks();
        self.heights.values = pairs.iter().map(height).collect();
        Ok(())
    }

    fn read(&mut self, window: &Window, take: Take) -> Result<(), InputError> {
        self.heights.read(window, take)
    }

    fn close(&mut self, _: &mut Loader) -> Result<(), InputError> {
        self.heights.values = Vec::new();
        Ok(())
    }
}

/// The tile's own name, and its bytes.
fn contents(
    name: &str,
    place: &Place,
    loader: &mut Loader,
) -> Result<(String, Vec<u8>), InputError> {
    let bytes = loader.open_bytes(name)?;
    if name.to_lowercase().ends_with(".zip") {
        return unpack(&bytes).map_err(|why| place.error(why));
    }
    Ok((name.to_owned(), bytes.into_owned()))
}

/// The name and the bytes of an archive's one tile.
fn unpack(bytes: &[u8]) -> Result<(String, Vec<u8>), String> {
    let damaged =
        |why: &dyn std::fmt::Display| format!("the archive cannot be read ({why}); fetch it again");
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|why| damaged(&why))?;
    let mut tiles = Vec::new();
    for index in 0..archive.len() {
        let part = archive.by_index_raw(index).map_err(|why| damaged(&why))?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        if name.ends_with(".hgt") && !name.starts_with("__macosx") {
            tiles.push((index, name));
        }
    }
    let [(index, name)] = &tiles[..] else {
        return Err(format!(
            "the archive holds {} .hgt files, not one; unpack it, and list the tiles",
            tiles.len()
        ));
    };
    let part = archive.by_index(*index).map_err(|why| damaged(&why))?;
    let mut tile = Vec::new();
    part.take(MOST_BYTES + 1)
        .read_to_end(&mut tile)
        .map_err(|why| damaged(&why))?;
    Ok((name.clone(), tile))
}

/// The longitude and latitude in a name such as `maps/S31W052.SRTMGL1.hgt`.
fn south_west_corner(path: &str) -> Option<[f64; 2]> {
    let name = path.rsplit(['/', '\\']).next()?.to_ascii_uppercase();
    let degrees = |part: &str, [positive, negative]: [&str; 2]| {
        let (side, digits) = part.split_at_checked(1)?;
        let degrees = f64::from(digits.parse::<u8>().ok()?);
        [(positive, degrees), (negative, -degrees)]
            .into_iter()
            .find_map(|(letter, signed)| (letter == side).then_some(signed))
    };
    let (latitude, longitude) = (
        degrees(name.get(..3)?, ["N", "S"])?,
        degrees(name.get(3..7)?, ["E", "W"])?,
    );
    ((-90.0..90.0).contains(&latitude) && (-180.0..180.0).contains(&longitude))
        .then_some([longitude, latitude])
}
