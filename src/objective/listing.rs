//! Whole fronts, hulls and samples of a front, from requests alone.

use std::sync::Mutex;

use super::{Control, Cost, Found, Front, Oracle, Point, Region, Request, SolveError, Weights};

/// Solutions by rising first objective.
#[derive(Clone, Debug)]
pub struct Listing<S> {
    /// What was found.
    pub found: Vec<Found<S>>,
    /// Why the search ended early, if it did. The list is then neither complete nor proven.
    pub stopped: Option<SolveError>,
}

impl<S> Listing<S> {
    pub(crate) fn failed(error: SolveError) -> Self {
        Self::of(Front::default(), Err(error))
    }

    pub(crate) fn of(front: Front<S>, outcome: Result<(), SolveError>) -> Self {
        let entries = front.into_entries().into_iter();
        Self {
            found: entries
                .map(|(point, solution)| Found { point, solution })
                .collect(),
            stopped: outcome.err(),
        }
    }
}

/// Puts requests to an oracle and keeps the replies.
struct Collector<'a, O: Oracle + ?Sized> {
    oracle: &'a O,
    control: &'a Control,
    found: Mutex<Front<O::Solution>>,
}

impl<'a, O: Oracle + ?Sized> Collector<'a, O> {
    /// Finds the two ends of the front inside `max`, and lets `fill` work between them.
    fn run(
        oracle: &'a O,
        max: Point,
        control: &'a Control,
        fill: impl FnOnce(&Self, Point, Point) -> Result<(), SolveError>,
    ) -> Listing<O::Solution> {
        let found = Mutex::default();
        let collector = Self {
            oracle,
            control,
            found,
        };
        let outcome = (|| {
            let Some(left) = collector.ask(Weights::FIRST, max)? else {
                return Ok(());
            };
            let right = collector.ask(Weights::SECOND, max)?.unwrap_or(left);
            control.begin(left.z2.abs_diff(right.z2));
            fill(&collector, left, right)
        })();
        let found = collector.found.into_inner().expect("no holder panics");
        Listing::of(found, outcome)
    }

    fn ask(&self, weights: Weights, max: Point) -> Result<Option<Point>, SolveError> {
        let request = Request::new(weights, Region::up_to(max));
        Ok(self.oracle.best(&request, self.control)?.map(|found| {
            let mut front = self.found.lock().expect("no holder panics");
            front.insert(found.point, found.solution);
            found.point
        }))
    }

    /// Splits the stretch between two points at whatever `between` finds, until it finds nothing.
    fn split(
        &self,
        left: Point,
        right: Point,
        between: &(impl Fn(Point, Point) -> Result<Option<Point>, SolveError> + Sync),
    ) -> Result<(), SolveError> {
        let Some(middle) = between(left, right)?.filter(|&point| left < point && point < right)
        else {
            self.control.advance(left.z2.abs_diff(right.z2));
            return Ok(());
        };
        let (first, second) = rayon::join(
            || self.split(left, middle, between),
            || self.split(middle, right, between),
        );
        first.and(second)
    }
}

/// Every nondominated point inside `max`, each found by tightening the bound on `z2`.
pub(super) fn epsilon_constraint<O: Oracle + ?Sized>(
    oracle: &O,
    max: Point,
    control: &Control,
) -> Listing<O::Solution> {
    Collector::run(oracle, max, control, |collector, mut left, right| {
        while left != right {
            let inside = Point::new(right.z1 - 1, left.z2 - 1);
            let next = collector.ask(Weights::FIRST, inside)?.unwrap_or(right);
            control.advance(left.z2.abs_diff(next.z2));
            left = next;
        }
        Ok(())
    })
}

/// The corners of the hull of the solutions inside `max`, by Aneja and Nair's dichotomic search.
pub fn hull_corners<O: Oracle + ?Sized>(
    oracle: &O,
    max: Point,
    control: &Control,
) -> Listing<O::Solution> {
    Collector::run(oracle, max, control, |collector, left, right| {
        collector.split(left, right, &|left, right| {
            Weights::through(left, right).map_or(Ok(None), |weights| collector.ask(weights, max))
        })
    })
}

/// Efficient solutions inside `max` whose neighbours differ by at most `share` of each
/// objective's range, or have no efficient solution between them.
pub fn thinned_front<O: Oracle + ?Sized>(
    oracle: &O,
    max: Point,
    share: f64,
    control: &Control,
) -> Listing<O::Solution> {
    Collector::run(oracle, max, control, |collector, first, last| {
        let step = |range: Cost| (range as f64 * share) as Cost;
        let step = Point::new(step(last.z1 - first.z1), step(first.z2 - last.z2));
        collector.split(first, last, &|left, right| {
            let (wide, tall) = (right.z1 - left.z1, left.z2 - right.z2);
            if wide <= step.z1 && tall <= step.z2 {
                return Ok(None);
            }
            // Halve the side that is too long: take the last point of its near half, or failing
            // that the first of its far half.
            let inside = Point::new(right.z1 - 1, left.z2 - 1);
            let (near, far, half) = if wide > step.z1 {
                let half = Point::new(left.z1 + wide / 2, inside.z2);
                (Weights::SECOND, Weights::FIRST, half)
            } else {
                let half = Point::new(inside.z1, right.z2 + tall / 2);
                (Weights::FIRST, Weights::SECOND, half)
            };
            match collector.ask(near, half.ideal(inside))? {
                None => collector.ask(far, inside),
                found => Ok(found),
            }
        })
    })
}

#[cfg(test)]
mod tests {
    use super::super::lower_hull;
    use super::super::testing::{ListOracle, random_front};
    use super::*;

    fn points(listing: &Listing<()>) -> Vec<Point> {
        assert_eq!(listing.stopped, None);
        listing.found.iter().map(|found| found.point).collect()
    }

    #[test]
    fn fronts_and_hulls_under_a_limit_are_those_of_the_listed_points() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..200 {
            let oracle = ListOracle(random_front(&mut rng, 25, 40));
            let max = Point::new(rng.i64(10..50), rng.i64(10..50));
            let mut inside = oracle.0.clone();
            inside.retain(|point| point.covers(max));
            let control = Control::default();
            assert_eq!(points(&oracle.front(max, &control)), inside);
            let corners = hull_corners(&oracle, max, &control);
            assert_eq!(points(&corners), lower_hull(inside));
        }
    }

    #[test]
    fn a_thinned_front_leaves_a_wide_gap_only_where_the_front_has_one() {
        let mut rng = fastrand::Rng::with_seed(3);
        let all = random_front(&mut rng, 400, 10_000);
        let range = all[all.len() - 1] - all[0];
        let oracle = ListOracle(all.clone());
        let thin = points(&thinned_front(
            &oracle,
            Point::MAX,
            0.02,
            &Control::default(),
        ));
        assert!(thin.len() < all.len() / 2);
        assert_eq!((thin.first(), thin.last()), (all.first(), all.last()));
        for pair in thin.windows(2) {
            let gap = pair[1] - pair[0];
            let close = gap.z1 * 50 <= range.z1 && gap.z2 * 50 >= range.z2;
            assert!(close || all.windows(2).any(|neighbours| neighbours == pair));
        }
    }
}
