//! Picks the waypoints from a course.
//!
//! First come those that safety needs. What is left of the limit then goes where a straight flight
//! adds the most exposure or strays the furthest, by the splitting of Douglas and Peucker (1973).

use std::collections::{BTreeSet, BinaryHeap};

use super::airspace::Airspace;
use super::course::{Course, KEPT_GAP};
use super::error::Refusal;
use super::exposure::Gauge;
use super::items::{Fix, METRE};
use super::nearness::bow;

/// Two fixes of the course, by number, and the straight flight between them.
type Span = [usize; 2];

/// The course with `most` fixes at most or, if that cannot be done, with the fewest that are found.
pub fn thin(
    course: &Course,
    airspace: &Airspace,
    gauge: &Gauge,
    most: usize,
) -> Result<Course, Refusal> {
    let thinning = Thinning::new(course, airspace, gauge)?;
    let legs = || course.stops.array_windows().copied();
    let turns = legs().map(|leg| thinning.safe_turns(leg));
    let mut turns: Vec<_> = turns.collect::<Result<_, _>>()?;
    if course.stops.len() + turns.iter().flatten().count() > most {
        for (turns, leg) in turns.iter_mut().zip(legs()) {
            let fewest = thinning.fewest_turns(leg)?;
            if fewest.len() < turns.len() {
                *turns = fewest;
            }
        }
    }
    let mut kept = turns
        .iter()
        .flatten()
        .chain(&course.stops)
        .copied()
        .collect();
    thinning.refine(&mut kept, most)?;
    let kept = Vec::from_iter(kept);
    let renumbered = |stop: &usize| kept.partition_point(|fix| fix < stop);
    Ok(Course {
        fixes: kept.iter().map(|&fix| course.fixes[fix]).collect(),
        stops: course.stops.iter().map(renumbered).collect(),
        standoff: course.standoff,
    })
}

struct Thinning<'a> {
    fixes: &'a [Fix],
    airspace: &'a Airspace<'a>,
    gauge: &'a Gauge<'a>,
    /// How far each step of the course is from the zones, up to the distance that is sought.
    gaps: Vec<f64>,
    /// The two costs of the course as far as each fix.
    costs_so_far: Vec<[f64; 2]>,
    /// Straying by less than this sideways is not worth a waypoint.
    leeway: f64,
}

impl<'a> Thinning<'a> {
    fn new(course: &'a Course, airspace: &'a Airspace, gauge: &'a Gauge) -> Result<Self, Refusal> {
        let (mut gaps, mut costs_so_far, mut sum) = (Vec::new(), vec![[0.0; 2]], [0.0; 2]);
        for &[from, to] in course.fixes.array_windows() {
            airspace.control.check()?;
            gaps.push((airspace.outlines).gap([from.at, to.at], KEPT_GAP * course.standoff));
            let costs = gauge.costs(from, to);
            sum = [sum[0] + costs[0], sum[1] + costs[1]];
            costs_so_far.push(sum);
        }
        Ok(Self {
            fixes: &course.fixes,
            airspace,
            gauge,
            gaps,
            costs_so_far,
            leeway: (course.standoff / 5.0).max(0.1 * METRE),
        })
    }

    /// Whether the straight flight clears the ground, and keeps as far from zones as the course.
    fn is_safe(&self, [first, last]: Span) -> bool {
        if last == first + 1 {
            return true;
        }
        let (from, to) = (self.fixes[first], self.fixes[last]);
        let gap = self.gaps[first..last]
            .iter()
            .copied()
            .fold(f64::MAX, f64::min);
        let needed = gap + bow(self.airspace.projection, [from.at, to.at]);
        self.airspace.outlines.gap([from.at, to.at], needed) >= needed
            && self.airspace.check_ground(from, to).is_ok()
    }

    /// The fix between its ends that a span strays furthest from, if it strays noticeably.
    fn furthest(&self, [first, last]: Span) -> Option<usize> {
        let (from, to) = (self.fixes[first], self.fixes[last]);
        let straying = |number: usize| {
            let Fix { at, altitude } = self.fixes[number];
            let share = at.share_along(from.at, to.at);
            let flown = from.part_way(to, share);
            let (sideways, upwards) = (at.distance(flown.at), flown.altitude - altitude);
            (sideways / self.leeway).max(upwards.abs() / (0.08 * self.airspace.height))
        };
        let each = (first + 1..last).map(|number| (straying(number), number));
        let (most, number) = each.max_by(|a, b| a.0.total_cmp(&b.0))?;
        (most > 1.0).then_some(number)
    }

    /// Fixes between its ends that split a span into safe ones.
    fn safe_turns(&self, span: Span) -> Result<Vec<usize>, Refusal> {
        let (mut turns, mut open) = (Vec::new(), vec![span]);
        while let Some(span @ [first, last]) = open.pop() {
            self.airspace.control.check()?;
            if !self.is_safe(span) {
                let turn = self.furthest(span).unwrap_or(first.midpoint(last));
                turns.push(turn);
                open.extend([[first, turn], [turn, last]]);
            }
        }
        Ok(turns)
    }

    /// Likewise with as few as can be found, by a breadth-first search over safe spans. Each round
    /// goes on from the furthest fixes alone, and looks only so far past the last that it reached.
    fn fewest_turns(&self, [first, last]: Span) -> Result<Vec<usize>, Refusal> {
        const BEAM: usize = 12;
        const LOOK_AHEAD: usize = 48;
        // For each round, the fixes that it reached and where each was reached from.
        let mut rounds = vec![vec![[first, first]]];
        let mut furthest = first;
        while furthest < last {
            self.airspace.control.check()?;
            let starts = rounds[rounds.len() - 1].iter().rev().take(BEAM);
            let span_to = |end| {
                let mut spans = starts.clone().map(|&[_, start]| [start, end]);
                spans.find(|&span| self.is_safe(span))
            };
            let mut reached = Vec::from_iter(span_to(last));
            if reached.is_empty() {
                for end in furthest + 1..last {
                    if end > furthest + LOOK_AHEAD {
                        break;
                    }
                    if let Some(span) = span_to(end) {
                        reached.push(span);
                        furthest = end;
                    }
                }
            } else {
                furthest = last;
            }
            rounds.push(reached);
        }
        let mut turns = vec![last];
        for round in rounds.iter().rev() {
            let end = turns[turns.len() - 1];
            turns.extend(round.iter().find(|span| span[1] == end).map(|span| span[0]));
        }
        turns.retain(|&turn| turn != first && turn != last);
        Ok(turns)
    }

    /// Splits the most harmful spans for as long as the limit allows.
    fn refine(&self, kept: &mut BTreeSet<usize>, most: usize) -> Result<(), Refusal> {
        if kept.len() >= most {
            return Ok(());
        }
        // Floats that are not negative are in the same order as their bits.
        let ranked = |&span: &Span| {
            let turn = self.furthest(span)?;
            Some((self.harm(span, turn).to_bits(), span, turn))
        };
        let fixes = Vec::from_iter(kept.iter().copied());
        let mut queue: BinaryHeap<_> = fixes.array_windows().filter_map(ranked).collect();
        while let Some((_, [first, last], turn)) = queue.pop() {
            let mut turns = self.safe_turns([first, turn])?;
            turns.extend(self.safe_turns([turn, last])?);
            turns.push(turn);
            if kept.len() + turns.len() <= most {
                kept.extend(turns);
                let fixes = Vec::from_iter(kept.range(first..=last).copied());
                queue.extend(fixes.array_windows().filter_map(ranked));
            }
        }
        Ok(())
    }

    /// The exposure that a span adds and the area that it cuts off, as shares of the whole flight's.
    fn harm(&self, [first, last]: Span, furthest: usize) -> f64 {
        let [from, turn, to] = [first, furthest, last].map(|number| self.fixes[number]);
        let [length, exposure] = self.gauge.costs(from, to);
        let [_, before] = self.costs_so_far[first];
        let [_, after] = self.costs_so_far[last];
        let [whole_length, whole_exposure] = self.costs_so_far[self.fixes.len() - 1];
        let added = (exposure - (after - before)).max(0.0) / whole_exposure.max(1e-9);
        let dip = (from.altitude.midpoint(to.altitude) - turn.altitude).abs() * METRE;
        let straying = turn.at.distance_to_segment(from.at, to.at) + dip;
        added + straying * (length + straying) / whole_length.powi(2).max(1e-12)
    }
}
