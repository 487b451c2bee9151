//! Verifies a recorded solution against the problem itself, with no search.

use std::collections::HashMap;

use crate::geometry::Position;
use crate::model::{Job, Leg, NO_TOUR, Terrain, Variable, quoted};
use crate::objective::{Measure, Point};
use crate::program::Program;
use crate::rules::{Rules, check};
use crate::tour::SiteArc;

/// Says what is wrong unless `legs` are a real tour with these `values` that meets the job's rules.
pub fn tour(job: &Job, legs: &[Leg], values: Point, first: &Measure) -> Result<(), String> {
    let site = |name: &str| {
        let site = job.sites.find(name);
        site.ok_or_else(|| format!("{} is not a site", quoted(name)))
    };
    let mut arcs = Vec::new();
    for leg in legs {
        let (from, to, cost) = (site(&leg.from)?, site(&leg.to)?, leg.values);
        let arc = SiteArc { from, to, cost };
        if !is_real(job, leg, arc) {
            let [from, to] = [&leg.from, &leg.to].map(|name| quoted(name));
            return Err(format!(
                "the leg from {from} to {to} is not a real path with its values"
            ));
        }
        arcs.push(arc);
    }
    match &job.rulebook {
        Some(rulebook) => rulebook.check(legs, first)?,
        None => check(&Rules::none(job.layout.sites), job.layout, &arcs).map_err(|_| NO_TOUR)?,
    }
    let total = |of: fn(Point) -> i64| arcs.iter().map(|l| i128::from(of(l.cost))).sum::<i128>();
    if [total(|cost| cost.z1), total(|cost| cost.z2)] != [values.z1, values.z2].map(i128::from) {
        return Err("the tour's values are not the sum of its legs' values".into());
    }
    Ok(())
}

fn is_real(job: &Job, leg: &Leg, arc: SiteArc) -> bool {
    let expected = match &job.terrain {
        Terrain::Arcs(graph) => {
            let exists = graph.arcs(arc.from, arc.to).contains(&arc.cost);
            exists.then(|| job.leg(arc, None))
        }
        Terrain::Ground(ground) => {
            let nodes = ground.retrace(leg, arc);
            nodes.map(|nodes| job.leg_over(ground, arc, &nodes))
        }
        Terrain::Plane(plane) => {
            let ends = leg.path.first().into_iter().chain(leg.path.last());
            let sites = [arc.from, arc.to].map(|site| job.positions[site]);
            let is_sane = |at: &Position| at.length() <= 4.0 * crate::model::limits::LENGTH;
            return coincide(&ends.copied().collect::<Vec<_>>(), &sites)
                && leg.path.iter().all(is_sane)
                && leg.via.is_empty()
                && plane.measure(&leg.path) == Some(arc.cost);
        }
    };
    expected.is_some_and(|expected| expected.via == leg.via && coincide(&expected.path, &leg.path))
}

/// A projection can differ in its last digits from one machine to another.
fn coincide(these: &[Position], those: &[Position]) -> bool {
    let near = |(a, b): (&Position, &Position)| {
        a.distance(*b) <= 1e-9 + 1e-13 * a.length().min(b.length())
    };
    these.len() == those.len() && these.iter().zip(those).all(near)
}

/// Says what is wrong unless `variables`, with all others zero, are feasible and have `values`.
pub fn program(program: &Program, variables: &[Variable], values: Point) -> Result<(), String> {
    let mut given: HashMap<_, _> = variables.iter().map(|v| (&v.name, v.value)).collect();
    let is_repeated = given.len() < variables.len();
    let all = program.names.iter().map(|name| given.remove(name));
    let all: Vec<_> = all.map(Option::unwrap_or_default).collect();
    if is_repeated || !given.is_empty() {
        return Err("a variable is repeated, or is not in the program".into());
    }
    match program.model.recheck(&all) {
        Some(real) if real == values => Ok(()),
        Some(_) => Err("the solution does not have the values recorded".into()),
        None => Err("the solution breaks a bound or a constraint".into()),
    }
}
