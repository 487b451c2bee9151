//! Reads the waypoints, routes and tracks of a GPX file.

use super::layer::{Coordinates, Feature, Layer, Part};
use super::xml::{Element, Elements};
use crate::model::{InputError, quoted};

pub fn read(mut elements: Elements, layer: &mut Layer) -> Result<(), InputError> {
    while let Some(element) = elements.next_of(&["wpt", "rte", "trk"])? {
        let feature = filled(layer.begin(element.line), &element, layer)?;
        layer.add(feature)?;
        for point in element.children_called("rtept") {
            let empty = Feature::new(layer.route_points.len() + 1, point.line);
            layer.add_route_point(filled(empty, point, layer)?)?;
        }
    }
    Ok(())
}

fn filled(mut feature: Feature, element: &Element, layer: &Layer) -> Result<Feature, InputError> {
    let extensions = element.children_called("extensions");
    for field in (element.children.iter()).chain(extensions.flat_map(Element::descendants)) {
        feature.add_property(&field.name, &field.text);
    }
    feature.choose_name();
    let line = |of: &Element, points| {
        let points = of.children_called(points).map(position);
        points.collect::<Result<_, _>>().map(Part::Line)
    };
    let parts = match element.name.as_str() {
        "rte" => line(element, "rtept").map(|line| vec![line]),
        "trk" => (element.children_called("trkseg"))
            .map(|segment| line(segment, "trkpt"))
            .collect(),
        _ => position(element).map(|at| vec![Part::Point(at)]),
    };
    feature.parts = parts.map_err(|why| layer.place(&feature).error(why))?;
    Ok(feature)
}

fn position(point: &Element) -> Result<Coordinates, String> {
    let degrees = |key| {
        let line = point.line;
        let written = point.attribute(key);
        let written = written.ok_or_else(|| format!("the point on line {line} has no `{key}`"))?;
        written.trim().parse().map_err(|_| {
            let written = quoted(written);
            format!("`{key}` on line {line} must be degrees with a decimal point, not {written}")
        })
    };
    Ok([degrees("lon")?, degrees("lat")?])
}
