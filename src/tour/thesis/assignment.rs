//! Section 4.6's branch and bound: solve the assignment model, and break its smallest subtour.

use std::collections::{BTreeSet, HashSet, VecDeque};

use super::model::Assignment;
use crate::objective::{Control, HalfPlane, Request, SolveError};
use crate::tour::{Graph, Tour};

/// The steps from one site to another that a branch may not take.
type Forbidden = BTreeSet<(usize, usize)>;

pub fn solve(
    graph: &Graph,
    request: &Request,
    control: &Control,
) -> Result<Option<Tour>, SolveError> {
    let layout = graph.layout();
    let rank = |cost| request.weights.rank(cost);
    let mut best: Option<Tour> = None;
    let mut branches = VecDeque::from([Forbidden::new()]);
    let mut seen = HashSet::new();
    while let Some(forbidden) = branches.pop_front() {
        control.check()?;
        let mut bounded = request.clone();
        bounded.region.cuts.extend(
            best.iter()
                .map(|best| HalfPlane::up_to(request.weights, best.cost())),
        );
        let model = Assignment::new(graph, |link| !forbidden.contains(&(link.from, link.to)));
        let Some(successors) = model.solve(&bounded, control)? else {
            continue;
        };
        if best
            .as_ref()
            .is_some_and(|best| rank(best.cost()) <= rank(successors.cost()))
        {
            continue;
        }
        let subtours = (0..layout.sites).map(|site| successors.subtour(site));
        let mut smallest = subtours.min_by_key(Vec::len).expect("there are sites");
        if smallest.len() == layout.sites {
            best = Some(successors.tour());
            continue;
        }
        // One first branch is enough only where a tour that takes the step is as good reversed.
        if forbidden.is_empty() && !layout.directed && layout.is_closed() {
            smallest.truncate(1);
        }
        for link in smallest {
            let mut narrower = forbidden.clone();
            narrower.insert((link.from, link.to));
            if seen.insert(narrower.clone()) {
                branches.push_back(narrower);
            }
        }
    }
    Ok(best)
}
