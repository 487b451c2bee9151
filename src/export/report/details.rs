//! What the choice consists of: its legs with running totals, or its variables.

use super::html::{inline, joined, number, tag};
use crate::export::escape::markup;
use crate::export::figure::panel;
use crate::model::{Detail, Leg, Variable};
use crate::objective::Point;
use crate::present::{Digits, Summary, capitalised, grouped, measure_heading};
use crate::session::Record;

/// A longer list of nodes says nothing to a reader, and the CSV has them all.
const MOST_NODES: usize = 30;

pub fn section(summary: &Summary) -> String {
    let record = summary.record();
    match summary.best.map(|best| &best.detail) {
        Some(Detail::Tour(legs)) if !legs.is_empty() => {
            profile(record, legs) + &legs_table(record, summary.digits(), legs)
        }
        Some(Detail::Program(variables)) => variables_table(variables),
        _ => String::new(),
    }
}

fn profile(record: &Record, legs: &[Leg]) -> String {
    let title = format!("{} along the route", capitalised(record.measures[1].noun()));
    let (chart, caption) = panel::profile(record, legs);
    format!(
        "{}\n<figure class=\"wide\">{}{}</figure>\n",
        tag("h2", &title),
        inline(&chart, &title, ""),
        tag("figcaption", &caption),
    )
}

fn legs_table(record: &Record, digits: Digits, legs: &[Leg]) -> String {
    let mut rows = String::new();
    let mut total = Point::ZERO;
    for (index, (leg, own)) in legs.iter().zip(digits.adding_up(legs)).enumerate() {
        let count = index + 1;
        total += own;
        let cells = [(0, own), (0, total), (1, own), (1, total)];
        let cells = joined(cells.map(|(i, values)| number("td", &digits.grouped(i, values))));
        let (from, to) = (tag("td", &leg.from), markup(&leg.to));
        rows += &format!(
            "<tr><td>{count}</td>{from}<td>{to}{}</td>{cells}</tr>\n",
            via(leg)
        );
    }
    let headings = record
        .measures
        .iter()
        .map(|measure| number("th", &measure_heading(measure)) + &number("th", "so far"));
    let totals = [0, 1].map(|i| number("td", &digits.grouped(i, total)) + "<td></td>");
    format!(
        "<h2>Legs</h2>\n<table class=\"legs\">\n<thead><tr><th>leg</th><th>from</th><th>to</th>{}</tr></thead>\n\
         <tbody>\n{rows}<tr class=\"total\"><td colspan=\"3\">total</td>{}</tr>\n</tbody>\n</table>\n\
         <p class=\"muted\">Legs are rounded so that they add up to the totals.</p>\n",
        joined(headings),
        joined(totals),
    )
}

fn via(leg: &Leg) -> String {
    let nodes = match &leg.via[..] {
        [_, between @ .., _] if between.len() > MOST_NODES => format!("{} nodes", between.len()),
        [_, between @ .., _] if !between.is_empty() => between.join(", "),
        _ => return String::new(),
    };
    format!("<span class=\"muted\">via {}</span>", markup(&nodes))
}

fn variables_table(variables: &[Variable]) -> String {
    let rows = variables.iter().map(|Variable { name, value }| {
        format!(
            "<tr>{}{}</tr>\n",
            tag("td", name),
            number("td", &grouped(&value.to_string()))
        )
    });
    format!(
        "<h2>Variables that are not zero</h2>\n<table>\n<thead><tr><th>variable</th>{}</tr></thead>\n\
         <tbody>\n{}</tbody>\n</table>\n",
        number("th", "value"),
        joined(rows),
    )
}
