//! A scenario of kind `plane`: free flight among radars and zones.

use std::sync::Arc;

use super::outline::Outline;
use crate::geometry::{Bounds, Position, Zone, area_of_routes};
use crate::input::costs;
use crate::input::draft::Draft;
use crate::input::loader::Loader;
use crate::model::{Hazards, InputError, Plane, Terrain, sketch};

pub(super) const KEYS: &[&str] = &["kind", "resolution", "overlap"];

const USUAL_RESOLUTION: f64 = 0.02;

pub(super) fn read(outline: &Outline, loader: &mut Loader) -> Result<Draft, InputError> {
    outline.refuse_direction(loader)?;
    let sites = outline.sites(true, loader)?;
    let layout = outline.ends.layout(&sites, false, loader)?;
    let (frame, positions) = loader.locate(&sites)?;
    let resolution = (outline.terrain).optional("resolution", |r| r.number_within(0.001, 1.0))?;
    let resolution = resolution.unwrap_or(USUAL_RESOLUTION);
    loader.report(
        "Terrain",
        format!("a plane, sampled at a resolution of {resolution}"),
    );
    let mut hazards = Hazards::read(outline.root, outline.terrain, frame, loader)?;
    let of_routes = (hazards.zones_from_files > 0)
        .then(|| keep_zones_in_play(&positions, &mut hazards, loader))
        .transpose()?;
    let in_play = |zone: &&Zone| of_routes.as_ref().is_none_or(|area| zone.meets(area));
    let no_go = hazards.no_go.iter().filter(in_play).cloned().collect();

    let among_sites = Bounds::of(positions.iter().copied());
    // No efficient leg is longer than a way round every hazard in turn.
    let detours: f64 = hazards.areas().map(|area| 4.0 * area.diagonal()).sum();
    let worst_tour = (among_sites.diagonal() + detours) * layout.sites as f64;
    let mut measures = outline.distance_and_exposure(hazards.assumes_kilometres);
    if measures
        .iter_mut()
        .any(|m| costs::fit(m, 6, worst_tour).is_some())
    {
        let why = "is too large for a tour's length to be held in millionths; use a larger unit";
        return Err(outline.terrain.error(why));
    }

    let plane = Plane {
        layout,
        sites: sites.on_map(positions),
        radars: hazards.radars.clone(),
        overlap: hazards.overlap,
        no_go,
        area: of_routes,
        resolution,
    };
    let area = match &plane.area {
        Some(area) => Bounds::of(area.iter().copied()),
        None => area_in_play(among_sites, &hazards),
    };
    loader.report_projection(frame, area);
    Ok(Draft {
        measures,
        sites,
        layout,
        backdrop: Some(sketch::backdrop(area, plane.sites.clone(), hazards, frame)),
        terrain: Terrain::Plane(Arc::new(plane)),
    })
}

/// Leaves out the zones that the map would not show, and returns the area that routes keep to.
fn keep_zones_in_play(
    sites: &[Position],
    hazards: &mut Hazards,
    loader: &mut Loader,
) -> Result<Vec<Position>, InputError> {
    let ranges = hazards.radars.iter();
    let ranges: Vec<_> = ranges.map(|r| Zone::circle(r.at, r.outer)).collect();
    let obstacles: Vec<_> = ranges.iter().chain(&hazards.no_go).collect();
    let area = area_of_routes(sites, &obstacles, &loader.control).map_err(InputError::stopped)?;
    // A map is seldom of the same shape as the area, so it shows some more.
    let shown = Bounds::of(area.iter().copied());
    hazards.keep_zones_near(shown.widened(shown.diagonal() / 4.0), loader)?;
    Ok(area)
}

/// The sites, and the hazards that a route may go round. Distant ones would only shrink the map.
fn area_in_play(among_sites: Bounds, hazards: &Hazards) -> Bounds {
    let mut area = among_sites;
    let mut outside: Vec<_> = hazards.areas().collect();
    loop {
        let met: Vec<_> = outside
            .extract_if(.., |hazard| hazard.meets(area))
            .collect();
        if met.is_empty() {
            return area;
        }
        area = Bounds::of(
            met.iter()
                .chain([&area])
                .flat_map(|one| [one.low, one.high]),
        );
    }
}
