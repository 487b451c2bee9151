//! Ground that no route may enter.

use serde::{Deserialize, Serialize};

use super::Position;

/// A no-go zone. A route may run along its edge.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Zone {
    Polygon { polygon: Vec<Position> },
    Circle { at: Position, radius: f64 },
}
