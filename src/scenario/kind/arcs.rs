//! Arcs between sites, from a scenario of kind `arcs` or from a bare table.

use super::Outline;
use super::links::{COLUMNS, Links};
use crate::scenario::error::{quoted, suggestion};
use crate::scenario::loader::Loader;
use crate::scenario::roster::{Ends, Member, Roster, check_count};
use crate::scenario::text::Text;
use crate::scenario::tours::{Draft, Terrain};
use crate::scenario::{InputError, sketch};
use crate::terrain::Move;

pub(super) const KEYS: &[&str] = &["kind", "arcs", "from", "to", "costs", "directed"];

pub(super) fn read(outline: &Outline, loader: &mut Loader) -> Result<Draft, InputError> {
    let directed = outline.directed(loader)?;
    let mut links = Links::named_by("arcs", outline, loader)?;
    let roster = match outline.root.get("sites") {
        Some(_) => outline.roster(false, loader)?,
        None => roster_of(&links)?,
    };
    let moves = links.moves(directed == Some(true), 1, loader);
    if let Some(sign) = directed
        .is_none()
        .then(|| links.sign_of_direction(&moves))
        .flatten()
    {
        let why = format!(
            "{sign}, and each arc may be used either way; if they are one-way, set directed = true"
        );
        loader.notes.push(links.file.note(why));
    }
    let placed = roster
        .has_positions()
        .then(|| roster.positions(outline.is_lonlat));
    let backdrop = placed.transpose()?;
    let backdrop = backdrop.map(|(frame, at)| sketch::of_sites(roster.sites_at(at), frame));
    let draft = draft(
        links,
        moves,
        roster,
        &outline.ends,
        directed == Some(true),
        loader,
    )?;
    Ok(Draft { backdrop, ..draft })
}

pub fn read_bare(text: &Text, loader: &mut Loader) -> Result<Draft, InputError> {
    let directed = loader.overrides().directed;
    let mut links = Links::read(text, &COLUMNS, loader)?;
    let roster = roster_of(&links)?;
    let moves = links.moves(directed == Some(true), 1, loader);
    if let Some(sign) = directed
        .is_none()
        .then(|| links.sign_of_direction(&moves))
        .flatten()
    {
        return Err(text.error(format!(
            "{sign}; give --directed if arcs are one-way, or --undirected if each may be used either way"
        )));
    }
    draft(
        links,
        moves,
        roster,
        &Ends::default(),
        directed == Some(true),
        loader,
    )
}

/// Every name in the table, as a site.
fn roster_of(links: &Links) -> Result<Roster, InputError> {
    check_count(links.names.list.len(), &links.file)?;
    let members = links.names.iter().zip(0..).map(|(name, node)| Member {
        name: name.to_owned(),
        at: None,
        place: links.place_of(node),
    });
    Roster::new(members.collect(), &links.file)
}

fn draft(
    links: Links,
    mut moves: Vec<Move>,
    roster: Roster,
    ends: &Ends,
    directed: bool,
    loader: &mut Loader,
) -> Result<Draft, InputError> {
    let site_of = links.names.iter().zip(0..).map(|(name, node)| {
        roster.find(name).ok_or_else(|| {
            let hint = suggestion(name, roster.names());
            let why = format!("{} is not among the scenario's sites{hint}", quoted(name));
            links.place_of(node).error(why)
        })
    });
    let site_of: Vec<_> = site_of.collect::<Result<_, _>>()?;
    for arc in &mut moves {
        [arc.from, arc.to] = [arc.from, arc.to].map(|node| site_of[node as usize] as u32);
    }
    let layout = roster.layout(ends, directed, loader)?;
    Ok(Draft {
        terrain: Terrain::of_arcs(layout, moves, links.priced.len(), loader),
        measures: links.measures,
        roster,
        layout,
        backdrop: None,
    })
}
