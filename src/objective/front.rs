//! A set of mutually nondominated points.

use super::Point;

/// Nondominated points by rising `z1`, and so by falling `z2`, each with an item.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Front<T = ()> {
    entries: Vec<(Point, T)>,
}

impl<T> Default for Front<T> {
    fn default() -> Self {
        let entries = Vec::new();
        Self { entries }
    }
}

impl<T> Front<T> {
    pub fn entries(&self) -> &[(Point, T)] {
        &self.entries
    }

    pub fn into_entries(self) -> Vec<(Point, T)> {
        self.entries
    }

    pub fn points(&self) -> impl DoubleEndedIterator<Item = Point> + ExactSizeIterator {
        self.entries.iter().map(|entry| entry.0)
    }

    /// The item at exactly this point.
    pub fn get(&self, point: Point) -> Option<&T> {
        let at = self.entries.binary_search_by_key(&point, |entry| entry.0);
        at.ok().map(|at| &self.entries[at].1)
    }

    /// Whether some point here is at least as good as `point` in both objectives.
    pub fn covers(&self, point: Point) -> bool {
        let after = self.entries.partition_point(|entry| entry.0.z1 <= point.z1);
        after > 0 && self.entries[after - 1].0.z2 <= point.z2
    }

    /// Adds `point` unless it is covered, drops what it dominates, and says whether it was added.
    pub fn insert(&mut self, point: Point, item: T) -> bool {
        if self.covers(point) {
            return false;
        }
        let from = self.entries.partition_point(|entry| entry.0.z1 < point.z1);
        let beaten = self.entries[from..].partition_point(|entry| entry.0.z2 >= point.z2);
        self.entries.splice(from..from + beaten, [(point, item)]);
        true
    }
}

/// Keeps the nondominated entries, and the first of equal ones.
impl<T> FromIterator<(Point, T)> for Front<T> {
    fn from_iter<I: IntoIterator<Item = (Point, T)>>(entries: I) -> Self {
        let mut entries: Vec<_> = entries.into_iter().collect();
        entries.sort_by_key(|entry| entry.0);
        entries.dedup_by(|later, kept| later.0.z2 >= kept.0.z2);
        Self { entries }
    }
}

impl FromIterator<Point> for Front {
    fn from_iter<I: IntoIterator<Item = Point>>(points: I) -> Self {
        points.into_iter().map(|point| (point, ())).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inserting_and_collecting_both_keep_exactly_the_nondominated_points() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let all: Vec<_> = (0..20)
                .map(|_| Point::new(rng.i64(0..9), rng.i64(0..9)))
                .collect();
            let mut expected = all.clone();
            expected.retain(|&p| !all.iter().any(|&q| q != p && q.covers(p)));
            expected.sort();
            expected.dedup();

            let mut inserted = Front::default();
            for &point in &all {
                inserted.insert(point, ());
            }
            assert_eq!(inserted.points().collect::<Vec<_>>(), expected);
            assert_eq!(all.into_iter().collect::<Front>(), inserted);
        }
    }
}
