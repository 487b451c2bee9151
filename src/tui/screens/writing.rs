//! Writing an export or a session for the file dialog, and what to say of it.

use std::path::Path;
use std::sync::Arc;

use crate::export::{self, Destination, ExportError};
use crate::mission::Request;
use crate::objective::Control;
use crate::session::{FileError, Record, Session, remember};

#[derive(Clone)]
pub enum Content {
    Export(Arc<Record>),
    Session(Arc<Session>),
}

pub enum Attempt {
    Written(String),
    Exists,
    Failed(String),
}

impl Content {
    pub fn write(&self, path: &Path, overwrite: bool, request: Request) -> Attempt {
        let whole = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.into());
        let destination = Destination { path, overwrite };
        match self {
            Self::Export(record) => {
                match export::write(record, destination, request, &Control::default()) {
                    Ok(written) => {
                        let files = written
                            .files
                            .iter()
                            .map(|file| format!("Wrote {}", whole(file).display()));
                        let lines =
                            Vec::from_iter(files.chain(written.warnings).chain(written.notes));
                        Attempt::Written(lines.join("\n"))
                    }
                    Err(ExportError::Exists(_)) => Attempt::Exists,
                    Err(error) => Attempt::Failed(error.to_string()),
                }
            }
            Self::Session(session) => match session.save_as(path, overwrite) {
                Ok(()) => {
                    remember(path);
                    Attempt::Written(format!(
                        "The session is now kept in {}",
                        whole(path).display()
                    ))
                }
                Err(FileError::Exists(_)) => Attempt::Exists,
                Err(error) => Attempt::Failed(error.to_string()),
            },
        }
    }
}
