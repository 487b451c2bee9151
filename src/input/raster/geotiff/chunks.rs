//! The strips or tiles of a TIFF, as numbers.

use std::io::{Read, Seek, SeekFrom};

use sha2::{Digest, Sha256};
use tiff::TiffError;
use tiff::decoder::{ChunkType, Decoder};
use tiff::tags::Tag;

use super::coding::{Coding, Compression, Number, Predictor};
use super::outline::Outline;
use super::values::Meaning;
use crate::input::loader::Loader;
use crate::input::raster::cells::Window;
use crate::input::raster::file::{Store, Take};
use crate::model::{InputError, Place, limits};

const REWRITE: &str = "rewrite it, as `gdal_translate -co COMPRESS=DEFLATE -co TILED=YES` does";

/// Stands for the hash of a file that is too large to read whole.
pub struct WindowHash {
    pub name: String,
    pub sum: Sha256,
}

impl WindowHash {
    pub fn add(&mut self, numbers: &[f64]) {
        // A NaN's bits differ between processors.
        let bits = numbers.iter().map(|number| {
            if number.is_nan() {
                u64::MAX
            } else {
                number.to_bits()
            }
        });
        self.sum
            .update(bits.flat_map(u64::to_le_bytes).collect::<Vec<_>>());
    }
}

pub struct Chunks<R: Read + Seek> {
    tiff: Decoder<R>,
    /// The columns and rows of the image, and of a chunk.
    size: [usize; 2],
    chunk_size: [usize; 2],
    /// The band's first chunk, and its place among a cell's samples.
    first_chunk: usize,
    sample: usize,
    coding: Coding,
    /// Each chunk's offset and length. GDAL gives no bytes to one that holds no data.
    spans: Vec<(u64, u64)>,
    meaning: Meaning,
    hash: Option<WindowHash>,
    place: Place,
}

impl<R: Read + Seek> Chunks<R> {
    /// `band` counts from 0.
    pub fn new(
        mut tiff: Decoder<R>,
        outline: Outline,
        size: [usize; 2],
        [band, bands]: [usize; 2],
        meaning: Meaning,
        hash: Option<WindowHash>,
        place: Place,
    ) -> Result<Self, InputError> {
        let [offsets, counts] = match tiff.get_chunk_type() {
            ChunkType::Strip => [Tag::StripOffsets, Tag::StripByteCounts],
            ChunkType::Tile => [Tag::TileOffsets, Tag::TileByteCounts],
        };
        let (width, height) = tiff.chunk_dimensions();
        let chunk_size = [width as usize, size[1].min(height as usize)];
        let mut list = |tag| {
            let list = tiff.find_tag_unsigned_vec::<u64>(tag);
            list.map(Option::unwrap_or_default)
                .map_err(|why| place.error(unreadable(why)))
        };
        let spans: Vec<_> = list(offsets)?.into_iter().zip(list(counts)?).collect();
        if outline.has_mask || list(Tag::ExtraSamples)?.iter().any(|&kind| kind != 0) {
            return Err(place.error(
                "it marks its cells without data by a mask, which is not read; \
                 give them a no-data value, as `gdalwarp -ot Float32 -dstnodata nan` does for a mask and `gdal_calc.py` for an alpha band",
            ));
        }
        // Each of these tags has the default 1.
        let mut code = |tag| list(tag).map(|codes| codes.first().copied().unwrap_or(1));
        let unread =
            |what: &str| place.error(format!("its {what} is not one that is read; {REWRITE}"));
        let is_planar = code(Tag::PlanarConfiguration)? == 2;
        let bits = code(Tag::BitsPerSample)?;
        let coding = Coding {
            compression: match (code(Tag::Compression)?, code(Tag::FillOrder)?) {
                (1, 1) => Compression::None,
                (5, 1) => Compression::Lzw,
                (8 | 32946, 1) => Compression::Deflate,
                (32773, 1) => Compression::PackBits,
                _ => return Err(unread("compression")),
            },
            number: match (code(Tag::SampleFormat)?, bits) {
                (1, 1..=8 | 16 | 32 | 64) => Number::Unsigned,
                (2, 8 | 16 | 32 | 64) => Number::Signed,
                (3, 16 | 32 | 64) => Number::Float,
                _ => return Err(place.error("its kind of number is not one that is read; rewrite it, as `gdal_translate -ot Float32` does")),
            },
            predictor: match (code(Tag::Predictor)?, bits, code(Tag::Compression)?) {
                // A predictor belongs to LZW and deflate alone.
                (1, ..) | (.., 1 | 32773) => Predictor::None,
                (2, 8.., _) => Predictor::Samples,
                (3, 8.., _) => Predictor::Bytes,
                _ => return Err(unread("predictor")),
            },
            bits: bits as usize,
            is_little_endian: outline.is_little_endian,
            width: chunk_size[0],
            samples: if is_planar { 1 } else { bands },
        };
        if !(1..=limits::CHUNK_BYTES).contains(&coding.row_bytes().saturating_mul(chunk_size[1])) {
            let limit = limits::CHUNK_BYTES >> 20;
            return Err(place.error(format!(
                "its strips or tiles are larger than the limit of {limit} MiB; {REWRITE}"
            )));
        }
        let (first_chunk, sample) = if is_planar {
            (spans.len() / bands * band, 0)
        } else {
            (0, band)
        };
        Ok(Self {
            tiff,
            size,
            chunk_size,
            first_chunk,
            sample,
            coding,
            spans,
            meaning,
            hash,
            place,
        })
    }

    /// Hands over the part of a window that lies in one chunk. Here rows count from the top.
    fn read_chunk(
        &mut self,
        chunk: [usize; 2],
        window: &Window,
        take: Take,
    ) -> Result<(), InputError> {
        let across = self.size[0].div_ceil(self.chunk_size[0]);
        let index = self.first_chunk + chunk[1] * across + chunk[0];
        let [left, top] = [0, 1].map(|axis| chunk[axis] * self.chunk_size[axis]);
        let [columns, rows] = [(0, left), (1, top)].map(|(axis, first)| {
            window[axis].start.max(first)..window[axis].end.min(first + self.chunk_size[axis])
        });
        let bytes = self.unpacked(index, self.chunk_size[1].min(self.size[1] - top));
        let mut bytes = bytes.ok_or_else(|| {
            self.place
                .error("the file is cut short or damaged; fetch it again")
        })?;
        let mut lines = bytes
            .chunks_mut(self.coding.row_bytes())
            .skip(rows.start - top);
        for row in rows {
            let mut values = match lines.next() {
                Some(line) => {
                    self.coding
                        .numbers(line, columns.start - left..columns.end - left, self.sample)
                }
                None => vec![self.meaning.unwritten(); columns.len()],
            };
            self.meaning.apply(&mut values);
            if let Some(hash) = &mut self.hash {
                hash.add(&values);
            }
            take([columns.start, self.size[1] - 1 - row], &mut values)?;
        }
        Ok(())
    }

    /// So many rows of a chunk, or no bytes if the file leaves it out. `None` if it is damaged.
    fn unpacked(&mut self, index: usize, rows: usize) -> Option<Vec<u8>> {
        let (offset, length) = *self.spans.get(index)?;
        let (file, mut packed) = (self.tiff.inner(), Vec::new());
        if length == 0 {
            return Some(packed);
        }
        file.seek(SeekFrom::Start(offset)).ok()?;
        let most = length.min(2 * limits::CHUNK_BYTES as u64);
        let count = file.take(most).read_to_end(&mut packed).ok()?;
        (count as u64 == length).then(|| self.coding.unpack(&packed, rows))?
    }
}

impl<R: Read + Seek> Store for Chunks<R> {
    fn read(&mut self, [columns, rows]: &Window, take: Take) -> Result<(), InputError> {
        let window = [
            columns.clone(),
            self.size[1] - rows.end..self.size[1] - rows.start,
        ];
        let [across, down] = [0, 1].map(|axis| {
            window[axis].start / self.chunk_size[axis]
                ..window[axis].end.div_ceil(self.chunk_size[axis])
        });
        for y in down {
            for x in across.clone() {
                self.read_chunk([x, y], &window, take)?;
            }
        }
        Ok(())
    }

    fn close(&mut self, loader: &mut Loader) -> Result<(), InputError> {
        match self.hash.take() {
            Some(WindowHash { name, sum }) => loader.record_hash(&name, &sum.finalize()),
            None => Ok(()),
        }
    }
}

/// What to tell the user of a decoder's error.
pub fn unreadable(why: TiffError) -> String {
    match why {
        TiffError::UnsupportedError(why) => {
            format!("it is a kind of TIFF that is not read ({why}); {REWRITE}")
        }
        TiffError::LimitsExceeded => format!("a part of it is too large to read; {REWRITE}"),
        why => format!("the file is cut short or damaged ({why}); fetch it again"),
    }
}
