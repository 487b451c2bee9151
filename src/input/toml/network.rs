//! A scenario of kind `network`: sites at some of the nodes of a road network.

use std::sync::Arc;

use super::closures::{Placed, close_links};
use super::links::named_by;
use super::outline::Outline;
use super::tables;
use crate::geometry::{Bounds, Frame, Position};
use crate::input::draft::Draft;
use crate::input::links::Links;
use crate::input::loader::Loader;
use crate::input::table::{Column, Holds, X, Y};
use crate::input::text::Text;
use crate::model::{
    Backdrop, Ground, Hazards, InputError, Nodes, Sites, Terrain, counted, quoted, sketch,
    suggestion,
};
use crate::terrain::{Link, Network, Node};

pub(super) const KEYS: &[&str] = &[
    "kind", "links", "from", "to", "costs", "directed", "nodes", "sheet",
];

const ID: Column = Column::new("id", Holds::Names, "id nodeid node osmid name");

pub(super) fn read(outline: &Outline, loader: &mut Loader) -> Result<Draft, InputError> {
    let sites = outline.sites(false, loader)?;
    let mut links = named_by("links", outline, loader)?;
    let is_directed = links.directed == Some(true);
    let layout = outline.ends.layout(&sites, is_directed, loader)?;
    let stops = stops(&sites, &links)?;
    links.close_zones(&stops, loader)?;
    let mut moves = links.moves(layout.sites, loader)?;
    if let Some(sign) = links.sign_of_direction(&moves) {
        let why = format!(
            "{sign}, and each link may be used either way; if they are one-way, set directed = true"
        );
        loader.notes.push(links.file.note(why));
    }
    let nodes = links.names.list.len();
    let size = [counted(nodes, "node"), counted(moves.len(), "link")].join(" and ");
    loader.report("Terrain", format!("a network of {size}"));

    let (places, backdrop) = if let Some(file) = outline.terrain.get("nodes") {
        let text = tables::open(outline.root, "nodes", file, loader)?;
        let (frame, places) = places(&text, &links, &stops, loader)?;
        let mut backdrop = road_map(&sites, &stops, &moves, &places, frame);
        let placed = Placed {
            frame,
            places: &places,
            stops: &stops,
        };
        backdrop.no_go = close_links(&mut moves, placed, &sites, outline, loader)?.no_go;
        (places, Some(backdrop))
    } else if sites.has_positions() {
        let (frame, at) = loader.locate(&sites)?;
        (Vec::new(), Some(sketch::of_sites(sites.on_map(at), frame)))
    } else {
        (Vec::new(), None)
    };
    let ground = Ground {
        network: Network::new(nodes, &moves, layout.directed),
        stops,
        nodes: Nodes::Named {
            ids: links.names.list,
            places,
        },
    };
    Ok(Draft {
        measures: links.measures,
        sites,
        layout,
        terrain: Terrain::Ground(Arc::new(ground)),
        backdrop,
    })
}

/// The node of each site.
fn stops(sites: &Sites, links: &Links) -> Result<Vec<Node>, InputError> {
    let stops = sites.listed.iter().map(|site| {
        links.names.find(&site.name).ok_or_else(|| {
            let hint = suggestion(&site.name, links.names.iter());
            site.error(format!("is not a node of any link in {}{hint}", links.file))
        })
    });
    stops.collect()
}

/// Where each node is on the map.
fn places(
    text: &Text,
    links: &Links,
    stops: &[Node],
    loader: &mut Loader,
) -> Result<(Frame, Vec<Position>), InputError> {
    let mut given = vec![None; links.names.list.len()];
    for row in loader.table("Node file", text, &[ID, X, Y])?.rows() {
        let (id, at) = (row.name(0)?, row.position(1)?);
        let at = match loader.crs {
            Some(_) => loader.lonlat(at, &row.place())?,
            None => at,
        };
        let earlier = links
            .names
            .find(id)
            .and_then(|n| given[n as usize].replace((at, row.line)));
        if let Some((_, line)) = earlier.filter(|earlier| earlier.0 != at) {
            let why = format!("node {} has another position on line {line}", quoted(id));
            return Err(row.place().error(why));
        }
    }
    let given = given.into_iter().zip(0..).map(|(at, node): (_, Node)| {
        at.ok_or_else(|| {
            let id = quoted(&links.names.list[node as usize]);
            let why = format!("node {id} is not in {}; add it there", text.name);
            links.place_of(node).error(why)
        })
    });
    let given: Vec<_> = given.collect::<Result<_, _>>()?;
    let sites: Vec<_> = stops.iter().map(|&stop| given[stop as usize].0).collect();
    let frame = loader.frame(&sites);
    let places = given.into_iter().map(|(at, line)| {
        frame
            .position(at)
            .map_err(|why| text.place(line).error(why))
    });
    Ok((frame, places.collect::<Result<_, _>>()?))
}

fn road_map(
    sites: &Sites,
    stops: &[Node],
    moves: &[Link],
    places: &[Position],
    frame: Frame,
) -> Backdrop {
    let place = |node: Node| places[node as usize];
    let area = Bounds::of(places.iter().copied());
    let on_map = sites.on_map(stops.iter().copied().map(place));
    Backdrop {
        roads: sketch::roads(
            moves.iter().map(|link| [link.from, link.to].map(place)),
            area,
        ),
        ..sketch::backdrop(area, on_map, Hazards::default(), frame)
    }
}
