//! Brings a terrain down to the resolution at which it is drawn.

use super::{Backdrop, Hazards, Landscape, Site};
use crate::geometry::{Bounds, Frame, Position};

/// A map of `area` with nothing on it but the sites and hazards.
pub fn backdrop(area: Bounds, sites: Vec<Site>, hazards: Hazards, frame: Frame) -> Backdrop {
    let size = area.high - area.low;
    // Sites in one line, or at one place, still need some ground about them.
    let least = Some(area.diagonal() / 10.0)
        .filter(|&least| least > 1e-9)
        .unwrap_or(1.0);
    let margin = Position::new((least - size.x).max(0.0), (least - size.y).max(0.0)) * 0.5;
    Backdrop {
        extent: [area.low - margin, area.high + margin],
        sites,
        radars: hazards.radars,
        overlap: hazards.overlap,
        no_go: hazards.no_go,
        roads: Vec::new(),
        shading: None,
        landscape: Landscape::default(),
        projection: frame.projection,
        credit: None,
    }
}

/// A map of the sites alone.
pub fn of_sites(sites: Vec<Site>, frame: Frame) -> Backdrop {
    let area = Bounds::of(sites.iter().map(|site| site.at));
    backdrop(area, sites, Hazards::default(), frame)
}

/// Each road once, with its ends on a lattice that is coarse enough to leave few roads.
pub fn roads(links: impl Iterator<Item = [Position; 2]>, area: Bounds) -> Vec<[Position; 2]> {
    const MOST: usize = 12_000;
    // A power of ten, so that the coordinates are short to write.
    let per_unit = 10f64.powf((1e5 / area.diagonal().max(1e-9)).log10().floor());
    let snap = |end: Position| [end.x, end.y].map(|c| (c * per_unit).round() as i64);
    let mut roads: Vec<_> = links.map(|ends| ends.map(snap)).collect();
    for spacing in (0..).map(|doublings| 1 << doublings) {
        for road in &mut roads {
            *road =
                road.map(|end| end.map(|c| c.saturating_add(spacing / 2 - 1).max(c) & -spacing));
            road.sort_unstable();
        }
        roads.retain(|[from, to]| from != to);
        roads.sort_unstable();
        roads.dedup();
        if roads.len() <= MOST {
            break;
        }
    }
    let place = |end: [i64; 2]| Position::from(end.map(|c| c as f64 / per_unit));
    roads.into_iter().map(|road| road.map(place)).collect()
}
