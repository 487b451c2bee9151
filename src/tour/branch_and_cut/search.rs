//! What every part of one search shares: its thresholds, its stop signal and its count of work.

use std::ops::AddAssign;
use std::sync::Mutex;

use crate::objective::Control;

/// The sizes at which a search changes its ways. They affect its time and memory, never its
/// result. Tests lower them, so that graphs small enough for brute force cross them.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// The first ceiling admits this many arcs for each node of the circuit...
    pub first_arcs_a_node: usize,
    /// ...or this many in all, if that is more.
    pub first_arcs: usize,
    /// Branches that wait keep tableaus of this many cells a thread, and after that make new ones.
    pub most_cells_waiting: usize,
    /// How many nodes a thread works on between offers to share, so that small trees stay on one.
    pub nodes_between_shares: u64,
}

impl Default for Thresholds {
    fn default() -> Self {
        Self {
            first_arcs_a_node: 12,
            first_arcs: 600,
            most_cells_waiting: 8_000_000, // 64 MB
            nodes_between_shares: 32,
        }
    }
}

/// The work that a search has done.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    /// Nodes of the search tree.
    pub nodes: u64,
    /// Times that the search began again with more arcs.
    pub raised_ceilings: u64,
    /// Waiting branches that gave up their tableau.
    pub evictions: u64,
}

impl AddAssign for Effort {
    fn add_assign(&mut self, more: Self) {
        self.nodes += more.nodes;
        self.raised_ceilings += more.raised_ceilings;
        self.evictions += more.evictions;
    }
}

pub struct Search<'a> {
    pub(super) thresholds: Thresholds,
    pub(super) control: &'a Control,
    /// The search gives up, with a size limit for its reason, once its trees have had this many nodes.
    pub(super) most_nodes: u64,
    effort: Mutex<Effort>,
}

impl<'a> Search<'a> {
    pub fn new(thresholds: Thresholds, control: &'a Control) -> Self {
        Self {
            thresholds,
            control,
            most_nodes: u64::MAX,
            effort: Mutex::default(),
        }
    }

    pub fn giving_up_after(self, most_nodes: u64) -> Self {
        Self { most_nodes, ..self }
    }

    pub fn effort(&self) -> Effort {
        *self.effort.lock().expect("no holder panics")
    }

    pub(super) fn count(&self, effort: Effort) {
        *self.effort.lock().expect("no holder panics") += effort;
    }
}
