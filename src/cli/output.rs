//! Results to standard output and remarks to standard error, with no panic if either is closed.

use std::fmt::Display;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::process::ExitCode;

use super::failure::Failure;
use crate::model::printable;

pub type Out = BufWriter<StdoutLock<'static>>;

pub fn print(write: impl FnOnce(&mut Out) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    let written = write(&mut out).and_then(|()| out.flush());
    written.map_err(|error| Failure::of_output(&error))
}

/// Prints text for a person to read, with any unprintable characters spelt out.
pub fn print_lines(lines: impl IntoIterator<Item = impl Display>) -> Result<(), Failure> {
    print(|out| {
        lines
            .into_iter()
            .try_for_each(|line| writeln!(out, "{}", printable(line)))
    })
}

pub fn print_csv(rows: impl IntoIterator<Item = Vec<String>>) -> Result<(), Failure> {
    print(|out| {
        let mut table = csv::Writer::from_writer(out);
        for row in rows {
            table
                .write_record(row)
                .map_err(|error| match error.into_kind() {
                    // Unwrapped, so that a closed pipe is still known for one.
                    csv::ErrorKind::Io(cause) => cause,
                    other => io::Error::other(format!("{other:?}")),
                })?;
        }
        table.flush()
    })
}

/// Says why a command ended short, and gives its exit status.
pub fn report(failure: Failure) -> ExitCode {
    ExitCode::from(match failure {
        Failure::Fault(message) => {
            tell(format!("error: {message}"));
            1
        }
        Failure::Input(message) => {
            tell(format!("error: {message}"));
            2
        }
        Failure::OutOfTime => {
            tell("stopped: the time limit was reached, so what was found is not proven");
            3
        }
        Failure::Unread => {
            tell("stopped: the time limit was reached while the scenario was being read");
            3
        }
        Failure::Unmade(message) => {
            tell(format!("stopped: {message}"));
            3
        }
        Failure::OutOfRoom(reason) => {
            tell(format!(
                "stopped: {reason}, so what was found is not proven"
            ));
            3
        }
        Failure::Usage(error) => {
            // There is nowhere left to report a failure to print.
            let _ = error.print();
            if error.use_stderr() { 2 } else { 0 }
        }
        Failure::Quiet(status) => status,
    })
}

pub fn warn(message: impl Display) {
    tell(format!("warning: {message}"));
}

pub fn tell(message: impl Display) {
    // There is nowhere left to report a failure to print.
    let _ = writeln!(io::stderr(), "{}", printable(message));
}
