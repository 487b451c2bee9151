//! The adjacent efficient solution inside a triangle: the two procedures of section 3.3.
//!
//! It is the solution that offers the best trade against the incumbent, and of several on one
//! line the farthest.

use super::asker::Asker;
use super::{Procedure, Side};
use crate::objective::{Cost, HalfPlane, Point, Region, Request, SolveError, Weights};

/// What lies strictly between the best solution so far and a beaten one.
pub struct Triangle {
    pub best: Point,
    pub beaten: Point,
    /// The side of `best` that `beaten` is on.
    pub side: Side,
    pub scope: Point,
}

type Reply = Result<Option<Point>, SolveError>;

impl Triangle {
    pub fn neighbour(&self, asker: &mut Asker<'_>, procedure: Procedure) -> Reply {
        match procedure {
            Procedure::Outermost => self.inwards_from_outermost(asker),
            Procedure::Central => self.outwards_from_central(asker),
        }
    }

    /// Procedure 1, started from the best solution already found where there is one (section 4.5).
    fn inwards_from_outermost(&self, asker: &mut Asker<'_>) -> Reply {
        let region = self.region();
        let known = asker
            .found
            .iter()
            .copied()
            .filter(|&point| region.contains(point));
        let known = known.reduce(|kept, point| if self.beats(point, kept) { point } else { kept });
        let mut candidate = match known {
            Some(known) => known,
            None => match self.ask(asker, self.outwards(), region.clone())? {
                Some(outermost) => outermost,
                None => return Ok(None),
            },
        };
        loop {
            match self.ask(asker, self.line_to(candidate), region.clone())? {
                Some(reply) if self.beats(reply, candidate) => candidate = reply,
                // An oracle breaks ties towards the left, which is the far end on that side.
                reply if self.side == Side::Left => return Ok(reply),
                // A solution that was found for another purpose may be in the middle of the edge.
                _ if Some(candidate) == known => return self.far_end(asker, candidate),
                _ => return Ok(Some(candidate)),
            }
        }
    }

    /// Procedure 2. Step B.2's lower bound is left out, as no solution lies below an optimum.
    fn outwards_from_central(&self, asker: &mut Asker<'_>) -> Reply {
        let (mut weights, mut region) = (self.line_to(self.beaten), self.region());
        let mut candidate = None;
        while let Some(reply) = self.ask(asker, weights, region)? {
            candidate = Some(reply);
            region = self
                .region()
                .cut(HalfPlane::below(self.line_to(reply), self.best));
            weights = self.line_to(self.outer_crossing(weights, reply));
        }
        candidate.map_or(Ok(None), |candidate| self.far_end(asker, candidate))
    }

    /// Step B.1's x_D: where the level line of `weights` through `point` leaves the triangle. It
    /// only steers the search, so it may be rounded.
    fn outer_crossing(&self, weights: Weights, point: Point) -> Point {
        let max = self.region().max;
        let (w1, w2) = (i128::from(weights.w1()), i128::from(weights.w2()));
        let back = |room: Cost, across: i128, along: i128, most: Cost| {
            (i128::from(room) * across / along.max(1)).min(most.into()) as Cost
        };
        match self.side {
            Side::Left => Point::new(
                point.z1 - back(max.z2 - point.z2, w2, w1, point.z1 - self.beaten.z1),
                max.z2,
            ),
            Side::Right => Point::new(
                max.z1,
                point.z2 - back(max.z1 - point.z1, w1, w2, point.z2 - self.beaten.z2),
            ),
        }
    }

    fn far_end(&self, asker: &mut Asker<'_>, on_edge: Point) -> Reply {
        let edge = HalfPlane::up_to(self.line_to(on_edge), self.best);
        self.ask(asker, self.outwards(), self.region().cut(edge))
    }

    fn ask(&self, asker: &mut Asker<'_>, weights: Weights, region: Region) -> Reply {
        asker.best(&Request::new(weights, region).within(self.scope))
    }

    /// Whether `point` offers a strictly better trade against the incumbent than `other` does.
    fn beats(&self, point: Point, other: Point) -> bool {
        HalfPlane::below(self.line_to(other), other).contains(point)
    }

    fn line_to(&self, point: Point) -> Weights {
        Weights::through(self.best, point).unwrap_or(self.outwards())
    }

    fn outwards(&self) -> Weights {
        match self.side {
            Side::Left => Weights::FIRST,
            Side::Right => Weights::SECOND,
        }
    }

    fn region(&self) -> Region {
        Region::up_to(self.best.nadir(self.beaten) - Point::new(1, 1))
    }
}
