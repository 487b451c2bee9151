//! A program with a finite range for every variable, which is what a certificate needs.

use super::lattice::remainder_sums;
use crate::objective::{MAX_TOTAL, Region, Weights};
use crate::program::microlp_adapter::CAP;
use crate::program::{Column, Domain, Model, Row};

/// The most rows times columns. Past this, microlp's sparse simplex does better than a dense one.
const MOST_CELLS: usize = 2_000_000;
/// The largest sum of a row's terms, which leaves room to add to it in an `i128`.
const LARGEST_SUM: f64 = 1e36;
/// Beyond this, the simplex could not tell whether a remainder sum is whole.
const FURTHEST_SUM: f64 = 1e13;
/// How often at most the rows are gone through for the bounds that they imply.
const MOST_ROUNDS: usize = 20;
/// The share by which an implied bound is loosened, which is far more than rounding moves it.
const MARGIN: f64 = 1e-9;

#[derive(Clone, Debug)]
pub struct Bounded {
    /// The program with its implied bounds, and then a column and a row for each remainder sum.
    pub(super) model: Model,
    /// How many of the columns are the program's own.
    pub(super) own_columns: usize,
}

/// Why a program is left to microlp.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unsuited {
    /// Neither its bounds nor the rows keep some variable within [`CAP`].
    OpenRange,
    /// Its tableau or its numbers are too large.
    Size,
}

impl Bounded {
    /// The part of `model` whose values lie in `region`, and perhaps more of it.
    pub fn new(model: &Model, region: &Region) -> Result<Self, Unsuited> {
        if (model.rows.len() + 2).saturating_mul(model.columns.len()) > MOST_CELLS {
            return Err(Unsuited::Size);
        }
        let mut model = model.clone();
        let sides: Vec<_> = region.half_planes().map(|cut| model.row_of(cut)).collect();
        let mut open = open_ends(&model);
        for _ in 0..MOST_ROUNDS {
            if open == 0 {
                break;
            }
            for row in model.rows.iter().chain(&sides) {
                imply_bounds(row, &mut model.columns);
            }
            if std::mem::replace(&mut open, open_ends(&model)) == open {
                break;
            }
        }
        if open > 0 {
            return Err(Unsuited::OpenRange);
        }
        let own_columns = model.columns.len();
        for terms in remainder_sums(&model) {
            add_column_for(terms, &mut model);
        }
        let objective_fits = |weights: Weights| {
            let terms: Vec<_> = model.weighted_terms(weights).collect();
            let offset = weights.value(model.offset).abs() as f64;
            offset + size(&terms, &model) < MAX_TOTAL as f64 / 2.0
        };
        let row_fits = |row: &Row| size(&row.terms, &model) < LARGEST_SUM;
        let objectives = [Weights::FIRST, Weights::SECOND];
        if objectives.into_iter().all(objective_fits) && model.rows.iter().all(row_fits) {
            Ok(Self { model, own_columns })
        } else {
            Err(Unsuited::Size)
        }
    }
}

/// How many bounds are missing, or beyond the cap.
fn open_ends(model: &Model) -> usize {
    let ends =
        (model.columns.iter()).flat_map(|column| [column.bounds.start(), column.bounds.end()]);
    ends.filter(|end| end.abs() > CAP).count()
}

/// How far from zero a variable can be.
fn reach(column: &Column) -> f64 {
    column.bounds.start().abs().max(column.bounds.end().abs())
}

/// No part of the sum of `terms`, and none of its coefficients, is further from zero than this.
fn size(terms: &[(usize, i128)], model: &Model) -> f64 {
    let sizes = terms.iter().map(|&(column, coefficient)| {
        (coefficient as f64).abs() * (reach(&model.columns[column]) + 1.0)
    });
    sizes.sum()
}

/// Adds a whole variable that equals the sum of `terms`, so that the search can branch on it.
fn add_column_for(mut terms: Vec<(usize, i128)>, model: &mut Model) {
    let furthest = size(&terms, model);
    if furthest > FURTHEST_SUM {
        return;
    }
    terms.push((model.columns.len(), -1));
    model.columns.push(Column {
        cost: Default::default(),
        domain: Domain::Integer,
        bounds: -furthest..=furthest,
    });
    model.rows.push(Row {
        terms,
        low: Some(0),
        high: Some(0),
    });
}

/// Narrows each variable to what `row` leaves it when the others give way as far as they can.
fn imply_bounds(row: &Row, columns: &mut [Column]) {
    for (sign, limit) in [(1.0, row.high), (-1.0, row.low)] {
        let Some(limit) = limit.map(|limit| sign * limit as f64) else {
            continue;
        };
        let terms = row.terms.iter().filter(|term| term.1 != 0);
        let terms = terms.map(|&(column, coefficient)| (column, sign * coefficient as f64));
        let least_of = |column: &Column, coefficient: f64| {
            (coefficient * column.bounds.start()).min(coefficient * column.bounds.end())
        };
        let (mut room, mut size, mut open_terms) = (limit, limit.abs(), 0);
        for (column, coefficient) in terms.clone() {
            match least_of(&columns[column], coefficient) {
                least if least.is_finite() => (room, size) = (room - least, size + least.abs()),
                _ => open_terms += 1,
            }
        }
        for (column, coefficient) in terms {
            let column = &mut columns[column];
            let least = least_of(column, coefficient);
            let most = match open_terms {
                0 => room + least,
                1 if !least.is_finite() => room,
                _ => continue,
            };
            narrow(column, coefficient, most + MARGIN * size);
        }
    }
}

/// Requires `coefficient` times the variable to be at most `most`. If no value is, one is left all
/// the same, and the row will rule it out.
fn narrow(column: &mut Column, coefficient: f64, most: f64) {
    let (low, high) = (*column.bounds.start(), *column.bounds.end());
    let distance = most / coefficient.abs();
    let distance = match column.domain {
        Domain::Integer => distance.floor(),
        // Rounded outwards, so that a solution is never put on the margin of a bound.
        Domain::Continuous => distance.ceil(),
    };
    column.bounds = if coefficient > 0.0 {
        low..=high.min(distance.max(low))
    } else {
        low.max((-distance).min(high))..=high
    };
}
