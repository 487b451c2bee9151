//! Writing a file whole or not at all, and never over another unasked.

use std::io::{self, ErrorKind};
use std::path::Path;

use super::error::ExportError;
use crate::disk::Target;

/// A file about to be written.
#[derive(Clone, Copy, Debug)]
pub struct Destination<'a> {
    pub path: &'a Path,
    pub overwrite: bool,
}

impl Destination<'_> {
    /// Fails as [`Self::write`] would for want of a place, before any long work is done.
    pub fn check(self) -> Result<(), ExportError> {
        self.target().map(drop)
    }

    pub fn write(self, bytes: &[u8]) -> Result<(), ExportError> {
        let target = self.target()?;
        let written = target.draft(bytes).and_then(|draft| {
            if self.overwrite {
                draft.replace()
            } else {
                draft.create()
            }
        });
        target.flush_folder();
        written.map_err(|cause| self.failure(cause))
    }

    pub(super) fn failure(self, cause: io::Error) -> ExportError {
        let path = self.path.into();
        match cause.kind() {
            ErrorKind::AlreadyExists => ExportError::Exists(path),
            _ => ExportError::Unwritten { path, cause },
        }
    }

    fn target(self) -> Result<Target, ExportError> {
        let target = Target::of(self.path).map_err(|cause| self.refusal(&cause))?;
        if !self.overwrite && self.path.exists() {
            return Err(ExportError::Exists(self.path.into()));
        }
        target
            .check_writable()
            .map_err(|cause| self.refusal(&cause))?;
        Ok(target)
    }

    fn refusal(self, cause: &io::Error) -> ExportError {
        let path = self.path.display();
        let folder = self.path.parent().unwrap_or(self.path).display();
        ExportError::Refused(match cause.kind() {
            _ if self.path.is_dir() => format!("{path} is a folder: name a file"),
            ErrorKind::NotFound | ErrorKind::NotADirectory if self.path.is_symlink() => {
                format!("cannot write {path}: it links into a folder that does not exist")
            }
            ErrorKind::NotFound | ErrorKind::NotADirectory => {
                format!("cannot write {path}: there is no folder {folder}")
            }
            _ => format!("cannot write {path}: {cause}"),
        })
    }
}

/// The extension of `path` in small letters.
pub fn extension(path: &Path) -> String {
    let extension = path.extension().unwrap_or_default();
    extension.to_string_lossy().to_lowercase()
}
