//! The entry points of the targets in `tests/fuzz`. Each panics only on a fault of the program.

use crate::present::Reader;
use crate::samples::{SAMPLES, WORKBOOKS, try_as_elevation, try_in_place_of, zipped};
use crate::session::Record;

/// Reads `bytes` in place of one of the files in `tests/inputs`.
pub fn in_place_of(sample: &str, bytes: &[u8]) {
    try_in_place_of(sample, bytes);
}

/// Reads `bytes` as arcs, links, a matrix, nodes, sites and radars.
pub fn tables(bytes: &[u8]) {
    for (name, ..) in SAMPLES.iter().filter(|sample| sample.0.ends_with(".csv")) {
        try_in_place_of(name, bytes);
    }
}

/// Reads `bytes` as a workbook, and as the cells inside one of each kind.
pub fn workbooks(bytes: &[u8]) {
    try_in_place_of("arcs.csv", bytes);
    for book in WORKBOOKS {
        try_in_place_of("arcs.csv", &book.with_cells(bytes));
    }
}

/// Reads `bytes` as a map of sites, of radars and of zones, and as the document in a KMZ file.
pub fn map(bytes: &[u8]) {
    for sample in ["masts.kml", "radars.gpx", "zones.geojson"] {
        try_in_place_of(sample, bytes);
    }
    try_in_place_of("zones.geojson", &zipped(&[("doc.kml", bytes)]));
}

/// Reads `bytes` as the raster of heights, or its `.prj`, that has this name.
pub fn elevation(name: &str, bytes: &[u8]) {
    try_as_elevation(name, bytes);
}

/// Reads `bytes` as a zipped SRTM tile, and repeated to the size of one.
pub fn srtm(bytes: &[u8]) {
    try_as_elevation("N46E010.hgt.zip", bytes);
    let tile: Vec<_> = bytes
        .iter()
        .copied()
        .cycle()
        .take(2 * 1201 * 1201)
        .collect();
    try_as_elevation("N46E010.hgt", &tile);
}

/// Reads `bytes` as a session, and puts each of its steps into words.
pub fn session(bytes: &[u8]) {
    if let Ok(record) = Record::from_text("session", &String::from_utf8_lossy(bytes)) {
        for view in record.views() {
            std::hint::black_box((
                view.caption(),
                view.promise(),
                view.reasons_for(Reader::Chooser),
            ));
            std::hint::black_box((view.trade_off(), view.admissible()));
        }
    }
}
