//! Which legs two tours share, and which way round to show a tour beside another.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::geometry::Position;
use crate::model::{Choice, Detail, Leg};
use crate::objective::Cost;
use crate::session::Record;

/// How far apart two paths may stray and still look like one, as a share of their length.
const NEAR: f64 = 0.04;
/// A leg matters if it makes up more than one part in this many of what sets two tours apart.
const PARTS: Cost = 4;

/// How a leg stands to another tour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sharing {
    Differs,
    SameWay,
    /// The other tour travels it from the far end.
    OtherWay,
}

impl Record {
    /// How each of the legs `own` stands to a tour with the legs `other`.
    pub fn sharing(&self, own: &[Leg], other: &[Leg]) -> Vec<Sharing> {
        if self.sampled.is_some() {
            near_sharing(own, other)
        } else {
            sharing(own, other, same_leg)
        }
    }

    /// `choice`, turned round if that is allowed and runs more of its legs as `model` does.
    pub fn aligned<'a>(&self, choice: &'a Choice, model: &Choice) -> Cow<'a, Choice> {
        // A plane is never one-way, which tells of sessions that do not say.
        if (self.is_reversible || self.sampled.is_some() && self.rulebook.is_none())
            && runs_against(choice.legs(), model.legs())
        {
            Cow::Owned(Choice {
                values: choice.values,
                detail: Detail::Tour(choice.legs().iter().rev().map(reversed).collect()),
            })
        } else {
            Cow::Borrowed(choice)
        }
    }
}

/// `alike` judges two legs between the same sites.
fn sharing(own: &[Leg], other: &[Leg], alike: impl Fn(&Leg, &Leg) -> bool) -> Vec<Sharing> {
    let others = by_ends(other);
    let judge = |leg: &Leg| {
        let has = |from: &str, to: &str| {
            let twin = others.get(&(from, to));
            twin.is_some_and(|twin| alike(leg, twin))
        };
        if has(&leg.from, &leg.to) {
            Sharing::SameWay
        } else if has(&leg.to, &leg.from) {
            Sharing::OtherWay
        } else {
            Sharing::Differs
        }
    };
    own.iter().map(judge).collect()
}

/// On a plane nearly every leg bends a little from one tour to the next. A leg is shared there if
/// the two paths look like one, and it does little to set the tours apart.
fn near_sharing(own: &[Leg], other: &[Leg]) -> Vec<Sharing> {
    let total = |legs: &[Leg]| legs.iter().map(|leg| leg.values.z2).sum::<Cost>();
    let gap = |a: &Leg, b: &Leg| (a.values.z2 - b.values.z2).abs();
    let within = |most: Cost| {
        sharing(own, other, |a, b| {
            gap(a, b) <= most && runs_beside(a, b) && runs_beside(b, a)
        })
    };
    let verdicts = within((total(own) - total(other)).abs() / PARTS);
    if verdicts.contains(&Sharing::Differs) {
        return verdicts;
    }
    // The difference is spread thinly over many legs, so those with the most of it stand for it.
    let others = by_ends(other);
    let gaps = own.iter().filter_map(|leg| {
        let twin = others.get(&(&leg.from, &leg.to));
        Some(gap(leg, twin.or(others.get(&(&leg.to, &leg.from)))?))
    });
    within(gaps.max().unwrap_or(0) / 2)
}

/// Whether every corner of `leg` is near the path of `other`.
fn runs_beside(leg: &Leg, other: &Leg) -> bool {
    let pieces = || other.path.windows(2);
    let length: f64 = pieces().map(|ends| ends[0].distance(ends[1])).sum();
    let is_near = |corner: &Position| {
        pieces().any(|ends| corner.distance_to_segment(ends[0], ends[1]) <= NEAR * length)
    };
    leg.path == other.path || leg.path.iter().all(is_near)
}

/// Parallel arcs can be drawn as one straight line, so the path alone does not tell them apart.
fn same_leg(a: &Leg, b: &Leg) -> bool {
    let along = a.from == b.from && a.to == b.to && a.path == b.path && a.via == b.via;
    let against = a.from == b.to
        && a.to == b.from
        && a.path.iter().eq(b.path.iter().rev())
        && a.via.iter().eq(b.via.iter().rev());
    a.values == b.values && (along || against)
}

/// Whether `own` is a closed tour that joins more pairs of sites against `other` than with it.
fn runs_against(own: &[Leg], other: &[Leg]) -> bool {
    let (Some(first), Some(last)) = (own.first(), own.last()) else {
        return false;
    };
    let ways = sharing(own, other, |_, _| true);
    let count = |wanted| ways.iter().filter(|&&way| way == wanted).count();
    first.from == last.to && count(Sharing::OtherWay) > count(Sharing::SameWay)
}

fn by_ends(legs: &[Leg]) -> HashMap<(&str, &str), &Leg> {
    let keyed = legs.iter().map(|leg| ((&*leg.from, &*leg.to), leg));
    keyed.collect()
}

fn reversed(leg: &Leg) -> Leg {
    let mut leg = leg.clone();
    std::mem::swap(&mut leg.from, &mut leg.to);
    leg.path.reverse();
    leg.via.reverse();
    leg
}

#[cfg(test)]
mod tests {
    use super::Sharing::{Differs, OtherWay, SameWay};
    use super::*;
    use crate::objective::Point;

    /// A leg 100 long, whose middle lies `bend` off the straight line.
    fn leg(from: char, to: char, bend: f64, exposure: Cost) -> Leg {
        let path = [[0.0, 0.0], [50.0, bend], [100.0, 0.0]];
        Leg {
            from: from.into(),
            to: to.into(),
            values: Point::new(100, exposure),
            path: path.map(Position::from).into(),
            via: Vec::new(),
        }
    }

    /// Straight legs through sites that are named by a letter each.
    fn through(sites: &str) -> Vec<Leg> {
        let pairs = sites.chars().zip(sites.chars().skip(1));
        pairs.map(|(from, to)| leg(from, to, 0.0, 50)).collect()
    }

    #[test]
    fn a_leg_is_shared_with_its_reverse_but_not_with_a_parallel_arc_on_the_same_line() {
        let own = leg('a', 'b', 0.0, 5);
        let by_another_road = Leg {
            via: ["a", "ford", "b"].map(String::from).into(),
            ..own.clone()
        };
        for (other, expected) in [
            (own.clone(), SameWay),
            (reversed(&own), OtherWay),
            (leg('a', 'b', 0.0, 2), Differs),
            (leg('a', 'c', 0.0, 5), Differs),
            (by_another_road, Differs),
        ] {
            let own = std::slice::from_ref(&own);
            assert_eq!(sharing(own, &[other], same_leg), [expected]);
        }
    }

    #[test]
    fn on_a_plane_a_slight_bend_is_shared_unless_it_accounts_for_the_difference() {
        let other = [
            leg('a', 'b', 1.0, 49),
            leg('b', 'c', 1.0, 10),
            leg('c', 'a', 20.0, 49),
        ];
        let verdicts = near_sharing(&through("abca"), &other);
        assert_eq!(verdicts, [SameWay, Differs, Differs]);
    }

    #[test]
    fn where_every_leg_bends_a_little_those_that_change_most_differ() {
        let own = through("abcdefga");
        let mut other = own.clone();
        for (leg, gain) in other.iter_mut().zip([4, 4, 4, 4, 4, 1, 0]) {
            leg.values.z2 -= gain;
        }
        let verdicts = near_sharing(&own, &other);
        assert_eq!(verdicts[..5], [Differs; 5]);
        assert_eq!(verdicts[5..], [SameWay; 2]);
        assert_eq!(near_sharing(&own, &own), [SameWay; 7]);
    }

    #[test]
    fn only_a_closed_tour_that_mostly_opposes_the_other_is_turned_round() {
        assert!(runs_against(&through("afecdba"), &through("abcdefa")));
        assert!(!runs_against(&through("abdcefa"), &through("abcdefa")));
        assert!(!runs_against(&through("aedcbf"), &through("abcdef")));
    }
}
