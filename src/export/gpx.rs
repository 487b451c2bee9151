//! A tour as GPX 1.1: a waypoint for each site, a route of its turns, and a track with a segment
//! for each leg.

use std::io;

use gpx::{Gpx, GpxVersion, Metadata, Route, Track, TrackSegment, Waypoint};

use super::escape::plain;
use super::places::visited;
use super::written::Warnings;
use crate::geometry::Position;
use crate::mission::Turns;
use crate::model::{Backdrop, Choice, Leg};
use crate::present::Summary;

/// `backdrop` must be in longitude and latitude.
pub fn write(
    summary: &Summary,
    backdrop: &Backdrop,
    tour: &Choice,
    most_turns: usize,
    warnings: &mut Warnings,
) -> io::Result<Vec<u8>> {
    let waypoint = |at| {
        let [longitude, latitude] = backdrop.frame().coordinates(at);
        // The format allows −180 but not 180.
        let longitude = if longitude < 180.0 { longitude } else { -180.0 };
        Waypoint::new(geo_types::Point::new(longitude, latitude))
    };
    let sites = visited(backdrop, tour).map(|site| {
        let mut named = waypoint(site.at);
        named.name = Some(plain(&site.name));
        named
    });
    let segments = tour.legs().iter().map(|leg| TrackSegment {
        points: leg.path.iter().copied().map(waypoint).collect(),
    });
    let is_fleet = tour.routes().count() > 1;
    let routes = tour
        .routes()
        .zip(1..)
        .filter_map(|(legs, vehicle): (_, usize)| {
            let number = if is_fleet {
                format!(", vehicle {vehicle}")
            } else {
                String::new()
            };
            Some(Route {
                name: Some(plain(&summary.record().name) + &number),
                points: route(backdrop, legs, most_turns, waypoint, warnings)?,
                ..Route::default()
            })
        });
    let name = Some(plain(&summary.record().name));
    let document = Gpx {
        version: GpxVersion::Gpx11,
        creator: Some("Paretour".into()),
        metadata: Some(Metadata {
            name: name.clone(),
            description: Some(plain(&summary.description())),
            ..Metadata::default()
        }),
        waypoints: sites.collect(),
        routes: routes.collect(),
        tracks: vec![Track {
            name,
            segments: segments.collect(),
            ..Track::default()
        }],
    };
    let mut file = Vec::new();
    gpx::write(&document, &mut file).map_err(io::Error::other)?;
    Ok(file)
}

/// The points of a route along `legs`, named where they are sites.
fn route(
    backdrop: &Backdrop,
    legs: &[Leg],
    most: usize,
    waypoint: impl Fn(Position) -> Waypoint,
    warnings: &mut Warnings,
) -> Option<Vec<Waypoint>> {
    let Ok(turns) = Turns::of(backdrop, legs, most) else {
        warnings.push("The legs do not join on the map, so the file has no route.".into());
        return None;
    };
    let mut points = Vec::from_iter(turns.places.iter().copied().map(waypoint));
    let names = [&legs[0].from]
        .into_iter()
        .chain(legs.iter().map(|leg| &leg.to));
    for (&stop, name) in turns.stops.iter().zip(names) {
        points[stop].name = Some(plain(name));
    }
    let (kept, all) = (points.len(), turns.whole_count);
    if kept < all {
        let length = |path: &[Position]| {
            path.array_windows()
                .map(|[from, to]| from.distance(*to))
                .sum::<f64>()
        };
        let planned: f64 = legs.iter().map(|leg| length(&leg.path)).sum();
        warnings.push(format!(
            "The route element cuts corners to keep {kept} of {all} turns, and is {:.3} km long against {planned:.3} km. It keeps out of zones, but may leave roads or cross closed ground. The track is whole.",
            length(&turns.places)
        ));
    }
    if kept > most {
        warnings.push(format!(
            "The sites and zones need {kept} route points, which is more than {most}."
        ));
    }
    Some(points)
}
