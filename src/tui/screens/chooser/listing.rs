//! What a folder holds that can be opened, narrowed by what has been typed.

use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::input::FileKind;

/// The entry that leads to the folder above.
pub const ABOVE: &str = "..";
/// More than this would hold up the keys. A file beyond them opens by its whole name.
const MOST_ENTRIES: usize = 20_000;

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub name: String,
    pub path: PathBuf,
    /// Absent for a folder.
    pub kind: Option<FileKind>,
    pub modified: Option<SystemTime>,
}

#[derive(Default)]
pub struct Listing {
    pub folder: PathBuf,
    /// Folders first, and then by name.
    entries: Vec<Entry>,
    /// Why it is not whole.
    pub fault: Option<String>,
}

impl Entry {
    /// `None` for a broken link, a pipe or a device.
    fn at(path: PathBuf) -> Option<Self> {
        let facts = fs::metadata(&path)
            .ok()
            .filter(|it| it.is_dir() || it.is_file())?;
        Some(Self {
            name: path.file_name()?.to_string_lossy().into_owned(),
            kind: facts.is_file().then(|| FileKind::of(&path)),
            modified: Metadata::modified(&facts).ok(),
            path,
        })
    }
}

impl Listing {
    pub fn of(folder: &Path) -> Self {
        let folder = folder.canonicalize().unwrap_or_else(|_| folder.into());
        let (mut entries, fault) = match fs::read_dir(&folder) {
            Ok(mut all) => {
                let first = all.by_ref().take(MOST_ENTRIES).flatten();
                let entries = Vec::from_iter(first.filter_map(|entry| Entry::at(entry.path())));
                let cut =
                    format!("Only the first {MOST_ENTRIES} entries of this folder were read.");
                (entries, all.next().map(|_| cut))
            }
            Err(why) if why.kind() == io::ErrorKind::NotFound => {
                (Vec::new(), Some("There is no such folder.".into()))
            }
            Err(why) => (
                Vec::new(),
                Some(format!("This folder cannot be read: {why}")),
            ),
        };
        entries.retain(|entry| entry.kind != Some(FileKind::Other));
        entries.sort_by_cached_key(|entry| (entry.kind.is_some(), entry.name.to_lowercase()));
        Self {
            folder,
            entries,
            fault,
        }
    }

    /// The entry of exactly this name, whatever its kind; then those whose names start with it,
    /// and those that hold it. A hidden entry needs its dot.
    pub fn matching(&self, typed: &str) -> Vec<Entry> {
        let above = self.folder.parent().filter(|_| ABOVE.starts_with(typed));
        let above = above.map(|parent| Entry {
            name: ABOVE.into(),
            path: parent.into(),
            kind: None,
            modified: None,
        });
        let is_name = !ABOVE.starts_with(typed);
        let exact = is_name
            .then(|| Entry::at(self.folder.join(typed)))
            .flatten();
        let wanted = typed.to_lowercase();
        let ranked = self.entries.iter().filter_map(|entry| {
            let is_hidden = entry.name.starts_with('.') && !typed.starts_with('.');
            let at = entry.name.to_lowercase().find(&wanted)?;
            (!is_hidden && entry.name != typed).then_some((at > 0, entry))
        });
        let mut ranked = Vec::from_iter(ranked);
        ranked.sort_by_key(|&(is_within, _)| is_within);
        let others = ranked.into_iter().map(|(_, entry)| entry.clone());
        above.into_iter().chain(exact).chain(others).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folders_come_first_and_typing_narrows_the_list_or_names_any_file() {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("zoo")).unwrap();
        for name in ["Bay.toml", "abbey.csv", ".b.toml", "b.dat", "masts.kml"] {
            fs::write(folder.path().join(name), "").unwrap();
        }
        let listing = Listing::of(folder.path());
        let names = |typed| Vec::from_iter(listing.matching(typed).into_iter().map(|it| it.name));
        assert_eq!(
            names(""),
            ["..", "zoo", "abbey.csv", "Bay.toml", "masts.kml"]
        );
        assert_eq!(names("b"), ["Bay.toml", "abbey.csv"]);
        assert_eq!(names(".b"), [".b.toml"]);
        assert_eq!(names("b.dat"), ["b.dat"]);
        assert!(Listing::of(&folder.path().join("absent")).fault.is_some());
    }
}
