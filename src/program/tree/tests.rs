//! The certified search against enumeration and dynamic programming.

use fastrand::Rng;

use super::testing::{assert_agrees, every_point, front_of, random_model, random_request, seeds};
use crate::objective::{Control, Oracle, Point, Region, Request, SolveError, Weights};
use crate::program::testing::{column, program, row};
use crate::program::{Column, Domain, Model, Row};

#[test]
fn programs_of_every_shape_agree_with_enumeration() {
    for seed in seeds(300) {
        let model = random_model(&mut Rng::with_seed(seed));
        assert_agrees(model.clone(), &every_point(&model), seed);
    }
}

#[test]
fn programs_with_more_rows_than_the_tableau_starts_with_agree_with_enumeration() {
    for seed in seeds(40) {
        let mut rng = Rng::with_seed(seed);
        let mut model = random_model(&mut rng);
        let lowest: Vec<_> = (model.columns.iter())
            .map(|column| *column.bounds.start() as i128)
            .collect();
        let loose_row = |_| {
            let coefficients: Vec<_> = lowest.iter().map(|_| rng.i128(-9..=9)).collect();
            let at_lowest: i128 = coefficients.iter().zip(&lowest).map(|(a, x)| a * x).sum();
            row(None, &coefficients, Some(at_lowest + rng.i128(10..40)))
        };
        model.rows = (0..80).map(loose_row).collect();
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
        program.budget = rng.u64(..6000);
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
fn wide_variables_under_a_nearly_flat_optimum_still_give_a_close_reply() {
    for seed in seeds(3) {
        let mut rng = Rng::with_seed(seed);
        let mut model = Model::default();
        for _ in 0..15 {
            let cost = [rng.i64(10..100), rng.i64(10..100)];
            model.columns.push(column(Domain::Integer, cost, 0.0, 1e6));
        }
        for _ in 0..6 {
            let yields = [(); 15].map(|()| rng.i128(0..=30));
            model
                .rows
                .push(row(Some(rng.i128(400_000..800_000)), &yields, None));
        }
        let (mut program, slack) = (program(model), Point::new(500, 500));
        program.budget = 1_000_000;
        let ask = |weights| {
            let request = Request::new(weights, Region::EVERYTHING);
            let reply = program
                .near_best(&request, slack, &Control::default())
                .unwrap();
            assert!(reply.gap.covers(slack), "seed {seed}: {:?}", reply.gap);
            reply.found.unwrap().point
        };
        // The weights through two corners make a whole edge of the relaxation nearly tie.
        let (left, mut right) = (ask(Weights::FIRST), ask(Weights::SECOND));
        for _ in 0..8 {
            right = Weights::through(left, right).map_or(right, ask);
        }
    }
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
    for checks in [0, 5] {
        let listing = program.front(Point::MAX, &Control::cancelling_after(checks));
        assert_eq!(listing.stopped, Some(SolveError::Cancelled));
        for found in listing.found {
            assert_eq!(program.model.recheck(&found.solution), Some(found.point));
        }
    }
}
