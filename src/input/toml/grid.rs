//! A scenario of kind `grid`: points a step apart, with radars, risks and hills.

mod extent;
mod field;
mod hills;
mod rasters;
mod stops;

use std::sync::Arc;

use super::document::Entry;
use super::outline::Outline;
use super::point_risk;
use super::risk::{Risks, USUAL_PLACES};
use crate::geometry::NoGo;
use crate::input::costs;
use crate::input::draft::Draft;
use crate::input::loader::Loader;
use crate::input::raster::{Layer, Quantity};
use crate::model::{
    Backdrop, Ground, Hazards, InputError, Landscape, Nodes, Place, Terrain, limits, picture,
    sketch,
};
use crate::objective::Measure;
use crate::terrain::{Coverage, Grid, GridMoves, Network, Surface, Watch};
use field::Field;
use rasters::Tiles;
use stops::Stops;

pub(super) const KEYS: &[&str] = &[
    "kind",
    "size",
    "step",
    "origin",
    "extent",
    "risk",
    "no_data",
    "elevation",
    "no_height",
    "height",
    "ceiling",
    "overlap",
];

pub(super) fn read(outline: &Outline, loader: &mut Loader) -> Result<Draft, InputError> {
    outline.refuse_direction(loader)?;
    let terrain = outline.terrain;
    let mut flight = hills::flight(terrain)?;
    // The rasters come first, since they may say that positions are in degrees.
    let risk = rasters::open(Quantity::Risk, outline, loader)?;
    let elevation = rasters::open(Quantity::Height, outline, loader)?;
    let sites = outline.sites(true, loader)?;
    let layout = outline.ends.layout(&sites, false, loader)?;
    let (frame, _) = loader.locate(&sites)?;
    let mut on_map = |Tiles {
                          files,
                          quantity,
                          no_data,
                      }| Layer::new(files, quantity, no_data, frame, loader);
    let mut risk = risk.map(&mut on_map).transpose()?;
    let mut elevation = elevation.map(on_map).transpose()?;

    let layers: Vec<_> = elevation.iter().chain(&risk).collect();
    let expects_moves = layers.iter().any(|layer| !layer.is_used_whole());
    let points = terrain.get("risk").filter(|_| risk.is_none());
    let reach = points.map(|points| {
        points
            .with_keys(&point_risk::KEYS)?
            .required("reach", "0.3")?
            .length()
    });
    let mut field = match layers[..] {
        [] => Field::of_size(terrain, &sites, reach.transpose()?, loader)?,
        _ => Field::of_rasters(terrain, &layers, &sites, loader)?,
    };
    let grid = field.grid.clone();
    loader.report(
        "Terrain",
        format!("a grid of {} × {} points", grid.columns, grid.rows),
    );
    let mut surface = Surface::default();
    if let Some(layer) = &mut risk {
        surface.risks = rasters::risks(layer, &mut field, loader)?;
    }
    if let Some(points) = points {
        let points = point_risk::read(outline.root, points, field.frame, loader)?;
        surface.risks = points
            .over(&grid, &loader.control)
            .map_err(InputError::stopped)?;
    }
    loader.report_projection(field.frame, field.area);
    let mut hazards = Hazards::read(outline.root, terrain, field.frame, loader)?;
    hazards.keep_zones_near(field.area, loader)?;
    check_work(&grid, &hazards, terrain)?;
    flight.masts = hills::masts(&hazards);

    if let Some(layer) = &mut elevation {
        let relief = hills::relief(layer, &mut field, &hazards, loader)?;
        surface.heights = hills::heights(layer, &relief, &flight, &mut field, loader)?;
        flight.relief = Some(relief);
    }
    let shadows = match &flight.relief {
        Some(relief) => hills::shadows(relief, &flight, &hazards, &field, terrain, loader)?,
        None => None,
    };
    let watch = Watch {
        radars: &hazards.radars,
        overlap: hazards.overlap,
        shadows: shadows.as_ref(),
    };
    surface.coverage = Coverage::new(&grid, watch, &loader.control).map_err(InputError::stopped)?;
    loader.notes.extend(field.remarks.iter().cloned());

    let no_go = NoGo::new(&hazards.no_go);
    let stops = Stops {
        field: &field,
        surface: &surface,
        no_go: &no_go,
        zones: &hazards.no_go,
        expects_moves,
    };
    let stops = stops.of(&sites, &mut loader.notes)?;

    let is_in_kilometres = hazards.assumes_kilometres || loader.is_lonlat || elevation.is_some();
    let mut measures = outline.distance_and_exposure(is_in_kilometres);
    let risk_file = risk
        .as_ref()
        .map(Layer::place)
        .filter(|_| !loader.source.is_of_format_1);
    for why in fit(&mut measures, &grid, &surface, layout.sites, risk_file)? {
        loader.notes.push(outline.root.place().note(why));
    }

    let on_map = sites.on_map(stops.iter().map(|&stop| grid.position(stop)));
    let landscape = Landscape {
        hills: (flight.relief.as_ref())
            .map(|relief| picture::hills(&grid, &surface, relief, watch, field.area)),
        crop: field.crop,
        remarks: field.remarks,
    };
    let backdrop = Backdrop {
        landscape,
        shading: (!surface.risks.is_empty())
            .then(|| picture::risks(&grid, &surface.risks, field.area)),
        ..sketch::backdrop(field.area, on_map, hazards, field.frame)
    };
    let decimals = measures.each_ref().map(|measure| measure.decimals);
    let moves = GridMoves::new(grid.clone(), surface, &no_go, decimals, &loader.control);
    let network = moves.and_then(|moves| Network::of_grid(moves, &loader.control));
    let network = network.map_err(InputError::stopped)?;
    let nodes = Nodes::Grid {
        grid,
        flight: Box::new(flight),
    };
    Ok(Draft {
        measures,
        sites,
        layout,
        terrain: Terrain::Ground(Arc::new(Ground {
            network,
            stops,
            nodes,
        })),
        backdrop: Some(backdrop),
    })
}

/// Sets the decimals of both objectives so that any tour can be held, and says where they are
/// fewer than usual.
fn fit(
    [distance, exposure]: &mut [Measure; 2],
    grid: &Grid,
    surface: &Surface,
    sites: usize,
    risk_file: Option<&Place>,
) -> Result<Vec<String>, InputError> {
    let longest_tour = surface.longest_move(grid) * (grid.points() * sites) as f64;
    let most_exposure = longest_tour * surface.highest_rate();
    let rounded = [
        costs::fit(distance, USUAL_PLACES, longest_tour),
        match risk_file {
            Some(place) => Risks {
                values: &surface.risks,
                place,
            }
            .fit(exposure, grid, most_exposure)?,
            None => costs::fit(exposure, USUAL_PLACES, most_exposure),
        },
    ];
    Ok(rounded.into_iter().flatten().collect())
}

fn check_work(grid: &Grid, hazards: &Hazards, terrain: Entry) -> Result<(), InputError> {
    let radars = hazards.radars.len();
    if grid.points().saturating_mul(radars) > limits::GRID_WORK {
        return Err(terrain.error(format!(
            "has {} points and {radars} radars, whose product is above the limit of {}; use a larger step",
            grid.points(),
            limits::GRID_WORK
        )));
    }
    Ok(())
}
