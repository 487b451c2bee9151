//! Why a file was not written.

use std::io;
use std::path::PathBuf;

use crate::mission::Refusal;

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error("{} already exists", .0.display())]
    Exists(PathBuf),
    /// What was asked for cannot be made, for the reason given.
    #[error("{0}")]
    Refused(String),
    #[error("cannot write {}: {cause}", path.display())]
    Unwritten { path: PathBuf, cause: io::Error },
    #[error("the time limit was reached before the mission was made")]
    Stopped,
    #[error("{0}")]
    Fault(String),
}

impl From<Refusal> for ExportError {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Stopped(_) => Self::Stopped,
            Refusal::Unsound(_) => Self::Fault(refusal.to_string()),
            _ => Self::Refused(refusal.to_string()),
        }
    }
}
