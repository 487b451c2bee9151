//! What every run of the local search reads.

use super::groups::Groups;
use super::ladder::Ladder;
use crate::objective::{Control, SolveError};
use crate::rules::task::Task;

pub struct Setting<'a> {
    pub task: &'a Task,
    pub ladder: Ladder,
    pub groups: Groups,
}

impl<'a> Setting<'a> {
    pub fn new(task: &'a Task, control: &Control) -> Result<Self, SolveError> {
        let ladder = Ladder::new(task, control)?;
        let groups = Groups::new(task, &ladder);
        Ok(Self {
            task,
            ladder,
            groups,
        })
    }
}
