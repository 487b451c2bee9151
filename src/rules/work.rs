//! A budget of work. Unlike time, it runs out at the same place in every run.

use crate::objective::{Control, Reservation, SolveError};

/// Units of work between looks at the stop signal. A unit takes about a nanosecond.
const POLL: u64 = 1 << 20;
/// The most that a search with a budget may hold.
const BUDGETED_BYTES: usize = 500_000_000;

/// Why a search ended before it was done.
#[derive(Debug)]
pub enum Stop {
    BudgetSpent,
    Error(SolveError),
}

impl From<SolveError> for Stop {
    fn from(error: SolveError) -> Self {
        Self::Error(error)
    }
}

pub struct Work<'a> {
    control: &'a Control,
    budget: Option<u64>,
    spent: u64,
    next_poll: u64,
}

impl<'a> Work<'a> {
    /// With no `budget`, only `control` and its limit on memory stop the search.
    pub fn new(budget: Option<u64>, control: &'a Control) -> Self {
        Self {
            control,
            budget,
            spent: 0,
            next_poll: 0,
        }
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub fn spend(&mut self, units: usize) -> Result<(), Stop> {
        self.spent += units as u64;
        if self.spent >= self.next_poll {
            self.next_poll = self.spent + POLL;
            self.control.check()?;
        }
        match self.budget {
            Some(budget) if self.spent > budget => Err(Stop::BudgetSpent),
            _ => Ok(()),
        }
    }

    /// An empty share of memory, to be grown by [`Self::hold`].
    pub fn memory(&self) -> Result<Reservation, Stop> {
        Ok(self.control.reserve(0, "the search under the rules")?)
    }

    /// Counts `bytes` as held from now on.
    pub fn hold(&self, memory: &mut Reservation, bytes: usize) -> Result<(), Stop> {
        if self.budget.is_some() && bytes > BUDGETED_BYTES {
            return Err(Stop::BudgetSpent);
        }
        Ok(memory.resize(bytes)?)
    }
}
