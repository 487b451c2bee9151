//! A job into an oracle, and the recheck of its tours. No file is read here.

mod conflict;
mod front;
mod options;
mod paths;
mod plane;
mod problem;
mod recheck;
mod ruled;
mod tours;

pub use front::{Coverage, FrontTours};
pub use options::{ArcSearch, Options, PrepareError};
pub use problem::Problem;
