//! A scenario made ready to solve, as one oracle whatever its kind.

use std::sync::Arc;
use std::time::Instant;

use super::ruled::Ruled;
use super::tours::{TourSearch, Tours};
use super::{Options, PrepareError, recheck};
use crate::input::{Definition, Scenario};
use crate::model::{Choice, Detail, InputError, Variable};
use crate::objective::{
    Control, Found, Listing, Measure, Oracle, Point, Reply, Request, SolveError,
};
use crate::program::Program;
use crate::tour::{Stats, Tour};

pub struct Problem {
    solver: Solver,
    notes: Vec<String>,
    no_tour: InputError,
    /// The first objective.
    first: Measure,
    /// How finely routes are sampled, if they are.
    pub(super) resolution: Option<f64>,
}

enum Solver {
    Tours(Box<Tours>),
    Program(Arc<Program>),
}

/// A solution without its paths or names. [`Problem::describe`] adds them.
#[derive(Clone, Debug, PartialEq)]
pub enum Solution {
    Tour(Tour),
    /// The value of each variable.
    Program(Vec<f64>),
}

impl Scenario {
    /// Finds the arcs between the sites, in parallel, counting progress on `control`.
    pub fn prepare(&self, options: Options, control: &Control) -> Result<Problem, PrepareError> {
        let started = Instant::now();
        let mut notes = Vec::new();
        let solver = match &self.definition {
            Definition::Program(program) => Solver::Program(program.clone()),
            Definition::Job(job) => {
                let rulebook = job.rulebook.as_deref().filter(|rulebook| rulebook.binds());
                let ruled = rulebook.map(|rulebook| Ruled {
                    rulebook,
                    first: &self.measures[0],
                    file: &self.file,
                });
                Solver::Tours(Box::new(Tours::prepare(
                    job, ruled, options, control, &mut notes,
                )?))
            }
        };
        log::debug!("prepared in {:.3?}", started.elapsed());
        Ok(Problem {
            solver,
            notes,
            no_tour: self.no_tour(),
            first: self.measures[0].clone(),
            resolution: self.resolution,
        })
    }
}

impl Problem {
    /// A solution that this problem gave, in the scenario's own terms.
    pub fn describe(&self, found: &Found<Solution>) -> Choice {
        let detail = match (&self.solver, &found.solution) {
            (Solver::Tours(tours), Solution::Tour(tour)) => {
                Detail::Tour(tour.legs.iter().map(|&arc| tours.leg(arc)).collect())
            }
            (Solver::Program(program), Solution::Program(values)) => {
                let set = program.names.iter().zip(values).filter(|one| *one.1 != 0.0);
                let variable = |(name, &value): (&String, _)| Variable {
                    name: name.clone(),
                    value,
                };
                Detail::Program(set.map(variable).collect())
            }
            _ => unreachable!("a problem gives solutions of its own kind"),
        };
        let values = found.point;
        Choice { values, detail }
    }

    /// Says what is wrong unless `choice` is a real solution with the values that it claims.
    pub fn recheck(&self, choice: &Choice) -> Result<(), String> {
        let outcome = match (&self.solver, &choice.detail) {
            (Solver::Tours(tours), Detail::Tour(legs)) => {
                recheck::tour(&tours.job, legs, choice.values, &self.first)
            }
            (Solver::Program(program), Detail::Program(variables)) => {
                recheck::program(program, variables, choice.values)
            }
            _ => Err("it is a solution of another kind of problem".to_owned()),
        };
        outcome.map_err(crate::model::printable)
    }

    /// Whether only [`Oracle::front`] and [`Oracle::near_best`] can answer, with no proof.
    pub(super) fn is_beyond_proof(&self, control: &Control) -> Result<bool, SolveError> {
        let Solver::Tours(tours) = &self.solver else {
            return Ok(false);
        };
        match &tours.search {
            TourSearch::Ruled(oracle) => oracle.is_beyond_proof(control),
            TourSearch::Free(_) => Ok(false),
        }
    }

    /// Never waits for a solve.
    pub fn stats(&self) -> Stats {
        match &self.solver {
            Solver::Tours(tours) => tours.stats(),
            Solver::Program(program) => Stats {
                solves: program.solves(),
                ..Stats::default()
            },
        }
    }

    /// Every efficient arc with its two sites, unless arcs are found on demand or there are none.
    pub fn arcs(&self) -> Option<impl Iterator<Item = (&str, &str, Point)>> {
        let Solver::Tours(tours) = &self.solver else {
            return None;
        };
        let name = |site| tours.job.sites.name(site);
        let arcs = tours.graph.as_ref()?.all_arcs();
        Some(arcs.map(move |arc| (name(arc.from), name(arc.to), arc.cost)))
    }

    /// What the user should hear of how the arcs were found.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// See [`Scenario::no_tour`].
    pub fn no_tour(&self) -> InputError {
        self.no_tour.clone()
    }
}

impl Oracle for Problem {
    type Solution = Solution;

    fn best(
        &self,
        request: &Request,
        control: &Control,
    ) -> Result<Option<Found<Solution>>, SolveError> {
        Ok(match &self.solver {
            Solver::Tours(tours) => {
                (tours.oracle().best(request, control)?).map(|found| found.map(Solution::Tour))
            }
            Solver::Program(program) => {
                (program.best(request, control)?).map(|found| found.map(Solution::Program))
            }
        })
    }

    fn near_best(
        &self,
        request: &Request,
        slack: Point,
        control: &Control,
    ) -> Result<Reply<Solution>, SolveError> {
        Ok(match &self.solver {
            Solver::Tours(tours) => {
                (tours.oracle().near_best(request, slack, control)?).map(Solution::Tour)
            }
            Solver::Program(program) => {
                (program.near_best(request, slack, control)?).map(Solution::Program)
            }
        })
    }

    fn front(&self, max: Point, control: &Control) -> Listing<Solution> {
        match &self.solver {
            Solver::Tours(tours) => wrapped(tours.oracle().front(max, control), Solution::Tour),
            Solver::Program(program) => wrapped(program.front(max, control), Solution::Program),
        }
    }
}

fn wrapped<S>(
    Listing { found, stopped }: Listing<S>,
    wrap: fn(S) -> Solution,
) -> Listing<Solution> {
    let found = found.into_iter().map(|one| one.map(wrap)).collect();
    Listing { found, stopped }
}
