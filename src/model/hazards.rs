//! Radars and no-go zones.

use crate::geometry::{Bounds, Zone};
use crate::terrain::{Overlap, Radar};

/// What a route over open ground would rather avoid, or must.
#[derive(Clone, Debug, Default)]
pub struct Hazards {
    pub radars: Vec<Radar>,
    /// Each radar's height above the ground in metres, where it is given.
    pub masts: Vec<Option<f64>>,
    pub overlap: Overlap,
    pub no_go: Vec<Zone>,
    /// Whether some radar has the thesis's constant, which takes lengths as kilometres.
    pub assumes_kilometres: bool,
}

impl Hazards {
    /// The corners of all polygons, a circle counting as one.
    pub fn zone_corners(&self) -> usize {
        let corners = |zone: &Zone| match zone {
            Zone::Polygon { polygon } => polygon.len(),
            Zone::Circle { .. } => 1,
        };
        self.no_go.iter().map(corners).sum()
    }

    /// The rectangle round each radar's range and each zone.
    pub fn areas(&self) -> impl Iterator<Item = Bounds> {
        let ranges = self
            .radars
            .iter()
            .map(|r| Bounds::of([r.at]).widened(r.outer));
        ranges.chain(self.no_go.iter().map(Zone::bounds))
    }
}
