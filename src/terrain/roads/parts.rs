//! The parts of some streets within which a vehicle can get from anywhere to anywhere.

use super::chains::Chains;
use super::groups::Groups;
use super::streets::Streets;

/// Strongly connected components, with turn restrictions taken into account.
pub struct Parts {
    /// The part of each node of the network.
    pub of_node: Vec<usize>,
    /// A segment that no round trip can use is in no part.
    pub of_segment: Vec<Option<usize>>,
    /// The length of each part's segments.
    kilometres: Vec<f64>,
}

impl Parts {
    pub fn of(streets: &Streets, chains: &Chains) -> Self {
        let of_node = components(chains);
        let mut of_segment = vec![None; streets.segments.len()];
        let mut kilometres = vec![0.0; of_node.len()];
        for link in &chains.links {
            let [part, other] = [link.from, link.to].map(|node| of_node[node as usize]);
            let Some(chain) = link.chain.filter(|_| part == other) else {
                continue;
            };
            for step in chains.steps(chain) {
                if of_segment[step.segment].is_none() {
                    of_segment[step.segment] = Some(part);
                    kilometres[part] += streets.segments[step.segment].kilometres;
                }
            }
        }
        Self {
            of_node,
            of_segment,
            kilometres,
        }
    }

    /// The longest of the parts that these segments are in.
    pub fn longest_among(&self, segments: impl Iterator<Item = usize>) -> Option<usize> {
        let parts = segments.filter_map(|segment| self.of_segment[segment]);
        parts.max_by(|&a, &b| self.kilometres[a].total_cmp(&self.kilometres[b]))
    }
}

/// Kosaraju's method. A component is numbered as one of its nodes.
fn components(chains: &Chains) -> Vec<usize> {
    let nodes = chains.places.len();
    let links = (chains.links.iter()).map(|link| (link.from as usize, link.to as usize));
    let forward = Groups::new(nodes, links.clone());
    let backward = Groups::new(nodes, links.map(|(from, to)| (to, from)));

    let (mut is_seen, mut finished) = (vec![false; nodes], Vec::new());
    for root in 0..nodes {
        if std::mem::replace(&mut is_seen[root], true) {
            continue;
        }
        let mut trail = vec![(root, forward.of(root).iter())];
        while let Some((node, onward)) = trail.last_mut() {
            if let Some(&next) = onward.find(|&&next| !is_seen[next]) {
                is_seen[next] = true;
                trail.push((next, forward.of(next).iter()));
            } else {
                finished.push(*node);
                trail.pop();
            }
        }
    }

    let mut components = vec![None; nodes];
    for root in finished.into_iter().rev() {
        let mut waiting = vec![root];
        while let Some(node) = waiting.pop() {
            if components[node].is_none() {
                components[node] = Some(root);
                waiting.extend(backward.of(node));
            }
        }
    }
    components.into_iter().flatten().collect()
}
