//! The depth-first search, which hands its oldest branches to idle threads.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use super::branching::Decision;
use super::goal::{Goal, Piece};
use super::node::{Node, targets};
use super::relaxation::Relaxation;
use super::support::Cut;
use super::worker::{Exit, Worker};
use crate::objective::{Control, SolveError};
use crate::tour::circuit::Circuit;

/// How many nodes a thread works on between offers to share, so that small trees stay on one.
const NODES_BETWEEN_SHARES: usize = 32;
/// Branches that wait keep their tableaus up to 64 MB a thread, and after that make new ones.
const MOST_CELLS_WAITING: usize = 8_000_000;
/// The share of fixed columns at which a tableau is shed before it is copied.
const MOST_WASTE_COPIED: f64 = 0.1;

/// Offers `goal` cycles of `circuit` until nothing that it wants of `pieces` can be left.
pub fn search(
    circuit: &Circuit,
    goal: &impl Goal,
    pieces: Vec<Piece>,
    control: &Control,
) -> Result<(), SolveError> {
    let relaxation = Relaxation::new(circuit, goal.weights());
    let Some(root) = Node::root(&relaxation, targets(pieces, goal, &relaxation)) else {
        return Ok(());
    };
    let tree = Tree {
        relaxation: &relaxation,
        goal,
        control,
        on_offer: AtomicBool::new(false),
        stopped: OnceLock::new(),
    };
    rayon::in_place_scope(|scope| tree.descend(scope, (root, None), Vec::new()));
    tree.stopped.into_inner().map_or(Ok(()), Err)
}

/// A node, and the decision that has yet to be applied to it.
type Branch = (Node, Option<Decision>);

struct Tree<'a, G> {
    relaxation: &'a Relaxation<'a>,
    goal: &'a G,
    control: &'a Control,
    /// Whether a branch is waiting for a thread already.
    on_offer: AtomicBool,
    stopped: OnceLock<SolveError>,
}

impl<G: Goal> Tree<'_, G> {
    fn descend<'s>(&'s self, scope: &rayon::Scope<'s>, start: Branch, cuts: Vec<Arc<Cut>>) {
        let mut worker = Worker::new(self.relaxation, self.goal, self.control, cuts);
        let mut stack = vec![start];
        let mut visited = 0;
        while let Some(branch) = stack.pop() {
            match expand(&mut worker, branch) {
                Ok(mut halves) => {
                    let kept: usize = stack.iter().map(|branch| branch.0.tableau.cells()).sum();
                    if kept > MOST_CELLS_WAITING {
                        halves[0].0.forget_tableau();
                    }
                    stack.extend(halves);
                }
                Err(Exit::Closed) => {}
                Err(Exit::Stopped(error)) => return drop(self.stopped.set(error)),
            }
            visited += 1;
            let due = visited % NODES_BETWEEN_SHARES == 0 && stack.len() > 1;
            if due && !self.on_offer.swap(true, Relaxed) {
                let oldest = stack.remove(0);
                let cuts = worker.cuts[..oldest.0.cuts].to_vec();
                scope.spawn(move |scope| {
                    self.on_offer.store(false, Relaxed);
                    self.descend(scope, oldest, cuts);
                });
            }
        }
    }
}

/// The two halves of a branch, the one to search first last.
fn expand(
    worker: &mut Worker<impl Goal>,
    (mut node, decision): Branch,
) -> Result<[Branch; 2], Exit> {
    worker.cuts.truncate(node.cuts);
    if node.needs_tableau() {
        worker.rebuild(&mut node);
    }
    if let Some(decision) = decision {
        worker.apply(&mut node, decision)?;
    }
    let solved = worker.tighten(&mut node)?;
    if node.tableau.waste() > MOST_WASTE_COPIED {
        node.tableau.shed();
    }
    let [first, second] = worker.split(&mut node, solved)?;
    node.cuts = worker.cuts.len();
    Ok([(node.clone(), Some(second)), (node, Some(first))])
}
