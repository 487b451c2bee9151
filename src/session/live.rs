//! A session in progress.

use std::path::{Path, PathBuf};
use std::time::{Instant, SystemTime};

use super::{Record, Snapshot};
use crate::preference::{Answer, Limits, Settings};

/// How a session runs. None of it changes a question.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// When to end the session as stopped and not proven.
    pub deadline: Option<Instant>,
    /// Ignored on resuming, which saves where it read.
    pub save: SaveTo,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum SaveTo {
    #[default]
    Nowhere,
    /// A new file in the platform's data folder.
    DataFolder,
    File {
        path: PathBuf,
        overwrite: bool,
    },
}

/// Why a session file cannot be used. Each prints as a whole message that names the file.
#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("{0} already exists")]
    Exists(PathBuf),
    #[error("{0} is in use")]
    InUse(PathBuf),
}

/// A session in the data folder.
#[derive(Clone, Debug)]
pub struct Recent {
    pub path: PathBuf,
    /// The scenario's name.
    pub name: String,
    pub answers: usize,
    /// Whether it has reached a proven result.
    pub finished: bool,
    pub modified: SystemTime,
}

/// Up to `most` of the readable sessions in the data folder, the latest first.
pub fn recent(_most: usize) -> Vec<Recent> {
    Vec::new()
}

/// What checking a session found. It passes if there is no fault.
#[derive(Clone, Debug, Default)]
pub struct CheckReport {
    /// What was verified, a sentence each.
    pub verified: Vec<String>,
    pub faults: Vec<String>,
}

/// Verifies a session file against its scenario.
pub fn check(_path: &Path, _options: &Options) -> Result<CheckReport, FileError> {
    todo!()
}

impl Record {
    /// Reads a session file. It has at least one step. Needs no scenario and takes no lock.
    pub fn open(_path: &Path) -> Result<Self, FileError> {
        todo!()
    }

    /// Reads a session that is not in a file, such as a bundled one. Errors name `label`.
    pub fn from_text(_label: &str, _text: &str) -> Result<Self, FileError> {
        todo!()
    }
}

/// No call waits for a solver or a disk, but for those that say so. Calls that do not apply at
/// the moment do nothing and return false. Dropping a session stops its work and finishes saving.
pub struct Session;

impl Session {
    pub fn start<Scenario>(
        _scenario: Scenario,
        _settings: Settings,
        _options: Options,
    ) -> Result<Self, FileError> {
        todo!()
    }

    /// Carries on from the last answer in a file. Reads the scenario's data files first.
    pub fn resume(_path: &Path, _options: Options) -> Result<Self, FileError> {
        todo!()
    }

    /// A new session that shares `record`'s steps before `step`, and shows that one afresh.
    pub fn branch(_record: &Record, _step: usize, _options: Options) -> Result<Self, FileError> {
        todo!()
    }

    /// Has `wake` called, from another thread, whenever a new step, a failure or a save is ready.
    /// Progress does not call it: redraw on a timer while the activity is not `Ready`.
    pub fn on_change(&self, _wake: impl Fn() + Send + Sync + 'static) {}

    pub fn snapshot(&self) -> Snapshot {
        todo!()
    }

    /// Waits until a step is on show or the session has failed.
    pub fn wait(&self) -> Snapshot {
        todo!()
    }

    /// Answers the question of the snapshot with this `generation`, if it is still on show.
    pub fn answer(&self, _generation: u64, _answer: Answer) -> bool {
        todo!()
    }

    /// Takes back the last answer, change of limits, stop or carrying on.
    pub fn undo(&self) -> bool {
        todo!()
    }

    /// Shows an earlier step again, and takes back all that followed. This also reopens an
    /// answer that a closing check has contradicted.
    pub fn undo_to(&self, _step: usize) -> bool {
        todo!()
    }

    pub fn redo(&self) -> bool {
        todo!()
    }

    /// Ends with the best tour so far, marked as not proven.
    pub fn stop(&self) -> bool {
        todo!()
    }

    /// Goes on from a stopped session, or from a result within the tolerance to the exact best.
    pub fn carry_on(&self) -> bool {
        todo!()
    }

    /// Sets or lifts the limits. If no tour meets them, they are put back, with a notice.
    pub fn set_limits(&self, _limits: Limits) -> bool {
        todo!()
    }

    /// On a result that has `checks` left, asks the first of them. Undoing declines it.
    pub fn closing_check(&self) -> bool {
        todo!()
    }

    /// Saves to another file from now on.
    pub fn save_as(&self, _path: &Path, _overwrite: bool) -> Result<(), FileError> {
        todo!()
    }

    /// Stops the work, waits for the last save, and says how things were left.
    pub fn close(self) -> Snapshot {
        todo!()
    }
}
