//! The best tours known so far, shared by every search.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, RwLock, RwLockReadGuard};

use super::Tour;
use crate::objective::{Front, Point, Region, Weights};

/// Tours that no other known tour dominates. They are not all efficient.
#[derive(Default)]
pub struct Archive {
    tours: RwLock<Front<Arc<Tour>>>,
    version: AtomicU64,
}

impl Archive {
    pub fn read(&self) -> RwLockReadGuard<'_, Front<Arc<Tour>>> {
        self.tours.read().expect("no holder panics")
    }

    /// Rises whenever a tour is added.
    pub fn version(&self) -> u64 {
        self.version.load(Relaxed)
    }

    /// Whether the tour was kept.
    pub fn add(&self, tour: Tour) -> bool {
        let point = tour.cost();
        let added = !self.read().covers(point)
            && self
                .tours
                .write()
                .expect("no holder panics")
                .insert(point, Arc::new(tour));
        self.version.fetch_add(added.into(), Relaxed);
        added
    }

    /// The known tour of least rank in `region`.
    pub fn best(&self, weights: Weights, region: &Region) -> Option<Arc<Tour>> {
        let tours = self.read();
        let inside = within(&tours, region.max)
            .iter()
            .filter(|entry| region.contains(entry.0));
        inside
            .min_by_key(|entry| weights.rank(entry.0))
            .map(|entry| entry.1.clone())
    }

    /// The corners, by rising `z1`, of the boxes inside `max` that hold no known tour and nothing
    /// that one dominates: the local nadir points, less one in each objective.
    pub fn gaps(&self, max: Point, mut visit: impl FnMut(Point)) {
        let tours = self.read();
        let mut top = max.z2;
        for &(point, _) in within(&tours, max) {
            visit(Point::new(point.z1 - 1, top));
            top = point.z2 - 1;
        }
        visit(Point::new(max.z1, top));
    }
}

/// The entries that are no worse than `max`.
pub fn within<T>(front: &Front<T>, max: Point) -> &[(Point, T)] {
    let entries = front.entries();
    let entries = &entries[..entries.partition_point(|entry| entry.0.z1 <= max.z1)];
    &entries[entries.partition_point(|entry| entry.0.z2 > max.z2)..]
}
