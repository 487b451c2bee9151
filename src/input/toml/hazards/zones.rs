//! Reads no-go zones.

use super::typed_position;
use crate::geometry::{Bounds, Frame, NoGo, Polygon, Position, Shape, Zone, ring_of};
use crate::input::loader::Loader;
use crate::input::toml::document::Entry;
use crate::model::{Hazards, InputError, limits};

const ZONE_KEYS: [&str; 6] = ["name", "polygon", "holes", "at", "radius", "margin"];

impl Hazards {
    pub(super) fn read_zones(
        &mut self,
        zones: Entry,
        frame: Frame,
        loader: &mut Loader,
    ) -> Result<(), InputError> {
        for zone in zones.list()? {
            self.no_go.push(read_zone(zone, frame, loader)?);
        }
        if self.zone_corners() > limits::ZONE_CORNERS {
            let limit = limits::ZONE_CORNERS;
            return Err(zones.error(format!("has more corners than the limit of {limit}")));
        }
        Ok(())
    }

    /// Leaves out the zones that do not reach into `area`, which no route may leave.
    #[allow(dead_code)]
    pub fn keep_zones_near(&mut self, area: Bounds, loader: &mut Loader) -> Result<(), InputError> {
        self.no_go.retain(|zone| zone.bounds().meets(area));
        loader.poll()
    }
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
