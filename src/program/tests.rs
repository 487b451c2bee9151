//! Replies compared with the enumeration of every solution.

use fastrand::Rng;

use super::testing::{column, program, row};
use super::*;
use crate::objective::{
    Control, Front, HalfPlane, Oracle, Point, Region, Request, SolveError, Weights,
};

/// Six variables from −1 to 1, under rows that zero meets.
fn random_model(rng: &mut Rng, mut number: impl FnMut(&mut Rng) -> i64) -> Model {
    let mut model = Model::default();
    for _ in 0..6 {
        let cost = [number(rng), number(rng)];
        model.columns.push(column(Domain::Integer, cost, -1.0, 1.0));
    }
    for _ in 0..rng.usize(0..4) {
        let coefficients = [(); 6].map(|()| i128::from(number(rng)));
        let high = i128::from(number(rng).abs());
        let low = rng.bool().then_some(-high);
        model.rows.push(row(low, &coefficients, Some(high)));
    }
    model.offset = Point::new(number(rng), number(rng));
    model
}

fn every_point(model: &Model) -> Vec<Point> {
    let point = |code: i64| {
        let x = |column: usize| code / 3i64.pow(column as u32) % 3 - 1;
        let meets = |row: &Row| {
            let sum: i128 = row.terms.iter().map(|&(c, a)| a * i128::from(x(c))).sum();
            row.low.is_none_or(|low| low <= sum) && row.high.is_none_or(|high| sum <= high)
        };
        let costs = model.columns.iter().enumerate();
        let costs =
            costs.map(|(c, column)| Point::new(column.cost.z1 * x(c), column.cost.z2 * x(c)));
        (model.rows.iter().all(meets)).then(|| model.offset + costs.sum())
    };
    (0..729).filter_map(point).collect()
}

fn agrees_with_enumeration(seed: u64, number: impl Fn(&mut Rng) -> i64) {
    let (mut rng, control) = (Rng::with_seed(seed), Control::default());
    for _ in 0..40 {
        let program = program(random_model(&mut rng, &number));
        let points = every_point(&program.model);
        let front: Vec<_> = points.iter().copied().collect::<Front>().points().collect();
        let listing = program.front(Point::MAX, &control);
        assert_eq!(listing.stopped, None);
        assert!(listing.found.iter().map(|f| f.point).eq(front.clone()));

        for _ in 0..6 {
            let mut pick = || front[rng.usize(..front.len())];
            let mut slope = || Weights::through(pick(), pick()).unwrap_or(Weights::SECOND);
            let (weights, across) = (slope(), slope());
            let mut region = Region::up_to(pick().nadir(pick()).nadir(pick()));
            region.cuts.extend([HalfPlane::below(across, pick())]);
            region.cuts.truncate(rng.usize(0..2));
            let inside = points.iter().copied().filter(|&p| region.contains(p));
            let expected = inside.min_by_key(|&point| weights.rank(point));
            let request = Request::new(weights, region);
            let by_microlp = program.model.best(&request, &control);
            for reply in [program.best(&request, &control), by_microlp] {
                assert_eq!(reply.map(|found| found.map(|f| f.point)), Ok(expected));
            }
        }
    }
}

#[test]
fn small_coefficients_with_many_ties_agree_with_enumeration() {
    agrees_with_enumeration(1, |rng| rng.i64(-3..=3));
}

#[test]
fn coefficients_across_six_orders_of_magnitude_agree_with_enumeration() {
    agrees_with_enumeration(2, |rng| rng.i64(-9..=9) * 10i64.pow(rng.u32(0..6)));
}

#[test]
fn large_coefficients_that_differ_in_the_last_digit_agree_with_enumeration() {
    for size in [100_000_000, 1_000_000_000_000] {
        agrees_with_enumeration(3, |rng| rng.i64(-2..=2) * size + rng.i64(-2..=2));
    }
}

fn front(columns: Vec<Column>, rows: Vec<Row>) -> Result<Vec<[i64; 2]>, SolveError> {
    let offset = Point::ZERO;
    let model = Model {
        columns,
        rows,
        offset,
    };
    let listing = program(model).front(Point::MAX, &Control::default());
    let points = listing.found.iter().map(|found| found.point.into());
    listing.stopped.map_or(Ok(points.collect()), Err)
}

#[test]
fn a_continuous_variable_may_link_the_integer_ones() {
    // x + y ≥ 3·t and 3·t ≥ 2, so t is 2/3 at best, which no float holds.
    let columns = vec![
        column(Domain::Integer, [1, 0], 0.0, 9.0),
        column(Domain::Integer, [0, 1], 0.0, 9.0),
        column(Domain::Continuous, [0, 0], 0.0, f64::INFINITY),
    ];
    let rows = vec![
        row(Some(0), &[1, 1, -3], None),
        row(Some(2), &[0, 0, 3], None),
    ];
    assert_eq!(front(columns, rows), Ok(vec![[0, 2], [1, 1], [2, 0]]));
}

fn whole_from_zero(cost: [i64; 2], high: f64) -> Column {
    column(Domain::Integer, cost, 0.0, high)
}

const OPEN: f64 = f64::INFINITY;

#[test]
fn an_integer_may_pass_thirty_two_bits_but_not_the_stated_limit() {
    let columns = vec![whole_from_zero([-1, -1], OPEN)];
    let capped = |high| front(columns.clone(), vec![row(None, &[3], Some(high))]);
    assert_eq!(capped(3_000_000_001), Ok(vec![[-1_000_000_000; 2]]));
    assert_eq!(capped(15_000_000_002), Ok(vec![[-5_000_000_000; 2]]));
    let refusal = capped(9_000_000_000_000_000).unwrap_err().to_string();
    assert!(refusal.contains("the limit of 1e15"), "{refusal}");
}

#[test]
fn a_solution_is_found_though_only_whole_numbers_push_it_past_thirty_two_bits() {
    // 2n + 2s + t ≥ 4, y ≥ 1200n and x ≥ 1,000,000y, so n = 2 needs x = 2.4e9, or −2.4e9 if mirrored.
    for (sign, low, high) in [
        (1, 0.0, OPEN),
        (-1, -OPEN, 0.0),
        (1, -OPEN, OPEN),
        (1, 0.0, 3e9),
    ] {
        let columns = vec![
            whole_from_zero([1, 0], 5.0),
            whole_from_zero([0, 1], 2.0),
            whole_from_zero([0, 0], 1.0),
            whole_from_zero([0, 0], OPEN),
            column(Domain::Integer, [0, 0], low, high),
        ];
        let rows = vec![
            row(Some(4), &[2, 2, 1], None),
            row(Some(0), &[-1200, 0, 0, 1], None),
            row(Some(0), &[0, 0, 0, -1_000_000, sign], None),
        ];
        assert_eq!(front(columns, rows), Ok(vec![[0, 2], [1, 1], [2, 0]]));
    }
}

#[test]
fn a_program_whose_only_solutions_pass_thirty_two_bits_is_not_infeasible() {
    // The relaxation takes n = 1/2, and x stays small.
    let columns = vec![whole_from_zero([1, 1], 1.0), whole_from_zero([0, 0], OPEN)];
    let rows = vec![
        row(Some(1), &[2], None),
        row(Some(2_147_000_000), &[-900_000, 1], None),
    ];
    assert_eq!(front(columns, rows), Ok(vec![[1, 1]]));
}

fn with_two_open_columns() -> Vec<Column> {
    let open = whole_from_zero([0, 0], OPEN);
    vec![whole_from_zero([1, -1], 5.0), open.clone(), open]
}

#[test]
fn unbounded_variables_that_only_fix_a_remainder_do_not_make_the_search_endless() {
    let odd = vec![row(Some(1), &[1, 2, -4], Some(1))];
    assert_eq!(
        front(with_two_open_columns(), odd),
        Ok(vec![[1, -1], [3, -3], [5, -5]])
    );
    let thirds = vec![row(Some(2), &[1, 6, -9], Some(2))];
    assert_eq!(
        front(with_two_open_columns(), thirds),
        Ok(vec![[2, -2], [5, -5]])
    );
}

#[test]
fn a_search_among_unbounded_variables_that_would_not_end_stops_and_names_them() {
    // x + 2y − 4z = 1 again, but through w, which hides it from any one row.
    let mut columns = with_two_open_columns();
    columns.push(whole_from_zero([0, 0], OPEN));
    let rows = vec![
        row(Some(1), &[1, 2, 0, -1], Some(1)),
        row(Some(0), &[0, 0, 4, -1], Some(0)),
    ];
    let mut program = program(Model {
        columns,
        rows,
        offset: Point::ZERO,
    });
    program.names = ["x", "y", "z", "w"].map(String::from).into();
    let stopped = program.front(Point::MAX, &Control::default()).stopped;
    let message = stopped.unwrap().to_string();
    assert!(message.contains("unbounded: `y`, `z`, `w`;"), "{message}");
}

#[test]
fn variables_bounded_by_rows_alone_or_not_at_all_agree_with_enumeration() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..30 {
        let mut model = random_model(&mut rng, |rng| rng.i64(-5..=5));
        let expected: Front = every_point(&model).into_iter().collect();
        for (index, column) in model.columns.iter_mut().enumerate() {
            column.bounds = [-1.0, -OPEN][rng.usize(..2)]..=[1.0, OPEN][rng.usize(..2)];
            let terms = vec![(index, 1)];
            model.rows.push(Row {
                terms,
                low: Some(-1),
                high: Some(1),
            });
        }
        // It can always be large enough.
        model.columns.push(whole_from_zero([0, 0], OPEN));
        model.rows.push(row(Some(1), &[1, 2, -3, 4, 0, 1, 7], None));
        let listing = program(model).front(Point::MAX, &Control::default());
        assert_eq!(listing.stopped, None);
        assert!(listing.found.iter().map(|f| f.point).eq(expected.points()));
    }
}

/// Each of `count` rows is met by a switch for all of them, or by a variable of its own. Turning
/// the switch off therefore takes a pivot for every row.
fn one_switch(count: usize) -> Model {
    let mut model = Model::default();
    model
        .columns
        .push(whole_from_zero([3 * count as i64 / 2, 1], 5.0));
    for own in 1..=count {
        model.columns.push(whole_from_zero([1, 0], 9.0));
        let terms = vec![(0, 2), (own, 1)];
        model.rows.push(Row {
            terms,
            low: Some(3),
            high: None,
        });
    }
    model
}

#[test]
fn a_node_that_needs_thousands_of_pivots_is_not_started_again_for_ever() {
    let Model { columns, rows, .. } = one_switch(3000);
    assert_eq!(front(columns, rows), Ok(vec![[7500, 1], [9000, 0]]));
}

#[test]
fn an_unbounded_or_infeasible_program_is_refused_in_plain_words() {
    let free = || column(Domain::Integer, [1, -1], 0.0, f64::INFINITY);
    let unbounded = front(vec![free()], Vec::new()).unwrap_err().to_string();
    assert!(unbounded.contains("unbounded: `risk`"), "{unbounded}");

    let odd = vec![row(Some(1), &[2, -2], Some(1))];
    let infeasible = front(vec![free(), free()], odd).unwrap_err().to_string();
    assert!(infeasible.contains("infeasible"), "{infeasible}");
}

#[test]
fn a_search_that_would_take_ages_stops_at_its_deadline() {
    // A market split problem, which defeats branch and bound.
    let mut rng = Rng::with_seed(4);
    let mut model = Model::default();
    model.columns.resize(50, Column::binary(Point::new(1, 1)));
    for _ in 0..6 {
        let shares = [(); 50].map(|()| rng.i128(0..100));
        let half = Some(shares.iter().sum::<i128>() / 2);
        model.rows.push(row(half, &shares, half));
    }
    let soon = std::time::Instant::now() + std::time::Duration::from_millis(100);
    let listing = program(model).front(Point::MAX, &Control::until(Some(soon)));
    assert_eq!(listing.stopped, Some(SolveError::TimeLimit));
}
