//! Two TSPLIB files as a scenario, one for each objective.

mod distances;
mod instance;
mod metric;
mod parts;

use std::sync::Arc;

use super::costs;
use super::costs::{Priced, Usage};
use super::draft::{Draft, terrain_of_arcs, terrain_of_graph};
use super::ends::Ends;
use super::loader::Loader;
use super::text::Text;
use crate::model::{InputError, ListedSite, Place, Sites, limits, sketch};
use crate::tour::Graph;
use distances::Distances;
use instance::Instance;
use metric::Metric;

/// With more sites than this, distances are quicker to work out than to look up.
const LISTED_SITES: usize = 300;

pub fn read(texts: [&Text; 2], loader: &mut Loader) -> Result<Draft, InputError> {
    let both = [Instance::read(texts[0])?, Instance::read(texts[1])?];
    let size = both[0].size;
    if both[1].size != size {
        return Err(texts[1].error(format!(
            "its DIMENSION is {}, but that of {} is {size}; the two files must be of the same size",
            both[1].size, texts[0].name
        )));
    }
    let directed = both.iter().any(|instance| instance.directed);
    if let Some(at) = both.iter().position(|instance| instance.directed)
        && loader.overrides().directed == Some(false)
    {
        return Err(texts[at].error("its costs depend on direction, so --undirected cannot apply"));
    }
    for (text, instance) in texts.iter().zip(&both) {
        loader.report(
            "Cost file",
            format!("{}, {}", text.name, instance.weighting),
        );
        loader.rules.fixed.extend(instance.fixed.iter().cloned());
        let warning = instance.rounding_warning();
        loader
            .notes
            .extend(warning.map(|why| Place::file(&text.name).note(why)));
        // One file may be given for both objectives.
        loader.notes.dedup();
    }

    let (file, places) = (Place::file(&texts[0].name), both[0].places());
    let entry = |node: usize| ListedSite {
        name: (node + 1).to_string(),
        at: places.as_ref().map(|(places, _)| places[node]),
        place: file.clone(),
    };
    let sites = Sites::new((0..size).map(entry).collect(), &file)?;
    let layout = Ends::default().layout(&sites, directed, loader)?;
    // The format allows any figures as degrees, and those off the globe are drawn as they are.
    let drawn = places.map(|(_, is_lonlat)| {
        sites
            .positions(is_lonlat)
            .or_else(|_| sites.positions(false))
    });
    let drawn = drawn.transpose()?;

    let names = match [&both[0].name, &both[1].name] {
        [Some(first), Some(second)] if first != second => [first.as_str(), second],
        _ => ["first", "second"],
    };
    let mut measures = costs::measures(names, ["", ""]);
    let terrain = if let Some(distances) = distances(&both) {
        let graph = Graph::computed(layout, Arc::new(distances));
        let rows = graph.arc_count();
        terrain_of_graph(graph, rows, loader)
    } else {
        let usage = Usage {
            nodes: size,
            directed,
            visits: 1,
        };
        let priced = pairs(&both, directed);
        let arcs = costs::scale(&priced, usage, &mut measures, &file, &mut loader.notes);
        let arcs = arcs.map_err(|outlier| file.error(outlier.why))?;
        terrain_of_arcs(layout, arcs, priced.len(), loader)
    };
    Ok(Draft {
        measures,
        layout,
        terrain,
        backdrop: drawn.map(|(frame, at)| sketch::of_sites(sites.on_map(at), frame)),
        sites,
    })
}

/// The costs as a formula, unless it is better to list them.
fn distances([first, second]: &[Instance; 2]) -> Option<Distances> {
    let spaces = [first.space()?, second.space()?];
    let is_slow = (spaces.iter()).any(|space| space.metric == Metric::Geographical);
    let most_listed = if is_slow {
        limits::MATRIX_SITES
    } else {
        LISTED_SITES
    };
    (first.size > most_listed).then(|| Distances(spaces.map(Clone::clone)))
}

fn pairs(both: &[Instance; 2], directed: bool) -> Vec<Priced> {
    let size = both[0].size;
    let pairs = (0..size).flat_map(|from| (0..size).map(move |to| (from, to)));
    let pairs = pairs.filter(|(from, to)| from < to || directed && from > to);
    let priced = pairs.map(|(from, to)| Priced {
        from: from as u32,
        to: to as u32,
        costs: both.each_ref().map(|instance| instance.distance(from, to)),
    });
    priced.collect()
}
