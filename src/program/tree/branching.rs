//! Which variable to branch on, and the two nodes that a branch makes.

use super::lattice::WIDE;
use super::node::{Branch, Node};
use super::relaxation::Relaxation;
use crate::objective::Point;
use crate::simplex::Status;

/// A value this near to a whole number is tried as that number.
const WHOLENESS: f64 = 1e-6;
/// After this many branches on wide variables, a path is taken to be creeping along a remainder.
const CREEPING: u32 = 8;

/// What a unit of each variable, downwards and upwards, has cost in earlier branches.
#[derive(Clone, Default)]
pub struct PseudoCosts {
    by_column: Vec<[Mean; 2]>,
    overall: Mean,
}

#[derive(Clone, Copy, Default)]
struct Mean {
    sum: f64,
    count: f64,
}

impl PseudoCosts {
    pub fn new(columns: usize) -> Self {
        Self {
            by_column: vec![Default::default(); columns],
            overall: Mean::default(),
        }
    }

    /// Records what the branch that made `node` has done to its relaxation, unless that is known.
    pub fn learn(&mut self, node: &mut Node, relaxation: &Relaxation, status: Status) {
        let Some(branch) = node.branch.take() else {
            return;
        };
        let mut rise = (relaxation.objective() - branch.objective).max(0.0);
        let to_cutoff = (node.cutoff() - branch.objective).max(0.0);
        if matches!(status, Status::Infeasible(_)) {
            // The cutoff may be far beyond any solution.
            rise = rise.max(1.0);
        }
        let rate = rise.min(to_cutoff) / (node.subproblem.guide.scale * branch.distance.max(0.01));
        for mean in [
            &mut self.by_column[branch.column][branch.side],
            &mut self.overall,
        ] {
            mean.sum += rate;
            mean.count += 1.0;
        }
    }

    fn rate(&self, column: usize, side: usize) -> f64 {
        let own = self.by_column[column][side];
        let mean = if own.count > 0.0 { own } else { self.overall };
        mean.sum / mean.count.max(1.0)
    }
}

/// A variable, and a value that is not whole to part its range at.
#[derive(Clone, Copy)]
pub struct Split {
    place: usize,
    value: f64,
    up_first: bool,
}

/// The fractional variable whose branches promise to raise the bound most. Columns from
/// `own_columns` on are remainder sums, which are kept for a path that creeps.
pub fn most_promising(
    node: &Node,
    relaxation: &Relaxation,
    history: &PseudoCosts,
    own_columns: usize,
) -> Option<Split> {
    let subproblem = &node.subproblem;
    let mut best = None;
    for (row, place, value) in relaxation.basic_columns() {
        let (free, range) = (subproblem.free[place], node.ranges[place]);
        let is_inside = range.low < value && value < range.high;
        let down = value - value.floor();
        if !(free.is_integer && is_inside && down.min(1.0 - down) > WHOLENESS) {
            continue;
        }
        let penalties = relaxation.penalties(row);
        let [down, up] = [(0, down), (1, 1.0 - down)].map(|(side, distance)| {
            let learnt = history.rate(free.column, side) * subproblem.guide.scale;
            distance * (penalties[side] + learnt).max(1e-7)
        });
        let is_sum = free.column >= own_columns;
        let urgency = match (node.wide_branches > CREEPING, is_sum) {
            (false, true) => 0,
            (true, true) => usize::MAX - 1 - place,
            (true, false) if range.width() <= WIDE => usize::MAX,
            (_, false) => 1,
        };
        let merit = (urgency, down * up);
        if best.is_none_or(|(best, _)| merit > best) {
            let up_first = up < down;
            let split = Split {
                place,
                value,
                up_first,
            };
            best = Some((merit, split));
        }
    }
    best.map(|(_, split)| split)
}

/// Where the relaxation is whole but settles nothing: the variable that is furthest from whole,
/// however slightly, or else the middle of the narrowest range. `None` if every whole one is fixed.
pub fn last_resort(node: &Node, values: &[f64]) -> Option<Split> {
    let places = (0..values.len())
        .filter(|&place| node.subproblem.free[place].is_integer)
        .filter(|&place| node.ranges[place].width() > 0.0);
    let width = |place: usize| node.ranges[place].width();
    // In a wide range, a slight offset is more likely to be rounding than a clue.
    let offset = |place: usize| {
        (values[place] - values[place].round()).abs() * f64::from(width(place) <= WIDE)
    };
    let place = places.max_by(|&one, &other| {
        (offset(one).total_cmp(&offset(other))).then(width(other).total_cmp(&width(one)))
    })?;
    let range = node.ranges[place];
    let value = if offset(place) > 0.0 {
        values[place]
    } else {
        range.low.midpoint(range.high).floor() + 0.5
    };
    Some(Split {
        place,
        value,
        up_first: values[place] > value,
    })
}

impl Node {
    /// Becomes the side of `split` to search first, and gives the other.
    pub fn branch_on(&mut self, split: Split) -> Self {
        let Split { place, value, .. } = split;
        self.wide_branches += u32::from(!self.is_diving && self.ranges[place].width() > WIDE);
        let column = self.subproblem.free[place].column;
        let objective = self.relaxation.as_ref().map(Relaxation::objective);
        let mut other = self.clone();
        let (below, is_diving) = (value.floor(), self.is_diving);
        let (down, up) = if split.up_first {
            (&mut other, self)
        } else {
            (self, &mut other)
        };
        down.ranges[place].high = below;
        up.ranges[place].low = below + 1.0;
        if is_diving {
            down.ranges[place].low = below;
            up.ranges[place].high = below + 1.0;
        }
        let branch = |side, distance| {
            objective.map(|objective| Branch {
                column,
                side,
                distance,
                objective,
            })
        };
        down.branch = branch(0, value - below);
        up.branch = branch(1, below + 1.0 - value);
        other
    }

    /// Leaves out all that `point` covers: becomes the part to its left, and gives the part below.
    pub fn branch_around(&mut self, point: Point) -> Self {
        let mut below = self.clone();
        self.max.z1 = point.z1 - 1;
        below.max.z2 = point.z2 - 1;
        below
    }
}
