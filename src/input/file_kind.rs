//! What a file is, as far as its name tells.

use std::path::Path;

use super::vector::is_map_file;

/// How the names of rasters and road maps that are tied to the Earth end.
const MAP_FILES: [&str; 8] = [
    ".tif", ".tiff", ".hgt", ".hgt.zip", ".pbf", ".osm", ".osm.gz", ".osm.xml",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// A scenario or a session.
    Toml,
    Table,
    Program,
    Tsplib,
    /// One that is tied to the Earth.
    Map,
    Other,
}

impl FileKind {
    pub fn of(path: impl AsRef<Path>) -> Self {
        let name = path.as_ref().to_string_lossy().to_lowercase();
        if is_map_file(&name) {
            return Self::Map;
        }
        let kinds: [(Self, &[&str]); 5] = [
            (Self::Toml, &[".toml"]),
            (Self::Table, &[".csv", ".tsv", ".xlsx", ".xlsm", ".ods"]),
            (Self::Program, &[".mop", ".mps"]),
            (Self::Tsplib, &[".tsp", ".atsp"]),
            (Self::Map, &MAP_FILES),
        ];
        let mut kinds = kinds.into_iter();
        let kind = kinds.find(|(_, ends)| ends.iter().any(|end| name.ends_with(end)));
        kind.map_or(Self::Other, |(kind, _)| kind)
    }

    /// Whether a file of this name holds points, if it holds a risk, and not a raster.
    pub fn holds_points(path: &Path) -> bool {
        Self::of(path) == Self::Table || is_map_file(&path.to_string_lossy())
    }

    pub fn in_a_word(self) -> &'static str {
        match self {
            Self::Toml | Self::Other => "",
            Self::Table => "table",
            Self::Program => "program",
            Self::Tsplib => "TSPLIB",
            Self::Map => "map",
        }
    }
}
