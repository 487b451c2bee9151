//! Held and Karp's 1-tree bound, and from it a bound on the cycles through each edge.
//!
//! A 1-tree is a spanning tree of every node but the first, with two edges at the first. Every
//! cycle is one, and a penalty on each node changes the cost of trees but not that of cycles.

use super::circuit::Circuit;
use crate::objective::{Control, SolveError, Weights};

/// On a dense graph, rounds of so many steps look only at so many edges of each node.
const STEPS_A_ROUND: usize = 30;
const NEAR_EDGES: usize = 8;

/// Lower bounds on the price of cycles, safe against rounding.
pub struct OneTreeBounds {
    /// On any cycle. Infinite if there is none.
    pub any: f64,
    /// On the cycles through each edge.
    pub through: Vec<f64>,
    /// The node penalties that give them.
    pub penalties: Vec<f64>,
}

impl OneTreeBounds {
    /// For each arc, a weighted sum that no tour through it is below. These bounds must have been
    /// found for `circuit` under `weights`.
    pub fn least_sums(&self, circuit: &Circuit, weights: Weights) -> Vec<i128> {
        let mut sums = Vec::with_capacity(circuit.costs.len());
        for (edge, through) in self.through.iter().enumerate() {
            let cheapest = circuit.costs[circuit.cheapest(edge, weights)];
            for &cost in &circuit.costs[circuit.edges[edge].arcs.clone()] {
                let rest = weights.value(circuit.offset + cost - cheapest);
                sums.push((through.ceil() as i128).saturating_add(rest));
            }
        }
        sums
    }
}

/// Raises the bound by subgradient steps on the penalties, `steps` of them.
pub fn bounds(
    circuit: &Circuit,
    prices: &[f64],
    steps: usize,
    control: &Control,
) -> Result<OneTreeBounds, SolveError> {
    let nodes = circuit.nodes();
    control.check()?;
    let mut tree = Tree::new(circuit, prices);
    control.check()?;
    let mut penalties = vec![0.0; nodes];
    let mut best = (tree.span(&penalties), penalties.clone());
    let mut step = best.0 / nodes as f64 / 2.0;
    let shrink = 0.01f64.powf(1.0 / steps as f64);
    let mut headings = vec![0.0; nodes];
    let is_dense = prices.len() > 3 * NEAR_EDGES * nodes && steps > STEPS_A_ROUND;
    let mut steps_left = steps;
    while steps_left > 0 && step.is_normal() && tree.degrees.iter().any(|&degree| degree != 2) {
        // Most steps need only the edges that are cheap under the penalties so far.
        let mut near = is_dense.then(|| tree.thinned(&penalties));
        let round = near.as_ref().map_or(1, |_| STEPS_A_ROUND.min(steps_left));
        for left in (0..round).rev() {
            control.check()?;
            let degrees = &near.as_ref().unwrap_or(&tree).degrees;
            for node in 0..nodes {
                headings[node] = 0.6 * f64::from(degrees[node] - 2) + 0.4 * headings[node];
                penalties[node] += step * headings[node];
            }
            step *= shrink;
            if let Some(near) = near.as_mut().filter(|_| left > 0) {
                near.span(&penalties);
            }
        }
        steps_left -= round;
        let bound = tree.span(&penalties);
        if bound > best.0 {
            best = (bound, penalties.clone());
        }
    }
    let penalties = best.1;
    let bound = tree.span(&penalties);
    let scale: f64 = 4.0 * penalties.iter().map(|penalty| penalty.abs()).sum::<f64>();
    let error = 4.0 * (nodes + 8) as f64 * f64::EPSILON;
    let safe = |value: f64| (value.max(0.0) * (1.0 - error) - error * scale).max(0.0);
    let through = if bound.is_finite() {
        tree.surcharges(&penalties)
            .into_iter()
            .map(|more| safe(bound + more))
            .collect()
    } else {
        vec![bound; prices.len()]
    };
    control.check()?;
    Ok(OneTreeBounds {
        any: safe(bound),
        through,
        penalties,
    })
}

/// The key of a required edge, which every tree takes and none gives up.
const REQUIRED: f64 = f64::NEG_INFINITY;

struct Tree<'a> {
    circuit: &'a Circuit,
    /// Each node's neighbours, with the price of the edge to them.
    around: Vec<Vec<(usize, f64)>>,
    /// The nodes but the first, each after its parent.
    order: Vec<usize>,
    /// Each node's parent, and the penalised price of the edge to it.
    parents: Vec<(usize, f64)>,
    /// The dearer of the two edges at the first node.
    dearer_at_first: f64,
    degrees: Vec<i32>,
}

impl<'a> Tree<'a> {
    fn new(circuit: &'a Circuit, prices: &[f64]) -> Self {
        let price = |edge: usize| {
            if circuit.edges[edge].required {
                REQUIRED
            } else {
                prices[edge]
            }
        };
        let priced = |edges: &Vec<_>| edges.iter().map(|&(to, edge)| (to, price(edge))).collect();
        Self {
            circuit,
            around: circuit.around.iter().map(priced).collect(),
            order: Vec::new(),
            parents: vec![(0, 0.0); circuit.nodes()],
            dearer_at_first: 0.0,
            degrees: vec![0; circuit.nodes()],
        }
    }

    /// The same tree in a graph of its own edges and the cheapest at each node.
    fn thinned(&self, penalties: &[f64]) -> Self {
        let mut around = vec![Vec::new(); penalties.len()];
        let mut edges = Vec::new();
        for (from, all) in self.around.iter().enumerate() {
            let is_in_tree = |to: usize| self.parents[from].0 == to;
            let key = |&(to, price): &(usize, f64)| {
                if is_in_tree(to) {
                    REQUIRED
                } else {
                    price + penalties[to]
                }
            };
            edges.clear();
            edges.extend(all.iter().map(|edge| (key(edge), *edge)));
            if edges.len() > NEAR_EDGES {
                edges.select_nth_unstable_by(NEAR_EDGES, |a, b| a.0.total_cmp(&b.0));
                edges.truncate(NEAR_EDGES);
            }
            for &(_, (to, price)) in &edges {
                if !around[from].contains(&(to, price)) {
                    around[from].push((to, price));
                    around[to].push((from, price));
                }
            }
        }
        Self {
            around,
            order: Vec::new(),
            parents: self.parents.clone(),
            degrees: self.degrees.clone(),
            ..*self
        }
    }

    /// Finds the cheapest 1-tree by Prim's algorithm, and returns its bound.
    fn span(&mut self, penalties: &[f64]) -> f64 {
        let nodes = penalties.len();
        self.degrees.fill(0);
        self.order.clear();
        let mut total = -2.0 * penalties.iter().sum::<f64>();
        let mut take = |a: usize, b: usize, key: f64| {
            total += if key == REQUIRED {
                penalties[a] + penalties[b]
            } else {
                key
            };
            self.degrees[a] += 1;
            self.degrees[b] += 1;
        };

        let mut cheapest = [(f64::INFINITY, 0); 2];
        for &(to, price) in &self.around[0] {
            let key = price + penalties[0] + penalties[to];
            if key < cheapest[0].0 {
                cheapest = [(key, to), cheapest[0]];
            } else if key < cheapest[1].0 {
                cheapest[1] = (key, to);
            }
        }
        cheapest.into_iter().for_each(|(key, to)| take(0, to, key));
        self.dearer_at_first = cheapest[1].0;

        // A node in the tree has the key −∞, which nothing can lower.
        let mut keys = vec![f64::INFINITY; nodes];
        let mut fringe: Vec<usize> = Vec::with_capacity(nodes);
        let mut node = 1;
        keys[0] = f64::NEG_INFINITY;
        loop {
            self.order.push(node);
            keys[node] = f64::NEG_INFINITY;
            for &(to, price) in &self.around[node] {
                let key = price + penalties[node] + penalties[to];
                if key < keys[to] {
                    if keys[to] == f64::INFINITY {
                        fringe.push(to);
                    }
                    keys[to] = key;
                    self.parents[to] = (node, key);
                }
            }
            let mut nearest = (f64::INFINITY, None);
            for (at, &candidate) in fringe.iter().enumerate() {
                if keys[candidate] < nearest.0 {
                    nearest = (keys[candidate], Some(at));
                }
            }
            let Some(at) = nearest.1 else { break };
            node = fringe.swap_remove(at);
            take(self.parents[node].0, node, nearest.0);
        }
        if self.order.len() + 1 == nodes {
            total
        } else {
            f64::INFINITY
        }
    }

    /// What it costs to force each edge into the tree, in place of the dearest that can go.
    fn surcharges(&self, penalties: &[f64]) -> Vec<f64> {
        let nodes = penalties.len();
        let mut surcharges = vec![0.0; self.circuit.edges.len()];
        let mut dearest = vec![self.dearer_at_first; nodes];
        let mut seen_from = vec![0; nodes];
        for from in 0..nodes {
            if from > 0 {
                (dearest[from], seen_from[from]) = (REQUIRED, from);
                let mut node = from;
                while node != self.order[0] {
                    let (parent, key) = self.parents[node];
                    (dearest[parent], seen_from[parent]) = (dearest[node].max(key), from);
                    node = parent;
                }
                for &node in self.order.iter().filter(|&&node| seen_from[node] != from) {
                    let (parent, key) = self.parents[node];
                    dearest[node] = dearest[parent].max(key);
                }
            }
            for (&(to, price), &(_, edge)) in
                self.around[from].iter().zip(&self.circuit.around[from])
            {
                if to > from && price != REQUIRED {
                    surcharges[edge] =
                        (price + penalties[from] + penalties[to] - dearest[to]).max(0.0);
                }
            }
        }
        surcharges
    }
}
