//! The two costs of any straight flight, on the grid or off it.

use super::airspace::Airspace;
use super::elevation::Elevation;
use super::items::{Fix, METRE};
use crate::model::Backdrop;
use crate::terrain::plane::Scene;

/// Measures flights through an airspace under the radars of a map.
pub struct Gauge<'a> {
    airspace: &'a Airspace<'a>,
    map: &'a Backdrop,
    /// The radars as they would be on flat ground.
    scene: Scene,
    /// Of each radar, where the ground under it is known.
    aerials: Vec<Option<Fix>>,
}

impl<'a> Gauge<'a> {
    /// `masts` are the radars' heights in metres, which count only over hills.
    pub fn new(airspace: &'a Airspace, map: &'a Backdrop, masts: &[f64]) -> Self {
        let aerial = |number: usize| {
            let at = map.radars[number].at;
            let altitude = airspace.elevation.as_ref()?.given.height_at(at)? + masts.get(number)?;
            Some(Fix { at, altitude })
        };
        Self {
            airspace,
            map,
            scene: Scene::new(&map.radars, map.overlap, &[]),
            aerials: (0..map.radars.len()).map(aerial).collect(),
        }
    }

    /// The length of a flight, climb included, and its exposure.
    pub fn costs(&self, from: Fix, to: Fix) -> [f64; 2] {
        let level_length = from.at.distance(to.at);
        let length = level_length.hypot((to.altitude - from.altitude) * METRE);
        if level_length == 0.0 {
            return [length, 0.0];
        }
        let cells = self.airspace.cells;
        let risk = cells.map_or(0.0, |cells| cells.mean_risk([from.at, to.at]));
        let detection = match &self.airspace.elevation {
            _ if self.map.radars.is_empty() => 0.0,
            None => self.scene.measure(&[from.at, to.at]).exposure / level_length,
            Some(elevation) => {
                let samples = (2.0 * level_length / elevation.cell()).ceil();
                let fix = |sample| from.part_way(to, (sample as f64 + 0.5) / samples);
                let each = (0..samples as u64).map(|sample| self.detection(fix(sample), elevation));
                each.sum::<f64>() / samples
            }
        };
        [length, length * (risk + detection)]
    }

    /// At the altitude that is really flown, which may rise out of the shadow that was planned in.
    fn detection(&self, aircraft: Fix, elevation: &Elevation) -> f64 {
        let levels = self.map.radars.iter().map(|radar| radar.level(aircraft.at));
        let seen = levels.zip(&self.aerials).filter(|&(level, aerial)| {
            level > 0.0 && !aerial.is_some_and(|aerial| elevation.hides(aerial, aircraft))
        });
        self.map.overlap.combine(seen.map(|(level, _)| level))
    }
}
