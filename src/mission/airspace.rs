//! Where a straight flight may go: outside the zones, over open ground, and under the ceiling.

use super::cells::Cells;
use super::elevation::Elevation;
use super::error::{Obstacle, Refusal};
use super::items::{Fix, as_written};
use super::nearness::{Nearness, Segment, places_along};
use crate::geometry::{NoGo, Position, Projection};
use crate::model::{Backdrop, Job, Terrain};
use crate::objective::Control;

/// The share of the flying height that is kept above the ground everywhere.
pub const LEAST_CLEARANCE: f64 = 0.9;

pub struct Airspace<'a> {
    pub projection: Projection,
    pub no_go: NoGo,
    pub outlines: Nearness,
    pub cells: Option<Cells<'a>>,
    /// Without it the ground is level, at a height of 0.
    pub elevation: Option<Elevation<'a>>,
    /// Metres above the ground.
    pub height: f64,
    /// Metres above the sea, perhaps infinite.
    pub ceiling: f64,
    pub control: Control,
}

impl<'a> Airspace<'a> {
    /// Level ground, with nothing on it but the zones. Any height is then as good as another.
    pub fn of_map(map: &Backdrop) -> Result<Self, Refusal> {
        Ok(Self {
            projection: map.projection.ok_or(Refusal::NotOnEarth)?,
            no_go: NoGo::new(&map.no_go),
            outlines: Nearness::of_zones(&map.no_go),
            cells: None,
            elevation: None,
            height: 1.0,
            ceiling: f64::INFINITY,
            control: Control::default(),
        })
    }

    /// `height` serves where the job has none.
    pub fn of_job(
        job: &'a Job,
        map: &Backdrop,
        height: Option<f64>,
        control: &Control,
    ) -> Result<Self, Refusal> {
        let level = Self::of_map(map)?;
        let flight = job.flight();
        let height = flight.and_then(|flight| flight.height).or(height);
        let height = height
            .filter(|&metres| metres > 0.0)
            .ok_or(Refusal::NoHeight)?;
        let moves = match &job.terrain {
            Terrain::Ground(ground) => ground.network.grid_moves(),
            _ => None,
        };
        let relief = flight.and_then(|flight| flight.relief.as_ref());
        let longest_move = moves.map_or(0.0, |moves| moves.grid().longest_move());
        let ceiling = relief.and(flight).and_then(|flight| flight.ceiling);
        Ok(Self {
            cells: moves.map(|moves| Cells {
                grid: moves.grid(),
                surface: moves.surface(),
            }),
            elevation: relief.map(|relief| Elevation::new(relief, longest_move)),
            height,
            ceiling: ceiling.unwrap_or(f64::INFINITY),
            control: control.clone(),
            ..level
        })
    }

    /// In metres above the sea.
    pub fn ground(&self, place: Position) -> Option<f64> {
        self.elevation
            .as_ref()
            .map_or(Some(0.0), |elevation| elevation.height_at(place))
    }

    /// The side of the elevation's cells.
    pub fn relief_cell(&self) -> Option<f64> {
        self.elevation.as_ref().map(Elevation::cell)
    }

    fn is_closed_along(&self, line: Segment) -> bool {
        self.cells.is_some_and(|cells| cells.is_closed_along(line))
    }

    /// At the flying height over `place`, or as near to that as the ceiling allows, and
    /// rounded as it will be written.
    pub fn fix_over(&self, place: Position) -> Result<Fix, Obstacle> {
        let at = self.projection.to_map(as_written(self.projection, place));
        let ground = self.ground(at).ok_or(Obstacle::UnknownGround)?;
        let centimetres = ((ground + self.height) * 100.0).round();
        let altitude = centimetres.min((self.ceiling * 100.0).floor()) / 100.0;
        if altitude < ground + LEAST_CLEARANCE * self.height {
            return Err(Obstacle::Ceiling);
        }
        Ok(Fix { at, altitude })
    }

    /// Fails if the straight flight crosses closed ground, or comes too near the ground.
    pub fn check_ground(&self, from: Fix, to: Fix) -> Result<(), Obstacle> {
        if self.is_closed_along([from.at, to.at]) {
            return Err(Obstacle::ClosedGround);
        }
        let Some(cell) = self.relief_cell() else {
            return Ok(());
        };
        let pieces = (8.0 * from.at.distance(to.at) / cell).ceil().max(2.0);
        let ground = |piece: f64| self.ground(from.at.part_way(to.at, piece / pieces));
        let (mut behind, mut here) = (ground(-1.0), ground(0.0));
        for piece in (0..=pieces as u64).map(|piece| piece as f64) {
            let (below, ahead) = (here.ok_or(Obstacle::UnknownGround)?, ground(piece + 1.0));
            // A crest between two samples stands above them by at most half their second difference.
            let bend = behind.unwrap_or(below) - 2.0 * below + ahead.unwrap_or(below);
            let altitude = from.part_way(to, piece / pieces).altitude;
            if altitude - below - bend.abs() / 2.0 < LEAST_CLEARANCE * self.height + 0.002 {
                return Err(Obstacle::Ground);
            }
            (behind, here) = (here, ahead);
        }
        Ok(())
    }

    /// Whether some flight can follow this line on the map, with as many waypoints as it likes.
    pub fn is_passable(&self, line: Segment) -> bool {
        let [from, to] = line;
        let spacing = self.relief_cell().map_or(f64::MAX, |cell| cell / 8.0);
        !self.no_go.blocks(from, to)
            && !self.is_closed_along(line)
            && places_along(line, spacing).all(|place| self.fix_over(place).is_ok())
    }

    pub fn obstructed(&self, place: Position, obstacle: Obstacle) -> Refusal {
        let [longitude, latitude] = self.projection.to_lonlat(place);
        let place = format!("[{longitude:.5}, {latitude:.5}]");
        Refusal::Obstructed { place, obstacle }
    }
}
