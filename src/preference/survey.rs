//! The hull of the solutions in a region, explored only where it is needed.
//!
//! Each gap between known corners is split by the weights through its ends (steps A.1 and A.2 of
//! section 3.3). The same gaps come up in whatever order they are wanted, so a later run of a
//! strategy repeats the requests of an earlier one, and they cost nothing.

use std::collections::BTreeSet;

use super::Side;
use super::inquiry::Asker;
use super::polygon::Floor;
use crate::objective::{Point, Region, Request, SolveError, Weights};

/// Two neighbouring corners among those known, the left one first.
pub type Gap = [Point; 2];

pub struct Survey {
    region: Region,
    scope: Point,
    /// By rising first objective, from one end of the hull to the other.
    corners: Vec<Point>,
    /// The gaps that are proven to be edges of the hull.
    edges: BTreeSet<Gap>,
    floors: Vec<Floor>,
}

impl Survey {
    pub fn new(region: Region, scope: Point, [left, right]: [Point; 2]) -> Self {
        let mut corners = vec![left, right];
        corners.dedup();
        let floors = vec![
            Floor {
                weights: Weights::FIRST,
                through: left,
            },
            Floor {
                weights: Weights::SECOND,
                through: right,
            },
        ];
        Self {
            region,
            scope,
            corners,
            edges: BTreeSet::new(),
            floors,
        }
    }

    pub fn corners(&self) -> &[Point] {
        &self.corners
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.corners[0], self.corners[self.corners.len() - 1]]
    }

    /// The lines proven so far, in the order of their proof.
    pub fn floors(&self) -> &[Floor] {
        &self.floors
    }

    /// The gaps that may hide further corners.
    pub fn open_gaps(&self) -> impl Iterator<Item = Gap> {
        self.corners
            .array_windows()
            .copied()
            .filter(|gap| !self.edges.contains(gap))
    }

    /// Finds a corner inside `gap`, or proves that it is an edge.
    pub fn split(&mut self, asker: &mut Asker<'_>, gap: Gap) -> Result<Option<Point>, SolveError> {
        let [left, right] = gap;
        let inconsistent =
            || SolveError::Failed("the oracle's replies contradict each other".into());
        let weights = Weights::through(left, right).ok_or_else(inconsistent)?;
        let request = Request::new(weights, self.region.clone()).within(self.scope);
        let through = asker.best(&request)?.ok_or_else(inconsistent)?;
        self.floors.push(Floor { weights, through });
        if weights.value(through) == weights.value(left) {
            self.edges.insert(gap);
            return Ok(None);
        }
        let below = weights.value(through) < weights.value(left);
        if !below || through.z1 <= left.z1 || through.z2 <= right.z2 {
            return Err(inconsistent());
        }
        let at = self.corners.partition_point(|&corner| corner < through);
        self.corners.insert(at, through);
        Ok(Some(through))
    }

    /// Explores until `point` is a corner or lies over an edge.
    pub fn locate(&mut self, asker: &mut Asker<'_>, point: Point) -> Result<(), SolveError> {
        while let Err(next) = self.corners.binary_search(&point)
            && let Some(gap) = self.gap_before(next)
            && !self.edges.contains(&gap)
        {
            self.split(asker, gap)?;
        }
        Ok(())
    }

    /// The corner next to `corner` on one side: its adjacent efficient solution.
    pub fn neighbour(
        &mut self,
        asker: &mut Asker<'_>,
        corner: Point,
        side: Side,
    ) -> Result<Option<Point>, SolveError> {
        loop {
            let at = self.corners.partition_point(|&other| other < corner);
            let outer = usize::from(side == Side::Right);
            match self.gap_before(at + outer) {
                Some(gap) if !self.edges.contains(&gap) => self.split(asker, gap)?,
                edge => return Ok(edge.map(|edge| edge[outer])),
            };
        }
    }

    fn gap_before(&self, index: usize) -> Option<Gap> {
        Some([
            self.corners[index.checked_sub(1)?],
            *self.corners.get(index)?,
        ])
    }
}
