//! A few priced edges at each node, among which trees and tours are sought.

use super::route::{Node, Price, Prices};

/// Two nodes, the lower first.
pub type Pair = [Node; 2];

pub fn pair(a: Node, b: Node) -> Pair {
    [a.min(b), a.max(b)]
}

/// For each node, some neighbours with the price of the edge to each.
pub struct Sparse {
    starts: Vec<u32>,
    edges: Vec<(Node, Price)>,
}

impl Sparse {
    /// Lists each edge at the first of its two nodes.
    pub fn one_way(nodes: usize, edges: impl Iterator<Item = (Pair, Price)> + Clone) -> Self {
        let mut starts = vec![0; nodes + 1];
        for ([from, _], _) in edges.clone() {
            starts[usize::from(from)] += 1;
        }
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let mut listed = vec![(0, 0); starts[nodes] as usize];
        for ([from, to], price) in edges {
            let start = &mut starts[usize::from(from)];
            *start -= 1;
            listed[*start as usize] = (to, price);
        }
        Self {
            starts,
            edges: listed,
        }
    }

    /// Lists each edge at both its nodes.
    pub fn both_ways(nodes: usize, edges: &[(Pair, Price)]) -> Self {
        let both = |&([a, b], price): &(Pair, Price)| [([a, b], price), ([b, a], price)];
        Self::one_way(nodes, edges.iter().flat_map(both))
    }

    #[inline]
    pub fn at(&self, node: Node) -> &[(Node, Price)] {
        let node = usize::from(node);
        &self.edges[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    /// Puts the cheapest edge first at each node.
    pub fn sorted(mut self) -> Self {
        for &[start, end] in self.starts.array_windows() {
            self.edges[start as usize..end as usize]
                .sort_unstable_by_key(|&(to, price)| (price, to));
        }
        self
    }
}

/// Each of these edges once, with its price.
pub fn priced(prices: &Prices, edges: impl Iterator<Item = [Node; 2]>) -> Vec<(Pair, Price)> {
    let mut pairs: Vec<_> = edges.map(|[a, b]| pair(a, b)).collect();
    pairs.sort_unstable();
    pairs.dedup();
    let with_price = |[a, b]: Pair| ([a, b], prices.of(a, b));
    pairs.into_iter().map(with_price).collect()
}

/// Sets of nodes that can be merged.
pub struct Components(Vec<Node>);

impl Components {
    pub fn new(nodes: usize) -> Self {
        Self((0..nodes as Node).collect())
    }

    pub fn root(&mut self, mut node: Node) -> Node {
        while self.0[usize::from(node)] != node {
            let above = self.0[usize::from(self.0[usize::from(node)])];
            self.0[usize::from(node)] = above;
            node = above;
        }
        node
    }

    /// Whether the two were apart.
    pub fn merge(&mut self, a: Node, b: Node) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.0[usize::from(a)] = b;
        a != b
    }
}
