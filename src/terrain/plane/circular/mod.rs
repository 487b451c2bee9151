//! The thesis's routes past one radar: straight outside its range, and circular inside
//! (sections 5.2 to 5.8).

mod crossing;
mod fibonacci;
mod heuristic;
#[cfg(test)]
mod tests;

use std::f64::consts::FRAC_PI_2;

use super::route::{Ranges, circumscribed, cut_share, segments};
use super::{Route, Scene};
use crate::geometry::{NoGo, Position, Zone};
use crate::objective::{Control, SolveError};
use crate::terrain::Radar;

/// The angle that one side of a polygon round a circle turns through, at most.
const TURN_PER_SIDE: f64 = 0.03;

/// A leg that passes one radar, turned and moved so that the radar is at the origin and the
/// straight line runs east above it (section 5.2).
pub struct Passage<'a> {
    scene: &'a Scene,
    sites: [Position; 2],
    /// The radar's place on the map, and the directions there of east and north.
    frame: [Position; 3],
    radar: Radar,
    ends: [Position; 2],
    /// The angles at which the straight line enters and leaves the range.
    straight: [f64; 2],
    /// Likewise for the shortest route with no exposure.
    tangents: [f64; 2],
}

/// The assumption of chapter 5 that a leg breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum Unfit {
    #[error("a site is inside a radar's range")]
    SiteInRange,
    #[error("more than one radar is in the way")]
    SeveralRadars,
    #[error("a no-go zone is in the way")]
    Zone,
}

impl<'a> Passage<'a> {
    /// For a leg that is not [`Scene::unopposed`].
    pub fn new(scene: &'a Scene, from: Position, to: Position) -> Result<Self, Unfit> {
        let crossed = scene.field.near(from, to, 0.0);
        let holds_a_site = |r: Radar| r.at.distance(from).min(r.at.distance(to)) < r.outer;
        let passage = match crossed.radars().collect::<Vec<_>>()[..] {
            _ if crossed.radars().any(holds_a_site) => return Err(Unfit::SiteInRange),
            [] => return Err(Unfit::Zone),
            [radar] => Self::past(scene, radar, [from, to]),
            _ => return Err(Unfit::SeveralRadars),
        };
        passage.check_alone()?;
        Ok(passage)
    }

    fn past(scene: &'a Scene, radar: Radar, sites: [Position; 2]) -> Self {
        let east = (sites[1] - sites[0]).unit();
        let north = east.left() * 1f64.copysign(east.left().dot(sites[0] - radar.at));
        let ends = sites
            .map(|site| Position::new(east.dot(site - radar.at), north.dot(site - radar.at).abs()));
        let opening = (ends[0].y / radar.outer).min(1.0).acos();
        Self {
            scene,
            sites,
            frame: [radar.at, east, north],
            radar: Radar {
                at: Position::default(),
                ..radar
            },
            ends,
            straight: [FRAC_PI_2 + opening, FRAC_PI_2 - opening],
            tangents: tangents(ends, radar.outer),
        }
    }

    /// Every route lies between the two extreme ones, so nothing else may be there.
    fn check_alone(&self) -> Result<(), Unfit> {
        let mut outline = self.safest().path;
        let swept = NoGo::new(&[Zone::polygon(outline.clone())]);
        outline.push(self.sites[0]);
        let reaches = |radar: &Radar| {
            swept.contains(radar.at)
                || segments(&outline).any(|(a, b)| radar.at.distance_to_segment(a, b) < radar.outer)
        };
        let mut others = self
            .scene
            .field
            .radars()
            .filter(|r| r.at != self.frame[0] || r.outer != self.radar.outer);
        if others.any(|radar| reaches(&radar)) {
            Err(Unfit::SeveralRadars)
        } else if !self.scene.allows(&outline)
            || self
                .scene
                .zones
                .iter()
                .filter_map(Zone::landmark)
                .any(|at| swept.contains(at))
        {
            Err(Unfit::Zone)
        } else {
            Ok(())
        }
    }

    /// The first extreme route of section 5.4.1.
    pub fn shortest(&self) -> Route {
        self.on_map([])
    }

    /// The second extreme route, round the edge of the range.
    pub fn safest(&self) -> Route {
        self.round(self.radar.outer)
    }

    /// The route round the edge of the inner disc (section 5.6), if the straight line enters it.
    pub fn tangent(&self) -> Option<Route> {
        (self.ends[0].y < self.radar.inner).then(|| self.round(self.radar.inner))
    }

    /// The least exposed route that is no longer than `distance`, or else the shortest.
    pub fn at_distance(&self, distance: f64) -> Route {
        let (shortest, safest) = (self.shortest(), self.safest());
        if distance <= shortest.values.distance {
            shortest
        } else if distance >= safest.values.distance {
            safest
        } else {
            self.on_map(self.best_crossing(distance).path())
        }
    }

    /// Routes by rising distance, whose neighbours differ by at most `resolution` of each range.
    pub fn front(&self, resolution: f64, control: &Control) -> Result<Vec<Route>, SolveError> {
        let ends = [self.shortest(), self.safest()];
        let ranges = Ranges::between(ends[0].values, ends[1].values);
        let mut gaps = vec![[ends[0].values, ends[1].values]];
        let mut routes = ends.to_vec();
        while let Some([left, right]) = gaps.pop() {
            control.check()?;
            let gap = ranges.gap(left.cost(), right.cost());
            if gap > resolution {
                let step = (right.distance - left.distance) * cut_share(gap, resolution);
                let route = self.at_distance(left.distance + step);
                let middle = route.values;
                if left.distance < middle.distance && middle.distance < right.distance {
                    gaps.extend([[left, middle], [middle, right]]);
                }
                routes.push(route);
            }
        }
        Ok(Route::efficient(routes))
    }

    /// Two tangents and, for the arc between them, a polygon whose sides touch the circle.
    fn round(&self, radius: f64) -> Route {
        let [first, last] = tangents(self.ends, radius);
        let sides = ((first - last) / TURN_PER_SIDE).ceil().max(1.0);
        let turn = (first - last) / sides;
        let reach = circumscribed(radius, turn) + self.scene.grain();
        let corner = |side| Position::towards(first - turn * (f64::from(side) + 0.5)) * reach;
        self.on_map((0..sides as u32).map(corner))
    }

    fn on_map(&self, corners: impl IntoIterator<Item = Position>) -> Route {
        let [origin, east, north] = self.frame;
        let placed = |corner: Position| {
            self.scene
                .rounded(origin + east * corner.x + north * corner.y)
        };
        let mut path = vec![self.sites[0]];
        path.extend(corners.into_iter().map(placed));
        path.push(self.sites[1]);
        self.scene.route(path)
    }
}

/// The angles at which the upper tangents from `ends` touch a circle round the origin.
fn tangents([start, finish]: [Position; 2], radius: f64) -> [f64; 2] {
    let spread = |end: Position| (radius / end.length()).min(1.0).acos();
    [
        start.angle() - spread(start),
        finish.angle() + spread(finish),
    ]
}
