//! The labels of Martins' algorithm, their order, and a budget of them.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::objective::Point;
use crate::terrain::node::Node;
use crate::terrain::queue::Keyed;

/// A path from the origin that waits to be extended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Label {
    /// Its cost with the shortest way onward. Every cost of a label is in this form.
    pub finished: Point,
    pub step: Step,
}

/// All that is kept of a permanent label.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Step {
    pub node: Node,
    /// Its place among the permanent labels. The origin has none.
    pub parent: u32,
}

pub const NO_PARENT: u32 = u32::MAX;

impl Ord for Label {
    #[inline]
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        // As one integer, which compares without a branch.
        let packed = |cost: Point| i128::from(cost.z1) << 64 | i128::from(cost.z2.cast_unsigned());
        packed(self.finished).cmp(&packed(other.finished))
    }
}

impl PartialOrd for Label {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Keyed for Label {
    #[inline]
    fn key(&self) -> u64 {
        self.finished.z1.cast_unsigned()
    }
}

/// How many labels some searches may take together. Whether they outrun it does not depend on
/// their order.
pub struct Labels(AtomicUsize);

impl Labels {
    pub fn up_to(labels: usize) -> Self {
        Self(labels.into())
    }

    pub fn unlimited() -> Self {
        Self::up_to(usize::MAX)
    }

    pub(super) fn spend(&self, labels: usize) -> bool {
        let spent = |left: usize| left.checked_sub(labels);
        self.0.fetch_update(Relaxed, Relaxed, spent).is_ok()
    }
}
