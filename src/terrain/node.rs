//! The nodes of a network or a grid, and a table of those that a search comes near.

use crate::objective::Point;

/// A node's number, from 0.
pub type Node = u32;

/// A search that is shown the moves at a node.
pub trait Visitor {
    /// Whether the move to `node` is worth costing.
    fn wants(&self, node: Node) -> bool;
    fn visit(&mut self, node: Node, cost: Point);
}

/// Nodes with neighbouring numbers that are kept together.
pub const PAGE: usize = 32;

/// A value for each node, which takes memory only for the pages that have been written to.
pub struct Paged<T> {
    /// The place of each page among `pages`. The first of those is blank, and stands for the rest.
    places: Vec<u32>,
    pages: Vec<[T; PAGE]>,
}

impl<T: Copy> Paged<T> {
    pub fn new(nodes: usize, blank: T) -> Self {
        Self {
            places: vec![0; nodes.div_ceil(PAGE)],
            pages: vec![[blank; PAGE]],
        }
    }

    #[inline]
    pub fn get(&self, node: Node) -> &T {
        let node = node as usize;
        &self.pages[self.places[node / PAGE] as usize][node % PAGE]
    }

    #[inline]
    pub fn get_mut(&mut self, node: Node) -> &mut T {
        let node = node as usize;
        let place = &mut self.places[node / PAGE];
        if *place == 0 {
            *place = self.pages.len() as u32;
            self.pages.extend_from_within(..1);
        }
        &mut self.pages[*place as usize][node % PAGE]
    }

    /// Every node of the pages that have been written to, by rising number.
    pub fn written(&self) -> impl Iterator<Item = (Node, &T)> {
        let places = (0..).step_by(PAGE).zip(&self.places);
        let written = places.filter(|&(_, &place)| place != 0);
        written.flat_map(|(first, &place)| (first..).zip(&self.pages[place as usize]))
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.places[..]) + size_of_val(&self.pages[..])
    }
}
