//! Oracles whose replies have a gap, and so may miss the best solution or give a dominated one.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use fastrand::Rng;

use super::random::*;
use super::*;
use crate::objective::testing::random_front;
use crate::objective::{Front, lower_hull};

/// The corners of the hull, and enough other points, in order, to leave each within `gap` of one.
pub fn thinned(points: &[Point], gap: Point) -> Vec<Point> {
    let front: Front = points.iter().copied().collect();
    let mut kept: Vec<_> = lower_hull(front.points());
    for &point in points {
        if !kept.iter().any(|other| other.covers(point + gap)) {
            kept.push(point);
        }
    }
    kept
}

/// An oracle that gives any reply that its gap allows, so that replies contradict each other.
#[derive(Clone, Copy)]
pub struct Whims {
    widest_gap: Point,
    is_bounded: bool,
}

impl Whims {
    pub fn reply(self, points: &[Point], request: &Request) -> Reply<()> {
        let (weights, region) = (request.weights, &request.region);
        let seed = BuildHasherDefault::<DefaultHasher>::new().hash_one((weights, region));
        let rng = &mut Rng::with_seed(seed);
        let Point { z1, z2 } = self.widest_gap;
        let gap = Point::new(rng.i64(0..=z1), rng.i64(0..=z2));
        let worsened = points.iter().map(|&point| point + gap);
        let to_match = (worsened.filter(|&point| region.contains(point)))
            .map(|point| weights.rank(point))
            .min();
        let allowed = points.iter().copied().filter(|&point| {
            region.contains(point) && to_match.is_none_or(|rank| weights.rank(point) <= rank)
        });
        let mut allowed: Vec<_> = allowed.map(Some).collect();
        allowed.extend(to_match.is_none().then_some(None));
        let found = rng.choice(allowed).unwrap().map(|point| Found {
            point,
            solution: (),
        });
        if self.is_bounded {
            Reply::new(found, gap)
        } else {
            Reply::unproven(found)
        }
    }
}

/// A dense front, each point after another that it narrowly dominates.
fn dense_points(rng: &mut Rng) -> (Vec<Point>, Vec<Point>) {
    let front = random_front(rng, 80, 10_000);
    let worse = front
        .iter()
        .map(|&point| point + Point::new(rng.i64(0..40), rng.i64(1..40)));
    (worse.chain(front.iter().copied()).collect(), front)
}

#[test]
fn the_gap_that_is_promised_holds_for_every_solution_within_the_limits() {
    let (mut proven, mut wider) = (0, 0);
    for (seed, strategy) in (0..48).zip([Strategy::Bisect, Strategy::Intervals].into_iter().cycle())
    {
        let rng = &mut Rng::with_seed(seed);
        let (points, front) = dense_points(rng);
        let taste = Taste::convex(rng, &front);
        let tolerance = *rng.choice(&[0.005, 0.03, 0.1]).unwrap();
        let mut trial = Trial::new(&points, settings(strategy, tolerance));
        trial.roughness = rng.choice([1, 1, 1, 6]);
        for _ in 0..2 {
            let conclusion = trial.finish(|question| taste.answer(question));
            taste.assert_kept(&trial, &conclusion);
            assert!(
                trial
                    .asked
                    .iter()
                    .all(|asked| answers::is_trade(asked.a, asked.b))
            );
            proven += usize::from(conclusion.promise.is_proven());
            wider += usize::from(matches!(conclusion.promise, Promise::WithinGap(_)));
            trial.answered.settings.limits = any_limits(rng, &front);
        }

        trial.answered.settings = trial.answered.settings.exact();
        let conclusion = trial.finish(|question| taste.answer(question));
        assert_eq!(conclusion.promise, Promise::Exact);
        taste.assert_kept(&trial, &conclusion);
    }
    assert!(proven > 40 && wider > 4, "{proven} and {wider}");
}

#[test]
fn an_oracle_that_keeps_to_its_slack_is_asked_exactly_for_the_two_ends_alone() {
    for (_, front) in shapes::convex() {
        let mut trial = Trial::new(&front, Settings::default());
        trial.roughness = Some(1);
        let conclusion = trial.simulate("tchebycheff:0.4".parse().unwrap());
        let tolerance = inquiry::share_of_range([front[0], front[front.len() - 1]], 0.005);
        assert_eq!(conclusion.promise, Promise::Within(tolerance));
        assert!(trial.next().unwrap().has_gaps);
        assert_eq!(trial.requests.into_inner().unwrap().len(), 2);
    }
}

/// Sessions with and without limits on erratic oracles. Gives each promise to `check`.
fn with_whims(is_bounded: bool, mut check: impl FnMut(&Trial, &Taste, &Conclusion)) {
    let strategies = [Strategy::Bisect, Strategy::Bisect, Strategy::Intervals];
    for (seed, strategy) in (0..SEEDS).zip(strategies.into_iter().cycle()) {
        let rng = &mut Rng::with_seed(seed);
        let (mut points, front) = dense_points(rng);
        let widest = *rng.choice(&[3, 30, 300, 3000, 30_000]).unwrap();
        for &point in &front {
            points.push(point + Point::new(rng.i64(0..widest), rng.i64(0..widest)));
        }
        let taste = taste_for(rng, strategy, &front);
        let tolerance = *rng.choice(&[1e-5, 0.005, 0.03, 0.1]).unwrap();
        let mut trial = Trial::new(&points, settings(strategy, tolerance));
        trial.whims = Some(Whims {
            widest_gap: Point::new(widest, widest),
            is_bounded,
        });
        for _ in 0..3 {
            match trial.next() {
                Err(Halt::Unmet(unmet)) => assert!(!unmet.is_proven, "{seed}"),
                _ => {
                    let conclusion = trial.finish(|question| taste.answer(question));
                    check(&trial, &taste, &conclusion);
                }
            }
            trial.answered.settings.limits = any_limits(rng, &front);
        }
        let is_trade = |asked: &Question| answers::is_trade(asked.a, asked.b);
        assert!(trial.asked.iter().all(is_trade), "{seed}");

        trial.answered.settings = trial.answered.settings.exact();
        let conclusion = trial.finish(|question| taste.answer(question));
        assert_eq!(conclusion.promise, Promise::Exact);
        taste.assert_kept(&trial, &conclusion);
    }
}

const SEEDS: u64 = 30;

#[test]
fn replies_that_contradict_each_other_still_prove_the_gap_that_is_promised() {
    let (mut proven, mut wider) = (0, 0);
    with_whims(true, |trial, taste, conclusion| {
        if conclusion.promise != Promise::Unproven {
            taste.assert_kept(trial, conclusion);
        }
        proven += u64::from(conclusion.promise.is_proven());
        wider += u64::from(matches!(conclusion.promise, Promise::WithinGap(_)));
    });
    assert!(proven > SEEDS / 4 && wider > SEEDS, "{proven} and {wider}");
}

#[test]
fn replies_with_no_bound_lead_to_a_result_that_claims_nothing() {
    with_whims(false, |trial, _, conclusion| {
        assert!(conclusion.best.covers(trial.answered.settings.limits.max()));
        assert_eq!(conclusion.promise, proof::without_proof(conclusion.promise));
    });
}
