//! Sites, the efficient arcs between them, and tours over those arcs.

use std::fmt::Debug;
use std::ops::Deref;
use std::sync::Arc;

use rayon::iter::Either;

use super::arc_list::ArcList;
use crate::objective::{Found, Point, Weights};

/// Which sequences of sites count as tours. Sites are numbered from 0, and there are at least two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    pub sites: usize,
    /// Whether an arc leads one way only.
    pub directed: bool,
    pub start: usize,
    /// The same as `start` on a closed tour.
    pub end: usize,
}

impl Layout {
    pub fn is_closed(self) -> bool {
        self.start == self.end
    }

    /// The pair that a leg belongs to. Undirected pairs have the lower site first.
    fn pair(self, from: usize, to: usize) -> (usize, usize) {
        if self.directed {
            (from, to)
        } else {
            (from.min(to), from.max(to))
        }
    }

    /// How many pairs a complete graph has.
    fn pair_count(self) -> usize {
        let ordered = self.sites * (self.sites - 1);
        if self.directed { ordered } else { ordered / 2 }
    }
}

/// An arc. A pair's efficient arcs all differ in cost, so the three fields identify it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SiteArc {
    pub from: usize,
    pub to: usize,
    pub cost: Point,
}

impl SiteArc {
    pub fn reversed(self) -> Self {
        let (from, to) = (self.to, self.from);
        Self { from, to, ..self }
    }
}

/// The legs of a tour in travelling order, from the layout's start to its end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tour {
    pub legs: Vec<SiteArc>,
}

impl Tour {
    pub fn cost(&self) -> Point {
        self.legs.iter().map(|leg| leg.cost).sum()
    }
}

impl From<Tour> for Found<Tour> {
    fn from(solution: Tour) -> Self {
        let point = solution.cost();
        Self { point, solution }
    }
}

/// The cost of the one arc between any two sites, where there are too many to list.
pub trait Formula: Debug + Send + Sync {
    fn cost(&self, from: usize, to: usize) -> Point;

    /// Replaces `costs` by those from one site to each of `sites`.
    fn costs_from(&self, from: usize, sites: &[usize], costs: &mut Vec<Point>) {
        costs.clear();
        costs.extend(sites.iter().map(|&to| self.cost(from, to)));
    }

    /// A cost that no arc passes in either objective.
    fn dearest(&self) -> Point;
}

/// The costs of the arcs from one site to another, by rising `z1`.
#[derive(Clone, Copy, Debug)]
pub enum Arcs<'a> {
    Listed(&'a [Point]),
    Computed(Point),
}

impl Deref for Arcs<'_> {
    type Target = [Point];

    fn deref(&self) -> &[Point] {
        match self {
            Self::Listed(costs) => costs,
            Self::Computed(cost) => std::slice::from_ref(cost),
        }
    }
}

impl Arcs<'_> {
    pub fn costs(self) -> impl Iterator<Item = Point> {
        (0..self.len()).map(move |at| self[at])
    }
}

/// The efficient arcs of every pair of sites.
///
/// No tour's cost may pass [`MAX_TOTAL`](crate::objective::MAX_TOTAL), and no arc's be negative.
#[derive(Clone, Debug)]
pub struct Graph {
    layout: Layout,
    store: Store,
    is_sampled: bool,
}

#[derive(Clone, Debug)]
enum Store {
    Listed(ArcList),
    Computed(Arc<dyn Formula>),
}

impl Graph {
    /// Keeps the efficient ones of `arcs`, and no loop.
    pub fn new(layout: Layout, arcs: impl IntoIterator<Item = SiteArc>) -> Self {
        let proper = arcs.into_iter().filter(|arc| arc.from != arc.to);
        let keyed = proper.map(|arc| (layout.pair(arc.from, arc.to), arc.cost));
        Self {
            layout,
            store: Store::Listed(ArcList::new(layout.sites, keyed)),
            is_sampled: false,
        }
    }

    /// One arc between every two sites, none of which is stored.
    pub fn computed(layout: Layout, formula: Arc<dyn Formula>) -> Self {
        Self {
            layout,
            store: Store::Computed(formula),
            is_sampled: false,
        }
    }

    pub fn formula(&self) -> Option<&dyn Formula> {
        match &self.store {
            Store::Listed(_) => None,
            Store::Computed(formula) => Some(&**formula),
        }
    }

    /// The same arcs, marked as samples of infinitely many.
    #[must_use]
    pub fn sampled(mut self) -> Self {
        self.is_sampled = true;
        self
    }

    pub fn is_sampled(&self) -> bool {
        self.is_sampled
    }

    pub fn layout(&self) -> Layout {
        self.layout
    }

    #[inline]
    pub fn arcs(&self, from: usize, to: usize) -> Arcs<'_> {
        match &self.store {
            Store::Listed(list) => Arcs::Listed(list.of(self.layout.pair(from, to))),
            Store::Computed(_) if from == to => Arcs::Listed(&[]),
            Store::Computed(formula) => Arcs::Computed(formula.cost(from, to)),
        }
    }

    /// The arc of least rank from one site to another.
    pub fn cheapest(&self, from: usize, to: usize, weights: Weights) -> Option<SiteArc> {
        let cost = match *self.arcs(from, to) {
            [only] => only,
            ref costs => *costs.iter().min_by_key(|&&cost| weights.rank(cost))?,
        };
        Some(SiteArc { from, to, cost })
    }

    /// Each pair's arc of least rank.
    pub fn cheapest_arcs(&self, weights: Weights) -> impl Iterator<Item = SiteArc> {
        self.pairs()
            .filter_map(move |(from, to)| self.cheapest(from, to, weights))
    }

    pub fn only_cheapest(&self, weights: Weights) -> Self {
        Self::new(self.layout, self.cheapest_arcs(weights))
    }

    pub fn filtered(&self, keep: impl Fn(SiteArc) -> bool) -> Self {
        Self::new(self.layout, self.all_arcs().filter(|&arc| keep(arc)))
    }

    pub fn has_parallel_arcs(&self) -> bool {
        self.arc_count() > self.pair_count()
    }

    pub fn arc_count(&self) -> usize {
        match &self.store {
            Store::Listed(list) => list.costs().len(),
            Store::Computed(_) => self.pair_count(),
        }
    }

    pub fn pair_count(&self) -> usize {
        match &self.store {
            Store::Listed(list) => list.pair_count(),
            Store::Computed(_) => self.layout.pair_count(),
        }
    }

    /// Whether an arc leads from every site to every other.
    pub fn is_complete(&self) -> bool {
        self.pair_count() == self.layout.pair_count()
    }

    /// A cost that no arc passes in either objective.
    pub fn dearest(&self) -> Point {
        match &self.store {
            Store::Listed(list) => list.costs().iter().copied().fold(Point::ZERO, Point::nadir),
            Store::Computed(formula) => formula.dearest(),
        }
    }

    /// Every pair of sites with an arc: once if undirected, and then with `from < to`.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        let Layout {
            sites, directed, ..
        } = self.layout;
        let partners = move |from: usize| match &self.store {
            Store::Listed(list) => Either::Left(list.partners(from)),
            Store::Computed(_) => {
                Either::Right((0..if directed { from } else { 0 }).chain(from + 1..sites))
            }
        };
        (0..sites).flat_map(move |from| partners(from).map(move |to| (from, to)))
    }

    /// Every arc, in the order of [`Self::pairs`].
    pub fn all_arcs(&self) -> impl Iterator<Item = SiteArc> {
        self.pairs().flat_map(|(from, to)| {
            let costs = self.arcs(from, to).costs();
            costs.map(move |cost| SiteArc { from, to, cost })
        })
    }

    /// Whether `tour` goes from the start to the end by arcs of this graph, through each site once.
    pub fn admits(&self, tour: &Tour) -> bool {
        let Layout {
            sites, start, end, ..
        } = self.layout;
        let mut entered = vec![false; sites];
        entered[start] = !self.layout.is_closed();
        let mut here = start;
        for leg in &tour.legs {
            if leg.from != here
                || leg.to >= sites
                || std::mem::replace(&mut entered[leg.to], true)
                || self
                    .arcs(leg.from, leg.to)
                    .binary_search(&leg.cost)
                    .is_err()
            {
                return false;
            }
            here = leg.to;
        }
        here == end && entered.iter().all(|&entered| entered)
    }
}
