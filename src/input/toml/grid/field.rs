//! Lays out a grid: from `size` and `step`, or on the cells of the finest raster.

use super::extent::Extent;
use crate::geometry::{Bounds, Frame, Position, short};
use crate::input::loader::Loader;
use crate::input::raster::{Layer, common_span, spread};
use crate::input::toml::document::Entry;
use crate::input::toml::hazards::typed_position;
use crate::model::{Crop, InputError, Place, Sites, limits};
use crate::terrain::Grid;

/// A grid and the ground that it stands for.
pub struct Field {
    pub grid: Grid,
    pub frame: Frame,
    /// Where a site may be.
    pub area: Bounds,
    /// Where there is more ground beyond the grid.
    pub crop: Option<Crop>,
    /// How the rasters were cropped and resampled.
    pub remarks: Vec<String>,
}

impl Field {
    /// With no raster. Given the `reach` of a risk from points, it needs neither `size` nor `step`.
    pub fn of_size(
        terrain: Entry,
        sites: &Sites,
        reach: Option<f64>,
        loader: &mut Loader,
    ) -> Result<Self, InputError> {
        let (frame, positions) = loader.locate(sites)?;
        let extent = match (
            terrain.get("extent"),
            terrain.get("size").or(terrain.get("origin")),
        ) {
            (Some(_), Some(stray)) => {
                return Err(stray.error("cannot stand beside `extent`; remove one"));
            }
            (Some(extent), None) => Some(Extent::read(extent, loader)?),
            (None, None) if reach.is_some() => Some(Extent::RoundTheSites),
            (None, _) => None,
        };
        let size = match extent {
            None => terrain
                .required("size", "[9, 9]")?
                .two(|side| side.number_within(0.0, limits::LENGTH))?,
            Some(_) => [0.0; 2],
        };
        let (step, place) = match (terrain.get("step"), reach) {
            (None, Some(reach)) => {
                let across = Bounds::of(positions.iter().copied()).diagonal();
                let across = if across > 0.0 { across } else { reach };
                (
                    (reach / 4.0).clamp(across / 500.0, across / 100.0),
                    terrain.place(),
                )
            }
            _ => {
                let step = terrain.required("step", "1")?;
                (step.length()?, step.place())
            }
        };
        let (origin, size) = match &extent {
            Some(extent) => {
                let places = extent.places(&positions, step, frame);
                let places = places.ok_or_else(|| terrain.error("has no raster for extent = \"all\" to mean; give [west, south, east, north]"))?;
                let Bounds { low, high } =
                    Bounds::of(places.into_iter().filter_map(|at| frame.position(at).ok()));
                (low, high - low)
            }
            None => {
                let size = Position::from(size);
                // Under a projection, (0, 0) is the middle of the sites.
                let usual = frame
                    .projection
                    .map_or(Position::default(), |_| size * -0.5);
                let origin = terrain.optional("origin", |at| typed_position(at, frame, loader))?;
                (origin.unwrap_or(usual), size)
            }
        };
        // 0.3 / 0.1 falls just short of 3.
        let [columns, rows] =
            [size.x, size.y].map(|side| (side / step + 1e-9).floor().max(0.0) + 1.0);
        check_points(columns * rows, &place)?;
        let grid = Grid::regular(
            origin,
            Position::new(step, step),
            [columns as usize, rows as usize],
        );
        check_step(&grid, &place, loader)?;
        Ok(Self {
            crop: matches!(extent, Some(Extent::RoundTheSites)).then(|| Crop::of(&grid, [true; 4])),
            grid,
            frame,
            area: Bounds::of([origin, origin + size]),
            remarks: Vec::new(),
        })
    }

    /// Where all of `layers` have cells. There must be at least one.
    pub fn of_rasters(
        terrain: Entry,
        layers: &[&Layer],
        sites: &Sites,
        loader: &mut Loader,
    ) -> Result<Self, InputError> {
        let (frame, positions) = loader.locate(sites)?;
        let is_finer = |a: &Layer, b: &Layer| a.cell_area(frame) < 0.99 * b.cell_area(frame);
        let finest = layers.iter().fold(layers[0], |finest, layer| {
            if is_finer(layer, finest) {
                layer
            } else {
                finest
            }
        });
        let base = finest.base();
        let usual = if layers.iter().all(|layer| layer.is_used_whole()) {
            Extent::All
        } else {
            Extent::RoundTheSites
        };
        let extent = terrain
            .optional("extent", |extent| Extent::read(extent, loader))?
            .unwrap_or(usual);
        let step = terrain.optional("step", |step| Ok((step.length()?, step.place())))?;
        let cell = step
            .as_ref()
            .map_or(finest.cell_area(frame).sqrt(), |(step, _)| *step);

        let all = finest.span();
        let all = common_span(all, all).unwrap_or(all);
        let (mut span, what) = match extent.places(&positions, cell, frame) {
            None => (Some(all), "the job"),
            Some(places) => {
                let what = if matches!(extent, Extent::Given(_)) {
                    "the `extent`"
                } else {
                    "the sites"
                };
                (common_span(base.span_of(places).widened(0.49), all), what)
            }
        };
        let wanted = span.ok_or_else(|| finest.is_elsewhere(what))?;
        for other in layers.iter().filter(|&&layer| !std::ptr::eq(layer, finest)) {
            let under = other.cells_under(base.places(&base.cells.part(wanted)))?;
            let outline = spread(under.span().widened(0.5))
                .filter_map(|index| other.base().coordinates(&under, index.into()));
            span = span.and_then(|span| common_span(span, base.span_of(outline)));
            span.ok_or_else(|| other.is_elsewhere(&finest.name()))?;
        }
        let span = span.unwrap_or(wanted);
        let mut cells = base.cells.part(span);

        // A raster too wide for the stereographic map goes on the equirectangular one.
        let frame = loader.frame_holding(&sites.coordinates()?, base.places(&cells));
        let mut remarks = Vec::new();
        let place = step.as_ref().map_or(finest.place(), |(_, place)| place);
        if let Some((step, _)) = step {
            let size = base
                .cell_size(&cells, frame)
                .ok_or_else(|| finest.is_elsewhere(what))?;
            cells = cells.rescaled(size.map(|side| step / side));
            check_points(cells.size[0] as f64 * cells.size[1] as f64, place)?;
        } else if cells.count() > limits::GRID_POINTS {
            let ([columns, rows], limit) = (cells.size, limits::GRID_POINTS);
            remarks.push(format!(
                "the {columns} × {rows} cells wanted of {} are more than the limit of {limit}; to keep them as they are, give a smaller `extent`",
                finest.name()
            ));
            cells = cells.rescaled([cells.factor_to_fit(limit); 2]);
        }
        let grid = base.grid(&cells, frame)?;
        check_step(&grid, place, loader)?;

        // A side at which another raster ends has no usable ground beyond it.
        let sides = |span: Bounds| [span.low.x, span.low.y, span.high.x, span.high.y];
        let is_cut = [0, 1, 2, 3].map(|side| {
            sides(span)[side] != sides(all)[side] && sides(span)[side] == sides(wanted)[side]
        });
        if sides(span) != sides(all) {
            let ([columns, rows], [all_columns, all_rows]) =
                (base.cells.part(span).size, base.cells.part(all).size);
            let why = match extent {
                _ if !is_cut.contains(&true) => "where the other raster has cells too",
                Extent::RoundTheSites => "round the sites; `extent` sets how much is used",
                _ => "in the `extent`",
            };
            remarks.insert(0, format!("{} was cropped to the {columns} × {rows} of its {all_columns} × {all_rows} cells {why}", finest.name()));
        }
        let crop = is_cut.contains(&true).then(|| Crop::of(&grid, is_cut));
        Ok(Self {
            area: grid.area(),
            grid,
            frame,
            crop,
            remarks,
        })
    }

    /// Says that a layer's cells are not the grid's, and what each point `takes` of them.
    pub fn remark_resampled(&mut self, layer: &Layer, takes: &str) {
        let [width, height, ..] = self
            .grid
            .lengths([self.grid.columns / 2, self.grid.rows / 2]);
        let unit = if self.frame.projection.is_some() {
            " km"
        } else {
            ""
        };
        let [width, height] = [width, height].map(|side| match short(*side) {
            side if side >= 0.01 => (side * 1e3).round() / 1e3,
            side => side,
        });
        self.remarks.push(format!(
            "{} was resampled to cells of {width} × {height}{unit}, each with {takes}",
            layer.name()
        ));
    }
}

fn check_points(points: f64, step: &Place) -> Result<(), InputError> {
    if points > limits::GRID_POINTS as f64 {
        return Err(step.error(format!(
            "`step` gives {points:.1e} grid points, more than the limit of {}; use a larger step",
            limits::GRID_POINTS
        )));
    }
    Ok(())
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
