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
    #[serde(default, skip_serializing_if = "Landscape::is_empty")]
    pub landscape: Landscape,
    pub projection: Option<Projection>,
    pub credit: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Zone {
    pub name: Option<String>,
    #[serde(flatten)]
    pub shape: Shape,
    #[serde(default, skip_serializing_if = "is_default")]
    pub margin: f64,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub enum Shape {
    Polygon(Polygon),
    Circle { at: Position, radius: f64 },
}

#[derive(Serialize, Deserialize)]
pub struct Polygon {
    #[serde(rename = "polygon")]
    pub outline: Vec<Position>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub holes: Vec<Vec<Position>>,
}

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

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Landscape {
    pub hills: Option<Hills>,
    pub crop: Option<Crop>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub remarks: Vec<String>,
}

impl Landscape {
    fn is_empty(&self) -> bool {
        self.hills.is_none() && self.crop.is_none() && self.remarks.is_empty()
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hills {
    pub range: [f64; 2],
    pub heights: Shading,
    pub light: Shading,
    pub seen: Option<Shading>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Crop {
    pub sides: Vec<Vec<Position>>,
    pub reach: f64,
}
