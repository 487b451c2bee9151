//! A tour as KML 2.2, in folders: a line for each leg, a point for each site, and the zones.

use super::escape::markup;
use super::places::visited;
use crate::geometry::{Polygon, Position, Zone, short};
use crate::model::{Backdrop, Choice, Leg};
use crate::present::{Summary, exact_values};

/// Colours are opacity, blue, green and red.
const STYLES: &str = "\
<Style id=\"leg\"><LineStyle><color>ffb27200</color><width>3</width></LineStyle></Style>
<Style id=\"zone\"><LineStyle><color>ff2020c0</color></LineStyle><PolyStyle><color>402020c0</color></PolyStyle></Style>
";

/// `backdrop` must be in longitude and latitude. The legs are `height` metres above the ground,
/// or lie on it.
pub fn write(summary: &Summary, backdrop: &Backdrop, tour: &Choice, height: Option<f64>) -> String {
    let record = summary.record();
    let leg = |(leg, number): (&Leg, usize)| {
        let frame = match height {
            Some(_) => "<altitudeMode>relativeToGround</altitudeMode>",
            None => "<tessellate>1</tessellate><altitudeMode>clampToGround</altitudeMode>",
        };
        let places = coordinates(backdrop, &leg.path, height.unwrap_or_default());
        placemark(
            &format!("{number}. {} to {}", leg.from, leg.to),
            &exact_values(&record.measures, leg.values),
            &format!("<styleUrl>#leg</styleUrl><LineString>{frame}{places}</LineString>"),
        )
    };
    let sites = visited(backdrop, tour)
        .zip(1..)
        .map(|(site, stop): (_, usize)| {
            let point = format!("<Point>{}</Point>", coordinates(backdrop, &[site.at], 0.0));
            placemark(&site.name, &format!("Stop {stop}"), &point)
        });
    let folders = [
        folder("Legs", tour.legs().iter().zip(1..).map(leg)),
        folder("Sites", sites),
        folder(
            "No-go zones",
            backdrop.no_go.iter().map(|each| zone(backdrop, each)),
        ),
    ];
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\">\n\
         <Document>\n{}\n{STYLES}{}</Document>\n</kml>\n",
        titles(&record.name, &summary.description()),
        folders.concat()
    )
}

fn zone(backdrop: &Backdrop, zone: &Zone) -> String {
    /// In kilometres.
    const PRECISION: f64 = 0.001;
    let ring = |side: &str, corners: &[Position]| {
        let closed = Vec::from_iter(corners.iter().chain(corners.first()).copied());
        let places = coordinates(backdrop, &closed, 0.0);
        format!("<{side}BoundaryIs><LinearRing>{places}</LinearRing></{side}BoundaryIs>")
    };
    let polygon = |part: Polygon| {
        let holes: String = part.holes.iter().map(|hole| ring("inner", hole)).collect();
        format!("<Polygon>{}{holes}</Polygon>", ring("outer", &part.outline))
    };
    let polygons: String = zone.footprint(PRECISION).into_iter().map(polygon).collect();
    let description = match zone.margin {
        0.0 => "A no-go zone".into(),
        margin => format!("A no-go zone, with its margin of {} km", short(margin)),
    };
    placemark(
        zone.name.as_deref().unwrap_or("No-go zone"),
        &description,
        &format!("<styleUrl>#zone</styleUrl><MultiGeometry>{polygons}</MultiGeometry>"),
    )
}

fn folder(name: &str, placemarks: impl Iterator<Item = String>) -> String {
    match placemarks.collect::<String>() {
        none if none.is_empty() => none,
        placemarks => format!("<Folder><name>{name}</name>\n{placemarks}</Folder>\n"),
    }
}

fn placemark(name: &str, description: &str, body: &str) -> String {
    format!(
        "<Placemark>{}{body}</Placemark>\n",
        titles(name, description)
    )
}

/// A viewer reads a description as HTML once more.
fn titles(name: &str, description: &str) -> String {
    let description = markup(&html_escape::encode_text(description));
    format!(
        "<name>{}</name><description>{description}</description>",
        markup(name)
    )
}

fn coordinates(backdrop: &Backdrop, places: &[Position], height: f64) -> String {
    let tuple = |&place: &Position| {
        let [longitude, latitude] = backdrop.frame().coordinates(place);
        format!("{longitude},{latitude},{height}")
    };
    let tuples = Vec::from_iter(places.iter().map(tuple));
    format!("<coordinates>{}</coordinates>", tuples.join(" "))
}
