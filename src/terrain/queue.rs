//! A radix heap (Ahuja, Mehlhorn, Orlin and Tarjan, 1990): the queue of every search for paths.
//!
//! It yields its items in order whatever is pushed, and is quick where the keys of new items are
//! seldom below the one last taken.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

const DIGIT_BITS: u32 = 6;
const DIGITS: usize = 1 << DIGIT_BITS;
const LEVELS: usize = u64::BITS.div_ceil(DIGIT_BITS) as usize;
/// A bucket of up to this many items is sorted whole, in place of being dealt out again.
const FEW_ITEMS: usize = 12;

/// An item whose order begins with an integer.
pub trait Keyed: Copy + Ord {
    /// Of two items, the one with the lower key is the less.
    fn key(&self) -> u64;
}

pub struct Queue<T> {
    /// Items with keys up to this are in `ready` or `late`, and the others in `buckets`.
    horizon: u64,
    /// The least is the last.
    ready: Vec<T>,
    /// Those that were pushed after `ready` was sorted.
    late: BinaryHeap<Reverse<T>>,
    /// By the highest digit in which a key differs from the horizon, and then by that digit.
    buckets: Vec<Vec<T>>,
    /// For each level, a bit for each bucket that holds anything.
    filled: [u64; LEVELS],
}

impl<T: Keyed> Queue<T> {
    pub fn new() -> Self {
        Self {
            horizon: 0,
            ready: Vec::new(),
            late: BinaryHeap::new(),
            buckets: vec![Vec::new(); LEVELS * DIGITS],
            filled: [0; LEVELS],
        }
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        let key = item.key();
        if key <= self.horizon {
            return self.late.push(Reverse(item));
        }
        let level = (key ^ self.horizon).ilog2() / DIGIT_BITS;
        let digit = (key >> (level * DIGIT_BITS)) as usize % DIGITS;
        self.filled[level as usize] |= 1 << digit;
        self.buckets[level as usize * DIGITS + digit].push(item);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        if self.ready.is_empty() && self.late.is_empty() {
            self.refill();
        }
        match (self.ready.last(), self.late.peek()) {
            (Some(ready), Some(Reverse(late))) if late < ready => {
                self.late.pop().map(|late| late.0)
            }
            (None, _) => self.late.pop().map(|late| late.0),
            _ => self.ready.pop(),
        }
    }

    /// What it holds, with the room that its lists have taken.
    pub fn bytes(&self) -> usize {
        let lists = self.buckets.iter().chain([&self.ready]);
        (lists.map(Vec::capacity).sum::<usize>() + self.late.capacity()) * size_of::<T>()
    }

    /// Moves the horizon past the least items, and makes them ready.
    fn refill(&mut self) {
        let Some(level) = self.filled.iter().position(|&filled| filled != 0) else {
            return;
        };
        let digit = self.filled[level].trailing_zeros() as usize;
        self.filled[level] &= !(1 << digit);
        let slot = level * DIGITS + digit;
        let mut items = std::mem::take(&mut self.buckets[slot]);
        if level == 0 || items.len() <= FEW_ITEMS {
            std::mem::swap(&mut self.ready, &mut items);
        } else {
            self.horizon = items.iter().map(T::key).fold(u64::MAX, u64::min);
            for item in items.drain(..) {
                if item.key() == self.horizon {
                    self.ready.push(item);
                } else {
                    self.push(item);
                }
            }
        }
        self.ready.sort_unstable_by(|one, other| other.cmp(one));
        self.horizon = self.ready[0].key();
        // A long list is let go, or every bucket would in time keep room for all the items.
        if items.capacity() <= DIGITS * DIGITS {
            self.buckets[slot] = items;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Keyed for (u64, u8) {
        fn key(&self) -> u64 {
            self.0
        }
    }

    #[test]
    fn items_come_out_as_they_do_from_a_binary_heap() {
        let mut rng = fastrand::Rng::with_seed(1);
        for bits in [0, 3, 7, 13, 30, 55, 63] {
            let (mut queue, mut heap) = (Queue::new(), BinaryHeap::new());
            let mut last = 0u64;
            for round in 0..6000 {
                for _ in 0..rng.usize(..if round < 2000 { 5 } else { 1 }) {
                    let base = if rng.u8(..20) == 0 { last / 2 } else { last };
                    let item = (base.saturating_add(rng.u64(..=1 << bits)), rng.u8(..));
                    queue.push(item);
                    heap.push(Reverse(item));
                }
                let least = heap.pop().map(|least| least.0);
                assert_eq!(queue.pop(), least);
                last = least.map_or(last, |least| least.0);
            }
            assert!(heap.is_empty());
        }
    }
}
