//! The values of one raster, or of several tiles, on a grid.

use super::blend::{Blend, Rule};
use super::cells::{Cells, common_span, spread};
use super::file::{Quantity, RasterFile};
use super::placed::Raster;
use crate::geometry::{Bounds, Frame, Position, ProjectionKind, short};
use crate::input::loader::Loader;
use crate::model::{InputError, Place};
use crate::terrain::Grid;

/// In metres. A height beyond this stands for no data in a file that does not say so.
const HIGHEST_GROUND: f64 = 30_000.0;

pub struct Layer<'a> {
    quantity: Quantity,
    /// Never empty. The first has the finest cells.
    tiles: Vec<Raster<'a>>,
    /// What a cell with no data is taken for. NaN closes it.
    no_data: f64,
}

/// A layer's value at each point of a grid.
pub struct Sampled {
    pub values: Vec<f64>,
    pub is_resampled: bool,
}

impl<'a> Layer<'a> {
    pub fn new(
        files: Vec<RasterFile<'a>>,
        quantity: Quantity,
        no_data: f64,
        frame: Frame,
        loader: &mut Loader,
    ) -> Result<Self, InputError> {
        let tiles = files
            .into_iter()
            .map(|file| Raster::new(file, frame, loader));
        let mut tiles: Vec<_> = tiles.collect::<Result<_, _>>()?;
        let areas: Vec<_> = tiles.iter().map(|tile| cell_area(tile, frame)).collect();
        let least = areas.iter().copied().fold(f64::INFINITY, f64::min);
        let finest = areas.iter().position(|&area| area <= 1.01 * least);
        tiles.swap(0, finest.unwrap_or(0));
        Ok(Self {
            quantity,
            tiles,
            no_data,
        })
    }

    /// The tile whose cells, carried on over the others, are the layer's own.
    pub fn base(&self) -> &Raster<'a> {
        &self.tiles[0]
    }

    pub fn place(&self) -> &Place {
        self.base().place()
    }

    /// "hills.tif", or "N42E001.hgt and 3 more".
    pub fn name(&self) -> String {
        match self.tiles.len() - 1 {
            0 => self.place().file.clone(),
            more => format!("{} and {more} more", self.place().file),
        }
    }

    pub fn is_tiled(&self) -> bool {
        self.tiles.len() > 1
    }

    pub fn is_used_whole(&self) -> bool {
        self.tiles.iter().all(Raster::is_used_whole)
    }

    pub fn cell_area(&self, frame: Frame) -> f64 {
        cell_area(self.base(), frame)
    }

    /// The columns and rows of the base that span the centres of all the tiles' cells.
    pub fn span(&self) -> Bounds {
        let base = self.base();
        let others = self.tiles[1..]
            .iter()
            .flat_map(|tile| tile.places(&tile.cells));
        let others = others.filter_map(|place| base.index(place));
        let own = base.cells.span();
        Bounds::of(others.chain([own.low, own.high]))
    }

    /// The layer's own cells under some places and next to them.
    pub fn cells_under(
        &self,
        places: impl IntoIterator<Item = [f64; 2]>,
    ) -> Result<Cells, InputError> {
        let wanted = self.base().span_of(places).widened(1.0);
        let span = common_span(wanted, self.span()).ok_or_else(|| self.is_elsewhere("the job"))?;
        Ok(self.base().cells.part(span))
    }

    /// The error for a layer that does not reach `what`.
    pub fn is_elsewhere(&self, what: &str) -> InputError {
        let (base, Bounds { low, high }) = (self.base(), self.span().widened(0.5));
        let [low, high] = [low, high].map(|corner| {
            let [x, y] = base
                .coordinates(&base.cells, corner.into())
                .unwrap_or([f64::NAN; 2])
                .map(short);
            format!("[{x}, {y}]")
        });
        self.place().error(format!(
            "it runs from {low} to {high}, and does not reach {what}"
        ))
    }

    /// Reads the cells under `target`. Where they are not its own, a point gets the mean of the
    /// risks, or the highest of the heights.
    pub fn onto(
        &mut self,
        target: &Grid,
        frame: Frame,
        loader: &mut Loader,
    ) -> Result<Sampled, InputError> {
        let rule = match self.quantity {
            Quantity::Risk => Rule::Mean,
            Quantity::Height => Rule::Highest,
        };
        let (mut blend, mut is_reached) = (Blend::new(target, rule), false);
        let size = Position::new(target.columns as f64, target.rows as f64);
        let cells =
            Bounds::of([Position::default(), size].map(|corner| corner - Position::new(0.5, 0.5)));
        for tile in &mut self.tiles {
            let places = spread(cells).map(|index| target.place(index.into()));
            let under = tile.span_of(places.map(|place| frame.coordinates(place)));
            let is_world_map = frame
                .projection
                .is_some_and(|map| map.kind == ProjectionKind::Equirectangular);
            let mut span = under;
            if is_world_map {
                // So coarse a sample of a raster round the whole Earth may miss its outermost columns.
                (span.low.x, span.high.x) = (0.0, tile.cells.span().high.x);
            }
            let Some(span) = tile.cells_round(span) else {
                continue;
            };
            is_reached = true;
            let source = tile.grid(&tile.cells.part(span), frame)?;
            let (place, quantity, no_data) = (tile.place().clone(), self.quantity, self.no_data);
            blend.add(&source, |take| {
                tile.read(span, loader, &mut |first @ [column, row], values| {
                    for (column, value) in (column..).zip(&mut *values) {
                        if value.is_nan() {
                            *value = no_data;
                        } else if let Some(fault) = fault(quantity, *value) {
                            let at = frame.show(source.point([column, row]));
                            return Err(place.error(format!(
                                "the cell at {at} holds {value:?}, {fault}; if that stands for no data, \
                                 make it the file's no-data value, as `gdal_translate -a_nodata` does"
                            )));
                        }
                    }
                    take(first, values)
                })
            })?;
        }
        if !is_reached {
            return Err(self.is_elsewhere("the job"));
        }
        Ok(Sampled {
            is_resampled: blend.is_resampled,
            values: blend.finish(),
        })
    }
}

fn fault(quantity: Quantity, value: f64) -> Option<&'static str> {
    match quantity {
        Quantity::Risk if !(0.0..=1e100).contains(&value) => {
            Some("but a risk must be from 0 to 1e100")
        }
        Quantity::Height if value.abs() > HIGHEST_GROUND => Some("which is no height in metres"),
        _ => None,
    }
}

/// Of a cell at the middle of the map, wherever the tile is.
fn cell_area(tile: &Raster, frame: Frame) -> f64 {
    let middle = tile.span_of([frame.coordinates(Position::default())]);
    let size = tile.cell_size(&tile.cells.part(middle), frame);
    size.map_or(f64::INFINITY, |[width, height]| width * height)
}
