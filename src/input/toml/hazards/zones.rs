//! Reads no-go zones, and keeps those near the job.

use super::typed_position;
use crate::geometry::{Bounds, Frame, NoGo, Polygon, Position, Shape, Zone, close_seams, ring_of};
use crate::input::loader::Loader;
use crate::input::toml::document::Entry;
use crate::input::vector::{Radius, ZoneFile};
use crate::model::{Hazards, InputError, Place, counted, limits, quoted};

const ZONE_KEYS: [&str; 7] = ["name", "polygon", "holes", "at", "radius", "margin", "file"];
const FILE_KEYS: [&str; 4] = ["file", "name", "margin", "radius"];
/// The subject of the line of the summary that counts the zones.
pub const ZONES: &str = "No-go zones";

impl Hazards {
    pub(super) fn read_zones(
        &mut self,
        zones: Entry,
        frame: Frame,
        loader: &mut Loader,
    ) -> Result<(), InputError> {
        let is_single = zones.as_text().is_some() || zones.is_table();
        let listed = if is_single {
            vec![zones]
        } else {
            zones.list()?
        };
        let is_file = |zone: &Entry| zone.as_text().is_some() || zone.get("file").is_some();
        let (files, typed): (Vec<_>, Vec<_>) = listed.into_iter().partition(is_file);
        for zone in typed {
            self.no_go.push(read_zone(zone, frame, loader)?);
        }
        if self.zone_corners() > limits::ZONE_CORNERS {
            let limit = limits::ZONE_CORNERS;
            return Err(zones.error(format!("has more corners than the limit of {limit}")));
        }
        for file in files {
            let zones = loader.open_zones(&zone_file(file)?, frame.projection)?;
            self.zones_from_files += zones.len();
            self.no_go.extend(zones);
        }
        Ok(())
    }

    /// Leaves out those zones from files that do not reach into `area`, which no route may leave.
    pub fn keep_zones_near(&mut self, area: Bounds, loader: &mut Loader) -> Result<(), InputError> {
        const WIDEST_SEAM_KILOMETRES: f64 = 0.001;
        if self.zones_from_files == 0 {
            return Ok(());
        }
        let (all, typed) = (self.no_go.len(), self.no_go.len() - self.zones_from_files);
        let Bounds { low, high } = area.widened(WIDEST_SEAM_KILOMETRES);
        let area = [
            low,
            Position::new(high.x, low.y),
            high,
            Position::new(low.x, high.y),
        ];
        let far = (self.no_go.extract_if(typed.., |zone| !zone.meets(&area))).count();
        self.zones_from_files -= far;
        self.check_corners()?;
        let from_files = &mut self.no_go[typed..];
        close_seams(from_files, WIDEST_SEAM_KILOMETRES, &loader.control)
            .map_err(InputError::stopped)?;
        if far > 0 {
            let counts = loader.summary.iter_mut().filter(|line| line.0 == ZONES);
            counts.for_each(|line| line.1 = format!("{} near the job, of {all}", all - far));
            loader.notes.push(format!(
                "no route comes near {far} of the {}, which are left out",
                counted(all, "no-go zone")
            ));
        }
        Ok(())
    }

    fn check_corners(&self) -> Result<(), InputError> {
        let (corners, limit) = (self.zone_corners(), limits::ZONE_CORNERS);
        let largest = self.no_go.iter().max_by_key(|zone| zone.corners());
        let Some(largest) = largest.filter(|_| corners > limit) else {
            return Ok(());
        };
        let name = quoted(largest.name.as_deref().unwrap_or("a typed one"));
        Err(Place::file("the scenario").error(format!(
            "the zones near the job have {corners} corners, more than the limit of {limit}, and {name} has {}; thin them with ogr2ogr -simplify 0.0001 and add a margin of 0.012",
            largest.corners()
        )))
    }
}

fn zone_file(entry: Entry<'_>) -> Result<ZoneFile<'_>, InputError> {
    if entry.is_table() {
        entry.with_keys(&FILE_KEYS)?;
    }
    let radius = entry.optional("radius", |radius| match radius.as_text() {
        Some(property) => Ok(Radius::Property(property)),
        None => radius.length().map(Radius::Kilometres),
    })?;
    Ok(ZoneFile {
        file: entry.get("file").unwrap_or(entry).text()?,
        name: entry.optional("name", Entry::name)?,
        margin: margin(entry)?,
        radius: radius.unwrap_or(Radius::Unstated),
    })
}

fn read_zone(zone: Entry, frame: Frame, loader: &Loader) -> Result<Zone, InputError> {
    let zone = zone.with_keys(&ZONE_KEYS)?;
    Ok(Zone {
        name: zone.optional("name", Entry::name)?.map(str::to_owned),
        shape: read_shape(zone, frame, loader)?,
        margin: margin(zone)?,
    })
}

fn margin(zone: Entry) -> Result<f64, InputError> {
    let margin = zone.optional("margin", |width| width.number_within(0.0, limits::LENGTH))?;
    Ok(margin.unwrap_or(0.0))
}

fn read_shape(zone: Entry, frame: Frame, loader: &Loader) -> Result<Shape, InputError> {
    let Some(outline) = zone.get("polygon") else {
        if let Some(stray) = zone.get("holes") {
            return Err(stray.error("belongs to a `polygon`, and this zone has none"));
        }
        let at = typed_position(zone.required("at", "[8, 1]")?, frame, loader)?;
        let radius = zone.required("radius", "0.5")?.length()?;
        return Ok(Shape::Circle { at, radius });
    };
    if let Some(stray) = zone.get("at").or(zone.get("radius")) {
        return Err(stray.error("belongs to a circle; a zone is a polygon or a circle, not both"));
    }
    let mut polygon = Polygon::new(read_ring(outline, frame, loader)?);
    if let Some(holes) = zone.get("holes") {
        let solid = NoGo::new(&[Zone::polygon(polygon.outline.clone())]);
        for hole in holes.list()? {
            let ring = read_ring(hole, frame, loader)?;
            if let Some(stray) = ring.iter().find(|&&corner| !solid.touches(corner)) {
                let stray = frame.show(*stray);
                return Err(hole.error(format!("has a corner outside the polygon, at {stray}")));
            }
            polygon.holes.push(ring);
        }
    }
    Ok(Shape::Polygon(polygon))
}

fn read_ring(ring: Entry, frame: Frame, loader: &Loader) -> Result<Vec<Position>, InputError> {
    let corners = ring.list()?.into_iter();
    let corners = corners.map(|at| typed_position(at, frame, loader));
    ring_of(corners.collect::<Result<_, _>>()?)
        .ok_or_else(|| ring.error("needs at least three corners that are not in one line"))
}
