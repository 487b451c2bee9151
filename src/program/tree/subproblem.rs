//! What is left of a program once its fixed variables are folded into the limits, in integers.

use crate::objective::{Point, Weights};
use crate::program::{Model, Row, gcd};

/// The least and the greatest value left to a variable.
#[derive(Clone, Copy)]
pub struct Range {
    pub low: f64,
    pub high: f64,
}

impl Range {
    pub fn width(self) -> f64 {
        self.high - self.low
    }
}

/// A variable that is not fixed. A whole one is counted from its value nearest to zero.
#[derive(Clone, Copy)]
pub struct Free {
    /// Its place in the model.
    pub column: usize,
    pub cost: Point,
    pub is_integer: bool,
}

/// A row in floating point. Each number is the nearest to the exact one.
pub struct Line {
    pub terms: Vec<(usize, f64)>,
    pub low: f64,
    pub high: f64,
    /// Inside the ranges, no part of the sum is further from zero than this, and nor is a limit.
    pub size: f64,
    /// The factor that makes its largest coefficient one.
    pub scale: f64,
}

pub struct Subproblem {
    /// The values of the model's columns where every free variable is zero.
    base: Vec<f64>,
    /// The objectives' values there.
    pub origin: Point,
    pub free: Vec<Free>,
    rows: Vec<Row>,
    pub weights: Weights,
    /// The weighted sum that the relaxation minimises.
    pub guide: Line,
    /// The two objectives, and then the rows.
    pub lines: Vec<Line>,
    /// How many terms the lines have together.
    pub terms: usize,
}

impl Subproblem {
    /// The whole of `model` with the rows `cuts`, and its ranges, unless it is plainly infeasible.
    pub fn of(model: &Model, cuts: &[Row], weights: Weights) -> Option<(Self, Vec<Range>)> {
        let (mut free, mut ranges) = (Vec::new(), Vec::new());
        for (index, column) in model.columns.iter().enumerate() {
            let (low, high) = column.bounds.clone().into_inner();
            if low > high {
                return None;
            }
            ranges.push(Range { low, high });
            free.push(Free {
                column: index,
                cost: column.cost,
                is_integer: column.is_integer(),
            });
        }
        let whole = Self {
            base: vec![0.0; free.len()],
            origin: model.offset,
            free,
            rows: model.rows.iter().chain(cuts).cloned().collect(),
            weights,
            guide: Line::new([].into_iter(), &[]),
            lines: Vec::new(),
            terms: 0,
        };
        whole.within(&ranges)
    }

    /// The part inside `ranges`, and its own ranges, unless it is plainly infeasible.
    pub fn within(&self, ranges: &[Range]) -> Option<(Self, Vec<Range>)> {
        let (mut base, mut origin) = (self.base.clone(), self.origin);
        let (mut free, mut kept) = (Vec::new(), Vec::new());
        let mut moves = Vec::with_capacity(ranges.len());
        for (&variable, &range) in self.free.iter().zip(ranges) {
            let shift = if variable.is_integer {
                0f64.clamp(range.low, range.high)
            } else {
                0.0
            };
            base[variable.column] += shift;
            origin += times(variable.cost, shift);
            let is_free = !variable.is_integer || range.width() > 0.0;
            moves.push(Move {
                shift: shift as i64,
                place: is_free.then_some(free.len()),
            });
            if is_free {
                free.push(variable);
                let (low, high) = (range.low - shift, range.high - shift);
                kept.push(Range { low, high });
            }
        }

        let line_of = |weights: Weights| {
            let costs = free.iter().map(|variable| weights.value(variable.cost));
            Line::new(costs.enumerate(), &kept)
        };
        let guide = line_of(self.weights);
        let mut lines = vec![line_of(Weights::FIRST), line_of(Weights::SECOND)];
        let mut rows = Vec::new();
        for row in &self.rows {
            let row = tightened(folded(row, &moves), &free, &kept)?;
            if row.low.is_some() || row.high.is_some() {
                lines.push(Line {
                    low: row.low.map_or(f64::NEG_INFINITY, nearest),
                    high: row.high.map_or(f64::INFINITY, nearest),
                    ..Line::new(row.terms.iter().copied(), &kept)
                });
                rows.push(row);
            }
        }
        let part = Self {
            base,
            origin,
            free,
            rows,
            weights: self.weights,
            guide,
            terms: lines.iter().map(|line| line.terms.len()).sum(),
            lines,
        };
        Some((part, kept))
    }

    /// The objectives' values where the free variables have `values`, whole ones being whole.
    pub fn point(&self, values: &[f64]) -> Point {
        let costs = self.free.iter().zip(values);
        self.origin + costs.map(|(free, &value)| times(free.cost, value)).sum()
    }

    /// The value of each of the model's columns there.
    pub fn solution(&self, values: &[f64]) -> Vec<f64> {
        let mut solution = self.base.clone();
        for (free, value) in self.free.iter().zip(values) {
            solution[free.column] += value;
        }
        solution
    }

    /// The weighted sum `limit`, counted from the origin.
    pub fn above_origin(&self, limit: i128) -> f64 {
        nearest(limit.saturating_sub(self.weights.value(self.origin)))
    }

    pub fn bytes(&self) -> usize {
        8 * self.base.len() + 64 * self.free.len() + 200 * self.lines.len() + 48 * self.terms
    }
}

impl Line {
    fn new(exact: impl Iterator<Item = (usize, i128)>, ranges: &[Range]) -> Self {
        let mut terms = Vec::with_capacity(exact.size_hint().0);
        let (mut size, mut largest) = (0.0, 1.0f64);
        for (place, coefficient) in exact.filter(|term| term.1 != 0) {
            let (coefficient, range) = (nearest(coefficient), ranges[place]);
            size += coefficient.abs() * (range.low.abs().max(range.high.abs()) + 1.0);
            largest = largest.max(coefficient.abs());
            terms.push((place, coefficient));
        }
        Self {
            terms,
            low: f64::NEG_INFINITY,
            high: f64::INFINITY,
            size,
            scale: largest.recip(),
        }
    }
}

/// What becomes of a variable in a part of a subproblem.
struct Move {
    shift: i64,
    /// `None` if it is fixed.
    place: Option<usize>,
}

fn folded(row: &Row, moves: &[Move]) -> Row {
    let (mut terms, mut constant) = (Vec::new(), 0);
    for &(place, coefficient) in row.terms.iter().filter(|term| term.1 != 0) {
        constant += coefficient * i128::from(moves[place].shift);
        terms.extend(moves[place].place.map(|place| (place, coefficient)));
    }
    Row {
        terms,
        low: row.low.map(|low| low.saturating_sub(constant)),
        high: row.high.map(|high| high.saturating_sub(constant)),
    }
}

/// `row` without the limits that it cannot pass, and with the others rounded to multiples of its
/// coefficients' common divisor. `None` if it cannot be met.
fn tightened(mut row: Row, free: &[Free], ranges: &[Range]) -> Option<Row> {
    let (mut least, mut most, mut divisor, mut is_whole) = (0, 0, 0, true);
    for &(place, coefficient) in &row.terms {
        let Range { low, high } = ranges[place];
        let ends = [low.floor(), high.ceil()].map(|end| coefficient * i128::from(end as i64));
        least += ends[0].min(ends[1]);
        most += ends[0].max(ends[1]);
        is_whole &= free[place].is_integer;
        if divisor != 1 {
            divisor = gcd(divisor, coefficient);
        }
    }
    let mut low = row.low.map_or(least, |low| low.max(least));
    let mut high = row.high.map_or(most, |high| high.min(most));
    if is_whole && divisor > 1 && low <= high {
        low += (-low).rem_euclid(divisor);
        high -= high.rem_euclid(divisor);
    }
    let is_equation = low == high && least < most;
    row.low = (low > least || is_equation).then_some(low);
    row.high = (high < most || is_equation).then_some(high);
    (low <= high).then_some(row)
}

/// A continuous variable costs nothing, so it does not matter that its value is cut short.
fn times(cost: Point, value: f64) -> Point {
    Point::new(cost.z1 * value as i64, cost.z2 * value as i64)
}

/// The same as a cast, which is slow from 128 bits.
fn nearest(number: i128) -> f64 {
    #[cold]
    #[inline(never)]
    fn of_large(number: i128) -> f64 {
        number as f64
    }
    i64::try_from(number).map_or_else(|_| of_large(number), |small| small as f64)
}
