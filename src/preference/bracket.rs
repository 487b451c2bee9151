//! The best solution so far, between the nearest ones that it has beaten.
//!
//! The thesis's two strategies are written as it gives them, from the first step on. Answers that
//! have been given are looked up, and the first that has not pauses the run.

use super::answers::Answers;
use super::{Question, Side, Stage};
use crate::objective::{Point, SolveError};

/// Why a run went no further.
pub enum Pause {
    Ask(Question),
    Solve(SolveError),
}

impl From<SolveError> for Pause {
    fn from(error: SolveError) -> Self {
        Self::Solve(error)
    }
}

impl Pause {
    /// The question that a run paused on, if it did.
    pub fn question(run: Result<(), Self>) -> Result<Option<Question>, SolveError> {
        match run {
            Ok(()) => Ok(None),
            Err(Self::Ask(question)) => Ok(Some(question)),
            Err(Self::Solve(error)) => Err(error),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Bracket {
    pub left: Option<Point>,
    pub best: Point,
    pub right: Option<Point>,
}

impl Bracket {
    pub fn around(best: Point) -> Self {
        Self {
            left: None,
            best,
            right: None,
        }
    }

    pub fn beaten(&self, side: Side) -> Option<Point> {
        match side {
            Side::Left => self.left,
            Side::Right => self.right,
        }
    }

    /// Whether `point` lies strictly between the beaten solutions.
    pub fn holds(&self, point: Point) -> bool {
        self.left.is_none_or(|left| left < point) && self.right.is_none_or(|right| point < right)
    }

    /// Those of `points` that it holds, with its own three, by rising first objective.
    pub fn outline(&self, points: &[Point]) -> Vec<Point> {
        let own = [self.left, Some(self.best), self.right]
            .into_iter()
            .flatten();
        let mut outline: Vec<_> = points
            .iter()
            .copied()
            .filter(|&point| self.holds(point))
            .chain(own)
            .collect();
        outline.sort_unstable();
        outline.dedup();
        outline
    }

    /// Compares the best with `challenger`. The loser bounds the bracket on its side.
    pub fn challenge(
        &mut self,
        answers: &Answers,
        challenger: Point,
        stage: Stage,
    ) -> Result<(), Pause> {
        let question = || Pause::Ask(Question::between(self.best, challenger, stage));
        let winner = answers.better(self.best, challenger).ok_or_else(question)?;
        let loser = if winner == self.best {
            challenger
        } else {
            self.best
        };
        self.best = winner;
        *if loser < winner {
            &mut self.left
        } else {
            &mut self.right
        } = Some(loser);
        Ok(())
    }
}
