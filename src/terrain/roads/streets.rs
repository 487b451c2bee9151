//! The roads that one vehicle may use, as straight segments between nodes.

use std::collections::BTreeMap;

use super::groups::Groups;
use crate::geometry::Position;

#[derive(Debug, Default)]
pub struct Streets {
    pub nodes: Vec<RoadNode>,
    pub segments: Vec<Segment>,
    /// By the number of the node at which they apply.
    pub restrictions: BTreeMap<usize, Vec<Restriction>>,
}

#[derive(Clone, Copy, Debug)]
pub struct RoadNode {
    /// Its id on the source map. A place where a site has divided a segment has none.
    pub id: Option<i64>,
    pub at: Position,
}

#[derive(Clone, Copy, Debug)]
pub struct Segment {
    /// The numbers of its nodes.
    pub ends: [usize; 2],
    /// The id of the road that it is part of.
    pub way: i64,
    pub kilometres: f64,
    /// In km/h, forward and backward. A direction that is closed has none.
    pub speeds: [Option<f32>; 2],
    /// Whether it is only for traffic that has business there.
    pub is_local: bool,
    /// 0 for a main road, and more for lesser ones.
    pub rank: u8,
}

/// A segment in one direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub segment: usize,
    pub is_backward: bool,
}

/// A rule on turning at a node, between ways that are known by their ids.
#[derive(Clone, Debug)]
pub struct Restriction {
    pub from: Vec<i64>,
    pub to: Vec<i64>,
    /// Whether it names the only turn allowed, and not one that is forbidden.
    pub is_only: bool,
    /// Where it leads from a way to the same way: whether it means turning round, or going on.
    pub turns_round: bool,
}

impl Step {
    pub fn reversed(self) -> Self {
        let is_backward = !self.is_backward;
        Self {
            is_backward,
            ..self
        }
    }
}

impl Streets {
    /// The nodes that a step leaves and reaches.
    pub fn ends(&self, step: Step) -> [usize; 2] {
        let [from, to] = self.segments[step.segment].ends;
        if step.is_backward {
            [to, from]
        } else {
            [from, to]
        }
    }

    pub fn line(&self, segment: usize) -> [Position; 2] {
        self.segments[segment].ends.map(|end| self.nodes[end].at)
    }

    /// In km/h, unless that direction is closed.
    pub fn speed(&self, step: Step) -> Option<f32> {
        self.segments[step.segment].speeds[usize::from(step.is_backward)]
    }

    /// For each node, the step away from it along each segment there that `is_used`, whether or
    /// not that direction is open.
    pub(super) fn arms(&self, is_used: impl Fn(usize) -> bool) -> Groups<Step> {
        let both_ways = |segment| {
            [false, true].map(|is_backward| Step {
                segment,
                is_backward,
            })
        };
        let used = (0..self.segments.len()).filter(|&segment| is_used(segment));
        let steps = used.flat_map(both_ways);
        Groups::new(
            self.nodes.len(),
            steps.map(|step| (self.ends(step)[0], step)),
        )
    }

    /// Whether the restrictions at the node between two steps let one follow the other.
    pub(super) fn may_turn(&self, arriving: Step, leaving: Step) -> bool {
        let [from, to] = [arriving, leaving].map(|step| self.segments[step.segment].way);
        let turns_round = leaving == arriving.reversed();
        let is_named = |rule: &Restriction| {
            rule.to.contains(&to) && (from != to || rule.turns_round == turns_round)
        };
        let here = self.restrictions.get(&self.ends(leaving)[0]);
        let rules = (here.into_iter().flatten()).filter(|rule| rule.from.contains(&from));
        let is_forbidden = rules.clone().any(|rule| !rule.is_only && is_named(rule));
        let mut only = rules.filter(|rule| rule.is_only).peekable();
        !is_forbidden && (only.peek().is_none() || only.any(is_named))
    }
}
