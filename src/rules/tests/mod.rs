mod agreement;
mod brute_force;
mod checker;
mod conflicts;
mod random;
mod wide;
