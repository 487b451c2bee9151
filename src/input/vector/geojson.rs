//! Reads GeoJSON (RFC 7946), its older `crs` member, and the zones of ED-318 and ED-269.
//!
//! Members stay raw text until they are wanted, so a large file takes little memory and a fault
//! is found within its feature. The `geojson` crate does neither, and refuses ED-269.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;
use smallvec::SmallVec;

use super::layer::{Coordinates, Feature, Layer, Lines, Part, convert_it, too_many_items};
use crate::input::crs::Crs;
use crate::input::text::Text;
use crate::model::{InputError, limits, quoted};
use crate::objective::Control;

const HEIGHTS_IGNORED: &str =
    "its zones give heights, which are not read: each is closed at every height and time";

/// An object's members, but for those that are `null`.
struct Object<'a>(BTreeMap<String, &'a RawValue>);

impl<'a> Object<'a> {
    fn of(value: &'a RawValue) -> Result<Self, String> {
        let members = parsed(value).ok_or_else(|| must_be("an object in braces", value));
        members.map(Self)
    }

    fn get(&self, key: &str) -> Option<&'a RawValue> {
        (self.0.get(key).copied()).filter(|value| value.get() != "null")
    }

    fn text(&self, key: &str) -> Option<String> {
        plain(self.get(key)?)
    }

    /// `shape` says what the member must be.
    fn required<T: Deserialize<'a>>(&self, key: &str, shape: &str) -> Result<T, String> {
        let value = self.get(key).ok_or_else(|| format!("`{key}` is missing"))?;
        parsed(value).ok_or_else(|| format!("`{key}`: {}", must_be(shape, value)))
    }
}

fn parsed<'a, T: Deserialize<'a>>(value: &'a RawValue) -> Option<T> {
    serde_json::from_str(value.get()).ok()
}

fn must_be(what: &str, value: &RawValue) -> String {
    let words: Vec<_> = value.get().split_whitespace().take(60).collect();
    format!("{} is not {what}", quoted(&words.join(" ")))
}

/// The items of a list, or else the value alone.
fn items(value: &RawValue) -> Vec<&RawValue> {
    parsed(value).unwrap_or_else(|| vec![value])
}

/// A text, a number or a truth value as text. Of ED-318's translations, it is the first.
fn plain(value: &RawValue) -> Option<String> {
    match value.get().as_bytes().first()? {
        b'"' => parsed(value),
        b'[' => parsed(Object::of(items(value).first()?).ok()?.get("text")?),
        b'{' | b'n' => None,
        _ => Some(value.get().to_owned()),
    }
}

/// East and north, and perhaps a height and a measure that are not needed.
#[derive(Deserialize)]
#[serde(try_from = "Vec<Option<f64>>")]
struct Position(Coordinates);

impl TryFrom<Vec<Option<f64>>> for Position {
    type Error = &'static str;

    fn try_from(numbers: Vec<Option<f64>>) -> Result<Self, Self::Error> {
        match numbers[..] {
            [Some(x), Some(y), ref rest @ ..] if rest.len() <= 2 => Ok(Self([x, y])),
            _ => Err("not a position"),
        }
    }
}

struct Reader<'a> {
    text: &'a Text,
    lines: Lines<'a>,
    layer: &'a mut Layer,
    control: &'a Control,
    /// The systems met so far, since every feature may repeat its own.
    systems: BTreeMap<String, Crs>,
}

pub fn read(text: &Text, layer: &mut Layer, control: &Control) -> Result<(), InputError> {
    let mut reader = Reader {
        text,
        lines: Lines::of(&text.content),
        layer,
        control,
        systems: BTreeMap::new(),
    };
    // A file may hold a feature on each line.
    for value in serde_json::Deserializer::from_str(&text.content).into_iter() {
        let value = value.map_err(|why| text.error(format!("this is not valid JSON: {why}")))?;
        (items(value).into_iter()).try_for_each(|value| reader.read_outermost(value))?;
    }
    Ok(())
}

impl Reader<'_> {
    fn read_outermost(&mut self, value: &RawValue) -> Result<(), InputError> {
        let text = self.text;
        let object = Object::of(value).map_err(|why| text.error(why))?;
        let foreign = [("spatialReference", "Esri JSON"), ("arcs", "TopoJSON")];
        if let Some((_, what)) = foreign.iter().find(|(key, _)| object.get(key).is_some()) {
            return Err(text.error(convert_it(what, &text.name)));
        }
        let properties = object.get("properties").and_then(|p| Object::of(p).ok());
        let is_partial = |object: &Object| {
            (object.text("exceededTransferLimit")).is_some_and(|flag| flag == "true")
        };
        if is_partial(&object) || properties.as_ref().is_some_and(is_partial) {
            let why = "the server that wrote it left features out (`exceededTransferLimit`); fetch a smaller area";
            self.layer.remarks.insert(why.into());
        }
        let Some(features) = object.get("features").or(object.get("UASZoneList")) else {
            if object.get("type").or(object.get("geometry")).is_none() {
                return Err(text.error("this JSON has no `features`, so it is not GeoJSON"));
            }
            return self.read_feature(value, Crs::wgs84());
        };
        let crs = self.crs(&object).map_err(|why| text.error(why))?;
        let crs = crs.unwrap_or_else(Crs::wgs84);
        (items(features).into_iter()).try_for_each(|value| self.read_feature(value, crs.clone()))
    }

    fn read_feature(&mut self, value: &RawValue, crs: Crs) -> Result<(), InputError> {
        self.control.check().map_err(InputError::stopped)?;
        let offset = value.get().as_ptr().addr() - self.text.content.as_ptr().addr();
        let mut feature = self.layer.begin(self.lines.at(offset));
        feature.crs = crs;
        let filled = self.fill(&mut feature, value);
        filled.map_err(|why| self.layer.place(&feature).error(why))?;
        self.layer.add(feature)
    }

    fn fill(&mut self, feature: &mut Feature, value: &RawValue) -> Result<(), String> {
        let object = Object::of(value)?;
        let properties = object.get("properties").and_then(|p| Object::of(p).ok());
        // ED-269 has no `properties`, and gives the name beside the geometry.
        let mut members = SmallVec::<[_; 16]>::new();
        members.extend(properties.iter().flat_map(|properties| &properties.0));
        let is_name = |key: &str| ["name", "identifier", "id"].contains(&key);
        members.extend(object.0.iter().filter(|(key, _)| is_name(key)));
        for (key, value) in members {
            feature.add_property(key, &plain(value).unwrap_or_default());
        }
        feature.choose_name();
        if let Some(crs) = self.crs(&object)? {
            feature.crs = crs;
        }
        let is_geometry = object.get("coordinates").or(object.get("geometries"));
        let geometries = object.get("geometry").or(is_geometry.map(|_| value));
        for geometry in geometries.into_iter().flat_map(items) {
            self.add_parts(geometry, feature, 0)?;
        }
        Ok(())
    }

    fn add_parts(
        &mut self,
        value: &RawValue,
        feature: &mut Feature,
        depth: usize,
    ) -> Result<(), String> {
        if depth == limits::MAP_NESTING {
            return Err(format!("it is nested deeper than the limit of {depth}"));
        }
        let geometry = Object::of(value)?;
        if let Some(crs) = self.crs(&geometry)? {
            if !feature.parts.is_empty() && crs.name() != feature.crs.name() {
                return Err("its parts are in different reference systems".into());
            }
            feature.crs = crs;
        }
        if geometry
            .get("layer")
            .or(geometry.get("upperLimit"))
            .is_some()
        {
            self.layer.remarks.insert(HEIGHTS_IGNORED.into());
        }
        match (geometry.get("geometries")).or(geometry.get("horizontalProjection")) {
            Some(inner) => (items(inner).into_iter())
                .try_for_each(|inner| self.add_parts(inner, feature, depth + 1))?,
            None => feature.parts.extend(parts(&geometry)?),
        }
        if feature.parts.len() > limits::MAP_ITEMS {
            return Err(too_many_items());
        }
        Ok(())
    }

    /// The system that an object's `crs` member names, if it has one.
    fn crs(&mut self, object: &Object) -> Result<Option<Crs>, String> {
        let Some(member) = object.get("crs") else {
            return Ok(None);
        };
        let named = || {
            let properties = Object::of(Object::of(member).ok()?.get("properties")?).ok()?;
            ["name", "code", "urn"]
                .iter()
                .find_map(|key| properties.text(key))
        };
        let name = plain(member).or_else(named);
        let name = name.ok_or_else(|| must_be("a `crs` with an EPSG code", member))?;
        if !self.systems.contains_key(&name) {
            let crs = Crs::parse(&name)?;
            self.layer.remarks.extend(crs.caveat());
            self.systems.insert(name.clone(), crs);
        }
        Ok(self.systems.get(&name).cloned())
    }
}

fn parts(geometry: &Object) -> Result<Vec<Part>, String> {
    fn coordinates<'a, T: Deserialize<'a>>(of: &Object<'a>, depth: usize) -> Result<T, String> {
        let (open, close) = ("[".repeat(depth), ", …]".repeat(depth));
        of.required("coordinates", &format!("of the form {open}[x, y]{close}"))
    }
    let path = |path: Vec<Position>| path.into_iter().map(|Position(at)| at).collect();
    let line = |line| Part::Line(path(line));
    let polygon = |rings: Vec<Vec<Position>>| Part::Polygon(rings.into_iter().map(path).collect());
    let circle = |Position(at), size: &Object| {
        let metres = size.required("radius", "a number of metres")?;
        Ok::<_, String>(Part::Circle { at, metres })
    };
    let point = |at: Position| match geometry.get("extent") {
        Some(extent) => circle(at, &Object::of(extent)?),
        None if geometry.get("radius").is_some() => circle(at, geometry),
        None => Ok(Part::Point(at.0)),
    };
    let kind: String = geometry.required("type", "a kind of geometry")?;
    if (geometry.get("coordinates")).is_some_and(|list| parsed::<[(); 0]>(list).is_some()) {
        return Ok(Vec::new());
    }
    Ok(match kind.to_lowercase().as_str() {
        "point" => vec![point(coordinates(geometry, 0)?)?],
        "multipoint" => {
            let points = coordinates::<Vec<_>>(geometry, 1)?.into_iter();
            (points.take(limits::MAP_ITEMS + 1).map(point)).collect::<Result<_, _>>()?
        }
        "linestring" => vec![line(coordinates(geometry, 1)?)],
        "multilinestring" => {
            Vec::from_iter(coordinates::<Vec<_>>(geometry, 2)?.into_iter().map(line))
        }
        "polygon" => vec![polygon(coordinates(geometry, 2)?)],
        "multipolygon" => {
            Vec::from_iter(coordinates::<Vec<_>>(geometry, 3)?.into_iter().map(polygon))
        }
        "circle" => {
            let at = geometry.required("center", "of the form [x, y]");
            vec![circle(
                at.or_else(|why| coordinates(geometry, 0).or(Err(why)))?,
                geometry,
            )?]
        }
        _ => return Err(format!("{} is no kind of geometry", quoted(&kind))),
    })
}
