//! The strips or tiles of a TIFF, as numbers.

use std::io::{Read, Seek};

use sha2::{Digest, Sha256};
use tiff::TiffError;
use tiff::decoder::{ChunkType, DecodingResult};
use tiff::tags::Tag;

use super::plain::Tiff;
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
    tiff: Tiff<R>,
    /// The columns and rows of the image, and of a chunk.
    size: [usize; 2],
    chunk_size: [usize; 2],
    /// The band's first chunk, its place among a cell's samples, and the number of those.
    first_chunk: usize,
    sample: usize,
    samples: usize,
    bits: usize,
    /// Of each chunk. GDAL leaves out those that hold no data.
    byte_counts: Vec<u64>,
    meaning: Meaning,
    hash: Option<WindowHash>,
    place: Place,
}

impl<R: Read + Seek> Chunks<R> {
    /// `band` counts from 0.
    pub fn new(
        mut tiff: Tiff<R>,
        size: [usize; 2],
        [band, bands]: [usize; 2],
        meaning: Meaning,
        hash: Option<WindowHash>,
        place: Place,
    ) -> Result<Self, InputError> {
        let counts = match tiff.get_chunk_type() {
            ChunkType::Strip => Tag::StripByteCounts,
            ChunkType::Tile => Tag::TileByteCounts,
        };
        let mut list = |tag| {
            let list = tiff.find_tag_unsigned_vec::<u64>(tag);
            list.map(Option::unwrap_or_default)
                .map_err(|why| place.error(unreadable(why)))
        };
        let byte_counts = list(counts)?;
        let is_planar = list(Tag::PlanarConfiguration)? == [2];
        let bits = list(Tag::BitsPerSample)?
            .first()
            .map_or(1, |&bits| bits as usize);
        let has_alpha = list(Tag::ExtraSamples)?.iter().any(|&kind| kind != 0);
        let is_unsigned = list(Tag::SampleFormat)?
            .first()
            .is_none_or(|&format| format == 1);
        if has_alpha || tiff.inner().has_mask {
            return Err(place.error(
                "it marks its cells without data by a mask, which is not read; \
                 give them a no-data value, as `gdalwarp -nosrcalpha -ot Float32 -dstnodata nan` does for a mask and `gdal_calc.py` for an alpha band",
            ));
        }
        if !([8, 16, 32, 64].contains(&bits) || bits < 8 && is_unsigned) {
            return Err(place.error(format!(
                "its cells have {bits} bits; rewrite it, as `gdal_translate -ot Float32` does"
            )));
        }
        let (width, height) = tiff.chunk_dimensions();
        let chunk_size = [width as usize, size[1].min(height as usize)];
        let samples = if is_planar { 1 } else { bands };
        let chunk_bits = [samples, bits]
            .into_iter()
            .chain(chunk_size)
            .fold(1, usize::saturating_mul);
        if chunk_bits / 8 > limits::CHUNK_BYTES {
            let limit = limits::CHUNK_BYTES >> 20;
            return Err(place.error(format!(
                "its strips or tiles are larger than the limit of {limit} MiB; {REWRITE}"
            )));
        }
        let (first_chunk, sample) = if is_planar {
            (byte_counts.len() / bands * band, 0)
        } else {
            (0, band)
        };
        Ok(Self {
            tiff,
            size,
            chunk_size,
            first_chunk,
            sample,
            samples,
            bits,
            byte_counts,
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
        let decoded = match self.byte_counts[index] {
            0 => None,
            _ => Some(
                self.tiff
                    .read_chunk(index as u32)
                    .map_err(|why| self.place.error(unreadable(why)))?,
            ),
        };
        let (width, _) = self.tiff.chunk_data_dimensions(index as u32);
        // Each row starts on a whole byte.
        let row_length = (width as usize * self.samples * self.bits).next_multiple_of(8);
        let mut values = vec![self.meaning.unwritten(); columns.len()];
        for row in rows {
            let first_bit = (row - top) * row_length
                + ((columns.start - left) * self.samples + self.sample) * self.bits;
            match &decoded {
                Some(decoded) => self.copy(decoded, first_bit, &mut values).ok_or_else(|| {
                    self.place.error(format!(
                        "its cells are of a kind that is not read; {REWRITE}"
                    ))
                })?,
                None => values.fill(self.meaning.unwritten()),
            }
            self.meaning.apply(&mut values);
            if let Some(hash) = &mut self.hash {
                hash.add(&values);
            }
            take([columns.start, self.size[1] - 1 - row], &mut values)?;
        }
        Ok(())
    }

    fn copy(&self, decoded: &DecodingResult, first_bit: usize, values: &mut [f64]) -> Option<()> {
        let Self { bits, samples, .. } = *self;
        macro_rules! each {
            ($chunk:expr, $convert:expr) => {
                for (value, at) in values.iter_mut().zip((first_bit / bits..).step_by(samples)) {
                    *value = $convert(*$chunk.get(at)?);
                }
            };
        }
        match decoded {
            DecodingResult::U8(packed) if bits < 8 => {
                for (value, at) in values.iter_mut().zip((first_bit..).step_by(samples * bits)) {
                    let pair = [
                        *packed.get(at / 8)?,
                        packed.get(at / 8 + 1).copied().unwrap_or(0),
                    ];
                    *value = (u16::from_be_bytes(pair) << (at % 8) >> (16 - bits)).into();
                }
            }
            DecodingResult::U8(chunk) => each!(chunk, f64::from),
            DecodingResult::U16(chunk) => each!(chunk, f64::from),
            DecodingResult::U32(chunk) => each!(chunk, f64::from),
            DecodingResult::U64(chunk) => each!(chunk, |whole| whole as f64),
            DecodingResult::I8(chunk) => each!(chunk, f64::from),
            DecodingResult::I16(chunk) => each!(chunk, f64::from),
            DecodingResult::I32(chunk) => each!(chunk, f64::from),
            DecodingResult::I64(chunk) => each!(chunk, |whole| whole as f64),
            DecodingResult::F16(chunk) => each!(chunk, f64::from),
            DecodingResult::F32(chunk) => each!(chunk, f64::from),
            DecodingResult::F64(chunk) => each!(chunk, f64::from),
        }
        Some(())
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
