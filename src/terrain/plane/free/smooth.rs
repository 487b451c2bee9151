//! Bends a path into the best one nearby, by ever smaller steps.

use super::ladder::{CHEAPEST, DEAREST, Ladder};
use super::mesh::Mesh;
use crate::objective::{Control, SolveError};
use crate::terrain::Position;
use crate::terrain::plane::route::{Ranges, segments};
use crate::terrain::plane::{Route, Scene};

/// Each width of step is this much less than the last.
const NARROWING: f64 = 3.0;
const MAX_STEPS_PER_WIDTH: usize = 24;

/// Which point of the front a path is bent towards.
#[derive(Clone, Copy)]
pub enum Aim {
    Safest,
    /// The point with this [`Ranges::progress`], or the nearest that the path can reach.
    Progress(f64),
}

pub struct Smoother<'a> {
    pub scene: &'a Scene,
    /// Of the zones' polygons.
    pub corners: &'a [Position],
    pub ranges: Ranges,
    /// The loss allowed, as a share of the ranges.
    pub precision: f64,
    pub control: &'a Control,
}

impl Smoother<'_> {
    /// `stride` is how far the path is expected to move, as a share of a radar's range.
    pub fn smooth(
        &self,
        mut path: Vec<Position>,
        aim: Aim,
        stride: f64,
    ) -> Result<Route, SolveError> {
        let widest = 0.1 * self.largest_radius(&path);
        let narrowest = 4.0 * self.scene.grain();
        let mut width = (10.0 * stride * widest).min(widest).max(narrowest);
        let mut mesh = Mesh::new(self, &path, self.ranges.0.exposure / self.ranges.0.distance);
        loop {
            mesh.enrich(&mut path, width);
            mesh = self.settle(&mut path, aim, width)?;
            let is_done = mesh.slack(&path, width) < mesh.tolerance || width <= narrowest;
            mesh.thin(&mut path, !is_done);
            if is_done {
                return Ok(self.scene.route(path));
            }
            width /= NARROWING;
        }
    }

    /// Takes steps of one width until they gain no more than narrower ones would.
    fn settle(
        &self,
        path: &mut Vec<Position>,
        aim: Aim,
        width: f64,
    ) -> Result<Mesh<'_>, SolveError> {
        let mut price = DEAREST;
        for _ in 0..MAX_STEPS_PER_WIDTH {
            self.control.check()?;
            let ladder = Ladder::new(self.scene, path, width);
            let (climb, has_arrived) = match aim {
                Aim::Safest => (ladder.best(CHEAPEST), false),
                Aim::Progress(progress) => ladder.towards(progress, self.ranges),
            };
            let gain = ladder.standing() - climb.values;
            (*path, price) = (ladder.path(&climb), climb.price);
            let mesh = Mesh::new(self, path, price);
            let is_settled = if has_arrived {
                gain.priced(price) < mesh.slack(path, width).max(mesh.tolerance) / 2.0
            } else {
                let gain = self.ranges.shares(gain);
                gain.distance.abs().max(gain.exposure.abs()) < self.precision
            };
            if is_settled {
                break;
            }
        }
        Ok(Mesh::new(self, path, price))
    }

    /// Of the radars that `path` comes near, or failing those a share of its own length.
    fn largest_radius(&self, path: &[Position]) -> f64 {
        let length: f64 = segments(path).map(|(from, to)| from.distance(to)).sum();
        let is_near =
            |at: Position, reach| segments(path).any(|(a, b)| at.distance_to_segment(a, b) < reach);
        let near = self
            .scene
            .field
            .radars()
            .filter(|r| is_near(r.at, 1.2 * r.outer));
        near.map(|radar| radar.outer)
            .reduce(f64::max)
            .map_or(0.1 * length, |r| r.min(length))
    }
}
