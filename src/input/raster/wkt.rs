//! A reference system in well-known text: by its EPSG code, or else as version 1 spells it out.

use super::recipe::{self, Recipe};
use crate::input::crs::Crs;

const DEEPEST: usize = 16;

/// The names of projections, as ESRI and GDAL write them, and as PROJ does.
const METHODS: [(&str, &str); 23] = [
    ("TRANSVERSE_MERCATOR", "tmerc"),
    ("GAUSS_KRUGER", "tmerc"),
    ("LAMBERT_CONFORMAL_CONIC", "lcc"),
    ("LAMBERT_CONFORMAL_CONIC_1SP", "lcc"),
    ("LAMBERT_CONFORMAL_CONIC_2SP", "lcc"),
    ("LAMBERT_AZIMUTHAL_EQUAL_AREA", "laea"),
    ("ALBERS", "aea"),
    ("ALBERS_CONIC_EQUAL_AREA", "aea"),
    ("MERCATOR", "merc"),
    ("MERCATOR_1SP", "merc"),
    ("MERCATOR_2SP", "merc"),
    ("STEREOGRAPHIC", "stere"),
    ("POLAR_STEREOGRAPHIC", "polar stere"),
    ("STEREOGRAPHIC_NORTH_POLE", "polar stere"),
    ("STEREOGRAPHIC_SOUTH_POLE", "polar stere"),
    ("DOUBLE_STEREOGRAPHIC", "sterea"),
    ("OBLIQUE_STEREOGRAPHIC", "sterea"),
    ("AZIMUTHAL_EQUIDISTANT", "aeqd"),
    ("CASSINI", "cass"),
    ("CASSINI_SOLDNER", "cass"),
    ("MOLLWEIDE", "moll"),
    ("SINUSOIDAL", "sinu"),
    ("HOTINE_OBLIQUE_MERCATOR_AZIMUTH_CENTER", "somerc"),
];

const PARAMETERS: [(&str, &str); 9] = [
    ("FALSE_EASTING", "x_0"),
    ("FALSE_NORTHING", "y_0"),
    ("CENTRAL_MERIDIAN", "lon_0"),
    ("LONGITUDE_OF_CENTER", "lon_0"),
    ("LATITUDE_OF_ORIGIN", "lat_0"),
    ("LATITUDE_OF_CENTER", "lat_0"),
    ("STANDARD_PARALLEL_1", "lat_1"),
    ("STANDARD_PARALLEL_2", "lat_2"),
    ("SCALE_FACTOR", "k_0"),
];

/// ESRI's text gives a datum by name alone. These lie far from WGS84; each has its EPSG system.
const DATUMS: [(&str, u16); 16] = [
    ("D_OSGB_1936", 4277),
    ("D_AMERSFOORT", 4289),
    ("D_DEUTSCHES_HAUPTDREIECKSNETZ", 4314),
    ("D_EUROPEAN_1950", 4230),
    ("D_NORTH_AMERICAN_1927", 4267),
    ("D_CH1903", 4149),
    ("D_CH1903+", 4150),
    ("D_BELGE_1972", 4313),
    ("D_MGI", 4312),
    ("D_NEW_ZEALAND_1949", 4272),
    ("D_GGRS_1987", 4121),
    ("D_TOKYO", 4301),
    ("D_PULKOVO_1942", 4284),
    ("D_MONTE_MARIO", 4265),
    ("D_TM65", 4299),
    ("D_TM75", 4300),
];

/// `KEYWORD[value, …, PART[…], …]`
#[derive(Default)]
pub struct Element<'a> {
    keyword: &'a str,
    values: Vec<&'a str>,
    parts: Vec<Self>,
}

impl<'a> Element<'a> {
    /// All the elements of a text in capitals, as the parts of one with no keyword.
    pub fn parse(mut text: &'a str) -> Option<Self> {
        let mut open = vec![Self::default()];
        while let Some(end) = text.find(['"', '[', ']', ',']) {
            let (word, mark, rest) = (text[..end].trim(), text.as_bytes()[end], &text[end + 1..]);
            text = rest;
            if mark == b'[' {
                open.push(Self {
                    keyword: word,
                    ..Self::default()
                });
            } else if mark == b'"' {
                let (name, rest) = rest.split_once('"')?;
                open.last_mut()?.values.push(name);
                text = rest;
            } else if !word.is_empty() {
                open.last_mut()?.values.push(word);
            }
            if mark == b']' {
                let closed = open.pop()?;
                open.last_mut()?.parts.push(closed);
            }
            if open.len() > DEEPEST {
                return None;
            }
        }
        open.into_iter().next()
    }

    fn part(&self, keywords: &[&str]) -> Option<&Self> {
        self.parts
            .iter()
            .find(|part| keywords.contains(&part.keyword))
    }

    /// The outermost element with one of these keywords.
    fn find(&self, keywords: &[&str]) -> Option<&Self> {
        self.part(keywords)
            .or_else(|| self.parts.iter().find_map(|part| part.find(keywords)))
    }

    fn name(&self) -> &'a str {
        self.values.first().copied().unwrap_or_default()
    }

    fn figure(&self, index: usize) -> Option<f64> {
        self.values.get(index)?.parse().ok()
    }

    /// The metres in a unit of height, if the text says.
    pub fn height_unit(&self) -> Option<f64> {
        let vertical = self.find(&["VERTCS", "VERT_CS", "VERTCRS"])?;
        vertical.find(&["UNIT", "LENGTHUNIT"])?.figure(1)
    }

    /// `None` where the text does not say enough, or names a projection that is not known.
    pub fn crs(&self) -> Option<Crs> {
        let projected = self.find(&["PROJCS", "PROJCRS"]);
        let system = projected.or_else(|| self.find(&["GEOGCS", "GEOGCRS"]))?;
        if let Some(code) = system.epsg_code() {
            return Crs::epsg(code.into()).ok();
        }
        if let Some(extension) = system.part(&["EXTENSION"]) {
            return Crs::parse(&as_proj_spells(extension.values.get(1)?)).ok();
        }
        let mut recipe = Recipe {
            datum: self.find(&["GEOGCS"])?.datum()?,
            ..Recipe::default()
        };
        let Some(projected) = projected else {
            return recipe.crs().ok();
        };
        let method = projected.part(&["PROJECTION"])?.name();
        if method == "MERCATOR_AUXILIARY_SPHERE" {
            return Crs::epsg(3857).ok();
        }
        recipe.method = Some(look_up(&METHODS, method)?);
        recipe.unit = projected.part(&["UNIT"])?.figure(1)?;
        for parameter in projected
            .parts
            .iter()
            .filter(|part| part.keyword == "PARAMETER")
        {
            let figure = parameter.figure(1)?;
            // The oblique Mercator is known only in its Swiss form, whose line runs east.
            if ["AZIMUTH", "RECTIFIED_GRID_ANGLE"].contains(&parameter.name()) && figure == 90.0 {
                continue;
            }
            let name = look_up(&PARAMETERS, parameter.name())?;
            let unit = if ["x_0", "y_0"].contains(&name) {
                recipe.unit
            } else {
                1.0
            };
            recipe.parameters.insert(name, figure * unit);
        }
        if recipe.parameters.is_empty() {
            return None;
        }
        recipe.crs().ok()
    }

    fn epsg_code(&self) -> Option<u16> {
        match self.part(&["AUTHORITY", "ID"])?.values[..] {
            ["EPSG", code, ..] => code.parse().ok(),
            _ => None,
        }
    }

    /// Of a geographic system, which must be in degrees from Greenwich.
    fn datum(&self) -> Option<String> {
        let is_in_degrees = (self.part(&["UNIT"])?.figure(1)?.to_degrees() - 1.0).abs() < 1e-6;
        if !is_in_degrees || self.part(&["PRIMEM"])?.figure(1)? != 0.0 {
            return None;
        }
        let datum = self.part(&["DATUM"])?;
        let spheroid = datum.part(&["SPHEROID"])?;
        let ellipsoid = recipe::ellipsoid(spheroid.figure(1)?, spheroid.figure(2)?);
        if let Some(shift) = datum.part(&["TOWGS84"]) {
            let figures = (0..shift.values.len()).map(|index| shift.figure(index));
            return Some(ellipsoid + &recipe::shift(&figures.collect::<Option<Vec<_>>>()?));
        }
        let code = self.epsg_code().or_else(|| look_up(&DATUMS, datum.name()));
        Some(code.and_then(recipe::datum_of).unwrap_or(ellipsoid))
    }
}

/// A proj string that was put in capitals.
fn as_proj_spells(capitals: &str) -> String {
    let names = ["WGS84", "GRS80", "NAD83", "NAD27"];
    let restore = |text: String, name: &str| {
        text.replace(&format!("={}", name.to_lowercase()), &format!("={name}"))
    };
    names.into_iter().fold(capitals.to_lowercase(), restore)
}

fn look_up<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table
        .iter()
        .find_map(|&(known, value)| (known == name).then_some(value))
}
