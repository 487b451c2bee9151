//! Reads the files under the cursor on another thread, for a look before they are opened.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::Duration;

use crate::input::{FileKind, Scenario, Source};
use crate::model::InputError;
use crate::objective::Control;
use crate::session::{FileError, Record};
use crate::tui::panels::files::Look;
use crate::tui::panels::menu::Preview;

/// A file that the cursor only passes over is not read.
const PAUSE: Duration = Duration::from_millis(80);

pub enum Found {
    Session(Box<Record>),
    Scenario(Box<Scenario>),
    Fault(String),
}

/// Reads a session, a scenario, or the two files that make one.
pub fn read(files: &[PathBuf], control: &Control) -> Found {
    if let [file] = files
        && matches!(FileKind::of(file), FileKind::Toml | FileKind::Other)
    {
        match Record::open(file) {
            Ok(record) => return Found::Session(record.into()),
            Err(FileError::NotASession { .. }) => {}
            Err(error) => return Found::Fault(error.to_string()),
        }
    }
    let load = |source| Scenario::load_until(&source, control);
    let fault = |error: InputError| Found::Fault(error.to_string());
    let scenario = Source::from_arguments(files).and_then(load);
    scenario.map_or_else(fault, |scenario| Found::Scenario(scenario.into()))
}

/// A look at some files, which stops being read when it is dropped.
pub struct Coming {
    pub files: Vec<PathBuf>,
    look: Arc<OnceLock<Look>>,
    control: Control,
}

impl Coming {
    pub fn of(files: Vec<PathBuf>) -> Self {
        let coming = Self {
            files: files.clone(),
            look: Arc::default(),
            control: Control::default(),
        };
        let (place, control) = (Arc::clone(&coming.look), coming.control.clone());
        thread::spawn(move || {
            thread::sleep(PAUSE);
            if control.check().is_ok() {
                _ = place.set(look_at(&files, &control));
            }
        });
        coming
    }

    pub fn get(&self) -> Option<&Look> {
        self.look.get()
    }
}

impl Drop for Coming {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

fn look_at(files: &[PathBuf], control: &Control) -> Look {
    // The folder is on the screen already.
    let folder = files[0].with_file_name("").display().to_string();
    let brief = |text: &str| {
        if folder.len() > 1 {
            text.replace(&folder, "")
        } else {
            text.into()
        }
    };
    match read(files, control) {
        Found::Session(record) => Look::Session(Preview::of_session(&record)),
        Found::Scenario(scenario) => {
            let [first, second] = &scenario.measures;
            let mut facts = vec![("Objectives", format!("{}, {}", first.name, second.name))];
            facts.extend(
                scenario
                    .summary
                    .iter()
                    .map(|(topic, fact)| (*topic, brief(fact))),
            );
            Look::Scenario(Preview::of_scenario(*scenario), facts)
        }
        Found::Fault(why) => Look::Fault(brief(&why)),
    }
}
