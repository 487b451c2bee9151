//! Samples one leg's front: smooths the seeds, then fills the gaps between what they give.

use std::collections::HashMap;

use super::roadmap::Roadmap;
use super::seeds::Seed;
use super::smooth::{Aim, Smoother};
use super::winding::Winding;
use crate::objective::{Control, Cost, Front, Point, SolveError};
use crate::terrain::Position;
use crate::terrain::plane::route::{Ranges, cut_share};
use crate::terrain::plane::{Route, Scene, Values};

/// What a path may lose against the best one nearby, as a share of the leg's ranges.
const PRECISION: f64 = 1e-4;
/// A longer route is not worth having for exposure that is less by under this share.
const NEGLIGIBLE: f64 = 2e-4;

struct Sample {
    route: Route,
    winding: Winding,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Heading {
    Safer,
    Shorter,
}

struct Sampler<'a> {
    scene: &'a Scene,
    roadmap: &'a Roadmap,
    resolution: f64,
    control: &'a Control,
    front: Front<Sample>,
    /// The longest step still worth trying from a sample, where a longer one found nothing.
    reach: HashMap<(Point, Heading), f64>,
}

/// The efficient routes found from `seeds`, by rising distance. Neighbours differ by at most
/// `resolution` of each range, except where the front itself jumps.
pub fn sample(
    scene: &Scene,
    roadmap: &Roadmap,
    seeds: Vec<Seed>,
    resolution: f64,
    control: &Control,
) -> Result<Vec<Route>, SolveError> {
    let mut sampler = Sampler {
        scene,
        roadmap,
        resolution,
        control,
        front: Front::default(),
        reach: HashMap::new(),
    };
    if let [shortest, safest, others @ ..] = &seeds[..] {
        sampler.keep(scene.route(shortest.path.clone()));
        if sampler.samples()[0].0.z2 > 0 {
            sampler.find_safest(safest)?;
            others.iter().try_for_each(|seed| sampler.try_seed(seed))?;
            sampler.fill()?;
        }
    }
    Ok(sampler
        .samples()
        .iter()
        .map(|entry| entry.1.route.clone())
        .collect())
}

impl Sampler<'_> {
    /// Smooths again while that shrinks the ranges, since they set how finely it is done.
    fn find_safest(&mut self, seed: &Seed) -> Result<(), SolveError> {
        let shortest = self.samples()[0].1.route.values;
        let (mut path, mut ranges) = (seed.path.clone(), Ranges::between(shortest, seed.values));
        loop {
            let route = self.smoother(ranges).smooth(path, Aim::Safest, 1.0)?;
            let (before, after) = (ranges, Ranges::between(shortest, route.values));
            (path, ranges) = (route.path.clone(), after);
            self.keep(route);
            if after.0.distance > 0.5 * before.0.distance {
                return Ok(());
            }
        }
    }

    fn try_seed(&mut self, seed: &Seed) -> Result<(), SolveError> {
        let aim = self.ranges().progress(seed.values);
        self.bend(seed.path.clone(), aim, 1.0).map(drop)
    }

    fn fill(&mut self) -> Result<(), SolveError> {
        // Each try closes part of a gap or shortens a reach; this only guards against a stalemate.
        for _ in 0..(40.0 / self.resolution) as usize + 200 {
            let Some((index, step)) = self.widest_gap() else {
                break;
            };
            let pair = &self.samples()[index..index + 2];
            let starts = [(&pair[0], Heading::Safer), (&pair[1], Heading::Shorter)];
            let mut starts: Vec<_> = starts
                .into_iter()
                .map(|((point, sample), heading)| ((*point, heading), sample.route.clone()))
                .filter(|(key, _)| self.is_open(*key))
                .collect();
            // Two ways round may each be the better one in between; one way needs one try.
            if pair[0].1.winding == pair[1].1.winding {
                starts.drain(..starts.len() - 1);
            }
            for (key, route) in starts {
                self.step_from(key, route, step)?;
            }
        }
        Ok(())
    }

    /// The sample that opens the widest gap still worth a try, and the step in progress to its cut.
    fn widest_gap(&self) -> Option<(usize, f64)> {
        let ranges = self.ranges();
        let ends = self.samples().windows(2).map(|pair| (pair[0].0, pair[1].0));
        let gaps = ends
            .enumerate()
            .map(|(index, (left, right))| (ranges.gap(left, right), index, left, right));
        let open = gaps.filter(|&(gap, _, left, right)| {
            gap > self.resolution
                && (self.is_open((left, Heading::Safer)) || self.is_open((right, Heading::Shorter)))
        });
        let (gap, index, left, right) = open.max_by(|a, b| a.0.total_cmp(&b.0))?;
        let across = ranges.progress(Values::of_cost(right - left));
        Some((index, across * cut_share(gap, self.resolution)))
    }

    fn is_open(&self, key: (Point, Heading)) -> bool {
        self.reach
            .get(&key)
            .is_none_or(|&reach| reach > self.resolution / 4.0)
    }

    fn step_from(
        &mut self,
        key: (Point, Heading),
        route: Route,
        step: f64,
    ) -> Result<(), SolveError> {
        let step = self.reach.get(&key).map_or(step, |reach| reach.min(step));
        let (ranges, sign) = (
            self.ranges(),
            if key.1 == Heading::Safer { 1.0 } else { -1.0 },
        );
        let start = ranges.progress(route.values);
        let (values, is_kept) = self.bend(route.path, start + sign * step, step / 2.0)?;
        let moved = sign * (ranges.progress(values) - start);
        if moved < step / 2.0 {
            // This way round ends here, at a zone or at its least exposure.
            self.reach.insert((values.cost(), key.1), 0.0);
            self.reach.insert(
                key,
                if moved > self.resolution / 2.0 {
                    moved / 2.0
                } else {
                    0.0
                },
            );
        } else if !is_kept || moved > 2.0 * step {
            self.reach.insert(key, step / 2.0);
        }
        Ok(())
    }

    /// The values that `path` is smoothed to, and whether they are efficient so far.
    fn bend(
        &mut self,
        path: Vec<Position>,
        progress: f64,
        stride: f64,
    ) -> Result<(Values, bool), SolveError> {
        let route = self
            .smoother(self.ranges())
            .smooth(path, Aim::Progress(progress), stride)?;
        Ok((route.values, self.keep(route)))
    }

    fn smoother(&self, ranges: Ranges) -> Smoother<'_> {
        Smoother {
            scene: self.scene,
            corners: &self.roadmap.corners,
            ranges,
            precision: PRECISION.min(self.resolution / 40.0),
            control: self.control,
        }
    }

    fn keep(&mut self, route: Route) -> bool {
        let winding = self.roadmap.markers.of_path(&route.path);
        self.scene.allows(&route.path)
            && self
                .front
                .insert(route.values.cost(), Sample { route, winding })
    }

    /// The front, up to the first sample whose exposure is as good as the least.
    fn samples(&self) -> &[(Point, Sample)] {
        let entries = self.front.entries();
        let least = entries.last().map_or(0, |entry| entry.0.z2);
        let enough = least.saturating_add((least as f64 * NEGLIGIBLE) as Cost);
        let worse = entries.partition_point(|entry| entry.0.z2 > enough);
        &entries[..entries.len().min(worse + 1)]
    }

    fn ranges(&self) -> Ranges {
        let samples = self.samples();
        Ranges::between(
            samples[0].1.route.values,
            samples[samples.len() - 1].1.route.values,
        )
    }
}
