//! Puts the sites on the roads, and tells how far each has moved.

use crate::geometry::{NoGo, Position};
use crate::input::loader::Loader;
use crate::input::osm::Vehicle;
use crate::model::{Hazards, InputError, ListedSite, Sites, quoted};
use crate::terrain::roads::{FARTHEST_MOVE, Stop, Streets, place_stops};

/// In kilometres. A site that moves further than this gets a note of its own.
const LONG_MOVE: f64 = 0.1;
/// How many of the shorter moves are listed.
const LISTED: usize = 30;

/// The node of the streets for each site.
pub fn place(
    sites: &Sites,
    positions: &[Position],
    streets: &mut Streets,
    vehicle: Vehicle,
    hazards: &Hazards,
    loader: &mut Loader,
) -> Result<Vec<usize>, InputError> {
    let no_go = NoGo::new(&hazards.no_go);
    let mut placed = sites.listed.iter().zip(positions);
    if let Some((site, &at)) = placed.find(|(_, at)| no_go.contains(**at)) {
        return Err(site.error(Hazards::inside_a_zone(&hazards.no_go, at)));
    }
    let found = place_stops(streets, positions, &loader.control).map_err(InputError::stopped)?;
    let mut stops = Vec::new();
    for (site, stop) in sites.listed.iter().zip(found) {
        let stop = stop.ok_or_else(|| {
            site.error(format!(
                "has no road within {FARTHEST_MOVE} km that {} can both reach and leave; check that it is given as [longitude, latitude], and that the file of roads covers it",
                vehicle.noun()
            ))
        })?;
        stops.push((site, stop));
    }
    tell_of_moves(&stops, vehicle, loader);
    let shared = stops.iter().enumerate().find_map(|(later, (site, stop))| {
        let (earlier, _) = stops[..later]
            .iter()
            .find(|(_, other)| other.node == stop.node)?;
        let [a, b] = [earlier, site].map(|site| quoted(&site.name));
        Some(
            site.place
                .note(format!("sites {a} and {b} share a place on the road")),
        )
    });
    loader.notes.extend(shared);
    Ok(stops.iter().map(|(_, stop)| stop.node).collect())
}

fn tell_of_moves(stops: &[(&ListedSite, Stop)], vehicle: Vehicle, loader: &mut Loader) {
    let road = format!(
        "the nearest road that {} can both reach and leave",
        vehicle.noun()
    );
    let mut short = Vec::new();
    for &(site, stop) in stops {
        let (name, moved) = (quoted(&site.name), metres(stop.moved));
        if stop.moved > LONG_MOVE {
            let cut_off = stop.nearer_road.map_or(String::new(), |distance| {
                format!(
                    "; a road {} away is cut off from the rest",
                    metres(distance)
                )
            });
            let why = format!("site {name} was moved {moved} to {road}{cut_off}");
            loader.notes.push(site.place.note(why));
        } else if moved != metres(0.0) {
            short.push((stop.moved, format!("{name} {moved}")));
        }
    }
    short.sort_by(|(a, _), (b, _)| b.total_cmp(a));
    let mut listed: Vec<_> = short
        .iter()
        .take(LISTED)
        .map(|(_, words)| words.clone())
        .collect();
    if short.len() > LISTED {
        listed.push(format!("and {} more, none further", short.len() - LISTED));
    }
    if !listed.is_empty() {
        let why = format!("sites were moved to {road}: {}", listed.join(", "));
        loader.notes.push(crate::model::printable(why));
    }
}

fn metres(kilometres: f64) -> String {
    format!("{:.0} m", kilometres * 1000.0)
}
