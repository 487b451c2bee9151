//! What is wrong with an input, and where.

use std::fmt::{self, Display};

/// A fault in a file, worded for the person who must mend it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {message}")]
pub struct InputError {
    pub fault: Fault,
    place: Place,
    message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Invalid,
    /// A data file that a session recorded is no longer there.
    Missing,
    /// A data file differs from the one that a session recorded.
    Changed,
}

/// A file, and perhaps a line of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub file: String,
    pub line: Option<usize>,
}

impl Place {
    pub fn file(name: impl Into<String>) -> Self {
        let file = name.into();
        Self { file, line: None }
    }

    pub fn error(&self, message: impl Display) -> InputError {
        InputError {
            fault: Fault::Invalid,
            place: self.clone(),
            message: printable(message),
        }
    }

    /// A remark on something here that was read, but perhaps not as its author meant.
    pub fn note(&self, message: impl Display) -> String {
        self.error(message).to_string()
    }
}

impl Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&printable(&self.file))?;
        self.line
            .map_or(Ok(()), |line| write!(out, ", line {line}"))
    }
}

impl InputError {
    /// Adds a note that may explain the fault.
    pub(super) fn in_view_of(self, note: &str) -> Self {
        let message = format!("{} (note: {note})", self.message);
        Self { message, ..self }
    }

    pub(super) fn because(self, fault: Fault) -> Self {
        Self { fault, ..self }
    }
}

/// `text` with its control characters spelt out, so that no file can drive the terminal.
pub fn printable(text: impl Display) -> String {
    let mut shown = String::new();
    for letter in text.to_string().chars() {
        if letter.is_control() {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}

/// Someone's text inside a message, cut short if it is long.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("\"{}…\"", &text[..cut]),
        None => format!("\"{text}\""),
    }
}

/// The first few of `names`, quoted.
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const MOST: usize = 16;
    let mut names = names.into_iter();
    let mut shown: Vec<_> = names.by_ref().take(MOST).map(quoted).collect();
    shown.extend(names.next().map(|_| "…".to_owned()));
    shown.join(", ")
}

/// "; did you mean …?" if one of `known` is close to `wanted`, or else nothing.
pub fn suggestion<'a>(wanted: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let folded = |name: &str| name.chars().take(100).collect::<String>().to_lowercase();
    let wanted = folded(wanted);
    known
        .into_iter()
        .map(|name| (strsim::jaro_winkler(&wanted, &folded(name)), name))
        .filter(|&(likeness, _)| likeness > 0.75)
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .map_or_else(String::new, |(_, name)| {
            format!("; did you mean {}?", quoted(name))
        })
}

/// "1 row" or "3 rows".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
