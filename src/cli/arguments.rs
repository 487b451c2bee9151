//! The command line: its commands, its help, and reading it.

use std::ffi::OsString;

use clap::{CommandFactory, Parser, Subcommand};

use super::arcs::Arcs;
use super::check::Check;
use super::failure::Failure;
use super::front::Front;
use super::generate::Generate;
use super::interactive::{Choose, Demo, Resume};
use super::new::New;
use super::options::{Display, Effort};
use super::recorded::{Export, Replay};
use super::simulate::Simulate;
use crate::input::bundled;
use crate::model::is_unprintable;

/// Choose a tour under two conflicting objectives by answering a few either-or questions
#[derive(Parser)]
#[command(
    name = "paretour",
    version,
    propagate_version = true,
    args_conflicts_with_subcommands = true,
    max_term_width = 100,
    after_help = closing_help()
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub choose: Choose,
    #[command(flatten)]
    pub effort: Effort,
    #[command(flatten)]
    pub display: Display,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write a scenario for your own sites, zones, rasters or roads
    New(Box<New>),
    /// Carry on a saved session from its last answer
    Resume(Resume),
    /// Step or play through a saved session, or verify it
    Replay(Replay),
    /// Watch a preference function answer the questions
    Demo(Demo),
    /// Let a preference function answer, and print the questions and the result
    Simulate(Simulate),
    /// Print every efficient tour
    Front(Front),
    /// Print every efficient arc between every two sites
    Arcs(Arcs),
    /// Print what was read from a scenario, and solve nothing
    Check(Check),
    /// Write a session as a report, a picture, a table, a route or a mission
    Export(Export),
    /// Print a seeded random scenario
    Generate(Generate),
    /// Print a shell's completion script
    #[command(
        after_help = "Example:\n  paretour completions bash > ~/.local/share/bash-completion/completions/paretour"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

const EXAMPLES: &str = "Examples:
  paretour                                      Pick a file, a bundled scenario or a session
  paretour survey.toml --at-most distance=120   Choose a tour of at most 120
  paretour front a.tsp b.tsp --plot front.png   List and draw every efficient tour
  paretour simulate radar-field --prefer linear:0.3
  paretour new --sites masts.kml --risk people.tif -o job.toml
  paretour export session.toml -o report.html";

const STATUS: &str = "Exit status: 0 done, 1 failed, 2 bad usage or input, 3 stopped by a limit";

fn closing_help() -> String {
    let list = |table: &[bundled::Bundled]| {
        let lines = table
            .iter()
            .map(|it| format!("  {:<16}{}\n", it.name, it.description));
        lines.collect::<String>()
    };
    format!(
        "{EXAMPLES}\n\nBundled scenarios (their data is invented):\n{}\nBundled session:\n{}\n{STATUS}",
        list(bundled::SCENARIOS),
        list(bundled::SESSIONS),
    )
}

/// Reads the process's arguments, the program's name first.
pub fn parse(mut words: Vec<OsString>) -> Result<Arguments, Failure> {
    // Options may come before the command too, so it is moved ahead of them.
    if let Some(at) = command_position(&words) {
        words[1..=at].rotate_right(1);
    }
    let is_unsafe = |word: &OsString| word.to_string_lossy().contains(is_unprintable);
    Arguments::try_parse_from(&words).map_err(|error| {
        if error.use_stderr() && words.iter().any(is_unsafe) {
            // The message repeats the argument, which must not reach the terminal as it is.
            let message = error.to_string();
            let first = message.lines().next().unwrap_or_default();
            Failure::Input(first.trim_start_matches("error: ").into())
        } else {
            Failure::Usage(error)
        }
    })
}

/// Where the first word that is no option, nor an option's value, stands, if it is a command.
fn command_position(words: &[OsString]) -> Option<usize> {
    let program = Arguments::command();
    let takes_value = |word: &str| {
        let commands = program.get_subcommands().chain([&program]);
        commands
            .flat_map(clap::Command::get_arguments)
            .any(|option| {
                let named = option
                    .get_long()
                    .is_some_and(|long| word == format!("--{long}"))
                    || option
                        .get_short()
                        .is_some_and(|short| word == format!("-{short}"));
                named && option.get_action().takes_values()
            })
    };
    let mut at = 1;
    loop {
        let word = words.get(at)?.to_str().filter(|&word| word != "--")?;
        if !word.starts_with('-') {
            return program.find_subcommand(word).map(|_| at);
        }
        at += 1 + usize::from(takes_value(word));
    }
}

/// Fails where what was taken for a scenario's file looks like a mistyped command.
pub fn refuse_mistyped_command(choose: &Choose) -> Result<(), Failure> {
    if let Some(word) = choose.missing_file()
        && let Some(command) = command_near(word)
    {
        return Err(Failure::Input(format!(
            "there is no command or file \"{word}\"; did you mean {command}?"
        )));
    }
    Ok(())
}

/// The command that `word` is a slip of the fingers away from, if any.
fn command_near(word: &str) -> Option<String> {
    let program = Arguments::command();
    let mut names = program.get_subcommands().map(clap::Command::get_name);
    let near = |name: &&str| strsim::osa_distance(name, word) <= name.len() / 3;
    names.find(near).map(str::to_owned)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_commands_and_options_are_consistent() {
        <super::Arguments as clap::CommandFactory>::command().debug_assert();
    }
}
