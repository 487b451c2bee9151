//! Asks microlp for one solution, and accepts none that fails the recheck.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use super::microlp_adapter::{CAP, Instance, Kind, Variable};
use super::model::{MAX_WHOLE, Model, Row};
use super::slices::{Verdict, outgrown};
use super::stop::Stop;
use crate::objective::{Control, Found, SolveError, Weights};

/// How often one probe may call on microlp before the program is refused.
const MAX_BRANCHES: usize = 2000;
/// The nodes that microlp may spend on looking for a solution among far variables.
const CAPPED_NODES: u64 = 2000;
/// Halving a wider range than this would not make a tree much smaller.
const WIDEST_WORTH_HALVING: f64 = 1000.0;

/// A search for any solution of a model that meets further rows.
pub struct Probe<'a> {
    pub model: &'a Model,
    /// What microlp minimises on the way.
    pub guide: Weights,
    /// Rows that the solution meets exactly.
    pub exact: Vec<Row>,
    /// Rows that only prune: the solution may miss them by microlp's tolerance.
    pub loose: Vec<Row>,
}

/// A column, and the part of its range that a branch keeps.
type Narrowing = (usize, RangeInclusive<f64>);

impl<'a> Probe<'a> {
    /// A search for any solution of `model` at all.
    pub fn anywhere(model: &'a Model) -> Self {
        Self {
            model,
            guide: Weights::FIRST,
            exact: Vec::new(),
            loose: Vec::new(),
        }
    }

    /// A solution, or `None` where it is proven that there is none, however large.
    pub fn solve(&self, control: &Control) -> Result<Option<Found<Vec<f64>>>, Stop> {
        let mut root = self.root();
        if root.variables.iter().any(|v| v.bounds.is_empty()) {
            return Ok(None);
        }
        if root
            .variables
            .iter()
            .all(|v| v.kind != Kind::Whole || v.fits())
        {
            return self.branch_out(&root, &[], control);
        }
        let falls_for_ever = match root.relaxed().solve(control)? {
            Verdict::Infeasible => return Ok(None),
            verdict => matches!(verdict, Verdict::Unbounded),
        };
        if falls_for_ever {
            root.forget_costs();
        }
        let far = root.far_columns(control)?;
        let found = match self.inside_the_cap(&root, &far, control)? {
            None => self.branch_out(&root, &far, control)?,
            found => found,
        };
        if falls_for_ever && found.is_some() {
            return Err(Stop::Unbounded(self.guide));
        }
        Ok(found)
    }

    fn root(&self) -> Instance<'_> {
        let variables = self.model.columns.iter().map(|column| Variable {
            cost: self.guide.value(column.cost),
            bounds: column.bounds.clone(),
            kind: if column.is_integer() {
                Kind::Whole
            } else {
                Kind::Continuous
            },
        });
        let rows = self.model.rows.iter().chain(&self.exact).chain(&self.loose);
        Instance {
            variables: variables.collect(),
            rows: rows.map(Cow::Borrowed).collect(),
            node_limit: None,
        }
    }

    /// A brief look for a solution with the `far` columns capped. Finding none proves nothing.
    fn inside_the_cap(
        &self,
        root: &Instance,
        far: &[usize],
        control: &Control,
    ) -> Result<Option<Found<Vec<f64>>>, Stop> {
        if far.is_empty() {
            return Ok(None);
        }
        let mut capped = root.clone();
        capped.node_limit = Some(CAPPED_NODES);
        match capped.solve(control) {
            Ok(Verdict::Solution(raw)) => {
                let values = snapped(root, &raw)?;
                let is_sound = self.broken_row(&values, &self.loose).is_none();
                Ok(is_sound.then(|| self.found(values)).transpose()?)
            }
            Ok(_) | Err(SolveError::Failed(_)) => Ok(None),
            Err(stop) => Err(stop.into()),
        }
    }

    /// Where rounding a solution breaks a row, branches on a variable of that row and goes on.
    fn branch_out(
        &self,
        root: &Instance,
        far: &[usize],
        control: &Control,
    ) -> Result<Option<Found<Vec<f64>>>, Stop> {
        // A relaxed variable can miss a loose row by far more than a tolerance.
        let also_checked: &[Row] = if far.is_empty() { &[] } else { &self.loose };
        let mut branches: Vec<Vec<Narrowing>> = vec![Vec::new()];
        let mut obstacle = imprecise();
        for _ in 0..MAX_BRANCHES {
            let Some(branch) = branches.pop() else {
                return Ok(None);
            };
            let node = narrowed(root, &branch, far);
            let parts = match verdict(&node, control) {
                Ok(Verdict::Infeasible) => continue,
                Ok(Verdict::Unbounded) => return Err(Stop::Unbounded(self.guide)),
                Ok(Verdict::Solution(raw)) => {
                    let values = snapped(&node, &raw[..root.variables.len()])?;
                    match self.broken_row(&values, also_checked) {
                        Some(broken) => around_culprit(&node, broken, &raw)?,
                        None => return Ok(Some(self.found(values)?)),
                    }
                }
                Ok(Verdict::Undecided) => {
                    obstacle = outgrown();
                    self.halves(&node, WIDEST_WORTH_HALVING)
                        .ok_or_else(outgrown)?
                }
                // microlp often manages the halves of a problem that it fails on.
                Err(failure @ SolveError::Failed(_)) => self.halves(&node, CAP).ok_or(failure)?,
                Err(stop) => return Err(stop.into()),
            };
            branches.extend(parts.into_iter().map(|(column, part)| {
                let others = branch.iter().filter(|(other, _)| *other != column);
                others.cloned().chain([(column, part)]).collect()
            }));
        }
        if branches.is_empty() {
            Ok(None)
        } else if far.is_empty() {
            Err(obstacle.into())
        } else {
            Err(Stop::Endless(far.to_vec()))
        }
    }

    fn broken_row<'r>(&'r self, values: &[f64], further: &'r [Row]) -> Option<&'r Row> {
        let mut rows = self.model.rows.iter().chain(&self.exact).chain(further);
        rows.find(|row| !self.model.meets(row, values))
    }

    fn found(&self, solution: Vec<f64>) -> Result<Found<Vec<f64>>, SolveError> {
        let too_large = "a solution's values are too large to hold exactly; use larger units";
        let point = self.model.recheck(&solution);
        let point = point.ok_or_else(|| SolveError::Refused(too_large.into()))?;
        Ok(Found { point, solution })
    }

    /// Splits the first integer variable whose range is no wider than `widest`.
    fn halves(&self, node: &Instance, widest: f64) -> Option<Vec<Narrowing>> {
        (0..self.model.columns.len()).find_map(|column| {
            let variable = &node.variables[column];
            let [low, high] = variable.ends();
            let middle = low.midpoint(high).floor();
            let can_split = variable.kind == Kind::Whole && low < high && high - low <= widest;
            can_split.then(|| vec![(column, low..=middle), (column, middle + 1.0..=high)])
        })
    }
}

/// The problem of one branch, in which the columns that are still far are relaxed.
fn narrowed<'a>(root: &Instance<'a>, branch: &[Narrowing], far: &[usize]) -> Instance<'a> {
    let mut node = root.clone();
    for (column, part) in branch {
        node.variables[*column].bounds = part.clone();
    }
    let mut far = far.to_vec();
    far.retain(|&column| !node.variables[column].fits());
    if !far.is_empty() {
        node.relax_far(&far);
    }
    node
}

/// microlp's verdict, unless the bounds leave one point, for the recheck to judge.
fn verdict(node: &Instance, control: &Control) -> Result<Verdict, SolveError> {
    let only_value = |variable: &Variable| {
        let [low, high] = variable.ends();
        (variable.kind != Kind::Continuous && low == high).then_some(low)
    };
    match node.variables.iter().map(only_value).collect() {
        Some(point) => Ok(Verdict::Solution(point)),
        None => node.solve(control),
    }
}

/// Sets the variable most to blame for `broken` below, above and at its rounded value.
fn around_culprit(
    node: &Instance,
    broken: &Row,
    raw: &[f64],
) -> Result<Vec<Narrowing>, SolveError> {
    let is_integer = |column: usize| node.variables[column].kind != Kind::Continuous;
    let blame = |&(column, coefficient): &(usize, i128)| {
        let offset = (raw[column] - raw[column].round()).abs();
        (coefficient as f64).abs() * (offset + f64::EPSILON)
    };
    let movable = broken.terms.iter().filter(|&&(column, _)| {
        let [low, high] = node.variables[column].ends();
        is_integer(column) && low < high
    });
    let Some(&(column, _)) = movable.max_by(|a, b| blame(a).total_cmp(&blame(b))) else {
        let is_settled = broken.terms.iter().all(|&(column, _)| is_integer(column));
        return is_settled.then(Vec::new).ok_or_else(imprecise);
    };
    let [low, high] = node.variables[column].ends();
    let value = snap(&node.variables[column], raw[column]);
    let parts = [low..=value - 1.0, value + 1.0..=high, value..=value].into_iter();
    let parts = parts.filter(|part| !part.is_empty());
    Ok(parts.map(|part| (column, part)).collect())
}

/// microlp's values, rounded where they should be whole and put inside their bounds.
fn snapped(node: &Instance, raw: &[f64]) -> Result<Vec<f64>, Stop> {
    let each = node.variables.iter().zip(raw).enumerate();
    let snapped = each.map(|(column, (variable, &value))| match snap(variable, value) {
        value if variable.kind == Kind::Continuous || value.abs() <= MAX_WHOLE => Ok(value),
        _ => Err(Stop::TooLarge(column)),
    });
    snapped.collect()
}

fn snap(variable: &Variable, value: f64) -> f64 {
    let [low, high] = variable.ends();
    let value = match variable.kind {
        Kind::Continuous => value,
        Kind::Whole | Kind::Relaxed => value.round(),
    };
    // Adding zero turns −0 into 0.
    value.clamp(low, high) + 0.0
}

fn imprecise() -> SolveError {
    let reason = "microlp's solutions keep failing the exact recheck: the coefficients have more \
                  digits than it can tell apart; round them, or use larger units";
    SolveError::Refused(reason.into())
}
