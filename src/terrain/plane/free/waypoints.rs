//! The places that an efficient path is likely to pass: round radars, between them, and at the
//! corners of zones.

use std::f64::consts::{PI, TAU};

use crate::geometry::{Position, Shape};
use crate::terrain::Radar;
use crate::terrain::plane::Scene;
use crate::terrain::plane::route::circumscribed;

/// Each ring round a radar: its probability of detection, and how many waypoints it has.
const RINGS: [(f64, usize); 4] = [(0.0, 24), (0.2, 18), (0.5, 14), (1.0, 8)];
/// A circular zone is passed along a polygon of this many sides, which is 0.04 % longer.
const CIRCLE_SIDES: usize = 96;

#[derive(Clone, Copy, Debug)]
pub struct Waypoint {
    pub at: Position,
    pub kind: Kind,
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// A site, its quickest way out of range, or a place to pass between two radars.
    Open,
    /// On a ring round a radar, which a path passes at its nearest.
    Ring {
        outward: Position,
        /// The sine of the largest angle between the ring and a long link.
        slant: f64,
        /// The radar's outer radius.
        size: f64,
        is_outermost: bool,
    },
    /// Just outside a convex corner of a zone, whose two sides leave in these directions.
    Corner {
        sides: [Position; 2],
        is_of_circle: bool,
    },
}

impl Waypoint {
    /// Whether a good path might leave here by `link`. Most links cut into the obstacle.
    pub fn admits(&self, link: Position, length: f64, grain: f64) -> bool {
        match self.kind {
            Kind::Open => true,
            Kind::Ring {
                outward,
                slant,
                size,
                is_outermost,
            } => {
                length < size
                    || outward.dot(link).abs() < slant * length
                        && (is_outermost || length < 8.0 * size)
            }
            Kind::Corner { sides, .. } => {
                let [first, second] = sides.map(|side| side.cross(link));
                let runs_along_a_side = first.abs().min(second.abs()) < 8.0 * grain;
                first * second > 0.0 || runs_along_a_side
            }
        }
    }
}

/// The sites, in order, and then every other waypoint.
pub fn all(scene: &Scene, sites: &[Position]) -> Vec<Waypoint> {
    let open = |at| Waypoint {
        at,
        kind: Kind::Open,
    };
    let radars: Vec<_> = scene.field.radars().collect();
    let mut others = Vec::new();
    for (index, radar) in radars.iter().enumerate() {
        others.extend(rings(radar, &radars));
        let inside = sites
            .iter()
            .filter(|site| site.distance(radar.at) < radar.outer);
        let exits = inside.map(|&site| radar.at + (site - radar.at).unit() * radar.outer);
        let earlier = radars[..index].iter();
        let notches = earlier
            .clone()
            .filter_map(|other| notches(radar, other))
            .flatten();
        let saddles = earlier.filter_map(|other| saddle(radar, other));
        let is_clear = |&place: &Position| is_below(&radars, place, 0.25);
        let is_passable =
            |&place: &Position| is_below(&radars, place, radar.level(place).max(0.0) + 0.25);
        others.extend(
            exits
                .chain(notches)
                .filter(is_clear)
                .chain(saddles.filter(is_passable))
                .map(open),
        );
    }
    let clearance = 2.0 * scene.grain();
    for zone in &scene.zones {
        match &zone.shape {
            Shape::Polygon(polygon) => {
                let sharp = (polygon.rings()).flat_map(|ring| corners(ring, clearance, false));
                if zone.margin == 0.0 {
                    others.extend(sharp);
                } else {
                    let radius = zone.margin + clearance;
                    others
                        .extend(sharp.flat_map(|corner| rounded(corner, clearance, radius, sites)));
                }
            }
            Shape::Circle { at, .. } => {
                let outline = round_circle(*at, zone.reach(), sites);
                others.extend(corners(&outline, clearance, true));
            }
        }
    }
    for waypoint in &mut others {
        waypoint.at = scene.rounded(waypoint.at);
    }
    others.retain(|waypoint| !scene.no_go.contains(waypoint.at));
    sites.iter().copied().map(open).chain(others).collect()
}

/// Leaves out the places where another radar matters more.
fn rings<'a>(radar: &'a Radar, all: &'a [Radar]) -> impl Iterator<Item = Waypoint> + 'a {
    RINGS.into_iter().flat_map(move |(level, count)| {
        let radius = radar.outer * (radar.inner / radar.outer).powf(level);
        let ring = directions(count).map(move |outward| Waypoint {
            at: radar.at + outward * (circumscribed(radius, TAU / count as f64) * (1.0 + 1e-5)),
            kind: Kind::Ring {
                outward,
                slant: (1.1 * PI / count as f64).sin(),
                size: radar.outer,
                is_outermost: level == 0.0,
            },
        });
        ring.filter(move |place| is_below(all, place.at, level + 0.25))
    })
}

fn is_below(radars: &[Radar], place: Position, level: f64) -> bool {
    let mut in_range = radars
        .iter()
        .filter(|radar| radar.at.distance(place) < radar.outer);
    in_range.all(|radar| radar.level(place) < level)
}

/// Where the edges of two ranges cross.
fn notches(first: &Radar, second: &Radar) -> Option<[Position; 2]> {
    let (apart, towards) = (first.at.distance(second.at), (second.at - first.at).unit());
    let along = (apart * apart + first.outer.powi(2) - second.outer.powi(2)) / (2.0 * apart);
    let aside =
        (along.abs() < first.outer).then(|| (first.outer.powi(2) - along * along).sqrt())?;
    Some([aside, -aside].map(|aside| first.at + towards * along + towards.left() * aside))
}

/// Where two radars near each other are equally strong, on the line between them.
fn saddle(first: &Radar, second: &Radar) -> Option<Position> {
    let apart = first.at.distance(second.at);
    if apart > 1.1 * (first.outer + second.outer) {
        return None;
    }
    let (mut near, mut far) = (first.at, second.at);
    for _ in 0..40 {
        let middle = near.part_way(far, 0.5);
        if first.level(middle) > second.level(middle) {
            near = middle;
        } else {
            far = middle;
        }
    }
    (first.level(near) < 1.0).then_some(near)
}

/// A polygon whose sides touch a circle. One side passes each site that is on or near its edge.
fn round_circle(centre: Position, radius: f64, sites: &[Position]) -> Vec<Position> {
    let near = sites
        .iter()
        .filter(|site| site.distance(centre) < 1.01 * radius);
    let touching = directions(CIRCLE_SIDES).chain(near.map(|&site| site - centre));
    let mut angles: Vec<_> = touching.map(Position::angle).collect();
    angles.sort_by(f64::total_cmp);
    angles.dedup_by(|later, kept| *later - *kept < 1e-4);
    angles.push(angles[0] + TAU);
    let corner = |pair: &[f64]| {
        centre
            + Position::towards(pair[0].midpoint(pair[1]))
                * circumscribed(radius, pair[1] - pair[0])
    };
    angles.windows(2).map(corner).collect()
}

/// The corners of a polygon whose sides touch the arc that a margin makes round a zone's corner.
/// One side passes each site that is on or near the arc.
fn rounded(sharp: Waypoint, clearance: f64, radius: f64, sites: &[Position]) -> Vec<Waypoint> {
    let Kind::Corner { sides, .. } = sharp.kind else {
        return Vec::new();
    };
    let outward = (sides[0] + sides[1]).unit() * -1.0;
    let centre = sharp.at - outward * clearance;
    // Angles are measured from the middle of the arc.
    let turn = PI - sides[0].cross(sides[1]).abs().atan2(sides[0].dot(sides[1]));
    let steps = (turn / TAU * CIRCLE_SIDES as f64).ceil().max(1.0);
    let even = (0..=steps as usize).map(|step| turn * (step as f64 / steps - 0.5));
    let to_sites = sites.iter().map(|&site| site - centre);
    let to_sites = to_sites
        .filter(|to_site| to_site.length() < 1.01 * radius)
        .map(|to_site| outward.cross(to_site).atan2(outward.dot(to_site)))
        .filter(|angle| angle.abs() < turn / 2.0);
    let mut angles: Vec<_> = even.chain(to_sites).collect();
    angles.sort_by(f64::total_cmp);
    let towards = |angle: f64| Position::towards(outward.angle() + angle);
    let corner = |&[from, to]: &[f64; 2]| Waypoint {
        at: centre + towards(from.midpoint(to)) * circumscribed(radius, to - from),
        kind: Kind::Corner {
            sides: [towards(from).left() * -1.0, towards(to).left()],
            is_of_circle: false,
        },
    };
    angles.array_windows().map(corner).collect()
}

/// A place off the blunt side of each corner. Those of concave corners fall inside the zone.
fn corners(outline: &[Position], clearance: f64, is_of_circle: bool) -> Vec<Waypoint> {
    let mut outline = outline.to_vec();
    outline.dedup();
    outline.truncate(
        outline.len() - usize::from(outline.len() > 1 && outline.first() == outline.last()),
    );
    let corner = |index: usize| {
        let at = outline[index];
        let neighbours = [index + 1, index + outline.len() - 1].map(|i| outline[i % outline.len()]);
        let sides = neighbours.map(|neighbour| (neighbour - at).unit());
        let inward = sides[0] + sides[1];
        (inward.length() > 1e-9).then(|| Waypoint {
            at: at - inward.unit() * clearance,
            kind: Kind::Corner {
                sides,
                is_of_circle,
            },
        })
    };
    (0..outline.len()).filter_map(corner).collect()
}

fn directions(count: usize) -> impl Iterator<Item = Position> {
    (0..count).map(move |step| Position::towards(TAU * step as f64 / count as f64))
}
