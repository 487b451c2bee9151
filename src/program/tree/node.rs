//! A part of the search: ranges of the variables, and a box of the objectives.

use std::sync::Arc;

use super::relaxation::Relaxation;
use super::subproblem::{Range, Subproblem};
use crate::objective::{HalfPlane, Point, Weights};
use crate::program::Model;

/// A smaller tableau than this is not worth building again to make it smaller still.
const FEW_CELLS: usize = 60;

#[derive(Clone)]
pub struct Node {
    pub subproblem: Arc<Subproblem>,
    pub ranges: Vec<Range>,
    /// The parent's, to start from. `None` starts from nothing.
    pub relaxation: Option<Relaxation>,
    pub max: Point,
    /// The largest weighted sum that is looked for here.
    pub limit: i128,
    /// How many of the branches that led here were on wide variables.
    pub wide_branches: u32,
    /// Whether a branch fixes its variable. That leaves solutions out, but soon comes to one.
    pub is_diving: bool,
    /// The branch that made it, until what that cost has been learnt.
    pub branch: Option<Branch>,
}

#[derive(Clone, Copy)]
pub struct Branch {
    /// The variable's place in the model.
    pub column: usize,
    /// 0 downwards, 1 upwards.
    pub side: usize,
    pub distance: f64,
    /// The relaxation's objective before it.
    pub objective: f64,
}

impl Node {
    /// All of `model` inside `cuts`, led by `weights`, unless that is plainly nothing.
    pub fn root(model: &Model, cuts: &[HalfPlane], weights: Weights) -> Option<Self> {
        let cuts: Vec<_> = cuts.iter().map(|&cut| model.row_of(cut)).collect();
        let (subproblem, ranges) = Subproblem::of(model, &cuts, weights)?;
        Some(Self {
            subproblem: Arc::new(subproblem),
            ranges,
            relaxation: None,
            max: Point::MAX,
            limit: i128::MAX,
            wide_branches: 0,
            is_diving: false,
            branch: None,
        })
    }

    /// The size of its tableau, or the most that it could be if it has none yet.
    pub fn cells(&self) -> usize {
        let most = self.ranges.len() * self.subproblem.lines.len();
        self.relaxation.as_ref().map_or(most, Relaxation::cells)
    }

    /// The relaxation's weighted sum above the subproblem's origin. It proves nothing.
    pub fn estimate(&self) -> f64 {
        let objective = self.relaxation.as_ref().map_or(0.0, Relaxation::objective);
        objective / self.subproblem.guide.scale
    }

    /// The weighted sum at which the relaxation's objective has risen by `rise`.
    pub fn ceiling(&self, rise: f64) -> i128 {
        let Subproblem {
            weights,
            origin,
            guide,
            ..
        } = &*self.subproblem;
        let height = self.estimate() + rise / guide.scale;
        weights
            .value(*origin)
            .saturating_add(height.floor() as i128)
    }

    /// The relaxation's objective past which the node is likely to hold nothing.
    pub fn cutoff(&self) -> f64 {
        self.subproblem.above_origin(self.limit) * self.subproblem.guide.scale + 1e-6
    }

    /// Whether so many variables are fixed that a tableau without them would repay its building.
    pub fn is_worth_shrinking(&self) -> bool {
        let free = self.ranges.iter().filter(|range| range.width() > 0.0);
        let fixed = self.ranges.iter().zip(&self.subproblem.free);
        let mut fixed = fixed.filter(|(range, free)| free.is_integer && range.width() == 0.0);
        self.cells() > FEW_CELLS && 3 * free.count() <= self.ranges.len() && fixed.next().is_some()
    }

    /// Drops the fixed variables and the rows that they settle. False if nothing is feasible.
    pub fn shrink(&mut self) -> bool {
        let Some((subproblem, ranges)) = self.subproblem.within(&self.ranges) else {
            return false;
        };
        (self.subproblem, self.ranges) = (Arc::new(subproblem), ranges);
        (self.relaxation, self.branch) = (None, None);
        true
    }

    pub fn tableau_bytes(&self) -> usize {
        let slots = self.ranges.len() + self.subproblem.lines.len();
        (self.relaxation.as_ref()).map_or(0, |_| 8 * self.cells() + 40 * slots)
    }

    /// An estimate, in which nodes that share a subproblem each count a part of it.
    pub fn bytes(&self) -> usize {
        let shared = self.subproblem.bytes() / Arc::strong_count(&self.subproblem);
        size_of::<Self>() + 16 * self.ranges.len() + self.tableau_bytes() + shared
    }
}
