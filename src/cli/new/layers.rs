//! The files and figures that `paretour new` is given.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::input::FileKind;
use crate::mission::Request;

const DETAILS: &str = "Details";

#[derive(Args)]
pub struct Layers {
    /// The places to visit: a table, or .kml, .kmz, .geojson or .gpx. The tour starts at the first
    #[arg(long, value_name = "FILE")]
    pub sites: PathBuf,
    /// Zones that no route may enter: .kml, .kmz or .geojson. May be repeated
    #[arg(long, value_name = "FILE")]
    pub no_go: Vec<PathBuf>,
    /// Radars to keep away from, in any format that sites may have
    #[arg(long, value_name = "FILE")]
    pub radars: Option<PathBuf>,
    /// What to keep away from: a raster (.tif, .asc), or points in any format that sites may have
    #[arg(long, value_name = "FILE")]
    pub risk: Option<PathBuf>,
    /// The height of the ground: .tif, .hgt, .hgt.zip or .asc. May be repeated for tiles
    #[arg(long, value_name = "FILE", conflicts_with = "roads")]
    pub elevation: Vec<PathBuf>,
    /// Keep to these roads from OpenStreetMap: .osm.pbf, .osm or .osm.gz
    #[arg(long, value_name = "FILE")]
    pub roads: Option<PathBuf>,

    /// The reference system of the tables, and of rasters that name none, such as EPSG:32722
    #[arg(long, value_name = "SYSTEM", help_heading = DETAILS)]
    pub crs: Option<String>,
    /// How far to keep from each zone [default: 0]
    #[arg(long, value_name = "KM", requires = "no_go", help_heading = DETAILS, value_parser = not_negative)]
    pub margin: Option<f64>,
    /// The column or property that weighs each point of the risk [default: a column such as "population"]
    #[arg(long, value_name = "NAME", requires = "risk", help_heading = DETAILS)]
    pub weight: Option<String>,
    /// How near a point of the risk must be to count [default: 0.3]
    #[arg(long, value_name = "KM", requires = "risk", help_heading = DETAILS, value_parser = positive)]
    pub reach: Option<f64>,
    /// The risk of a raster's cell that has no data [default: the cell is closed]
    #[arg(long, value_name = "RISK", requires = "risk", help_heading = DETAILS, value_parser = not_negative)]
    pub no_data: Option<f64>,
    /// The flying height above the ground [default: 120]
    #[arg(long, value_name = "METRES", requires = "elevation", help_heading = DETAILS, value_parser = Request::read_height)]
    pub height: Option<f64>,
    /// The step of the grid [default: a raster's own cells]
    #[arg(long, value_name = "KM", conflicts_with = "roads", help_heading = DETAILS, value_parser = positive)]
    pub step: Option<f64>,
    /// Whose roads and speeds count [default: car]
    #[arg(long, requires = "roads", help_heading = DETAILS, value_parser = ["car", "truck", "hazmat", "bicycle", "foot"])]
    pub vehicle: Option<String>,
}

impl Layers {
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        let optional = [&self.radars, &self.risk, &self.roads]
            .into_iter()
            .flatten();
        [&self.sites]
            .into_iter()
            .chain(optional)
            .chain(&self.no_go)
            .chain(&self.elevation)
    }

    pub fn risk_points(&self) -> Option<&Path> {
        self.risk
            .as_deref()
            .filter(|file| FileKind::holds_points(file))
    }

    pub fn risk_raster(&self) -> Option<&Path> {
        self.risk
            .as_deref()
            .filter(|file| !FileKind::holds_points(file))
    }

    /// Fails on a missing file, and on a figure that the risk's kind has no use for.
    pub fn check(&self) -> Result<(), String> {
        if let Some(missing) = self.files().find(|file| !file.exists()) {
            return Err(format!("{}: there is no such file", missing.display()));
        }
        if self.risk_raster().is_some() && (self.weight.is_some() || self.reach.is_some()) {
            return Err(
                "--weight and --reach are for a risk of points, and this is a raster".into(),
            );
        }
        if self.risk_points().is_some() && self.no_data.is_some() {
            return Err("--no-data is for a raster, and this risk is a file of points".into());
        }
        if self.risk_raster().is_some() && self.roads.is_some() {
            return Err("on roads, --risk takes points with weights, and this is a raster".into());
        }
        Ok(())
    }
}

fn not_negative(text: &str) -> Result<f64, &'static str> {
    let number = text
        .parse()
        .ok()
        .filter(|number| (0.0..1e12).contains(number));
    number.ok_or("expected a number that is not negative")
}

fn positive(text: &str) -> Result<f64, &'static str> {
    let number = not_negative(text).ok().filter(|&number| number > 0.0);
    number.ok_or("expected a number above 0")
}
