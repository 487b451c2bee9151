//! Opens a source's files, and gathers what the user should hear about them.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::ErrorKind;

use sha2::{Digest, Sha256};

use super::crs::Crs;
use super::rules::Written;
use super::text::{Text, read_bytes};
use super::{Overrides, Source, bundled};
use crate::geometry::{Bounds, Frame, Position};
use crate::model::{Fault, InputError, Place, limits};
use crate::objective::Control;

pub struct Loader<'a> {
    pub source: &'a Source,
    /// Long phases count their progress here, and poll it through [`Self::poll`].
    pub control: Control,
    /// Files that stand in place of a folder's, each with its name.
    pub held: Option<Vec<(&'a str, &'a [u8])>>,
    /// Of the data files opened so far.
    pub hashes: BTreeMap<String, String>,
    /// Whether the scenario is on the Earth, with positions in degrees and lengths in kilometres.
    pub is_lonlat: bool,
    /// The system in which the scenario and its tables give positions, if it names one.
    pub crs: Option<Crs>,
    /// As far as they have been read. They can be checked only once the sites and costs are known.
    pub rules: Written,
    /// The map files read as tables, whose positions are in degrees whatever `crs` says.
    pub files_in_degrees: Vec<String>,
    pub notes: Vec<String>,
    /// The latest note about names, which may explain why some name is then not found.
    pub suspicion: Option<String>,
    /// The name of each table, with what an error about it should add.
    pub reminders: Vec<(String, String)>,
    /// Whether some reader has taken the costs that the command line names.
    pub has_chosen_costs: bool,
    pub summary: Vec<(&'static str, String)>,
}

impl<'a> Loader<'a> {
    pub fn new(source: &'a Source) -> Self {
        let bundle = |name| bundled::scenario(name).map_or(&[][..], |bundle| bundle.files);
        let files = source.bundled.as_deref().map(bundle);
        Self {
            source,
            control: Control::default(),
            held: files.map(|files| files.iter().map(|f| (f.0, f.1.as_bytes())).collect()),
            hashes: BTreeMap::new(),
            is_lonlat: false,
            crs: None,
            rules: Written::default(),
            files_in_degrees: Vec::new(),
            notes: Vec::new(),
            suspicion: None,
            reminders: Vec::new(),
            has_chosen_costs: false,
            summary: Vec::new(),
        }
    }

    pub fn overrides(&self) -> &'a Overrides {
        &self.source.overrides
    }

    /// Fails once the reading should stop. Any loop that may be long calls this.
    pub fn poll(&self) -> Result<(), InputError> {
        self.control.check().map_err(InputError::stopped)
    }

    /// Reads a data file, which must be the one recorded if any was.
    pub fn open(&mut self, name: &str) -> Result<Text, InputError> {
        let bytes = self.fetch(name, self.source.hashes.contains_key(name))?;
        let text = Text::decode(&self.source.label(name), &bytes)?;
        self.record(name, text)
    }

    /// The same, for a file that is not text.
    #[allow(dead_code)]
    pub fn open_bytes(&mut self, name: &str) -> Result<Cow<'a, [u8]>, InputError> {
        let bytes = self.fetch(name, self.source.hashes.contains_key(name))?;
        self.poll()?;
        self.record_hash(name, &Sha256::digest(&bytes))?;
        Ok(bytes)
    }

    /// Keeps the hash of a text under `name`, and fails if a session recorded another.
    pub fn record(&mut self, name: &str, mut text: Text) -> Result<Text, InputError> {
        text.is_of_format_1 = self.source.is_of_format_1;
        self.poll()?;
        let recorded = self.record_hash(name, &Sha256::digest(&text.content));
        recorded.map_err(|mut error| {
            error.place = Place::file(&text.name);
            error
        })?;
        self.suspect(text.encoding_note());
        Ok(text)
    }

    /// Keeps a file's SHA-256 under `name`, and fails if a session recorded another.
    pub fn record_hash(&mut self, name: &str, digest: &[u8]) -> Result<(), InputError> {
        let hash: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
        let recorded = self.source.hashes.get(name);
        if recorded.is_some_and(|recorded| *recorded != hash) {
            let why = "this data file has changed since the session was saved; restore it, or start a new session";
            let place = Place::file(self.source.label(name));
            return Err(place.error(why).because(Fault::Changed));
        }
        self.hashes.insert(name.to_owned(), hash);
        Ok(())
    }

    pub fn fetch(&self, name: &str, is_recorded: bool) -> Result<Cow<'a, [u8]>, InputError> {
        let place = Place::file(self.source.label(name));
        if let Some(held) = &self.held {
            let why = "this data file is not bundled with this version of the program";
            let file = held.iter().find(|file| file.0 == name);
            let (_, bytes) = file.ok_or_else(|| place.error(why).because(Fault::Missing))?;
            return Ok(Cow::Borrowed(bytes));
        }
        match read_bytes(&self.source.path(name), limits::DATA_BYTES) {
            Ok(bytes) => Ok(Cow::Owned(bytes)),
            Err(why) if why.kind() == ErrorKind::NotFound && is_recorded => {
                let why = "this data file is missing; put it back where the session expects it";
                Err(place.error(why).because(Fault::Missing))
            }
            Err(why) if why.kind() == ErrorKind::NotFound => {
                let is_named = self.source.files.iter().any(|file| file == name);
                Err(place.error(if is_named {
                    "there is no such file"
                } else {
                    "there is no such file; a scenario's paths start from its own folder"
                }))
            }
            Err(why) => Err(place.error(format!("the file cannot be read: {why}"))),
        }
    }

    /// Notes that some name may not have been read as it was meant.
    pub fn suspect(&mut self, note: Option<String>) {
        self.notes.extend(note.clone());
        self.suspicion = note.or(self.suspicion.take());
    }

    /// States how far lengths on the map can be from the truth inside `area`.
    pub fn report_projection(&mut self, frame: Frame, area: Bounds) {
        const WORTH_A_WARNING: f64 = 0.01;
        let Some(worst) = frame.length_error(area) else {
            return;
        };
        let percent = (worst * 1e4).ceil() / 100.0;
        let error = if worst <= 1.0 {
            format!("an error in lengths of at most {percent} %")
        } else {
            "an error in lengths that may pass 100 %".into()
        };
        let centre = frame.show(Position::default());
        self.report("Projection", format!("about {centre}, with {error}"));
        if worst > WORTH_A_WARNING {
            let why = format!("the terrain is large for a flat map, which gives {error}");
            self.notes.push(why);
        }
    }

    /// Adds a line to the summary.
    pub fn report(&mut self, subject: &'static str, fact: impl std::fmt::Display) {
        self.summary.push((subject, crate::model::printable(fact)));
    }
}
