//! Integer programs in free-format MPS, whose first two `N` rows are the objectives.

mod bounds;
mod draft;
mod scaling;
mod sections;
#[cfg(test)]
mod tests;

use super::InputError;
use super::text::Text;
use crate::program::{Domain, Program};

/// A `.mop` file, as read.
#[derive(Debug)]
pub struct Mop {
    pub program: Program,
    /// Labelled counts, for `check`.
    pub summary: Vec<(&'static str, String)>,
    /// What was read, but perhaps not as its author meant.
    pub notes: Vec<String>,
}

pub fn read(text: &Text) -> Result<Mop, InputError> {
    let draft = sections::read(text)?;
    let mut notes = Vec::new();
    let program = scaling::in_whole_numbers(text, &draft, &mut notes)?;

    let columns = &program.model.columns;
    let continuous = columns.iter().filter(|c| c.domain == Domain::Continuous);
    let continuous = continuous.count();
    let integer = columns.len() - continuous;
    let summary = vec![
        (
            "variables",
            format!("{integer} integer, {continuous} continuous"),
        ),
        ("constraints", program.model.rows.len().to_string()),
    ];
    Ok(Mop {
        program,
        summary,
        notes,
    })
}
