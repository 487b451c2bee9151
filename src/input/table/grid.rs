//! The cells of a matrix's file, and which of its edges hold names.

use std::collections::HashSet;

use super::cost::means_no_link;
use super::delimiter;
use super::headings::is_total;
use super::number;
use super::split::{Record, note_skipped};
use crate::input::text::Text;
use crate::model::{InputError, limits, quoted};

/// The cells of a file, before it is known which of them are names.
pub struct Grid<'a> {
    pub text: &'a Text,
    pub rows: Vec<Record<'a>>,
    /// The first column that holds anything.
    pub left: usize,
    pub delimiter: char,
    pub notes: Vec<String>,
}

/// Which edges of a matrix hold names.
#[derive(Clone, Copy)]
pub struct Edges {
    pub top: bool,
    pub left: bool,
}

impl<'a> Grid<'a> {
    pub fn read(text: &'a Text, most_rows: usize) -> Result<Self, InputError> {
        let records = delimiter::split(text, 2);
        let delimiter = records.delimiter;
        let mut rows: Vec<_> = records.take(most_rows + 1).collect::<Result<_, _>>()?;
        if rows.len() > most_rows {
            let limit = limits::MATRIX_SITES;
            let why = format!("a matrix has a row for each site, and the limit is {limit} sites");
            return Err(text.error(why));
        }
        let is_title = |row: &&Record| {
            row.filled().count() == 1 && !row.filled().any(is_cost) || row.cell(0).starts_with("# ")
        };
        let titles = rows.iter().take_while(is_title).count();
        let mut notes = Vec::from_iter(note_skipped(text, &rows[..titles], "as a title"));
        rows.drain(..titles);
        let mut spare = take_spare_headings(&mut rows);
        if rows.get(1).is_some_and(is_row_of_units) {
            spare.push(rows.remove(1));
        }
        notes.extend(note_skipped(text, &spare, "as a heading"));
        let is_totals = |row: &mut Record| row.filled().next().is_some_and(is_total);
        let is_site = rows.first().is_some_and(|top| top.filled().any(is_total))
            && (rows.last().and_then(|row| row.cells.last()))
                .is_some_and(|corner| number::roughly(corner) == Some(0.0));
        if !is_site {
            let totals = Vec::from_iter(rows.pop_if(is_totals));
            notes.extend(note_skipped(text, &totals, "as a total"));
            notes.extend(drop_total_column(&mut rows).map(|why| text.error(why).to_string()));
        }
        let first_filled = |row: &Record| row.cells.iter().position(|cell| !cell.is_empty());
        match (rows.iter().filter_map(first_filled).min(), rows.len()) {
            (Some(left), 2..) => Ok(Self {
                text,
                rows,
                left,
                delimiter,
                notes,
            }),
            _ => Err(text.error("a matrix needs a row of costs for each of two or more sites")),
        }
    }

    pub fn width(&self) -> usize {
        let widest = self.rows.iter().map(|row| row.cells.len()).max();
        widest.unwrap_or(self.left) - self.left
    }

    /// The different whole numbers that stand alike on both edges, round a corner of 0.
    pub fn possible_ids(&self) -> Option<Vec<u64>> {
        let (top, below) = (&self.rows[0], &self.rows[1..]);
        let on_top = top.cells.iter().skip(self.left + 1).map(|cell| &**cell);
        let ids: Vec<u64> = on_top
            .clone()
            .map(|id| id.parse().ok())
            .collect::<Option<_>>()?;
        let could_be_ids = top.cell(self.left) == "0"
            && ids.len() >= 3
            && on_top.eq(below.iter().map(|row| row.cell(self.left)))
            && HashSet::<&u64>::from_iter(&ids).len() == ids.len();
        could_be_ids.then_some(ids)
    }

    /// The edges of any symmetric matrix are alike, so the other matrix must bear ids out.
    pub fn has_ids(&self, other: &Self) -> bool {
        let Some(ids) = self.possible_ids() else {
            return false;
        };
        let are_shared = other.possible_ids().as_ref() == Some(&ids)
            && (count_up(&ids) || self.text.content != other.text.content);
        are_shared || other.rows.len() - usize::from(other.edges(false).top) == ids.len()
    }

    /// Names may be numbers, so the shape and the corner must tell where the words do not.
    pub fn edges(&self, shares_top_with_other: bool) -> Edges {
        let (top, below) = (&self.rows[0], &self.rows[1..]);
        let is_name = |cell: &str| !is_nothing(cell) && !is_cost(cell);
        let words_on_top = top.cells.iter().skip(self.left + 1).any(|c| is_name(c));
        let words_at_left = below.iter().all(|row| is_name(row.cell(self.left)));
        let (height, width) = (self.rows.len(), self.width());
        let corner = top.cell(self.left);
        let has_empty_diagonal =
            (self.rows.iter().zip(self.left..)).all(|(row, column)| row.cell(column).is_empty());
        let mut labels = top.cells.iter().skip(self.left + 1).zip(0..);
        let counts_up = labels.all(|(label, count)| *label == (count + 1).to_string());
        let is_label_corner = is_name(corner)
            || corner.is_empty() && (!has_empty_diagonal || counts_up || shares_top_with_other);
        let has_both = height == width && (is_label_corner || words_at_left);
        Edges {
            top: has_both
                || height == width + 1
                || words_on_top && (height > width || is_label_corner),
            left: has_both || width == height + 1 || words_at_left,
        }
    }
}

pub fn count_up(ids: &[u64]) -> bool {
    ids.windows(2)
        .all(|pair| pair[0].checked_add(1) == Some(pair[1]))
}

/// Of several leading rows of words, leaves the one with the most different ones: the names.
fn take_spare_headings<'a>(rows: &mut Vec<Record<'a>>) -> Vec<Record<'a>> {
    let is_word = |cell: &&str| !is_nothing(cell) && !is_cost(cell);
    let is_wordy =
        |row: &&Record| row.filled().filter(is_word).count() >= 2 && !row.filled().any(is_cost);
    let count = rows.iter().take_while(is_wordy).count();
    let variety = |&row: &usize| HashSet::<&str>::from_iter(rows[row].filled()).len();
    let Some(names) = (0..count).rev().max_by_key(variety) else {
        return Vec::new();
    };
    let mut spare: Vec<_> = rows.drain(..count).collect();
    rows.insert(0, spare.remove(names));
    spare
}

/// Whether a row under the names has no costs, and is more than a site's name and its diagonal.
fn is_row_of_units(row: &Record) -> bool {
    let words = Vec::from_iter(row.filled().filter(|cell| !is_nothing(cell)));
    let is_bracketed = |word: &&str| word.starts_with(['(', '[']);
    let is_dashes = words.is_empty() && row.filled().count() >= 2;
    !row.filled().any(is_cost) && (is_dashes || words.len() >= 2 || words.iter().any(is_bracketed))
}

fn drop_total_column(rows: &mut [Record]) -> Option<String> {
    let top = rows.first()?;
    let heading = top.cells.last().filter(|cell| is_total(cell))?;
    let why = format!("column {} was skipped as a total", quoted(heading));
    let column = top.cells.len() - 1;
    rows.iter_mut().for_each(|row| row.cells.truncate(column));
    Some(why)
}

fn is_cost(cell: &str) -> bool {
    number::is_value(cell) || means_no_link(cell)
}

/// What people put on a diagonal in place of zero.
pub fn is_nothing(cell: &str) -> bool {
    matches!(cell, "" | "-" | "–" | "—" | "x" | "X") || means_no_link(cell)
}
