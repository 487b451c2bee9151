//! The elements of an XML file that stand for features, one at a time.
//!
//! KML and GPX are read on this and not with the `kml` and `gpx` crates, which give no line of a
//! fault. `kml` also follows any depth of nesting on the stack, and takes a file that is cut short
//! for a whole one, which would lose zones.

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::layer::{Lines, too_many_items};
use crate::input::text::Text;
use crate::model::{InputError, limits};
use crate::objective::Control;

/// An element with all that it holds. Names have no namespace.
#[derive(Default)]
pub struct Element {
    pub name: String,
    pub line: usize,
    attributes: Vec<(String, String)>,
    pub text: String,
    pub children: Vec<Self>,
}

impl Element {
    pub fn attribute(&self, key: &str) -> Option<&str> {
        let found = self.attributes.iter().find(|(own, _)| own == key);
        found.map(|(_, value)| value.as_str())
    }

    pub fn children_called(&self, name: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// Every element below this one, in the order of the file.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut waiting: Vec<_> = self.children.iter().rev().collect();
        std::iter::from_fn(move || {
            let next = waiting.pop()?;
            waiting.extend(next.children.iter().rev());
            Some(next)
        })
    }

    /// The text of the first child of this name, or nothing.
    pub fn text_of(&self, name: &str) -> &str {
        (self.children_called(name).next()).map_or("", |child| child.text.trim())
    }
}

pub struct Elements<'a> {
    text: &'a Text,
    reader: quick_xml::Reader<&'a [u8]>,
    lines: Lines<'a>,
    control: &'a Control,
    /// How many elements have begun and not ended.
    depth: usize,
}

impl<'a> Elements<'a> {
    pub fn new(text: &'a Text, control: &'a Control) -> Self {
        let mut reader = quick_xml::Reader::from_str(&text.content);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_dangling_amp = true;
        Self {
            text,
            reader,
            lines: Lines::of(&text.content),
            control,
            depth: 0,
        }
    }

    /// The name of the outermost element.
    pub fn root(mut self) -> Result<String, InputError> {
        loop {
            match self.event()? {
                Event::Start(tag) => return Ok(self.begin(&tag)?.name),
                Event::Eof => return Err(self.error("it has no elements")),
                _ => {}
            }
        }
    }

    /// The next element that has one of `names`, however deep it lies.
    pub fn next_of(&mut self, names: &[&str]) -> Result<Option<Element>, InputError> {
        loop {
            match self.event()? {
                Event::Start(tag) if names.contains(&tag.local_name().as_ref()) => {
                    let element = self.begin(&tag)?;
                    return self.filled(element, &mut 0).map(Some);
                }
                Event::Eof => return Ok(None),
                _ => {}
            }
        }
    }

    /// Reads to the end of `element`. `count` is of the elements that are held in memory.
    fn filled(&mut self, mut element: Element, count: &mut usize) -> Result<Element, InputError> {
        *count += 1 + element.attributes.len();
        if *count > limits::MAP_ITEMS {
            return Err(self.text.error_at(element.line, too_many_items()));
        }
        loop {
            match self.event()? {
                Event::Start(tag) => {
                    let child = self.begin(&tag)?;
                    element.children.push(self.filled(child, count)?);
                }
                Event::Text(text) => element.text += &text,
                Event::CData(text) => element.text += &text,
                Event::GeneralRef(entity) => {
                    match (
                        entity.resolve_char_ref(),
                        resolve_predefined_entity(&entity),
                    ) {
                        (Ok(Some(letter)), _) => element.text.push(letter),
                        (_, Some(text)) => element.text += text,
                        _ => element.text += &format!("&{};", &*entity),
                    }
                }
                Event::End(_) | Event::Eof => return Ok(element),
                _ => {}
            }
        }
    }

    fn begin(&mut self, tag: &BytesStart) -> Result<Element, InputError> {
        let mut attributes = Vec::new();
        for attribute in tag.attributes().with_checks(false).take(limits::COLUMNS) {
            let attribute = attribute.map_err(|why| self.error(why))?;
            let value = attribute.normalized_value(XmlVersion::Explicit1_0);
            let value = value.unwrap_or(attribute.value.clone()).into_owned();
            attributes.push((attribute.key.local_name().as_ref().to_owned(), value));
        }
        Ok(Element {
            name: tag.local_name().as_ref().to_owned(),
            line: self.lines.at(self.reader.buffer_position() as usize),
            attributes,
            ..Element::default()
        })
    }

    fn event(&mut self) -> Result<Event<'a>, InputError> {
        let event = self.reader.read_event().map_err(|why| self.error(why))?;
        match event {
            Event::Start(_) if self.depth == limits::MAP_NESTING => {
                let limit = limits::MAP_NESTING;
                return Err(self.error(format!("it is nested deeper than the limit of {limit}")));
            }
            Event::Start(_) => {
                self.control.check().map_err(InputError::stopped)?;
                self.depth += 1;
            }
            Event::End(_) => self.depth = self.depth.saturating_sub(1),
            Event::Eof if self.depth > 0 => return Err(self.error("the file is cut short")),
            _ => {}
        }
        Ok(event)
    }

    fn error(&self, why: impl std::fmt::Display) -> InputError {
        let line = self.text.line_at(self.reader.buffer_position() as usize);
        (self.text).error_at(line, format!("this XML cannot be read: {why}"))
    }
}
