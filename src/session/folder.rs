//! The folder where sessions are kept unless they are given a place, and the list of recent ones.

use std::cmp::Reverse;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::Deserialize;
use sha2::{Digest, Sha256};

/// A script may save thousands of sessions, and the start screen reads a note of each.
const MOST_REMEMBERED: usize = 100;

/// A session that the start screen can offer.
#[derive(Clone, Debug)]
pub struct Recent {
    pub path: PathBuf,
    /// The scenario's name.
    pub name: String,
    pub answers: usize,
    /// Whether it has reached a proven result.
    pub finished: bool,
    pub modified: SystemTime,
    /// Whether the person gave it a place of their own.
    pub is_elsewhere: bool,
}

/// The keys of a session file that come before its first table.
#[derive(Deserialize)]
struct Heading {
    name: String,
    answers: usize,
    finished: bool,
}

/// Up to `most` of the sessions in the data folder and those remembered, the latest first.
pub fn recent(most: usize) -> Vec<Recent> {
    recent_in(&data_folder(), most)
}

/// Lets [`recent`] find a session that is saved outside the data folder.
pub fn remember(session: &Path) {
    // The session is safe in any case, and would only be missing from the list.
    _ = remember_in(&data_folder(), session);
}

/// Each path has a file of its own, so that programs that run at once lose none.
pub(super) fn remember_in(folder: &Path, session: &Path) -> Option<()> {
    // The file itself may not have been written yet.
    let place = std::path::absolute(session).ok()?;
    let session = place
        .parent()?
        .canonicalize()
        .ok()?
        .join(place.file_name()?);
    if folder.canonicalize().ok().as_deref() == session.parent() {
        return None;
    }
    let (path, notes) = (session.to_str()?, notes_beside(folder));
    let digest = Sha256::digest(path);
    let name: String = digest[..8].iter().map(|it| format!("{it:02x}")).collect();
    create_privately(&notes).ok()?;
    for (_, old) in latest_first(files_in(&notes)).iter().skip(MOST_REMEMBERED) {
        _ = fs::remove_file(old);
    }
    fs::write(notes.join(name), path).ok()
}

fn latest_first(files: impl Iterator<Item = PathBuf>) -> Vec<(SystemTime, PathBuf)> {
    let mut files: Vec<_> = files
        .filter_map(|path| Some((path.metadata().ok()?.modified().ok()?, path)))
        .collect();
    files.sort_by_key(|&(modified, _)| Reverse(modified));
    files
}

fn notes_beside(folder: &Path) -> PathBuf {
    folder.with_file_name("saved-elsewhere")
}

fn files_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.map(|it| it.path()).filter(|path| path.is_file())
}

pub(super) fn recent_in(folder: &Path, most: usize) -> Vec<Recent> {
    let own = files_in(folder).filter(|path| path.extension().is_some_and(|it| it == "toml"));
    let noted = files_in(&notes_beside(folder)).filter_map(|note| fs::read_to_string(note).ok());
    let files = latest_first(own.chain(noted.map(PathBuf::from).filter(|path| path.is_file())));
    let sessions = files.into_iter().filter_map(|(modified, path)| {
        let Heading {
            name,
            answers,
            finished,
        } = heading(&path)?;
        Some(Recent {
            is_elsewhere: path.parent() != Some(folder),
            path,
            name,
            answers,
            finished,
            modified,
        })
    });
    sessions.take(most).collect()
}

/// A path in the data folder that no other session has.
pub(super) fn new_path(scenario_name: &str) -> PathBuf {
    let folder = data_folder();
    // If the folder cannot be made, the first save fails and says so.
    _ = create_privately(&folder);
    let plain = deunicode::deunicode(scenario_name).to_lowercase();
    let words = plain
        .split(|letter: char| !letter.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty());
    let stem: String = words
        .flat_map(|word| word.chars().chain(['-']))
        .take(40)
        .collect();
    let time = jiff::ZonedDateTime::now().strftime("%Y%m%d-%H%M%S");
    folder.join(format!("{stem}{time}-{:04x}.toml", fastrand::u16(..)))
}

/// As the XDG Base Directory Specification asks: what is made is 0700, and what exists is left.
fn create_privately(folder: &Path) -> io::Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}

fn data_folder() -> PathBuf {
    dirs::data_dir()
        .unwrap_or_default()
        .join("paretour")
        .join("sessions")
}

fn heading(path: &Path) -> Option<Heading> {
    let lines = BufReader::new(File::open(path).ok()?.take(1 << 16))
        .lines()
        .map_while(Result::ok);
    let opening: Vec<_> = lines.take_while(|line| !line.starts_with('[')).collect();
    toml::from_str(&opening.join("\n")).ok()
}
