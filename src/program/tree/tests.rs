//! The certified search against the enumeration of every solution, on programs of many shapes.

use fastrand::Rng;

use super::{Bounded, Budgets};
use crate::objective::{
    Control, Front, HalfPlane, Oracle, Point, Region, Request, SolveError, Weights,
};
use crate::program::testing::{column, program, row};
use crate::program::{Column, Domain, Model, Row};

/// `PARETOUR_ROUNDS` times the usual number of programs.
fn seeds(usual: u64) -> impl Iterator<Item = u64> {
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
fn random_model(rng: &mut Rng) -> Model {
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

fn every_point(model: &Model) -> Vec<Point> {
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

fn front_of(points: &[Point]) -> Vec<Point> {
    points.iter().copied().collect::<Front>().points().collect()
}

fn random_request(rng: &mut Rng, front: &[Point]) -> Request {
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
fn assert_agrees(model: Model, points: &[Point], seed: u64) {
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

#[test]
fn programs_of_every_shape_agree_with_enumeration() {
    for seed in seeds(300) {
        let model = random_model(&mut Rng::with_seed(seed));
        assert_agrees(model.clone(), &every_point(&model), seed);
    }
}

#[test]
fn continuous_variables_that_split_each_row_in_two_change_no_front() {
    for seed in seeds(150) {
        let mut model = random_model(&mut Rng::with_seed(seed));
        let mut coefficients = model.rows.iter().flat_map(|row| &row.terms);
        // Larger ones would let the tolerance of such a row pass for a whole unit.
        if coefficients.any(|term| term.1.abs() > 100) {
            continue;
        }
        let points = every_point(&model);
        for index in 0..model.rows.len() {
            // Three times the new variable is the sum of the row's first terms.
            let link = model.columns.len();
            let unbounded = column(Domain::Continuous, [0, 0], f64::NEG_INFINITY, f64::INFINITY);
            model.columns.push(unbounded);
            let mut first: Vec<_> = model.rows[index].terms.splice(..2, [(link, 3)]).collect();
            first.push((link, -3));
            model.rows.push(Row {
                terms: first,
                low: Some(0),
                high: Some(0),
            });
        }
        assert_agrees(model, &points, seed);
    }
}

#[test]
fn remainders_of_variables_with_a_billion_values_agree_with_enumeration() {
    for seed in seeds(60) {
        let mut rng = Rng::with_seed(seed);
        let mut model = Model::default();
        for _ in 0..3 {
            let cost = [rng.i64(-9..=9), rng.i64(-9..=9)];
            model.columns.push(column(Domain::Integer, cost, 0.0, 5.0));
        }
        let factors = [(); 3].map(|()| rng.i128(-7..=7));
        let (modulus, remainder) = (rng.i128(2..=7), rng.i128(0..7));
        let mut with_quotient = model.clone();
        (with_quotient.columns).push(column(Domain::Integer, [0, 0], -60.0, 60.0));
        let equation =
            |tail: &[i128]| row(Some(remainder), &[&factors, tail].concat(), Some(remainder));
        with_quotient.rows.push(equation(&[modulus]));

        // The quotient becomes 2y − 3z, which can be any whole number.
        let low = [0.0, -1e9][rng.usize(..2)];
        (model.columns).resize(6, column(Domain::Integer, [0, 0], low, 1e9));
        let direct = equation(&[2 * modulus, -3 * modulus]);
        model.rows = match seed % 3 {
            0 => vec![direct],
            1 => vec![
                Row {
                    low: None,
                    ..direct.clone()
                },
                Row {
                    high: None,
                    ..direct
                },
            ],
            _ => vec![
                equation(&[2 * modulus, 0, -1]),
                row(Some(0), &[0, 0, 0, 0, 3 * modulus, -1], Some(0)),
            ],
        };
        assert_agrees(model, &every_point(&with_quotient), seed);
    }
}

#[test]
fn a_reply_with_a_gap_proves_what_it_says_and_is_the_same_every_time() {
    let (control, mut with_gap) = (Control::default(), 0);
    for seed in seeds(200) {
        let mut rng = Rng::with_seed(seed);
        let model = random_model(&mut rng);
        let front = front_of(&every_point(&model));
        let [first, .., last] = front[..] else {
            continue;
        };
        let mut program = program(model);
        program.budgets = Budgets {
            exact: rng.u64(..3000),
            with_gap: rng.u64(..30_000),
        };
        for _ in 0..6 {
            let request = random_request(&mut rng, &front);
            let mut part = |range: i64| rng.i64(0..=range / 8) * i64::from(rng.u8(..) > 40);
            let slack = Point::new(part(last.z1 - first.z1), part(first.z2 - last.z2));
            let reply = program.near_best(&request, slack, &control).unwrap();
            assert_eq!(
                Ok(&reply),
                program.near_best(&request, slack, &control).as_ref()
            );
            with_gap += usize::from(!reply.is_exact());

            let found = reply.found.map(|found| found.point);
            assert!(found.is_none_or(|point| request.region.contains(point)));
            let rank = |point| request.weights.rank(point);
            for worse in front.iter().map(|&point| point + reply.gap) {
                let is_no_better = found.is_some_and(|found| rank(found) <= rank(worse));
                assert!(
                    is_no_better || !request.region.contains(worse),
                    "seed {seed}"
                );
            }
        }
    }
    assert!(with_gap > 100, "{with_gap}");
}

/// Items with two values and a weight, of which half the weight may be taken.
fn knapsack(items: usize, rng: &mut Rng) -> Model {
    let weights: Vec<_> = (0..items).map(|_| rng.i128(1..60)).collect();
    let item = |_| Column::binary(Point::new(-rng.i64(1..300), -rng.i64(1..300)));
    Model {
        columns: (0..items).map(item).collect(),
        rows: vec![row(None, &weights, Some(weights.iter().sum::<i128>() / 2))],
        offset: Point::ZERO,
    }
}

#[test]
fn a_knapsack_too_large_to_enumerate_agrees_with_dynamic_programming() {
    for seed in seeds(2) {
        let model = knapsack(60, &mut Rng::with_seed(seed));
        let capacity = model.rows[0].high.unwrap() as usize;
        let mut within = vec![vec![Point::ZERO]; capacity + 1];
        for &(item, weight) in &model.rows[0].terms {
            for room in (weight as usize..=capacity).rev() {
                let taken = within[room - weight as usize].iter();
                let taken: Vec<_> = taken.map(|&rest| rest + model.columns[item].cost).collect();
                within[room] = front_of(&[&within[room][..], &taken].concat());
            }
        }
        assert_agrees(model, &within[capacity], seed);
    }
}

#[test]
fn a_long_search_that_threads_share_agrees_with_enumeration() {
    // Two rows of large even shares leave the relaxation nothing to prune by.
    let mut rng = Rng::with_seed(1);
    let mut model = knapsack(22, &mut rng);
    let shares = [(); 22].map(|()| rng.i128(100_000..200_000));
    let half = shares.iter().sum::<i128>() / 2;
    model.rows = vec![row(Some(half - 20), &shares, Some(half + 20))];
    let mut sums = vec![(0, Point::ZERO)];
    for (column, share) in model.columns.iter().zip(shares) {
        let taken = sums
            .iter()
            .map(|&(sum, point)| (sum + share as i32, point + column.cost));
        let taken: Vec<_> = taken.filter(|&(sum, _)| sum <= half as i32 + 20).collect();
        sums.extend(taken);
    }
    sums.retain(|&(sum, _)| sum >= half as i32 - 20);
    let points: Vec<_> = sums.into_iter().map(|(_, point)| point).collect();
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(3)
        .build()
        .unwrap();
    let listing = pool.install(|| program(model).front(Point::MAX, &Control::default()));
    assert!(
        listing
            .found
            .iter()
            .map(|found| found.point)
            .eq(front_of(&points))
    );
}

#[test]
fn a_billion_ties_are_not_gone_through_one_by_one() {
    let columns = [[1, 0], [0, 1]].map(|cost| column(Domain::Integer, cost, 0.0, 1e9));
    let program = program(Model {
        columns: columns.into(),
        rows: vec![row(Some(1_000_000_000), &[1, 1], None)],
        offset: Point::ZERO,
    });
    let region = Region::up_to(Point::new(900_000_000, 700_000_000));
    let request = Request::new(Weights::new(1, 1).unwrap(), region);
    let best = program.best(&request, &Control::default()).unwrap();
    assert_eq!(best.unwrap().point, Point::new(300_000_000, 700_000_000));

    let endless = program.front(Point::MAX, &Control::with_memory(1_000_000));
    assert!(matches!(endless.stopped, Some(SolveError::SizeLimit(_))));
}

#[test]
fn a_front_that_is_cancelled_says_so_and_holds_only_real_solutions() {
    let program = program(knapsack(60, &mut Rng::with_seed(7)));
    for checks in [0, 5, 60, 120] {
        let listing = program.front(Point::MAX, &Control::cancelling_after(checks));
        assert_eq!(listing.stopped, Some(SolveError::Cancelled));
        for found in listing.found {
            assert_eq!(program.model.recheck(&found.solution), Some(found.point));
        }
    }
}
