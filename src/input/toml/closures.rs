//! Closes the links of a network that enter a no-go zone.

use super::outline::Outline;
use crate::geometry::{Bounds, Frame, NoGo, Position};
use crate::input::loader::Loader;
use crate::model::{Hazards, InputError, Sites, counted};
use crate::terrain::{Link, Node};

/// A network's nodes on the map, and the node of each site.
pub struct Placed<'a> {
    pub frame: Frame,
    pub places: &'a [Position],
    pub stops: &'a [Node],
}

/// Reads the scenario's zones, and takes out of `links` those whose straight line enters one.
pub fn close_links(
    links: &mut Vec<Link>,
    Placed {
        frame,
        places,
        stops,
    }: Placed,
    sites: &Sites,
    outline: &Outline,
    loader: &mut Loader,
) -> Result<Hazards, InputError> {
    let mut hazards = Hazards::read(outline.root, outline.terrain, frame, loader)?;
    hazards.keep_zones_near(Bounds::of(places.iter().copied()), loader)?;
    if hazards.no_go.is_empty() {
        return Ok(hazards);
    }
    let (no_go, place) = (NoGo::new(&hazards.no_go), |node: Node| {
        places[node as usize]
    });
    for (site, &stop) in sites.listed.iter().zip(stops) {
        if no_go.contains(place(stop)) {
            return Err(site.error(Hazards::inside_a_zone(&hazards.no_go, place(stop))));
        }
    }
    let all = links.len();
    links.retain(|link| {
        loader.control.check().is_ok() && !no_go.blocks(place(link.from), place(link.to))
    });
    loader.poll()?;
    loader.notes.push(outline.root.place().note(format!(
        "the zones close {}; a link is taken to run straight from node to node, so leave a margin for its bends",
        counted(all - links.len(), "link")
    )));
    Ok(hazards)
}
