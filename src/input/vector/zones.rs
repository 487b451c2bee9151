//! The features of a map file as no-go zones.

use super::flatten::{Flattener, WIDEST, lonlat};
use super::layer::{Coordinates, Feature, Part};
use super::radius::Radius;
use super::remarks::Remarks;
use crate::geometry::{NoGo, Polygon, Position, Projection, Shape, Zone, ring_of};
use crate::input::loader::Loader;
use crate::model::{InputError, counted};

/// How a scenario names a file of zones.
pub struct ZoneFile<'a> {
    pub file: &'a str,
    /// Stands for the name of a feature that has none.
    pub name: Option<&'a str>,
    pub margin: f64,
    pub radius: Radius<'a>,
}

const NO_AREA: &str = "a polygon was skipped, as its corners are all in one line";
const TOO_FAR: &str = "left out, being on the far side of the Earth";

impl Loader<'_> {
    /// Every zone of a file, on the map of `projection`. What is no zone gets a note.
    pub fn open_zones(
        &mut self,
        named: &ZoneFile,
        projection: Option<Projection>,
    ) -> Result<Vec<Zone>, InputError> {
        let layer = self.open_layer(named.file)?;
        let why = "this file is tied to the Earth; set coordinates = \"lonlat\"";
        let projection = projection.ok_or_else(|| layer.whole().error(why))?;
        let mut maker = Maker {
            named,
            flattener: Flattener::new(projection),
            remarks: Remarks::default(),
            zones: Vec::new(),
            has_areas: false,
        };
        for feature in &layer.features {
            self.poll()?;
            if feature.parts.is_empty() {
                maker.remarks.add(feature, "skipped, having no geometry");
            }
            for part in &feature.parts {
                let added = maker.add_part(part, feature);
                added.map_err(|why| layer.place(feature).error(why))?;
            }
        }
        let mut notes = maker.remarks.notes(&layer, &layer.features);
        if layer.features.is_empty() {
            notes.push(layer.whole().note("it is empty, so it closes nothing"));
        } else if !maker.has_areas {
            let error = layer.whole().error("it holds no zones");
            return Err(notes
                .iter()
                .fold(error, |error, note| error.in_view_of(note)));
        }
        self.notes.extend(notes);
        let features = counted(layer.features.len(), "feature");
        let zones = counted(maker.zones.len(), "zone");
        self.report(
            "Zone file",
            format!("{}, {zones} from {features}", layer.file),
        );
        Ok(maker.zones)
    }
}

struct Maker<'a> {
    named: &'a ZoneFile<'a>,
    flattener: Flattener,
    remarks: Remarks,
    zones: Vec<Zone>,
    /// Whether anything in the file closes ground, near or far.
    has_areas: bool,
}

impl Maker<'_> {
    fn add_part(&mut self, part: &Part, feature: &Feature) -> Result<(), String> {
        const GIVE_A_RADIUS: &str = "to keep clear of it, give the file a `radius`";
        match part {
            Part::Polygon(rings) => self.add_polygon(rings, feature)?,
            Part::Circle { at, metres } => self.add_circle(*at, metres / 1e3, feature)?,
            Part::Point(at) => match self.named.radius.of(feature, &mut self.remarks)? {
                Some(radius) => self.add_circle(*at, radius, feature)?,
                None => (self.remarks).add(
                    feature,
                    format!("a point was skipped, as it has no area; {GIVE_A_RADIUS}"),
                ),
            },
            Part::Line(line) if is_nearly_closed(line) => {
                let remark = match line.first() == line.last() {
                    true => "a closed line was taken as the outline of a zone",
                    false => "a line that nearly closes was taken as the outline of a zone",
                };
                self.remarks.add(feature, remark);
                self.add_polygon(std::slice::from_ref(line), feature)?;
            }
            Part::Line(line) => match self.named.radius.of(feature, &mut self.remarks)? {
                Some(radius) => self.add_corridor(line, radius, feature)?,
                None => (self.remarks).add(
                    feature,
                    format!("an open line was skipped, as it has no area; {GIVE_A_RADIUS}"),
                ),
            },
            Part::Other(what) => self.remarks.add(feature, format!("{what} was skipped")),
        }
        Ok(())
    }

    fn add_circle(
        &mut self,
        at: Coordinates,
        radius: f64,
        feature: &Feature,
    ) -> Result<(), String> {
        let circle = self.flattener.circle(at, &feature.crs, radius)?;
        self.add_shapes(Vec::from_iter(circle), 0.0, feature);
        Ok(())
    }

    fn add_polygon(&mut self, rings: &[Vec<Coordinates>], feature: &Feature) -> Result<(), String> {
        let mut unwrapped = Vec::new();
        for (number, ring) in rings.iter().enumerate() {
            let ring = self.flattener.unwrapped(ring, &feature.crs)?;
            match ring_of(ring) {
                Some(ring) => unwrapped.push(ring),
                None if number == 0 => self.remarks.add(feature, NO_AREA),
                None => {}
            }
        }
        let Some((outline, inner)) = unwrapped.split_first() else {
            self.remarks.add(feature, NO_AREA);
            return Ok(());
        };
        let mut polygons = self.placed(outline)?;
        let mut strays = Vec::new();
        if !inner.is_empty() {
            let solid = |part: &Polygon| NoGo::new(&[Zone::polygon(part.outline.clone())]);
            let solids: Vec<_> = polygons.iter().map(solid).collect();
            for ring in inner {
                for hole in self.placed(ring)? {
                    // A hole may touch its outline, and on the map it may then just cross it.
                    let holds_most = |solid: &NoGo| {
                        let inside = hole.outline.iter().filter(|&&at| solid.touches(at));
                        2 * inside.count() >= hole.outline.len()
                    };
                    match solids.iter().position(holds_most) {
                        Some(part) => polygons[part].holes.push(hole.outline),
                        None => strays.push(hole),
                    }
                }
            }
        }
        if !strays.is_empty() {
            let remark = "a hole lies outside its polygon, and was taken as another zone";
            self.remarks.add(feature, remark);
        }
        let shapes = polygons.into_iter().chain(strays).map(Shape::Polygon);
        self.add_shapes(shapes.collect(), 0.0, feature);
        Ok(())
    }

    /// What the map shows of a ring: nothing, or a polygon, or one at each of its two edges.
    fn placed(&mut self, ring: &[Position]) -> Result<Vec<Polygon>, String> {
        let mut parts = Vec::new();
        for shift in self.flattener.shifts(ring) {
            parts.extend(ring_of(self.flattener.on_map(ring, shift)?).map(Polygon::new));
        }
        Ok(parts)
    }

    /// A line is a polygon that goes there and back, with the radius as its margin.
    fn add_corridor(
        &mut self,
        line: &[Coordinates],
        radius: f64,
        feature: &Feature,
    ) -> Result<(), String> {
        if radius > WIDEST {
            return Err(format!("a radius can be at most {WIDEST} km"));
        }
        let Some(&first) = line.first() else {
            self.remarks.add(feature, "an empty line was skipped");
            return Ok(());
        };
        lonlat(first, &feature.crs)?;
        if line.iter().all(|&at| at == first) {
            return self.add_circle(first, radius, feature);
        }
        let both_ways: Vec<_> = line.iter().chain(line.iter().rev()).copied().collect();
        let ring = self.flattener.unwrapped(&both_ways, &feature.crs)?;
        let mut shapes = Vec::new();
        for shift in self.flattener.shifts(&ring) {
            let mut outline = self.flattener.on_map(&ring, shift)?;
            // Its first corner stays repeated, so that even one segment has three.
            outline.dedup();
            shapes.extend((outline.len() >= 3).then(|| Shape::Polygon(Polygon::new(outline))));
        }
        self.add_shapes(shapes, radius, feature);
        Ok(())
    }

    /// Adds what the map shows of one part of a feature.
    fn add_shapes(&mut self, shapes: Vec<Shape>, radius: f64, feature: &Feature) {
        self.has_areas = true;
        if shapes.is_empty() {
            self.remarks.add(feature, TOO_FAR);
        }
        let name = feature.name.clone().unwrap_or_else(|| {
            let file = self.named.name.unwrap_or(self.named.file);
            format!("{file}, feature {}", feature.number)
        });
        self.zones.extend(shapes.into_iter().map(|shape| Zone {
            name: Some(name.clone()),
            shape,
            margin: self.named.margin + radius,
        }));
    }
}

/// Whether a line goes round some ground, and ends within a tenth of its length of its start.
fn is_nearly_closed(line: &[Coordinates]) -> bool {
    let path: Vec<Position> = line.iter().map(|&at| at.into()).collect();
    let [first, _, _, .., last] = path[..] else {
        return false;
    };
    let length: f64 = path.array_windows().map(|[a, b]| a.distance(*b)).sum();
    first.distance(last) <= length / 10.0 && ring_of(path).is_some()
}
