//! The map.

use serde::{Deserialize, Serialize};

use crate::session::format::v1::{Overlap, Position, Radar, Shading, Site, is_default};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Backdrop {
    pub extent: [Position; 2],
    pub sites: Vec<Site>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub radars: Vec<Radar>,
    #[serde(default)]
    pub overlap: Overlap,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub no_go: Vec<Zone>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub roads: Vec<[Position; 2]>,
    pub shading: Option<Shading>,
    pub projection: Option<Projection>,
}

pub use crate::session::format::v1::Zone;

/// Of WGS84, in kilometres.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Projection {
    /// The longitude and latitude of the map's (0, 0).
    pub centre: [f64; 2],
    #[serde(default, skip_serializing_if = "is_default")]
    pub kind: ProjectionKind,
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ProjectionKind {
    #[default]
    Equirectangular,
    Stereographic,
}
