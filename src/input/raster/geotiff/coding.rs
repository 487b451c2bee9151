//! From the bytes of a strip or a tile to its numbers, as TIFF 6.0 and Adobe's third technical note define them.
//!
//! The tiff crate reads only the tags. Its version 0.11 refuses a palette, inverts the values where
//! zero is white, and fails on some LZW tiles that overhang the image.

use std::io::Read;
use std::ops::Range;

use flate2::bufread::ZlibDecoder;
use weezl::BitOrder;
use weezl::decode::Decoder;

#[derive(Clone, Copy)]
pub enum Compression {
    None,
    Lzw,
    Deflate,
    PackBits,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Predictor {
    None,
    /// Each sample is given as its difference from the one to its left.
    Samples,
    /// A row has the highest bytes of all its samples first, and each byte is such a difference.
    Bytes,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Number {
    Unsigned,
    Signed,
    Float,
}

pub struct Coding {
    pub compression: Compression,
    pub predictor: Predictor,
    pub number: Number,
    /// Of a sample: 8, 16, 32 or 64, or fewer than 8 with no predictor.
    pub bits: usize,
    pub is_little_endian: bool,
    /// The cells in a row of a chunk, and the samples in a cell.
    pub width: usize,
    pub samples: usize,
}

impl Coding {
    /// Each row starts on a whole byte.
    pub fn row_bytes(&self) -> usize {
        self.width
            .saturating_mul(self.samples)
            .saturating_mul(self.bits)
            .div_ceil(8)
    }

    /// The first `rows` of a chunk. `None` if it is damaged.
    pub fn unpack(&self, packed: &[u8], rows: usize) -> Option<Vec<u8>> {
        let length = rows * self.row_bytes();
        let mut bytes = match self.compression {
            Compression::None => packed.to_vec(),
            Compression::Lzw => lzw(packed, length),
            Compression::PackBits => pack_bits(packed, length)?,
            Compression::Deflate => {
                let mut bytes = Vec::new();
                // Reading on to the end of the stream, where that comes next, tests its checksum.
                ZlibDecoder::new(packed)
                    .take(length as u64 + 1)
                    .read_to_end(&mut bytes)
                    .ok()?;
                bytes
            }
        };
        bytes.truncate(length);
        (bytes.len() == length).then_some(bytes)
    }

    /// One `sample` of each of some cells of an unpacked row, which may be overwritten.
    pub fn numbers(&self, row: &mut [u8], columns: Range<usize>, sample: usize) -> Vec<f64> {
        if self.predictor == Predictor::Bytes {
            for at in self.samples..row.len() {
                row[at] = row[at].wrapping_add(row[at - self.samples]);
            }
        }
        let word = |column: usize| self.word(row, column * self.samples + sample);
        if self.predictor != Predictor::Samples {
            return columns.map(|column| self.value(word(column))).collect();
        }
        let mut sum = (0..columns.start).map(word).fold(0, u64::wrapping_add);
        let next = |column| {
            sum = sum.wrapping_add(word(column));
            self.value(sum)
        };
        columns.map(next).collect()
    }

    /// The bits of the sample at `index` in a row.
    #[inline]
    fn word(&self, row: &[u8], index: usize) -> u64 {
        let (size, first_bit) = (self.bits / 8, index * self.bits);
        let append = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
        let from_here = &row[first_bit / 8..];
        if size == 0 {
            let pair = u16::from_be_bytes([from_here[0], from_here.get(1).copied().unwrap_or(0)]);
            (pair << (first_bit % 8) >> (16 - self.bits)).into()
        } else if self.predictor == Predictor::Bytes {
            row[index..]
                .iter()
                .step_by(row.len() / size)
                .fold(0, append)
        } else if self.is_little_endian {
            from_here[..size].iter().rev().fold(0, append)
        } else {
            from_here[..size].iter().fold(0, append)
        }
    }

    /// The number in the lowest bits of `word`.
    #[inline]
    fn value(&self, word: u64) -> f64 {
        let spare = 64 - self.bits;
        match (self.number, self.bits) {
            (Number::Unsigned, _) => (word << spare >> spare) as f64,
            (Number::Signed, _) => ((word << spare) as i64 >> spare) as f64,
            (Number::Float, 16) => half_float(word as u16),
            (Number::Float, 32) => f32::from_bits(word as u32).into(),
            (Number::Float, _) => f64::from_bits(word),
        }
    }
}

fn half_float(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 31), f64::from(bits & 1023) / 1024.0);
    let size = match exponent {
        0 => fraction * 2f64.powi(-14),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => (1.0 + fraction) * 2f64.powi(exponent - 15),
    };
    if bits >> 15 == 1 { -size } else { size }
}

/// At least `length` bytes, or as many as there are.
fn lzw(mut packed: &[u8], length: usize) -> Vec<u8> {
    /// With room for this, the decoder never has to hold back part of a word.
    const LONGEST_WORD: usize = 4096;
    let mut decoder = Decoder::with_tiff_size_switch(BitOrder::Msb, 8);
    let (mut bytes, mut filled, mut idle_turns) = (vec![0; length + LONGEST_WORD], 0, 0);
    // A turn that only clears the table shows no progress, so one such is not yet the end.
    while filled < length && idle_turns < 3 {
        let turn = decoder.decode_bytes(packed, &mut bytes[filled..]);
        packed = &packed[turn.consumed_in..];
        filled += turn.consumed_out;
        idle_turns = if turn.consumed_in + turn.consumed_out == 0 {
            idle_turns + 1
        } else {
            0
        };
        if turn.status.is_err() {
            break;
        }
    }
    bytes.truncate(filled);
    bytes
}

fn pack_bits(mut packed: &[u8], length: usize) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    while bytes.len() < length {
        match usize::from(*packed.split_off_first()?) {
            128 => {}
            literal @ ..128 => bytes.extend(packed.split_off(..literal + 1)?),
            run => bytes.resize(bytes.len() + 257 - run, *packed.split_off_first()?),
        }
    }
    Some(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_part_of_an_lzw_stream_is_unpacked_whatever_its_runs() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let longest = rng.usize(1..300);
            let run = |_| vec![rng.u8(..5); rng.usize(1..=longest)];
            let bytes: Vec<_> = (0..6000 / longest).flat_map(run).collect();
            let mut encoder = weezl::encode::Encoder::with_tiff_size_switch(BitOrder::Msb, 8);
            let packed = encoder.encode(&bytes).unwrap();
            for length in [bytes.len(), rng.usize(..bytes.len())] {
                assert_eq!(lzw(&packed, length)[..length], bytes[..length]);
            }
            assert!(lzw(&packed[..packed.len() / 2], bytes.len()).len() < bytes.len());
        }
    }

    #[test]
    fn pack_bits_and_half_floats_are_as_their_standards_say() {
        assert_eq!(
            pack_bits(&[254, 7, 128, 1, 8, 9], 5).unwrap(),
            [7, 7, 7, 8, 9]
        );
        assert_eq!(pack_bits(&[254, 7, 1, 8], 5), None);
        assert_eq!(
            [0x3c00, 0xc100, 0x7bff, 1].map(half_float),
            [1.0, -2.5, 65504.0, 2f64.powi(-24)]
        );
    }
}
