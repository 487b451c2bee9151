//! Every way that a command can end short.

use std::io;

use crate::export::ExportError;
use crate::model::{Fault, InputError};
use crate::objective::{Measure, SolveError};
use crate::present::failure_in_words;
use crate::routing::PrepareError;
use crate::session;
use crate::session::FileError;

#[derive(Debug)]
pub enum Failure {
    /// The program or the machine let the person down.
    Fault(String),
    /// The person can mend a file or an option.
    Input(String),
    /// The time limit was reached. What was found has been printed.
    OutOfTime,
    /// Likewise a limit on the size of the search, as described.
    OutOfRoom(String),
    /// The time limit was reached before the scenario had been read.
    Unread,
    /// Likewise before something else was made, as described.
    Unmade(String),
    /// A command line that cannot be read, or that asks for the help or the version.
    Usage(clap::Error),
    /// Nothing is left to say, and this is the status.
    Quiet(u8),
}

impl Failure {
    pub fn of_session(measures: &[Measure; 2], failure: &session::Failure) -> Self {
        let message = failure_in_words(measures, failure);
        match failure {
            session::Failure::Input(_) | session::Failure::Unmet(_) => Self::Input(message),
            session::Failure::OutOfTime => Self::OutOfTime,
            session::Failure::Solver(_) => Self::Fault(message),
        }
    }

    /// A reader that has seen enough and closed the pipe is no failure.
    pub fn of_output(error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::Quiet(0),
            _ => Self::Fault(format!("cannot write the output: {error}")),
        }
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        match error.fault {
            Fault::Stopped => Self::Unread,
            _ => Self::Input(error.to_string()),
        }
    }
}

impl From<SolveError> for Failure {
    fn from(error: SolveError) -> Self {
        match error {
            SolveError::TimeLimit => Self::OutOfTime,
            SolveError::SizeLimit(reason) => Self::OutOfRoom(reason),
            SolveError::Refused(reason) => Self::Input(reason),
            SolveError::Cancelled | SolveError::Failed(_) => Self::Fault(error.to_string()),
        }
    }
}

impl From<PrepareError> for Failure {
    fn from(error: PrepareError) -> Self {
        match error {
            PrepareError::Input(error) => error.into(),
            PrepareError::Solve(error) => error.into(),
        }
    }
}

const FORCE: &str = "add --force to overwrite it";

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        match error {
            FileError::Stopped => Self::Unread,
            FileError::Exists(_) => Self::Input(format!("{error}: {FORCE}")),
            _ => Self::Input(error.to_string()),
        }
    }
}

impl From<ExportError> for Failure {
    fn from(error: ExportError) -> Self {
        match error {
            ExportError::Exists(_) => Self::Input(format!("{error}: {FORCE}")),
            ExportError::Refused(reason) => Self::Input(reason),
            ExportError::Stopped => Self::Unmade(error.to_string()),
            ExportError::Unwritten { .. } | ExportError::Fault(_) => Self::Fault(error.to_string()),
        }
    }
}
