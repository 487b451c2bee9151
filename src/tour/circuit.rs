//! Any layout as one problem: a cycle through the nodes of an undirected graph.
//!
//! With one-way arcs each site becomes an entrance and an exit, joined by an edge that every cycle
//! must use (Jonker and Volgenant, 1983). An open route is closed by such an edge too.

use std::ops::Range;

use super::cycle::Cycle;
use super::itinerary::Itinerary;
use super::{Graph, Layout, Tour};
use crate::objective::{Control, Cost, Point, Reservation, SolveError, Weights};

/// Edges between looks at the stop signal.
const POLL: usize = 1 << 16;

#[derive(Clone, Debug)]
pub struct Edge {
    pub ends: [usize; 2],
    /// Its arcs' places in [`Circuit::costs`], by rising `z1`.
    pub arcs: Range<usize>,
    /// Whether every cycle uses it. It then has one arc, of no cost.
    pub required: bool,
}

impl Edge {
    pub fn other_end(&self, node: usize) -> usize {
        self.ends[0] + self.ends[1] - node
    }
}

#[derive(Clone, Debug)]
pub struct Circuit {
    layout: Layout,
    pub edges: Vec<Edge>,
    /// Each arc's cost, less the part that its two ends cannot avoid. Never negative.
    pub costs: Vec<Point>,
    /// The edge of each arc.
    pub owners: Vec<usize>,
    /// The unavoidable parts together: a tour costs this plus its arcs' [`Self::costs`].
    pub offset: Point,
    /// For each node, its neighbours with the edges to them, by rising neighbour.
    pub around: Vec<Vec<(usize, usize)>>,
}

impl Circuit {
    #[cfg(test)]
    pub fn new(graph: &Graph) -> Self {
        Self::of(graph, &Control::default()).unwrap()
    }

    pub fn of(graph: &Graph, control: &Control) -> Result<Self, SolveError> {
        let layout = graph.layout();
        let Layout {
            sites, start, end, ..
        } = layout;
        let mut circuit = Self::empty(layout, Point::ZERO);
        let split = circuit.is_split();
        let exit = |site| if split { site + sites } else { site };
        if split {
            (0..sites).for_each(|site| circuit.push([site, exit(site)], true, [Point::ZERO]));
        }
        let open = !layout.is_closed();
        if open {
            circuit.push([exit(end), start], true, [Point::ZERO]);
        }
        for (index, (a, b)) in graph.pairs().enumerate() {
            if index % POLL == 0 {
                control.check()?;
            }
            let back = (split && !layout.directed).then_some((b, a));
            for (from, to) in [(a, b)].into_iter().chain(back) {
                let ends_only = [from, to] == [start, end] || [to, from] == [start, end];
                let unusable = if split {
                    from == end || to == start
                } else {
                    ends_only
                };
                if !(open && unusable) {
                    circuit.push([exit(from), to], false, graph.arcs(from, to).costs());
                }
            }
        }
        circuit.remove_unavoidable(|point| &mut point.z1, control)?;
        circuit.remove_unavoidable(|point| &mut point.z2, control)?;
        debug_assert!(
            circuit.costs.iter().all(|&cost| Point::ZERO.covers(cost)),
            "the simplex starts from costs that are not negative"
        );
        Ok(circuit.indexed())
    }

    /// Counts the memory for the circuits of `graph` in one search, with their bounds and prices.
    pub fn reserve(graph: &Graph, control: &Control) -> Result<Reservation, SolveError> {
        const BYTES_AN_EDGE: usize = 150;
        const BYTES_AN_ARC: usize = 80;
        control.check()?;
        let bytes = graph.pair_count() * BYTES_AN_EDGE + graph.arc_count() * BYTES_AN_ARC;
        control.reserve(bytes, "the search for a tour")
    }

    /// The circuit of each pair's cheapest arc, in which arcs and edges are numbered alike.
    pub fn cheapest_of(
        graph: &Graph,
        weights: Weights,
        control: &Control,
    ) -> Result<Self, SolveError> {
        if graph.has_parallel_arcs() {
            Self::of(&graph.only_cheapest(weights), control)
        } else {
            Self::of(graph, control)
        }
    }

    /// This circuit, which has no parallel arcs, with one more edge required.
    pub fn requiring(&self, edge: usize) -> Self {
        let mut circuit = self.clone();
        circuit.edges[edge].required = true;
        circuit.offset += std::mem::take(&mut circuit.costs[edge]);
        circuit
    }

    /// The circuit with its required edges and the arcs that `keep` accepts.
    pub fn filtered(&self, keep: impl Fn(usize) -> bool) -> Self {
        let mut circuit = Self::empty(self.layout, self.offset);
        for edge in &self.edges {
            let arcs = edge.arcs.clone().filter(|&arc| edge.required || keep(arc));
            circuit.push(edge.ends, edge.required, arcs.map(|arc| self.costs[arc]));
        }
        circuit.indexed()
    }

    pub fn nodes(&self) -> usize {
        self.layout.sites << usize::from(self.is_split())
    }

    /// The most that an arc costs in each objective, and at least 1.
    pub fn dearest(&self) -> Point {
        self.costs.iter().fold(Point::new(1, 1), |a, &b| a.nadir(b))
    }

    pub fn edge_between(&self, a: usize, b: usize) -> Option<usize> {
        let at = self.around[a]
            .binary_search_by_key(&b, |entry| entry.0)
            .ok()?;
        Some(self.around[a][at].1)
    }

    /// The edge that stands for travelling from one site to another, if a tour can.
    pub fn edge_of_leg(&self, from: usize, to: usize) -> Option<usize> {
        let exit = from + self.nodes() - self.layout.sites;
        self.edge_between(exit, to)
            .filter(|&edge| !self.edges[edge].required)
    }

    /// The edge's arc of least rank.
    pub fn cheapest(&self, edge: usize, weights: Weights) -> usize {
        let arcs = &self.edges[edge].arcs;
        if arcs.len() == 1 {
            return arcs.start;
        }
        let cheapest = arcs
            .clone()
            .min_by_key(|&arc| weights.rank(self.costs[arc]));
        cheapest.expect("an edge has an arc")
    }

    /// An arc's weighted cost, within three roundings.
    pub fn price(&self, arc: usize, weights: Weights) -> f64 {
        let Point { z1, z2 } = self.costs[arc];
        weights.w1() as f64 * z1 as f64 + weights.w2() as f64 * z2 as f64
    }

    /// Each edge's least [`Self::price`].
    pub fn edge_prices(&self, weights: Weights) -> Vec<f64> {
        let price = |edge| self.price(self.cheapest(edge, weights), weights);
        (0..self.edges.len()).map(price).collect()
    }

    /// The sites along a cycle of nodes, from the layout's start to its end, both included.
    pub fn itinerary(&self, cycle: &Cycle) -> Itinerary {
        let Layout {
            sites, start, end, ..
        } = self.layout;
        let mut nodes = cycle.nodes().to_vec();
        let first = nodes.iter().position(|&node| node == start);
        nodes.rotate_left(first.expect("a cycle has every node"));
        let backwards = match (self.is_split(), self.layout.is_closed()) {
            (true, _) => nodes[1] != start + sites,
            (false, false) => nodes[1] == end,
            (false, true) => nodes[1] > nodes[sites - 1],
        };
        if backwards {
            nodes[1..].reverse();
        }
        nodes.retain(|&node| node < sites);
        nodes.extend(self.layout.is_closed().then_some(start));
        Itinerary::new(&nodes)
    }

    /// The cycle of nodes along a tour.
    pub fn cycle(&self, tour: &Tour) -> Cycle {
        let last = (!self.layout.is_closed()).then_some(self.layout.end);
        self.cycle_through(tour.legs.iter().map(|leg| leg.from).chain(last))
    }

    /// A cycle that uses the required edges, and perhaps edges that do not exist.
    pub fn any_cycle(&self) -> Cycle {
        let Layout {
            sites, start, end, ..
        } = self.layout;
        let mut order: Vec<_> = (0..sites).collect();
        order.sort_by_key(|&site| (site != start, site == end));
        self.cycle_through(order.into_iter())
    }

    fn cycle_through(&self, sites: impl Iterator<Item = usize>) -> Cycle {
        let nodes_of = |site| (site..self.nodes()).step_by(self.layout.sites);
        Cycle::new(sites.flat_map(nodes_of).collect())
    }

    /// Two sites are split as well, because a cycle through two nodes would use an edge twice.
    fn is_split(&self) -> bool {
        self.layout.directed || self.layout.sites == 2
    }

    fn empty(layout: Layout, offset: Point) -> Self {
        Self {
            layout,
            edges: Vec::new(),
            costs: Vec::new(),
            owners: Vec::new(),
            offset,
            around: Vec::new(),
        }
    }

    fn push(&mut self, ends: [usize; 2], required: bool, costs: impl IntoIterator<Item = Point>) {
        let first = self.costs.len();
        self.costs.extend(costs);
        self.owners.resize(self.costs.len(), self.edges.len());
        let arcs = first..self.costs.len();
        if !arcs.is_empty() {
            self.edges.push(Edge {
                ends,
                arcs,
                required,
            });
        }
    }

    fn indexed(mut self) -> Self {
        self.around = vec![Vec::new(); self.nodes()];
        for (edge, &Edge { ends: [a, b], .. }) in self.edges.iter().enumerate() {
            self.around[a].push((b, edge));
            self.around[b].push((a, edge));
        }
        self.around
            .iter_mut()
            .for_each(|edges| edges.sort_unstable());
        self
    }

    /// Moves into the offset what every arc at a node costs in one objective, so that floating
    /// point spends its digits on what tells tours apart. Both ends of an arc first get half.
    fn remove_unavoidable(
        &mut self,
        objective: impl Fn(&mut Point) -> &mut Cost,
        control: &Control,
    ) -> Result<(), SolveError> {
        let mut arcs_at = vec![Vec::new(); self.nodes()];
        let mut uses = vec![2; self.nodes()];
        for (index, edge) in self.edges.iter().enumerate() {
            if index % POLL == 0 {
                control.check()?;
            }
            for node in edge.ends {
                if edge.required {
                    uses[node] -= 1;
                } else {
                    arcs_at[node].extend(edge.arcs.clone());
                }
            }
        }
        let least = |costs: &mut [Point], node: usize| {
            arcs_at[node]
                .iter()
                .map(|&arc| *objective(&mut costs[arc]))
                .min()
                .unwrap_or(0)
        };
        let halves: Vec<_> = (0..uses.len())
            .map(|node| control.check().map(|()| least(&mut self.costs, node) / 2))
            .collect::<Result<_, _>>()?;
        for first_pass in [true, false] {
            for node in 0..uses.len() {
                control.check()?;
                let part = if first_pass {
                    halves[node]
                } else {
                    least(&mut self.costs, node)
                };
                arcs_at[node]
                    .iter()
                    .for_each(|&arc| *objective(&mut self.costs[arc]) -= part);
                *objective(&mut self.offset) += uses[node] * part;
            }
        }
        Ok(())
    }
}
