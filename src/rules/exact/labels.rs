//! The backward pass: the efficient routes over one set of stops, built from the end by labels.
//!
//! The states bound the part of a route that is still to be chosen, so few labels survive.

use super::goal::Goal;
use super::search::Search;
use super::sieve::{Label, Sieve};
use super::states::States;
use crate::objective::{Cost, Point};
use crate::rules::task::is_within;
use crate::rules::work::{Stop, Work};
use crate::tour::SiteArc;

pub struct Route {
    pub cost: Point,
    pub legs: Vec<SiteArc>,
}

pub struct Labelling<'a> {
    pub search: &'a Search<'a>,
    pub states: &'a States,
    /// The most labels to keep for each number of legs.
    pub width: usize,
    /// See [`Goal::grain`].
    pub grain: Cost,
    /// The least bound on a tour of any label that was dropped for want of width.
    pub least_dropped: f64,
}

impl Labelling<'_> {
    /// The wanted routes that finish in the state `end`, if other vehicles cost at least `others`.
    pub fn routes(
        &mut self,
        end: usize,
        others: f64,
        goal: &Goal,
        work: &mut Work,
    ) -> Result<Vec<Route>, Stop> {
        let limit = goal.limit - others;
        let last = Label {
            cost: Point::ZERO,
            latest: self.states.state(end).latest,
            bound: 0.0,
            state: end as u32,
            parent: 0,
        };
        let (mut layers, mut sieve) = (vec![vec![last]], Sieve::new(self.grain));
        let (mut memory, mut held) = (work.memory()?, 0);
        for _ in 0..=self.states.state(end).visited.count_ones() {
            let later = &layers[layers.len() - 1];
            let mut layer = Vec::new();
            let parents = |label: &Label| self.states.state(label.state as usize).parents;
            let mut first = 0;
            for sources in later.chunk_by(|a, b| parents(a) == parents(b)) {
                for state in self.states.group(parents(&sources[0])) {
                    let mut extension = Extension {
                        search: self.search,
                        states: self.states,
                        goal,
                        limit,
                        state,
                        sieve: &mut sieve,
                    };
                    let mut parent = first;
                    for labels in sources.chunk_by(|a, b| a.state == b.state) {
                        extension.extend(labels, parent, work)?;
                        parent += labels.len();
                        let labels = held + 2 * (layer.len() + extension.sieve.len());
                        work.hold(&mut memory, labels * size_of::<Label>())?;
                    }
                    sieve.pour(&mut layer, goal, work)?;
                }
                first += sources.len();
            }
            self.narrow(&mut layer, others);
            held += layer.capacity();
            layers.push(layer);
        }
        let whole = layers[layers.len() - 1].iter();
        work.spend(whole.len() * layers.len() * 20)?;
        Ok(whole.map(|&label| self.route(&layers, label)).collect())
    }

    /// Keeps the most promising labels, in the order that the next layer reads them.
    fn narrow(&mut self, layer: &mut Vec<Label>, others: f64) {
        if layer.len() > self.width {
            layer.sort_by(|a, b| a.bound.total_cmp(&b.bound));
            self.least_dropped = self.least_dropped.min(layer[self.width].bound + others);
            layer.truncate(self.width);
        }
        layer.sort_by_key(|label| (self.states.state(label.state as usize).parents, label.state));
    }

    fn route(&self, layers: &[Vec<Label>], mut label: Label) -> Route {
        let stop = |label: Label| self.states.state(label.state as usize).last as usize;
        let (cost, mut legs) = (label.cost, Vec::new());
        for layer in layers.iter().rev().skip(1) {
            let next = layer[label.parent as usize];
            legs.push((self.search.task).leg(stop(label), stop(next), label.cost - next.cost));
            label = next;
        }
        Route { cost, legs }
    }
}

/// The making of one state's labels.
struct Extension<'a> {
    search: &'a Search<'a>,
    states: &'a States,
    goal: &'a Goal,
    limit: f64,
    state: usize,
    sieve: &'a mut Sieve,
}

impl Extension<'_> {
    /// Extends `labels`, which share a state and are numbered from `first`, by each arc to it.
    fn extend(&mut self, labels: &[Label], first: usize, work: &mut Work) -> Result<(), Stop> {
        let Search {
            task,
            steps,
            prices,
            ..
        } = self.search;
        let (state, lines) = (self.states.state(self.state), self.states.lines(self.state));
        let from = state.last as usize;
        let to = self.states.state(labels[0].state as usize).last as usize;
        if !steps.may_step(state.visited, from, to) {
            return Ok(());
        }
        let (slant, limit) = (self.goal.slant, self.limit + prices.margin);
        let (arcs, cheapest) = (prices.arcs(from, to), prices.leg(from, to)[0]);
        for (parent, label) in (first..).zip(labels) {
            let mut tried = 1;
            // The part still to be chosen costs at least this, and more after each slower arc.
            let mut before = lines[0];
            for &arc in arcs {
                if slant.value(label.cost) + cheapest + before > limit {
                    break;
                }
                let (cost, latest) = (label.cost + arc, task.before(label.latest, from, arc.z1));
                if !is_within(state.earliest, latest) {
                    break;
                }
                tried += 1;
                if slant.value(cost) + before > limit || !(cost + state.least).covers(self.goal.max)
                {
                    continue;
                }
                let latest = [0, 1].map(|meter| latest[meter].min(state.latest[meter]));
                before = prices.least_cost(lines, latest);
                tried += 1 + lines.len() / 8;
                let bound = slant.value(cost) + before;
                if bound <= limit {
                    self.sieve.add(Label {
                        cost,
                        latest,
                        bound,
                        state: self.state as u32,
                        parent: parent as u32,
                    });
                }
            }
            work.spend(5 * tried)?;
        }
        Ok(())
    }
}
