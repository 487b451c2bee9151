//! Simple reasons why no tour can join the sites, found before anything is solved.

use crate::model::{Ground, InputError, Job, Nodes, Sites, Terrain, quoted};
use crate::objective::{Control, Point};
use crate::terrain::{Link, Network, Node};
use crate::tour::{Graph, Layout};

const NO_TOUR: &str = "so no tour can join the sites";

pub fn check(job: &Job, control: &Control) -> Result<(), InputError> {
    match &job.terrain {
        Terrain::Arcs(graph) => check_graph(graph, job),
        Terrain::Ground(ground) => check_ground(ground, job.layout, &job.sites),
        Terrain::Plane(plane) => match plane.unreachable(control).map_err(InputError::stopped)? {
            Some(fault) => Err(job.sites.listed[fault.site].place.error(fault)),
            None => Ok(()),
        },
    }
}

/// Legs over open ground or roads may pass any site, so it is enough that each can be reached.
fn check_ground(ground: &Ground, layout: Layout, sites: &Sites) -> Result<(), InputError> {
    let remedy = match ground.nodes {
        Nodes::Grid { .. } => "one of the two is walled in by no-go zones or closed cells",
        Nodes::Roads(_) => "move it to another road",
        Nodes::Named { .. } if layout.directed => "check the links and their directions",
        Nodes::Named { .. } => "add the links that are missing",
    };
    check_reach(&ground.network, &ground.stops, layout, sites, remedy)
}

/// Arcs are used as they are, so a tour must also enter and leave each site just once.
pub fn check_graph(graph: &Graph, job: &Job) -> Result<(), InputError> {
    let sites = &job.sites;
    if graph.is_complete() {
        return Ok(());
    }
    let layout = graph.layout();
    let step = |(from, to)| Link {
        from: from as Node,
        to: to as Node,
        cost: Point::ZERO,
    };
    let is_usable = |&(from, to): &(usize, usize)| {
        !layout.directed || layout.is_closed() || from != layout.end && to != layout.start
    };
    let mut steps: Vec<_> = graph.pairs().filter(is_usable).map(step).collect();
    let stops: Vec<_> = (0..layout.sites as Node).collect();
    let network = Network::new(layout.sites, &steps, layout.directed);
    check_reach(
        &network,
        &stops,
        layout,
        sites,
        "add the arcs that are missing",
    )?;

    // With a way back from its end, an open route is a closed tour.
    steps.push(step((layout.end, layout.start)));
    let either_way = Network::new(layout.sites, &steps, false);
    // Several vehicles all pass the start, which these two checks take to be passed once.
    if layout.sites > 2 && job.vehicles() == 1 {
        check_dead_ends(&either_way, sites)?;
        check_cut_sites(&either_way, sites)?;
    }
    Ok(())
}

fn check_reach(
    network: &Network,
    stops: &[Node],
    layout: Layout,
    sites: &Sites,
    remedy: &str,
) -> Result<(), InputError> {
    for (moves, end, fault) in [
        (network.forward(), layout.start, "cannot be reached from"),
        (network.backward(), layout.end, "has no way to"),
    ] {
        let reached = moves.reached_from(stops[end]);
        if let Some(site) = stops.iter().position(|&stop| !reached[stop as usize]) {
            let end = quoted(sites.name(end));
            let fault = format!("{fault} site {end}, {NO_TOUR}; {remedy}");
            return Err(sites.listed[site].error(fault));
        }
    }
    Ok(())
}

fn check_dead_ends(network: &Network, sites: &Sites) -> Result<(), InputError> {
    for (site, listed) in (0..).zip(&sites.listed) {
        let mut neighbours = network.forward().of(site).map(|step| step.0);
        if let Some(only) = neighbours.next()
            && neighbours.all(|other| other == only)
        {
            let only = quoted(sites.name(only as usize));
            let fault = format!("connects only to site {only}, {NO_TOUR}; give it another arc");
            return Err(listed.error(fault));
        }
    }
    Ok(())
}

fn check_cut_sites(network: &Network, sites: &Sites) -> Result<(), InputError> {
    let Some([cut, beyond]) = cut_site(network) else {
        return Ok(());
    };
    let beyond = quoted(sites.name(beyond as usize));
    Err(sites.listed[cut as usize].error(format!(
        "is the only way between site {beyond} and some others, and may be visited only once, {NO_TOUR}; add an arc that avoids it"
    )))
}

/// A cut site and a site that it cuts off, by Hopcroft and Tarjan's search. It keeps its own
/// stack, since a path can pass thousands of sites.
fn cut_site(network: &Network) -> Option<[Node; 2]> {
    let neighbours = |site| network.forward().of(site).map(|(next, _)| next);
    let mut depths = vec![0; network.nodes()];
    // The least depth that the subtree of each site has an arc to.
    let mut highest = vec![1; network.nodes()];
    let mut path = vec![(0, neighbours(0))];
    let mut branches_at_root = 0;
    depths[0] = 1;
    while let Some((site, unseen)) = path.last_mut() {
        let site = *site;
        match unseen.next() {
            Some(next) if depths[next as usize] == 0 => {
                path.push((next, neighbours(next)));
                (depths[next as usize], highest[next as usize]) = (path.len(), path.len());
            }
            Some(next) => {
                highest[site as usize] = highest[site as usize].min(depths[next as usize]);
            }
            None => {
                path.pop();
                let &(parent, _) = path.last()?;
                let (reach, depth) = (highest[site as usize], path.len());
                branches_at_root += usize::from(depth == 1);
                if reach >= depth && (depth > 1 || branches_at_root > 1) {
                    return Some([parent, site]);
                }
                highest[parent as usize] = highest[parent as usize].min(reach);
            }
        }
    }
    None
}
