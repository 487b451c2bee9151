//! What it takes to travel each chain: length, time and exposure.

use rayon::prelude::*;

use super::chains::Chains;
use super::streets::Streets;
use crate::geometry::{Bounds, Index, Position};
use crate::objective::{Control, SolveError};
use crate::terrain::point_risk::PointRisk;
use crate::terrain::radar::{Overlap, Radar};

/// The sources of the second objective. Their rates add.
pub struct Exposure<'a> {
    risk: Option<&'a PointRisk>,
    radars: Index<Radar>,
    overlap: Overlap,
}

#[derive(Clone, Copy, Default)]
pub struct Travel {
    pub kilometres: f64,
    pub minutes: f64,
    pub exposure: f64,
}

impl<'a> Exposure<'a> {
    pub fn new(risk: Option<&'a PointRisk>, radars: &[Radar], overlap: Overlap) -> Self {
        let with_range = |&radar: &Radar| (Bounds::of([radar.at]).widened(radar.outer), radar);
        Self {
            risk,
            radars: Index::new(radars.iter().map(with_range)),
            overlap,
        }
    }

    /// The mean exposure for each unit of length on a straight line.
    fn rate(&self, [from, to]: [Position; 2]) -> f64 {
        let risk = self.risk.map_or(0.0, |risk| risk.mean_along(from, to));
        risk + self.detection([from, to])
    }

    /// By the midpoint rule, in steps that are short beside the smallest radar in range.
    fn detection(&self, [from, to]: [Position; 2]) -> f64 {
        const STEPS_IN_A_RANGE: f64 = 200.0;
        const MOST_STEPS: f64 = 10_000.0;
        let near = self.radars.meeting(Bounds::of([from, to]));
        let near: Vec<_> = near
            .filter(|it| it.at.distance_to_segment(from, to) < it.outer)
            .collect();
        let Some(range) = near.iter().map(|radar| radar.outer).reduce(f64::min) else {
            return 0.0;
        };
        let steps = (STEPS_IN_A_RANGE * from.distance(to) / range)
            .ceil()
            .clamp(1.0, MOST_STEPS);
        let at_step = |step: u32| {
            let place = from.part_way(to, (f64::from(step) + 0.5) / steps);
            self.overlap
                .combine(near.iter().map(|radar| radar.level(place)))
        };
        (0..steps as u32).map(at_step).sum::<f64>() / steps
    }

    /// The travel along each chain.
    pub fn over(
        &self,
        streets: &Streets,
        chains: &Chains,
        control: &Control,
    ) -> Result<Vec<Travel>, SolveError> {
        control.begin(streets.segments.len() as u64);
        let rates = (0..streets.segments.len()).into_par_iter().map(|segment| {
            control.check()?;
            control.advance(1);
            Ok(self.rate(streets.line(segment)))
        });
        let rates: Vec<f64> = rates.collect::<Result<_, SolveError>>()?;
        let along = |chain| {
            let mut travel = Travel::default();
            for &step in chains.steps(chain) {
                let kilometres = streets.segments[step.segment].kilometres;
                let speed = streets.speed(step).expect("a chain is open throughout");
                travel.kilometres += kilometres;
                travel.minutes += 60.0 * kilometres / f64::from(speed);
                travel.exposure += kilometres * rates[step.segment];
            }
            travel
        };
        Ok((0..chains.count()).map(along).collect())
    }
}
