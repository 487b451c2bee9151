//! What the numbers in a GeoTIFF's band stand for: GDAL's no-data value, scale, offset and unit.

use std::io::{Read, Seek};

use tiff::decoder::Decoder;
use tiff::tags::Tag;

use super::keys::{Keys, figures};
use crate::input::raster::file::Quantity;
use crate::input::raster::no_data::{is_marked, is_nan};
use crate::input::raster::recipe::{FOOT, SURVEY_FOOT};
use crate::model::quoted;

const GDAL_METADATA: u16 = 42112;

pub struct Meaning {
    no_data: Option<f64>,
    scale: f64,
    offset: f64,
    /// What the user should hear about the unit.
    pub remark: Option<String>,
}

impl Meaning {
    /// `band` counts from 0. An error is a whole sentence.
    pub fn read<R: Read + Seek>(
        tiff: &mut Decoder<R>,
        keys: &Keys,
        band: usize,
        quantity: Quantity,
    ) -> Result<Self, String> {
        let mut text = |tag| tiff.get_tag_ascii_string(tag).unwrap_or_default();
        let (no_data, metadata) = (
            text(Tag::GdalNodata),
            text(Tag::from_u16_exhaustive(GDAL_METADATA)),
        );
        let number = |what: &str, text: &str| {
            let text = text.trim();
            let number = if is_nan(text) {
                Ok(f64::NAN)
            } else {
                text.replace(',', ".").parse()
            };
            number.map_err(|_| format!("its {what} {} is not a number", quoted(text)))
        };
        let figure = |role| {
            item(&metadata, band, role)
                .map(|text| number(role, text))
                .transpose()
        };
        // With a vertical system, GDAL keeps the scale and offset beside those of the positions.
        let mut of_heights = |tag, index: usize| {
            let figure = figures(tiff, tag).ok()?.get(index).copied()?;
            (keys.has_vertical_system() && figure != 0.0).then_some(figure)
        };
        let mut meaning = Self {
            no_data: (!no_data.trim().is_empty())
                .then(|| number("no-data value", &no_data))
                .transpose()?,
            scale: figure("scale")?
                .or(of_heights(Tag::ModelPixelScaleTag, 2))
                .unwrap_or(1.0),
            offset: figure("offset")?
                .or(of_heights(Tag::ModelTiepointTag, 5))
                .unwrap_or(0.0),
            remark: None,
        };
        if quantity == Quantity::Height {
            let stated = item(&metadata, band, "unittype")
                .map(metres_in)
                .transpose()?;
            let unit = stated.or(keys.height_unit()?);
            if unit.is_none() && keys.is_in_feet() {
                meaning.remark = Some(
                    "its positions are in feet and its heights have no unit, so they are taken for metres; \
                     if they are feet, say so, as `gdal_edit.py -units ft` does".into(),
                );
            }
            meaning.scale *= unit.unwrap_or(1.0);
            meaning.offset *= unit.unwrap_or(1.0);
        }
        Ok(meaning)
    }

    /// The number in the cells of a chunk that the file leaves out.
    pub fn unwritten(&self) -> f64 {
        self.no_data.unwrap_or(0.0)
    }

    pub fn apply(&self, numbers: &mut [f64]) {
        for number in numbers {
            *number = match self.no_data {
                Some(mark) if is_marked(*number, mark) => f64::NAN,
                _ => *number * self.scale + self.offset,
            };
        }
    }
}

/// The text of `<Item name="SCALE" sample="0" role="scale">0.1</Item>` and its like.
fn item<'a>(metadata: &'a str, band: usize, role: &str) -> Option<&'a str> {
    let wanted = [format!("sample=\"{band}\""), format!("role=\"{role}\"")];
    metadata.split("<Item").skip(1).find_map(|item| {
        let (attributes, rest) = item.split_once('>')?;
        let (text, _) = rest.split_once('<')?;
        let is_wanted = wanted
            .iter()
            .all(|attribute| attributes.contains(attribute));
        (is_wanted && !text.trim().is_empty()).then_some(text)
    })
}

fn metres_in(unit: &str) -> Result<f64, String> {
    match unit.trim().to_lowercase().trim_end_matches('s') {
        "m" | "metre" | "meter" => Ok(1.0),
        "dm" | "decimetre" | "decimeter" => Ok(0.1),
        "cm" | "centimetre" | "centimeter" => Ok(0.01),
        "ft" | "foot" | "feet" | "international foot" => Ok(FOOT),
        "us survey foot" | "us-ft" | "ftu" | "foot_u" => Ok(SURVEY_FOOT),
        _ => Err(format!(
            "its heights are in {}, which is no known unit; name one, as `gdal_edit.py -units m` does",
            quoted(unit)
        )),
    }
}
