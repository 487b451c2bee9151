//! A scenario of kind `grid`: points a step apart among radars, or the cells of a risk raster.

use std::sync::Arc;

use super::document::Entry;
use super::hazards::position;
use super::outline::Outline;
use super::risk::{self, Risks, USUAL_PLACES};
use crate::geometry::{Bounds, Frame, NoGo, Position, short};
use crate::input::costs;
use crate::input::draft::Draft;
use crate::input::loader::Loader;
use crate::input::raster::Raster;
use crate::model::{
    Backdrop, Flight, Ground, Hazards, InputError, ListedSite, Nodes, Place, Sites, Terrain,
    limits, quoted, sketch,
};
use crate::terrain::{Coverage, Grid, GridMoves, Network, Node, Surface, Watch};

pub(super) const KEYS: &[&str] = &["kind", "size", "step", "origin", "risk", "overlap"];

/// A grid and the ground that it stands for.
struct Field {
    grid: Grid,
    frame: Frame,
    /// Where a site may be.
    area: Bounds,
    surface: Surface,
    risk_file: Option<Place>,
}

pub(super) fn read(outline: &Outline, loader: &mut Loader) -> Result<Draft, InputError> {
    outline.refuse_direction(loader)?;
    // The raster comes first, since it may say that positions are in degrees.
    let risk_file = outline.terrain.optional("risk", Entry::text)?;
    let raster = risk_file
        .map(|file| risk::read(file, outline, loader))
        .transpose()?;
    let sites = outline.sites(true, loader)?;
    let layout = outline.ends.layout(&sites, false, loader)?;
    let (frame, positions) = sites.positions(loader.is_lonlat)?;
    let mut field = match raster {
        Some(raster) => Field::of_raster(raster, frame, loader)?,
        None => Field::of_size(outline.terrain, frame, loader)?,
    };
    let grid = field.grid.clone();
    loader.report(
        "Terrain",
        format!("a grid of {} × {} points", grid.columns, grid.rows),
    );
    loader.report_projection(frame, field.area);
    let hazards = Hazards::read(outline.root, outline.terrain, frame, loader)?;
    check_work(&grid, &hazards, outline.terrain)?;

    let watch = Watch {
        radars: &hazards.radars,
        overlap: hazards.overlap,
        shadows: None,
    };
    field.surface.coverage =
        Coverage::new(&grid, watch, &loader.control).map_err(InputError::stopped)?;
    let no_go = NoGo::new(&hazards.no_go);
    let stop = |(site, &at)| field.stop(site, at, &no_go, &mut loader.notes);
    let stops = sites.listed.iter().zip(&positions).map(stop);
    let stops: Vec<_> = stops.collect::<Result<_, _>>()?;
    loader.notes.extend(shared_stop(&sites, &stops));

    let mut measures =
        outline.distance_and_exposure(hazards.assumes_kilometres || loader.is_lonlat);
    let longest_tour = field.surface.longest_move(&grid) * (grid.points() * layout.sites) as f64;
    let [distance, exposure] = &mut measures;
    let rounded = [
        costs::fit(distance, USUAL_PLACES, longest_tour),
        match field.risk_file {
            Some(place) if !loader.source.is_of_format_1 => {
                let values = &field.surface.risks;
                Risks { values, place }.fit(exposure, &grid, longest_tour)?
            }
            _ => costs::fit(
                exposure,
                USUAL_PLACES,
                longest_tour * field.surface.highest_rate(),
            ),
        },
    ];
    let notes = rounded.into_iter().flatten();
    loader
        .notes
        .extend(notes.map(|why| outline.root.place().note(why)));
    let decimals = measures.each_ref().map(|m| m.decimals);
    let risks = &field.surface.risks;
    let shading = (!risks.is_empty()).then(|| sketch::shading(&grid, risks, field.area));
    let moves = GridMoves::new(
        grid.clone(),
        field.surface,
        &no_go,
        decimals,
        &loader.control,
    );
    let network = moves.and_then(|moves| Network::of_grid(moves, &loader.control));
    let network = network.map_err(InputError::stopped)?;

    let on_map = sites.on_map(stops.iter().map(|&stop| grid.position(stop)));
    let backdrop = Backdrop {
        shading,
        ..sketch::backdrop(field.area, on_map, hazards, frame)
    };
    let nodes = Nodes::Grid {
        grid,
        flight: Flight::default(),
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

impl Field {
    fn of_size(terrain: Entry, frame: Frame, loader: &mut Loader) -> Result<Self, InputError> {
        let size = terrain.required("size", "[9, 9]")?;
        let size = size.two(|side| side.number_within(0.0, limits::LENGTH))?;
        let step_entry = terrain.required("step", "1")?;
        let step = step_entry.length()?;
        // 0.3 / 0.1 falls just short of 3.
        let [columns, rows] = size.map(|side| (side / step + 1e-9).floor() + 1.0);
        if columns * rows > limits::GRID_POINTS as f64 {
            return Err(step_entry.error(format!(
                "gives {:.1e} grid points, more than the limit of {}; use a larger step",
                columns * rows,
                limits::GRID_POINTS
            )));
        }
        let size = Position::from(size);
        // Under a projection, (0, 0) is the middle of the sites.
        let usual_origin = frame
            .projection
            .map_or(Position::default(), |_| size * -0.5);
        let origin = terrain.optional("origin", |at| position(at, frame))?;
        let origin = origin.unwrap_or(usual_origin);
        let grid = Grid::regular(
            origin,
            Position::new(step, step),
            [columns as usize, rows as usize],
        );
        check_step(&grid, &step_entry.place(), loader)?;
        Ok(Self {
            grid,
            frame,
            area: Bounds::of([origin, origin + size]),
            surface: Surface::default(),
            risk_file: None,
        })
    }

    fn of_raster(
        mut raster: Raster,
        frame: Frame,
        loader: &mut Loader,
    ) -> Result<Self, InputError> {
        if let Some(projection) = frame.projection
            && !loader.source.is_of_format_1
        {
            raster.centre_on(projection.centre[0]);
        }
        let grid = raster.grid(frame)?;
        let Raster { values, place, .. } = raster;
        check_step(&grid, &place, loader)?;
        let closed = values.iter().filter(|risk| risk.is_nan()).count();
        loader.report(
            "Risk file",
            format!("{}, {closed} of its cells closed", place.file),
        );
        Ok(Self {
            area: grid.area(),
            grid,
            frame,
            surface: Surface {
                risks: values,
                ..Surface::default()
            },
            risk_file: Some(place),
        })
    }

    /// The grid point that stands for a site.
    fn stop(
        &self,
        site: &ListedSite,
        at: Position,
        no_go: &NoGo,
        notes: &mut Vec<String>,
    ) -> Result<Node, InputError> {
        let (show, noise) = (|at| self.frame.show(at), 1e-6 * self.grid.longest_move());
        if !self.area.widened(noise).meets(Bounds::of([at])) {
            let (at, low, high) = (show(at), show(self.area.low), show(self.area.high));
            return Err(site.error(format!(
                "at {at} is off the terrain, which runs from {low} to {high}; move the site or enlarge the terrain"
            )));
        }
        if no_go.contains(at) {
            return Err(site.error("is inside a no-go zone; move the site or the zone"));
        }
        let usable =
            |node| self.surface.is_open(node) && !no_go.blocks(at, self.grid.position(node));
        let stop = self.grid.nearest_of(at, usable);
        let stop = stop
            .ok_or_else(|| site.error("is walled in: no open grid point can be reached from it"))?;
        let moved = self.grid.position(stop);
        if at.distance(moved) > noise {
            notes.push(site.place.note(format!(
                "site {} was moved by {} to the nearest open grid point, {}",
                quoted(&site.name),
                short(at.distance(moved)),
                show(moved)
            )));
        }
        Ok(stop)
    }
}

/// A step must show in millionths, and in the coordinates of the points.
fn check_step(grid: &Grid, place: &Place, loader: &mut Loader) -> Result<(), InputError> {
    let step = grid.shortest_move();
    let remedy = "use a smaller unit of length, or coordinates = \"lonlat\" for degrees";
    if step < 1e-6 || step < 1e-12 * grid.position(0).length() {
        return Err(place.error(format!(
            "a step of {step:e} is too small to measure; {remedy}"
        )));
    }
    if step < 1e-3 {
        let why = format!(
            "moves are counted in millionths, which is coarse for a step of {step:e}; {remedy}"
        );
        loader.notes.push(place.note(why));
    }
    Ok(())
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

fn shared_stop(sites: &Sites, stops: &[Node]) -> Option<String> {
    sites.listed.iter().enumerate().find_map(|(later, site)| {
        let earlier = stops[..later]
            .iter()
            .position(|&stop| stop == stops[later])?;
        let [a, b] = [earlier, later].map(|site| quoted(sites.name(site)));
        Some(
            site.place
                .note(format!("sites {a} and {b} share a grid point")),
        )
    })
}
