//! The oracle for any integer program with two objectives, on microlp.

mod model;
mod oracle;
mod search;
mod simplex;
#[cfg(test)]
mod tests;

pub use model::{Column, Domain, Model, Row};
pub use oracle::Program;
