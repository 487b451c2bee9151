//! Bytes into text: the one place that knows about encodings and line ends.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use unicode_normalization::UnicodeNormalization;

use crate::model::{InputError, Place};

/// A decoded file. Its lines end in `\n` alone.
#[derive(Clone, Debug)]
pub struct Text {
    /// What messages call the file.
    pub name: String,
    pub content: String,
    /// The code page that was guessed, where the file is not Unicode.
    guessed: Option<&'static Encoding>,
    /// The sheet of a workbook that this stands for, with tabs between its cells.
    pub sheet: Option<Sheet>,
    /// Whether it is to be read as a session of format 1 read it, mistakes included.
    pub is_of_format_1: bool,
    /// Where the points of a map file stand as a table: what each line was in that file.
    pub features: Vec<Place>,
}

#[derive(Clone, Debug)]
pub struct Sheet {
    /// What the scenario calls the workbook.
    pub file: String,
    pub name: String,
    /// Whether it was asked for by name.
    pub is_named: bool,
    /// The visible sheets that follow it.
    pub later: Vec<String>,
}

impl Text {
    pub fn new(name: impl Into<String>, content: &str) -> Self {
        // Old DOS programs end a file with Ctrl-Z, and joined files have marks in the middle.
        let mut content = content.trim_end_matches('\u{1a}').replace('\u{feff}', "");
        if content.contains('\r') {
            // A CRLF written in text mode on Windows comes out with two CRs.
            let single = content.replace("\r\r\n", "\n").replace("\r\n", "\n");
            content = single.replace('\r', "\n");
        }
        // An accent can be one character with its letter or two, and names must match either way.
        if !content.is_ascii() {
            content = content.nfc().collect();
        }
        Self {
            name: name.into(),
            content,
            guessed: None,
            sheet: None,
            is_of_format_1: false,
            features: Vec::new(),
        }
    }

    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, InputError> {
        let refuse = |why: &str| Err(Place::file(name).error(why));
        if bytes.starts_with(b"PK\x03\x04") {
            return refuse("this is a workbook or an archive, where a text file is needed");
        }
        if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return refuse(
                "this is an .xls workbook, or one with a password; save the sheet as CSV, or as .xlsx with no password",
            );
        }
        let declared = unicode_encoding(bytes);
        let encoding = declared.unwrap_or_else(|| code_page(bytes));
        let (content, broken) = encoding.decode_with_bom_removal(bytes);
        if content.contains('\0') {
            return refuse("this is not text in UTF-8, UTF-16 or a code page; save it as UTF-8");
        }
        let mut text = Self::new(name, &content);
        if broken {
            let line = text.line_at(text.content.find('\u{fffd}').unwrap_or(0));
            let why = format!("this is not valid {}; save it as UTF-8", encoding.name());
            return Err(text.error_at(line, why));
        }
        text.guessed = declared.is_none().then_some(encoding);
        Ok(text)
    }

    /// Tells which code page was assumed, with a line by which to judge the guess.
    pub fn encoding_note(&self) -> Option<String> {
        let encoding = self.guessed?.name();
        let (line, sample) = self.lines().find(|(_, line)| !line.is_ascii())?;
        Some(self.place(line).note(format!(
            "the file is not Unicode, and was read as {encoding}: {}; if that looks wrong, save it as UTF-8",
            crate::model::quoted(sample.trim())
        )))
    }

    /// Each line with its number, from 1.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &str)> {
        (1..).zip(self.content.lines())
    }

    /// The number of the line that holds a byte of the content.
    pub fn line_at(&self, offset: usize) -> usize {
        let before = self.content.bytes().take(offset);
        1 + before.filter(|&byte| byte == b'\n').count()
    }

    pub fn place(&self, line: usize) -> Place {
        if let Some(feature) = self.features.get(line.wrapping_sub(1)) {
            return feature.clone();
        }
        Place {
            file: self.name.clone(),
            line: Some(line),
        }
    }

    pub fn error(&self, message: impl Display) -> InputError {
        Place::file(&self.name).error(message)
    }

    pub fn error_at(&self, line: usize, message: impl Display) -> InputError {
        self.place(line).error(message)
    }
}

/// A whole file, unless it has more than `limit` bytes.
pub fn read_bytes(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    let too_large = || {
        let why = format!("it is larger than the limit of {} MiB", limit >> 20);
        Err(io::Error::new(io::ErrorKind::FileTooLarge, why))
    };
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    if size > limit {
        return too_large();
    }
    // A pipe or a device has no size to go by.
    let mut bytes = Vec::with_capacity(size as usize);
    if file.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
        return too_large();
    }
    Ok(bytes)
}

fn unicode_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    // Every format here is mostly ASCII, whose high byte in UTF-16 is zero.
    let start = &bytes[..bytes.len().min(4096)];
    let often_zero = |parity: usize| {
        let halves = start.iter().skip(parity).step_by(2);
        halves.filter(|&&byte| byte == 0).count() > start.len() / 8
    };
    if often_zero(1) {
        Some(UTF_16LE)
    } else if often_zero(0) {
        Some(UTF_16BE)
    } else {
        // A code page seldom makes valid UTF-8, so a few bad lines among good ones are damage.
        let vote = |line| if str::from_utf8(line).is_ok() { 1 } else { -1 };
        let is_utf8 = bytes.is_ascii() || telling_lines(bytes).map(vote).sum::<i64>() > 0;
        is_utf8.then_some(UTF_8)
    }
}

/// The lines that say something of the encoding.
fn telling_lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines = bytes.split_inclusive(|&byte| byte == b'\n' || byte == b'\r');
    lines.filter(|line| !line.is_ascii())
}

fn code_page(bytes: &[u8]) -> &'static Encoding {
    let sample = telling_lines(bytes).flatten();
    let sample: Vec<u8> = sample.copied().take(1 << 16).collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, false);
    detector.guess(None, Utf8Detection::Deny)
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "from,to\nZürich,Genève\n";

    fn decoded(bytes: &[u8]) -> Text {
        Text::decode("a.csv", bytes).unwrap()
    }

    #[test]
    fn every_unicode_form_and_line_end_gives_the_same_text() {
        for mark in ["", "\u{feff}"] {
            for end in ["\n", "\r\n", "\r", "\r\r\n"] {
                let saved = format!("{mark}{}", CLEAN.replace('\n', end));
                let little = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [little, big, saved.into_bytes()] {
                    assert_eq!(decoded(&bytes).content, CLEAN);
                    assert_eq!(decoded(&bytes).encoding_note(), None);
                }
            }
        }
    }

    #[test]
    fn separate_accents_are_joined_to_their_letters() {
        assert_eq!(
            decoded("from,to\nZu\u{308}rich,Gene\u{300}ve\n".as_bytes()).content,
            CLEAN
        );
    }

    #[test]
    fn a_code_page_is_recognised_and_named() {
        for (encoding, clean) in [
            (encoding_rs::WINDOWS_1252, CLEAN),
            (encoding_rs::WINDOWS_1251, "from,to\nМосква,Новгород\n"),
            (encoding_rs::SHIFT_JIS, "from,to\n東京駅,さいたま市\n"),
        ] {
            let text = decoded(&encoding.encode(clean).0);
            assert_eq!(text.content, clean);
            assert!(text.encoding_note().unwrap().contains(encoding.name()));
        }
    }

    #[test]
    fn what_is_not_text_is_refused() {
        let message = |bytes: &[u8]| Text::decode("a.csv", bytes).unwrap_err().to_string();
        assert!(message(b"PK\x03\x04....").contains("an archive"));
        assert!(message(b"\xd0\xcf\x11\xe0").contains("save the sheet as CSV"));
        assert!(message(b"\xc3\xa9\n\xc3\xa8\n\xe9\n").contains("line 3: this is not valid UTF-8"));
        assert!(message(&[0; 64]).contains("not text"));
        assert!(message(b"\xef\xbb\xbfa\nb\xff").contains("line 2: this is not valid UTF-8"));
    }
}
