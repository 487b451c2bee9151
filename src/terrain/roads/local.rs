//! Keeps through traffic off the roads that are only for those with business there.
//!
//! The *core* is the longest part that a vehicle can drive round without such roads. What lies off
//! it falls into *pockets*. A pocket with a stop in it stays open, and in the others those roads close.

use super::chains::Chains;
use super::parts::Parts;
use super::streets::Streets;
use crate::objective::{Control, SolveError};

/// Whether each segment stays open. `None` if the stops could then not all be joined.
pub fn close_to_through_traffic(
    streets: &Streets,
    stops: &[usize],
    control: &Control,
) -> Result<Option<Vec<bool>>, SolveError> {
    let segments = 0..streets.segments.len();
    let is_free = |segment: usize| !streets.segments[segment].is_local;
    let mut is_open: Vec<_> = segments.clone().map(is_free).collect();
    if !is_open.contains(&false) {
        return Ok(Some(is_open));
    }
    let whole = Chains::new(streets, |_| true, stops, control)?;
    let start = whole.node_at(stops[0]) as usize;
    let whole = Parts::of(streets, &whole);
    let free = Parts::of(streets, &Chains::new(streets, is_free, &[], control)?);
    let in_reach = segments.filter(|&it| whole.of_segment[it] == Some(whole.of_node[start]));
    let core = free.longest_among(in_reach);
    let is_core = |segment: usize| core.is_some() && free.of_segment[segment] == core;

    let arms = streets.arms(|_| true);
    let (mut is_seen, mut waiting) = (vec![false; streets.nodes.len()], stops.to_vec());
    while let Some(node) = waiting.pop() {
        // At a restricted junction, the turn on to the core may be forbidden.
        let joins_core = !streets.restrictions.contains_key(&node)
            && arms.of(node).iter().any(|arm| is_core(arm.segment));
        if joins_core || std::mem::replace(&mut is_seen[node], true) {
            continue;
        }
        for &arm in arms.of(node).iter().filter(|arm| !is_core(arm.segment)) {
            is_open[arm.segment] = true;
            waiting.push(streets.ends(arm)[1]);
        }
    }

    let left = Chains::new(streets, |segment| is_open[segment], stops, control)?;
    let parts = Parts::of(streets, &left);
    let part = |stop: usize| parts.of_node[left.node_at(stop) as usize];
    let are_joined = stops.iter().all(|&stop| part(stop) == part(stops[0]));
    Ok(are_joined.then_some(is_open))
}
