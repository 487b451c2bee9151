//! A scenario made ready for questions: its problem, prepared once, and the replies so far.

use std::sync::{Arc, OnceLock};
use std::time::Instant;

use super::status::Failure;
use crate::input::Scenario;
use crate::model::Choice;
use crate::objective::{Control, Found, Oracle, Point, Reply, Request, SolveError};
use crate::preference::{Answered, Conclusion, Halt, Memo, NextStep};
use crate::routing;
use crate::routing::{PrepareError, Problem};

pub struct Engine {
    scenario: Arc<Scenario>,
    options: routing::Options,
    /// Every search needs the paths, so cancelling one search does not stop the finding of them.
    pub preparation: Control,
    problem: OnceLock<Result<Problem, Failure>>,
    pub memo: Memo<Arc<Choice>>,
}

impl Engine {
    pub fn new(
        scenario: Arc<Scenario>,
        options: routing::Options,
        deadline: Option<Instant>,
    ) -> Self {
        Self {
            scenario,
            options,
            preparation: Control::until(deadline),
            problem: OnceLock::new(),
            memo: Memo::default(),
        }
    }

    /// The same scenario from the start, with no time limit.
    pub fn afresh(&self) -> Self {
        Self::new(Arc::clone(&self.scenario), self.options, None)
    }

    /// The problem, if it is ready.
    pub fn prepared(&self) -> Option<&Problem> {
        self.problem.get()?.as_ref().ok()
    }

    pub fn notes(&self) -> Vec<String> {
        [
            &self.scenario.warnings()[..],
            self.prepared().map_or(&[], Problem::notes),
        ]
        .concat()
    }

    /// Waits for the problem, and prepares it if no other thread is doing so.
    pub fn problem(&self) -> Result<&Problem, Failure> {
        let prepare = || match on_pool(|| self.scenario.prepare(self.options, &self.preparation)) {
            Ok(problem) => Ok(problem),
            Err(PrepareError::Input(error)) => Err(Failure::Input(error.to_string())),
            Err(PrepareError::Solve(error)) => Err(error.into()),
        };
        self.problem
            .get_or_init(prepare)
            .as_ref()
            .map_err(Failure::clone)
    }

    /// Works out the step that follows from `answered`. It must not be called from the pool.
    pub fn next(&self, answered: &Answered, control: &Control) -> Result<NextStep, Failure> {
        let problem = self.problem()?;
        let described = Described(problem);
        let next_step = answered.next(&self.memo.oracle(&described), control);
        next_step.map_err(|halt| failure(problem, halt))
    }

    /// Whether the answers prove what `conclusion` claims. It must not be called from the pool.
    pub fn proves(
        &self,
        answered: &Answered,
        conclusion: &Conclusion,
        control: &Control,
    ) -> Result<bool, Failure> {
        let problem = self.problem()?;
        let described = Described(problem);
        let is_proven = answered.proves(conclusion, &self.memo.oracle(&described), control);
        is_proven.map_err(|halt| failure(problem, halt))
    }
}

fn failure(problem: &Problem, halt: Halt) -> Failure {
    match halt {
        Halt::Unmet(unmet) => Failure::Unmet(unmet),
        Halt::NoSolution => Failure::Input(problem.no_tour().to_string()),
        Halt::Solve(error) => error.into(),
    }
}

/// A problem that is solved on the pool, and whose solutions come as a record keeps them.
struct Described<'a>(&'a Problem);

impl Described<'_> {
    fn describe(&self, found: Found<<Problem as Oracle>::Solution>) -> Found<Arc<Choice>> {
        let choice = Arc::new(self.0.describe(&found));
        found.map(|_| choice)
    }
}

impl Oracle for Described<'_> {
    type Solution = Arc<Choice>;

    fn best(
        &self,
        request: &Request,
        control: &Control,
    ) -> Result<Option<Found<Arc<Choice>>>, SolveError> {
        let found = on_pool(|| self.0.best(request, control))?;
        Ok(found.map(|found| self.describe(found)))
    }

    fn near_best(
        &self,
        request: &Request,
        slack: Point,
        control: &Control,
    ) -> Result<Reply<Arc<Choice>>, SolveError> {
        let Reply { found, gap, .. } = on_pool(|| self.0.near_best(request, slack, control))?;
        Ok(Reply::new(found.map(|found| self.describe(found)), gap))
    }
}

/// Runs `work` on a worker, so that no more cores are busy than the pool was given.
fn on_pool<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    rayon::scope(|_| work())
}

impl From<SolveError> for Failure {
    fn from(error: SolveError) -> Self {
        match error {
            SolveError::TimeLimit => Self::OutOfTime,
            SolveError::Refused(reason) | SolveError::SizeLimit(reason) => Self::Input(reason),
            other => Self::Solver(other.to_string()),
        }
    }
}
