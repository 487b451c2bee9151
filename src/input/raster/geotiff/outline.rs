//! A first look at a TIFF: its byte order, and whether a mask follows its image.

use std::io::{self, Read, Seek, SeekFrom};

const NEW_SUBFILE_TYPE: u64 = 254;
/// The bit of a subfile's type that marks a mask.
const MASK: u64 = 4;
/// Overviews and masks follow the image. There are seldom more than twenty.
const MOST_IMAGES: usize = 64;

#[derive(Clone, Copy)]
pub struct Outline {
    pub is_little_endian: bool,
    /// Whether a later image marks the cells that have no data.
    pub has_mask: bool,
}

impl Outline {
    /// Leaves `file` at its start. An error is a whole sentence.
    pub fn of(file: &mut (impl Read + Seek)) -> Result<Self, String> {
        let mut opening = [0; 4];
        file.read_exact(&mut opening).ok();
        let is_big = match &opening {
            b"II*\0" | b"MM\0*" => false,
            b"II+\0" | b"MM\0+" => true,
            _ => return Err("this is not a TIFF file, whatever its name says".into()),
        };
        let mut outline = Self {
            is_little_endian: opening[0] == b'I',
            has_mask: false,
        };
        let scanned = outline.scan(file, is_big).and_then(|()| file.rewind());
        scanned.map_err(|_| "the file is cut short or damaged; fetch it again")?;
        Ok(outline)
    }

    fn scan(&mut self, file: &mut (impl Read + Seek), is_big: bool) -> io::Result<()> {
        // The sizes in bytes of an offset, and of a directory's count of entries.
        let (offset, count) = if is_big { (8, 8) } else { (4, 2) };
        file.seek(SeekFrom::Start(offset as u64))?;
        for _ in 0..MOST_IMAGES {
            let directory = self.number(file, offset)?;
            if directory == 0 {
                break;
            }
            file.seek(SeekFrom::Start(directory))?;
            for _ in 0..self.number(file, count)?.min(u16::MAX.into()) {
                let (tag, kind) = (self.number(file, 2)?, self.number(file, 2)?);
                self.number(file, offset)?;
                // Types 3 and 4 are SHORT and LONG, and stand at the start of the entry's value.
                let size = if kind == 3 { 2 } else { 4 };
                let value = self.number(file, size)?;
                self.number(file, offset - size)?;
                self.has_mask |= tag == NEW_SUBFILE_TYPE && value & MASK != 0;
            }
        }
        Ok(())
    }

    fn number(self, file: &mut impl Read, size: usize) -> io::Result<u64> {
        let bytes = &mut [0; 8][..size];
        file.read_exact(bytes)?;
        if self.is_little_endian {
            bytes.reverse();
        }
        Ok(bytes
            .iter()
            .fold(0, |number, &byte| number << 8 | u64::from(byte)))
    }
}
