//! The oracle for any integer program with two objectives: a certified branch and bound where
//! every variable can be bounded, and microlp for the rest.

mod microlp_adapter;
mod model;
mod oracle;
mod probe;
mod reach;
mod search;
mod slices;
mod stop;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod tree;

pub use model::{Column, Domain, Model, Row, gcd};
pub use oracle::Program;
