//! The oracle for tours under rules: order, time windows, ranges, loads and several vehicles.
//!
//! [`plain`] hands the simplest rules to the solver for tours with none. The others go to the
//! [`exact`] search or, beyond its reach, to the [`local_search`]. Every tour then passes
//! [`check()`].

mod check;
mod conflict;
mod exact;
mod feasible;
mod gap;
mod local_search;
mod meter;
mod once;
mod oracle;
mod pieces;
mod plain;
mod search;
mod slant;
mod task;
mod terms;
#[cfg(test)]
mod tests;
mod walk;
mod work;

pub use check::{Breach, LegTimes, check, routes, timetable};
pub use conflict::{Conflict, Limit, Remedy};
pub use oracle::{RuledOracle, Unsolvable};
pub use terms::{Load, Pair, Rule, Rules, Ticks, Visit};
