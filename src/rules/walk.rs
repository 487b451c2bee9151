//! One request's way down the hull. It starts from the ends, whatever other requests have found.
//!
//! A corner may fall short of the best under its weights. Every tour, made worse by the widest
//! such shortfall, still lies on or above the hull that the corners make, so the reasoning about
//! spans holds with that much added to the gap.

use std::collections::HashMap;
use std::sync::Arc;

use super::exact::open_corners;
use super::gap::{proven_gap, scale};
use super::pieces::{Effort, Piece, Pieces};
use super::slant::{LowerBound, Slant};
use crate::objective::{Control, Front, PartialHull, Point, SolveError, Span};
use crate::tour::Tour;

/// A hull is not worth walking if an end may be off by more than one part in so many of the range.
const SHORTFALL_PARTS: i64 = 200;

pub struct Walk<'a> {
    pieces: &'a Pieces,
    effort: Effort,
    control: &'a Control,
    hull: PartialHull,
    corners: Front<Tour>,
    /// The widest of any corner or edge, unless one has no bound.
    shortfall: Option<Point>,
    ends_shortfall: Point,
    /// What is proven of each triangle that has been searched, if anything.
    gaps: HashMap<[Point; 2], Option<Point>>,
    scale: Point,
}

impl<'a> Walk<'a> {
    /// `None` if the ends are too far from proven.
    pub fn new(
        pieces: &'a Pieces,
        ends: &[Arc<Piece>; 2],
        effort: Effort,
        control: &'a Control,
    ) -> Option<Self> {
        let points = ends.each_ref().map(|end| end.best().cost());
        let corners = Front::from_iter(
            points
                .into_iter()
                .zip(ends.iter().map(|it| it.best().clone())),
        );
        if corners.points().len() == 1 && points[0] != points[1] {
            return None;
        }
        let mut walk = Self {
            pieces,
            effort,
            control,
            hull: PartialHull::between(points).ok()?,
            corners,
            shortfall: Some(Point::ZERO),
            ends_shortfall: Point::ZERO,
            gaps: HashMap::new(),
            scale: scale(points),
        };
        for (point, end) in points.into_iter().zip(ends) {
            walk.allow_for(point, end.bound);
        }
        let allowed = Point::new(
            walk.scale.z1 / SHORTFALL_PARTS,
            walk.scale.z2 / SHORTFALL_PARTS,
        );
        walk.ends_shortfall = walk.shortfall?;
        walk.ends_shortfall
            .covers(allowed + Point::new(1, 1))
            .then_some(walk)
    }

    pub fn spans(&self, max: Point) -> Vec<Span> {
        self.hull.spans_reaching(max)
    }

    /// `slack`, or the ends' shortfall if that is more, since every reply bears it anyway.
    pub fn at_least_shortfall(&self, slack: Point) -> Point {
        slack.nadir(Point::new(0, self.ends_shortfall.z2))
    }

    pub fn has_searched(&self, span: &Span) -> bool {
        self.gaps.contains_key(&span.ends())
    }

    /// What is proven of the tours over `edges`, all of which have been searched.
    pub fn gap_over(&self, edges: &[Span]) -> Option<Point> {
        let mut gaps = edges.iter().map(|edge| self.gaps[&edge.ends()]);
        let widest = gaps.try_fold(Point::ZERO, |widest, gap| Some(widest.nadir(gap?)));
        Some(widest? + self.shortfall?)
    }

    /// By how much a tour could beat `point`, given the bound of a weighted search.
    pub fn shortfall(&self, point: Point, bound: Option<LowerBound>) -> Option<Point> {
        match bound {
            Some(bound) => proven_gap([point], &[bound], self.scale),
            None => Some(Point::ZERO),
        }
    }

    fn allow_for(&mut self, point: Point, bound: Option<LowerBound>) {
        let both = self.shortfall.zip(self.shortfall(point, bound));
        self.shortfall = both.map(|(widest, this)| widest.nadir(this));
    }

    pub fn search(&self, span: &Span, slack: Point) -> Result<Arc<Piece>, SolveError> {
        self.control.check()?;
        if span.is_edge() {
            let corner = |point| Some((point, self.corners.get(point)?.clone()));
            let ends = span.ends().into_iter().filter_map(corner).collect();
            (self.pieces).triangle(span, ends, slack, self.effort, self.control)
        } else {
            (self.pieces).weighted(span.weights, slack, self.effort, self.control)
        }
    }

    pub fn record(&mut self, span: &Span, piece: &Piece) -> Result<(), SolveError> {
        let [left, _] = span.ends();
        if span.is_edge() {
            let by_the_edge = |edge| proven_gap(open_corners(&piece.tours), &[edge], self.scale);
            self.gaps
                .insert(span.ends(), piece.bound.map_or(piece.gap, by_the_edge));
            return Ok(());
        }
        let (best, weights) = (piece.best().cost(), span.weights);
        let is_below = weights.value(best) < weights.value(left);
        let is_between =
            best.covers(span.max()) && left.z1 < best.z1 && span.ends()[1].z2 < best.z2;
        let corner = if is_below && is_between { best } else { left };
        // A tour below the span and outside it beats a corner that fell short, and is a bound.
        let through_best = LowerBound::through(Slant::of(weights, self.pieces.task.most), best);
        self.allow_for(
            corner,
            piece
                .bound
                .or((is_below && !is_between).then_some(through_best)),
        );
        if self.hull.split(span, Some(corner))?.is_some() {
            self.corners.insert(best, piece.best().clone());
        }
        Ok(())
    }
}
