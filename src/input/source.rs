//! The recipe for a scenario, which a session keeps in order to load it again.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::bundled;
use crate::model::{InputError, Place, suggestion};

/// Where a scenario comes from. Loading fills in the scenario's text and its data files' hashes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Source {
    /// The file that was named, or the two matrices or TSPLIB files, relative to `folder`.
    pub files: Vec<String>,
    pub folder: String,
    /// The bundled scenario that holds the files, in place of a folder.
    pub bundled: Option<String>,
    /// A TOML scenario itself, which is then not read from its file.
    pub text: Option<String>,
    pub overrides: Overrides,
    /// The SHA-256 of each data file's decoded text, so that other line ends are no change.
    pub hashes: BTreeMap<String, String>,
    /// Whether a session of format 1 recorded it. Its files are then read by that format's rules,
    /// even where those were mistaken, so that the session's values still hold.
    pub is_of_format_1: bool,
}

/// What the command line says in place of the scenario.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Overrides {
    pub directed: Option<bool>,
    pub start: Option<String>,
    pub end: Option<String>,
    /// The headings of a table's two cost columns.
    pub costs: Option<[String; 2]>,
    /// The sheet of a workbook, or the two that hold matrices.
    pub sheets: Vec<String>,
}

impl Source {
    /// From a file, two matrices or TSPLIB files, or the name of a bundled scenario.
    pub fn from_arguments(arguments: &[PathBuf]) -> Result<Self, InputError> {
        let ([first] | [first, _]) = arguments else {
            let why = "give one scenario, two matrices or two TSPLIB files";
            return Err(Place::file(format!("{} files", arguments.len())).error(why));
        };
        let typed = first.to_string_lossy();
        let is_bare_word = !typed.contains(['.', '/', '\\']);
        if arguments.len() == 1 && is_bare_word && !first.is_file() {
            return Self::bundled(&typed);
        }
        let folder = first.parent().unwrap_or(Path::new(""));
        let name = |file: &PathBuf| match file.strip_prefix(folder) {
            Ok(inside) => inside.to_string_lossy().into_owned(),
            Err(_) => relative(file, folder),
        };
        Ok(Self {
            files: arguments.iter().map(name).collect(),
            folder: folder.to_string_lossy().into_owned(),
            ..Self::default()
        })
    }

    pub fn bundled(name: &str) -> Result<Self, InputError> {
        let Some(scenario) = bundled::scenario(name) else {
            let names: Vec<_> = bundled::SCENARIOS.iter().map(|one| one.name).collect();
            return Err(Place::file(name).error(format!(
                "there is no such file or bundled scenario. The bundled ones are {}{}",
                names.join(", "),
                suggestion(name, names.iter().copied())
            )));
        };
        Ok(Self {
            files: vec![scenario.files[0].0.to_owned()],
            bundled: Some(name.to_owned()),
            ..Self::default()
        })
    }

    /// A TOML scenario that is in no file. Messages call it `label`.
    pub fn from_text(label: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            files: vec![label.into()],
            text: Some(text.into()),
            ..Self::default()
        }
    }

    #[must_use]
    pub fn with(self, overrides: Overrides) -> Self {
        Self { overrides, ..self }
    }

    /// The same source, as a file in `folder` should record it.
    #[must_use]
    pub fn relative_to(&self, folder: &Path) -> Self {
        self.moved(|own| relative(own, folder))
    }

    /// The same source, given that it was read from a file in `folder`.
    #[must_use]
    pub fn resolved_from(&self, folder: &Path) -> Self {
        self.moved(|own| absolute(&folder.join(own)).to_string_lossy().into_owned())
    }

    fn moved(&self, to: impl FnOnce(&Path) -> String) -> Self {
        let folder = self.bundled.is_none().then(|| to(Path::new(&self.folder)));
        Self {
            folder: folder.unwrap_or_default(),
            ..self.clone()
        }
    }

    /// The name by which the scenario can know a file. A whole path outside its folder stays whole.
    pub fn name_for(&self, file: &Path) -> String {
        // A link keeps its own name, since that tells its format.
        let way = relative(file.parent().unwrap_or(file), Path::new(&self.folder));
        if file.is_absolute() && way.starts_with("..") {
            return file.to_string_lossy().into_owned();
        }
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        match way.trim_end_matches('/') {
            "" if way.is_empty() => name.into_owned(),
            way => format!("{way}/{name}"),
        }
    }

    /// What messages call a file.
    pub fn label(&self, name: &str) -> String {
        self.path(name).to_string_lossy().into_owned()
    }

    /// Where a file that the scenario names is.
    pub fn path(&self, name: &str) -> PathBuf {
        let folder = Path::new(&self.folder);
        // The name may have been typed on Windows, or the file named on macOS.
        let spellings = [
            name.to_owned(),
            name.replace('\\', "/"),
            name.nfd().collect(),
        ];
        let mut paths = spellings.iter().map(|spelling| folder.join(spelling));
        paths
            .find(|path| path.exists())
            .unwrap_or_else(|| folder.join(name))
    }
}

/// The way from `folder` to `path`, written with `/` so that any system can follow it.
fn relative(path: &Path, folder: &Path) -> String {
    let path = absolute(path);
    match pathdiff::diff_paths(&path, absolute(folder)).filter(|way| way.is_relative()) {
        Some(way) => way
            .to_string_lossy()
            .replace(std::path::MAIN_SEPARATOR, "/"),
        None => path.to_string_lossy().into_owned(),
    }
}

/// With links followed as far as the path exists, since `..` is taken from where a link leads.
fn absolute(path: &Path) -> PathBuf {
    let path = Path::new(".").join(path);
    let resolved = path.ancestors().find_map(|existing| {
        let rest = path.strip_prefix(existing).ok()?;
        let mut real = existing.canonicalize().ok()?;
        real.extend(rest);
        Some(real)
    });
    resolved.unwrap_or(path)
}
