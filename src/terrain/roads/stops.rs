//! Moves each site to the nearest place on a road that the vehicle can both reach and leave.

use std::collections::BTreeMap;

use super::chains::Chains;
use super::parts::Parts;
use super::streets::{RoadNode, Segment, Streets};
use crate::geometry::{Bounds, Index, Position};
use crate::objective::{Control, SolveError};

/// In kilometres. A site further than this from any road is taken for a mistake.
pub const FARTHEST_MOVE: f64 = 10.0;
/// A stop this near to a node is at that node: a metre.
const SAME_PLACE: f64 = 0.001;

#[derive(Clone, Copy, Debug)]
pub struct Stop {
    /// A node of the streets, which has no restrictions.
    pub node: usize,
    /// How far the site is from it.
    pub moved: f64,
    /// How far the site is from a road that is nearer, but is cut off from the other sites.
    pub nearer_road: Option<f64>,
}

/// The place on a segment that is nearest to a site.
#[derive(Clone, Copy)]
struct Foot {
    segment: usize,
    distance: f64,
}

struct Finder<'a> {
    streets: &'a Streets,
    segments: Index<usize>,
    parts: Parts,
}

/// The stop of each site that has one. A segment is divided where a stop is between its nodes.
pub fn place_stops(
    streets: &mut Streets,
    sites: &[Position],
    control: &Control,
) -> Result<Vec<Option<Stop>>, SolveError> {
    let chains = Chains::new(streets, |_| true, &[], control)?;
    let with_bounds = |segment| (Bounds::of(streets.line(segment)), segment);
    let finder = Finder {
        streets,
        parts: Parts::of(streets, &chains),
        segments: Index::new((0..streets.segments.len()).map(with_bounds)),
    };
    let Some(feet) = finder.feet_in_one_part(sites, control)? else {
        return Ok(vec![None; sites.len()]);
    };
    let nearest = |&site| finder.nearest(site, |_| true);
    let nearest: Vec<_> = sites.iter().map(nearest).collect();

    // The pieces of each segment, once it is divided.
    let mut pieces: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    let mut stop = |site: Position, foot: Foot, nearest: Foot| {
        let pieces = (pieces.entry(foot.segment)).or_insert_with(|| vec![foot.segment]);
        let feet = pieces.iter().map(|&piece| Foot::on(piece, site, streets));
        let piece = feet.min_by(Foot::order).map_or(foot.segment, |f| f.segment);
        let known = streets.segments.len();
        let node = streets.node_nearest(site, piece);
        pieces.extend(known..streets.segments.len());
        Stop {
            node,
            moved: site.distance(streets.nodes[node].at),
            nearer_road: (nearest.distance + SAME_PLACE < foot.distance)
                .then_some(nearest.distance),
        }
    };
    let each = sites.iter().zip(feet).zip(nearest);
    let each = each.map(|((&site, foot), nearest)| Some(stop(site, foot?, nearest?)));
    Ok(each.collect())
}

impl Foot {
    fn on(segment: usize, site: Position, streets: &Streets) -> Self {
        let [from, to] = streets.line(segment);
        // To a micrometre, so that rounding does not choose among the segments at a node.
        let distance = (site.distance_to_segment(from, to) * 1e9).round() / 1e9;
        Self { segment, distance }
    }

    fn order(&self, other: &Self) -> std::cmp::Ordering {
        (self.distance.total_cmp(&other.distance)).then(self.segment.cmp(&other.segment))
    }
}

impl Finder<'_> {
    /// Each site's foot in the longest part, or in another if that is nearer to most of the sites
    /// and moves them less in all. `None` where there is no part.
    fn feet_in_one_part(
        &self,
        sites: &[Position],
        control: &Control,
    ) -> Result<Option<Vec<Option<Foot>>>, SolveError> {
        let feet_in = |part| {
            let is_in_part = |segment: usize| self.parts.of_segment[segment] == Some(part);
            let foot = |&site| control.check().map(|()| self.nearest(site, is_in_part));
            sites.iter().map(foot).collect::<Result<Vec<_>, _>>()
        };
        let distance = |foot: &Option<Foot>| foot.map_or(FARTHEST_MOVE, |foot| foot.distance);
        let total = |feet: &[Option<Foot>]| feet.iter().map(distance).sum::<f64>();
        let Some(longest) = self.parts.longest_among(0..self.streets.segments.len()) else {
            return Ok(None);
        };
        let mut best = feet_in(longest)?;
        let mut votes: BTreeMap<usize, usize> = BTreeMap::new();
        for (&site, foot) in sites.iter().zip(&best) {
            control.check()?;
            let nearer = self.within(site, distance(foot));
            let mut parts: Vec<_> = nearer
                .flat_map(|f| self.parts.of_segment[f.segment])
                .collect();
            parts.sort_unstable();
            parts.dedup();
            for part in parts {
                *votes.entry(part).or_default() += 1;
            }
        }
        for (part, votes) in votes {
            if part != longest && 2 * votes > sites.len() {
                let feet = feet_in(part)?;
                if total(&feet) < total(&best) {
                    best = feet;
                }
            }
        }
        Ok(Some(best))
    }

    fn within(&self, site: Position, radius: f64) -> impl Iterator<Item = Foot> {
        let near = self.segments.meeting(Bounds::of([site]).widened(radius));
        let feet = near.map(move |&segment| Foot::on(segment, site, self.streets));
        feet.filter(move |foot| foot.distance <= radius)
    }

    fn nearest(&self, site: Position, suits: impl Fn(usize) -> bool) -> Option<Foot> {
        let mut radii = (0..8)
            .rev()
            .map(|halvings| FARTHEST_MOVE / f64::from(1 << halvings));
        radii.find_map(|radius| {
            let feet = self.within(site, radius).filter(|foot| suits(foot.segment));
            feet.min_by(Foot::order)
        })
    }
}

impl Streets {
    /// The node on a segment that is nearest to `site`, which may be a new one that divides it.
    fn node_nearest(&mut self, site: Position, segment: usize) -> usize {
        let ([from, to], whole) = (self.line(segment), self.segments[segment]);
        let margin = (SAME_PLACE / whole.kilometres).min(0.5);
        let share = site.share_along(from, to);
        let end = whole.ends[usize::from(share > 0.5)];
        // A stop on a restricted junction would let every turn be made there.
        if share.min(1.0 - share) <= margin && !self.restrictions.contains_key(&end) {
            return end;
        }
        let (share, node) = (share.clamp(margin, 1.0 - margin), self.nodes.len());
        let at = from.part_way(to, share);
        self.nodes.push(RoadNode { id: None, at });
        let piece = |ends, share: f64| Segment {
            ends,
            kilometres: whole.kilometres * share,
            ..whole
        };
        self.segments[segment] = piece([whole.ends[0], node], share);
        self.segments
            .push(piece([node, whole.ends[1]], 1.0 - share));
        node
    }
}
