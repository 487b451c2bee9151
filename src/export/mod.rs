//! Pictures, reports and routes for other tools, drawn from read-only state.

mod canvas;
mod error;
mod escape;
mod figure;
mod file;
mod geojson;
mod gpx;
mod kml;
mod mission;
mod places;
mod report;
mod table;
mod written;

use std::io;
use std::path::Path;

pub use error::ExportError;
pub use escape::{cell, inert_json};
pub use figure::slide::FrontPlot;
pub use file::{Destination, extension};
pub use written::{Warnings, Written};

use crate::mission::Request;
use crate::model::Choice;
use crate::objective::Control;
use crate::present::Summary;
use crate::session::Record;
use canvas::Canvas;

/// Writes a session in the format that the file's extension names. Only a mission is long work.
pub fn write(
    record: &Record,
    destination: Destination,
    request: Request,
    control: &Control,
) -> Result<Written, ExportError> {
    let path = destination.path;
    let summary = Summary::of(record).ok_or_else(|| refused(NO_QUESTION))?;
    let mut warnings = Warnings::from_iter(summary.caveat());
    let on_earth = |format| {
        let map = record
            .backdrop
            .as_deref()
            .filter(|map| map.projection.is_some());
        map.ok_or_else(|| refused(&format!("{format} {NO_LONGITUDE}")))
    };
    let bytes = match extension(path).as_str() {
        "html" | "htm" => Ok(report::write(&summary).into_bytes()),
        "svg" | "png" => {
            let slide = figure::slide::of_session(&summary);
            picture(slide, &record.name, path, &mut warnings)
        }
        "csv" => table::write(&record.measures, chosen(&summary)?),
        "geojson" => {
            let backdrop = record
                .backdrop
                .as_ref()
                .ok_or_else(|| refused(NO_COORDINATES))?;
            warnings.extend(
                backdrop
                    .projection
                    .is_none()
                    .then(|| LOCAL_COORDINATES.into()),
            );
            Ok(geojson::write(&summary, backdrop, chosen(&summary)?).into_bytes())
        }
        "gpx" => {
            let (map, tour) = (on_earth("GPX")?, chosen(&summary)?);
            gpx::write(&summary, map, tour, request.most_items, &mut warnings)
        }
        "kml" => {
            let (map, tour) = (on_earth("KML")?, chosen(&summary)?);
            let height = flying_height(record, request, &mut warnings);
            Ok(kml::write(&summary, map, tour, height).into_bytes())
        }
        "plan" | "waypoints" => {
            let height = flying_height(record, request, &mut warnings);
            let (request, tour) = (Request { height, ..request }, chosen(&summary)?);
            let mut written = mission::write(record, tour, destination, request, control)?;
            written.warnings.splice(..0, warnings);
            return Ok(written);
        }
        _ => {
            return Err(unknown_format(
                path,
                ".html, .svg, .png, .csv, .geojson, .gpx, .kml, .plan or .waypoints",
            ));
        }
    };
    destination.write(&bytes.map_err(|cause| destination.failure(cause))?)?;
    Ok(Written {
        files: vec![path.into()],
        notes: Vec::new(),
        warnings,
    })
}

/// The scenario's own flying height, or else the one asked for.
fn flying_height(record: &Record, request: Request, warnings: &mut Warnings) -> Option<f64> {
    let planned = record.source().flying_height();
    if let Some((planned, asked)) = planned.zip(request.height)
        && planned != asked
    {
        warnings.push(format!(
            "The route was planned for the scenario's height of {planned} m, which stands in place of {asked} m."
        ));
    }
    planned.or(request.height)
}

/// The tour to hand to other tools.
fn chosen<'a>(summary: &Summary<'a>) -> Result<&'a Choice, ExportError> {
    summary.best.ok_or_else(|| {
        let noun = summary.record().noun();
        refused(&format!(
            "no {noun} has been chosen yet: resume the session and answer a question"
        ))
    })
}

const NO_QUESTION: &str = "this session has not reached its first question";
const NO_COORDINATES: &str =
    "GeoJSON needs coordinates, and this scenario has none: export .csv instead";
const NO_LONGITUDE: &str =
    "needs longitude and latitude, and this scenario does not say coordinates = \"lonlat\"";
const LOCAL_COORDINATES: &str = "The coordinates are local to the scenario, not longitude and \
    latitude, so a map viewer will put them in the wrong place.";

impl FrontPlot<'_> {
    /// Fails where [`Self::write`] is sure to, before the front is worked out.
    pub fn check(destination: Destination) -> Result<(), ExportError> {
        match extension(destination.path).as_str() {
            "svg" | "png" => destination.check(),
            _ => Err(unknown_format(destination.path, ".svg or .png")),
        }
    }

    pub fn write(&self, destination: Destination) -> Result<Warnings, ExportError> {
        let mut warnings = Warnings::new();
        let slide = figure::slide::of_front(self);
        let bytes = picture(slide, self.name, destination.path, &mut warnings);
        destination.write(&bytes.map_err(|cause| destination.failure(cause))?)?;
        Ok(warnings)
    }
}

fn picture(
    mut slide: Canvas,
    title: &str,
    path: &Path,
    warnings: &mut Warnings,
) -> io::Result<Vec<u8>> {
    if extension(path) == "svg" {
        return Ok(canvas::svg::document(&slide, title).into_bytes());
    }
    if slide.respell() {
        let warning = "Some names have letters that the built-in font lacks, and are spelt in \
            Latin letters. An .svg or .html file keeps them as they are.";
        warnings.push(warning.into());
    }
    canvas::png::encode(&slide)
}

fn refused(reason: &str) -> ExportError {
    ExportError::Refused(reason.into())
}

fn unknown_format(path: &Path, known: &str) -> ExportError {
    refused(&format!("{}: the name must end in {known}", path.display()))
}
