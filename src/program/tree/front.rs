//! A whole front from the corners of its hull, with one tree for each triangle between them.

use std::sync::RwLock;

use rayon::prelude::*;

use super::Bounded;
use super::goal::{Between, Solution};
use super::node::Node;
use super::search::{Opening, Search};
use crate::objective::{Control, Found, Reservation, Weights};
use crate::program::stop::Stop;

/// What the search of a triangle found, and how it ended.
type Filled = (Vec<Found<Solution>>, Result<Reservation, Stop>);

impl Bounded {
    /// Adds the efficient solutions between neighbours in `found`, which must be efficient and in
    /// order. What a search that is stopped has found is added too.
    pub fn fill(&self, found: &mut Vec<Found<Solution>>, control: &Control) -> Result<(), Stop> {
        if let [first, .., last] = &found[..] {
            control.begin(first.point.z2.abs_diff(last.point.z2));
        }
        let triangles = found.par_windows(2).with_max_len(1);
        let filled: Vec<_> = triangles.map(|ends| self.between(ends, control)).collect();
        let mut searched = Ok(());
        for (inside, ending) in filled {
            found.extend(inside);
            searched = searched.and(ending.map(drop));
        }
        found.sort_by_key(|found| found.point);
        found.dedup_by_key(|found| found.point);
        searched
    }

    fn between(&self, ends: &[Found<Solution>], control: &Control) -> Filled {
        let [left, right] = [ends[0].point, ends[1].point];
        let weights = Weights::through(left, right).expect("both are efficient");
        let known = ends.iter().map(|end| (end.point, end.solution.clone()));
        let goal = RwLock::new(Between(known.collect()));
        let search = Search::new(self, &goal, None, control);
        let searched = (control.check().map_err(Stop::from)).and_then(|()| {
            Node::root(&self.model, &[], weights)
                .map_or(Ok(true), |root| search.run(root, Opening::Ceilings))
        });
        let Between(front) = goal.into_inner().expect("no holder panics");
        let entries = front.into_entries().into_iter();
        let found: Vec<_> = entries
            .map(|(point, solution)| Found { point, solution })
            .collect();
        let ending = searched.and_then(|_| {
            control.advance(left.z2.abs_diff(right.z2));
            let bytes = found.len() * (64 + 8 * self.own_columns);
            Ok(control.reserve(bytes, "the front of the integer program")?)
        });
        (found, ending)
    }
}
