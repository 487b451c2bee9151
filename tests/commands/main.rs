//! Every command that needs no terminal, on the real binary.

mod desk;
mod errors;
mod front;
mod generate;
mod new;
mod public;
mod rasters;
mod roads;
mod simulate;
mod tables;
mod usage;

/// The first two columns of a CSV text with a header.
fn values(text: &str) -> Vec<[f64; 2]> {
    let rows = desk::rows(text);
    rows[1..]
        .iter()
        .map(|row| [0, 1].map(|i| row[i].parse().unwrap()))
        .collect()
}

/// Two sites and an open route, so that each arc is a tour. Its hull has corners at 0, 2 and 6.
const FIVE_ARCS: &str = "from,to,time,risk\nP,Q,0,9\nP,Q,1,8\nP,Q,2,3\nP,Q,4,2\nP,Q,6,1\n";

/// The row of `front` that `--prefer euclidean:WEIGHT --normalize` likes best, by trying each.
fn best_by_length(front: &[[f64; 2]], weight: f64) -> [f64; 2] {
    let (left, right) = (front[0], front[front.len() - 1]);
    let length = |z: &[f64; 2]| {
        let first = (z[0] - left[0]) / (right[0] - left[0]);
        let second = (z[1] - right[1]) / (left[1] - right[1]);
        (weight * first).hypot((1.0 - weight) * second)
    };
    *front
        .iter()
        .min_by(|a, b| length(a).total_cmp(&length(b)))
        .unwrap()
}
