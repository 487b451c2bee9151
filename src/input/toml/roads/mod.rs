//! A scenario of kind `roads`: sites among the streets of an OpenStreetMap file.

mod map;
mod stops;

use std::sync::Arc;

use super::outline::Outline;
use super::point_risk;
use crate::geometry::{Bounds, Frame, NoGo};
use crate::input::costs;
use crate::input::draft::Draft;
use crate::input::loader::Loader;
use crate::input::osm::{self, Vehicle};
use crate::model::{Ground, Hazards, InputError, Nodes, Terrain, counted};
use crate::objective::{Cost, Measure, Point};
use crate::terrain::roads::{Chains, Courses, Exposure, Streets, Travel, close_to_through_traffic};
use crate::terrain::{Link, Network, PointRisk};

pub(super) const KEYS: &[&str] = &["kind", "osm", "vehicle", "cost", "risk", "overlap"];

/// What the first objective can be.
#[derive(Clone, Copy)]
struct FirstCost {
    name: &'static str,
    unit: &'static str,
    of: fn(&Travel) -> f64,
}

const TIME: FirstCost = FirstCost {
    name: "time",
    unit: "min",
    of: |travel| travel.minutes,
};
const DISTANCE: FirstCost = FirstCost {
    name: "distance",
    unit: "km",
    of: |travel| travel.kilometres,
};

pub(super) fn read(outline: &Outline, loader: &mut Loader) -> Result<Draft, InputError> {
    let Outline { root, terrain, .. } = *outline;
    let file = terrain.required("osm", "\"city.osm.pbf\"")?.text()?;
    let vehicle = terrain.optional("vehicle", |word| word.one_of(&Vehicle::BY_NAME))?;
    let vehicle = vehicle.unwrap_or_default();
    let first = terrain.optional("cost", |word| {
        word.one_of(&[TIME, DISTANCE].map(|it| (it.name, it)))
    })?;
    let first = first.unwrap_or(TIME);
    if loader.overrides().directed == Some(false) {
        return Err(root.place().error(
            "roads keep the directions that their file gives them, so they cannot be undirected",
        ));
    }
    let sites = outline.sites(true, loader)?;
    let layout = outline.ends.layout(&sites, true, loader)?;
    let (frame, positions) = loader.locate(&sites)?;
    let mut hazards = Hazards::read(root, terrain, frame, loader)?;
    let risk = read_risk(outline, frame, loader)?;
    let mut streets = osm::read(file, vehicle, frame, loader)?;

    let ends = (0..streets.segments.len()).flat_map(|segment| streets.line(segment));
    hazards.keep_zones_near(Bounds::of(ends.chain(positions.iter().copied())), loader)?;
    close_zones(&mut streets, &hazards, loader)?;
    let stops = stops::place(&sites, &positions, &mut streets, vehicle, &hazards, loader)?;
    let chains = contract(&streets, &stops, loader)?;
    let exposure = Exposure::new(risk.as_ref(), &hazards.radars, hazards.overlap);
    let travels = exposure
        .over(&streets, &chains, &loader.control)
        .map_err(InputError::stopped)?;
    if (risk.is_some() || !hazards.radars.is_empty()) && travels.iter().all(|it| it.exposure == 0.0)
    {
        let why = "no road is within reach of any risk or radar, so no route has any exposure; check their positions";
        loader.notes.push(terrain.place().note(why));
    }

    let mut measures =
        outline.measures(costs::measures([first.name, "exposure"], [first.unit, ""]));
    let amounts: Vec<_> = travels
        .iter()
        .map(|it| [(first.of)(it), it.exposure])
        .collect();
    let rounded = fit(&mut measures, &chains, &amounts, layout.sites);
    loader
        .notes
        .extend(rounded.iter().map(|why| root.place().note(why)));
    let links = links(&chains, &amounts, &measures);
    let size = [
        counted(chains.places.len(), "junction"),
        counted(links.len(), "link"),
    ];
    loader.report(
        "Terrain",
        format!("a network of {}, {}", size.join(" and "), osm::CREDIT),
    );

    let on_map = sites.on_map(stops.iter().map(|&stop| streets.nodes[stop].at));
    let backdrop = map::backdrop(
        &streets,
        on_map,
        hazards,
        risk.as_ref(),
        frame,
        &loader.control,
    )?;
    let ground = Ground {
        network: Network::new(chains.places.len(), &links, true),
        stops: stops.iter().map(|&stop| chains.node_at(stop)).collect(),
        nodes: Nodes::Roads(Courses::new(&streets, &chains)),
    };
    Ok(Draft {
        measures,
        sites,
        layout,
        terrain: Terrain::Ground(Arc::new(ground)),
        backdrop: Some(backdrop),
    })
}

fn read_risk(
    outline: &Outline,
    frame: Frame,
    loader: &mut Loader,
) -> Result<Option<PointRisk>, InputError> {
    outline.terrain.optional("risk", |risk| {
        if !risk.is_table() {
            return Err(risk.must_be("weighted points on roads, as in { points = \"homes.csv\", weight = \"population\", reach = 0.3 }"));
        }
        point_risk::read(outline.root, risk, frame, loader)
    })
}

/// Takes out the segments that enter a no-go zone.
fn close_zones(
    streets: &mut Streets,
    hazards: &Hazards,
    loader: &mut Loader,
) -> Result<(), InputError> {
    if hazards.no_go.is_empty() {
        return Ok(());
    }
    let no_go = NoGo::new(&hazards.no_go);
    let (mut open, mut closed) = (Vec::new(), 0.0);
    for (number, &segment) in streets.segments.iter().enumerate() {
        loader.poll()?;
        let [from, to] = streets.line(number);
        if no_go.blocks(from, to) {
            closed += segment.kilometres;
        } else {
            open.push(segment);
        }
    }
    streets.segments = open;
    loader.report("Closed by zones", format!("{closed:.1} km of road"));
    Ok(())
}

fn contract(streets: &Streets, stops: &[usize], loader: &mut Loader) -> Result<Chains, InputError> {
    let is_open =
        close_to_through_traffic(streets, stops, &loader.control).map_err(InputError::stopped)?;
    if is_open.is_none() {
        let why = "the sites cannot be joined unless roads for local access take through traffic, so all of those are open";
        loader.notes.push(why.into());
    }
    let is_used = |segment: usize| is_open.as_ref().is_none_or(|is_open| is_open[segment]);
    Chains::new(streets, is_used, stops, &loader.control).map_err(InputError::stopped)
}

/// Sets the decimals: six digits of a mean chain's costs, or as many as let a tour's sum be held.
fn fit(
    measures: &mut [Measure; 2],
    chains: &Chains,
    amounts: &[[f64; 2]],
    legs: usize,
) -> Vec<String> {
    let fit = |(objective, measure): (usize, &mut Measure)| {
        let used = chains
            .links
            .iter()
            .filter_map(|link| Some(amounts[link.chain?][objective]));
        let used = used.filter(|&amount| amount > 0.0);
        let (count, total) = (used.clone().count(), used.sum::<f64>());
        let places = match count {
            0 => 0.0,
            _ => (5.0 - (total / count as f64).log10().floor()).max(0.0),
        };
        costs::fit(measure, places as u32, total.abs() * legs as f64)
    };
    measures.iter_mut().enumerate().filter_map(fit).collect()
}

fn links(chains: &Chains, amounts: &[[f64; 2]], measures: &[Measure; 2]) -> Vec<Link> {
    let units = measures.each_ref().map(|it| 10f64.powi(it.decimals.into()));
    let cost = |chain: usize| {
        Point::from([0, 1].map(|at| (amounts[chain][at] * units[at]).round() as Cost))
    };
    let links = chains.links.iter().map(|link| Link {
        from: link.from,
        to: link.to,
        cost: link.chain.map_or(Point::ZERO, cost),
    });
    links.collect()
}
