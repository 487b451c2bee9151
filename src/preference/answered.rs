//! From the settings and the answers so far to the next question or the result.

use super::asker::Asker;
use super::history::History;
use super::hull_search::HullSearch;
use super::inquiry::{Inquiry, share_of_range};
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
        let (mut asker, ends) = ends_of_the_front(oracle, control)?;
        let Settings {
            strategy,
            tolerance,
            limits,
            ..
        } = self.settings;
        if strategy == Strategy::Adjacent || tolerance == 0.0 {
            asker = asker.for_exact_replies();
        } else if asker.is_bounded()
            && !asker
                .gap
                .covers(share_of_range(ends, (1.0 - ORACLE_SHARE) * tolerance))
        {
            // The oracle may do better for the ends once it knows what slack there is.
            asker = Asker::new(oracle, Some(Point::ZERO), control);
        }
        let gap_of_the_ends = asker.gap;
        let mut share = ORACLE_SHARE * tolerance;
        loop {
            asker.slack = asker.slack.map(|_| share_of_range(ends, share));
            let mut inquiry = self.inquiry(asker.clone(), ends);
            let next_step = self.run(&mut inquiry);
            if inquiry.asker.reserved() != asker.reserved() {
                // The cones may have used the part of the tolerance that this gap takes up.
                asker.gap = inquiry.asker.gap;
            } else if let Some(next_step) = next_step? {
                return Ok(next_step);
            } else if inquiry.asker.could_be_closer() {
                (share, asker.gap) = (share * ORACLE_SHARE, gap_of_the_ends);
            } else {
                let is_exact = inquiry.asker.is_exact();
                return Err(match Unmet::find(oracle, limits, control)? {
                    Some(unmet) => Halt::Unmet(unmet),
                    None if is_exact => Halt::NoSolution,
                    None => Halt::Unmet(Unmet::unproven(limits)),
                });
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
        let (asker, ends) = ends_of_the_front(oracle, control)?;
        let mut inquiry = self.inquiry(asker.for_exact_replies(), ends);
        match self.hull(&mut inquiry)? {
            Some(mut hull) => Ok(proof::upholds(&mut inquiry, &mut hull, conclusion)?),
            None => Ok(false),
        }
    }

    /// `None` if the replies show no solution within the limits, or if closer ones are needed to
    /// tell what lies just within them.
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
            if !inquiry.asker.is_bounded() {
                conclusion.promise = proof::without_proof(conclusion.promise);
            } else if !proof::holds_up_to_the_limits(inquiry, conclusion)? {
                if inquiry.asker.could_be_closer() {
                    return Ok(None);
                }
                proof::weaken(inquiry, conclusion)?;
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
        let mut ends = Some(inquiry.ends);
        // A proof from replies with a gap rests on those for the ends, whatever the limits.
        let needs_ends = allowed == Region::EVERYTHING || inquiry.asker.slack.is_some();
        if needs_ends && inquiry.asker.found.is_empty() {
            ends = inquiry.asker.ends(&Region::EVERYTHING)?;
        }
        if allowed != Region::EVERYTHING {
            ends = inquiry.asker.ends(&allowed)?;
        }
        ends.map(|ends| HullSearch::new(allowed, Point::MAX, ends))
            .transpose()
    }
}

/// The ends that set the scale, whatever the settings, and the asker that has found them.
fn ends_of_the_front<'a>(
    oracle: &'a dyn Oracle<Solution = ()>,
    control: &'a Control,
) -> Result<(Asker<'a>, [Point; 2]), Halt> {
    let mut asker = Asker::new(oracle, Some(Point::ZERO), control);
    match asker.ends(&Region::EVERYTHING)? {
        Some(ends) => Ok((asker, ends)),
        None if asker.is_bounded() => Err(Halt::NoSolution),
        None => Err(Halt::Solve(SolveError::SizeLimit(
            "no solution was found, and the problem is too large to prove that it has none".into(),
        ))),
    }
}
