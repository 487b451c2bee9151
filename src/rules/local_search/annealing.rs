//! One run of ruin and recreate under one weighting, accepted as in simulated annealing.

use fastrand::Rng;

use super::insertion::Insertion;
use super::plan::Plan;
use super::setting::Setting;
use crate::objective::{Control, Front, SolveError};

/// The temperature at the beginning and at the end of a run, over the mean cost of a leg.
const HOT: f64 = 0.4;
const COLD: f64 = 0.01;

/// The stops of each route.
pub type Orders = Vec<Vec<usize>>;

pub struct Annealing<'a> {
    setting: &'a Setting<'a>,
    control: &'a Control,
    rng: Rng,
    current: Plan,
    trial: Plan,
    /// How often each chain has been left out. The hardest to place come to count the most.
    absences: Vec<usize>,
    /// The whole tours that were met, by their costs.
    pub found: Front<Orders>,
}

impl<'a> Annealing<'a> {
    pub fn new(setting: &'a Setting, start: &Orders, seed: u64, control: &'a Control) -> Self {
        let current = Plan::new(start, setting);
        Self {
            setting,
            control,
            rng: Rng::with_seed(seed),
            trial: current.clone(),
            current,
            absences: vec![1; setting.groups.chains.len()],
            found: Front::default(),
        }
    }

    /// Works for `budget` on the weights of `rung`, from the best tour so far, or until `is_done`.
    pub fn run(
        &mut self,
        rung: usize,
        budget: u64,
        is_done: impl Fn(&Front<Orders>) -> bool,
    ) -> Result<(), SolveError> {
        let (task, slant) = (self.setting.task, self.setting.ladder.slants[rung]);
        let known = self.found.entries().iter();
        if let Some((_, best)) = known.min_by(|a, b| slant.value(a.0).total_cmp(&slant.value(b.0)))
        {
            self.current = Plan::new(best, self.setting);
        }
        for route in &mut self.current.routes {
            route.choose_arcs(rung, task, &self.setting.ladder);
        }
        let mut spent = 0;
        while spent < budget && !is_done(&self.found) {
            self.control.check()?;
            let (work, is_in_time) = self.try_a_change(rung);
            spent += work as u64;
            if !is_in_time {
                continue;
            }
            let [before, after] = [&self.current, &self.trial].map(|plan| self.faults(plan));
            let point = self.trial.cost();
            if after == 0 && !self.found.covers(point) {
                self.found.insert(point, self.trial.orders());
            }
            let cost = slant.value(self.current.cost());
            let heat = HOT * (COLD / HOT).powf(spent as f64 / budget as f64);
            let allowance = -self.rng.f64().ln() * heat * cost / task.size() as f64;
            if after < before || after == before && slant.value(point) <= cost + allowance {
                std::mem::swap(&mut self.current, &mut self.trial);
            }
            for &chain in &self.current.absent {
                self.absences[chain] += 1;
            }
        }
        Ok(())
    }

    /// Makes a trial plan. Gives the work that it took, and whether its routes are in time, which
    /// a removal can spoil where a detour is the quicker way.
    fn try_a_change(&mut self, rung: usize) -> (usize, bool) {
        let Setting { task, ladder, .. } = self.setting;
        self.trial.copy_from(&self.current);
        self.trial.ruin(self.setting, &mut self.rng);
        let removed = self.trial.absent.len();
        // Where time is short, the arcs that will be chosen are faster than the rung's own.
        let is_hurried = task.has_limits() && self.rng.bool();
        let mut insertion = Insertion {
            setting: self.setting,
            rung: if is_hurried {
                self.rng.usize(..=rung)
            } else {
                rung
            },
            rng: &mut self.rng,
            places: 0,
        };
        insertion.recreate(&mut self.trial);
        let mean_route = task.stops() / task.vehicles;
        let mut work = 500 + 10 * insertion.places + removed * (100 + 10 * mean_route);
        for route in self.trial.routes.iter_mut().filter(|it| it.arcs.is_empty()) {
            if !route.is_in_time(task) {
                return (work, false);
            }
            route.choose_arcs(rung, task, ladder);
            let rungs = ladder.rungs_up_to(rung).count() * usize::from(task.has_limits());
            work += route.arcs.len() * (10 + 10 * rungs);
        }
        (work, true)
    }

    /// Zero for a whole tour.
    fn faults(&self, plan: &Plan) -> usize {
        let absences = plan.absent.iter().map(|&chain| self.absences[chain]);
        absences.sum::<usize>() + plan.holes()
    }
}
