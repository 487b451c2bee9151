//! Opens an OpenStreetMap file, whose format is told by its first bytes.

use super::element::{Pass, Visitor};
use super::xml;
use crate::input::loader::Loader;
use crate::input::text::Text;
use crate::model::{InputError, Place};
use crate::objective::Control;

pub enum OsmFile {
    Xml(Text),
    #[cfg(feature = "maps")]
    Pbf(Place, Vec<u8>),
}

impl OsmFile {
    pub fn open(name: &str, loader: &mut Loader) -> Result<Self, InputError> {
        let place = Place::file(loader.source.label(name));
        let bytes = loader.fetch(name, loader.source.hashes.contains_key(name))?;
        let is_pbf = bytes.get(6..15) == Some(b"OSMHeader");
        let text = match bytes[..] {
            #[cfg(feature = "maps")]
            _ if is_pbf => {
                use sha2::{Digest, Sha256};
                loader.record_hash(name, &Sha256::digest(&bytes))?;
                return Ok(Self::Pbf(place, bytes.into_owned()));
            }
            #[cfg(feature = "maps")]
            [0x1f, 0x8b, ..] => Text::decode(&place.file, &unpacked(&bytes, &place)?)?,
            [b'B', b'Z', b'h', ..] | [0xff, 0xe0, ..] => {
                return Err(place.error(
                    "this form of OpenStreetMap data is not read; convert it with `osmium cat FILE -o roads.osm.pbf`",
                ));
            }
            [b'P', b'K', ..] => {
                return Err(place.error("this is a zip archive; unpack it, and name its .osm file"));
            }
            _ if cfg!(not(feature = "maps")) && (is_pbf || bytes.starts_with(&[0x1f, 0x8b])) => {
                return Err(place.error(
                    "this build lacks the feature `maps`, so it reads only plain .osm files",
                ));
            }
            _ if name.to_lowercase().ends_with(".pbf") && !bytes.contains(&b'<') => {
                return Err(place.error("this is no OpenStreetMap PBF file; download it again"));
            }
            _ => Text::decode(&place.file, &bytes)?,
        };
        loader.record(name, text).map(Self::Xml)
    }

    pub fn visit(&self, pass: Pass, control: &Control, visitor: Visitor) -> Result<(), InputError> {
        match self {
            Self::Xml(text) => xml::visit(text, pass, control, visitor),
            #[cfg(feature = "maps")]
            Self::Pbf(place, bytes) => super::pbf::visit(bytes, place, pass, control, visitor),
        }
    }
}

#[cfg(feature = "maps")]
fn unpacked(bytes: &[u8], place: &Place) -> Result<Vec<u8>, InputError> {
    use std::io::Read;
    let (limit, mut plain) = (crate::model::limits::DATA_BYTES, Vec::new());
    let mut decoder = flate2::read::MultiGzDecoder::new(bytes).take(limit + 1);
    match decoder.read_to_end(&mut plain) {
        Ok(size) if size as u64 <= limit => Ok(plain),
        Ok(_) => Err(place.error(format!(
            "unpacked, it is larger than the limit of {} MiB; convert it with `osmium cat FILE -o roads.osm.pbf`",
            limit >> 20
        ))),
        Err(why) => Err(place.error(format!("the file cannot be unpacked ({why}); download it again"))),
    }
}
