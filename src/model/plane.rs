//! Sites on the continuous plane, and what lies between them.

use super::{Hazards, Site, quoted};
use crate::geometry::{Bounds, Position, Zone, winds_round};
use crate::objective::{Control, Point, SolveError};
use crate::terrain::plane::{Scene, free};
use crate::terrain::{Overlap, Radar};
use crate::tour::Layout;

/// Sites and what lies between them. Every number is finite, and every radius positive.
#[derive(Clone, Debug)]
pub struct Plane {
    /// Undirected.
    pub layout: Layout,
    pub sites: Vec<Site>,
    pub radars: Vec<Radar>,
    pub overlap: Overlap,
    pub no_go: Vec<Zone>,
    /// Where zones were left out as too far away: the convex polygon that holds none of them.
    pub area: Option<Vec<Position>>,
    /// The largest step between neighbouring samples of a leg's front, as a share of its range.
    pub resolution: f64,
}

/// Why no tour of a plane exists.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Unreachable {
    /// The site that the message names.
    pub site: usize,
    pub message: String,
}

impl Plane {
    /// Finds a site that is inside a zone or walled in by zones.
    pub fn unreachable(&self, control: &Control) -> Result<Option<Unreachable>, SolveError> {
        let (scene, mut places) = (self.scene(), self.places());
        let fault = |site: usize, what: &str| {
            let message = format!("site {} {what}", quoted(&self.sites[site].name));
            Ok(Some(Unreachable { site, message }))
        };
        if let Some(site) = places.iter().position(|&at| scene.no_go().contains(at)) {
            return fault(site, &Hazards::inside_a_zone(&self.no_go, places[site]));
        }
        if scene.allows(&places) {
            return Ok(None);
        }
        // A place beyond every zone tells the sites inside a wall from those outside it.
        let areas = self.no_go.iter().map(Zone::bounds);
        let zones = Bounds::of(areas.flat_map(|area| [area.low, area.high]));
        places.push(zones.widened(zones.diagonal()).high);
        let mut regions = free::regions(&scene, &places, control)?;
        let outside = regions.pop();
        let standing = |&region: &usize| {
            let size = regions.iter().filter(|&&other| other == region).count();
            (Some(region) == outside, size)
        };
        let open = regions.iter().copied().rev().max_by_key(standing);
        match open.zip(regions.iter().position(|&region| Some(region) != open)) {
            Some((other, site)) => fault(
                site,
                &format!(
                    "is walled in by no-go zones, so no route joins it to site {}; open a gap or move the site",
                    quoted(&self.sites[other].name)
                ),
            ),
            None => Ok(None),
        }
    }

    /// The exact cost that an arc along `path` has, either way round; `None` if it may enter a zone.
    pub fn measure(&self, path: &[Position]) -> Option<Point> {
        let scene = self.scene();
        let is_within = |area: &Vec<Position>| path.iter().all(|&at| winds_round(area, at));
        (scene.allows(path) && self.area.as_ref().is_none_or(is_within))
            .then(|| scene.measure(path).cost())
    }

    pub fn scene(&self) -> Scene {
        Scene::new(&self.radars, self.overlap, &self.no_go)
    }

    pub fn places(&self) -> Vec<Position> {
        self.sites.iter().map(|site| site.at).collect()
    }
}
