//! Reads turn restrictions, and says why any is not honoured.

use std::collections::BTreeMap;

use super::element::{Member, Tags};
use super::vehicle::Vehicle;
use crate::terrain::roads::{Restriction, Streets};

/// A junction with more arms or restrictions than this is no real one.
const MOST_AT_A_NODE: usize = 64;

/// A relation that restricts the vehicle.
pub struct Relation {
    members: Vec<Member>,
    /// As in `no_left_turn`. Absent where it holds only at times.
    rule: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Honoured,
    /// It is about roads that the vehicle does not use, or that are not in the file.
    Idle,
    ViaWay,
    Conditional,
    Malformed,
}

impl Outcome {
    /// Why restrictions with this outcome are not honoured, if they are not.
    pub fn reason(self) -> Option<&'static str> {
        match self {
            Self::Honoured | Self::Idle => None,
            Self::ViaWay => Some("via a way, not a node"),
            Self::Conditional => Some("only at times"),
            Self::Malformed => Some("incomplete or ambiguous"),
        }
    }
}

impl Relation {
    /// `None` unless it is a turn restriction for this vehicle.
    pub fn read(vehicle: Vehicle, members: &[Member], tags: Tags) -> Option<Self> {
        let modes = vehicle.modes();
        let is_for_all = match tags.get("type")?.strip_prefix("restriction")? {
            "" => vehicle != Vehicle::Foot,
            narrowed => modes.contains(&narrowed.strip_prefix(':')?),
        };
        let mut excepted = tags.get("except").unwrap_or_default().split([';', ',']);
        let is_for_all = is_for_all && !excepted.any(|mode| modes.contains(&mode.trim()));
        let value = |ending: &[&str]| {
            let own = |mode: &&str| tags.get_joined(&[&["restriction", mode], ending].concat());
            let general = || tags.get_joined(&[&["restriction"], ending].concat());
            (modes.iter().find_map(own)).or_else(|| is_for_all.then(general)?)
        };
        let has_any_rule = tags.0.iter().any(|(key, _)| key.starts_with("restriction"));
        let rule = match (value(&[]), value(&["conditional"])) {
            // A turn on red is one that may be made later.
            (Some(rule), _) if rule == "none" || rule.ends_with("_on_red") => return None,
            (Some(rule), _) => Some(rule.to_owned()),
            (None, Some(_)) => None,
            (None, None) if is_for_all && !has_any_rule => Some(String::new()),
            (None, None) => return None,
        };
        let members = members.to_vec();
        Some(Self { members, rule })
    }

    fn ids(&self, of_role: fn(Member) -> Option<i64>) -> Vec<i64> {
        self.members.iter().copied().filter_map(of_role).collect()
    }

    /// The node and the restriction there, or else why there is none.
    fn resolve(
        &self,
        junctions: &Junctions,
        is_used: &dyn Fn(i64) -> bool,
    ) -> Result<(usize, Restriction), Outcome> {
        let from = self.ids(|it| {
            if let Member::FromWay(id) = it {
                Some(id)
            } else {
                None
            }
        });
        let to = self.ids(|it| {
            if let Member::ToWay(id) = it {
                Some(id)
            } else {
                None
            }
        });
        let are_idle = |ways: &[i64]| !ways.is_empty() && !ways.iter().any(|&way| is_used(way));
        let is_only = self
            .rule
            .as_ref()
            .is_some_and(|rule| rule.starts_with("only_"));
        let forbids = self
            .rule
            .as_ref()
            .is_some_and(|rule| rule.starts_with("no_"));
        if are_idle(&from) || forbids && are_idle(&to) {
            return Err(Outcome::Idle);
        }
        let rule = self.rule.as_ref().ok_or(Outcome::Conditional)?;
        if self
            .members
            .iter()
            .any(|it| matches!(it, Member::ViaWay(_)))
        {
            return Err(Outcome::ViaWay);
        }
        let [via] = self.via_nodes().collect::<Vec<_>>()[..] else {
            return Err(Outcome::Malformed);
        };
        let is_whole = [&from, &to]
            .iter()
            .all(|ways| (1..=MOST_AT_A_NODE).contains(&ways.len()));
        let Some((node, arms)) = junctions
            .get(&via)
            .filter(|_| is_whole && (is_only || forbids))
        else {
            return Err(Outcome::Malformed);
        };
        // The vehicle cannot pass there at all.
        let node = node.ok_or(Outcome::Idle)?;
        let arms_of = |way: i64| arms.iter().filter(move |arm| arm.way == way);
        let is_u_turn = from == to && rule.ends_with("u_turn");
        // Of a way that runs on through the node, it is not known which side is meant.
        let is_clear = |&way: &i64, counts: fn(&&Arm) -> bool| {
            let sides = arms_of(way).filter(counts).count();
            !is_used(way) || arms_of(way).count() > 0 && (sides <= 1 || is_u_turn)
        };
        if arms.len() > MOST_AT_A_NODE
            || !from.iter().all(|way| is_clear(way, |arm| arm.leads_in))
            || !to.iter().all(|way| is_clear(way, |arm| arm.leads_out))
        {
            return Err(Outcome::Malformed);
        }
        let turns_round = is_u_turn || arms_of(from[0]).count() == 1;
        Ok((
            node,
            Restriction {
                from,
                to,
                is_only,
                turns_round,
            },
        ))
    }

    fn via_nodes(&self) -> impl Iterator<Item = i64> {
        self.members.iter().filter_map(|member| match member {
            Member::ViaNode(id) => Some(*id),
            _ => None,
        })
    }
}

/// A segment at a junction.
struct Arm {
    way: i64,
    leads_in: bool,
    leads_out: bool,
}

/// By the id of each via node that is on a road: its number, unless it is a barrier, and its arms.
type Junctions = BTreeMap<i64, (Option<usize>, Vec<Arm>)>;

/// Adds to `streets` the restrictions that can be honoured, and gives the relations' ids by outcome.
pub fn apply(
    relations: &BTreeMap<i64, Relation>,
    streets: &mut Streets,
) -> BTreeMap<Outcome, Vec<i64>> {
    let wanted: std::collections::HashSet<_> =
        relations.values().flat_map(Relation::via_nodes).collect();
    let mut junctions = Junctions::new();
    for segment in &streets.segments {
        for (end, node) in segment.ends.into_iter().enumerate() {
            let Some(id) = streets.nodes[node].id.filter(|id| wanted.contains(id)) else {
                continue;
            };
            let (number, arms) = junctions.entry(id).or_insert((Some(node), Vec::new()));
            // At a barrier, each segment has a node of its own.
            number.take_if(|number| *number != node);
            arms.push(Arm {
                way: segment.way,
                leads_in: segment.speeds[1 - end].is_some(),
                leads_out: segment.speeds[end].is_some(),
            });
        }
    }
    let mut used: Vec<_> = streets.segments.iter().map(|segment| segment.way).collect();
    used.sort_unstable();
    let is_used = |way: i64| used.binary_search(&way).is_ok();
    let mut outcomes: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (&id, relation) in relations {
        let outcome = relation
            .resolve(&junctions, &is_used)
            .map(|(node, restriction)| {
                let here = streets.restrictions.entry(node).or_default();
                if here.len() == MOST_AT_A_NODE {
                    return Outcome::Malformed;
                }
                here.push(restriction);
                Outcome::Honoured
            });
        outcomes
            .entry(outcome.unwrap_or_else(|other| other))
            .or_default()
            .push(id);
    }
    outcomes
}
