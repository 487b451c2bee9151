//! What a map file holds, whatever its format.

use std::collections::BTreeSet;

use crate::input::crs::Crs;
use crate::model::{InputError, Place, limits, normalised, quoted};

/// East and north, in a feature's own reference system.
pub type Coordinates = [f64; 2];

pub enum Part {
    Point(Coordinates),
    Circle {
        at: Coordinates,
        metres: f64,
    },
    Line(Vec<Coordinates>),
    /// The outline, and then the holes.
    Polygon(Vec<Vec<Coordinates>>),
    /// What it is, as in "a picture".
    Other(&'static str),
}

pub struct Feature {
    /// From 1, in the order of the file.
    pub number: usize,
    pub line: usize,
    pub name: Option<String>,
    /// Those that are text or numbers, each with its key.
    pub properties: Vec<(String, String)>,
    pub parts: Vec<Part>,
    pub crs: Crs,
}

/// Keys that hold a feature's name, best first, as [`folded`] gives them.
const NAME_KEYS: &str = "name title label site sitename nome nom nombre navn naam namn nazwa";
/// The same, for a feature that has no key with "name" in it.
const ID_KEYS: &str = "identifier designator ident id fid objectid";

impl Feature {
    pub fn new(number: usize, line: usize) -> Self {
        Self {
            number,
            line,
            name: None,
            properties: Vec::new(),
            parts: Vec::new(),
            crs: Crs::wgs84(),
        }
    }

    /// Keeps a property on one line and cut short, unless it is blank.
    pub fn add_property(&mut self, key: &str, value: &str) {
        const LONGEST: usize = 200;
        let tidy = |text: &str| {
            let start: String = text.trim().chars().take(LONGEST).collect();
            normalised(&start.split_whitespace().collect::<Vec<_>>().join(" "))
        };
        let (key, value) = (tidy(key), tidy(value));
        if !key.is_empty() && !value.is_empty() {
            self.properties.push((key, value));
        }
    }

    /// The value under `key`, whatever its case and punctuation.
    pub fn property(&self, key: &str) -> Option<&str> {
        let key = folded(key);
        let found = self.properties.iter().find(|(own, _)| folded(own) == key);
        found.map(|(_, value)| value.as_str())
    }

    /// Takes the name from the properties added so far.
    pub fn choose_name(&mut self) {
        let keys: Vec<_> = self.properties.iter().map(|(key, _)| folded(key)).collect();
        let first_of = |wanted: &str| {
            (wanted.split(' ')).find_map(|wanted| keys.iter().position(|key| key == wanted))
        };
        let chosen = first_of(NAME_KEYS)
            .or_else(|| keys.iter().position(|key| key.contains("name")))
            .or_else(|| first_of(ID_KEYS));
        self.name = chosen.map(|index| self.properties[index].1.clone());
    }

    /// Its name in quotation marks, or else its number.
    pub fn called(&self) -> String {
        (self.name.as_deref()).map_or_else(|| format!("feature {}", self.number), quoted)
    }
}

/// A key's letters and digits, in small letters.
pub fn folded(key: &str) -> String {
    let kept = key.chars().filter(|letter| letter.is_alphanumeric());
    kept.flat_map(char::to_lowercase).collect()
}

#[derive(Default)]
pub struct Layer {
    /// What messages call the file.
    pub file: String,
    pub features: Vec<Feature>,
    /// The points of a GPX file's routes, which serve where it has no waypoints.
    pub route_points: Vec<Feature>,
    /// What was assumed of the file as a whole.
    pub remarks: BTreeSet<String>,
    /// How many features, parts and properties there are.
    items: usize,
}

impl Layer {
    pub fn new(file: &str) -> Self {
        let file = file.to_owned();
        Self {
            file,
            ..Self::default()
        }
    }

    /// The next feature, with nothing in it yet.
    pub fn begin(&self, line: usize) -> Feature {
        Feature::new(self.features.len() + 1, line)
    }

    pub fn add(&mut self, feature: Feature) -> Result<(), InputError> {
        self.count(&feature)?;
        self.features.push(feature);
        Ok(())
    }

    pub fn add_route_point(&mut self, point: Feature) -> Result<(), InputError> {
        self.count(&point)?;
        self.route_points.push(point);
        Ok(())
    }

    fn count(&mut self, feature: &Feature) -> Result<(), InputError> {
        self.items += 1 + feature.parts.len() + feature.properties.len();
        if self.items > limits::MAP_ITEMS {
            return Err(self.whole().error(too_many_items()));
        }
        Ok(())
    }

    pub fn whole(&self) -> Place {
        Place::file(&self.file)
    }

    pub fn place(&self, feature: &Feature) -> Place {
        let name = (feature.name.as_deref()).map(|name| format!(" ({})", quoted(name)));
        let (number, name) = (feature.number, name.unwrap_or_default());
        Place {
            file: format!("{}, feature {number}{name}", self.file),
            line: Some(feature.line),
        }
    }
}

pub const CUT_IT_DOWN: &str = "cut it down with ogr2ogr -spat WEST SOUTH EAST NORTH";

pub fn too_many_items() -> String {
    format!(
        "it has more features, parts and properties than the limit of {}; {CUT_IT_DOWN}",
        limits::MAP_ITEMS
    )
}

/// The refusal of a format that is not read, with the command that converts `source`.
pub fn convert_it(what: &str, source: &str) -> String {
    let stem = std::path::Path::new(source).file_stem().unwrap_or_default();
    let mut target = format!("{}.geojson", stem.display());
    if source.ends_with(&target) {
        target.insert_str(0, "converted-");
    }
    let [target, source] = [&target, source].map(|word| {
        let is_plain = |letter: char| letter.is_alphanumeric() || "._-/".contains(letter);
        match word.chars().all(is_plain) {
            true => word.to_owned(),
            false => format!("'{}'", word.replace('\'', r"'\''")),
        }
    });
    format!(
        "this is {what}, which is not read; convert it with `ogr2ogr -f GeoJSON -t_srs EPSG:4326 {target} {source}`"
    )
}

/// Counts lines through a text, forwards only.
pub struct Lines<'a> {
    text: &'a str,
    offset: usize,
    line: usize,
}

impl<'a> Lines<'a> {
    pub fn of(text: &'a str) -> Self {
        let (offset, line) = (0, 1);
        Self { text, offset, line }
    }

    /// The number of the line that holds this byte.
    pub fn at(&mut self, offset: usize) -> usize {
        if let Some(passed) = self.text.as_bytes().get(self.offset..offset) {
            self.line += passed.iter().filter(|&&byte| byte == b'\n').count();
            self.offset = offset;
        }
        self.line
    }
}
