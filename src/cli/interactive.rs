//! `paretour`, `paretour resume` and `paretour demo`: the commands that open the screen.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::Args;

use super::failure::Failure;
use super::options::{Clock, Preferring, Saving, Solving};
use super::output::{print_lines, tell, warn};
use super::progress::watching;
use super::task::Task;
use crate::input::{Scenario, bundled};
use crate::preference::Settings;
use crate::session::{Record, SaveTo, Session};
use crate::tui::{Look, Opening, Setup};
use crate::{session, tui};

const INSTEAD_OF_CHOOSING: &str = "`paretour simulate SCENARIO --prefer KIND:W` answers by \
    itself, and `paretour front SCENARIO` lists every efficient tour";
pub const INSTEAD_OF_WATCHING: &str =
    "`paretour replay --check` verifies a session, and `paretour export` writes it out";

#[derive(Args)]
pub struct Choose {
    #[command(flatten)]
    saving: Saving,
    #[command(flatten)]
    task: Task,
}

#[derive(Args)]
#[command(after_help = "Example:\n  paretour resume session.toml")]
pub struct Resume {
    /// A session file, which goes on being saved in place
    session: PathBuf,
    #[command(flatten)]
    solving: Solving,
}

#[derive(Args)]
#[command(
    after_help = "Examples:\n  paretour demo\n  paretour demo fuel-round --prefer linear:0.7 --normalize"
)]
pub struct Demo {
    #[command(flatten)]
    preferring: Preferring,
    #[command(flatten)]
    saving: Saving,
    #[command(flatten)]
    task: Task,
}

impl Choose {
    pub fn run(self, clock: Clock, look: Look) -> Result<(), Failure> {
        let options = clock.session(self.task.solving(), self.saving.or(SaveTo::DataFolder));
        if self.task.files.is_empty() {
            need_terminal(INSTEAD_OF_CHOOSING)?;
            let settings = Box::new(move |scenario: &Scenario| self.task.settings(scenario));
            return show(
                Opening::Start,
                Setup {
                    look,
                    options,
                    settings,
                },
            );
        }
        let session = start(&self.task, clock, options.clone())?;
        show(Opening::Live(session), setup(look, options))
    }

    /// The first word given as a file, if there is no such file.
    pub fn missing_file(&self) -> Option<&str> {
        self.task
            .files
            .first()
            .filter(|file| !file.exists())?
            .to_str()
    }
}

impl Resume {
    pub fn run(self, clock: Clock, look: Look) -> Result<(), Failure> {
        // A fault in the file is the more useful thing to be told first.
        let record = Record::open(&self.session)?;
        record.source().edit_warning().inspect(|words| warn(words));
        need_terminal(INSTEAD_OF_WATCHING)?;
        let options = clock.session(self.solving.options(), SaveTo::DataFolder);
        let resume = || Session::resume(&self.session, options.clone());
        let session = watching("Reading", &options.reading, resume)?;
        session::remember(&self.session);
        show(Opening::Live(session), setup(look, options))
    }
}

impl Demo {
    pub fn run(mut self, clock: Clock, look: Look) -> Result<(), Failure> {
        if self.task.files.is_empty() {
            self.task.files.push(bundled::SCENARIOS[0].name.into());
        }
        let options = clock.session(self.task.solving(), self.saving.or(SaveTo::Nowhere));
        let session = start(&self.task, clock, options.clone())?;
        let opening = Opening::Demonstration(session, self.preferring.preference());
        show(opening, setup(look, options))
    }
}

/// The scenario's warnings are left to the screen, which would otherwise hide them at once.
fn start(task: &Task, clock: Clock, options: session::Options) -> Result<Session, Failure> {
    let (scenario, settings) = task.read(clock)?;
    need_terminal(INSTEAD_OF_CHOOSING)?;
    let session = Session::start(scenario, settings, options.clone())?;
    if let SaveTo::File { path, .. } = &options.save {
        session::remember(path);
    }
    Ok(session)
}

/// For a screen that opens on a session. A branch of it is saved in a new file.
pub fn setup(look: Look, options: session::Options) -> Setup {
    let save = SaveTo::DataFolder;
    Setup {
        look,
        options: session::Options { save, ..options },
        settings: Box::new(|_| Ok(Settings::default())),
    }
}

pub fn need_terminal(instead: &str) -> Result<(), Failure> {
    if io::stdin().is_terminal() && io::stdout().is_terminal() {
        Ok(())
    } else {
        Err(Failure::Input(format!(
            "this command needs a terminal; without one, {instead}"
        )))
    }
}

pub fn show(opening: Opening, setup: Setup) -> Result<(), Failure> {
    let exit_report = tui::run(opening, setup);
    let exit_report =
        exit_report.map_err(|error| Failure::Fault(format!("the terminal failed: {error}")))?;
    // The terminal may be gone by now, and that must not change the status.
    let _ = print_lines(exit_report.results);
    exit_report.errors.iter().for_each(tell);
    match exit_report.status {
        0 => Ok(()),
        status => Err(Failure::Quiet(status)),
    }
}
