//! Results that are worked out once, by whichever thread needs each first.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::objective::{Control, SolveError};

type Slot<V> = Arc<Mutex<Option<Arc<V>>>>;

pub struct Once<K, V> {
    slots: Mutex<HashMap<K, Slot<V>>>,
}

impl<K, V> Default for Once<K, V> {
    fn default() -> Self {
        let slots = Mutex::default();
        Self { slots }
    }
}

impl<K: Eq + Hash, V> Once<K, V> {
    /// `work` must not wait on the pool of workers, all of whose threads may be waiting here.
    pub fn get(
        &self,
        key: K,
        control: &Control,
        work: impl FnOnce() -> Result<V, SolveError>,
    ) -> Result<Arc<V>, SolveError> {
        let slot = (self
            .slots
            .lock()
            .expect("no holder panics")
            .entry(key)
            .or_default())
        .clone();
        loop {
            if let Ok(mut value) = slot.try_lock() {
                return match &*value {
                    Some(value) => Ok(value.clone()),
                    None => Ok(value.insert(Arc::new(work()?)).clone()),
                };
            }
            assert!(!slot.is_poisoned(), "no holder panics");
            // A plain wait for the lock could not be cancelled.
            control.check()?;
            std::thread::sleep(Duration::from_millis(1));
        }
    }
}
