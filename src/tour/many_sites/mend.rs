//! Rids a path of edges that do not exist, by Pósa's rotations.
//!
//! The two ends of such an edge may be too far apart for any one exchange. Random exchanges move
//! them about, whatever that costs, until they meet.

use fastrand::Rng;

use super::path::{Path, added_by_chain};
use super::route::{MISSING, Node, Prices};
use super::sparse::{Sparse, priced};
use crate::objective::{Control, SolveError};

const TRIES_A_NODE: usize = 400;

/// A path with no more missing edges than `order`, and most often with none.
pub fn mended(
    prices: &Prices,
    candidates: &[[Node; 2]],
    order: Vec<Node>,
    control: &Control,
) -> Result<Vec<Node>, SolveError> {
    let route = prices.route;
    let is_missing = |&[a, b]: &[Node; 2]| prices.of(a, b) == MISSING;
    let mut holes: Vec<_> = route.legs(&order).filter(is_missing).collect();
    if holes.is_empty() {
        return Ok(order);
    }
    let near = Sparse::both_ways(route.len(), &priced(prices, candidates.iter().copied()));
    let mut path = Path::new(route, order, |_, _| 0);
    let mut rng = Rng::with_seed(0);
    for _ in 0..TRIES_A_NODE * route.len() {
        control.check()?;
        let Some(&[a, b]) = holes.last() else {
            break;
        };
        let hole = if rng.bool() { [a, b] } else { [b, a] };
        let Some(nodes) = random_chain(&path, &near, hole, &mut rng) else {
            continue;
        };
        let closing = [nodes[0], nodes[nodes.len() - 1]];
        if route.may_join(closing[0], closing[1])
            && let Some(stretches) = path.after_chain(&nodes)
        {
            path.exchange(
                &nodes,
                added_by_chain(&nodes).map(|edge| (edge, 0)),
                &stretches,
            );
            holes.retain(|&[a, b]| path.are_linked(a, b));
            holes.extend(Some(closing).filter(is_missing));
        }
    }
    Ok(path.order().to_vec())
}

/// The nodes of an exchange that removes `hole` and one or two other edges.
fn random_chain(path: &Path, near: &Sparse, hole: [Node; 2], rng: &mut Rng) -> Option<Vec<Node>> {
    let mut nodes = hole.to_vec();
    for _ in 0..rng.u8(1..=2) {
        let from = nodes[nodes.len() - 1];
        let edges = near.at(from);
        let &(to, _) = edges.get(rng.u32(..edges.len().max(1) as u32) as usize)?;
        let (next, _) = path.any_link(to, rng);
        if path.are_linked(from, to) || nodes.contains(&to) || nodes.contains(&next) {
            return None;
        }
        nodes.extend([to, next]);
    }
    Some(nodes)
}
