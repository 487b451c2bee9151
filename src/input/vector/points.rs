//! The points of a map file as a table, with a column for each property.

use std::collections::{BTreeMap, HashSet};

use super::flatten::lonlat;
use super::layer::{Coordinates, Feature, Layer, Part, folded};
use super::remarks::Remarks;
use crate::input::loader::Loader;
use crate::input::table::{X, Y};
use crate::input::text::Text;
use crate::model::{InputError, limits};

impl Loader<'_> {
    /// Opens a map file as a table headed name, lon and lat. Where `needs_names`, each point gets
    /// a name of its own, and the user hears of those that were made up.
    pub fn open_points(&mut self, name: &str, needs_names: bool) -> Result<Text, InputError> {
        let layer = self.open_layer(name)?;
        let mut remarks = Remarks::default();
        let mut features = &layer.features;
        let mut points = points_of(features, &mut remarks);
        if points.is_empty() && !layer.route_points.is_empty() {
            let why = "it has no waypoints, so the points of its routes are used";
            self.notes.push(layer.whole().note(why));
            (features, remarks) = (&layer.route_points, Remarks::default());
            points = points_of(features, &mut remarks);
            // A round trip ends where it began.
            if points.len() > 2 && points[0].1 == points[points.len() - 1].1 {
                points.pop();
            }
        }
        if points.is_empty() {
            let error = layer.whole().error("it holds no points");
            let notes = remarks.notes(&layer, features).into_iter();
            return Err(notes.fold(error, |error, note| error.in_view_of(&note)));
        }
        let names = match needs_names {
            true => distinct_names(&points, &mut remarks),
            false => (1..=points.len()).map(|row| row.to_string()).collect(),
        };
        self.notes.extend(remarks.notes(&layer, features));
        self.files_in_degrees.push(layer.file.clone());
        self.poll()?;
        table(&layer, &points, names)
    }
}

type Point<'a> = (&'a Feature, Coordinates);

fn points_of<'a>(features: &'a [Feature], remarks: &mut Remarks) -> Vec<Point<'a>> {
    let mut points = Vec::new();
    for feature in features {
        let known = points.len();
        let mut other = "no geometry";
        for part in &feature.parts {
            match part {
                Part::Point(at) | Part::Circle { at, .. } => points.push((feature, *at)),
                Part::Line(_) => other = "a line",
                Part::Polygon(_) => other = "an area",
                Part::Other(what) => other = what,
            }
        }
        if points.len() == known {
            remarks.add(feature, format!("skipped, having {other} and no point"));
        }
    }
    points
}

fn distinct_names(points: &[Point], remarks: &mut Remarks) -> Vec<String> {
    let given = points.iter().filter_map(|(point, _)| point.name.as_deref());
    let given: HashSet<_> = given.collect();
    let mut taken = HashSet::new();
    let mut names = Vec::new();
    for ((feature, _), number) in points.iter().zip(1..) {
        let mut name = match &feature.name {
            Some(name) if !taken.contains(name) => name.clone(),
            Some(name) => {
                remarks.add(feature, "numbered, since a name is repeated");
                format!("{name} ({number})")
            }
            None => {
                remarks.add(feature, "numbered, having no name");
                format!("{number}")
            }
        };
        let is_made_up = feature.name.as_ref() != Some(&name);
        while is_made_up && (given.contains(name.as_str()) || taken.contains(&name)) {
            name.push('+');
        }
        taken.insert(name.clone());
        names.push(name);
    }
    names
}

fn table(layer: &Layer, points: &[Point], names: Vec<String>) -> Result<Text, InputError> {
    // The geometry says where a point is, whatever its properties say.
    let is_reserved = |key: &str| key == "name" || [X, Y].iter().any(|c| c.is_hinted_by(key));
    let mut headings = BTreeMap::new();
    for (key, _) in points.iter().flat_map(|(point, _)| &point.properties) {
        headings.entry(folded(key)).or_insert(key.as_str());
    }
    headings.retain(|folded, key| !is_reserved(folded) && !is_reserved(key));
    if points.len().saturating_mul(headings.len()) > limits::WORKBOOK_CELLS {
        return Err(layer.whole().error(format!(
            "its points times their properties are more than the limit of {}; keep those that you need with ogr2ogr -select",
            limits::WORKBOOK_CELLS
        )));
    }
    let cell = |text: &str| format!("\t\"{}\"", text.replace('"', "\"\""));
    let mut content = String::from("sep=\t\nlon\tlat\tname");
    content.extend(headings.values().map(|key| cell(key)));
    let mut places = vec![layer.whole(); 2];
    for (&(feature, at), name) in points.iter().zip(names) {
        let place = layer.place(feature);
        let [x, y] = lonlat(at, &feature.crs).map_err(|why| place.error(why))?;
        content += &format!("\n{x:.12}\t{y:.12}{}", cell(&name));
        let values = feature.properties.iter().rev();
        let values: BTreeMap<_, _> = values.map(|(key, value)| (folded(key), value)).collect();
        content.extend((headings.keys()).map(|key| cell(values.get(key).map_or("", |v| v))));
        places.push(place);
    }
    let mut text = Text::new(&layer.file, &content);
    text.features = places;
    Ok(text)
}
