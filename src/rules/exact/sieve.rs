//! Keeps those labels of one state that no other makes needless.

use super::goal::Goal;
use crate::objective::{Cost, Front, Point};
use crate::rules::meter::Readings;
use crate::rules::task::is_within;
use crate::rules::work::{Stop, Work};

const SLOTS: usize = 4096;

/// A way from a state to the end.
#[derive(Clone, Copy)]
pub struct Label {
    pub cost: Point,
    /// The highest readings at the state that it allows.
    pub latest: Readings,
    /// On a whole route that ends this way.
    pub bound: f64,
    pub state: u32,
    /// The label that it grew from, in the layer before.
    pub parent: u32,
}

pub struct Sieve {
    labels: Vec<Label>,
    /// See [`Goal::grain`].
    grain: Cost,
    /// By the rounded second objective, the place of a short label that has it. Most labels can be
    /// dropped for that one at once. Entries that are out of date do no harm.
    shortest: Vec<u32>,
}

impl Sieve {
    pub fn new(grain: Cost) -> Self {
        Self {
            labels: Vec::new(),
            grain,
            shortest: vec![0; if grain > 1 { SLOTS } else { 0 }],
        }
    }

    pub fn len(&self) -> usize {
        self.labels.len()
    }

    pub fn add(&mut self, label: Label) {
        if self.grain > 1 {
            let rounded = label.cost.z2 / self.grain;
            let slot = &mut self.shortest[rounded as usize % SLOTS];
            let is_alike =
                |it: &&mut Label| (0..self.grain).contains(&(it.cost.z2 - rounded * self.grain));
            let beats =
                |a: &Label, b: &Label| a.cost.z1 <= b.cost.z1 && is_within(b.latest, a.latest);
            match self.labels.get_mut(*slot as usize).filter(is_alike) {
                Some(rival) if beats(rival, &label) => return,
                Some(rival) if beats(&label, rival) => return *rival = label,
                Some(rival) if rival.cost.z1 <= label.cost.z1 => {}
                _ => *slot = self.labels.len() as u32,
            }
        }
        self.labels.push(label);
    }

    /// Moves the labels that are needed to `layer`, and is then empty.
    pub fn pour(
        &mut self,
        layer: &mut Vec<Label>,
        goal: &Goal,
        work: &mut Work,
    ) -> Result<(), Stop> {
        let labels = &mut self.labels;
        if labels.len() > 1 {
            work.spend(labels.len() * (20 + 6 * labels.len().ilog2() as usize))?;
            // Once sorted, a label is needless if an earlier one is as good in two other respects.
            let mut kept = Front::default();
            let haste = |label: &Label| Point::new(-label.latest[0], -label.latest[1]);
            if goal.wants_front() {
                let others =
                    |label: &Label| Point::new(haste(label).z1, label.cost.z2 / self.grain);
                labels.sort_unstable_by_key(|label| (label.cost, haste(label).z1, label.parent));
                labels.retain(|label| kept.insert(others(label), ()));
            } else {
                labels.sort_by_cached_key(|label| (goal.weights.rank(label.cost), haste(label)));
                labels.retain(|label| kept.insert(haste(label), ()));
            }
        }
        layer.append(labels);
        Ok(())
    }
}
