//! A TOML document whose every value knows its key and its line.

use std::fmt::Display;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::input::text::Text;
use crate::model::{InputError, Place, limits, quoted, suggestion};

pub struct Document<'a> {
    text: &'a Text,
    root: Spanned<DeValue<'a>>,
}

/// A value of a document.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    text: &'a Text,
    /// Empty at the root. The items of a list share the list's key.
    key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Document<'a> {
    pub fn parse(text: &'a Text) -> Result<Self, InputError> {
        if text.content.len() as u64 > limits::SCENARIO_BYTES {
            let limit = limits::SCENARIO_BYTES >> 20;
            return Err(text.error(format!("it is larger than the limit of {limit} MiB")));
        }
        let root = DeTable::parse(&text.content).map_err(|fault| broken(text, &fault))?;
        let root = Spanned::new(root.span(), DeValue::Table(root.into_inner()));
        Ok(Self { text, root })
    }

    pub fn root(&self) -> Entry<'_> {
        Entry {
            text: self.text,
            key: "",
            value: &self.root,
        }
    }
}

fn broken(text: &Text, fault: &toml::de::Error) -> InputError {
    let why = format!("this is not valid TOML: {}", fault.message().trim());
    let Some(span) = fault.span() else {
        return text.error(why);
    };
    let line = text.line_at(span.start);
    let written = text.content.lines().nth(line - 1).unwrap_or_default();
    let hint = if written.contains(['“', '”', '‘', '’']) {
        "; use straight quotation marks"
    } else if written.contains('\u{a0}') {
        "; replace its no-break space with an ordinary one"
    } else if written.contains('\\') {
        "; write paths with / or inside single quotation marks"
    } else {
        ""
    };
    text.error_at(line, format!("{why}, in {}{hint}", quoted(written.trim())))
}

impl<'a> Entry<'a> {
    pub fn place(self) -> Place {
        match self.key {
            "" => Place::file(&self.text.name),
            _ => self.text.place(self.text.line_at(self.value.span().start)),
        }
    }

    /// A fault of this value, as the end of a sentence that begins with its key.
    pub fn error(self, rule: impl Display) -> InputError {
        self.place().error(format!("`{}` {rule}", self.key))
    }

    /// The value as it stands in the file.
    pub fn written(self) -> &'a str {
        self.text.content.get(self.value.span()).unwrap_or_default()
    }

    /// An error that says what this value must be, and what it is.
    pub fn must_be(self, what: impl Display) -> InputError {
        let written = self.written().lines().next().unwrap_or_default();
        let shown: String = written.chars().take(60).collect();
        self.error(format!("must be {what}, not {shown}"))
    }

    /// This table, provided that it has no key but the `known` ones.
    pub fn with_keys(self, known: &[&str]) -> Result<Self, InputError> {
        let table = self.value.get_ref().as_table();
        let keys = known.join(", ");
        let table = table.ok_or_else(|| self.must_be(format!("a table of {keys}")))?;
        let unknown = table
            .keys()
            .filter(|key| !known.contains(&&**key.get_ref()));
        let Some(key) = unknown.min_by_key(|key| key.span().start) else {
            return Ok(self);
        };
        let hint = match suggestion(key.get_ref(), known.iter().copied()) {
            none if none.is_empty() => format!("; the keys here are {keys}"),
            nearest => nearest,
        };
        let why = format!("unknown key {}{hint}", quoted(key.get_ref()));
        Err(self.text.error_at(self.text.line_at(key.span().start), why))
    }

    pub fn get(self, key: &'a str) -> Option<Self> {
        let value = self.value.get_ref().get(key)?;
        Some(Self { key, value, ..self })
    }

    /// The value of a key, if it is there, as `read` takes it.
    pub fn optional<T>(
        self,
        key: &'a str,
        read: impl FnOnce(Self) -> Result<T, InputError>,
    ) -> Result<Option<T>, InputError> {
        self.get(key).map(read).transpose()
    }

    /// The value of a key that must be there. `example` is a value that it could have.
    pub fn required(self, key: &'a str, example: &str) -> Result<Self, InputError> {
        self.get(key).ok_or_else(|| {
            let why = format!("`{key}` is missing; add it, as in {key} = {example}");
            self.place().error(why)
        })
    }

    pub fn is_table(self) -> bool {
        self.value.get_ref().is_table()
    }

    pub fn as_text(self) -> Option<&'a str> {
        self.value.get_ref().as_str()
    }

    pub fn text(self) -> Result<&'a str, InputError> {
        (self.as_text()).ok_or_else(|| self.must_be("text in quotation marks"))
    }

    /// Text that is not blank, or a whole number standing for its digits.
    pub fn name(self) -> Result<&'a str, InputError> {
        let name = match self.value.get_ref() {
            DeValue::Integer(number) if number.radix() == 10 => number.as_str(),
            _ => self.text()?.trim(),
        };
        (Some(name).filter(|name| !name.is_empty())).ok_or_else(|| self.must_be("a name"))
    }

    /// One of a few words, in any letter case.
    pub fn one_of<T: Copy>(self, options: &[(&str, T)]) -> Result<T, InputError> {
        let word = self.text()?.trim();
        let chosen = options.iter().find(|one| one.0.eq_ignore_ascii_case(word));
        chosen.map(|one| one.1).ok_or_else(|| {
            let words: Vec<_> = options.iter().map(|one| one.0).collect();
            let (all, hint) = (words.join(", "), suggestion(word, words));
            self.error(format!("must be one of {all}, not {}{hint}", quoted(word)))
        })
    }

    pub fn flag(self) -> Result<bool, InputError> {
        (self.value.get_ref().as_bool()).ok_or_else(|| self.must_be("true or false"))
    }

    pub fn number(self) -> Result<f64, InputError> {
        let number = match self.value.get_ref() {
            DeValue::Float(number) => number.as_str().parse().ok(),
            DeValue::Integer(number) => (i128::from_str_radix(number.as_str(), number.radix()))
                .map(|whole| whole as f64)
                .ok(),
            _ => return Err(self.must_be("a number")),
        };
        (number.filter(|n: &f64| n.is_finite())).ok_or_else(|| self.must_be("a finite number"))
    }

    pub fn number_within(self, least: f64, most: f64) -> Result<f64, InputError> {
        let number = Some(self.number()?).filter(|number| (least..=most).contains(number));
        number.ok_or_else(|| self.must_be(format!("from {least} to {most}")))
    }

    pub fn length(self) -> Result<f64, InputError> {
        let length = Some(self.number()?).filter(|&n| n > 0.0 && n <= limits::LENGTH);
        length.ok_or_else(|| self.must_be(format!("above 0 and at most {:e}", limits::LENGTH)))
    }

    pub fn list(self) -> Result<Vec<Self>, InputError> {
        let items = self.value.get_ref().as_array();
        let items = items.ok_or_else(|| self.must_be("a list in square brackets"))?;
        Ok(items.iter().map(|value| Self { value, ..self }).collect())
    }

    /// A list of exactly two, each as `read` takes it.
    pub fn two<T>(
        self,
        read: impl Fn(Self) -> Result<T, InputError>,
    ) -> Result<[T; 2], InputError> {
        match self.list()?[..] {
            [first, second] => Ok([read(first)?, read(second)?]),
            _ => Err(self.must_be("a list of two")),
        }
    }

    pub fn coordinates(self) -> Result<[f64; 2], InputError> {
        self.two(Self::number)
    }
}
