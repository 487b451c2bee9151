//! Everything on a map but the route, at drawing resolution.

use super::{Landscape, Shading};
use crate::geometry::{Frame, Position, Projection, Zone};
use crate::terrain::{Overlap, Radar};

/// A scenario's map. Positions are on the flat map, where a unit is as long east as north.
#[derive(Clone, Debug, PartialEq)]
pub struct Backdrop {
    /// The south-west and north-east corners of what is worth drawing.
    pub extent: [Position; 2],
    pub sites: Vec<Site>,
    pub radars: Vec<Radar>,
    pub overlap: Overlap,
    pub no_go: Vec<Zone>,
    /// A network's links, as straight lines.
    pub roads: Vec<[Position; 2]>,
    /// The risks.
    pub shading: Option<Shading>,
    pub landscape: Landscape,
    /// Present where the scenario gave longitudes and latitudes.
    pub projection: Option<Projection>,
    /// Whom every picture of this map must name as the source of its data.
    pub credit: Option<String>,
}

impl Backdrop {
    /// What turns places on this map back into the scenario's own coordinates.
    pub fn frame(&self) -> Frame {
        let projection = self.projection;
        Frame { projection }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Site {
    pub name: String,
    pub at: Position,
}
