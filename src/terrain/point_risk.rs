//! Risk from weighted points, such as homes: at each place, the sum of the weights within reach.
//!
//! The points are kept in a k-d tree whose branches know their total weight, so a branch that is
//! wholly within reach is added at once, however many points it holds.

use rayon::prelude::*;

use super::grid::Grid;
use super::node::Node;
use crate::geometry::{Bounds, Position};
use crate::objective::{Control, SolveError};

/// A branch with no more points than this is not divided.
const LEAF: usize = 8;

#[derive(Clone, Copy, Debug)]
pub struct WeightedPoint {
    pub at: Position,
    /// Not negative.
    pub weight: f64,
}

#[derive(Debug)]
pub struct PointRisk {
    tree: Branch,
    reach: f64,
}

#[derive(Debug)]
struct Branch {
    bounds: Bounds,
    weight: f64,
    contents: Contents,
}

#[derive(Debug)]
enum Contents {
    Points(Vec<WeightedPoint>),
    Halves(Box<[Branch; 2]>),
}

impl PointRisk {
    pub fn new(mut points: Vec<WeightedPoint>, reach: f64) -> Self {
        points.retain(|point| point.weight > 0.0);
        let tree = Branch::of(&mut points);
        Self { tree, reach }
    }

    /// The sum of the weights within reach of a place.
    pub fn at(&self, place: Position) -> f64 {
        self.tree.mean([place, place], self.reach)
    }

    /// The mean risk on a straight line: each weight times the share of the line within its reach.
    pub fn mean_along(&self, from: Position, to: Position) -> f64 {
        self.tree.mean([from, to], self.reach)
    }

    /// The risk at each point of a grid, in the order of their numbers.
    pub fn over(&self, grid: &Grid, control: &Control) -> Result<Vec<f64>, SolveError> {
        const BATCH: usize = 1024;
        let mut risks = vec![0.0; grid.points()];
        control.begin(risks.len() as u64);
        let batches = risks.par_chunks_mut(BATCH).enumerate();
        batches.try_for_each(|(batch, risks)| {
            control.check()?;
            for (risk, node) in risks.iter_mut().zip(batch * BATCH..) {
                *risk = self.at(grid.position(node as Node));
            }
            control.advance(risks.len() as u64);
            Ok(())
        })?;
        Ok(risks)
    }
}

impl Branch {
    fn of(points: &mut [WeightedPoint]) -> Self {
        let bounds = Bounds::of(points.iter().map(|point| point.at));
        let weight = points.iter().fold(0.0, |sum, point| sum + point.weight);
        let contents = if points.len() <= LEAF {
            Contents::Points(points.to_vec())
        } else {
            let size = bounds.high - bounds.low;
            let axis = usize::from(size.y > size.x);
            let key = |point: &WeightedPoint| [point.at.x, point.at.y][axis];
            let middle = points.len() / 2;
            points.select_nth_unstable_by(middle, |a, b| key(a).total_cmp(&key(b)));
            let (lower, upper) = points.split_at_mut(middle);
            Contents::Halves(Box::new([Self::of(lower), Self::of(upper)]))
        };
        Self {
            bounds,
            weight,
            contents,
        }
    }

    /// The mean over a line of the risk from this branch's points.
    fn mean(&self, line: [Position; 2], reach: f64) -> f64 {
        if !self.bounds.widened(reach).meets(Bounds::of(line)) {
            return 0.0;
        }
        let Bounds { low, high } = self.bounds;
        let (middle, radius) = (low.part_way(high, 0.5), self.bounds.diagonal() / 2.0);
        if middle.distance_to_segment(line[0], line[1]) - radius > reach * (1.0 + 1e-9) {
            return 0.0;
        }
        if line.iter().all(|end| end.distance(middle) + radius < reach) {
            return self.weight;
        }
        match &self.contents {
            Contents::Halves(halves) => halves[0].mean(line, reach) + halves[1].mean(line, reach),
            Contents::Points(points) => points.iter().fold(0.0, |sum, point| {
                sum + point.weight * share_within(line, point.at, reach)
            }),
        }
    }
}

/// The share of a line that lies in a disc. A line of no length is all in or all out.
fn share_within([from, to]: [Position; 2], centre: Position, radius: f64) -> f64 {
    let length = from.distance(to);
    if length == 0.0 {
        return f64::from(from.distance(centre) <= radius);
    }
    let (ahead, offset) = ((to - from).unit(), centre - from);
    let (nearest, aside) = (ahead.dot(offset), ahead.cross(offset));
    let half_chord = (radius * radius - aside * aside).max(0.0).sqrt();
    let [enters, leaves] =
        [nearest - half_chord, nearest + half_chord].map(|way| way.clamp(0.0, length));
    (leaves - enters) / length
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scattered(rng: &mut fastrand::Rng, count: usize) -> Vec<WeightedPoint> {
        let point = |_| WeightedPoint {
            at: Position::new(rng.f64(), rng.f64()),
            weight: rng.u8(..9).into(),
        };
        (0..count).map(point).collect()
    }

    fn sum_within(points: &[WeightedPoint], place: Position, reach: f64) -> f64 {
        let near = points.iter().filter(|it| it.at.distance(place) <= reach);
        near.map(|point| point.weight).sum()
    }

    #[test]
    fn the_risk_at_a_place_is_the_sum_of_the_weights_within_reach() {
        let mut rng = fastrand::Rng::with_seed(3);
        let grid = Grid::regular(Position::new(-0.2, -0.1), Position::new(0.1, 0.1), [15, 13]);
        for (count, reach) in [(0, 0.1), (5, 0.3), (400, 0.05), (400, 0.4), (400, 3.0)] {
            let points = scattered(&mut rng, count);
            let risks = PointRisk::new(points.clone(), reach).over(&grid, &Control::default());
            for (risk, node) in risks.unwrap().into_iter().zip(0..) {
                assert_eq!(risk, sum_within(&points, grid.position(node), reach));
            }
        }
    }

    #[test]
    fn a_point_at_exactly_the_reach_counts() {
        let (at, weight) = (Position::new(3.0, 4.0), 7.0);
        let risk = PointRisk::new(vec![WeightedPoint { at, weight }], 5.0);
        assert_eq!(risk.at(Position::default()), 7.0);
    }

    #[test]
    fn the_risk_along_a_line_is_that_of_many_small_steps() {
        const STEPS: u32 = 2000;
        let mut rng = fastrand::Rng::with_seed(4);
        let points = scattered(&mut rng, 100);
        for reach in [0.1, 0.3, 0.7, 2.0].repeat(3) {
            let [from, to] = [(); 2].map(|()| Position::new(rng.f64(), rng.f64()));
            let middle = |step| from.part_way(to, (f64::from(step) + 0.5) / f64::from(STEPS));
            let each = (0..STEPS).map(|step| sum_within(&points, middle(step), reach));
            let expected = each.sum::<f64>() / f64::from(STEPS);
            let found = PointRisk::new(points.clone(), reach).mean_along(from, to);
            assert!((found - expected).abs() <= 2e-3 * expected, "{found}");
        }
    }
}
