//! Choose among the efficient solutions of a problem with two objectives by answering a few
//! either-or questions.
//!
//! [`route`] does this for tours, from a scenario file or from arcs given in code.
//!
//! [`objective`] defines the [`Oracle`](objective::Oracle) that solves a problem, and
//! [`preference`] the strategies that question a person about its solutions. Neither knows of
//! routes, so any problem with two integer objectives can stand behind the questions.

// Much of the core exists to serve the command, and is idle without it.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

pub mod objective;
pub mod preference;

mod geometry;

mod terrain;

mod simplex;

mod program;
mod tour;

mod rules;

mod model;

mod input;

mod routing;

mod disk;

mod session;

mod present;

pub mod route;

#[cfg(feature = "export")]
mod mission;

#[cfg(feature = "export")]
mod export;
#[cfg(feature = "tui")]
mod tui;

#[cfg(feature = "cli")]
mod cli;

#[cfg(any(test, fuzzing))]
mod samples;

#[cfg(fuzzing)]
pub mod fuzzing;

#[cfg(feature = "cli")]
pub use cli::run;
