//! GeoTIFFs and SRTM tiles. `tests/inputs/rasters.py` says what the two fixtures hold.

use std::io::{Cursor, Write};

use super::hills::{costs, flight, frame};
use super::*;

const HILLS: &[u8] = include_bytes!("../../../tests/inputs/hills.tif");
const COVER: &[u8] = include_bytes!("../../../tests/inputs/cover.tif");
/// The centres of columns 5 and 15 in row 10 of the hills, by PROJ.
const ON_HILLS: [[f64; 2]; 2] = [[10.32168801, 46.96344822], [10.33482896, 46.96329575]];

fn job(
    [a, b]: [[f64; 2]; 2],
    top: &str,
    terrain: &str,
    files: &[(&str, &[u8])],
) -> Result<Scenario, InputError> {
    let text = format!(
        "{top}\nsites = [{{ name = 'A', at = {a:?} }}, {{ name = 'B', at = {b:?} }}]\n[terrain]\nkind = 'grid'\n{terrain}"
    );
    let own = [
        ("a.toml", text.as_bytes()),
        ("hills.tif", HILLS),
        ("cover.tif", COVER),
    ];
    load_among(&source(&["a.toml"]), &[files, &own].concat())
}

fn height_at(scenario: &Scenario, lonlat: [f64; 2]) -> Option<f64> {
    let place = frame(scenario).position(lonlat).unwrap();
    flight(scenario).relief.as_ref().unwrap().height_at(place)
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!(
        (found / expected - 1.0).abs() < 2e-4,
        "{found} is not {expected}"
    );
}

#[test]
fn tiles_in_utm_give_heights_and_lengths_on_the_earth() {
    let typed = [[600550.0, 5201950.0], [601550.0, 5201950.0]];
    for (sites, top) in [(ON_HILLS, ""), (typed, "crs = 'EPSG:32632'")] {
        let scenario = job(sites, top, "elevation = 'hills.tif'\nheight = 80", &[]).unwrap();
        assert_near(height_at(&scenario, ON_HILLS[0]).unwrap(), 152.5);
        // UTM's scale is 0.99972 here, and the ground rises by 100 m.
        assert_near(costs(&scenario)[0][0], (1.0f64 / 0.99972).hypot(0.1));
        assert_eq!(flight(&scenario).height, Some(80.0));
        assert_noted(&scenario, "hills.tif: it gives no height for 1 point");
    }
}

#[test]
fn strips_with_a_palette_give_their_classes_at_their_points() {
    // Columns 2 and 3 of row 4, and then the cell with no data and its neighbour.
    let scenario = job(
        [[10.31, 46.96], [10.315, 46.96]],
        "",
        "risk = 'cover.tif'",
        &[],
    )
    .unwrap();
    let [length, risk] = costs(&scenario)[0];
    assert_near(risk / length, 82.5);
    assert_eq!(scenario.notes, [""; 0]);
    let corner = [[10.3, 46.98], [10.305, 46.98]];
    let [length, risk] =
        costs(&job(corner, "", "risk = 'cover.tif'\nno_data = 7", &[]).unwrap())[0];
    assert_near(risk / length, 4.0);
    assert_noted(
        &job(corner, "", "risk = 'cover.tif'", &[]).unwrap(),
        "site \"A\" was moved",
    );
}

#[test]
fn the_finer_raster_gives_the_grid_and_the_other_is_resampled() {
    let scenario = job(
        ON_HILLS,
        "",
        "risk = 'cover.tif'\nelevation = 'hills.tif'",
        &[],
    )
    .unwrap();
    assert_noted(
        &scenario,
        "cover.tif was resampled to cells of 0.1 × 0.1 km",
    );
    // The straight way runs in row 3, from column 4.3 to column 7.
    let [length, risk] = costs(&scenario)[0];
    assert_near(length, 1.00527);
    assert!((risk / length - 65.65).abs() < 0.05, "{}", risk / length);
}

#[test]
fn an_extent_crops_and_says_so() {
    let keys = "elevation = 'hills.tif'\nextent = [600500, 5201500, 601600, 5202000]";
    let typed = [[600550.0, 5201950.0], [601550.0, 5201950.0]];
    let scenario = job(typed, "crs = 'EPSG:32632'", keys, &[]).unwrap();
    assert_noted(
        &scenario,
        "hills.tif was cropped to the 11 × 5 of its 40 × 30 cells",
    );
    assert_near(height_at(&scenario, ON_HILLS[1]).unwrap(), 252.5);
}

/// A tile of 1201 rows, each cell as high as its column plus `base`, with one void.
fn tile(base: i16) -> Vec<u8> {
    let row: Vec<_> = (0..1201)
        .flat_map(|column| (base + column).to_be_bytes())
        .collect();
    let mut tile = row.repeat(1201);
    tile[2 * (1201 * 300 + 1194)..][..2].copy_from_slice(&i16::MIN.to_be_bytes());
    tile
}

fn zipped(name: &str, bytes: &[u8]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
    writer.start_file(name, options).unwrap();
    writer.write_all(bytes).unwrap();
    writer.finish().unwrap().into_inner()
}

#[test]
fn srtm_tiles_are_placed_by_name_and_joined() {
    let (west, east) = (tile(-1000), zipped("S31W051.hgt", &tile(200)));
    let files = [("s31w052.hgt", &west[..]), ("east.hgt.zip", &east)];
    let sites = [[-51.01, -30.25], [-50.99, -30.25]];
    let scenario = job(
        sites,
        "",
        "elevation = ['s31w052.hgt', 'east.hgt.zip']",
        &files,
    )
    .unwrap();
    for (longitude, height) in [(-51.01, 188.0), (-51.0, 200.0), (-50.99, 212.0)] {
        assert_near(height_at(&scenario, [longitude, -30.25]).unwrap(), height);
    }
    assert_eq!(height_at(&scenario, [-51.005, -30.25]), None);
    assert_noted(&scenario, "of its 2401 × 1201 cells round the sites");
}

#[test]
fn a_raster_that_cannot_be_used_is_refused_by_name() {
    let tile = tile(0);
    for (name, bytes, fault) in [
        ("a.tif", &b"<html>"[..], "a.tif: this is not a TIFF"),
        (
            "a.tif",
            &HILLS[..HILLS.len() - 20],
            "a.tif: the file is cut short",
        ),
        ("a.hgt", &tile, "a.hgt: an SRTM tile is placed by its name"),
        ("N46E010.hgt", &tile[2..], "N46E010.hgt: it is not the size"),
        (
            "N47E010.hgt",
            &tile,
            "N47E010.hgt: it runs from [9.999583, 46.999583]",
        ),
        ("a.hgt.zip", b"PK", "a.hgt.zip: the archive cannot be read"),
        ("a.img", b"", "a.img: a raster must be a GeoTIFF"),
    ] {
        let keys = format!(
            "coordinates = 'lonlat'\nsites = [{{ name = 'A', at = [10.32, 46.95] }}, {{ name = 'B', at = [10.36, 46.947] }}]\n[terrain]\nkind = 'grid'\nelevation = '{name}'"
        );
        let files = [("a.toml", keys.as_bytes()), (name, bytes)];
        assert_refused(load_among(&source(&["a.toml"]), &files), fault);
    }
    let second_band = job(ON_HILLS, "", "risk = { file = 'cover.tif', band = 2 }", &[]);
    assert_refused(second_band, "beyond its last band");
}
