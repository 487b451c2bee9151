//! The worker pool, the record of answers, and saving.
//!
//! A [`Session`] is driven by calls that never wait. All that it shows is kept in a [`Record`],
//! which is also the session file, and every screen and export draws from a [`View`] of one step.

mod check;
mod digits;
mod driver;
mod engine;
mod error;
mod folder;
mod format;
mod live;
mod reading;
mod record;
mod saver;
mod seal;
mod status;
mod store;
#[cfg(test)]
mod tests;
mod validate;
mod view;
mod words;

pub use check::{check, check_text};
pub use digits::{Digits, limits_in_words};
pub use error::FileError;
pub use folder::{Recent, recent};
pub use live::{Options, SaveTo, Session};
pub use record::{Record, Step};
pub use status::{Activity, Failure, Saving, Snapshot};
pub use view::View;
pub use words::unmet_in_words;
