//! Which question comes next, and what is still admissible.

mod answers;
mod settings;
mod simulated;
mod standing;
mod unmet;

pub use answers::Answer;
pub(crate) use answers::Comparison;
pub use settings::{Limits, Procedure, Settings, Strategy};
pub(crate) use simulated::{Preference, Shape};
pub use standing::Promise;
pub(crate) use standing::{Area, Conclusion, Question, Side, Stage, Standing, Turn};
pub(crate) use unmet::Unmet;
