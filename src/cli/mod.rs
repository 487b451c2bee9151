//! Arguments and exit status.

mod arcs;
mod arguments;
mod check;
mod debug_log;
mod failure;
mod front;
mod generate;
mod interactive;
mod json;
mod new;
mod options;
mod output;
mod progress;
mod recorded;
mod simulate;
mod task;

use std::io::Write;
use std::process::ExitCode;
use std::time::Instant;

use clap::CommandFactory;

use arguments::{Arguments, Command};
use failure::Failure;
use options::Clock;

/// Runs the `paretour` command with the process's arguments.
///
/// The status is 0 when done, 1 on failure, 2 for bad usage or input, and 3 when a limit stopped it.
pub fn run() -> ExitCode {
    let started = Instant::now();
    let outcome = arguments::parse(std::env::args_os().collect());
    outcome
        .and_then(|arguments| dispatch(arguments, started))
        .map_or_else(output::report, |()| ExitCode::SUCCESS)
}

fn dispatch(arguments: Arguments, started: Instant) -> Result<(), Failure> {
    debug_log::start(started)?;
    arguments.effort.start_workers()?;
    let clock = Clock::new(started, arguments.effort.time_limit);
    let look = arguments.display.look();
    match arguments.command {
        None => {
            arguments::refuse_mistyped_command(&arguments.choose)?;
            arguments.choose.run(clock, look)
        }
        Some(Command::Resume(resume)) => resume.run(clock, look),
        Some(Command::Replay(replay)) => replay.run(clock, look),
        Some(Command::Demo(demo)) => demo.run(clock, look),
        Some(Command::Simulate(simulate)) => simulate.run(clock),
        Some(Command::Front(front)) => front.run(clock),
        Some(Command::Arcs(arcs)) => arcs.run(clock),
        Some(Command::Check(check)) => check.run(clock, look),
        Some(Command::Export(export)) => export.run(clock),
        Some(Command::New(new)) => new.run(clock, look),
        Some(Command::Generate(generate)) => generate.run(),
        Some(Command::Completions { shell }) => {
            // Into memory first, since the generator panics on a closed pipe.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "paretour", &mut script);
            output::print(|out| out.write_all(&script))
        }
    }
}
