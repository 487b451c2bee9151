//! What is known of each pair's cheapest arc, under any weights.
//!
//! A search under some weights proves a line that no arc of the pair lies below. Under weights
//! between those of two such lines, no arc is better than the point where they cross.

use std::collections::BTreeMap;

use ethnum::I256;

use super::source::Pair;
use crate::objective::{MAX_TOTAL, Point, Weights};
use crate::tour::SiteArc;

pub struct PairCosts {
    pairs: BTreeMap<Pair, Searched>,
    /// A bound is lowered to this, so that no tour of bounds passes the greatest total.
    most: Point,
}

struct Searched {
    floor: Point,
    /// The weights searched under, from the first objective's to the second's, and the arc found.
    cheapest: Vec<(Weights, Point)>,
}

/// A cost that ranks no higher than a pair's cheapest arc.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    pub cost: Point,
    /// Whether it is that arc.
    pub is_arc: bool,
}

impl PairCosts {
    pub fn new(floors: Vec<SiteArc>, sites: usize) -> Self {
        let unsearched = |floor| Searched {
            floor,
            cheapest: Vec::new(),
        };
        let pairs = floors.into_iter();
        let most = MAX_TOTAL / sites as i64;
        Self {
            pairs: (pairs.map(|arc| ((arc.from, arc.to), unsearched(arc.cost)))).collect(),
            most: Point::new(most, most),
        }
    }

    /// Records that `arc` is its pair's cheapest under `weights`.
    pub fn record(&mut self, weights: Weights, arc: SiteArc) {
        let pair = self.pairs.get_mut(&(arc.from, arc.to));
        let cheapest = &mut pair.expect("a pair with an arc has a floor").cheapest;
        if let Err(at) = cheapest.binary_search_by(|(other, _)| other.cmp_slope(weights)) {
            cheapest.insert(at, (weights, arc.cost));
        }
    }

    pub fn bounds(&self, weights: Weights) -> BTreeMap<Pair, Bound> {
        let pairs = self.pairs.iter();
        (pairs.map(|(&pair, searched)| (pair, searched.bound(weights, self.most)))).collect()
    }
}

impl Searched {
    fn bound(&self, weights: Weights, most: Point) -> Bound {
        let arc = |cost| Bound { cost, is_arc: true };
        let at = match (self.cheapest).binary_search_by(|(other, _)| other.cmp_slope(weights)) {
            Ok(at) => return arc(self.cheapest[at].1),
            Err(at) => at,
        };
        let (before, after) = (self.cheapest[..at].last(), self.cheapest.get(at));
        let cost = if self.cheapest.is_empty() {
            self.floor
        } else {
            crossing(
                *before.unwrap_or(&(Weights::FIRST, self.floor)),
                *after.unwrap_or(&(Weights::SECOND, self.floor)),
            )
        };
        if before.into_iter().chain(after).any(|known| known.1 == cost) {
            return arc(cost);
        }
        let cost = std::cmp::max_by_key(cost, self.floor, |&cost| weights.rank(cost));
        Bound {
            cost: cost.ideal(most),
            is_arc: false,
        }
    }
}

/// Where two lines cross, rounded down. Each has its weights and a point, and the first is steeper.
fn crossing((steep, left): (Weights, Point), (flat, right): (Weights, Point)) -> Point {
    let [a, b] = [steep.value(left), flat.value(right)].map(I256::from);
    let [s1, s2, f1, f2] = [steep.w1(), steep.w2(), flat.w1(), flat.w2()].map(I256::from);
    let coordinate = |part: I256| (part / (s1 * f2 - s2 * f1)).min(MAX_TOTAL.into()).as_i64();
    Point::new(coordinate(a * f2 - b * s2), coordinate(b * s1 - a * f1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_bound_ranks_above_the_cheapest_arc_and_one_called_an_arc_is_it() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut inferred = 0;
        for round in 0..2000 {
            let most = [6, 1000, MAX_TOTAL / 2][round % 3];
            let mut point = || Point::new(rng.i64(0..most), rng.i64(0..most));
            let costs: Vec<_> = (0..12).map(|_| point()).collect();
            let floor = costs.iter().copied().fold(point(), Point::ideal);
            let arc = |cost| SiteArc {
                from: 0,
                to: 1,
                cost,
            };
            let mut known = PairCosts::new(vec![arc(floor)], 2);
            for _ in 0..10 {
                let weights = Weights::new(point().z1, point().z2).unwrap_or(Weights::SECOND);
                let best = *costs.iter().min_by_key(|&&at| weights.rank(at)).unwrap();
                let Bound { cost, is_arc } = known.bounds(weights)[&(0, 1)];
                assert!(Point::ZERO.covers(cost) && weights.rank(cost) <= weights.rank(best));
                assert!(!is_arc || cost == best);
                inferred += usize::from(is_arc);
                known.record(weights, arc(best));
            }
        }
        assert!(inferred > 5000, "only {inferred} searches were saved");
    }
}
