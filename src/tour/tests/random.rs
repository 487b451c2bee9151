//! Seeded random multigraphs and requests, chosen to be awkward.

use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::objective::{Control, HalfPlane, Point, Region, Request, SolveError, Weights};
use crate::tour::{ArcSource, Graph, Layout, Pair, SiteArc, Wanted};

const TRILLION: i64 = 1_000_000_000_000;

#[derive(Clone, Copy, Debug)]
pub enum Costs {
    /// From 0 to 3: ties, collinear points and zeros everywhere.
    Tiny,
    Spread,
    /// Near 10¹², so that tours differ by 1 in the thirteenth digit.
    NearlyEqual,
    /// Multiples of 10¹² and a little, which no offset makes small.
    Stepped,
    /// The objectives differ in scale by 10⁹.
    Lopsided,
    BothTheSame,
    SecondIsZero,
    FirstIsZero,
    /// Most arcs have no exposure, as near the safe end of a terrain's front.
    MostlySafe,
}

impl Costs {
    pub const MODEST: [Self; 6] = [
        Self::Tiny,
        Self::Spread,
        Self::BothTheSame,
        Self::SecondIsZero,
        Self::FirstIsZero,
        Self::MostlySafe,
    ];
    pub const EXTREME: [Self; 3] = [Self::NearlyEqual, Self::Stepped, Self::Lopsided];

    fn draw(self, rng: &mut Rng) -> Point {
        let (a, b) = (rng.i64(0..1000), rng.i64(0..1000));
        match self {
            Self::Tiny => Point::new(a % 4, b % 4),
            Self::Spread => Point::new(a, b),
            Self::NearlyEqual => Point::new(TRILLION + a % 5, TRILLION + b % 5),
            Self::Stepped => Point::new(a / 250 * TRILLION + a % 3, b / 250 * TRILLION + b % 3),
            Self::Lopsided => Point::new(a * 1_000_000_000 + b % 2, b),
            Self::BothTheSame => Point::new(a, a),
            Self::SecondIsZero => Point::new(a, 0),
            Self::FirstIsZero => Point::new(0, b),
            Self::MostlySafe => Point::new(a, (b - 700).max(0)),
        }
    }
}

/// Directed or not, open or closed, complete or with pairs missing, with up to four arcs a pair.
pub fn graph(rng: &mut Rng, sites: RangeInclusive<usize>, costs: Costs) -> Graph {
    let sites = rng.usize(sites);
    let start = rng.usize(..sites);
    let layout = Layout {
        sites,
        directed: rng.bool(),
        start,
        end: if rng.bool() {
            start
        } else {
            rng.usize(..sites)
        },
    };
    let (missing, most_arcs) = (rng.choice([0.0, 0.0, 0.2, 0.5]).unwrap(), rng.usize(1..=4));
    let mut arcs = Vec::new();
    for (from, to) in (0..sites * sites).map(|at| (at / sites, at % sites)) {
        if (layout.directed || from < to) && rng.f64() >= missing {
            for _ in 0..rng.usize(1..=most_arcs) {
                arcs.push(SiteArc {
                    from,
                    to,
                    cost: costs.draw(rng),
                });
            }
        }
    }
    Graph::new(layout, arcs)
}

/// A request whose weights and bounds pass through points of `front`, or just miss them.
pub fn request(rng: &mut Rng, front: &[Point]) -> Request {
    let point = |rng: &mut Rng| rng.choice(front).copied().unwrap_or_default();
    let weights = |rng: &mut Rng| {
        let tying = Weights::through(point(rng), point(rng)).filter(|_| rng.u8(..4) > 0);
        tying.unwrap_or(if rng.bool() {
            Weights::FIRST
        } else {
            Weights::SECOND
        })
    };
    let mut region = Region::EVERYTHING;
    if rng.bool() {
        region.max = point(rng).nadir(point(rng)) - Point::new(rng.i64(0..2), rng.i64(0..2));
    }
    if rng.u8(..3) == 0 {
        region = region.cut(HalfPlane::below(weights(rng), point(rng)));
    }
    let scope = if rng.bool() {
        region.max.nadir(point(rng))
    } else {
        Point::MAX
    };
    Request::new(weights(rng), region).within(scope)
}

impl ArcSource for Graph {
    fn floors(&self) -> Vec<SiteArc> {
        let floor = |(from, to)| {
            let cost = self.arcs(from, to).costs().fold(Point::MAX, Point::ideal);
            SiteArc { from, to, cost }
        };
        self.pairs().map(floor).collect()
    }

    fn cheapest(
        &self,
        pairs: &[Pair],
        weights: Weights,
        _: &Control,
    ) -> Result<Vec<SiteArc>, SolveError> {
        let cheapest = |&(from, to): &Pair| self.cheapest(from, to, weights);
        Ok(pairs.iter().filter_map(cheapest).collect())
    }

    fn efficient(
        &self,
        wanted: &[Wanted],
        _: usize,
        _: &Control,
    ) -> Result<Option<Vec<SiteArc>>, SolveError> {
        let is_wanted = |arc: &SiteArc| {
            wanted.iter().any(|Wanted { pair, max, cut }| {
                *pair == (arc.from, arc.to) && arc.cost.covers(*max) && cut.contains(arc.cost)
            })
        };
        Ok(Some(self.all_arcs().filter(is_wanted).collect()))
    }
}
