//! A GeoTIFF's reference system, from its keys as OGC's GeoTIFF standard 1.1 numbers them.

use std::collections::BTreeMap;
use std::io::{Read, Seek};

use tiff::TiffError;
use tiff::decoder::Decoder;
use tiff::tags::Tag;

use crate::input::crs::Crs;
use crate::input::raster::recipe::{self, FOOT, Recipe, SURVEY_FOOT};
use crate::input::raster::wkt::Element;

const MODEL_TYPE: u16 = 1024;
const RASTER_TYPE: u16 = 1025;
const GEOGRAPHIC_SYSTEM: u16 = 2048;
const DATUM: u16 = 2050;
const ANGULAR_UNIT: u16 = 2054;
const SEMI_MAJOR_AXIS: u16 = 2057;
const SEMI_MINOR_AXIS: u16 = 2058;
const INVERSE_FLATTENING: u16 = 2059;
const PRIME_MERIDIAN: u16 = 2061;
const SHIFT_TO_WGS84: u16 = 2062;
const PROJECTED_SYSTEM: u16 = 3072;
const PROJECTION: u16 = 3074;
const METHOD: u16 = 3075;
const LINEAR_UNIT: u16 = 3076;
const LINEAR_UNIT_SIZE: u16 = 3077;
const VERTICAL_SYSTEM: u16 = 4096;
const VERTICAL_UNIT: u16 = 4099;
const USER_DEFINED: u16 = 32767;

/// The codes of projection methods, and PROJ's names for them.
const METHODS: [(u16, &str); 15] = [
    (1, "tmerc"),
    (7, "merc"),
    (8, "lcc"),
    (9, "lcc"),
    (10, "laea"),
    (11, "aea"),
    (12, "aeqd"),
    (13, "eqdc"),
    (14, "stere"),
    (15, "polar stere"),
    (16, "sterea"),
    (17, "eqc"),
    (18, "cass"),
    (22, "poly"),
    (24, "sinu"),
];

/// The keys of their parameters. Each method takes its origin from one set of them.
const PARAMETERS: [(u16, &str); 17] = [
    (3078, "lat_1"),
    (3079, "lat_2"),
    (3080, "lon_0"),
    (3081, "lat_0"),
    (3082, "x_0"),
    (3083, "y_0"),
    (3084, "lon_0"),
    (3085, "lat_0"),
    (3086, "x_0"),
    (3087, "y_0"),
    (3088, "lon_0"),
    (3089, "lat_0"),
    (3090, "x_0"),
    (3091, "y_0"),
    (3092, "k_0"),
    (3093, "k_0"),
    (3095, "lon_0"),
];

pub struct Keys {
    figures: BTreeMap<u16, Vec<f64>>,
    /// Of all the keys together.
    text: String,
}

/// A tag's numbers, or none where the file does not have it.
pub fn figures<R: Read + Seek>(tiff: &mut Decoder<R>, tag: Tag) -> Result<Vec<f64>, TiffError> {
    tiff.find_tag(tag)?
        .map_or(Ok(Vec::new()), |value| value.into_f64_vec())
}

impl Keys {
    pub fn read<R: Read + Seek>(tiff: &mut Decoder<R>) -> Result<Self, TiffError> {
        let directory: Vec<u16> = tiff
            .find_tag_unsigned_vec(Tag::GeoKeyDirectoryTag)?
            .unwrap_or_default();
        let doubles = figures(tiff, Tag::GeoDoubleParamsTag)?;
        let (entries, _) = directory.as_chunks();
        let entry = |&[key, tag, count, value]: &[u16; 4]| match tag {
            0 => Some((key, vec![value.into()])),
            _ if tag == Tag::GeoDoubleParamsTag.to_u16() && count <= 7 => Some((
                key,
                doubles.get(value.into()..)?.get(..count.into())?.to_vec(),
            )),
            _ => None,
        };
        Ok(Self {
            figures: entries.iter().skip(1).filter_map(entry).collect(),
            text: tiff
                .get_tag_ascii_string(Tag::GeoAsciiParamsTag)
                .unwrap_or_default(),
        })
    }

    fn figure(&self, key: u16) -> Option<f64> {
        self.figures.get(&key)?.first().copied()
    }

    /// `None` where the key is absent, undefined or user-defined.
    fn code(&self, key: u16) -> Option<u16> {
        let code = self.figure(key)? as u16;
        (code != 0 && code != USER_DEFINED).then_some(code)
    }

    pub fn is_pixel_a_point(&self) -> bool {
        self.code(RASTER_TYPE) == Some(2)
    }

    pub fn has_vertical_system(&self) -> bool {
        self.figure(VERTICAL_SYSTEM).is_some()
    }

    pub fn is_in_feet(&self) -> bool {
        let of_code = self
            .code(PROJECTED_SYSTEM)
            .and_then(recipe::definition_of)
            .map(unit_of);
        self.linear_unit()
            .or(of_code)
            .is_some_and(|metres| (metres - FOOT).abs() < 1e-3)
    }

    /// The metres in a unit of height, if the keys say. An error is a whole sentence.
    pub fn height_unit(&self) -> Result<Option<f64>, String> {
        if let Some(code) = self.code(VERTICAL_UNIT) {
            let metres =
                metres_in(code).ok_or(format!("its heights are in the unknown unit {code}"))?;
            return Ok(Some(metres));
        }
        // These are EPSG's systems of heights in feet.
        Ok(self.code(VERTICAL_SYSTEM).map(|code| match code {
            5702 | 6360 | 8052 => SURVEY_FOOT,
            6130..=6132 | 8050 | 8228 => FOOT,
            _ => 1.0,
        }))
    }

    fn linear_unit(&self) -> Option<f64> {
        self.code(LINEAR_UNIT)
            .and_then(metres_in)
            .or(self.figure(LINEAR_UNIT_SIZE))
    }

    /// `None` where the file names no system. An error is a whole sentence.
    pub fn crs(&self) -> Result<Option<Crs>, String> {
        let is_projected = match self.code(MODEL_TYPE) {
            Some(model) => model == 1,
            None => self.figure(PROJECTED_SYSTEM).is_some(),
        };
        match (self.code(PROJECTED_SYSTEM), self.code(GEOGRAPHIC_SYSTEM)) {
            (Some(code), _) if is_projected => return self.projected(code).map(Some),
            (_, Some(code)) if self.code(MODEL_TYPE) == Some(2) && self.is_in_degrees() => {
                return Crs::epsg(code.into()).map(Some);
            }
            _ => {}
        }
        // What the keys cannot express, ESRI and GDAL add as well-known text.
        let capitals = self.text.to_ascii_uppercase();
        let spelt = capitals
            .split_once("ESRI PE STRING = ")
            .map(|(_, text)| text);
        if spelt.is_none()
            && !is_projected
            && self.datum().is_none()
            && self.figure(GEOGRAPHIC_SYSTEM).is_none()
        {
            return Ok(None);
        }
        let crs = match spelt {
            Some(text) => Element::parse(text).and_then(|text| text.crs()),
            None if is_projected => self.projection().and_then(|recipe| recipe.crs().ok()),
            None => self.datum().and_then(|datum| {
                Recipe {
                    datum,
                    ..Recipe::default()
                }
                .crs()
                .ok()
            }),
        };
        crs.map(Some).ok_or_else(|| {
            "its reference system has no EPSG code, and cannot be rebuilt from its keys; warp it, as `gdalwarp -t_srs EPSG:4326` does".into()
        })
    }

    /// A file may give another unit than its EPSG system has.
    fn projected(&self, code: u16) -> Result<Crs, String> {
        if let (Some(unit), Some(definition)) = (self.linear_unit(), recipe::definition_of(code))
            && (unit / unit_of(definition) - 1.0).abs() > 1e-8
        {
            let is_kept =
                |term: &&str| !term.starts_with("+units=") && !term.starts_with("+to_meter=");
            let terms: Vec<_> = definition.split_whitespace().filter(is_kept).collect();
            return Crs::parse(&format!("{} +to_meter={unit}", terms.join(" ")));
        }
        Crs::epsg(code.into())
    }

    fn is_in_degrees(&self) -> bool {
        matches!(self.code(ANGULAR_UNIT), None | Some(9102 | 9122))
    }

    fn datum(&self) -> Option<String> {
        if !self.is_in_degrees()
            || self
                .figure(PRIME_MERIDIAN)
                .is_some_and(|offset| offset != 0.0)
        {
            return None;
        }
        // EPSG numbers the older datums 2000 above their geographic systems.
        let of_datum = self
            .code(DATUM)
            .filter(|code| (6001..7000).contains(code))
            .map(|code| code - 2000);
        let known = self
            .code(GEOGRAPHIC_SYSTEM)
            .or(of_datum)
            .and_then(recipe::datum_of);
        known.or_else(|| {
            let radius = self.figure(SEMI_MAJOR_AXIS)?;
            let of_axes = |minor: f64| {
                if minor == radius {
                    0.0
                } else {
                    radius / (radius - minor)
                }
            };
            let flattening = self
                .figure(INVERSE_FLATTENING)
                .or(self.figure(SEMI_MINOR_AXIS).map(of_axes))?;
            let shift = self
                .figures
                .get(&SHIFT_TO_WGS84)
                .map(|figures| recipe::shift(figures));
            Some(recipe::ellipsoid(radius, flattening) + &shift.unwrap_or_default())
        })
    }

    fn projection(&self) -> Option<Recipe> {
        let (datum, unit) = (self.datum()?, self.linear_unit()?);
        // The zones of UTM have codes of their own, north and then south.
        if let Some(code @ (16001..=16060 | 16101..=16160)) = self.code(PROJECTION) {
            let parameters = [
                ("lon_0", f64::from(code % 100) * 6.0 - 183.0),
                ("k_0", 0.9996),
                ("x_0", 5e5),
                ("y_0", if code > 16100 { 1e7 } else { 0.0 }),
            ];
            return Some(Recipe {
                method: Some("tmerc"),
                parameters: parameters.into(),
                datum,
                unit,
            });
        }
        let (_, method) = METHODS
            .into_iter()
            .find(|&(code, _)| Some(code) == self.code(METHOD))?;
        let parameter = |(key, name): (u16, &'static str)| {
            let metres = if ["x_0", "y_0"].contains(&name) {
                unit
            } else {
                1.0
            };
            // Some programs fill the sets that a method does not use with zeros.
            let figure = self
                .figure(key)
                .filter(|&figure| figure != 0.0 || name == "lat_2")?;
            Some((name, figure * metres))
        };
        let parameters = PARAMETERS.into_iter().filter_map(parameter).collect();
        Some(Recipe {
            method: Some(method),
            parameters,
            datum,
            unit,
        })
    }
}

/// The metres in the unit with this EPSG code.
fn metres_in(code: u16) -> Option<f64> {
    match code {
        9001 => Some(1.0),
        9002 => Some(FOOT),
        9003 => Some(SURVEY_FOOT),
        9036 => Some(1000.0),
        _ => None,
    }
}

/// The metres in the unit of a proj string.
fn unit_of(definition: &str) -> f64 {
    let of_term = |term: &str| match term.split_once('=')? {
        ("+units", "ft") => Some(FOOT),
        ("+units", "us-ft") => Some(SURVEY_FOOT),
        ("+units", "km") => Some(1000.0),
        ("+to_meter", metres) => metres.parse().ok(),
        _ => None,
    };
    definition
        .split_whitespace()
        .find_map(of_term)
        .unwrap_or(1.0)
}
