//! Where the search stands after some answers: the next question or the result, and what is left.

use serde::{Deserialize, Serialize};

use super::{Answer, Comparison};
use crate::objective::Point;

/// The corners of a convex polygon, anticlockwise, rounded to whole costs for drawing.
pub type Area = Vec<Point>;

#[derive(Clone, Debug, PartialEq)]
pub struct NextStep {
    pub turn: Turn,
    /// The best solutions in the first and in the second objective, whatever the limits.
    pub ends: [Point; 2],
    /// The efficient solutions met on the way, by rising first objective.
    pub found: Vec<Point>,
    /// Where a better solution could still lie.
    pub admissible: Vec<Area>,
    /// Whether the solutions found so far are all the efficient ones within the limits.
    pub is_front_whole: bool,
    /// Whether a reply was not exact, so that a solution found may not be quite efficient.
    pub has_gaps: bool,
}

impl NextStep {
    /// A step that finds nothing new, and leaves nothing admissible.
    pub fn new(turn: Turn, ends: [Point; 2]) -> Self {
        Self {
            turn,
            ends,
            found: Vec::new(),
            admissible: Vec::new(),
            is_front_whole: false,
            has_gaps: false,
        }
    }

    /// Every solution that it speaks of.
    pub fn named(&self) -> Vec<Point> {
        let shown = match &self.turn {
            Turn::Ask(question) => vec![question.a, question.b],
            Turn::End(conclusion) => [&[conclusion.best], &conclusion.checks[..]].concat(),
        };
        [shown, self.found.clone()].concat()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Turn {
    Ask(Question),
    End(Conclusion),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Question {
    /// The better in the first objective.
    pub a: Point,
    pub b: Point,
    /// Whichever of the two is the best so far, if either is.
    pub incumbent: Option<Point>,
    pub stage: Stage,
    /// An estimate that counts this question, where the strategy can give one.
    pub questions_left: Option<u32>,
}

impl Question {
    /// Sets `challenger` against the best solution so far.
    pub fn between(best: Point, challenger: Point, stage: Stage) -> Self {
        Self {
            a: best.min(challenger),
            b: best.max(challenger),
            incumbent: (stage != Stage::Opening).then_some(best),
            stage,
            questions_left: None,
        }
    }

    /// The solution that "equally good" keeps.
    pub fn kept_if_equal(&self) -> Point {
        self.incumbent.unwrap_or(self.a)
    }

    pub fn answered(&self, answer: Answer) -> Comparison {
        let kept = match answer {
            Answer::A => self.a,
            Answer::B => self.b,
            Answer::Equal => self.kept_if_equal(),
        };
        Comparison {
            kept,
            dropped: if kept == self.a { self.b } else { self.a },
            strict: answer != Answer::Equal,
        }
    }

    /// The side of the incumbent that the other solution lies on.
    pub fn side(&self) -> Side {
        if self.kept_if_equal() == self.a {
            Side::Right
        } else {
            Side::Left
        }
    }
}

/// A direction along the front: the first objective gets better to the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    /// This side's one of a pair.
    pub fn of<T>(self, [left, right]: [T; 2]) -> T {
        match self {
            Self::Left => left,
            Self::Right => right,
        }
    }
}

/// The part of a strategy that a question comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// There is no incumbent yet.
    Opening,
    /// A challenger from a stretch of the front that is not settled.
    Stretch,
    /// Steps 4 and 5 of section 3.2: a neighbour on the hull.
    Hull,
    /// Steps 7 and 9: a neighbour inside a triangle.
    Triangle,
    /// A representative of section 5.12, in a round counted from 1.
    Round(u32),
    /// The best so far against a solution that would be clearly better if an answer was a slip.
    /// Its answer sets aside those that it contradicts.
    Confirming,
    /// The result against a solution that was ruled out unseen. Its answer is never built on.
    ClosingCheck,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conclusion {
    pub best: Point,
    pub promise: Promise,
    /// Solutions ruled out unseen that a closing check can still offer.
    pub checks: Vec<Point>,
    /// The questions, counted from 1, whose answers a closing check has contradicted.
    pub contradicted: Vec<usize>,
}

impl Conclusion {
    pub fn new(best: Point, promise: Promise) -> Self {
        Self {
            best,
            promise,
            checks: Vec::new(),
            contradicted: Vec::new(),
        }
    }
}

/// What is proven of a result, given answers that follow a monotone quasiconvex preference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Promise {
    /// No solution within the limits is better.
    Exact,
    /// No solution within the limits is better once this much is added to its two values.
    Within(Point),
    /// No solution within the limits is better if the preference is linear.
    IfLinear,
    /// Nothing: the person stopped early.
    Stopped,
    /// Nothing: the time limit was reached.
    OutOfTime,
    /// As [`Self::Within`], but for more than the tolerance. To prove less would take too many
    /// questions, or closer replies than the oracle can give.
    WithinGap(Point),
    /// The person called the result as good as other solutions, and so was asked no finer.
    Alike {
        /// Of the result and those called equal to it, the best in the first objective.
        from: Point,
        /// Of the same solutions, the best in the second objective.
        to: Point,
        /// Whether every solution outside that stretch is settled, as by [`Self::Within`].
        is_rest_ruled_out: bool,
    },
    /// Nothing: the person picked it from a list.
    Picked,
    /// Nothing: it is the best of the solutions found, but the oracle could give no bound on others.
    Unproven,
}

impl Promise {
    /// Whether the result is proven as the settings asked.
    pub fn is_proven(self) -> bool {
        matches!(self, Self::Exact | Self::Within(_) | Self::IfLinear)
    }

    /// Whether the choice was made, with or without a proof, and not cut short.
    pub fn is_finished(self) -> bool {
        !matches!(self, Self::Stopped | Self::OutOfTime)
    }

    /// How much worse any other solution must be made to be no better, where that is proven.
    pub fn gap(self) -> Option<Point> {
        match self {
            Self::Exact | Self::IfLinear => Some(Point::ZERO),
            Self::Within(gap) | Self::WithinGap(gap) => Some(gap),
            Self::Stopped
            | Self::OutOfTime
            | Self::Alike { .. }
            | Self::Picked
            | Self::Unproven => None,
        }
    }
}
