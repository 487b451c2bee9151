//! A square matrix of one objective's costs, with or without names on its edges.

use std::cmp::Ordering;
use std::collections::HashMap;

use super::cost::{CostCell, CostReader};
use super::delimiter;
use super::fields::unguarded;
use super::grid::{Edges, Grid, count_up, is_nothing};
use super::number::{self, Notation};
use super::split::Record;
use crate::input::text::Text;
use crate::model::{InputError, Place, check_count, counted, limits, quoted};

/// Room for titles, a header and totals.
const SPARE_ROWS: usize = 20;

pub struct Matrix<'a> {
    pub text: &'a Text,
    /// In the order of the rows.
    pub names: Option<Vec<String>>,
    rows: Vec<Record<'a>>,
    /// For each site, the cell of a row that holds the cost to it.
    columns: Vec<usize>,
    notation: Notation,
    pub notes: Vec<String>,
}

impl<'a> Matrix<'a> {
    /// Whether a table is surely a matrix, and not a list of links that happens to be square.
    pub fn is_in(text: &'a Text) -> bool {
        let leading = delimiter::split(text, 2).take(SPARE_ROWS).flatten();
        let width = leading.map(|row| row.cells.len()).max().unwrap_or(0);
        let grid = Grid::read(text, width.min(limits::MATRIX_SITES) + SPARE_ROWS);
        grid.is_ok_and(|grid| {
            let edges = grid.edges(false);
            let is_named = edges.top && edges.left;
            grid.into_matrix(edges)
                .is_ok_and(|matrix| is_named || matrix.has_plain_diagonal())
        })
    }

    /// Reads the matrices of both objectives.
    pub fn read_both(texts: [&'a Text; 2]) -> Result<[Self; 2], InputError> {
        let [first, second] = texts.map(|text| Grid::read(text, limits::MATRIX_SITES + SPARE_ROWS));
        let (first, second) = (first?, second?);
        let share_top = first.rows[0].filled().eq(second.rows[0].filled());
        let have_ids = [first.has_ids(&second), second.has_ids(&first)];
        let [first, second] = [(first, have_ids[0]), (second, have_ids[1])].map(|(mut grid, has_ids)| {
            let mut edges = grid.edges(share_top);
            if has_ids {
                edges = Edges { top: true, left: true };
                let why = "the first row and column were taken for the sites' ids; if they are costs, put names on the edges";
                grid.notes.push(grid.text.error(why).to_string());
            } else if grid.possible_ids().is_some_and(|ids| count_up(&ids)) {
                let why = "the first row and column were taken for costs; if they are the sites' ids, leave the corner empty";
                grid.notes.push(grid.text.error(why).to_string());
            }
            grid.into_matrix(edges)
        });
        Ok([first?, second?])
    }

    pub fn size(&self) -> usize {
        self.rows.len()
    }

    pub fn cell(&self, from: usize, to: usize) -> &str {
        self.rows[from].cell(self.columns[to])
    }

    /// Where the costs from a site stand.
    pub fn place(&self, from: usize) -> Place {
        self.text.place(self.rows[from].line)
    }

    /// Each row's line with each of its cells, but for the diagonal.
    fn costs(&self) -> impl Iterator<Item = (usize, &str)> {
        (0..self.size()).flat_map(move |from| {
            let others = (0..self.size()).filter(move |&to| to != from);
            others.map(move |to| (self.rows[from].line, self.cell(from, to)))
        })
    }

    pub fn cost_reader(&self, heading: &str) -> CostReader {
        CostReader::new(heading, self.notation, self.costs().map(|(_, cell)| cell))
    }

    pub fn cost(
        &self,
        from: usize,
        to: usize,
        reader: &CostReader,
    ) -> Result<CostCell, InputError> {
        let cell = self.cell(from, to);
        reader.read_not_negative(cell).map_err(|why| {
            let (column, cell) = (self.columns[to] + 1, quoted(cell));
            (self.place(from)).error(format!("column {column} holds {cell}, which {why}"))
        })
    }

    /// How `from` compares with `to` in the half that holds only zeros, if just one half does.
    pub fn half_of_zeros(&self) -> Option<Ordering> {
        let is_zero = |half: &Ordering| {
            let pairs =
                (0..self.size()).flat_map(|from| (0..self.size()).map(move |to| (from, to)));
            pairs
                .filter(|(from, to)| from.cmp(to) == *half)
                .all(|(from, to)| number::roughly(self.cell(from, to)) == Some(0.0))
        };
        let halves = [Ordering::Less, Ordering::Greater];
        match Vec::from_iter(halves.into_iter().filter(is_zero))[..] {
            [half] => Some(half),
            _ => None,
        }
    }

    /// Whether no site has a cost to itself, or all of five or more have the same.
    fn has_plain_diagonal(&self) -> bool {
        let mut diagonal = (0..self.size()).map(|site| self.cell(site, site));
        let is_constant = self.size() >= 5 && diagonal.clone().all(|cell| cell == self.cell(0, 0));
        is_constant || diagonal.all(|cell| is_nothing(cell) || number::roughly(cell) == Some(0.0))
    }
}

impl<'a> Grid<'a> {
    fn into_matrix(mut self, edges: Edges) -> Result<Matrix<'a>, InputError> {
        let first = self.left + usize::from(edges.left);
        let mut width = self.width() - usize::from(edges.left);
        let top = edges.top.then(|| self.rows.remove(0));
        width = top.as_ref().map_or(width, |top| width.min(top.cells.len()));
        let size = self.rows.len();
        if width != size {
            return Err(self.text.error(format!(
                "a matrix must be square, but this has {} and {} of costs; a list of links is given alone, with both costs in it",
                counted(size, "row"),
                counted(width, "column")
            )));
        }
        check_count(size, &Place::file(&self.text.name))?;
        let name = |cell: &str| unguarded(cell).to_owned();
        // R leaves out the corner, so the names on top are counted from the right.
        let on_top = top.as_ref().map(|top| {
            let cells = top.cells.iter().skip(top.cells.len().saturating_sub(size));
            Vec::from_iter(cells.map(|cell| name(cell)))
        });
        let at_left = (edges.left)
            .then(|| Vec::from_iter(self.rows.iter().map(|row| name(row.cell(self.left)))));
        let mut matrix = Matrix {
            text: self.text,
            names: at_left.or(on_top.clone()),
            columns: (first..first + size).collect(),
            rows: self.rows,
            notation: Notation::new(self.delimiter),
            notes: self.notes,
        };
        if let Some(names) = &matrix.names {
            let mut notes = Vec::new();
            let order = matrix.order_of(
                names,
                on_top.as_ref().unwrap_or(names),
                "the columns",
                &mut notes,
            )?;
            matrix.notes.extend(notes);
            matrix.columns = order.into_iter().map(|column| first + column).collect();
        }
        let mut notation = matrix.notation;
        let notes = notation.settle(matrix.text, matrix.costs());
        matrix.notes.extend(notes);
        Ok(Matrix { notation, ..matrix })
    }
}

impl Matrix<'_> {
    /// Where each of `names`, which are those of the rows, stands among `others`. A name with no
    /// exact match may have one in another letter case.
    pub fn order_of(
        &self,
        names: &[String],
        others: &[String],
        what: &str,
        notes: &mut Vec<String>,
    ) -> Result<Vec<usize>, InputError> {
        let mut unmatched: HashMap<_, _> = others.iter().zip(0..).collect();
        let spare = others
            .iter()
            .zip(0..)
            .filter(|(other, _)| !names.contains(other));
        let mut by_case: HashMap<_, _> = spare
            .map(|(other, at)| (other.to_lowercase(), at))
            .collect();
        let mut first_recased = None;
        let find = |(row, name): (usize, &String)| {
            let why = if name.is_empty() {
                "this row has no name; give it one".into()
            } else if names[..row].contains(name) {
                format!("site {} is repeated; give each its own name", quoted(name))
            } else if let Some(position) = unmatched.remove(name) {
                return Ok(position);
            } else if let Some(position) = by_case.remove(&name.to_lowercase()) {
                first_recased.get_or_insert((row, position));
                return Ok(position);
            } else {
                let hint = crate::model::suggestion(name, others.iter().map(String::as_str));
                format!("site {} is not among {what}{hint}", quoted(name))
            };
            Err(self.place(row).error(why))
        };
        let order = names.iter().enumerate().map(find).collect();
        notes.extend(first_recased.map(|(row, position): (usize, usize)| {
            let [name, other] = [&names[row], &others[position]].map(|name| quoted(name));
            self.place(row).note(format!(
                "names were matched in any letter case, such as {name} with {other} among {what}"
            ))
        }));
        order
    }
}
