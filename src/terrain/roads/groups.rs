//! Many short lists, packed into one.

/// A list of items for each key from 0 up.
pub struct Groups<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T> Groups<T> {
    /// Items with the same key keep their order.
    pub fn new(keys: usize, items: impl Iterator<Item = (usize, T)>) -> Self {
        let mut items: Vec<_> = items.collect();
        items.sort_by_key(|&(key, _)| key);
        let mut starts = vec![0; keys + 1];
        for (key, _) in &items {
            starts[key + 1] += 1;
        }
        for key in 0..keys {
            starts[key + 1] += starts[key];
        }
        let items = items.into_iter().map(|(_, item)| item).collect();
        Self { starts, items }
    }

    pub fn of(&self, key: usize) -> &[T] {
        &self.items[self.starts[key]..self.starts[key + 1]]
    }
}
