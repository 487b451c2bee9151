//! The worker pool, the record of answers, and saving.
//!
//! A [`Session`] is driven by calls that never wait. All that it shows is kept in a [`Record`],
//! which is also the session file, and every screen and export draws from a [`View`] of one step.

mod best_so_far;
mod check;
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
pub mod tests;
mod validate;
mod view;

pub use check::{check, check_text};
pub use error::FileError;
pub use folder::{Recent, recent, remember};
pub use live::{Options, SaveTo, Session};
pub use record::Record;
pub use status::{Activity, Failure, Saving, Snapshot};
pub use view::View;
