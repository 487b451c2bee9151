//! The search for arcs over a grid or a network, and the path of each.

mod on_demand;
mod search;
mod store;

use std::sync::Arc;

use on_demand::OnDemand;
pub use search::PathSearch;

use super::options::ArcSearch;
use crate::objective::{Control, Cost, Point, SolveError, Weights};
use crate::tour::{ArcSource, Graph, SiteArc};

/// How much may go on finding every arc, before that is given up.
struct Afford {
    labels: usize,
    /// Beyond this many, the efficient paths of even one pair are seldom few.
    nodes: usize,
    /// The nodes times the pairs of sites, which is the work of setting up the searches.
    pair_nodes: usize,
}

/// About a second. With all the arcs, later questions come sooner, most of all with many sites.
const QUICK: Afford = Afford {
    labels: 20_000_000,
    nodes: 60_000,
    pair_nodes: 8_000_000,
};
/// Some seconds.
const AFFORDABLE: Afford = Afford {
    labels: 100_000_000,
    nodes: 250_000,
    pair_nodes: 2_000_000_000,
};
/// With more sites, or half as many one way, it is the tours that take long. They are solved less
/// often on all the arcs, and may then have a gap.
const FEW_SITES: usize = 120;
/// The weights between the extremes at which arcs are sampled, as shares of the two ranges.
const SAMPLED_AT: [[Cost; 2]; 7] = [[27, 1], [9, 1], [3, 1], [1, 1], [1, 3], [1, 9], [1, 27]];

/// The arcs of a job over some ground, or the means to find them.
pub enum Arcs {
    Every(Graph),
    /// Each pair's cheapest arcs under several weights, with the two extremes.
    Supported(Graph),
    AsNeeded(Arc<dyn ArcSource>),
}

impl Arcs {
    pub fn find(
        search: &Arc<PathSearch>,
        how: ArcSearch,
        control: &Control,
    ) -> Result<Self, SolveError> {
        let has_few_sites = search.layout.sites << usize::from(search.layout.directed) <= FEW_SITES;
        let every = match how {
            ArcSearch::AllFirst => search.all(usize::MAX, control)?,
            ArcSearch::Auto if has_few_sites => all_if(QUICK, search, control)?,
            ArcSearch::Auto | ArcSearch::Affordable => all_if(AFFORDABLE, search, control)?,
            ArcSearch::AsNeeded => None,
        };
        Ok(match every {
            Some(arcs) => Self::Every(Graph::new(search.layout, arcs)),
            None if how == ArcSearch::Affordable => {
                Self::Supported(Graph::new(search.layout, supported(search, control)?))
            }
            None => Self::AsNeeded(Arc::new(OnDemand::new(search.clone(), control)?)),
        })
    }
}

fn all_if(
    afford: Afford,
    search: &PathSearch,
    control: &Control,
) -> Result<Option<Vec<SiteArc>>, SolveError> {
    let nodes = search.ground.network.nodes();
    if nodes > afford.nodes || nodes * search.pair_count() > afford.pair_nodes {
        return Ok(None);
    }
    match search.all(afford.labels, control) {
        Err(SolveError::Refused(_)) => Ok(None),
        outcome => outcome,
    }
}

fn supported(search: &PathSearch, control: &Control) -> Result<Vec<SiteArc>, SolveError> {
    control.begin(2 + SAMPLED_AT.len() as u64);
    let mut arcs = Vec::new();
    // Gives the mean cost of the arcs that it adds.
    let mut add = |weights| {
        let found = search.all_cheapest(weights, control)?;
        control.advance(1);
        let mean = |of: fn(&SiteArc) -> Cost| {
            let sum: i128 = found.iter().map(|arc| i128::from(of(arc))).sum();
            (sum / found.len().max(1) as i128) as Cost
        };
        let mean = Point::new(mean(|arc| arc.cost.z1), mean(|arc| arc.cost.z2));
        arcs.extend(found);
        Ok::<_, SolveError>(mean)
    };
    let (shortest, safest) = (add(Weights::FIRST)?, add(Weights::SECOND)?);
    let range = shortest.nadir(safest) - shortest.ideal(safest);
    for [first, second] in SAMPLED_AT {
        let weigh =
            |share: Cost, range: Cost| range.max(1).saturating_mul(share).min(Point::MAX.z1);
        add(
            Weights::new(weigh(first, range.z2), weigh(second, range.z1))
                .expect("both are positive"),
        )?;
    }
    Ok(arcs)
}

#[cfg(test)]
mod tests;
