//! Sums of wide integer variables that are worth branching on.
//!
//! With `x = 0`, no whole `y` and `z` meet `x + 2y − 4z = 1`, but branching on them finds that out
//! one value at a time. One branch on `y − 2z` settles it. Such sums come from bringing the rows
//! to echelon form by Euclid's algorithm on the columns, as for the Hermite normal form. That also
//! finds remainders that only several rows together imply.

use std::collections::BTreeMap;

use crate::objective::Weights;
use crate::program::Model;

/// A variable with a longer range than this is too wide to go through value by value.
pub const WIDE: f64 = 1000.0;
/// A sum with a larger coefficient would ask too much of the simplex.
const LARGEST_COEFFICIENT: i128 = 100_000;
/// The most entries that the elimination may change.
const MOST_STEPS: usize = 20_000_000;

/// A whole variable after a change of variables that keeps whole points whole, both ways.
struct Changed {
    /// Its coefficient in each row.
    coefficients: Vec<i128>,
    /// The sum of the model's columns that it equals.
    sum: BTreeMap<usize, i128>,
}

/// The terms of each sum, in the order in which to branch on them. Any whole sum is a valid one
/// to branch on, so the work may stop at any point.
pub fn remainder_sums(model: &Model) -> Vec<Vec<(usize, i128)>> {
    let (mut left, rows) = wide_columns(model);
    let (mut sums, mut steps) = (Vec::new(), 0);
    for row in 0..rows {
        let (mut present, absent): (Vec<_>, _) =
            (left.into_iter()).partition(|variable| variable.coefficients[row] != 0);
        left = absent;
        while present.len() > 1 {
            steps += present.len() * rows;
            if steps > MOST_STEPS || reduce(&mut present, row).is_none() {
                return sums;
            }
            left.extend(present.extract_if(.., |variable| variable.coefficients[row] == 0));
        }
        let is_useful = |sum: &BTreeMap<usize, i128>| {
            sum.len() > 1 && sum.values().all(|c| c.abs() <= LARGEST_COEFFICIENT)
        };
        let last = present.pop().map(|variable| variable.sum).filter(is_useful);
        sums.extend(last.map(Vec::from_iter));
    }
    sums
}

/// The wide columns over the equations, the objectives and the other rows, and the count of rows.
fn wide_columns(model: &Model) -> (Vec<Changed>, usize) {
    let objectives = [Weights::FIRST, Weights::SECOND]
        .map(|weights| model.weighted_terms(weights).collect::<Vec<_>>());
    let equations = model.rows.iter().filter(|row| row.low == row.high);
    let others = model.rows.iter().filter(|row| row.low != row.high);
    let rows = (equations.map(|row| &row.terms))
        .chain(&objectives)
        .chain(others.map(|row| &row.terms));
    // A continuous variable takes up any remainder.
    let rows: Vec<_> = rows
        .filter(|terms| terms.iter().all(|term| model.columns[term.0].is_integer()))
        .collect();

    let mut wide = BTreeMap::new();
    for (row, terms) in rows.iter().enumerate() {
        for &(column, coefficient) in *terms {
            let bounds = &model.columns[column].bounds;
            if bounds.end() - bounds.start() > WIDE {
                let variable = wide.entry(column).or_insert_with(|| Changed {
                    coefficients: vec![0; rows.len()],
                    sum: BTreeMap::from([(column, 1)]),
                });
                variable.coefficients[row] = coefficient;
            }
        }
    }
    (wide.into_values().collect(), rows.len())
}

/// Replaces each coefficient in `row` by its remainder on division by the least of them, since
/// `a·s + (q·a + r)·t = a·(s + q·t) + r·t`. `None` if a number overflows.
fn reduce(present: &mut [Changed], row: usize) -> Option<()> {
    present.sort_by_key(|variable| variable.coefficients[row].unsigned_abs());
    let (least, others) = present.split_first_mut()?;
    for other in others {
        let quotient = other.coefficients[row] / least.coefficients[row];
        for (cell, &of_least) in other.coefficients.iter_mut().zip(&least.coefficients) {
            *cell = cell.checked_sub(quotient.checked_mul(of_least)?)?;
        }
        for (&column, &coefficient) in &other.sum {
            let term = least.sum.entry(column).or_default();
            *term = term.checked_add(quotient.checked_mul(coefficient)?)?;
        }
    }
    least.sum.retain(|_, coefficient| *coefficient != 0);
    Some(())
}
