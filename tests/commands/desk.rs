//! The real program, run in an empty folder of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub struct Desk(TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Desk {
    /// A folder that holds a copy of every file in `tests/cases`.
    pub fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
        for case in fs::read_dir(cases).unwrap().map(Result::unwrap) {
            fs::copy(case.path(), desk.0.path().join(case.file_name())).unwrap();
        }
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `line` is split at spaces.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_paretour"));
        command
            .args(line.split_whitespace())
            .current_dir(self.0.path());
        command
            .env("HOME", self.0.path())
            .env_remove("XDG_DATA_HOME");
        command
    }

    pub fn run(&self, line: &str) -> Run {
        let output = self.command(line).output().unwrap();
        Run {
            status: output.status.code(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The output of a command that must succeed.
    #[track_caller]
    pub fn output(&self, line: &str) -> String {
        let run = self.run(line);
        assert_eq!(run.status, Some(0), "{line}: {}", run.err);
        run.out
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.output(&format!("{line} --json"))).unwrap()
    }

    /// Asserts status 2, no output, and a message with each of `words`.
    #[track_caller]
    pub fn refuses(&self, line: &str, words: &[&str]) {
        let run = self.run(line);
        assert_eq!(
            (run.status, run.out.as_str()),
            (Some(2), ""),
            "{line}: {}",
            run.err
        );
        for word in words {
            assert!(run.err.contains(word), "{line}: no {word:?} in {}", run.err);
        }
    }
}

/// The rows of a CSV text, its header first.
pub fn rows(text: &str) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(text.as_bytes());
    reader.deserialize().map(Result::unwrap).collect()
}

/// A JSON array of two numbers.
pub fn pair(value: &Value) -> [f64; 2] {
    serde_json::from_value(value.clone()).unwrap()
}

#[track_caller]
pub fn assert_near(found: &[[f64; 2]], expected: &[[f64; 2]], within: f64) {
    assert_eq!(found.len(), expected.len(), "{found:?}");
    for (found, expected) in found.iter().zip(expected) {
        let near = (0..2).all(|i| (found[i] - expected[i]).abs() <= within);
        assert!(near, "{found:?} is not {expected:?}");
    }
}

/// Chooses two of four items, to maximise profit and comfort.
pub const PROGRAM: &str = "NAME picks
OBJSENSE
    MAX
ROWS
 N profit
 N comfort
 L count
COLUMNS
    M1 'MARKER' 'INTORG'
    a profit 9 comfort 1
    a count 1
    b profit 7 comfort 4
    b count 1
    c profit 3 comfort 6
    c count 1
    d profit 1 comfort 9
    d count 1
    M2 'MARKER' 'INTEND'
RHS
    RHS count 2
BOUNDS
 BV BND a
 BV BND b
 BV BND c
 BV BND d
ENDATA
";
