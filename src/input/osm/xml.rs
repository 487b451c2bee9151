//! Reads OpenStreetMap's XML, as the website, Overpass and editors write it.

use std::str::FromStr;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::element::{Element, Member, Pass, Tags, Visitor};
use crate::input::text::Text;
use crate::model::{InputError, quoted};
use crate::objective::Control;

/// A node, way or relation whose end has not yet come.
#[derive(Default)]
struct Open {
    kind: &'static str,
    id: i64,
    at: [f64; 2],
    nodes: Vec<i64>,
    /// Those of a way's nodes that carry their own positions.
    placed: Vec<(i64, [f64; 2])>,
    members: Vec<Member>,
    tags: Vec<(String, String)>,
}

pub fn visit(
    text: &Text,
    pass: Pass,
    control: &Control,
    visitor: Visitor,
) -> Result<(), InputError> {
    let mut reader = Reader::from_str(&text.content);
    reader.config_mut().expand_empty_elements = true;
    let (mut depth, mut open, mut has_root) = (0usize, None::<Open>, false);
    let mut is_in_remark = false;
    loop {
        let offset = reader.buffer_position() as usize;
        let fault = |why: String| text.error_at(text.line_at(offset), why);
        let event = reader.read_event();
        match event.map_err(|why| fault(format!("this is not valid XML: {why}")))? {
            Event::Start(tag) => {
                depth += 1;
                is_in_remark = tag.name().as_ref() == "remark";
                match (depth, &mut open) {
                    (1, _) => has_root = check_root(&tag).map_err(fault).map(|()| true)?,
                    (2, _) => open = Open::begin(&tag, pass).map_err(fault)?,
                    (3, Some(open)) => open.add(&tag).map_err(|why| fault(open.blame(&why)))?,
                    _ => (),
                }
            }
            Event::End(_) => {
                depth = depth.saturating_sub(1);
                if let Some(open) = open.take_if(|_| depth == 1) {
                    control.check().map_err(InputError::stopped)?;
                    open.finish(pass, visitor)?;
                }
            }
            Event::Text(remark) if is_in_remark && remark.contains("error") => {
                let remark = quoted(remark.trim());
                return Err(fault(format!(
                    "the download is incomplete, and says {remark}"
                )));
            }
            Event::Eof if depth > 0 => {
                return Err(fault(
                    "the file ends before </osm>; download it again".into(),
                ));
            }
            Event::Eof if has_root => return Ok(()),
            Event::Eof => return Err(text.error(format!("this is {NOT_OSM}"))),
            _ => (),
        }
    }
}

const NOT_OSM: &str = "no OpenStreetMap file; give an .osm, .osm.gz or .osm.pbf file";

fn check_root(root: &BytesStart) -> Result<(), String> {
    match root.name().as_ref() {
        "osm" => Ok(()),
        other => Err(format!(
            "it begins with {}, so it is {NOT_OSM}",
            quoted(other)
        )),
    }
}

impl Open {
    /// `None` for something that this pass has no use for, or that an editor has deleted.
    fn begin(tag: &BytesStart, pass: Pass) -> Result<Option<Self>, String> {
        let kind = match (tag.name().as_ref(), pass) {
            ("node", Pass::Nodes) => "node",
            ("way", _) => "way",
            ("relation", Pass::WaysAndRelations) => "relation",
            _ => return Ok(None),
        };
        let [id, lon, lat, action, visible] =
            attributes(tag, ["id", "lon", "lat", "action", "visible"])?;
        if action == "delete" || visible == "false" {
            return Ok(None);
        }
        let mut open = Self {
            kind,
            id: number("id", &id).map_err(|why| format!("a {kind} {why}"))?,
            ..Self::default()
        };
        if kind == "node" {
            open.at = position(&lon, &lat).map_err(|why| open.blame(&why))?;
        }
        Ok(Some(open))
    }

    fn add(&mut self, tag: &BytesStart) -> Result<(), String> {
        match tag.name().as_ref() {
            "tag" => self.tags.push(attributes(tag, ["k", "v"])?.into()),
            "nd" => {
                let [id, lon, lat] = attributes(tag, ["ref", "lon", "lat"])?;
                let id = number("ref", &id)?;
                self.nodes.push(id);
                if !lon.is_empty() {
                    self.placed.push((id, position(&lon, &lat)?));
                }
            }
            "member" => {
                let [role, kind, id] = attributes(tag, ["role", "type", "ref"])?;
                (self.members).extend(Member::new(&role, &kind, number("ref", &id)?));
            }
            _ => (),
        }
        Ok(())
    }

    fn blame(&self, fault: &str) -> String {
        format!("{} {} {fault}", self.kind, self.id)
    }

    fn finish(&self, pass: Pass, visitor: Visitor) -> Result<(), InputError> {
        let Self { id, at, .. } = *self;
        let (nodes, members) = (&self.nodes, &self.members);
        let element = match (self.kind, pass) {
            ("node", _) => Element::Node { id, at },
            ("way", Pass::Nodes) => {
                let mut placed = self.placed.iter();
                return placed
                    .try_for_each(|&(id, at)| visitor(Element::Node { id, at }, Tags(&[])));
            }
            ("way", _) => Element::Way { id, nodes },
            _ => Element::Relation { id, members },
        };
        let tags: Vec<_> = self.tags.iter().map(|(k, v)| (&**k, &**v)).collect();
        visitor(element, Tags(&tags))
    }
}

/// The values of these attributes, empty where one is absent.
fn attributes<const N: usize>(tag: &BytesStart, names: [&str; N]) -> Result<[String; N], String> {
    let mut values = [const { String::new() }; N];
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(|why| format!("has a broken attribute: {why}"))?;
        if let Some(at) = names
            .iter()
            .position(|&name| name == attribute.key.as_ref())
        {
            // A stray & in a name is no reason to refuse a map.
            let plain = quick_xml::escape::unescape(&attribute.value);
            values[at] = plain.as_deref().unwrap_or(&attribute.value).to_owned();
        }
    }
    Ok(values)
}

fn number<T: FromStr>(name: &str, value: &str) -> Result<T, String> {
    value.trim().parse().map_err(|_| match value {
        "" => format!("has no `{name}`"),
        _ => format!("has the `{name}` {}, which is no number", quoted(value)),
    })
}

fn position(lon: &str, lat: &str) -> Result<[f64; 2], String> {
    Ok([number("lon", lon)?, number("lat", lat)?])
}
