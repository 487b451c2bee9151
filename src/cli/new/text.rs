//! The lines of a new scenario, with comments on what may be changed or added.

use std::path::Path;

use super::layers::Layers;
use crate::cli::failure::Failure;
use crate::geometry::{Bounds, Position};
use crate::input::{FileKind, Glance, Scenario, Source};
use crate::model::{Backdrop, InputError};

/// Headings that are taken to weigh a point, the likeliest first.
const WEIGHTS: [&str; 8] = [
    "weight",
    "population",
    "pop",
    "people",
    "residents",
    "inhabitants",
    "homes",
    "risk",
];
/// In kilometres.
const USUAL_REACH: f64 = 0.3;
/// Comments start in this column where the line leaves room.
const COMMENT_COLUMN: usize = 36;

struct Lines<'a> {
    layers: &'a Layers,
    /// Of the scenario, from whose folder its paths start.
    source: &'a Source,
    text: String,
}

/// `load` reads a scenario's text. It tells where the sites are, if the terrain must be fitted to them.
pub fn scenario(
    layers: &Layers,
    source: &Source,
    load: impl Fn(&str) -> Result<Scenario, InputError>,
) -> Result<String, Failure> {
    layers.check().map_err(Failure::Input)?;
    let mut lines = Lines {
        layers,
        source,
        text: "# A job for Paretour. Paths start from this file's folder.\nformat = 1\n".into(),
    };
    let is_on_earth = lines.sites();
    let sites_alone = format!("{}[terrain]\nkind = \"plane\"", lines.text);
    lines.hazards();
    lines.text += "\n[terrain]\n";
    let has_raster = layers.risk_raster().is_some() || !layers.elevation.is_empty();
    if let Some(roads) = &layers.roads {
        lines.roads(roads);
        lines.risk_points(USUAL_REACH);
    } else if has_raster || layers.risk.is_some() || layers.step.is_some() {
        lines.add("kind = \"grid\"", "");
        let map = load(&sites_alone)?.backdrop;
        let reach = match &map {
            Some(map) if !is_on_earth => round(Bounds::of(map.extent).diagonal() / 50.0),
            _ => USUAL_REACH,
        };
        lines.risk_points(reach);
        match map {
            Some(map) if !has_raster => lines.size(&map, layers.reach.unwrap_or(reach)),
            _ => lines.rasters(),
        }
    } else {
        lines.add("kind = \"plane\"", "free flight in any direction");
    }
    Ok(lines.text)
}

impl Lines<'_> {
    fn add(&mut self, line: &str, comment: &str) {
        let line = match comment {
            "" => line.to_owned(),
            _ => format!("{line:<width$}  # {comment}", width = COMMENT_COLUMN - 2),
        };
        self.text += &(line + "\n");
    }

    fn file(&self, path: &Path) -> String {
        string(&self.source.name_for(path))
    }

    fn glance(&self, path: &Path) -> Glance {
        Glance::at(self.source, &self.source.name_for(path)).unwrap_or_default()
    }

    /// Returns whether the job is on the Earth.
    fn sites(&mut self) -> bool {
        let layers = self.layers;
        let is_map = |file| FileKind::of(file) == FileKind::Map;
        let is_on_earth = layers.files().any(is_map) || self.glance(&layers.sites).has_longitudes;
        if let Some(crs) = &layers.crs {
            self.add(
                &format!("crs = {}", string(crs)),
                "of the tables, and of rasters that name no system",
            );
        } else if is_on_earth {
            self.add(
                "coordinates = \"lonlat\"",
                "lengths are in kilometres, and heights in metres",
            );
        }
        self.add(&format!("sites = {}", self.file(&layers.sites)), "");
        self.add(
            "# start = \"NAME\"",
            "default: the first site; `end` likewise",
        );
        is_on_earth || layers.crs.is_some()
    }

    fn hazards(&mut self) {
        let layers = self.layers;
        match &layers.radars {
            Some(radars) => self.add(&format!("radars = {}", self.file(radars)), ""),
            None if layers.risk.is_none() => {
                let why = "a second objective: this, or a `risk` on a grid or on roads";
                self.add("# radars = \"radars.csv\"", why);
            }
            None => {}
        }
        let margin = layers.margin.unwrap_or(0.0);
        let zone = |file| format!("{{ file = {}, margin = {margin} }}", self.file(file));
        let zones = Vec::from_iter(layers.no_go.iter().map(|file| zone(file)));
        if !zones.is_empty() {
            self.add(
                &format!("no_go = [{}]", zones.join(", ")),
                "a margin widens each zone",
            );
        }
    }

    fn roads(&mut self, file: &Path) {
        let vehicle = self.layers.vehicle.as_deref().unwrap_or("car");
        self.add("kind = \"roads\"", "");
        self.add(&format!("osm = {}", self.file(file)), "");
        self.add(
            &format!("vehicle = \"{vehicle}\""),
            "car, truck, hazmat, bicycle or foot",
        );
        self.add("cost = \"time\"", "or \"distance\"");
        if self.layers.risk.is_none() {
            self.add(
                "# risk = { points = \"homes.csv\", weight = \"population\", reach = 0.3 }",
                "",
            );
        }
    }

    fn risk_points(&mut self, usual_reach: f64) {
        let Some(file) = self.layers.risk_points() else {
            return;
        };
        let headings = self.glance(file).headings;
        let headed = |name: &&str| headings.iter().find(|it| it.eq_ignore_ascii_case(name));
        let weight = self
            .layers
            .weight
            .as_ref()
            .or(WEIGHTS.iter().find_map(headed));
        let weight = weight.map_or(String::new(), |name| format!(", weight = {}", string(name)));
        let (file, reach) = (self.file(file), self.layers.reach.unwrap_or(usual_reach));
        self.add(
            "# The risk at a place is the sum of the weights within `reach` of it.",
            "",
        );
        self.add(
            &format!("risk = {{ points = {file}{weight}, reach = {reach} }}"),
            "",
        );
    }

    fn rasters(&mut self) {
        let layers = self.layers;
        if let Some(file) = layers.risk_raster() {
            self.add(
                &format!("risk = {}", self.file(file)),
                "exposure for each unit of length",
            );
            let line = layers
                .no_data
                .map_or("# no_data = 0".into(), |it| format!("no_data = {it}"));
            self.add(
                &line,
                "the risk of a cell with no data; default: it is closed",
            );
        }
        let tiles = Vec::from_iter(layers.elevation.iter().map(|tile| self.file(tile)));
        match &tiles[..] {
            [] => {}
            [tile] => self.add(&format!("elevation = {tile}"), ""),
            _ => self.add(&format!("elevation = [{}]", tiles.join(", ")), ""),
        }
        if !tiles.is_empty() {
            let height = layers.height.unwrap_or(120.0);
            self.add(&format!("height = {height}"), "metres above the ground");
            self.add(
                "# no_height = 0",
                "of a cell with no data, if that is the sea",
            );
            self.add("# ceiling = 900", "metres above the sea");
        }
        let line = layers
            .step
            .map_or("# step = 0.1".into(), |step| format!("step = {step}"));
        self.add(
            &line,
            "between grid points; default: the raster's own cells",
        );
    }

    /// A grid round the sites, with room for detours.
    fn size(&mut self, map: &Backdrop, reach: f64) {
        /// The fewest and the most steps from corner to corner.
        const STEPS: [f64; 2] = [100.0, 600.0];
        let mut sites = Bounds::of(map.extent);
        if map.projection.is_some() {
            // There the grid is centred on the middle of the map.
            sites = Bounds::of([sites.low, sites.high, sites.low * -1.0, sites.high * -1.0]);
        }
        let area = sites.widened(sites.diagonal() / 5.0 + reach);
        let [coarsest, finest] = STEPS.map(|steps| area.diagonal() / steps);
        let step = self
            .layers
            .step
            .unwrap_or(round((reach / 2.0).clamp(finest, coarsest)));
        let whole_steps = |place: Position| {
            let [x, y] = [place.x, place.y].map(|length| tidy((length / step).ceil() * step));
            format!("[{x}, {y}]")
        };
        if map.projection.is_none() {
            self.add(
                &format!("origin = {}", whole_steps(area.low)),
                "the south-west corner",
            );
        }
        self.add(
            &format!("size = {}", whole_steps(area.high - area.low)),
            "the sites, with room round them",
        );
        self.add(&format!("step = {step}"), "between grid points");
    }
}

fn string(text: &str) -> String {
    toml::Value::from(text).to_string()
}

/// The greatest of …, 0.1, 0.2, 0.5, 1, 2, … that is not above `length`.
fn round(length: f64) -> f64 {
    let power = 10f64.powf(length.log10().floor());
    let mut lengths = [5.0, 2.0].map(|digit| digit * power).into_iter();
    tidy(lengths.find(|&round| round <= length).unwrap_or(power))
}

/// Without the noise that arithmetic leaves in the last digits.
fn tidy(number: f64) -> f64 {
    format!("{number:.11e}").parse().unwrap_or(number)
}
