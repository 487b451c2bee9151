//! Splits a TSPLIB file into its keywords and sections.

use std::collections::HashMap;

use crate::input::text::Text;
use crate::model::{InputError, quoted, suggestion};

const KEYWORDS: [&str; 8] = [
    "NAME",
    "TYPE",
    "COMMENT",
    "DIMENSION",
    "EDGE_WEIGHT_TYPE",
    "EDGE_WEIGHT_FORMAT",
    "NODE_COORD_TYPE",
    "DISPLAY_DATA_TYPE",
];
const SECTIONS: [&str; 5] = [
    "NODE_COORD_SECTION",
    "EDGE_WEIGHT_SECTION",
    "DISPLAY_DATA_SECTION",
    "FIXED_EDGES_SECTION",
    "FIXED_EDGES",
];

/// Parts of the format that make another problem than the one solved here.
const REFUSED: [(&str, &str); 6] = [
    ("EDGE_DATA_SECTION", "limits the edges that may be used"),
    ("EDGE_DATA_FORMAT", "limits the edges that may be used"),
    ("CAPACITY", "belongs to vehicle routing"),
    ("DEPOT_SECTION", "belongs to vehicle routing"),
    ("DEMAND_SECTION", "belongs to vehicle routing"),
    ("TOUR_SECTION", "gives a tour and not a problem"),
];

/// What follows a keyword, up to the next.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    pub key: &'static str,
    pub line: usize,
    pub content: &'a str,
}

pub struct Parts<'a> {
    pub text: &'a Text,
    parts: HashMap<&'static str, Part<'a>>,
}

impl<'a> Part<'a> {
    /// The value in capitals, without any remark after it.
    pub fn word(self) -> String {
        let mut words = self.content.split(|c: char| c.is_whitespace() || c == '(');
        words
            .find(|word| !word.is_empty())
            .unwrap_or_default()
            .to_uppercase()
    }

    /// Each line that holds something, with its number.
    pub fn lines(self) -> impl Iterator<Item = (usize, &'a str)> {
        let lines = (self.line..).zip(self.content.lines());
        lines.filter(|line| !line.1.trim().is_empty())
    }
}

impl<'a> Parts<'a> {
    pub fn of(text: &'a Text) -> Result<Self, InputError> {
        let mut parts = HashMap::<_, Part>::new();
        // The section being read, and where its content begins.
        let mut section = None;
        let mut offset = 0;
        for (line, written) in text.lines() {
            let line_end = offset + written.len();
            offset = line_end + 1;
            let written = written.trim_start();
            if !written.starts_with(char::is_alphabetic) {
                match section {
                    Some((key, start)) => {
                        let content = &text.content[start..line_end];
                        parts.entry(key).and_modify(|part| part.content = content);
                    }
                    None if written.is_empty() => {}
                    None => return Err(text.error_at(line, "this line is in no section")),
                }
                continue;
            }
            let word_end = written.find(|c: char| c == ':' || c.is_whitespace());
            let (word, rest) = written.split_at(word_end.unwrap_or(written.len()));
            if word.eq_ignore_ascii_case("EOF") {
                break;
            }
            let key = keyword(word).map_err(|why| text.error_at(line, why))?;
            let content = rest.trim_start().trim_start_matches(':');
            section = SECTIONS
                .contains(&key)
                .then_some((key, line_end - content.len()));
            if parts.insert(key, Part { key, line, content }).is_some() && key != "COMMENT" {
                return Err(text.error_at(line, format!("{key} is given twice")));
            }
        }
        Ok(Self { text, parts })
    }

    pub fn get(&self, key: &str) -> Option<Part<'a>> {
        self.parts.get(key).copied()
    }

    pub fn required(&self, key: &str) -> Result<Part<'a>, InputError> {
        let missing = || {
            self.text
                .error(format!("there is no {key}, which this TSPLIB file needs"))
        };
        self.get(key).ok_or_else(missing)
    }

    /// An error that says what the value of a keyword must be.
    pub fn must_be(&self, part: Part, what: &str) -> InputError {
        let why = format!(
            "{} must be {what}, not {}",
            part.key,
            quoted(part.content.trim())
        );
        self.text.error_at(part.line, why)
    }
}

fn keyword(word: &str) -> Result<&'static str, String> {
    let known = || KEYWORDS.into_iter().chain(SECTIONS);
    if let Some((key, why)) = REFUSED.iter().find(|one| one.0.eq_ignore_ascii_case(word)) {
        return Err(format!(
            "{key} {why}, which is not supported; without it the file is a plain TSP"
        ));
    }
    known()
        .find(|key| key.eq_ignore_ascii_case(word))
        .ok_or_else(|| {
            let hint = suggestion(word, known());
            format!(
                "{} is neither a number nor a keyword of TSPLIB{hint}",
                quoted(word)
            )
        })
}
