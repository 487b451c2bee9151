//! Shows the decoder a TIFF as one of plain numbers, whatever colours it asks for.
//!
//! The tiff crate refuses a file with a palette, which land cover usually has, and inverts the
//! values of one in which zero is white.

use std::io::{self, Read, Seek, SeekFrom};

use tiff::decoder::Decoder;

const NEW_SUBFILE_TYPE: u64 = 254;
const PHOTOMETRIC_INTERPRETATION: u64 = 262;
const BLACK_IS_ZERO: u64 = 1;
/// The bit of a subfile's type that marks a mask.
const MASK: u64 = 4;
/// Overviews and masks follow the image. There are seldom more than twenty.
const MOST_IMAGES: usize = 64;

pub type Tiff<R> = Decoder<Plain<R>>;

pub struct Plain<R> {
    file: R,
    position: u64,
    /// Bytes that stand in place of the file's, each with its offset.
    changes: Vec<(u64, u8)>,
    is_little_endian: bool,
    /// Whether a later image marks the cells that have no data.
    pub has_mask: bool,
}

impl<R: Read + Seek> Plain<R> {
    /// An error is a whole sentence.
    pub fn new(file: R) -> Result<Self, String> {
        let mut plain = Self {
            file,
            position: 0,
            changes: Vec::new(),
            is_little_endian: false,
            has_mask: false,
        };
        let mut opening = [0; 4];
        plain.read_exact(&mut opening).ok();
        let is_big = match &opening {
            b"II*\0" | b"MM\0*" => false,
            b"II+\0" | b"MM\0+" => true,
            _ => return Err("this is not a TIFF file, whatever its name says".into()),
        };
        plain.is_little_endian = opening[0] == b'I';
        let scanned = plain.scan(is_big).and_then(|()| plain.rewind());
        scanned.map_err(|_| "the file is cut short or damaged; fetch it again")?;
        Ok(plain)
    }

    fn scan(&mut self, is_big: bool) -> io::Result<()> {
        // The sizes in bytes of an offset, and of a directory's count of entries.
        let (offset, count) = if is_big { (8, 8) } else { (4, 2) };
        self.seek(SeekFrom::Start(offset as u64))?;
        for image in 0..MOST_IMAGES {
            let directory = self.number(offset)?;
            if directory == 0 {
                break;
            }
            self.seek(SeekFrom::Start(directory))?;
            for _ in 0..self.number(count)?.min(u16::MAX.into()) {
                let (tag, kind) = (self.number(2)?, self.number(2)?);
                self.number(offset)?;
                // Types 3 and 4 are SHORT and LONG, and stand at the start of the entry's value.
                let (start, size) = (self.position, if kind == 3 { 2 } else { 4 });
                let value = self.number(size)?;
                self.number(offset - size)?;
                self.has_mask |= tag == NEW_SUBFILE_TYPE && value & MASK != 0;
                if image == 0 && tag == PHOTOMETRIC_INTERPRETATION && value != BLACK_IS_ZERO {
                    let lowest_byte = if self.is_little_endian { 0 } else { size - 1 };
                    self.changes = (0..size)
                        .map(|at| (start + at as u64, u8::from(at == lowest_byte)))
                        .collect();
                }
            }
        }
        Ok(())
    }

    fn number(&mut self, size: usize) -> io::Result<u64> {
        let bytes = &mut [0; 8][..size];
        self.read_exact(bytes)?;
        if self.is_little_endian {
            bytes.reverse();
        }
        Ok(bytes
            .iter()
            .fold(0, |number, &byte| number << 8 | u64::from(byte)))
    }
}

impl<R: Read> Read for Plain<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        for &(offset, byte) in &self.changes {
            if let Some(at) = offset
                .checked_sub(self.position)
                .filter(|&at| at < count as u64)
            {
                buffer[at as usize] = byte;
            }
        }
        self.position += count as u64;
        Ok(count)
    }
}

impl<R: Seek> Seek for Plain<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = self.file.seek(to)?;
        Ok(self.position)
    }
}
