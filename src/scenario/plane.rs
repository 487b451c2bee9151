//! A scenario on the continuous plane, turned into arcs with their paths.

#[cfg(test)]
mod tests;
mod tour_model;

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::Site;
use super::error::{printable, quoted};
use crate::objective::{Control, Point, SolveError};
use crate::terrain::plane::circular::{Passage, Unfit};
use crate::terrain::plane::{Legs, Route, Scene, free};
use crate::terrain::{Bounds, Overlap, Position, Radar, Zone};
use crate::tour::{Layout, Link};

/// Sites and what lies between them. Every number is finite, and every radius positive.
#[derive(Clone, Debug)]
pub struct Plane {
    /// Undirected.
    pub layout: Layout,
    pub sites: Vec<Site>,
    pub radars: Vec<Radar>,
    pub overlap: Overlap,
    pub no_go: Vec<Zone>,
    /// The largest step between neighbouring samples of a leg's front, as a share of its range.
    pub resolution: f64,
}

/// The sampled arcs of a plane.
#[derive(Clone, Debug, Default)]
pub struct Sampled {
    /// Sorted, with `from < to`. Costs are in millionths, and each path runs from `from` to `to`.
    pub arcs: Vec<(Link, Vec<Position>)>,
    /// Sentences for the user: how finely the legs are sampled, and which took the free route.
    pub notes: Vec<String>,
}

/// Why no tour of a plane exists.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Unreachable {
    /// The site that the message names.
    pub site: usize,
    pub message: String,
}

/// Two sites, the lesser first.
type Pair = [usize; 2];

/// The legs of a plane, by how their routes are found.
#[derive(Default)]
struct Plan<'a> {
    /// The legs whose routes are known, by rising distance.
    fronts: BTreeMap<Pair, Vec<Route>>,
    passages: BTreeMap<Pair, Passage<'a>>,
    free: Vec<Pair>,
    /// The legs in `free` that the method asked for cannot handle.
    unfit: BTreeMap<Unfit, Vec<Pair>>,
}

impl Plane {
    /// Finds a site that is inside a zone or walled in by zones. Quick enough to call on loading.
    pub fn check(&self) -> Result<(), Unreachable> {
        let (scene, mut places) = (self.scene(), self.places());
        let fault = |site: usize, what: &str| {
            let message = format!("site {} {what}", quoted(&self.sites[site].name));
            Err(Unreachable { site, message })
        };
        if let Some(site) = places.iter().position(|&at| scene.no_go().contains(at)) {
            return fault(site, "is inside a no-go zone; move the site or the zone");
        }
        if scene.allows(&places) {
            return Ok(());
        }
        // A place beyond every zone tells the sites inside a wall from those outside it.
        let areas = self.no_go.iter().map(Zone::bounds);
        let zones = Bounds::of(areas.flat_map(|area| [area.low, area.high]));
        places.push(zones.widened(zones.diagonal()).high);
        // A plane that is too crowded to search is refused when it is sampled.
        let mut regions = free::regions(&scene, &places).unwrap_or_default();
        let outside = regions.pop();
        let standing = |&region: &usize| {
            let size = regions.iter().filter(|&&other| other == region).count();
            (Some(region) == outside, size)
        };
        let open = regions.iter().copied().rev().max_by_key(standing);
        match open.zip(regions.iter().position(|&region| Some(region) != open)) {
            Some((other, site)) => fault(
                site,
                &format!(
                    "is walled in by no-go zones, so no route joins it to site {}; open a gap or move the site",
                    quoted(&self.sites[other].name)
                ),
            ),
            None => Ok(()),
        }
    }

    /// Samples the front of every leg, in parallel, counting progress on `control`.
    pub fn sample(&self, legs: Legs, control: &Control) -> Result<Sampled, SolveError> {
        let (scene, resolution) = (self.scene(), self.resolution);
        let mut plan = self.plan(&scene, legs, control)?;
        let notes = self.notes(legs, &plan);

        control.begin((plan.free.len() + plan.passages.len()) as u64);
        let free = free::fronts(&scene, &self.places(), &plan.free, resolution, control)?;
        plan.fronts.extend(plan.free.iter().copied().zip(free));
        let mut circular = if legs == Legs::Lq {
            tour_model::routes(self.layout, &plan, resolution, control)?
        } else {
            let front = |(&pair, passage): (&Pair, &Passage)| {
                let front = passage.front(resolution, control)?;
                control.advance(1);
                Ok((pair, front))
            };
            plan.passages
                .par_iter()
                .map(front)
                .collect::<Result<_, SolveError>>()?
        };
        plan.fronts.append(&mut circular);

        let arcs = plan.fronts.into_iter().flat_map(|([from, to], routes)| {
            let link = move |cost| Link { from, to, cost };
            routes
                .into_iter()
                .map(move |route| (link(route.values.cost()), route.path))
        });
        let arcs = arcs.collect();
        Ok(Sampled { arcs, notes })
    }

    /// The exact cost that an arc along `path` has, either way round; `None` if it enters a zone.
    pub fn measure(&self, path: &[Position]) -> Option<Point> {
        let scene = self.scene();
        scene.allows(path).then(|| scene.measure(path).cost())
    }

    fn plan<'a>(
        &self,
        scene: &'a Scene,
        legs: Legs,
        control: &Control,
    ) -> Result<Plan<'a>, SolveError> {
        let (mut plan, count) = (Plan::default(), self.sites.len());
        for pair in (0..count).flat_map(|from| (from + 1..count).map(move |to| [from, to])) {
            control.check()?;
            let [from, to] = pair.map(|site| self.sites[site].at);
            if let Some(straight) = scene.unopposed(from, to) {
                plan.fronts.insert(pair, vec![straight]);
                continue;
            }
            match (legs != Legs::Free).then(|| Passage::new(scene, from, to)) {
                Some(Ok(passage)) => {
                    plan.passages.insert(pair, passage);
                }
                Some(Err(why)) => {
                    plan.unfit.entry(why).or_default().push(pair);
                    plan.free.push(pair);
                }
                None => plan.free.push(pair),
            }
        }
        Ok(plan)
    }

    fn notes(&self, legs: Legs, plan: &Plan) -> Vec<String> {
        let percent = (self.resolution * 1e6).round() / 1e4;
        let sampled = match legs {
            Legs::Free | Legs::Circular => format!(
                "The front is sampled: neighbouring routes of a leg differ by at most {percent} % of its range."
            ),
            Legs::Lq => format!(
                "The front is sampled: tours are chosen on fitted curves at steps of {percent} % of the \
                 range, then flown on real routes."
            ),
        };
        let fallbacks = plan.unfit.iter().map(|(why, pairs)| {
            let name = |pair: &Pair| pair.map(|site| printable(&self.sites[site].name)).join("–");
            let names: Vec<_> = pairs.iter().map(name).collect();
            let names = names.join(", ");
            format!("Where {why}, a leg takes the free route: {names}.")
        });
        [sampled].into_iter().chain(fallbacks).collect()
    }

    fn scene(&self) -> Scene {
        Scene::new(&self.radars, self.overlap, &self.no_go)
    }

    fn places(&self) -> Vec<Position> {
        self.sites.iter().map(|site| site.at).collect()
    }
}
