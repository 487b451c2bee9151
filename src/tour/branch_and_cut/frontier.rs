//! The goal of every efficient tour in some boxes.

use std::collections::HashSet;
use std::sync::{Arc, Mutex};

use super::goal::{Goal, Piece, still_wanted};
use crate::objective::{Control, HalfPlane, Point, SolveError, Weights};
use crate::tour::archive::{Archive, within};
use crate::tour::{Graph, Tour, legs};

pub struct Frontier<'a> {
    graph: &'a Graph,
    archive: &'a Archive,
    weights: Weights,
    corners: &'a [Point],
    /// The box that holds all the others.
    max: Point,
    /// Itineraries whose legs have been merged, which is too dear to do twice.
    merged: Mutex<HashSet<Vec<u16>>>,
}

impl<'a> Frontier<'a> {
    pub fn new(
        graph: &'a Graph,
        archive: &'a Archive,
        weights: Weights,
        corners: &'a [Point],
    ) -> Self {
        Self {
            graph,
            archive,
            weights,
            corners,
            max: corners
                .iter()
                .fold(Point::ZERO, |max, &corner| max.nadir(corner)),
            merged: Mutex::default(),
        }
    }

    pub fn pieces(&self) -> Vec<Piece> {
        let whole = |&corner| Piece::whole(self.weights, corner);
        still_wanted(self, self.corners.iter().map(whole))
    }

    /// The largest weighted sum that is still wanted.
    pub fn ceiling(&self) -> i128 {
        self.pieces()
            .iter()
            .map(|piece| piece.ceiling)
            .max()
            .unwrap_or(-1)
    }

    /// Whether an itinerary whose cheapest arcs give `point` could hold a tour not yet known.
    pub fn may_want(&self, point: Point) -> bool {
        self.graph.has_parallel_arcs() || self.wants(point)
    }

    fn wants(&self, point: Point) -> bool {
        !self.archive.read().covers(point)
    }

    /// The known tours in the boxes' span, and the nearest on each side.
    pub fn known(&self) -> Vec<Arc<Tour>> {
        let tours = self.archive.read();
        let near = within(&tours, self.max + Point::new(1, 1));
        near.iter().map(|entry| entry.1.clone()).collect()
    }
}

impl Goal for Frontier<'_> {
    fn weights(&self) -> Weights {
        self.weights
    }

    fn version(&self) -> u64 {
        self.archive.version()
    }

    fn narrow(&self, piece: Piece, into: &mut Vec<Piece>) {
        self.archive.gaps(piece.corner, |corner| {
            let ceiling = piece.ceiling.min(self.weights.value(corner));
            into.push(Piece { corner, ceiling });
        });
    }

    fn offer(&self, itinerary: &[usize], control: &Control) -> Result<bool, SolveError> {
        let has_choice = |leg: &[usize]| self.graph.arcs(leg[0], leg[1]).len() > 1;
        if !itinerary.windows(2).any(has_choice) {
            let tour = legs::cheapest(self.graph, itinerary, self.weights);
            return Ok(tour.is_some_and(|tour| self.archive.add(tour)));
        }
        let key: Vec<_> = itinerary.iter().map(|&site| site as u16).collect();
        if self.merged.lock().expect("no holder panics").contains(&key) {
            return Ok(false);
        }
        let cut = HalfPlane {
            weights: self.weights,
            limit: self.ceiling(),
        };
        let tours = legs::merge(
            self.graph,
            itinerary,
            (self.max, cut),
            |sum| self.wants(sum),
            control,
        )?;
        let added = tours
            .into_iter()
            .filter_map(|tour| self.archive.add(tour).then_some(()))
            .count();
        self.merged.lock().expect("no holder panics").insert(key);
        Ok(added > 0)
    }
}
