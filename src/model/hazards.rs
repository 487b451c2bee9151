//! Radars and no-go zones.

use super::quoted;
use crate::geometry::{Bounds, NoGo, Position, Zone};
use crate::terrain::{Overlap, Radar};

/// What a route over open ground would rather avoid, or must.
#[derive(Clone, Debug, Default)]
pub struct Hazards {
    pub radars: Vec<Radar>,
    /// Each radar's height above the ground in metres, where it is given.
    pub masts: Vec<Option<f64>>,
    pub overlap: Overlap,
    pub no_go: Vec<Zone>,
    /// How many of the zones, at the end, came from files. Those far from the job are left out.
    pub zones_from_files: usize,
    /// Whether some radar has the thesis's constant, which takes lengths as kilometres.
    pub assumes_kilometres: bool,
}

impl Hazards {
    /// The corners of all polygons, a circle counting as one.
    pub fn zone_corners(&self) -> usize {
        self.no_go.iter().map(Zone::corners).sum()
    }

    /// The rectangle round each radar's range and each zone.
    pub fn areas(&self) -> impl Iterator<Item = Bounds> {
        let ranges = self
            .radars
            .iter()
            .map(|r| Bounds::of([r.at]).widened(r.outer));
        ranges.chain(self.no_go.iter().map(Zone::bounds))
    }

    /// Says which of `zones` holds a site, as the end of a sentence that begins with the site's name.
    pub fn inside_a_zone(zones: &[Zone], at: Position) -> String {
        let holds = |zone: &Zone| NoGo::new(std::slice::from_ref(zone)).contains(at);
        let near = (zones.iter()).filter(|zone| zone.bounds().meets(Bounds::of([at])));
        let holders: Vec<_> = near.filter(|zone| holds(zone)).collect();
        let called = |zone: &Zone| match &zone.name {
            Some(name) => format!("the no-go zone {}", quoted(name)),
            None => "a no-go zone".into(),
        };
        let proper = holders.iter().find(|zone| holds(&zone.without_margin()));
        match (proper, holders.first()) {
            (Some(zone), _) => format!("is inside {}; move the site or the zone", called(zone)),
            (None, Some(zone)) => format!(
                "is inside the margin of {}; move the site or narrow the margin",
                called(zone)
            ),
            (None, None) => "is inside a no-go zone, where two of them meet; move the site".into(),
        }
    }
}
