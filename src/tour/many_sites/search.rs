//! Chained local search in the manner of Lin and Kernighan (1973).
//!
//! An exchange grows one removed and one added edge at a time, while it has a gain. As in
//! Helsgaun's variant, it need not be a path on the way, so one-way arcs need no moves of their own.

use std::collections::VecDeque;

use fastrand::Rng;

use super::path::{FIXED, MOST_EDGES, Path, Stretches, added_by_chain};
use super::route::{Node, Price, Prices};
use super::sparse::Sparse;
use crate::objective::{Control, SolveError};

/// How far one search from a node goes.
#[derive(Clone, Copy)]
struct Reach {
    /// How many added edges are tried at each depth.
    breadth: &'static [usize],
    /// How many removed edges are tried in all.
    tries: usize,
}

/// Exchanges of up to three edges are tried first, so that no deep search hides one.
const SHALLOW: Reach = Reach {
    breadth: &[6, 6],
    tries: 200,
};
const WIDE: Reach = Reach {
    breadth: &[6, 5, 5, 5],
    tries: 1000,
};
/// One-way arcs leave one edge to remove at each step, and few exchanges that make a path.
const DEEP: Reach = Reach {
    breadth: &[6, 5, 3, 2, 2, 1, 1, 1, 1, 1, 1],
    tries: 200,
};

pub struct LocalSearch<'a> {
    prices: Prices<'a>,
    /// Penalised prices rank paths as bare ones do, and steer better.
    penalties: &'a [Price],
    candidates: Sparse,
    path: Path,
    /// The nodes to search from, and whether each node is among them.
    pending: VecDeque<Node>,
    is_pending: Vec<bool>,
    /// The nodes whose links have changed since the last kick began.
    changed: Vec<Node>,
    /// The exchange that is being grown, and the price of the edge that each pair adds after it.
    nodes: Vec<Node>,
    added: [Price; MOST_EDGES],
    /// What is left of the search that is under way.
    reach: Reach,
    /// The removed edges tried so far, as a measure of work.
    work: u64,
}

impl<'a> LocalSearch<'a> {
    pub fn new(
        prices: Prices<'a>,
        penalties: &'a [Price],
        candidates: &[[Node; 2]],
        order: Vec<Node>,
    ) -> Self {
        let price = |a, b| penalised(&prices, penalties, a, b);
        let edges: Vec<_> = (candidates.iter())
            .map(|&[a, b]| ([a, b], price(a, b)))
            .collect();
        Self {
            prices,
            penalties,
            candidates: Sparse::one_way(order.len(), edges.iter().copied()).sorted(),
            pending: order.iter().copied().collect(),
            is_pending: vec![true; order.len()],
            path: Path::new(prices.route, order, price),
            changed: Vec::new(),
            nodes: Vec::new(),
            added: [0; MOST_EDGES],
            reach: SHALLOW,
            work: 0,
        }
    }

    pub fn order(&self) -> &[Node] {
        self.path.order()
    }

    /// Makes exchanges until none is found. `visit` sees each new path.
    pub fn descend(
        &mut self,
        control: &Control,
        visit: &mut impl FnMut(&[Node]),
    ) -> Result<(), SolveError> {
        while self.improve().is_some() {
            control.check()?;
            visit(self.order());
        }
        Ok(())
    }

    /// Makes one exchange from a pending node, if there is any, and gives its gain.
    fn improve(&mut self) -> Option<Price> {
        loop {
            let first = self.next_pending()?;
            if let Some((gain, stretches)) = self.exchange_from(first) {
                self.make_exchange(&stretches);
                return Some(gain);
            }
        }
    }

    fn next_pending(&mut self) -> Option<Node> {
        let node = self.pending.pop_front()?;
        self.is_pending[usize::from(node)] = false;
        Some(node)
    }

    /// Kicks the path and descends again until `work` is done, keeping what is no worse.
    /// `visit` sees each new path that is worse by less than `margin`.
    pub fn kick_for(
        &mut self,
        work: u64,
        margin: Price,
        rng: &mut Rng,
        control: &Control,
        visit: &mut impl FnMut(&[Node]),
    ) -> Result<(), SolveError> {
        let price = |a, b| penalised(&self.prices, self.penalties, a, b);
        let mut best = Path::new(self.prices.route, self.order().to_vec(), price);
        let end = self.work + work;
        while self.work < end {
            control.check()?;
            self.work += 20 + self.order().len() as u64 / 50;
            self.changed.clear();
            let Some(loss) = self.kick(rng) else {
                continue;
            };
            // A gain that equals the loss has most likely undone the kick, so nothing is left to find.
            let mut gain = 0;
            while gain != loss
                && let Some(more) = self.improve()
            {
                gain += more;
            }
            while self.next_pending().is_some() {}
            if gain != loss && loss - gain < margin {
                visit(self.order());
            }
            if gain >= loss {
                best.copy_from(&self.path, &self.changed);
            } else {
                self.path.copy_from(&best, &self.changed);
            }
        }
        Ok(())
    }

    /// A double bridge between four nodes that lie near each other. Gives what it costs.
    fn kick(&mut self, rng: &mut Rng) -> Option<Price> {
        let mut node = rng.u16(..self.prices.route.last());
        let mut cuts = [0; 4];
        for cut in &mut cuts {
            for _ in 0..rng.u8(1..=6) {
                let near = self.candidates.at(node);
                if !near.is_empty() {
                    (node, _) = near[rng.u8(..near.len() as u8) as usize];
                }
            }
            let (neighbour, _) = self.path.any_link(node, rng);
            *cut = self.path.place(node).min(self.path.place(neighbour));
            node = neighbour;
        }
        cuts.sort_unstable();
        if cuts.array_windows().any(|[one, other]| one == other) {
            return None;
        }
        let nodes = cuts.map(|cut| [self.order()[cut], self.order()[cut + 1]]);
        let nodes = nodes.as_flattened();
        const MATES: [usize; 8] = [5, 4, 7, 6, 1, 0, 3, 2];
        let stretches = self.path.after(nodes, |at| MATES[at])?;
        let price = |a, b| penalised(&self.prices, self.penalties, a, b);
        let added = [0, 1, 2, 3].map(|at| {
            let [a, b] = [nodes[at], nodes[MATES[at]]];
            ([a, b], price(a, b))
        });
        let removed: Price = nodes.as_chunks().0.iter().map(|&[a, b]| price(a, b)).sum();
        self.path.exchange(nodes, added.into_iter(), &stretches);
        nodes.iter().for_each(|&node| self.touch(node));
        Some(added.iter().map(|&(_, price)| price).sum::<Price>() - removed)
    }

    fn touch(&mut self, node: Node) {
        self.changed.push(node);
        if !std::mem::replace(&mut self.is_pending[usize::from(node)], true) {
            self.pending.push_back(node);
        }
    }

    /// Makes the exchange that has just been found.
    fn make_exchange(&mut self, stretches: &Stretches) {
        self.path.exchange(
            &self.nodes,
            added_by_chain(&self.nodes).zip(self.added),
            stretches,
        );
        (0..self.nodes.len()).for_each(|at| self.touch(self.nodes[at]));
    }

    /// The first exchange with a gain that removes an edge at `first`.
    fn exchange_from(&mut self, first: Node) -> Option<(Price, Stretches)> {
        let further = if self.prices.route.is_directed() {
            DEEP
        } else {
            WIDE
        };
        for reach in [SHALLOW, further] {
            let removable = self
                .path
                .links(first)
                .into_iter()
                .filter(|&(to, _)| to != FIXED);
            for (second, price) in removable {
                self.nodes.clear();
                self.nodes.extend([first, second]);
                self.reach = reach;
                let found = self.grow(second, price);
                self.work += (1 + reach.tries - self.reach.tries) as u64;
                if found.is_some() {
                    return found;
                }
            }
        }
        None
    }

    /// Adds an edge at `from`, the last node of the exchange, and removes one at its other end.
    fn grow(&mut self, from: Node, gain: Price) -> Option<(Price, Stretches)> {
        let depth = self.nodes.len() / 2 - 1;
        let [(one, _), (other, _)] = self.path.links(from);
        let mut breadth = *self.reach.breadth.get(depth)?;
        for at in 0..self.candidates.at(from).len() {
            let (to, price) = self.candidates.at(from)[at];
            if price >= gain || breadth == 0 {
                break;
            }
            if to == one || to == other {
                continue;
            }
            breadth -= 1;
            self.added[depth] = price;
            let mut links = self.path.links(to);
            if links[0].1 < links[1].1 {
                links.reverse();
            }
            for (next, removed) in links {
                if next == FIXED || self.is_removed(to, next) {
                    continue;
                }
                self.reach.tries = self.reach.tries.checked_sub(1)?;
                self.nodes.extend([to, next]);
                let gain = gain - price + removed;
                let found = self.close(next, gain).or_else(|| self.grow(next, gain));
                if found.is_some() {
                    return found;
                }
                self.nodes.truncate(2 * depth + 2);
            }
        }
        None
    }

    fn is_removed(&self, a: Node, b: Node) -> bool {
        let mut removed = self.nodes.as_chunks().0.iter();
        removed.any(|&edge| edge == [a, b] || edge == [b, a])
    }

    /// Joins `last` to the first node, if that gains and makes a path.
    #[inline]
    fn close(&mut self, last: Node, gain: Price) -> Option<(Price, Stretches)> {
        let (first, count) = (self.nodes[0], self.nodes.len());
        let near = self.candidates.at(first);
        let price = match near.iter().find(|&&(to, _)| to == last) {
            Some(&(_, price)) => price,
            // An edge that is no candidate is seldom cheaper than all that are.
            None if near.last().is_some_and(|&(_, dearest)| gain <= dearest) => return None,
            None if !self.prices.route.may_join(first, last) => return None,
            None => penalised(&self.prices, self.penalties, first, last),
        };
        if price >= gain {
            return None;
        }
        self.added[count / 2 - 1] = price;
        Some((gain - price, self.path.after_chain(&self.nodes)?))
    }
}

#[inline]
fn penalised(prices: &Prices, penalties: &[Price], a: Node, b: Node) -> Price {
    prices.of(a, b) + penalties[usize::from(a)] + penalties[usize::from(b)]
}
