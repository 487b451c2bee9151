//! What the person has said.

use serde::{Deserialize, Serialize};

use crate::objective::Point;

/// Which of two solutions is better. A is always the one that is better in the first objective.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Answer {
    /// The first is better.
    A,
    /// The second is better.
    B,
    /// They are equally good, or the person cannot tell.
    Equal,
}

/// An answer as a fact about two points, whatever strategy asked for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comparison {
    pub kept: Point,
    pub dropped: Point,
    /// False where the two were called equally good.
    pub strict: bool,
}
