//! From the settings and the answers so far to the next question or the result.

use super::history::History;
use super::hull_search::HullSearch;
use super::inquiry::{Asker, Inquiry, share_of_range};
use super::{
    Answer, Comparison, Conclusion, NextStep, Question, Settings, Stage, Strategy, Turn, Unmet,
};
use super::{adjacent, bisect, closing, intervals, proof};
use crate::objective::{Control, Oracle, Point, Region, SolveError};

/// The part of the tolerance that is left to the oracle, for replies that are not exact.
const ORACLE_SHARE: f64 = 0.25;

/// All that the next step depends on, beside the problem.
#[derive(Clone, Debug, PartialEq)]
pub struct Answered {
    pub settings: Settings,
    history: History,
    /// Closing checks test the answers and are never built on.
    checks: Vec<Comparison>,
}

/// Why there is no next step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Halt {
    NoSolution,
    Unmet(Unmet),
    Solve(SolveError),
}

impl From<SolveError> for Halt {
    fn from(error: SolveError) -> Self {
        Self::Solve(error)
    }
}

impl Answered {
    pub fn new(settings: Settings) -> Self {
        Self {
            settings,
            history: History::default(),
            checks: Vec::new(),
        }
    }

    #[must_use]
    pub fn after(mut self, question: &Question, answer: Answer) -> Self {
        match question.stage {
            Stage::ClosingCheck => self.checks.push(question.answered(answer)),
            _ => self.history.add(question, answer, &self.settings),
        }
        self
    }

    /// The solutions within the limits that no other has beaten, the latest shown first.
    pub fn unbeaten(&self) -> Vec<Point> {
        let answers = self.history.answers(&self.settings);
        answers.unbeaten(self.settings.limits.max())
    }

    /// The answers that no later one has set aside.
    pub fn standing(&self) -> Vec<Comparison> {
        self.history.standing().collect()
    }

    /// The questions, counted from 1, whose answers do not stand.
    pub fn set_aside(&self) -> Vec<usize> {
        self.history.set_aside().map(|place| place + 1).collect()
    }

    /// The questions, counted from 1, whose answers the latest one set aside.
    pub fn last_set_aside(&self) -> Vec<usize> {
        let places = self.history.last_set_aside().iter();
        places.map(|place| place + 1).collect()
    }

    /// `best` and the solutions that were called equal to it, by rising first objective.
    pub fn alike(&self, best: Point) -> Vec<Point> {
        self.history.alike(best, self.settings.limits)
    }

    /// Runs the strategy until it needs an answer that has not been given, or ends.
    pub fn next(
        &self,
        oracle: &dyn Oracle<Solution = ()>,
        control: &Control,
    ) -> Result<NextStep, Halt> {
        let mut asker = Asker::new(oracle, control);
        let ends = asker.ends(&Region::EVERYTHING)?.ok_or(Halt::NoSolution)?;
        let mut share = match self.settings.strategy {
            Strategy::Adjacent => 0.0,
            _ => ORACLE_SHARE * self.settings.tolerance,
        };
        loop {
            asker.slack = share_of_range(ends, share);
            let mut inquiry = self.inquiry(asker.clone(), ends);
            let next_step = self.run(&mut inquiry);
            if inquiry.asker.gap != asker.gap {
                // The cones may have used the part of the tolerance that this gap takes up.
                asker.gap = inquiry.asker.gap;
            } else if let Some(next_step) = next_step? {
                return Ok(next_step);
            } else if asker.gap == Point::ZERO {
                let unmet = Unmet::find(oracle, self.settings.limits, control)?;
                return Err(unmet.map_or(Halt::NoSolution, Halt::Unmet));
            } else {
                (share, asker.gap) = (share * ORACLE_SHARE, Point::ZERO);
            }
        }
    }

    /// Whether the answers prove what `conclusion` claims, by cones and exact replies
    /// alone. It does not matter how the questions were chosen, or why they ended.
    pub fn proves(
        &self,
        conclusion: &Conclusion,
        oracle: &dyn Oracle<Solution = ()>,
        control: &Control,
    ) -> Result<bool, Halt> {
        let mut asker = Asker::new(oracle, control);
        let ends = asker.ends(&Region::EVERYTHING)?.ok_or(Halt::NoSolution)?;
        let mut inquiry = self.inquiry(asker, ends);
        match self.hull(&mut inquiry)? {
            Some(mut hull) => Ok(proof::upholds(&mut inquiry, &mut hull, conclusion)?),
            None => Ok(false),
        }
    }

    /// `None` if the replies show no solution within the limits, or are too rough to tell what
    /// lies just within them.
    fn run(&self, inquiry: &mut Inquiry<'_>) -> Result<Option<NextStep>, SolveError> {
        let Some(hull) = self.hull(inquiry)? else {
            return Ok(None);
        };
        let mut next_step = match self.settings.strategy {
            Strategy::Bisect => bisect::run(inquiry, hull)?,
            Strategy::Adjacent => adjacent::run(inquiry, hull)?,
            Strategy::Intervals => intervals::run(inquiry, hull)?,
        };
        if let Turn::End(conclusion) = &mut next_step.turn {
            if !proof::holds_up_to_the_limits(inquiry, conclusion)? {
                return Ok(None);
            }
            conclusion.checks = closing::offers(inquiry, conclusion.best, &self.checks);
            conclusion.contradicted = closing::contradicted(&inquiry.answers, &self.checks);
        }
        Ok(Some(next_step))
    }

    fn inquiry<'a>(&'a self, asker: Asker<'a>, ends: [Point; 2]) -> Inquiry<'a> {
        Inquiry {
            asker,
            settings: &self.settings,
            history: &self.history,
            answers: self.history.answers(&self.settings),
            ends,
        }
    }

    /// The hull of the solutions within the limits, if there are any.
    fn hull(&self, inquiry: &mut Inquiry<'_>) -> Result<Option<HullSearch>, SolveError> {
        let allowed = Region::up_to(self.settings.limits.max());
        let ends = if allowed == Region::EVERYTHING {
            Some(inquiry.ends)
        } else {
            inquiry.asker.ends(&allowed)?
        };
        ends.map(|ends| HullSearch::new(allowed, Point::MAX, ends))
            .transpose()
    }
}
