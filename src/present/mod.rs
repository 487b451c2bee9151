//! Every sentence, number and tick that describes a session, and what two tours share.
//!
//! The screen, the exports and the commands take their wording from here, so that they agree. The
//! sentences about one step are methods of [`View`](crate::session::View), written in `step`,
//! `message` and `promise`. Errors are worded where they arise.

pub mod basis;
mod comparison;
mod conditions;
mod demonstration;
mod digits;
mod front;
mod landscape;
mod message;
mod objectives;
pub mod progress;
mod promise;
mod reader;
mod ruled_out;
mod sharing;
mod shift;
mod step;
mod summary;
mod terms;
#[cfg(test)]
mod tests;
pub mod ticks;
mod trade;

pub use comparison::{Fate, change_of_result, difference_in_words, differing_variables};
pub use conditions::{
    conditions, failure_in_words, limits_in_words, limits_line, sampling_line, unmet_in_words,
};
pub use demonstration::lapses_in_words;
pub use digits::{Digits, exact_values, leg_digits, trim_zeros};
pub use front::front_headline;
pub use objectives::{
    axis_hint, axis_title, end_label, measure_heading, rate_heading, short_name, what_it_measures,
};
pub use progress::not_saved;
pub use reader::Reader;
pub use ruled_out::ruled_out;
pub use sharing::Sharing;
pub use summary::{Landmark, Summary};
pub use terms::{capitalised, grouped};
