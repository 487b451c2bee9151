//! Closes the slits that projecting opens between neighbouring zones.
//!
//! Where one zone's corner lies on another's side, the side becomes a chord on the map and the
//! corner is left a few centimetres off it. A route could slip through there.

use std::cell::LazyCell;

use super::polygon::edges;
use super::{Bounds, Index, NoGo, Polygon, Position, Shape, Zone};
use crate::objective::{Control, SolveError};

/// Stretches each polygon's sides out to the corners of others that lie within `width` of them.
pub fn close_seams(zones: &mut [Zone], width: f64, control: &Control) -> Result<(), SolveError> {
    // Zones that only meet add a few corners each. Many that nearly coincide would add their square.
    let mut room = 1000 + 10 * zones.iter().map(Zone::corners).sum::<usize>();
    let corners = zones.iter().enumerate().flat_map(|(owner, zone)| {
        let corners = zone.skeleton().into_iter().map(|[corner, _]| corner);
        corners.map(move |corner| (Bounds::of([corner]), (owner, corner)))
    });
    let corners = Index::new(corners);
    for (number, zone) in zones.iter_mut().enumerate() {
        let Shape::Polygon(polygon) = &zone.shape else {
            continue;
        };
        if zone.margin > width {
            continue;
        }
        let own = LazyCell::new(|| NoGo::new(&[zone.without_margin()]));
        let mut stretched = |ring: &[Position]| {
            let mut stretched = Vec::new();
            for [from, to] in edges(ring) {
                control.check()?;
                let is_beside = |corner: &Position| {
                    let share = corner.share_along(from, to);
                    share > 0.0 && share < 1.0 && corner.distance_to_segment(from, to) <= width
                };
                let near = corners.along([from, to], width);
                let others = near.filter_map(|&(owner, at)| (owner != number).then_some(at));
                let mut beside: Vec<_> = others.filter(is_beside).collect();
                beside.retain(|&corner| !own.touches(corner));
                beside.sort_by(|a, b| a.share_along(from, to).total_cmp(&b.share_along(from, to)));
                beside.dedup();
                room = room.checked_sub(beside.len()).ok_or_else(|| {
                    let why = "too many zones lie within a metre of each other's sides; give them a margin above 0.001";
                    SolveError::Refused(why.into())
                })?;
                stretched.push(from);
                stretched.extend(beside);
            }
            Ok::<_, SolveError>(stretched)
        };
        let closed = Polygon {
            outline: stretched(&polygon.outline)?,
            holes: polygon
                .holes
                .iter()
                .map(|hole| stretched(hole))
                .collect::<Result<_, _>>()?,
        };
        drop(own);
        zone.shape = Shape::Polygon(closed);
    }
    Ok(())
}
