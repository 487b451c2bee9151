//! The goal of one best tour under given weights.

use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::goal::{Goal, Piece};
use crate::objective::{Control, Cost, Point, SolveError, Weights};
use crate::tour::archive::Archive;
use crate::tour::{Graph, legs};

/// What to do about a tour with the same weighted sum as the best so far.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ties {
    Ignore,
    LeastFirstObjective,
}

pub struct Incumbent<'a> {
    graph: &'a Graph,
    archive: &'a Archive,
    weights: Weights,
    /// The weights that choose each leg's arc.
    leg_weights: Weights,
    ties: Ties,
    best: Mutex<Option<Point>>,
    max: Point,
    version: AtomicU64,
}

impl<'a> Incumbent<'a> {
    pub fn new(graph: &'a Graph, archive: &'a Archive, weights: Weights, ties: Ties) -> Self {
        Self {
            graph,
            archive,
            weights,
            leg_weights: weights,
            ties,
            best: Mutex::default(),
            max: Point::MAX,
            version: AtomicU64::default(),
        }
    }

    /// The goal of a tour that dominates the best so far, which `weights` guide the search to.
    pub fn then_dominate(self, weights: Weights) -> Self {
        let max = self.point().unwrap_or(Point::MAX);
        Self {
            weights,
            max,
            ..self
        }
    }

    /// The box that tours are taken from.
    pub fn max(&self) -> Point {
        self.max
    }

    pub fn point(&self) -> Option<Point> {
        *self.best.lock().expect("no holder panics")
    }
}

impl Goal for Incumbent<'_> {
    fn weights(&self) -> Weights {
        self.weights
    }

    fn version(&self) -> u64 {
        self.version.load(Relaxed)
    }

    fn narrow(&self, piece: Piece, into: &mut Vec<Piece>) {
        let Some(best) = self.point() else {
            return into.push(piece);
        };
        let value = self.weights.value(best);
        let mut keep = |z1: Cost, z2: Cost, ceiling: i128| {
            into.push(Piece {
                corner: piece.corner.ideal(Point::new(z1, z2)),
                ceiling: piece.ceiling.min(ceiling),
            });
        };
        match self.ties {
            Ties::Ignore => keep(Cost::MAX, Cost::MAX, value - 1),
            Ties::LeastFirstObjective => {
                keep(best.z1 - 1, Cost::MAX, value);
                keep(Cost::MAX, best.z2 - 1, value - 1);
            }
        }
    }

    fn offer(&self, itinerary: &[usize], _: &Control) -> Result<bool, SolveError> {
        let Some(tour) = legs::cheapest(self.graph, itinerary, self.leg_weights) else {
            return Ok(false);
        };
        let point = tour.cost();
        self.archive.add(tour);
        let mut best = self.best.lock().expect("no holder panics");
        let beats = |best| self.weights.rank(point) < self.weights.rank(best);
        let better = point.covers(self.max) && best.is_none_or(beats);
        if better {
            *best = Some(point);
            self.version.fetch_add(1, Relaxed);
        }
        Ok(better)
    }
}
