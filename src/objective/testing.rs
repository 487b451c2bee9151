//! An oracle that reads its replies off a list, for tests.

use super::{Control, Cost, Found, Front, Oracle, Point, Request, SolveError};

pub struct ListOracle(pub Vec<Point>);

impl Oracle for ListOracle {
    type Solution = ();

    fn best(&self, request: &Request, _: &Control) -> Result<Option<Found<()>>, SolveError> {
        let inside = self.0.iter().filter(|&&p| request.region.contains(p));
        let best = inside.min_by_key(|&&point| request.weights.rank(point));
        Ok(best.map(|&point| Found {
            point,
            solution: (),
        }))
    }
}

/// Up to `count` nondominated points with values in `0..=span`.
pub fn random_front(rng: &mut fastrand::Rng, count: usize, span: Cost) -> Vec<Point> {
    let mut sorted = || {
        let mut values: Vec<_> = (0..count).map(|_| rng.i64(0..=span)).collect();
        values.sort_unstable();
        values
    };
    let pairs = sorted().into_iter().zip(sorted().into_iter().rev());
    let front: Front = pairs.map(|(z1, z2)| Point::new(z1, z2)).collect();
    front.points().collect()
}
