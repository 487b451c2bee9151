//! A job's rules as they were written, and their conversion to whole numbers and sites.

mod clock;
mod pairs;
mod resolve;
mod written;

pub use resolve::summary;
pub use written::{Placed, Subject, Time, Written, WrittenPair, WrittenVisit};
