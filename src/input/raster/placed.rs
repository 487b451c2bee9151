//! A raster on a scenario's flat map.

use super::cells::{Cells, common_span, spread};
use super::file::{RasterFile, Take};
use crate::geometry::{Bounds, Frame, Position, Projection, ProjectionKind};
use crate::input::crs::Crs;
use crate::input::loader::Loader;
use crate::model::{InputError, Place, limits};
use crate::terrain::Grid;

const FULL_TURN: f64 = 360.0;

pub struct Raster<'a> {
    file: RasterFile<'a>,
    pub cells: Cells,
    /// Absent where the scenario is not on the Earth.
    crs: Option<Crs>,
    /// The file's column that is the first of `cells`.
    first_column: usize,
}

impl<'a> Raster<'a> {
    /// `frame` gives only whether the scenario is on the Earth, and whereabouts.
    pub fn new(
        file: RasterFile<'a>,
        frame: Frame,
        loader: &mut Loader,
    ) -> Result<Self, InputError> {
        let crs = match (frame.projection, &file.system) {
            (None, _) => None,
            (Some(_), Some(system)) => Some(system.on_the_earth(loader)?),
            (Some(_), None) => Some(loader.crs.clone().unwrap_or_else(Crs::wgs84)),
        };
        let mut raster = Self {
            cells: file.cells,
            file,
            crs,
            first_column: 0,
        };
        if let Some(projection) = frame.projection
            && raster.is_in_degrees()
        {
            raster.check_degrees()?;
            if !loader.source.is_of_format_1 {
                raster.centre_on(projection.centre[0]);
            }
        }
        Ok(raster)
    }

    pub fn place(&self) -> &Place {
        &self.file.place
    }

    pub fn is_used_whole(&self) -> bool {
        self.file.is_used_whole
    }

    fn is_in_degrees(&self) -> bool {
        self.crs.as_ref().is_some_and(Crs::is_in_degrees)
    }

    fn check_degrees(&self) -> Result<(), InputError> {
        let Cells { east, north, .. } = self.cells;
        let Bounds { low, high } =
            Bounds::of(spread(self.cells.span()).map(|index| self.cells.at(index.into())));
        // A header's few digits may put an outermost cell a hair beyond a pole.
        let pole = 90.0 + north.length() / 2.0;
        if low.x.abs() > FULL_TURN
            || high.x - low.x > FULL_TURN + east.length()
            || low.y < -pole
            || high.y > pole
        {
            return Err(self.place().error(format!(
                "its cells run from [{}, {}] to [{}, {}], which are not longitudes and latitudes; \
                 name its reference system, as in crs = \"EPSG:32722\"",
                low.x, low.y, high.x, high.y
            )));
        }
        Ok(())
    }

    /// If the raster goes right round the Earth, cuts it open on the far side from `longitude`,
    /// so that routes may cross the meridian at which its file begins.
    fn centre_on(&mut self, longitude: f64) {
        let (west, width) = (self.cells.first.x, self.cells.east.x);
        let around = (FULL_TURN / width).round() as usize;
        // Some rasters repeat their first column at the end.
        let goes_round = self.cells.is_upright()
            && around > 0
            && (around..=around.saturating_add(1)).contains(&self.cells.size[0])
            && (around as f64 * width - FULL_TURN).abs() < width / 10.0;
        if goes_round {
            let to_far_side = (longitude + FULL_TURN / 2.0 - west).rem_euclid(FULL_TURN);
            self.first_column = (to_far_side / width).ceil() as usize % around;
            self.cells.size[0] = around;
            self.cells.first.x = (west + self.first_column as f64 * width) % FULL_TURN;
        }
    }

    /// The longitude and latitude at a column and row. Off the Earth, the raster's own coordinates.
    pub fn coordinates(&self, cells: &Cells, index: [f64; 2]) -> Option<[f64; 2]> {
        let own = cells.at(index).into();
        self.crs
            .as_ref()
            .map_or(Some(own), |crs| crs.to_lonlat(own))
    }

    /// The inverse of [`Self::coordinates`], for the raster's own cells.
    pub fn index(&self, coordinates: [f64; 2]) -> Option<Position> {
        let own = self
            .crs
            .as_ref()
            .map_or(Some(coordinates), |crs| crs.to_own(coordinates));
        let mut own = Position::from(own?);
        if self.is_in_degrees() {
            let middle = self.cells.at(self.cells.middle()).x;
            own.x -= FULL_TURN * ((own.x - middle) / FULL_TURN).round();
        }
        Some(self.cells.index(own))
    }

    /// The columns and rows that span some places, given as [`Self::coordinates`] gives them.
    pub fn span_of(&self, places: impl IntoIterator<Item = [f64; 2]>) -> Bounds {
        Bounds::of(places.into_iter().filter_map(|place| self.index(place)))
    }

    /// The coordinates of places spread over `cells`, from the first centre to the last.
    pub fn places(&self, cells: &Cells) -> Vec<[f64; 2]> {
        spread(cells.span())
            .filter_map(|index| self.coordinates(cells, index.into()))
            .collect()
    }

    /// The width and height of the middle one of `cells` on the map.
    pub fn cell_size(&self, cells: &Cells, frame: Frame) -> Option<[f64; 2]> {
        const NUDGE: f64 = 0.01;
        let Some(projection) = frame.projection else {
            return Some([cells.east, cells.north].map(Position::length));
        };
        let [x, y] = cells.middle();
        let place = |index| Some(projection.to_map(self.coordinates(cells, index)?));
        let (middle, ends) = (
            place([x, y])?,
            [place([x + NUDGE, y])?, place([x, y + NUDGE])?],
        );
        Some(ends.map(|end| middle.distance(end) / NUDGE))
    }

    /// The centres on the map of `cells`, which are in this raster's coordinates.
    pub fn grid(&self, cells: &Cells, frame: Frame) -> Result<Grid, InputError> {
        let step = Position::new(cells.east.x, cells.north.y);
        let Some(projection) = frame.projection else {
            let origin = frame
                .position(cells.first.into())
                .map_err(|why| self.place().error(why))?;
            return Ok(Grid::regular(origin, step, cells.size));
        };
        let is_wgs84 = self
            .crs
            .as_ref()
            .is_some_and(|crs| crs.name() == Crs::wgs84().name());
        if projection.kind == ProjectionKind::Equirectangular && is_wgs84 && cells.is_upright() {
            return Ok(equirectangular_grid(cells, projection));
        }
        let crs = self.crs.as_ref();
        let place = |index| Some(projection.to_map(crs?.to_lonlat(cells.at(index).into())?));
        let is_smooth = |grid: &Grid| {
            grid.longest_move() < 1e4 * grid.shortest_move() && grid.longest_move() < 1e4
        };
        Grid::curved(cells.size, place)
            .filter(is_smooth)
            .ok_or_else(|| {
                (self.place())
                    .error("so much of it cannot be laid on one flat map; give a smaller `extent`")
            })
    }

    /// The raster's cells within a `span` of columns and rows or next to it, if there are any.
    pub fn cells_round(&self, span: Bounds) -> Option<Bounds> {
        common_span(span.widened(1.0), self.cells.span())
    }

    /// Hands over the cells of `span`, with columns and rows counted from its first. Call it once.
    pub fn read(
        &mut self,
        span: Bounds,
        loader: &mut Loader,
        take: Take,
    ) -> Result<(), InputError> {
        let part = self.cells.part(span);
        if part.count() > limits::RASTER_CELLS {
            let ([columns, rows], limit) = (part.size, limits::RASTER_CELLS);
            return Err(self.place().error(format!(
                "the {columns} × {rows} cells to be read are more than the limit of {limit}; give a smaller `extent`, or make the raster coarser"
            )));
        }
        let (around, [width, height]) = (self.cells.size[0], part.size);
        let [start, first_row] = [
            (span.low.x as usize + self.first_column) % around,
            span.low.y as usize,
        ];
        let before_seam = width.min(around - start);
        self.file.store.open(loader)?;
        loader.control.begin(part.count() as u64);
        for (columns, done) in [
            (start..start + before_seam, 0),
            (0..width - before_seam, before_seam),
        ] {
            if columns.is_empty() {
                continue;
            }
            let window = [columns.clone(), first_row..first_row + height];
            self.file
                .store
                .read(&window, &mut |[column, row], values| {
                    loader.poll()?;
                    loader.control.advance(values.len() as u64);
                    take([column - columns.start + done, row - first_row], values)
                })?;
        }
        self.file.store.close(loader)
    }
}

/// On this map, cells in degrees lie along the axes.
fn equirectangular_grid(cells: &Cells, projection: Projection) -> Grid {
    let [east, north] = projection.kilometres_per_degree();
    let width = cells.east.x * (cells.size[0] - 1) as f64;
    // The projection puts the west edge on its nearer side of the sites, where the middle belongs.
    let mut origin = projection.to_map(cells.first.into());
    if origin.x / east + width / 2.0 > FULL_TURN / 2.0 {
        origin.x -= FULL_TURN * east;
    }
    let step = Position::new(cells.east.x * east, cells.north.y * north);
    Grid::regular(origin, step, cells.size)
}
