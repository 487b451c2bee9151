//! Arcs between sites, from a scenario of kind `arcs` or from a bare table.

use super::links::named_by;
use super::outline::Outline;
use crate::input::draft::{Draft, terrain_of_arcs};
use crate::input::ends::Ends;
use crate::input::links::{self, Links, Wishes};
use crate::input::loader::Loader;
use crate::input::text::Text;
use crate::model::{InputError, ListedSite, Sites, check_count, quoted, sketch, suggestion};
use crate::terrain::Link;

pub(super) const KEYS: &[&str] = &["kind", "arcs", "from", "to", "costs", "directed", "sheet"];

pub(super) fn read(outline: &Outline, loader: &mut Loader) -> Result<Draft, InputError> {
    let mut links = named_by("arcs", outline, loader)?;
    let sites = match outline.root.get("sites") {
        Some(_) => outline.sites(false, loader)?,
        None => sites_of(&links)?,
    };
    let moves = links.moves(1, loader)?;
    if let Some(sign) = links.sign_of_direction(&moves) {
        let why = format!(
            "{sign}, and each arc may be used either way; if they are one-way, set directed = true"
        );
        loader.notes.push(links.file.note(why));
    }
    let placed = sites.has_positions().then(|| loader.locate(&sites));
    let backdrop = placed.transpose()?;
    let backdrop = backdrop.map(|(frame, at)| sketch::of_sites(sites.on_map(at), frame));
    let draft = draft(links, moves, sites, &outline.ends, loader)?;
    Ok(Draft { backdrop, ..draft })
}

/// Reads a table of arcs, or two matrices.
pub fn read_bare(
    text: &Text,
    second: Option<&Text>,
    loader: &mut Loader,
) -> Result<Draft, InputError> {
    let wishes = Wishes {
        directed: loader.overrides().directed,
        ..Wishes::default()
    };
    let mut links = links::read(text, second, wishes, loader)?;
    let sites = sites_of(&links)?;
    let moves = links.moves(1, loader)?;
    if let Some(sign) = links.sign_of_direction(&moves) {
        return Err(text.error(format!(
            "{sign}; give --directed if arcs are one-way, or --undirected if each may be used either way"
        )));
    }
    draft(links, moves, sites, &Ends::default(), loader)
}

/// Every name in the table, as a site.
fn sites_of(links: &Links) -> Result<Sites, InputError> {
    check_count(links.names.list.len(), &links.file)?;
    let listed = links.names.iter().zip(0..).map(|(name, node)| ListedSite {
        name: name.to_owned(),
        at: None,
        place: links.place_of(node),
    });
    Sites::new(listed.collect(), &links.file)
}

fn draft(
    links: Links,
    mut moves: Vec<Link>,
    sites: Sites,
    ends: &Ends,
    loader: &mut Loader,
) -> Result<Draft, InputError> {
    let site_of = links.names.iter().zip(0..).map(|(name, node)| {
        sites.find(name).ok_or_else(|| {
            let hint = suggestion(name, sites.names());
            let why = format!("{} is not among the scenario's sites{hint}", quoted(name));
            links.place_of(node).error(why)
        })
    });
    let site_of: Vec<_> = site_of.collect::<Result<_, _>>()?;
    for arc in &mut moves {
        [arc.from, arc.to] = [arc.from, arc.to].map(|node| site_of[node as usize] as u32);
    }
    let layout = ends.layout(&sites, links.directed == Some(true), loader)?;
    Ok(Draft {
        terrain: terrain_of_arcs(layout, moves, links.priced.len(), loader),
        measures: links.measures,
        sites,
        layout,
        backdrop: None,
    })
}
