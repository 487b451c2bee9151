//! Which question comes next, and what is still admissible.
//!
//! [`choose`] questions a person about the solutions of any [`Oracle`](crate::objective::Oracle).
//! It assumes only that they never prefer more of a cost, and that their preference is
//! quasiconvex: a compromise between two solutions is never worse than both.
//!
//! A strategy keeps no state. It is a function of the settings, the answers so far and the
//! replies to its own requests, so undoing, resuming and looking ahead are all a matter of running
//! it again on other answers.

mod adjacent;
mod answered;
mod answers;
mod asker;
mod belief;
mod bisect;
mod bracket;
mod budget;
mod challenger;
mod choose;
mod closing;
mod cone;
mod confirm;
mod estimate;
mod far;
mod history;
mod hull_search;
mod inquiry;
mod intervals;
mod memo;
mod neighbour;
mod next_step;
mod pocket;
mod polygon;
mod proof;
mod settings;
mod shortcut;
mod simulated;
mod spread;
#[cfg(test)]
mod tests;
mod unmet;

pub(crate) use answered::{Answered, Halt};
pub use answers::Answer;
pub(crate) use answers::Comparison;
pub use choose::{Chosen, choose};
pub(crate) use inquiry::share_of_range;
pub(crate) use memo::Memo;
pub use next_step::Promise;
pub(crate) use next_step::{Area, Conclusion, NextStep, Question, Side, Stage, Turn};
pub use settings::{Limits, Procedure, Settings, Strategy};
pub(crate) use simulated::{Lapses, Preference, Shape};
pub(crate) use unmet::Unmet;
