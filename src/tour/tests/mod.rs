//! The tour oracle against dynamic programming and the thesis's tables.

mod agreement;
pub(super) mod brute_force;
mod cancelling;
mod dense_legs;
mod parts;
mod questions;
pub mod random;
mod tables;
