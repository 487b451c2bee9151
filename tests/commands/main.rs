//! Every command that needs no terminal, on the real binary.

mod desk;
mod errors;
mod front;
mod generate;
mod simulate;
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
