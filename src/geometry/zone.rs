//! Ground that no route may enter.

use super::polygon::{Edge, Polygon};
use super::{Bounds, Position};

/// A no-go zone. A route may run along its edge, or along that of its margin.
#[derive(Clone, Debug, PartialEq)]
pub struct Zone {
    pub name: Option<String>,
    pub shape: Shape,
    /// The zone also holds all that is nearer than this to its shape, even inside a hole.
    pub margin: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Polygon(Polygon),
    Circle { at: Position, radius: f64 },
}

impl From<Shape> for Zone {
    fn from(shape: Shape) -> Self {
        Self {
            name: None,
            shape,
            margin: 0.0,
        }
    }
}

impl Zone {
    pub fn polygon(outline: Vec<Position>) -> Self {
        Shape::Polygon(Polygon::new(outline)).into()
    }

    pub fn circle(at: Position, radius: f64) -> Self {
        Shape::Circle { at, radius }.into()
    }

    /// Some place in the zone or on its edge.
    pub fn landmark(&self) -> Option<Position> {
        match &self.shape {
            Shape::Polygon(polygon) => polygon.outline.first().copied(),
            Shape::Circle { at, .. } => Some(*at),
        }
    }

    /// The rectangle round the zone and its margin.
    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.skeleton().into_iter().map(|edge| edge[0])).widened(self.reach())
    }

    /// A polygon's sides, or a circle's centre as a side of no length.
    pub fn skeleton(&self) -> Vec<Edge> {
        match &self.shape {
            Shape::Polygon(polygon) => polygon.edges().collect(),
            Shape::Circle { at, .. } => vec![[*at; 2]],
        }
    }

    /// How far the zone reaches beyond its [`Self::skeleton`].
    pub fn reach(&self) -> f64 {
        match self.shape {
            Shape::Polygon(_) => self.margin,
            Shape::Circle { radius, .. } => radius + self.margin,
        }
    }

    /// The corners of all its rings, a circle counting as one.
    pub fn corners(&self) -> usize {
        match &self.shape {
            Shape::Polygon(polygon) => polygon.rings().map(<[_]>::len).sum(),
            Shape::Circle { .. } => 1,
        }
    }

    pub fn without_margin(&self) -> Self {
        let margin = 0.0;
        Self {
            margin,
            ..self.clone()
        }
    }
}
