//! Choose among the efficient solutions of a problem with two objectives by answering a few
//! either-or questions.
//!
//! [`objective`] defines the [`Oracle`](objective::Oracle) that solves a problem, and
//! [`preference`] the strategies that question a person about its solutions. Neither knows of
//! routes, so any problem with two integer objectives can stand behind the questions.

pub mod objective;
pub mod preference;

mod terrain;

mod program;
mod tour;

mod scenario;

mod session;

mod export;
mod tui;

mod cli;

#[cfg(fuzzing)]
pub mod fuzzing;

pub use cli::run;
