//! One small file of each format, and a way to try other bytes in its place. The mutation tests
//! and the fuzz targets share them.

use std::io::{Cursor, Read, Write};
use std::time::{Duration, Instant};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::input::{Scenario, Source};
use crate::model::InputError;
use crate::objective::{Control, Oracle, Region, Request, Weights};
use crate::routing::Options;

macro_rules! samples {
    ($($name:literal in $scenario:expr),+ $(,)?) => {
        &[$(($name, include_str!(concat!("../tests/inputs/", $name)), &$scenario)),+]
    };
}

/// Each file's name and text, and the files to name in order to have it read.
pub const SAMPLES: &[(&str, &str, &[&str])] = samples![
    "grid.toml" in ["grid.toml"],
    "plane.toml" in ["plane.toml"],
    "raster.toml" in ["raster.toml"],
    "network.toml" in ["network.toml"],
    "maps.toml" in ["maps.toml"],
    "masts.kml" in ["maps.toml"],
    "radars.gpx" in ["maps.toml"],
    "zones.geojson" in ["maps.toml"],
    "arcs.csv" in ["arcs.csv"],
    "links.csv" in ["network.toml"],
    "streets.csv" in ["streets.csv"],
    "roads.tntp" in ["roads.tntp"],
    "minutes.csv" in ["minutes.csv", "risk.csv"],
    "risk.csv" in ["minutes.csv", "risk.csv"],
    "nodes.csv" in ["network.toml"],
    "sites.csv" in ["raster.toml"],
    "radars.csv" in ["plane.toml"],
    "risk.asc" in ["raster.toml"],
    "town.toml" in ["town.toml"],
    "town.osm" in ["town.toml"],
    "homes.csv" in ["town.toml"],
    "points.tsp" in ["points.tsp", "points.tsp"],
    "matrix.atsp" in ["matrix.atsp", "matrix.atsp"],
    "knapsack.mop" in ["knapsack.mop"],
];

/// A workbook whose first sheet with data lists arcs.
pub struct Workbook {
    pub bytes: &'static [u8],
    /// The part of the archive that holds that sheet's cells.
    part: &'static str,
}

pub const WORKBOOKS: [Workbook; 2] = [
    Workbook {
        bytes: include_bytes!("../tests/inputs/book.xlsx"),
        part: "xl/worksheets/sheet2.xml",
    },
    Workbook {
        bytes: include_bytes!("../tests/inputs/book.ods"),
        part: "content.xml",
    },
];

impl Workbook {
    /// The XML of the cells.
    #[cfg(test)]
    pub fn cells(&self) -> Vec<u8> {
        let mut archive = ZipArchive::new(Cursor::new(self.bytes)).unwrap();
        let mut cells = Vec::new();
        let mut part = archive.by_name(self.part).unwrap();
        part.read_to_end(&mut cells).unwrap();
        cells
    }

    /// The archive with other XML for the cells. Damage to the archive itself would seldom get
    /// past its checksums.
    pub fn with_cells(&self, cells: &[u8]) -> Vec<u8> {
        let mut archive = ZipArchive::new(Cursor::new(self.bytes)).unwrap();
        let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
        for index in 0..archive.len() {
            let part = archive.by_index_raw(index).unwrap();
            if part.name_raw() != self.part.as_bytes() {
                writer.raw_copy_file(part).unwrap();
            }
        }
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        writer.start_file(self.part, stored).unwrap();
        writer.write_all(cells).unwrap();
        writer.finish().unwrap().into_inner()
    }
}

/// An archive of these files.
pub fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// Loads `source` from `files`, or else from the samples, and never from disk.
pub fn load_among(source: &Source, files: &[(&str, &[u8])]) -> Result<Scenario, InputError> {
    let samples = SAMPLES.iter().map(|sample| (sample.0, sample.1.as_bytes()));
    Scenario::load_among(source, files.iter().copied().chain(samples).collect())
}

pub fn source(files: &[&str]) -> Source {
    Source {
        files: files.iter().map(|&file| file.to_owned()).collect(),
        ..Source::default()
    }
}

/// Reads `bytes` in place of a sample, solves briefly, and says whether they were accepted.
///
/// # Panics
/// If a message could disturb a terminal, or a solution fails its recheck.
pub fn try_in_place_of(sample: &str, bytes: &[u8]) -> bool {
    let named = SAMPLES
        .iter()
        .find(|one| one.0 == sample)
        .expect("a sample");
    try_solving(load_among(&source(named.2), &[(sample, bytes)]))
}

/// The same for the `elevation` of a job in the Alps. A file `hills.prj` describes an ASCII raster.
#[cfg(feature = "maps")]
pub fn try_as_elevation(name: &str, bytes: &[u8]) -> bool {
    const CELLS: &str =
        "ncols 3\nnrows 2\nxllcorner 600000\nyllcorner 5201000\ncellsize 1000\n1 2 3\n4 5 6";
    let job = format!(
        "coordinates = 'lonlat'
         sites = [{{ name = 'A', at = [10.322, 46.963] }}, {{ name = 'B', at = [10.335, 46.963] }}]
         radars = [{{ at = [10.33, 46.96], outer = 2, inner = 1 }}]
         terrain = {{ kind = 'grid', elevation = '{}' }}",
        name.replace(".prj", ".asc")
    );
    let files = [
        ("job.toml", job.as_bytes()),
        (name, bytes),
        ("hills.asc", CELLS.as_bytes()),
    ];
    try_solving(load_among(&source(&["job.toml"]), &files))
}

fn try_solving(loaded: Result<Scenario, InputError>) -> bool {
    let scenario = match loaded {
        Ok(scenario) => scenario,
        Err(error) => {
            assert!(!error.to_string().contains(char::is_control));
            return false;
        }
    };
    assert!(!scenario.notes.concat().contains(char::is_control));
    let control = Control::until(Some(Instant::now() + Duration::from_millis(20)));
    let request = Request::new(Weights::SECOND, Region::EVERYTHING);
    if let Ok(problem) = scenario.prepare(Options::default(), &control)
        && let Ok(Some(found)) = problem.best(&request, &control)
    {
        assert_eq!(problem.recheck(&problem.describe(&found)), Ok(()));
    }
    true
}
