//! Simple reasons why no tour can join the sites, found before anything is solved.

use crate::model::{Ground, InputError, Job, Nodes, Sites, Terrain, quoted};
use crate::objective::{Control, Point};
use crate::terrain::{Link, Network, Node};
use crate::tour::{Graph, Layout};

const NO_TOUR: &str = "so no tour can join the sites";

pub fn check(job: &Job, control: &Control) -> Result<(), InputError> {
    match &job.terrain {
        Terrain::Arcs(graph) => check_graph(graph, &job.sites),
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
        Nodes::Named { .. } if layout.directed => "check the links and their directions",
        Nodes::Named { .. } => "add the links that are missing",
    };
    check_reach(&ground.network, &ground.stops, layout, sites, remedy)
}

/// Arcs are used as they are, so a tour must also enter and leave each site just once.
pub fn check_graph(graph: &Graph, sites: &Sites) -> Result<(), InputError> {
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
    if layout.sites > 2 {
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
    let mut depths = vec![0; network.nodes()];
    let Err([cut, beyond]) = climb(network, 0, 1, &mut depths) else {
        return Ok(());
    };
    let beyond = quoted(sites.name(beyond as usize));
    Err(sites.listed[cut as usize].error(format!(
        "is the only way between site {beyond} and some others, and may be visited only once, {NO_TOUR}; add an arc that avoids it"
    )))
}

/// Hopcroft and Tarjan's search. Gives the least depth that the subtree of `site` has an arc to,
/// or fails with a cut site and a site that it cuts off.
fn climb(network: &Network, site: Node, depth: u32, depths: &mut [u32]) -> Result<u32, [Node; 2]> {
    depths[site as usize] = depth;
    let (mut highest, mut branches) = (depth, 0);
    for (next, _) in network.forward().of(site) {
        let mut reach = depths[next as usize];
        if reach == 0 {
            reach = climb(network, next, depth + 1, depths)?;
            branches += 1;
            if reach >= depth && (depth > 1 || branches > 1) {
                return Err([site, next]);
            }
        }
        highest = highest.min(reach);
    }
    Ok(highest)
}
