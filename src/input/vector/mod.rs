//! Sites, radars and zones from GeoJSON, KML, KMZ and GPX.
//!
//! Each reader gives a [`Layer`] of features. Its points become a table, which the readers of
//! tables take as they do any other, and its areas become zones.

mod flatten;
#[cfg(feature = "maps")]
mod geojson;
mod gpx;
mod kml;
mod layer;
mod open;
mod points;
mod radius;
mod remarks;
mod xml;
mod zones;

pub use open::is_map_file;
pub use radius::Radius;
pub use zones::ZoneFile;
