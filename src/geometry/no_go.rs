//! Whether a place or a move is inside the zones.

use std::f64::consts::TAU;

use super::obstacle::Obstacle;
use super::{Bounds, Index, Position, Zone};

/// All of a scenario's zones, as one obstacle: where two touch, no route passes between them.
#[derive(Clone, Debug)]
pub struct NoGo {
    shapes: Index<Obstacle>,
    /// A place this near to an edge is on it.
    tolerance: f64,
}

impl NoGo {
    pub fn new(zones: &[Zone]) -> Self {
        let noise = |b: Bounds| 1e-10 * b.diagonal() + 1e-14 * b.low.length();
        let noises = zones.iter().map(|zone| noise(zone.bounds()));
        let tolerance = noises.fold(0.0, f64::max);
        let indexed = |zone: &Zone| (zone.bounds(), Obstacle::new(zone, tolerance));
        let shapes = Index::new(zones.iter().map(indexed));
        Self { shapes, tolerance }
    }

    pub fn tolerance(&self) -> f64 {
        self.tolerance
    }

    /// Whether `place` is inside a zone, or where zones meet and leave no single way past.
    pub fn contains(&self, place: Position) -> bool {
        let mut rays = Vec::new();
        for shape in self.near(Bounds::of([place])) {
            let known = rays.len();
            shape.rays_from(place, self.tolerance, &mut rays);
            if rays.len() == known && shape.surrounds(place) {
                return true;
            }
        }
        !rays.is_empty() && self.open_sectors(place, rays).len() != 1
    }

    /// Whether `place` is inside a zone or on its edge.
    pub fn touches(&self, place: Position) -> bool {
        self.near(Bounds::of([place])).any(|shape| {
            let mut rays = Vec::new();
            shape.rays_from(place, self.tolerance, &mut rays);
            !rays.is_empty() || shape.surrounds(place)
        })
    }

    /// Whether the straight move between two places passes through one that [`Self::contains`].
    pub fn blocks(&self, from: Position, to: Position) -> bool {
        let mut near = self.shapes.along([from, to], self.tolerance).peekable();
        if near.peek().is_none() {
            return false;
        }
        let mut contacts = vec![0.0, 1.0];
        for shape in near {
            if shape.margin_is_entered([from, to], self.tolerance) {
                return true;
            }
            shape.contacts([from, to], self.tolerance, &mut contacts);
        }
        contacts.sort_by(f64::total_cmp);
        contacts.dedup();
        // Between two contacts, the move is all inside or all outside.
        let between = contacts.windows(2).map(|pair| pair[0].midpoint(pair[1]));
        let mut shares = between.chain(contacts.iter().copied());
        shares.any(|share| self.contains(from.part_way(to, share)))
    }

    /// What [`Self::contains`] says of every place in `area`, if no outline comes near it.
    pub fn contains_all_or_none(&self, area: Bounds) -> Option<bool> {
        let area = area.widened(4.0 * self.tolerance);
        let is_mixed = self.near(area).any(|shape| shape.may_cross(area));
        (!is_mixed).then(|| self.contains(area.low))
    }

    /// `place` itself or, where that is on an outline, a place on the open ground just beside it.
    pub fn clear_of_outlines(&self, place: Position) -> Position {
        let mut rays = Vec::new();
        for shape in self.near(Bounds::of([place])) {
            shape.rays_from(place, self.tolerance, &mut rays);
        }
        if rays.is_empty() {
            return place;
        }
        self.open_sectors(place, rays).pop().unwrap_or(place)
    }

    fn near(&self, area: Bounds) -> impl Iterator<Item = &Obstacle> {
        self.shapes.meeting(area.widened(self.tolerance))
    }

    /// A place in each sector of open ground between the edges that leave `place` at angles `rays`.
    fn open_sectors(&self, place: Position, mut rays: Vec<f64>) -> Vec<Position> {
        const NARROWEST: f64 = 1e-4;
        rays.sort_by(f64::total_cmp);
        rays.push(rays[0] + TAU);
        let open_probe = |sector: &[f64]| {
            let middle = Position::towards(sector[0].midpoint(sector[1]));
            let probe = place + middle * (1e3 * self.tolerance);
            let is_open = sector[1] - sector[0] > NARROWEST
                && !self.near(Bounds::of([probe])).any(|s| s.surrounds(probe));
            is_open.then_some(probe)
        };
        rays.windows(2).filter_map(open_probe).collect()
    }
}

#[cfg(test)]
mod tests;
