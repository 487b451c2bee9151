//! Opens a map file, and tells its format by what it holds.

use std::io::{Cursor, Read};

use sha2::{Digest, Sha256};
use zip::ZipArchive;

use super::layer::{CUT_IT_DOWN, Layer, convert_it};
use super::xml::Elements;
use super::{gpx, kml};
use crate::input::loader::Loader;
use crate::input::text::Text;
use crate::model::{InputError, limits, quoted};

const READ: [&str; 5] = [".geojson", ".json", ".kml", ".kmz", ".gpx"];
const SHAPEFILE: &str = "a Shapefile";
const GEOPACKAGE: &str = "a GeoPackage";
const REFUSED: [(&str, &str); 4] = [
    (".shp", SHAPEFILE),
    (".gpkg", GEOPACKAGE),
    (".fgb", "a FlatGeobuf file"),
    (".gml", "a GML file"),
];

/// Whether a file's name is that of a map of features, in a format that is read or not.
pub fn is_map_file(name: &str) -> bool {
    let name = name.to_lowercase();
    let mut endings = READ.into_iter().chain(REFUSED.map(|(ending, _)| ending));
    endings.any(|ending| name.ends_with(ending))
}

impl Loader<'_> {
    pub(super) fn open_layer(&mut self, name: &str) -> Result<Layer, InputError> {
        let mut layer = Layer::new(&self.source.label(name));
        let bytes = self.fetch(name, self.source.hashes.contains_key(name))?;
        if let Some(what) = refused_format(name, &bytes) {
            return Err(layer.whole().error(convert_it(what, &layer.file)));
        }
        if bytes.len() as u64 > limits::MAP_BYTES {
            return Err(layer.whole().error(too_large()));
        }
        if bytes.starts_with(b"PK\x03\x04") {
            self.record_hash(name, &Sha256::digest(&bytes))?;
            let documents =
                unpacked(&bytes, &layer.file).map_err(|why| layer.whole().error(why))?;
            let names: Vec<_> = documents.iter().map(|(name, _)| name.as_str()).collect();
            for (inner, bytes) in &documents {
                let text = Text::decode(&format!("{}, {inner}", layer.file), bytes)?;
                self.suspect(text.encoding_note());
                self.read_document(&text, &names, &mut layer)?;
            }
        } else {
            let text = self.record(name, Text::decode(&layer.file, &bytes)?)?;
            drop(bytes);
            self.read_document(&text, &[], &mut layer)?;
        }
        let remarks = layer.remarks.iter().map(|why| layer.whole().note(why));
        self.notes.extend(remarks);
        Ok(layer)
    }

    /// `beside` names the other documents of its archive.
    fn read_document(
        &self,
        text: &Text,
        beside: &[&str],
        layer: &mut Layer,
    ) -> Result<(), InputError> {
        match text.content.trim_start().chars().next() {
            #[cfg(feature = "maps")]
            Some('{' | '[') => super::geojson::read(text, layer, &self.control),
            #[cfg(not(feature = "maps"))]
            Some('{' | '[') => {
                Err(text.error("GeoJSON needs a build of Paretour with the feature `maps`"))
            }
            Some('<') => match Elements::new(text, &self.control).root()?.as_str() {
                "gpx" => gpx::read(Elements::new(text, &self.control), layer),
                "kml" | "Document" | "Folder" | "Placemark" => {
                    kml::read(Elements::new(text, &self.control), beside, layer)
                }
                other => Err(text.error(format!(
                    "this XML begins with {}, so it is neither KML nor GPX",
                    quoted(other)
                ))),
            },
            Some(_) => Err(text.error(format!(
                "it begins with {}, so it is not GeoJSON, KML, KMZ or GPX",
                quoted(text.content.trim_start().lines().next().unwrap_or_default())
            ))),
            None => Err(text.error("the file is empty")),
        }
    }
}

fn refused_format(name: &str, bytes: &[u8]) -> Option<&'static str> {
    if bytes.starts_with(b"\0\0\x27\x0a") {
        return Some(SHAPEFILE);
    }
    if bytes.starts_with(b"SQLite format 3") {
        return Some(GEOPACKAGE);
    }
    let name = name.to_lowercase();
    let refused = REFUSED.iter().find(|(ending, _)| name.ends_with(ending));
    refused.map(|&(_, what)| what)
}

fn too_large() -> String {
    let limit = limits::MAP_BYTES >> 20;
    format!("its text is larger than the limit of {limit} MiB; {CUT_IT_DOWN}")
}

/// Every KML document of a KMZ file, with its name. The first may only link to the others.
fn unpacked(bytes: &[u8], file: &str) -> Result<Vec<(String, Vec<u8>)>, String> {
    let damaged = |why: &dyn std::fmt::Display| format!("the archive cannot be read ({why})");
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|why| damaged(&why))?;
    let (mut documents, mut room, mut has_shapefile) = (Vec::new(), limits::MAP_BYTES, false);
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index).map_err(|why| damaged(&why))?;
        let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
        drop(entry);
        let small = name.to_lowercase();
        has_shapefile |= small.ends_with(".shp");
        // macOS packs each file's attributes under a name like the file's own.
        if !small.ends_with(".kml") || small.starts_with("__macosx") {
            continue;
        }
        let entry = archive.by_index(index).map_err(|why| damaged(&why))?;
        if entry.size() > room {
            return Err(too_large());
        }
        // The size that an archive states need not be true.
        let mut content = Vec::new();
        let size = entry.take(room + 1).read_to_end(&mut content);
        let size = size.map_err(|why| damaged(&why))?;
        room = room.checked_sub(size as u64).ok_or_else(too_large)?;
        documents.push((name, content));
    }
    match (documents.is_empty(), has_shapefile) {
        (false, _) => Ok(documents),
        (true, true) => Err(convert_it("a zipped Shapefile", &format!("/vsizip/{file}"))),
        (true, false) => Err("the archive holds no .kml file; unpack it, and name the map".into()),
    }
}
