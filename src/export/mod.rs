//! Pictures, reports and routes for other tools, drawn from read-only state.

mod canvas;
mod error;
mod escape;
mod figure;
mod file;
mod geojson;
mod gpx;
mod places;
mod report;
mod table;

use std::io;
use std::path::Path;

pub use error::ExportError;
pub use escape::{cell, inert_json};
pub use figure::slide::FrontPlot;
pub use file::Destination;

use crate::model::Choice;
use crate::present::Summary;
use crate::session::Record;
use canvas::Canvas;

/// What the person should know about a file that was written.
pub type Warnings = Vec<String>;

/// Writes a session to `path`, in the format that its extension names.
pub fn write(record: &Record, path: &Path, overwrite: bool) -> Result<Warnings, ExportError> {
    let destination = Destination { path, overwrite };
    let summary = Summary::of(record).ok_or_else(|| refused(NO_QUESTION))?;
    let mut warnings = Warnings::from_iter(summary.caveat());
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
            let on_earth = record
                .backdrop
                .as_ref()
                .filter(|map| map.projection.is_some());
            let backdrop = on_earth.ok_or_else(|| refused(NO_LONGITUDE))?;
            gpx::write(&summary, backdrop, chosen(&summary)?)
        }
        _ => {
            return Err(unknown_format(
                path,
                ".html, .svg, .png, .csv, .geojson or .gpx",
            ));
        }
    };
    destination.write(&bytes.map_err(|cause| destination.failure(cause))?)?;
    Ok(warnings)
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
    "GPX needs longitude and latitude, and this scenario does not say coordinates = \"lonlat\"";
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

/// The extension of `path` in small letters.
pub fn extension(path: &Path) -> String {
    let extension = path.extension().unwrap_or_default();
    extension.to_string_lossy().to_lowercase()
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
