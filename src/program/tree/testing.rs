//! Random programs of many shapes, and their check against the enumeration of every solution.

use fastrand::Rng;

use super::Bounded;
use crate::objective::{Control, Front, HalfPlane, Oracle, Point, Region, Request, Weights};
use crate::program::testing::{column, program, row};
use crate::program::{Domain, Model, Row};

/// `PARETOUR_ROUNDS` times the usual number of programs.
pub fn seeds(usual: u64) -> impl Iterator<Item = u64> {
    let rounds = std::env::var("PARETOUR_ROUNDS").map_or(1, |text| text.parse().unwrap());
    0..usual * rounds
}

fn number(rng: &mut Rng, kind: u64) -> i64 {
    match kind % 6 {
        0 => rng.i64(-2..=2),
        1 => rng.i64(-99..=99),
        2 => 6 * rng.i64(0..=9),
        3 => rng.i64(-9..=9) * 10i64.pow(rng.u32(0..7)),
        4 => rng.i64(-2..=2) * 100_000_000 + rng.i64(-2..=2),
        _ => rng.i64(-3..=3) * 100_000_000_000_000 + rng.i64(-1..=1),
    }
}

/// At most a few thousand points, under rows that one of them meets or narrowly misses.
pub fn random_model(rng: &mut Rng) -> Model {
    let (cost_kind, row_kind, widest) = (rng.u64(..), rng.u64(..), [1, 1, 3, 12][rng.usize(..4)]);
    let (mut model, mut points, mut planted) = (Model::default(), 1, Vec::new());
    while points < 1500 {
        let (low, width) = (rng.i32(-3..=1), rng.i32(0..=widest));
        points *= width + 1;
        planted.push(i128::from(low + rng.i32(0..=width)));
        let cost = [(); 2].map(|()| number(rng, cost_kind));
        let whole = column(Domain::Integer, cost, low.into(), (low + width).into());
        model.columns.push(whole);
    }
    for _ in 0..rng.usize(0..6) {
        let density = rng.u8(80..);
        let mut coefficient = |_| number(rng, row_kind) * i64::from(rng.u8(..) <= density);
        let coefficients: Vec<_> = planted.iter().map(|x| i128::from(coefficient(x))).collect();
        let sum: i128 = coefficients.iter().zip(&planted).map(|(a, x)| a * x).sum();
        let (sum, spare) = (
            sum + i128::from(rng.u8(..) < 20),
            i128::from(number(rng, row_kind).abs()),
        );
        model.rows.push(match rng.u8(..7) {
            0 => row(Some(sum), &coefficients, Some(sum)),
            1 => row(Some(sum - spare), &coefficients, Some(sum + spare)),
            2..5 => row(Some(sum - spare), &coefficients, None),
            _ => row(None, &coefficients, Some(sum + spare)),
        });
    }
    model.offset = Point::new(number(rng, cost_kind), number(rng, cost_kind));
    model
}

pub fn every_point(model: &Model) -> Vec<Point> {
    let mut assignments = vec![Vec::new()];
    for column in &model.columns {
        let values = *column.bounds.start() as i64..=*column.bounds.end() as i64;
        let longer = |start: Vec<i64>| values.clone().map(move |x| [&start[..], &[x]].concat());
        assignments = assignments.into_iter().flat_map(longer).collect();
    }
    let point = |x: Vec<i64>| {
        let meets = |row: &Row| {
            let sum: i128 = row.terms.iter().map(|&(c, a)| a * i128::from(x[c])).sum();
            row.low.is_none_or(|low| low <= sum) && row.high.is_none_or(|high| sum <= high)
        };
        let costs = model.columns.iter().zip(&x);
        let costs = costs.map(|(column, x)| Point::new(column.cost.z1 * x, column.cost.z2 * x));
        (model.rows.iter().all(meets)).then(|| model.offset + costs.sum())
    };
    assignments.into_iter().filter_map(point).collect()
}

pub fn front_of(points: &[Point]) -> Vec<Point> {
    points.iter().copied().collect::<Front>().points().collect()
}

pub fn random_request(rng: &mut Rng, front: &[Point]) -> Request {
    let (cuts, is_boxed) = (rng.usize(0..3), rng.bool());
    let mut pick = || front[rng.usize(..front.len())];
    let mut slope = |otherwise| Weights::through(pick(), pick()).unwrap_or(otherwise);
    let (weights, across) = (slope(Weights::FIRST), [Weights::SECOND; 2].map(slope));
    let mut region = Region::EVERYTHING;
    if is_boxed {
        region.max = pick().nadir(pick()).nadir(pick()) - Point::new(0, 1);
    }
    let cuts = across[..cuts].iter();
    region.cuts = cuts
        .map(|&across| HalfPlane::below(across, pick()))
        .collect();
    Request::new(weights, region)
}

/// Checks the front and some replies of `model`, whose solutions have the values `points`.
pub fn assert_agrees(model: Model, points: &[Point], seed: u64) {
    let (mut rng, control) = (Rng::with_seed(seed), Control::default());
    assert!(Bounded::new(&model, &Region::EVERYTHING).is_ok());
    let (program, front) = (program(model), front_of(points));
    let listing = program.front(Point::MAX, &control);
    if front.is_empty() {
        let refusal = listing.stopped.unwrap().to_string();
        return assert!(refusal.contains("infeasible"), "seed {seed}: {refusal}");
    }
    assert_eq!(listing.stopped, None, "seed {seed}");
    let rechecked = listing.found.iter().map(|found| {
        assert_eq!(program.model.recheck(&found.solution), Some(found.point));
        found.point
    });
    assert_eq!(rechecked.collect::<Vec<_>>(), front, "seed {seed}");
    for _ in 0..6 {
        let request = random_request(&mut rng, &front);
        let inside = front
            .iter()
            .copied()
            .filter(|&p| request.region.contains(p));
        let expected = inside.min_by_key(|&point| request.weights.rank(point));
        let reply = program.best(&request, &control).unwrap();
        assert_eq!(reply.map(|found| found.point), expected, "seed {seed}");
    }
    let max = random_request(&mut rng, &front).region.max;
    let listed = program.front(max, &control).found.into_iter();
    let inside = front.into_iter().filter(|point| point.covers(max));
    assert!(listed.map(|found| found.point).eq(inside), "seed {seed}");
}
