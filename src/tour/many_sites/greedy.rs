//! A first path: the cheapest edges that fit together, and then the pieces end to end.

use super::route::{Node, Price, Prices};
use super::sparse::{Components, Pair};

/// A path through all nodes. It may use edges that do not exist.
pub fn greedy_path(prices: &Prices, edges: &[(Pair, Price)], penalties: &[Price]) -> Vec<Node> {
    let route = prices.route;
    let penalty = |a: Node, b: Node| penalties[usize::from(a)] + penalties[usize::from(b)];
    let mut edges = edges.to_vec();
    edges.sort_by_cached_key(|&([a, b], price)| price + penalty(a, b));

    let mut neighbours = vec![Vec::<Node>::new(); route.len()];
    let mut pieces = Components::new(route.len());
    // The two ends count as one piece, so that no edge finishes the path early.
    pieces.merge(0, route.last());
    let cheapest_first = edges.into_iter().map(|([a, b], _)| (a, b));
    for (a, b) in route.required().chain(cheapest_first) {
        let has_room =
            |node: Node| neighbours[usize::from(node)].len() < route.degree(node) as usize;
        if has_room(a) && has_room(b) && pieces.merge(a, b) {
            neighbours[usize::from(a)].push(b);
            neighbours[usize::from(b)].push(a);
        }
    }

    let piece_from = |start: Node| {
        let mut piece = vec![start];
        let (mut before, mut node) = (start, start);
        while let Some(&next) = neighbours[usize::from(node)]
            .iter()
            .find(|&&next| next != before)
        {
            piece.push(next);
            (before, node) = (node, next);
        }
        piece
    };
    let (mut path, last_piece) = (piece_from(0), piece_from(route.last()));
    let is_loose = |&node: &Node| neighbours[usize::from(node)].len() < 2;
    let mut loose: Vec<_> = (1..route.last()).filter(is_loose).collect();
    loose.retain(|&node| node != last_piece[last_piece.len() - 1]);
    loop {
        let here = path[path.len() - 1];
        loose.retain(|&node| node != here);
        let joinable = loose
            .iter()
            .copied()
            .filter(|&next| route.may_join(here, next));
        let Some(next) = joinable.min_by_key(|&next| prices.of(here, next) + penalty(here, next))
        else {
            break;
        };
        loose.retain(|&node| node != next);
        path.extend(piece_from(next));
    }
    path.extend(last_piece.into_iter().rev());
    path
}
