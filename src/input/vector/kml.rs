//! Reads the placemarks of a KML document, in whatever folders they stand.

use super::layer::{Coordinates, Feature, Layer, Part};
use super::xml::{Element, Elements};
use crate::model::{InputError, quoted};

const FEATURES: [&str; 7] = [
    "Placemark",
    "NetworkLink",
    "GroundOverlay",
    // These belong in a placemark, but are not lost where they stand outside one.
    "Polygon",
    "LinearRing",
    "LineString",
    "Point",
];

/// `beside` names the documents of the same archive, which are read without following links.
pub fn read(mut elements: Elements, beside: &[&str], layer: &mut Layer) -> Result<(), InputError> {
    while let Some(element) = elements.next_of(&FEATURES)? {
        let is_inner_link = |link: &Element| {
            link.name == "href" && beside.contains(&link.text.trim().trim_start_matches("./"))
        };
        if element.name == "NetworkLink" && element.descendants().any(is_inner_link) {
            continue;
        }
        let mut feature = layer.begin(element.line);
        add_properties(&element, &mut feature);
        add_parts(&element, &mut feature.parts).map_err(|why| layer.place(&feature).error(why))?;
        layer.add(feature)?;
    }
    Ok(())
}

fn add_properties(placemark: &Element, feature: &mut Feature) {
    feature.add_property("name", placemark.text_of("name"));
    let extended = placemark.children_called("ExtendedData");
    for datum in extended.flat_map(Element::descendants) {
        let key = datum.attribute("name").unwrap_or_default();
        match datum.name.as_str() {
            "Data" => feature.add_property(key, datum.text_of("value")),
            "SimpleData" => feature.add_property(key, &datum.text),
            _ => {}
        }
    }
    feature.choose_name();
}

fn add_parts(element: &Element, parts: &mut Vec<Part>) -> Result<(), String> {
    match element.name.as_str() {
        "Point" => parts.extend(coordinates(element)?.into_iter().map(Part::Point)),
        "LineString" => parts.push(Part::Line(coordinates(element)?)),
        "LinearRing" => parts.push(Part::Polygon(vec![coordinates(element)?])),
        "Polygon" => {
            let rings = |boundary| {
                let rings = element.children_called(boundary);
                let rings = rings.flat_map(|boundary| boundary.children_called("LinearRing"));
                rings.map(coordinates).collect::<Result<Vec<_>, _>>()
            };
            let (outlines, mut holes) = (rings("outerBoundaryIs")?, rings("innerBoundaryIs")?);
            if outlines.is_empty() {
                return Err("its Polygon has no outerBoundaryIs with a LinearRing".into());
            }
            for outline in outlines {
                let rings = std::iter::once(outline).chain(holes.drain(..));
                parts.push(Part::Polygon(rings.collect()));
            }
        }
        "Track" => {
            let steps = element.children_called("coord");
            let steps = steps.map(|step| position(&step.text, step.text.split_whitespace()));
            parts.push(Part::Line(steps.collect::<Result<_, _>>()?));
        }
        "Model" => parts.push(Part::Other("a model")),
        "GroundOverlay" => parts.push(Part::Other("a picture")),
        "NetworkLink" => parts.push(Part::Other("a link to another file")),
        "ExtendedData" | "description" => {}
        _ => (element.children.iter()).try_for_each(|child| add_parts(child, parts))?,
    }
    Ok(())
}

/// Blanks part the positions, and commas their numbers. A blank beside a comma parts nothing.
fn coordinates(geometry: &Element) -> Result<Vec<Coordinates>, String> {
    let mut joined = String::new();
    for list in geometry.children_called("coordinates") {
        for word in list.text.split_whitespace() {
            if !joined.ends_with(',') && !word.starts_with(',') {
                joined.push(' ');
            }
            joined += word;
        }
    }
    let positions = joined.split_whitespace();
    (positions.map(|written| position(written, written.split_terminator(',')))).collect()
}

fn position<'a>(
    written: &str,
    words: impl Iterator<Item = &'a str>,
) -> Result<Coordinates, String> {
    let numbers: Result<Vec<f64>, _> = words.take(4).map(str::parse).collect();
    match numbers.as_deref() {
        Ok(&[x, y] | &[x, y, _]) => Ok([x, y]),
        _ => Err(format!(
            "{} is not a position; write longitude,latitude with a decimal point",
            quoted(written)
        )),
    }
}
