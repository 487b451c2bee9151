//! Arguments and exit status.

use std::process::ExitCode;

/// Runs the `paretour` command with the process's arguments.
pub fn run() -> ExitCode {
    ExitCode::FAILURE
}
