//! How much ground a grid covers.

use crate::geometry::{Bounds, Frame, Position};
use crate::input::loader::Loader;
use crate::input::raster::spread;
use crate::input::toml::document::Entry;
use crate::model::InputError;

/// The room left round the sites, as a share of the diagonal of the rectangle that holds them.
const ROOM: f64 = 1.0 / 3.0;
/// The least room, in cells.
const LEAST_ROOM: f64 = 32.0;

pub enum Extent {
    All,
    /// Places spread over the rectangle that the scenario gives, in its own coordinates.
    Given(Vec<[f64; 2]>),
    RoundTheSites,
}

impl Extent {
    pub fn read(extent: Entry, loader: &Loader) -> Result<Self, InputError> {
        let malformed = || extent.must_be("\"all\" or [west, south, east, north]");
        if extent
            .as_text()
            .is_some_and(|word| word.eq_ignore_ascii_case("all"))
        {
            return Ok(Self::All);
        }
        let sides = extent
            .list()
            .map_err(|_| malformed())?
            .into_iter()
            .map(Entry::number);
        let [west, south, mut east, north] = sides.collect::<Result<Vec<_>, _>>()?[..] else {
            return Err(malformed());
        };
        let is_in_degrees =
            loader.is_lonlat && loader.crs.as_ref().is_none_or(|crs| crs.is_in_degrees());
        if is_in_degrees && west > 0.0 && east < 0.0 {
            // It crosses the 180th meridian.
            east += 360.0;
        }
        if west >= east || south >= north {
            return Err(malformed());
        }
        let (corners, place) = ([[west, south], [east, north]], extent.place());
        let any_map = Frame::new(loader.is_lonlat, &[[0.0; 2]]);
        for corner in corners {
            loader.position(corner, any_map, &place)?;
        }
        let places = spread(Bounds::of(corners.map(Position::from)))
            .map(|typed| loader.lonlat(typed.into(), &place));
        places.collect::<Result<_, _>>().map(Self::Given)
    }

    /// Places that span it, in the scenario's own coordinates. `None` for all that there is.
    pub fn places(&self, sites: &[Position], cell: f64, frame: Frame) -> Option<Vec<[f64; 2]>> {
        match self {
            Self::All => None,
            Self::Given(places) => Some(places.clone()),
            Self::RoundTheSites => {
                let area = Bounds::of(sites.iter().copied());
                let area = area.widened((ROOM * area.diagonal()).max(LEAST_ROOM * cell));
                Some(spread(area).map(|place| frame.coordinates(place)).collect())
            }
        }
    }
}
