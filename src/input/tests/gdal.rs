//! Rasters and lines of sight against GDAL's programs.

use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use super::hills::{flight, frame};
use super::*;
use crate::terrain::{Node, Shadows};

/// Runs `command`, whose words are parted by blanks, on `files`.
fn run(command: &str, files: &[&Path], input: &str) -> String {
    let mut typed = tempfile::tempfile().unwrap();
    typed.write_all(input.as_bytes()).unwrap();
    typed.rewind().unwrap();
    // A proj string is one word, with ~ for its blanks.
    let words: Vec<_> = command
        .split_whitespace()
        .map(|word| word.replace('~', " "))
        .collect();
    let output = Command::new(&words[0])
        .args(&words[1..])
        .args(files)
        .stdin(typed)
        .output();
    let output = output.expect("GDAL's programs are installed");
    assert!(
        output.status.success(),
        "{command}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// The numbers that `command` prints for each of some pairs.
fn ask(command: &str, file: &Path, pairs: &[[f64; 2]]) -> Vec<Vec<f64>> {
    let input: String = pairs.iter().map(|[x, y]| format!("{x} {y}\n")).collect();
    let numbers = |line: &str| line.split(' ').map(|word| word.parse().unwrap()).collect();
    let replies: Vec<_> = run(command, &[file], &input).lines().map(numbers).collect();
    assert_eq!(replies.len(), pairs.len());
    replies
}

fn public_maps() -> PathBuf {
    let folder = std::env::var_os("PARETOUR_DATA").expect("PARETOUR_DATA names the public data");
    Path::new(&folder).join("maps")
}

/// Loads from disk a job with two sites, and `top` and `terrain` as further keys.
fn job(raster: &Path, [a, b]: [&[f64]; 2], top: &str, terrain: &str) -> Scenario {
    let text = format!(
        "coordinates = 'lonlat'\n{top}\nsites = [{{ name = 'A', at = {:?} }}, {{ name = 'B', at = {:?} }}]\n\
         [terrain]\nkind = 'grid'\nelevation = {raster:?}\n{terrain}",
        &a[..2],
        &b[..2]
    );
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("job.toml");
    std::fs::write(&file, text).unwrap();
    Scenario::load(&source(&[file.to_str().unwrap()])).unwrap_or_else(|error| panic!("{error}"))
}

/// Checks the positions and values of up to 2,000 cells.
fn assert_read_as_by_gdal(raster: &Path, metres: f64, label: &str) {
    const NO_HEIGHT: f32 = -77.0;
    let about = run("gdalinfo", &[raster], "");
    let after = |words| Some(about.split_once(words)?.1.lines().next()?.to_owned());
    let size: Vec<f64> = after("Size is ")
        .unwrap()
        .split(", ")
        .map(|side| side.parse().unwrap())
        .collect();
    let no_data = after("NoData Value=").map(|mark| mark.parse::<f32>().unwrap());
    let inside = [0.45, 0.5].map(|share| [size[0] * share, size[1] * share]);
    let sites = ask("gdaltransform -t_srs EPSG:4326", raster, &inside);
    let is_whole = size[0] * size[1] < 1e6;
    let keys = format!(
        "no_height = {NO_HEIGHT}\n{}",
        if is_whole { "extent = 'all'" } else { "" }
    );
    let scenario = job(raster, [&sites[0], &sites[1]], "", &keys);
    let relief = flight(&scenario).relief.as_ref().unwrap();
    let grid = &relief.grid;
    assert_eq!(
        [grid.columns as f64, grid.rows as f64] == size[..],
        is_whole,
        "{label}"
    );

    let mut rng = fastrand::Rng::with_seed(1);
    let last = grid.points() as Node - 1;
    let nodes: Vec<_> = (2..2000)
        .map(|_| rng.u32(..=last))
        .chain([0, last])
        .collect();
    let places: Vec<_> = nodes
        .iter()
        .map(|&node| frame(&scenario).coordinates(grid.position(node)))
        .collect();
    let pixels = ask("gdaltransform -i -t_srs EPSG:4326", raster, &places);
    let centres: Vec<_> = pixels
        .iter()
        .map(|pixel| [pixel[0], pixel[1]].map(|at| at.floor() + 0.5))
        .collect();
    let theirs = ask("gdaltransform -t_srs EPSG:4326", raster, &centres);
    let values = ask("gdallocationinfo -valonly -b 1", raster, &centres);
    for ((&node, place), value) in nodes.iter().zip(theirs).zip(values) {
        let place = frame(&scenario).position([place[0], place[1]]).unwrap();
        let miss = 1e3 * place.distance(grid.position(node));
        assert!(miss < metres, "{label}: {miss} m");
        let value = value[0] as f32;
        let is_marked = no_data.is_some_and(|mark| (value - mark).abs() <= 1e-6 * mark.abs());
        let expected = if is_marked || value.is_nan() {
            NO_HEIGHT
        } else {
            value
        };
        assert_eq!(relief.heights[node as usize], expected, "{label}");
    }
}

#[test]
#[ignore = "runs GDAL on the public data in PARETOUR_DATA"]
fn every_public_raster_has_the_positions_and_values_that_gdal_gives() {
    let files = std::fs::read_dir(public_maps())
        .unwrap()
        .map(|file| file.unwrap().path());
    let is_raster = |file: &PathBuf| {
        let name = file.to_str().unwrap().to_lowercase();
        name.ends_with(".tif") || name.ends_with(".hgt.zip")
    };
    let rasters: Vec<_> = files.filter(is_raster).collect();
    assert!(rasters.len() >= 7, "{rasters:?}");
    for raster in rasters {
        assert_read_as_by_gdal(&raster, 2.0, raster.to_str().unwrap());
    }
}

fn fixture() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/inputs/hills.tif")
}

#[test]
#[ignore = "runs GDAL"]
fn a_geotiff_is_read_in_any_layout_and_type() {
    let folder = tempfile::tempdir().unwrap();
    let made = folder.path().join("made.tif");
    let tiles = "-co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=16";
    let packings = [
        "NONE",
        "LZW -co PREDICTOR=2",
        "DEFLATE -co ENDIANNESS=BIG -co PREDICTOR=2",
        "PACKBITS -co BIGTIFF=YES",
    ];
    let mut all = Vec::new();
    for (round, kind) in [
        "Byte", "UInt16", "Int16", "UInt32", "Int32", "Float32", "Float64",
    ]
    .into_iter()
    .enumerate()
    {
        for (turn, packing) in packings.into_iter().enumerate() {
            let layout = [tiles, "-co BLOCKYSIZE=7"][(round + turn) % 2];
            all.push(format!(
                "-ot {kind} -scale 0 1000 0 500 -a_nodata 70 -co COMPRESS={packing} {layout}"
            ));
        }
    }
    all.extend(
        [
            "-ot Float64 -co COMPRESS=LZW -co PREDICTOR=3",
            "-mo AREA_OR_POINT=Point",
            "-of COG -co COMPRESS=DEFLATE",
            "-b 1 -b 1 -scale_2 0 1 0 2 -co INTERLEAVE=PIXEL -co COMPRESS=LZW -co PREDICTOR=3",
            "-b 1 -b 1 -scale_2 0 1 0 2 -co INTERLEAVE=BAND -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16",
            "-ot Byte -scale 100 500 0 15 -a_nodata none -co NBITS=4 -outsize 39 30",
            "-ot Byte -scale 100 500 0 1 -a_nodata none -co NBITS=1 -outsize 39 30",
            "-ot Byte -scale 100 500 0 255 -a_nodata none -co PHOTOMETRIC=MINISWHITE",
            "-co NBITS=16 -a_nodata none",
            "-srcwin -40 -40 120 110 -co SPARSE_OK=YES -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16",
            "-a_ullr 600000 5200000 604000 5203000",
            "-co GEOTIFF_VERSION=1.1",
            "-co GEOTIFF_KEYS_FLAVOR=ESRI_PE",
        ]
        .map(String::from),
    );
    for options in all {
        run(
            &format!("gdal_translate -q {options}"),
            &[&fixture(), &made],
            "",
        );
        assert_read_as_by_gdal(&made, 0.05, &options);
    }
}

#[test]
#[ignore = "runs GDAL"]
fn a_raster_is_placed_in_any_system_whether_named_or_spelt_out() {
    let alps = "600000 5203000 604000 5200000";
    let near_origin = "20000 33000 24000 30000";
    // Each with its corners, and the accuracy in metres that EPSG states for its datum.
    for (system, corners, metres) in [
        ("EPSG:25832", alps, 2.0),
        ("EPSG:32722", alps, 2.0),
        ("EPSG:3857", alps, 2.0),
        ("EPSG:3035", "4500000 2503000 4504000 2500000", 2.0),
        ("EPSG:2154", "700000 6603000 704000 6600000", 2.0),
        ("EPSG:2056", "2600000 1203000 2604000 1200000", 2.0),
        ("EPSG:27700", "400000 303000 404000 300000", 2.0),
        ("EPSG:28992", "150000 453000 154000 450000", 2.0),
        ("EPSG:2263", "1000000 203000 1004000 200000", 2.0),
        ("EPSG:5070", "500000 1803000 504000 1800000", 2.0),
        ("EPSG:3413", "100000 -1800000 104000 -1803000", 2.0),
        ("EPSG:3031", "100000 1803000 104000 1800000", 2.0),
        ("EPSG:2193", "1600000 5203000 1604000 5200000", 2.0),
        ("EPSG:4258", "10 47.03 10.04 47", 2.0),
        ("EPSG:4326", "179.98 -17 180.02 -17.03", 2.0),
        ("EPSG:26718", "600000 4503000 604000 4500000", 20.0),
        ("ESRI:54009", alps, 2.0),
        (
            "+proj=tmerc~+lon_0=11.3~+lat_0=40~+k=0.9999~+x_0=1000~+datum=WGS84",
            near_origin,
            2.0,
        ),
        (
            "+proj=lcc~+lat_1=30~+lat_2=50~+lat_0=41~+lon_0=-96.5~+datum=WGS84~+units=us-ft",
            near_origin,
            2.0,
        ),
        (
            "+proj=laea~+lat_0=-20~+lon_0=130~+ellps=GRS80",
            near_origin,
            2.0,
        ),
        (
            "+proj=aea~+lat_1=20~+lat_2=60~+lat_0=40~+lon_0=-90~+datum=NAD83",
            near_origin,
            2.0,
        ),
        (
            "+proj=aeqd~+lat_0=12~+lon_0=34~+datum=WGS84",
            near_origin,
            2.0,
        ),
        ("+proj=merc~+lat_ts=33~+lon_0=7~+datum=WGS84", alps, 2.0),
        (
            "+proj=stere~+lat_0=-90~+lat_ts=-65~+lon_0=20~+datum=WGS84",
            alps,
            2.0,
        ),
        ("+proj=sinu~+R=6371007.181", alps, 2.0),
        (
            "+proj=utm~+zone=33~+ellps=intl~+towgs84=-87,-98,-121",
            alps,
            2.0,
        ),
    ] {
        let folder = tempfile::tempdir().unwrap();
        // ESRI's text has no place for a shift of the datum.
        let names = if system.contains("towgs84") {
            &["made.tif"][..]
        } else {
            &["made.tif", "made.asc"]
        };
        for name in names {
            let made = folder.path().join(name);
            run(
                &format!("gdal_translate -q -a_srs {system} -a_ullr {corners}"),
                &[&fixture(), &made],
                "",
            );
            assert_read_as_by_gdal(&made, metres, &format!("{name} in {system}"));
        }
    }
}

#[test]
#[ignore = "runs GDAL on the public data in PARETOUR_DATA"]
fn shadows_on_sao_miguel_are_those_of_gdal_viewshed() {
    let folder = tempfile::tempdir().unwrap();
    let [flat, seen] = ["flat.tif", "seen.tif"].map(|name| folder.path().join(name));
    let island = public_maps().join("eu_dem_v11.tif");
    // gdal_viewshed needs a raster in metres, and heights for the sea.
    run(
        "gdalwarp -q -t_srs EPSG:32626 -tr 50 50 -r bilinear -wo INIT_DEST=0 -dstnodata none",
        &[&island, &flat],
        "",
    );
    for (at, mast, height) in [
        ([-25.67, 37.75], 10, 120),
        ([-25.49, 37.76], 10, 30),
        ([-25.78, 37.84], 25, 60),
        ([-25.21, 37.80], 10, 120),
        ([-25.52, 37.815], 10, 2),
    ] {
        let radars = format!("radars = [{{ at = {at:?}, outer = 25, inner = 1, mast = {mast} }}]");
        let keys = format!("extent = 'all'\nno_height = 0\nheight = {height}");
        let scenario = job(&island, [&[-25.66, 37.76], &[-25.6, 37.78]], &radars, &keys);
        let radar = scenario.backdrop.as_ref().unwrap().radars[0];
        let relief = flight(&scenario).relief.as_ref().unwrap();
        let shadows = Shadows::new(
            relief,
            &[(radar, mast.into())],
            height.into(),
            &Control::default(),
        )
        .unwrap();

        let metres = run(
            "gdaltransform -s_srs EPSG:4326 -t_srs EPSG:32626",
            &[],
            &format!("{} {}\n", at[0], at[1]),
        );
        let metres: Vec<_> = metres.split(' ').collect();
        let command = format!(
            "gdal_viewshed -q -cc 0.75 -oz {mast} -tz {height} -ox {} -oy {}",
            metres[0], metres[1]
        );
        run(&command, &[&flat, &seen], "");
        let land = (0..relief.grid.points()).filter(|&node| relief.heights[node] > 0.0);
        let land = land.map(|node| relief.grid.position(node as Node));
        let in_range: Vec<_> = land
            .filter(|&place| place.distance(radar.at) < radar.outer)
            .collect();
        let places: Vec<_> = in_range
            .iter()
            .map(|&place| frame(&scenario).coordinates(place))
            .collect();
        let theirs = ask("gdallocationinfo -valonly -wgs84", &seen, &places);
        let ours: Vec<_> = in_range
            .iter()
            .map(|&place| shadows.darken(place, &mut [1.0]))
            .collect();
        let share = |count: usize| count as f64 / ours.len() as f64;
        let agreed = share(
            ours.iter()
                .zip(theirs)
                .filter(|(is_hidden, seen)| **is_hidden == (seen[0] == 0.0))
                .count(),
        );
        let hidden = share(ours.iter().filter(|&&is_hidden| is_hidden).count());
        println!(
            "{at:?}: {} cells, {hidden:.3} hidden, {agreed:.3} agreed",
            ours.len()
        );
        assert!(
            agreed >= 0.95 && (0.1..0.94).contains(&hidden),
            "{at:?}: {agreed} agreed, {hidden} hidden"
        );
    }
}
