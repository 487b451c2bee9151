//! Puts the sites on the roads, and tells how far each has moved.

use crate::geometry::{NoGo, Position};
use crate::input::loader::Loader;
use crate::input::osm::Vehicle;
use crate::model::{Hazards, InputError, ListedSite, Sites, printable, quoted};
use crate::terrain::roads::{FARTHEST_MOVE, Stop, Streets, place_stops};

/// How many of the sites that have moved are named in the note.
const IN_THE_NOTE: usize = 3;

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
    tell_of_moves(&stops, loader);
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

/// One note has the longest moves, since notes share the screen with a question. The summary has all.
fn tell_of_moves(stops: &[(&ListedSite, Stop)], loader: &mut Loader) {
    let mut moved = stops.to_vec();
    moved.retain(|(_, stop)| metres(stop.moved) != metres(0.0));
    moved.sort_by(|(_, a), (_, b)| b.moved.total_cmp(&a.moved));
    let words = |(site, stop): &(&ListedSite, Stop)| {
        let cut_off = stop.nearer_road.map_or(String::new(), |distance| {
            format!(
                " (a road {} away is cut off from the rest)",
                metres(distance)
            )
        });
        format!("{} {}{cut_off}", quoted(&site.name), metres(stop.moved))
    };
    let each: Vec<_> = moved.iter().map(words).collect();
    let rest = match each.len() {
        0 => return,
        1..=IN_THE_NOTE => String::new(),
        all => format!(
            ", and {} more, which `paretour check` lists",
            all - IN_THE_NOTE
        ),
    };
    let longest = each[..each.len().min(IN_THE_NOTE)].join(", ");
    let why = format!(
        "sites were moved to the nearest road that can be both reached and left: {longest}{rest}"
    );
    loader.notes.push(printable(why));
    loader.report("Sites moved", each.join(", "));
}

fn metres(kilometres: f64) -> String {
    format!("{:.0} m", kilometres * 1000.0)
}
