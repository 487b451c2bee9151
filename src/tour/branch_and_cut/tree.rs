//! The depth-first search, which hands its oldest branches to idle threads.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use super::branching::Decision;
use super::goal::{Goal, SearchBox};
use super::node::{Node, relax};
use super::relaxation::Relaxation;
use super::search::{Effort, Search};
use super::support::Cut;
use super::worker::{Exit, Worker};
use crate::objective::SolveError;
use crate::tour::circuit::Circuit;

/// The share of fixed columns at which a tableau is shed before it is copied.
const MOST_WASTE_COPIED: f64 = 0.1;

/// Offers `goal` cycles of `circuit` until nothing that it wants of `boxes` can be left.
pub fn search(
    circuit: &Circuit,
    goal: &impl Goal,
    boxes: Vec<SearchBox>,
    search: &Search,
) -> Result<(), SolveError> {
    let relaxation = Relaxation::new(circuit, goal.weights());
    let Some(root) = Node::root(&relaxation, relax(boxes, goal, &relaxation)) else {
        return Ok(());
    };
    let tree = Tree {
        relaxation: &relaxation,
        goal,
        search,
        on_offer: AtomicBool::new(false),
        stopped: OnceLock::new(),
    };
    let root = Branch {
        node: root,
        decision: None,
    };
    rayon::in_place_scope(|scope| tree.descend(scope, root, Vec::new()));
    tree.stopped.into_inner().map_or(Ok(()), Err)
}

struct Branch {
    node: Node,
    /// What has yet to be applied to the node. The root has nothing.
    decision: Option<Decision>,
}

struct Tree<'a, G> {
    relaxation: &'a Relaxation<'a>,
    goal: &'a G,
    search: &'a Search<'a>,
    /// Whether a branch is waiting for a thread already.
    on_offer: AtomicBool,
    stopped: OnceLock<SolveError>,
}

impl<G: Goal> Tree<'_, G> {
    fn descend<'s>(&'s self, scope: &rayon::Scope<'s>, start: Branch, cuts: Vec<Arc<Cut>>) {
        let mut effort = Effort::default();
        if let Err(error) = self.try_descend(scope, start, cuts, &mut effort) {
            self.stopped.get_or_init(|| error);
        }
        self.search.count(effort);
    }

    fn try_descend<'s>(
        &'s self,
        scope: &rayon::Scope<'s>,
        start: Branch,
        cuts: Vec<Arc<Cut>>,
        effort: &mut Effort,
    ) -> Result<(), SolveError> {
        let (thresholds, control) = (self.search.thresholds, self.search.control);
        let mut memory = control.reserve(self.bytes_for(&[]), "the search for a tour")?;
        let mut worker = Worker::new(self.relaxation, self.goal, control, cuts);
        let mut stack = vec![start];
        let nodes_left = self
            .search
            .most_nodes
            .saturating_sub(self.search.effort().nodes);
        while self.stopped.get().is_none()
            && let Some(branch) = stack.pop()
        {
            effort.nodes += 1;
            if effort.nodes > nodes_left {
                return Err(SolveError::SizeLimit(
                    "the search outgrew its budget".into(),
                ));
            }
            match expand(&mut worker, branch) {
                Ok([next, mut waiting]) => {
                    let cells: usize = stack.iter().map(|branch| branch.node.tableau.cells()).sum();
                    if cells > thresholds.most_cells_waiting {
                        waiting.node.forget_tableau();
                        effort.evictions += 1;
                    }
                    stack.extend([waiting, next]);
                    memory.resize(self.bytes_for(&stack))?;
                }
                Err(Exit::Closed) => {}
                Err(Exit::Stopped(error)) => return Err(error),
            }
            let due =
                effort.nodes.is_multiple_of(thresholds.nodes_between_shares) && stack.len() > 1;
            if due && !self.on_offer.swap(true, Relaxed) {
                let oldest = stack.remove(0);
                let cuts = worker.rows.cuts_of(&oldest.node).to_vec();
                scope.spawn(move |scope| {
                    self.on_offer.store(false, Relaxed);
                    self.descend(scope, oldest, cuts);
                });
            }
        }
        Ok(())
    }

    /// The memory of the waiting branches, and of a whole tableau with as many cuts as nodes.
    fn bytes_for(&self, waiting: &[Branch]) -> usize {
        let circuit = self.relaxation.circuit;
        let arcs = circuit.costs.len();
        let bytes = |Branch { node, .. }: &Branch| {
            (node.tableau.cells() + 2 * arcs) * size_of::<f64>() + size_of_val(&node.boxes[..])
        };
        2 * circuit.nodes() * arcs * size_of::<f64>() + waiting.iter().map(bytes).sum::<usize>()
    }
}

/// The two halves of a branch, the more promising first.
fn expand(worker: &mut Worker<impl Goal>, branch: Branch) -> Result<[Branch; 2], Exit> {
    let Branch { mut node, decision } = branch;
    worker.rows.return_to(&mut node);
    if let Some(decision) = decision {
        worker.apply(&mut node, decision)?;
    }
    let solution = worker.tighten(&mut node)?;
    if node.tableau.waste() > MOST_WASTE_COPIED {
        node.tableau.shed();
    }
    let [first, second] = worker.split(&mut node, solution)?;
    node.cuts = worker.rows.cut_count();
    let waiting = Branch {
        node: node.clone(),
        decision: Some(second),
    };
    let next = Branch {
        node,
        decision: Some(first),
    };
    Ok([next, waiting])
}
