//! The largest inputs that are accepted. `docs/limits.md` lists them.

pub const SITES: usize = 10_000;
/// Sites whose costs are given as a matrix, and so listed for every pair.
pub const MATRIX_SITES: usize = 2_000;
/// The weight of a point of risk.
pub const WEIGHT: f64 = 1e15;
pub const RADARS: usize = 10_000;
/// Corners of all no-go polygons together, a circle counting as one.
pub const ZONE_CORNERS: usize = 100_000;
pub const GRID_POINTS: usize = 25_000_000;
/// Grid points times radars, which is the work of costing a grid.
pub const GRID_WORK: usize = 2_000_000_000;
/// Nodes of the roads that a vehicle may use, counted once for each road that has them.
pub const ROAD_NODES: usize = 5_000_000;
/// Cells that are read of one raster, before they are resampled.
pub const RASTER_CELLS: usize = 1_000_000_000;
/// In a list of rasters.
pub const TILES: usize = 256;
/// Of a strip or a tile of a GeoTIFF, unpacked.
#[cfg(feature = "maps")]
pub const CHUNK_BYTES: usize = 256 << 20;
/// Cells of elevation in range of a radar, over all radars.
pub const SIGHT_LINES: usize = 1_000_000_000;
/// The magnitude of a height, in metres.
pub const ALTITUDE: f64 = 100_000.0;
/// Rows of a table: links, arcs or nodes.
pub const ROWS: usize = 10_000_000;
/// Points on the paths of all efficient arcs together.
pub const PATH_NODES: usize = 250_000_000;
pub const COLUMNS: usize = 16_384;
pub const SCENARIO_BYTES: u64 = 16 << 20;
pub const DATA_BYTES: u64 = 512 << 20;
/// Of all the parts of a workbook.
pub const UNPACKED_BYTES: u64 = 256 << 20;
/// Cells of a sheet up to the last that holds anything, or of all sheets of an `.ods` file.
pub const WORKBOOK_CELLS: usize = 10_000_000;
/// The text of a GeoJSON, KML or GPX file, or of all the documents in a KMZ file.
pub const MAP_BYTES: u64 = 128 << 20;
/// Features, their parts and their properties together.
pub const MAP_ITEMS: usize = 4_000_000;
/// Of XML elements, or of collections of geometries.
pub const MAP_NESTING: usize = 100;
/// The magnitude of a coordinate or a length.
pub const LENGTH: f64 = crate::geometry::MAX_LENGTH;
