//! What came of an export.

use std::path::PathBuf;

/// What the person should know about a file that was written.
pub type Warnings = Vec<String>;

#[derive(Debug, Default)]
pub struct Written {
    pub files: Vec<PathBuf>,
    /// What a mission holds, and how its costs differ from the tour's.
    pub notes: Vec<String>,
    pub warnings: Warnings,
}
