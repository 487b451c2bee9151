//! A path through all nodes, and the exchanges of edges that lead to another.

use fastrand::Rng;

use super::route::{Node, Price, Route};

/// The most edges that one exchange replaces.
pub const MOST_EDGES: usize = 12;

/// A neighbour on the path, with the price of the edge to it.
pub type Link = (Node, Price);

/// In place of an edge that cannot be removed: a required one, or none beyond an end.
pub const FIXED: Node = Node::MAX;

pub struct Path {
    order: Vec<Node>,
    /// Where each node is in `order`.
    places: Vec<Node>,
    links: Vec<[Link; 2]>,
    spare: Vec<Node>,
}

/// The stretches between the first and the last cut of an exchange, in their new order. Each is
/// given by the places of the node that it is entered at and the one that it is left at.
pub struct Stretches {
    first_place: usize,
    count: usize,
    ends: [[Node; 2]; MOST_EDGES],
}

impl Path {
    pub fn new(route: &Route, order: Vec<Node>, price: impl Fn(Node, Node) -> Price) -> Self {
        let mut places = vec![0; order.len()];
        for (place, &node) in order.iter().enumerate() {
            places[usize::from(node)] = place as Node;
        }
        let mut links = vec![[(FIXED, 0); 2]; order.len()];
        for [a, b] in route.legs(&order) {
            let price = price(a, b);
            links[usize::from(a)][1] = (b, price);
            links[usize::from(b)][0] = (a, price);
        }
        Self {
            order,
            places,
            links,
            spare: Vec::new(),
        }
    }

    pub fn order(&self) -> &[Node] {
        &self.order
    }

    pub fn place(&self, node: Node) -> usize {
        self.places[usize::from(node)].into()
    }

    #[inline]
    pub fn links(&self, node: Node) -> [Link; 2] {
        self.links[usize::from(node)]
    }

    pub fn are_linked(&self, a: Node, b: Node) -> bool {
        self.links(a).iter().any(|&(to, _)| to == b)
    }

    /// One of the edges at `node` that can be removed.
    pub fn any_link(&self, node: Node, rng: &mut Rng) -> Link {
        match self.links(node) {
            [(FIXED, _), other] | [other, (FIXED, _)] => other,
            links => links[usize::from(rng.bool())],
        }
    }

    /// What an exchange would make of the path, unless it would leave a loop.
    ///
    /// Of `nodes` t₁, t₂, …, the edges t₁t₂, t₃t₄, … leave. `mate` gives, for each place in that
    /// list, the place of the node that a new edge joins it to.
    pub fn after(&self, nodes: &[Node], mate: impl Fn(usize) -> usize) -> Option<Stretches> {
        let cuts = nodes.len() / 2;
        // Each cut by the place of its earlier node, and where that node is in the list.
        let mut sorted = [(0, 0); MOST_EDGES];
        for (cut, &[a, b]) in nodes.as_chunks().0.iter().enumerate() {
            let [a, b] = [a, b].map(|node| self.places[usize::from(node)]);
            sorted[cut] = (a.min(b), (2 * cut + usize::from(b < a)) as u8);
        }
        let sorted = &mut sorted[..cuts];
        sorted.sort_unstable();
        // The loose ends along the path: 2r is before the cut of rank r, and 2r + 1 after it.
        let mut loose_end = [0; 2 * MOST_EDGES];
        for (rank, &(_, earlier)) in sorted.iter().enumerate() {
            loose_end[usize::from(earlier)] = 2 * rank as u8;
            loose_end[usize::from(earlier) ^ 1] = 2 * rank as u8 + 1;
        }
        let listed = |end: usize| usize::from(sorted[end / 2].1) ^ (end % 2);
        let place = |end: usize| sorted[end / 2].0 + (end % 2) as Node;

        let mut stretches = Stretches {
            first_place: usize::from(sorted[0].0) + 1,
            count: 0,
            ends: [[0; 2]; MOST_EDGES],
        };
        let mut left = 0;
        loop {
            let entered = usize::from(loose_end[mate(listed(left))]);
            if entered == 2 * cuts - 1 {
                return (stretches.count == cuts - 1).then_some(stretches);
            }
            left = if entered % 2 == 1 {
                entered + 1
            } else {
                entered - 1
            };
            stretches.ends[stretches.count] = [place(entered), place(left)];
            stretches.count += 1;
        }
    }

    /// As [`Self::after`], where the edges t₂t₃, t₄t₅, … and the last node's to t₁ enter.
    pub fn after_chain(&self, nodes: &[Node]) -> Option<Stretches> {
        let count = nodes.len();
        self.after(nodes, |at| {
            if at % 2 == 1 {
                (at + 1) % count
            } else {
                (at + count - 1) % count
            }
        })
    }

    /// Makes an exchange that [`Self::after`] has allowed. `added` are its new edges.
    pub fn exchange(
        &mut self,
        nodes: &[Node],
        added: impl Iterator<Item = ([Node; 2], Price)>,
        stretches: &Stretches,
    ) {
        const LOOSE: Node = FIXED - 1;
        let mut relink = |node: Node, old: Node, new: Link| {
            let links = &mut self.links[usize::from(node)];
            links[usize::from(links[0].0 != old)] = new;
        };
        for &[a, b] in nodes.as_chunks().0 {
            relink(a, b, (LOOSE, 0));
            relink(b, a, (LOOSE, 0));
        }
        for ([a, b], price) in added {
            relink(a, LOOSE, (b, price));
            relink(b, LOOSE, (a, price));
        }

        self.spare.clear();
        for ends in &stretches.ends[..stretches.count] {
            let [entered, left] = ends.map(usize::from);
            if entered <= left {
                self.spare.extend_from_slice(&self.order[entered..=left]);
            } else {
                self.spare.extend(self.order[left..=entered].iter().rev());
            }
        }
        self.order[stretches.first_place..][..self.spare.len()].copy_from_slice(&self.spare);
        for (place, &node) in (stretches.first_place..).zip(&self.spare) {
            self.places[usize::from(node)] = place as Node;
        }
    }

    /// Becomes `other`, from which it differs only in its order and in the links of `changed`.
    pub fn copy_from(&mut self, other: &Self, changed: &[Node]) {
        self.order.copy_from_slice(&other.order);
        self.places.copy_from_slice(&other.places);
        for &node in changed {
            self.links[usize::from(node)] = other.links(node);
        }
    }
}

/// The edges that enter in [`Path::after_chain`].
pub fn added_by_chain(nodes: &[Node]) -> impl Iterator<Item = [Node; 2]> {
    (1..nodes.len())
        .step_by(2)
        .map(|at| [nodes[at], nodes[(at + 1) % nodes.len()]])
}
