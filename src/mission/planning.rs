//! The steps from legs to a checked mission.

use super::airspace::Airspace;
use super::check;
use super::course::{Course, paths};
use super::error::Refusal;
use super::exposure::Gauge;
use super::fence::Fencing;
use super::items::{Command, Datum, Fix, Item, as_written};
use super::nearness::places_along;
use super::request::Request;
use super::thinning::thin;
use crate::geometry::Position;
use crate::model::{Backdrop, Job, Leg, Terrain};
use crate::objective::Control;

/// Home and the landing. The take-off stands for the first fix.
const ITEMS_ON_THE_GROUND: usize = 2;

#[derive(Debug)]
pub struct Mission {
    /// Home, the take-off, the waypoints and the landing.
    pub items: Vec<Item>,
    pub datum: Datum,
    /// The flying height, in metres.
    pub height: f64,
    /// The least and the greatest height above the ground between take-off and landing.
    pub clearance: [f64; 2],
    /// Of the flight as it is written, between take-off and landing.
    pub kilometres: f64,
    /// Its second objective. Absent where costs belong to links, and cannot be measured off them.
    pub exposure: Option<f64>,
    /// How much of it is over ground whose height is not given.
    pub kilometres_unsurveyed: f64,
    pub fencing: Fencing,
    /// Sites that cannot be flown to, and are stood for by the ends of their legs.
    pub moved_sites: Vec<String>,
}

impl Mission {
    /// One aircraft's flight along `legs`, each of which starts where the one before it ends.
    /// It waits at the end of each leg for the seconds in `holds`, as far as those go.
    pub fn of(
        job: &Job,
        map: &Backdrop,
        legs: &[Leg],
        holds: &[f64],
        request: Request,
        control: &Control,
    ) -> Result<Self, Refusal> {
        let airspace = Airspace::of_job(job, map, request.height, control)?;
        let (mut paths, mut moved_sites) = (paths(legs)?, Vec::new());
        for (path, leg) in paths.iter_mut().zip(legs) {
            reach_true_sites(path, leg, job, &airspace, &mut moved_sites);
        }
        let masts = job.flight().map_or(&[][..], |flight| &flight.masts);
        let gauge = Gauge::new(&airspace, map, masts);
        let course = Course::along(&paths, &airspace)?;
        let most_fixes = request.most_items.saturating_sub(ITEMS_ON_THE_GROUND);
        let course = thin(&course, &airspace, &gauge, most_fixes)?;
        if course.fixes.len() > most_fixes {
            return Err(too_many(&course, &airspace, request.most_items));
        }
        let track = Vec::from_iter(course.fixes.iter().map(|fix| fix.at));
        let fencing = Fencing::round(&track, &map.no_go, airspace.projection);
        let items = items(&course, holds, &airspace);

        let flight = &items[1..items.len() - 1];
        let ends = paths.iter().map(|path| path[path.len() - 1]);
        let sites = Vec::from_iter([paths[0][0]].into_iter().chain(ends));
        let clearance = check::flight(flight, &sites, &airspace).map_err(Refusal::Unsound)?;
        check::fences(&fencing, flight, &airspace).map_err(Refusal::Unsound)?;

        let steps = course.fixes.array_windows();
        let costs = Vec::from_iter(steps.map(|&[from, to]| gauge.costs(from, to)));
        let [kilometres, exposure] = [0, 1].map(|cost| costs.iter().map(|both| both[cost]).sum());
        let is_open_ground = airspace.cells.is_some() || matches!(job.terrain, Terrain::Plane(_));
        Ok(Self {
            items,
            datum: match airspace.elevation {
                Some(_) => Datum::SeaLevel,
                None => Datum::Home,
            },
            height: airspace.height,
            clearance,
            kilometres,
            exposure: is_open_ground.then_some(exposure),
            kilometres_unsurveyed: unsurveyed(&track, &airspace),
            fencing,
            moved_sites,
        })
    }
}

/// Makes a leg's path run from and to where its sites really are, and not their grid points.
/// A site that cannot be flown to is added to `moved_sites`.
fn reach_true_sites(
    path: &mut Vec<Position>,
    leg: &Leg,
    job: &Job,
    airspace: &Airspace,
    moved_sites: &mut Vec<String>,
) {
    for name in [&leg.to, &leg.from] {
        let given = job
            .sites
            .find(name)
            .and_then(|site| job.sites.listed[site].at);
        let [before, end] = [path[path.len() - 2], path[path.len() - 1]];
        let site = given.map_or(end, |at| airspace.projection.to_map(at));
        if airspace.is_passable([end, site]) {
            if airspace.cells.is_some() && airspace.is_passable([before, site]) {
                path.pop();
            }
            path.push(site);
        } else if !moved_sites.contains(name) {
            moved_sites.push(name.clone());
        }
        path.reverse();
    }
}

fn too_many(fewest: &Course, airspace: &Airspace, limit: usize) -> Refusal {
    let duty = if fewest.fixes.len() == fewest.stops.len() {
        "visit every site"
    } else if airspace.elevation.is_some() {
        "visit every site, keep out of zones and closed ground, and clear the hills"
    } else {
        "visit every site and keep out of zones and closed ground"
    };
    let needed = fewest.fixes.len() + ITEMS_ON_THE_GROUND;
    Refusal::TooManyWaypoints {
        limit,
        needed,
        duty,
    }
}

fn items(course: &Course, holds: &[f64], airspace: &Airspace) -> Vec<Item> {
    let in_the_air = |command, fix: Fix| Item {
        command,
        at: as_written(airspace.projection, fix.at),
        altitude: fix.altitude,
        hold: 0.0,
    };
    let on_the_ground = |command, fix: Fix| {
        let given = airspace
            .elevation
            .as_ref()
            .and_then(|it| it.given.height_at(fix.at));
        // There is no fix where even a bridged height is missing.
        let ground = given.or(airspace.ground(fix.at)).unwrap_or_default();
        let altitude = (ground * 100.0).round() / 100.0;
        in_the_air(command, Fix { altitude, ..fix })
    };
    let fixes = &course.fixes;
    let mut items = Vec::from_iter(fixes.iter().map(|&fix| in_the_air(Command::Waypoint, fix)));
    items[0].command = Command::TakeOff;
    for (&stop, &seconds) in course.stops[1..].iter().zip(holds) {
        items[stop].hold = seconds;
    }
    items.insert(0, on_the_ground(Command::Home, fixes[0]));
    // Not a return to launch, which would fly straight home whatever lies between.
    items.push(on_the_ground(Command::Land, fixes[fixes.len() - 1]));
    items
}

fn unsurveyed(track: &[Position], airspace: &Airspace) -> f64 {
    let Some(elevation) = &airspace.elevation else {
        return 0.0;
    };
    let of_line = |&line: &[Position; 2]| {
        let places = Vec::from_iter(places_along(line, elevation.cell() / 8.0));
        let is_unknown = |ends: &&[Position; 2]| {
            ends.iter()
                .all(|&end| elevation.given.height_at(end).is_none())
        };
        let unknown = places.array_windows().filter(is_unknown);
        unknown.map(|[from, to]| from.distance(*to)).sum::<f64>()
    };
    track.array_windows().map(of_line).sum()
}
