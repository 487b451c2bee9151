//! One TSPLIB file: the distance between every two nodes, and where to draw them.

use super::distances::Space;
use super::metric::{Coordinates, METRICS, Metric};
use super::parts::{Part, Parts};
use crate::input::decimal::Decimal;
use crate::input::rules::{Placed, WrittenPair};
use crate::input::text::Text;
use crate::model::{InputError, check_count, limits, quoted};

pub struct Instance {
    pub name: Option<String>,
    pub size: usize,
    /// Whether it is an ATSP, or its matrix is not symmetric.
    pub directed: bool,
    /// The edge weight type, for the summary.
    pub weighting: String,
    /// The edges that every tour must take.
    pub fixed: Vec<WrittenPair>,
    weights: Weights,
    display: Option<Vec<Coordinates>>,
}

enum Weights {
    Function(Space),
    /// Row by row.
    Matrix(Vec<Decimal>),
}

/// Whether a layout lists the entry in a row and column.
type Lists = fn(usize, usize) -> bool;

/// A triangle by columns is the opposite triangle by rows, since the matrix is then symmetric.
const LAYOUTS: [(&str, Lists); 9] = [
    ("FULL_MATRIX", |_, _| true),
    ("UPPER_ROW", |row, column| column > row),
    ("LOWER_ROW", |row, column| column < row),
    ("UPPER_DIAG_ROW", |row, column| column >= row),
    ("LOWER_DIAG_ROW", |row, column| column <= row),
    ("UPPER_COL", |row, column| column < row),
    ("LOWER_COL", |row, column| column > row),
    ("UPPER_DIAG_COL", |row, column| column <= row),
    ("LOWER_DIAG_COL", |row, column| column >= row),
];

impl Instance {
    pub fn read(text: &Text) -> Result<Self, InputError> {
        let parts = Parts::of(text)?;
        let is_atsp = match parts.get("TYPE") {
            Some(kind) if kind.word() == "ATSP" => true,
            Some(kind) if kind.word() != "TSP" => return Err(parts.must_be(kind, "TSP or ATSP")),
            _ => false,
        };
        let dimension = parts.required("DIMENSION")?;
        let rule = format!("a whole number up to the limit of {}", limits::SITES);
        let size = dimension
            .word()
            .parse()
            .map_err(|_| parts.must_be(dimension, &rule))?;
        check_count(size, &text.place(dimension.line))?;

        let weighting = parts.required("EDGE_WEIGHT_TYPE")?;
        let weights = weights(&parts, weighting, size)?;
        let drawn = match weights {
            Weights::Matrix(_) => parts
                .get("DISPLAY_DATA_SECTION")
                .or(parts.get("NODE_COORD_SECTION")),
            Weights::Function(..) => parts.get("DISPLAY_DATA_SECTION"),
        };
        let is_lopsided = matches!(&weights, Weights::Matrix(matrix)
            if (0..size * size).any(|at| matrix[at] != matrix[at % size * size + at / size]));
        let name = parts.get("NAME").map(|name| name.content.trim().to_owned());
        Ok(Self {
            name: name.filter(|name| !name.is_empty()),
            size,
            directed: is_atsp || is_lopsided,
            weighting: weighting.word(),
            fixed: fixed_edges(&parts)?,
            weights,
            display: drawn
                .map(|part| coordinates(text, part, size, 2..=3))
                .transpose()?,
        })
    }

    pub fn distance(&self, from: usize, to: usize) -> Decimal {
        match &self.weights {
            Weights::Function(space) => space.distance(from, to).into(),
            Weights::Matrix(matrix) => matrix[from * self.size + to],
        }
    }

    /// The coordinates, unless the distances are listed.
    pub fn space(&self) -> Option<&Space> {
        match &self.weights {
            Weights::Function(space) => Some(space),
            Weights::Matrix(_) => None,
        }
    }

    /// A warning if the format's rounding blurs the distances between near nodes, which are the
    /// ones that good tours use.
    pub fn rounding_warning(&self) -> Option<String> {
        const NEIGHBOURS: usize = 3;
        const VISIBLE_SHARE: f64 = 0.1;
        const MOST_PAIRS: usize = 1_000_000;
        let Space { metric, places } = self.space()?;
        let mut near = Vec::new();
        let stride = places.len().pow(2).div_ceil(MOST_PAIRS);
        for &from in places.iter().step_by(stride) {
            let lengths = places.iter().filter(|&&to| to != from);
            let mut lengths: Vec<_> = lengths.map(|&to| metric.length(from, to)).collect();
            if lengths.len() > NEIGHBOURS {
                lengths.select_nth_unstable_by(NEIGHBOURS, f64::total_cmp);
            }
            near.extend(lengths.into_iter().take(NEIGHBOURS));
        }
        let error = |&length: &f64| (metric.rounded(length) as f64 - length).abs();
        let share = near.iter().map(error).sum::<f64>() / near.iter().sum::<f64>();
        let remedy = match metric {
            Metric::Geographical => "give the distances in metres as an EXPLICIT matrix",
            _ => "multiply the coordinates by 1000 or more",
        };
        (share > VISIBLE_SHARE).then(|| format!(
            "{} rounds every distance to a whole number, which erases the differences between near nodes: their distances are out by {:.0} % on average; {remedy}",
            self.weighting,
            100.0 * share
        ))
    }

    /// Where to draw each node, and whether that is a longitude and a latitude.
    pub fn places(&self) -> Option<(Vec<[f64; 2]>, bool)> {
        match (&self.display, &self.weights) {
            (None, Weights::Function(space)) if space.metric == Metric::Geographical => {
                let lonlat = |node: &Coordinates| [node[1], node[0]].map(super::metric::degrees);
                Some((space.places.iter().map(lonlat).collect(), true))
            }
            (Some(nodes), _) | (None, Weights::Function(Space { places: nodes, .. })) => {
                Some((nodes.iter().map(|node| [node[0], node[1]]).collect(), false))
            }
            (None, Weights::Matrix(_)) => None,
        }
    }
}

fn weights(parts: &Parts, weighting: Part, size: usize) -> Result<Weights, InputError> {
    if weighting.word() == "EXPLICIT" {
        let format = parts.required("EDGE_WEIGHT_FORMAT")?;
        let layout = LAYOUTS.iter().find(|layout| layout.0 == format.word());
        let all = format!("one of {}", LAYOUTS.map(|layout| layout.0).join(", "));
        let &(_, lists) = layout.ok_or_else(|| parts.must_be(format, &all))?;
        let section = parts.required("EDGE_WEIGHT_SECTION")?;
        return matrix(parts.text, section, size, lists).map(Weights::Matrix);
    }
    let metric = METRICS.iter().find(|metric| metric.0 == weighting.word());
    let all = format!(
        "EXPLICIT or one of {}",
        METRICS.map(|metric| metric.0).join(", ")
    );
    let &(_, metric, axes) = metric.ok_or_else(|| parts.must_be(weighting, &all))?;
    if parts.get("EDGE_WEIGHT_SECTION").is_some() {
        return Err(parts.must_be(weighting, "EXPLICIT where there is an EDGE_WEIGHT_SECTION"));
    }
    let places = coordinates(
        parts.text,
        parts.required("NODE_COORD_SECTION")?,
        size,
        axes..=axes,
    )?;
    Ok(Weights::Function(Space { metric, places }))
}

fn matrix(
    text: &Text,
    section: Part,
    size: usize,
    lists: Lists,
) -> Result<Vec<Decimal>, InputError> {
    if size > limits::MATRIX_SITES {
        let why = format!(
            "a matrix of {size} sites is more than the limit of {}; coordinates can give up to {}",
            limits::MATRIX_SITES,
            limits::SITES
        );
        return Err(text.error_at(section.line, why));
    }
    let cells = (0..size * size).map(|at| (at / size, at % size));
    let cells = cells.filter(|&(row, column)| lists(row, column));
    let words =
        || (section.lines()).flat_map(|(line, all)| all.split_whitespace().map(move |w| (line, w)));
    let (needed, given) = (cells.clone().count(), words().count());
    if given != needed {
        let why = format!(
            "EDGE_WEIGHT_SECTION has {given} numbers, but this DIMENSION and EDGE_WEIGHT_FORMAT need {needed}"
        );
        return Err(text.error_at(section.line, why));
    }
    let mut matrix = vec![Decimal::default(); size * size];
    for ((row, column), (line, word)) in cells
        .zip(words())
        .filter(|((row, column), _)| row != column)
    {
        let weight = number(text, line, word)?;
        if weight.is_negative() {
            let why = format!("the weight {word} is negative; a cost must be zero or more");
            return Err(text.error_at(line, why));
        }
        matrix[row * size + column] = weight;
        if !lists(column, row) {
            matrix[column * size + row] = weight;
        }
    }
    Ok(matrix)
}

/// Each node's coordinates, in the order of the nodes' numbers.
fn coordinates(
    text: &Text,
    section: Part,
    size: usize,
    axes: std::ops::RangeInclusive<usize>,
) -> Result<Vec<Coordinates>, InputError> {
    let mut nodes = vec![None; size];
    for (line, written) in section.lines() {
        let refuse = |why: String| Err(text.error_at(line, why));
        let words: Vec<_> = written.split_whitespace().take(5).collect();
        if !axes.contains(&(words.len() - 1)) {
            return refuse(format!(
                "a node's line must have its number and {} coordinates",
                axes.start()
            ));
        }
        let mut place = Coordinates::default();
        for (coordinate, word) in place.iter_mut().zip(&words[1..]) {
            *coordinate = number(text, line, word)?.to_f64();
            if coordinate.abs() > limits::LENGTH {
                return refuse(format!(
                    "{word} is beyond the limit of {:e} for a coordinate",
                    limits::LENGTH
                ));
            }
        }
        let node = number(text, line, words[0])?.to_f64();
        if node % 1.0 != 0.0 || !(1.0..=size as f64).contains(&node) {
            return refuse(format!(
                "nodes are numbered from 1 to the DIMENSION, {size}, not {node}"
            ));
        }
        if nodes[node as usize - 1].replace(place).is_some() {
            return refuse(format!("node {node} is given twice"));
        }
    }
    match nodes.iter().position(Option::is_none) {
        None => Ok(nodes.into_iter().flatten().collect()),
        Some(absent) => {
            let why = format!(
                "{} lacks node {}, though DIMENSION is {size}",
                section.key,
                absent + 1
            );
            Err(text.error_at(section.line, why))
        }
    }
}

fn number(text: &Text, line: usize, word: &str) -> Result<Decimal, InputError> {
    (word.parse()).map_err(|why| text.error_at(line, format!("{} {why}", quoted(word))))
}

/// Pairs of nodes, up to a −1.
fn fixed_edges(parts: &Parts) -> Result<Vec<WrittenPair>, InputError> {
    let sections = ["FIXED_EDGES_SECTION", "FIXED_EDGES"].map(|key| parts.get(key));
    let lines = sections.into_iter().flatten().flat_map(Part::lines);
    let words =
        lines.flat_map(|(line, text)| text.split_whitespace().map(move |word| (line, word)));
    let nodes: Vec<_> = words.filter(|&(_, word)| word != "-1").collect();
    let (edges, odd) = nodes.as_chunks::<2>();
    if let [(line, _)] = odd {
        return Err(parts.text.error_at(*line, "a fixed edge needs two nodes"));
    }
    let edge = |&[(line, from), (_, to)]: &[(usize, &str); 2]| Placed {
        value: [from, to].map(|node| node.trim_start_matches('0').to_owned()),
        place: parts.text.place(line),
    };
    Ok(edges.iter().map(edge).collect())
}
