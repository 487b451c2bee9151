//! A value that the first thread to need it works out, while others wait and can be stopped.

use std::sync::{Mutex, OnceLock, TryLockError};
use std::time::Duration;

use crate::objective::{Control, SolveError};

pub struct Once<T> {
    value: OnceLock<T>,
    at_work: Mutex<()>,
}

impl<T> Default for Once<T> {
    fn default() -> Self {
        Self {
            value: OnceLock::new(),
            at_work: Mutex::new(()),
        }
    }
}

impl<T> Once<T> {
    /// If `work` is stopped, the next thread begins it again. It must not hand work to the pool,
    /// whose threads would take up other requests meanwhile, and might wait here for themselves.
    pub fn get(
        &self,
        control: &Control,
        work: impl FnOnce() -> Result<T, SolveError>,
    ) -> Result<&T, SolveError> {
        loop {
            let at_work = self.at_work.try_lock();
            if let Some(value) = self.value.get() {
                return Ok(value);
            }
            if let Err(TryLockError::WouldBlock) = at_work {
                control.check()?;
                std::thread::sleep(Duration::from_micros(500));
            } else {
                let value = work()?;
                return Ok(self.value.get_or_init(|| value));
            }
        }
    }
}
