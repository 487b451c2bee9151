//! A raster as plain data, and where its cells fall on the map.

use super::system::ReferenceSystem;
use crate::geometry::{Frame, Position, Projection};
use crate::model::{InputError, Place};
use crate::terrain::Grid;

const FULL_TURN: f64 = 360.0;

/// Cells in the raster's own coordinates.
#[derive(Clone, Debug)]
pub struct Raster {
    pub place: Place,
    /// Absent where the files do not say.
    pub system: Option<ReferenceSystem>,
    pub columns: usize,
    pub rows: usize,
    /// The centre of the south-west cell.
    pub first_centre: [f64; 2],
    /// A cell's width and height.
    pub cell: [f64; 2],
    /// Row by row from the south. NaN stands for no data.
    pub values: Vec<f64>,
}

impl Raster {
    /// The centres of the cells on the map. Under a projection, the raster must be in degrees.
    pub fn grid(&self, frame: Frame) -> Result<Grid, InputError> {
        let (origin, [east, north]) = match frame.projection {
            Some(projection) => (self.origin(projection)?, projection.kilometres_per_degree()),
            None => {
                let origin = frame.position(self.first_centre);
                (origin.map_err(|why| self.place.error(why))?, [1.0; 2])
            }
        };
        let step = Position::new(self.cell[0] * east, self.cell[1] * north);
        Ok(Grid::regular(origin, step, [self.columns, self.rows]))
    }

    fn origin(&self, projection: Projection) -> Result<Position, InputError> {
        let ([west, south], [width, height]) = (self.first_centre, self.span());
        // A header's few digits may put an outermost cell a hair beyond a pole.
        let pole = 90.0 + self.cell[1] / 2.0;
        if west.abs() > FULL_TURN
            || width > FULL_TURN + self.cell[0]
            || south < -pole
            || south + height > pole
        {
            return Err(self.place.error(format!(
                "its cells run from [{west}, {south}] to [{}, {}], which are not longitudes and latitudes; \
                 warp it to degrees, as `gdalwarp -t_srs EPSG:4326` does",
                west + width,
                south + height
            )));
        }
        // The projection puts the west edge on its nearer side of the sites, where the middle belongs.
        let [east, _] = projection.kilometres_per_degree();
        let mut origin = projection.to_map(self.first_centre);
        if origin.x / east + width / 2.0 > FULL_TURN / 2.0 {
            origin.x -= FULL_TURN * east;
        }
        Ok(origin)
    }

    /// From the first centre to the last.
    fn span(&self) -> [f64; 2] {
        let [width, height] = self.cell;
        [
            width * (self.columns - 1) as f64,
            height * (self.rows - 1) as f64,
        ]
    }

    /// If a raster in degrees goes right round the Earth, cuts it open on the far side from
    /// `longitude`, so that routes may cross the meridian at which its file begins.
    pub fn centre_on(&mut self, longitude: f64) {
        let ([west, _], [width, _]) = (self.first_centre, self.cell);
        let around = (FULL_TURN / width).round() as usize;
        // Some rasters repeat their first column at the end.
        let goes_round = around > 0
            && (around..=around + 1).contains(&self.columns)
            && (around as f64 * width - FULL_TURN).abs() < width / 10.0;
        if !goes_round || west.abs() > FULL_TURN {
            return;
        }
        let to_far_side = (longitude + FULL_TURN / 2.0 - west).rem_euclid(FULL_TURN);
        let first = (to_far_side / width).ceil() as usize % around;
        let rows = self.values.chunks(self.columns);
        let turned = rows.flat_map(|row| row[first..around].iter().chain(&row[..first]));
        self.values = turned.copied().collect();
        self.columns = around;
        self.first_centre[0] = (west + first as f64 * width) % FULL_TURN;
    }
}
