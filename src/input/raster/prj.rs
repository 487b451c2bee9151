//! The `.prj` file beside a raster, in well-known text, ArcInfo's older keywords or PROJ's.

use super::recipe::FOOT;
use super::system::{Kind, ReferenceSystem};
use super::wkt::Element;
use crate::input::crs::Crs;
use crate::input::loader::Loader;
use crate::input::text::Text;
use crate::model::{InputError, Place, quoted};

/// Parts of the names of projections that are made for the whole world, in capitals.
const WORLD_MAPS: [&str; 9] = [
    "MERCATOR",
    "CYLINDRICAL",
    "EQUIRECTANGULAR",
    "PLATE",
    "MOLLWEIDE",
    "ROBINSON",
    "SINUSOIDAL",
    "ECKERT",
    "EQUAL_EARTH",
];

/// What ArcGIS writes for a raster whose system it does not know.
const UNKNOWN_TO_ARCGIS: &str = "{B286C06B-0879-11D2-AACA-00C04FA33C20}";

/// The system that the raster's `.prj` names, if it has one, and the metres in its unit of height.
pub fn beside(
    raster: &str,
    loader: &mut Loader,
) -> Result<Option<(ReferenceSystem, Option<f64>)>, InputError> {
    let stem = match raster.rsplit_once('.') {
        Some((stem, extension)) if !extension.contains(['/', '\\']) => stem,
        _ => raster,
    };
    let names = ["prj", "PRJ"].map(|extension| format!("{stem}.{extension}"));
    let (source, held) = (loader.source, &loader.held);
    let exists = |name: &&String| match held {
        Some(held) => held.iter().any(|(file, _)| file == name),
        None => source.path(name).is_file(),
    };
    let recorded = names.iter().find(|name| source.hashes.contains_key(*name));
    let Some(name) = recorded.or_else(|| names.iter().find(exists)) else {
        return Ok(None);
    };
    if recorded.is_none() && source.hashes.contains_key(raster) {
        let why = "this session was begun without this file, and takes no account of it; start a new session to have it read";
        loader.notes.push(Place::file(source.label(name)).note(why));
        return Ok(None);
    }
    let text = loader.open(name)?;
    let names_none = ["", UNKNOWN_TO_ARCGIS].contains(&text.content.trim());
    (!names_none).then(|| read(&text)).transpose()
}

fn read(text: &Text) -> Result<(ReferenceSystem, Option<f64>), InputError> {
    let content = text.content.to_ascii_uppercase();
    let name = match text.content.split('"').nth(1) {
        Some(name) => name.to_owned(),
        None => text
            .content
            .split_whitespace()
            .take(2)
            .collect::<Vec<_>>()
            .join(" "),
    };
    let kind = of_well_known_text(&content)
        .or_else(|| of_keywords(&content))
        .or_else(|| of_proj_string(&content));
    let Some(kind) = kind else {
        return Err(text.error(format!(
            "the reference system {} is neither a known map nor degrees from Greenwich; warp the raster, as `gdalwarp -t_srs EPSG:4326` does",
            quoted(&name)
        )));
    };
    let place = Place::file(&text.name);
    let spelt = Element::parse(&content);
    let crs = match kind {
        Kind::Degrees => None,
        _ if content.trim_start().starts_with('+') => Crs::parse(&text.content).ok(),
        _ => spelt
            .as_ref()
            .and_then(Element::crs)
            .or_else(|| zone_of_keywords(&content)),
    };
    let is_in_feet = keyword(&content, "ZUNITS") == Some("FEET");
    let height_unit = spelt
        .and_then(|text| text.height_unit())
        .or(is_in_feet.then_some(FOOT));
    Ok((
        ReferenceSystem {
            name,
            kind,
            crs,
            place,
        },
        height_unit,
    ))
}

/// Versions 1 and 2. A compound system is taken for its horizontal part.
fn of_well_known_text(content: &str) -> Option<Kind> {
    let first = |keywords: &[&str]| keywords.iter().find_map(|word| arguments(content, word));
    if first(&["PROJCS", "PROJCRS"]).is_some() {
        return Some(of_projection(first(&["PROJECTION", "METHOD"])?.first()?));
    }
    if first(&["LOCAL_CS", "ENGCRS"]).is_some() {
        return Some(Kind::TrueToScale);
    }
    first(&["GEOGCS", "GEOGCRS"])?;
    // Each of these has its name first, and then its figure.
    let figure = |keywords: &[&str]| first(keywords)?.get(1)?.parse::<f64>().ok();
    let is_rotated = first(&["DERIVINGCONVERSION", "EXTENSION"]).is_some();
    let radians = figure(&["ANGLEUNIT", "UNIT"])?;
    if is_rotated
        || (radians.to_degrees() - 1.0).abs() > 1e-6
        || figure(&["PRIMEM"]).unwrap_or(0.0) != 0.0
    {
        return None;
    }
    // The datums that agree with WGS84 share its equatorial radius.
    Some(match figure(&["SPHEROID", "ELLIPSOID"]) {
        Some(6_378_137.0) => Kind::Degrees,
        _ => Kind::DegreesOnOtherDatum,
    })
}

/// The name in the first `keyword[…]`, and the plain values that follow it.
fn arguments<'a>(content: &'a str, keyword: &str) -> Option<Vec<&'a str>> {
    content.match_indices(keyword).find_map(|(at, _)| {
        let inside = content[at + keyword.len()..]
            .trim_start()
            .strip_prefix('[')?;
        let (name, rest) = inside.trim_start().strip_prefix('"')?.split_once('"')?;
        let values = rest.split(['[', ']']).next()?.split(',').skip(1);
        Some([name].into_iter().chain(values.map(str::trim)).collect())
    })
}

/// What follows `key` in lines such as `Projection GEOGRAPHIC` and `Units DD`.
fn keyword<'a>(content: &'a str, key: &str) -> Option<&'a str> {
    let mut pairs = content
        .lines()
        .filter_map(|line| line.trim().split_once(char::is_whitespace));
    pairs
        .find(|&(word, _)| word == key)
        .map(|(_, value)| value.trim())
}

/// Of the maps that such lines can name, only UTM is converted. Southern zones are negative.
fn zone_of_keywords(content: &str) -> Option<Crs> {
    let value = |key| keyword(content, key);
    let zone: i8 = value("ZONE")?.parse().ok()?;
    let is_shifted = |key| value(key).is_some_and(|shift| shift.parse() != Ok(0.0));
    if value("PROJECTION")? != "UTM"
        || value("UNITS")? != "METERS"
        || is_shifted("XSHIFT")
        || is_shifted("YSHIFT")
    {
        return None;
    }
    let (number, side) = (zone.unsigned_abs(), if zone < 0 { "+south" } else { "" });
    Crs::parse(&format!(
        "+proj=utm +zone={number} {side} +datum={}",
        value("DATUM")?
    ))
    .ok()
}

fn of_keywords(content: &str) -> Option<Kind> {
    let value = |key| keyword(content, key);
    match (value("PROJECTION")?, value("UNITS"), value("DATUM")) {
        ("GEOGRAPHIC", None | Some("DD"), Some("WGS84" | "NAD83")) => Some(Kind::Degrees),
        ("GEOGRAPHIC", None | Some("DD"), _) => Some(Kind::DegreesOnOtherDatum),
        ("GEOGRAPHIC", ..) => None,
        (method, ..) => Some(of_projection(method)),
    }
}

/// Such as `+proj=utm +zone=33 +datum=WGS84`.
fn of_proj_string(content: &str) -> Option<Kind> {
    let value = |key: &str| {
        content
            .split_whitespace()
            .find_map(|word| word.strip_prefix(key))
    };
    match (value("+PROJ=")?, value("+DATUM="), value("+PM=")) {
        ("LONGLAT" | "LATLONG", Some("WGS84" | "NAD83"), None) => Some(Kind::Degrees),
        ("LONGLAT" | "LATLONG", _, None) => Some(Kind::DegreesOnOtherDatum),
        ("LONGLAT" | "LATLONG" | "OB_TRAN" | "GEOS", ..) => None,
        ("MERC" | "WEBMERC" | "EQC" | "CEA" | "MOLL" | "ROBIN" | "SINU" | "EQEARTH", ..) => {
            Some(Kind::Stretched)
        }
        _ => Some(Kind::TrueToScale),
    }
}

fn of_projection(method: &str) -> Kind {
    let method = method.replace(' ', "_");
    let is_local =
        method.contains("TRANSVERSE") || method.contains("OBLIQUE") || method.contains("STATE");
    if !is_local && WORLD_MAPS.iter().any(|part| method.contains(part)) {
        Kind::Stretched
    } else {
        Kind::TrueToScale
    }
}
