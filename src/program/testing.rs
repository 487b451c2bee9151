//! Short ways to write a program in a test.

use super::{Column, Domain, Model, Program, Row};
use crate::objective::{Measure, Sense};

pub fn program(model: Model) -> Program {
    let measures = ["cost", "risk"].map(|name| Measure {
        name: name.into(),
        unit: String::new(),
        decimals: 0,
        sense: Sense::Minimise,
    });
    Program::new(String::new(), measures, Vec::new(), model)
}

pub fn column(domain: Domain, cost: [i64; 2], low: f64, high: f64) -> Column {
    Column {
        cost: cost.into(),
        domain,
        bounds: low..=high,
    }
}

pub fn row(low: Option<i128>, coefficients: &[i128], high: Option<i128>) -> Row {
    let terms = coefficients.iter().copied().enumerate().collect();
    Row { terms, low, high }
}
