//! The tour oracle against dynamic programming and the thesis's tables.

mod agreement;
mod brute_force;
mod random;
mod tables;
