//! The worker pool, the record of answers, and saving.
//!
//! A [`Session`] is driven by calls that never wait. All that it shows is kept in a [`Record`],
//! which is also the session file, and every screen and export draws from a [`View`] of one step.

mod digits;
mod live;
mod record;
mod status;
mod view;
mod words;

pub use digits::{Digits, limits_in_words};
pub use live::{CheckReport, FileError, Options, Recent, SaveTo, Session, check, recent};
pub use record::{Record, Step};
pub use status::{Activity, Failure, Saving, Snapshot};
pub use view::View;
pub use words::unmet_in_words;
