//! {0, ½}-cuts (Caprara and Fischetti, 1996), which take in blossoms and many combs.
//!
//! Add up degree equations, tight cuts and bounds so that every factor is even and the limit odd,
//! then halve the sum and round the limit down. Such sums are found by elimination modulo 2.

use super::domain::{Domain, Use};
use super::support::{Cut, Kind, Support};
use crate::tour::circuit::Circuit;

/// The most slack that the bounds in a sum may have. The cut is violated by half of 1 less that.
const MOST_SLACK: f64 = 0.7;
const MOST_CUTS: usize = 12;

pub fn separate<'a>(
    circuit: &Circuit,
    domain: &Domain,
    support: &Support,
    tight: impl Iterator<Item = &'a Cut>,
) -> Vec<Cut> {
    // Rounding a rounded cut again gives large factors, and a tableau that soon breaks down.
    let tight: Vec<_> = tight.filter(|cut| cut.kind != Kind::Rounded).collect();
    // Each edge is rounded to its nearer bound, at a price that is its distance from it.
    let mut columns: Vec<_> = support
        .fractional()
        .map(|(edge, x)| (x.min(1.0 - x), edge))
        .collect();
    columns.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut column_of = vec![u32::MAX; circuit.edges.len()];
    let mut row_of = vec![usize::MAX; circuit.nodes()];
    let mut nodes = Vec::new();
    for (column, &(_, edge)) in columns.iter().enumerate() {
        column_of[edge] = column as u32;
        for node in circuit.edges[edge].ends {
            if row_of[node] == usize::MAX {
                row_of[node] = nodes.len();
                nodes.push(node);
            }
        }
    }

    let mut system = Parities::new(nodes.len() + tight.len(), columns.len());
    let mut rounds_up = vec![false; circuit.edges.len()];
    for &(edge, x) in support.free.iter().filter(|&&(_, x)| x > 0.0) {
        rounds_up[edge] = x > 0.5;
        for row in circuit.edges[edge].ends.map(|node| row_of[node]) {
            if row != usize::MAX {
                system.add_term(row, column_of[edge], x > 0.5);
            }
        }
    }
    for (row, &node) in nodes.iter().enumerate() {
        system.add_term(row, u32::MAX, domain.need(node) == 1);
    }
    for (row, cut) in (nodes.len()..).zip(&tight) {
        system.add_term(row, u32::MAX, cut.limit % 2 != 0);
        for &(edge, _) in cut.terms.iter().filter(|term| term.1 % 2 != 0) {
            let edge = edge as usize;
            system.add_term(
                row,
                column_of[edge],
                rounds_up[edge] || domain.use_of(edge) == Use::Taken,
            );
        }
    }

    let mut sums = system.odd_sums(|column| columns[column].0);
    sums.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut cuts = Vec::new();
    for (_, rows) in sums.into_iter().take(MOST_CUTS) {
        let (degrees, others) = rows.split_at(rows.partition_point(|&row| row < nodes.len()));
        let handle = degrees.iter().map(|&row| nodes[row]);
        let others = others.iter().map(|&row| tight[row - nodes.len()]);
        cuts.push(halve(circuit, domain, support, handle, others));
    }
    cuts
}

/// Half the sum of these nodes' degree equations and these cuts, rounded.
fn halve<'a>(
    circuit: &Circuit,
    domain: &Domain,
    support: &Support,
    handle: impl Iterator<Item = usize>,
    cuts: impl Iterator<Item = &'a Cut>,
) -> Cut {
    let mut factors = vec![0; circuit.edges.len()];
    let mut limit = 0;
    for node in handle {
        limit += i32::from(domain.need(node));
        circuit.around[node]
            .iter()
            .for_each(|&(_, edge)| factors[edge] += 1);
    }
    for cut in cuts {
        limit += cut.limit;
        for &(edge, factor) in &cut.terms {
            factors[edge as usize] += factor;
            limit -= if domain.use_of(edge as usize) == Use::Taken {
                factor
            } else {
                0
            };
        }
    }
    let mut terms = Vec::new();
    for &(edge, x) in &support.free {
        let bound = i32::from(factors[edge] % 2 != 0 && x > 0.5);
        limit += bound;
        terms.push((edge as u32, (factors[edge] + bound) / 2));
    }
    terms.retain(|term| term.1 != 0);
    Cut {
        terms,
        limit: limit.div_euclid(2),
        kind: Kind::Rounded,
    }
}

/// Rows of bits: a parity for each column, one for the limit, and one for each row summed.
struct Parities {
    columns: usize,
    words: usize,
    bits: Vec<u64>,
}

impl Parities {
    fn new(rows: usize, columns: usize) -> Self {
        let words = (columns + 1 + rows).div_ceil(64);
        let bits = vec![0; rows * words];
        let mut system = Self {
            columns,
            words,
            bits,
        };
        (0..rows).for_each(|row| system.flip(row, columns + 1 + row));
        system
    }

    fn flip(&mut self, row: usize, bit: usize) {
        self.bits[row * self.words + bit / 64] ^= 1 << (bit % 64);
    }

    fn get(&self, row: usize, bit: usize) -> bool {
        self.bits[row * self.words + bit / 64] >> (bit % 64) & 1 == 1
    }

    /// Flips the column's bit, unless there is no such column, and the limit's if asked.
    fn add_term(&mut self, row: usize, column: u32, flips_limit: bool) {
        if (column as usize) < self.columns {
            self.flip(row, column as usize);
        }
        if flips_limit {
            self.flip(row, self.columns);
        }
    }

    fn ones(&self, row: usize) -> impl Iterator<Item = usize> {
        let words = self.bits[row * self.words..][..self.words]
            .iter()
            .enumerate();
        words.flat_map(|(at, &word)| {
            let shrinking =
                std::iter::successors(Some(word), |&word| Some(word & word.wrapping_sub(1)));
            shrinking
                .take_while(|&word| word != 0)
                .map(move |word| at * 64 + word.trailing_zeros() as usize)
        })
    }

    /// Sums of rows with an odd limit whose odd columns have little slack, with that slack.
    fn odd_sums(mut self, slack: impl Fn(usize) -> f64) -> Vec<(f64, Vec<usize>)> {
        let rows = self.bits.len() / self.words;
        let mut unused: Vec<_> = (0..rows).collect();
        for column in 0..self.columns {
            let Some(at) = unused.iter().position(|&row| self.get(row, column)) else {
                continue;
            };
            let pivot = unused.remove(at);
            for &row in &unused[at..] {
                if self.get(row, column) {
                    for word in 0..self.words {
                        self.bits[row * self.words + word] ^= self.bits[pivot * self.words + word];
                    }
                }
            }
        }
        let odd = (0..rows).filter(|&row| self.get(row, self.columns));
        odd.filter_map(|row| {
            let total: f64 = self
                .ones(row)
                .take_while(|&bit| bit < self.columns)
                .map(&slack)
                .sum();
            let summed = || {
                self.ones(row)
                    .filter_map(|bit| bit.checked_sub(self.columns + 1))
                    .collect()
            };
            (total <= MOST_SLACK).then(|| (total, summed()))
        })
        .collect()
    }
}
