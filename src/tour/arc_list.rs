//! The listed arcs of a graph, in memory that grows with the arcs and not with all pairs of sites.

use crate::objective::Point;

#[derive(Clone, Debug)]
pub struct ArcList {
    /// Where each site's pairs begin in `partners`.
    rows: Vec<usize>,
    /// The second site of each pair, rising within a row.
    partners: Vec<u32>,
    /// Where each pair's arcs begin in `costs`.
    starts: Vec<usize>,
    costs: Vec<Point>,
}

impl ArcList {
    /// Keeps the efficient arcs of each pair.
    pub fn new(sites: usize, arcs: impl Iterator<Item = ((usize, usize), Point)>) -> Self {
        let mut keyed: Vec<_> = arcs
            .map(|((from, to), cost)| ((from as u32, to as u32), cost))
            .collect();
        debug_assert!(
            keyed.iter().all(|&(_, cost)| Point::ZERO.covers(cost)),
            "an arc's cost is negative"
        );
        keyed.sort_unstable();
        keyed.dedup_by(|(pair, cost), (kept_pair, kept)| pair == kept_pair && kept.covers(*cost));
        let mut list = Self {
            rows: vec![0; sites + 1],
            partners: Vec::new(),
            starts: vec![0],
            costs: Vec::with_capacity(keyed.len()),
        };
        for arcs in keyed.chunk_by(|(one, _), (other, _)| one == other) {
            let ((from, to), _) = arcs[0];
            list.rows[from as usize + 1] += 1;
            list.partners.push(to);
            list.costs.extend(arcs.iter().map(|&(_, cost)| cost));
            list.starts.push(list.costs.len());
        }
        for site in 0..sites {
            list.rows[site + 1] += list.rows[site];
        }
        list
    }

    /// The costs of a pair's arcs, by rising `z1`.
    #[inline]
    pub fn of(&self, (from, to): (usize, usize)) -> &[Point] {
        let (first, row) = (self.rows[from], self.row(from));
        // Where no pair is missing, a partner's place follows from its distance to the last site.
        let later = self.rows.len() - 1 - to - usize::from(to < from);
        let guess = row.len().wrapping_sub(later);
        let place = if row.get(guess) == Some(&(to as u32)) {
            Ok(guess)
        } else {
            row.binary_search(&(to as u32))
        };
        match place {
            Ok(place) => &self.costs[self.starts[first + place]..self.starts[first + place + 1]],
            Err(_) => &[],
        }
    }

    /// The second sites of the pairs that begin with `from`.
    pub fn partners(&self, from: usize) -> impl Iterator<Item = usize> {
        self.row(from).iter().map(|&to| to as usize)
    }

    pub fn pair_count(&self) -> usize {
        self.partners.len()
    }

    pub fn costs(&self) -> &[Point] {
        &self.costs
    }

    fn row(&self, from: usize) -> &[u32] {
        &self.partners[self.rows[from]..self.rows[from + 1]]
    }
}
