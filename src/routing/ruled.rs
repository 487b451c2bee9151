//! Makes a job with rules ready to solve, or says which option or which rules stand in the way.

use std::sync::Arc;

use super::{ArcSearch, Options, PrepareError, conflict};
use crate::model::{Place, Rulebook, Terrain};
use crate::objective::{Control, Measure, SolveError};
use crate::rules::{RuledOracle, Unsolvable};
use crate::terrain::plane::Legs;
use crate::tour::{Graph, Method, Reduction, Solver};

/// The rules of a job, and what it takes to speak of them.
pub struct Ruled<'a> {
    pub rulebook: &'a Rulebook,
    pub first: &'a Measure,
    /// The scenario's file.
    pub file: &'a Place,
}

impl Ruled<'_> {
    /// How arcs are to be found, unless an option finds them for a tour with no rules.
    pub fn arc_search(
        &self,
        options: Options,
        terrain: &Terrain,
    ) -> Result<ArcSearch, PrepareError> {
        let option = match (terrain, options.arcs) {
            (Terrain::Plane(_), _) if options.legs == Legs::Lq => "--legs lq",
            (Terrain::Ground(_), ArcSearch::AsNeeded) => "--lazy-arcs",
            (_, ArcSearch::Auto) => return Ok(ArcSearch::Affordable),
            (_, asked) => return Ok(asked),
        };
        let rule = match self.rulebook.rules.list().first() {
            Some(&rule) => format!("the rule that {}", self.rulebook.said(rule, self.first)),
            None => "`vehicles`".to_owned(),
        };
        Err(self.refusal(option, &rule))
    }

    pub fn oracle(
        &self,
        graph: Arc<Graph>,
        method: Method,
        control: &Control,
        notes: &mut Vec<String>,
    ) -> Result<RuledOracle, PrepareError> {
        let made = RuledOracle::new(graph, &self.rulebook.rules, method, control);
        let oracle = made.map_err(|why| match why {
            Unsolvable::Stopped(error) => error.into(),
            Unsolvable::Solver(key) => {
                let solver = if method.solver == Solver::Milp {
                    "milp"
                } else {
                    "assignment"
                };
                self.refusal(&format!("--solver {solver}"), &format!("`{key}`"))
            }
            Unsolvable::NoTour(conflict) => {
                let error =
                    (self.file).error(conflict::in_words(&conflict, self.rulebook, self.first));
                match conflict.is_proven {
                    true => error.into(),
                    false => SolveError::SizeLimit(error.to_string()).into(),
                }
            }
        })?;
        if method.reduction != Reduction::Auto && !oracle.reduces_arcs() {
            notes.push("--reduction has no effect under these rules".to_owned());
        }
        Ok(oracle)
    }

    fn refusal(&self, option: &str, rule: &str) -> PrepareError {
        let why = format!("{option} cannot honour {rule}; leave the option out");
        self.file.error(why).into()
    }
}
