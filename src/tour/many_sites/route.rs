//! Any layout as one problem: a path through all nodes of an undirected graph, from the first node
//! to the last, with each edge priced under some weights.
//!
//! A closed tour ends on a second copy of its start. With one-way arcs each site is an entrance and
//! an exit, joined by an edge that every path must use (Jonker and Volgenant, 1983).

use crate::objective::{Point, Weights};
use crate::tour::{Graph, Tour};

/// Twice the most sites, and one more, fit.
pub type Node = u16;

/// A weighted cost, scaled by a power of two and rounded down.
pub type Price = i64;

/// The dearest arc has a price of this many bits, which leaves room for sums over all nodes.
const PRICE_BITS: u32 = 40;
/// The price of an edge that does not exist. To give it one can only lower a bound.
pub const MISSING: Price = 1 << (PRICE_BITS + 6);

pub struct Route<'a> {
    graph: &'a Graph,
    /// The site of each node. With one-way arcs the exits are even, and each follows its entrance.
    sites: Vec<usize>,
    dearest: Point,
}

impl<'a> Route<'a> {
    pub fn new(graph: &'a Graph, dearest: Point) -> Self {
        let layout = graph.layout();
        let between = (0..layout.sites).filter(|&site| site != layout.start && site != layout.end);
        let copies = if layout.directed { 2 } else { 1 };
        let mut sites = vec![layout.start];
        sites.extend(between.flat_map(|site| std::iter::repeat_n(site, copies)));
        sites.push(layout.end);
        Self {
            graph,
            sites,
            dearest,
        }
    }

    pub fn len(&self) -> usize {
        self.sites.len()
    }

    pub fn leg_count(&self) -> usize {
        let layout = self.graph.layout();
        layout.sites - usize::from(!layout.is_closed())
    }

    pub fn last(&self) -> Node {
        (self.len() - 1) as Node
    }

    pub fn is_directed(&self) -> bool {
        self.graph.layout().directed
    }

    /// How many edges a path has at `node`.
    pub fn degree(&self, node: Node) -> i32 {
        if node == 0 || node == self.last() {
            1
        } else {
            2
        }
    }

    /// Whether the two are the entrance and the exit of one site.
    #[inline]
    pub fn is_required(&self, a: Node, b: Node) -> bool {
        self.is_directed() && a.abs_diff(b) == 1 && a.min(b) % 2 == 1
    }

    /// Whether an edge between the two would stand for a leg.
    #[inline]
    pub fn may_join(&self, a: Node, b: Node) -> bool {
        if self.is_directed() {
            a % 2 != b % 2 && !self.is_required(a, b)
        } else {
            a != b
        }
    }

    /// The edges that every path uses.
    pub fn required(&self) -> impl Iterator<Item = (Node, Node)> {
        let entrances = (1..self.last()).step_by(2).filter(|_| self.is_directed());
        entrances.map(|entrance| (entrance, entrance + 1))
    }

    /// The cost of the cheapest arc that an edge stands for.
    #[inline]
    pub fn cost(&self, a: Node, b: Node, weights: Weights) -> Option<Point> {
        let (from, to) = if a.is_multiple_of(2) { (a, b) } else { (b, a) };
        let [from, to] = [from, to].map(|node| self.sites[usize::from(node)]);
        Some(self.graph.cheapest(from, to, weights)?.cost)
    }

    /// The legs along a path, unless one is missing. `weights` choose the arc of each, by its place.
    pub fn tour(&self, order: &[Node], weights: impl Fn(usize) -> Weights) -> Option<Tour> {
        let legs = self.legs(order).enumerate().map(|(place, [a, b])| {
            let [from, to] = [a, b].map(|node| self.sites[usize::from(node)]);
            self.graph.cheapest(from, to, weights(place))
        });
        let legs = legs.collect::<Option<_>>()?;
        Some(Tour { legs })
    }

    /// The edges of a path that stand for legs.
    pub fn legs(&self, order: &[Node]) -> impl Iterator<Item = [Node; 2]> {
        let edges = order.array_windows().copied();
        edges.filter(|&[a, b]| !self.is_required(a, b))
    }
}

/// The prices of a route's edges under some weights.
#[derive(Clone, Copy)]
pub struct Prices<'a> {
    pub route: &'a Route<'a>,
    pub weights: Weights,
    /// Whole weights, which are these times `2^widened`. One of the two shifts is zero.
    factors: [u64; 2],
    widened: u32,
    narrowed: u32,
}

impl<'a> Prices<'a> {
    pub fn new(route: &'a Route<'a>, weights: Weights) -> Self {
        let dearest = weights.value(route.dearest.nadir(Point::new(1, 1)));
        let bits = dearest.ilog2() + 1;
        let widened = PRICE_BITS.saturating_sub(bits);
        Self {
            route,
            weights,
            factors: [weights.w1(), weights.w2()].map(|weight| (weight as u64) << widened),
            widened,
            narrowed: bits.saturating_sub(PRICE_BITS),
        }
    }

    #[inline]
    fn of_cost(&self, cost: Point) -> Price {
        let [first, second] = self.factors.map(u128::from);
        let sum = first * u128::from(cost.z1 as u64) + second * u128::from(cost.z2 as u64);
        (sum >> self.narrowed) as Price
    }

    /// The price of an edge between two nodes that [may be joined](Route::may_join).
    #[inline]
    pub fn of(&self, a: Node, b: Node) -> Price {
        let cost = self.route.cost(a, b, self.weights);
        cost.map_or(MISSING, |cost| self.of_cost(cost))
    }

    /// The price of all the legs along a path.
    pub fn of_path(&self, order: &[Node]) -> Price {
        self.route.legs(order).map(|[a, b]| self.of(a, b)).sum()
    }

    /// Calls `visit` for each node of `order` but the last, with the prices from it to all later
    /// ones. The price is `Price::MAX` where two may not be joined.
    pub fn each_row<E>(
        &self,
        order: &[Node],
        mut visit: impl FnMut(usize, &[Price]) -> Result<(), E>,
    ) -> Result<(), E> {
        let route = self.route;
        let sites: Vec<_> = order
            .iter()
            .map(|&node| route.sites[usize::from(node)])
            .collect();
        let formula = route.graph.formula().filter(|_| !route.is_directed());
        let (mut costs, mut row) = (Vec::new(), Vec::new());
        for (place, &from) in order[..order.len() - 1].iter().enumerate() {
            row.clear();
            match formula {
                // Both ends of a closed tour are one site, which the formula would join for nothing.
                Some(formula) if route.degree(from) == 2 => {
                    formula.costs_from(sites[place], &sites[place + 1..], &mut costs);
                    row.extend(costs.iter().map(|&cost| self.of_cost(cost)));
                }
                _ => row.extend(order[place + 1..].iter().map(|&to| {
                    if route.may_join(from, to) {
                        self.of(from, to)
                    } else {
                        Price::MAX
                    }
                })),
            }
            visit(place, &row)?;
        }
        Ok(())
    }

    /// A weighted sum that no tour is below, given a price that no path is below.
    pub fn least_sum(&self, bound: Price) -> i128 {
        let scaled = (bound.max(0) as u128).saturating_mul(1 << self.narrowed);
        let sum = scaled.div_ceil(1 << self.widened);
        (sum.min(i128::MAX as u128) as i128).min(self.weights.value(Point::MAX))
    }

    /// Roughly the price of a weighted sum.
    pub fn of_sum(&self, sum: i128) -> Price {
        (sum as f64 * self.unit()).min(MISSING as f64) as Price
    }

    /// The price of one unit of the weighted sum.
    pub fn unit(&self) -> f64 {
        2f64.powi(self.widened as i32 - self.narrowed as i32)
    }
}
