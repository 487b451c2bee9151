//! A session as one HTML page that loads nothing from outside.

mod details;
mod html;
mod questions;

use super::canvas::{Canvas, svg};
use super::escape::markup;
use super::figure::panel::{self, SmallMaps};
use crate::geometry::Bounds;
use crate::present::{Reader, Summary, basis, what_it_measures};
use html::{Card, inline, joined, list, shared_ground, small_map, tag};

pub fn write(summary: &Summary) -> String {
    let record = summary.record();
    let backdrop = record.backdrop.as_deref();
    let maps = backdrop.map(|backdrop| SmallMaps::new(record, backdrop));
    let sections = [
        recommendation(summary),
        pictures(summary),
        maps.as_ref().map(shared_ground).unwrap_or_default(),
        extremes(summary, maps.as_ref()),
        details::section(summary),
        inputs_and_assumptions(summary),
        questions::section(summary, maps.as_ref()),
    ];
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{name}</title>
<style>
{fonts}{style}</style>
</head>
<body>
<header><strong>{name}</strong><span>Report of <time datetime="{date}">{day}</time>, made by Paretour {version}</span></header>
{message}
{sections}</body>
</html>
"#,
        name = markup(&record.name),
        fonts = svg::font_faces(),
        style = include_str!("style.css"),
        date = today("%Y-%m-%d"),
        day = today("%-d %B %Y"),
        message = tag(
            "h1",
            &summary.message().unwrap_or_else(|| summary.heading())
        ),
        sections = sections.concat(),
        version = env!("CARGO_PKG_VERSION"),
    )
}

fn today(format: &str) -> String {
    jiff::ZonedDateTime::now().strftime(format).to_string()
}

fn recommendation(summary: &Summary) -> String {
    let (record, digits) = (summary.record(), summary.digits());
    let figure =
        |name: &str, value: &str| format!("<div>{}{}</div>", tag("dt", name), tag("dd", value));
    let mut figures = String::new();
    if let Some(best) = summary.best {
        for (objective, measure) in record.measures.iter().enumerate() {
            figures += &figure(measure.noun(), &digits.value(objective, best.values));
        }
    }
    figures += &figure("questions answered", &record.answer_count().to_string());

    let reasons = record.result().map(|end| end.reasons_for(Reader::Audience));
    let mut notes = [reasons.unwrap_or_default(), summary.conditions()].concat();
    notes.extend(what_it_measures(record));
    format!(
        "<section class=\"outcome{}\">\n{}<dl>{figures}</dl>\n<p>{}</p>\n{}</section>\n",
        if summary.is_sound() { "" } else { " unproven" },
        tag("h2", &summary.heading()),
        tag("strong", &summary.promise()),
        list(&notes),
    )
}

fn pictures(summary: &Summary) -> String {
    let picture = |label: &str, draw: fn(&mut Canvas, Bounds, &Summary)| {
        let (mut canvas, space) = Canvas::with_area(580.0, 540.0);
        draw(&mut canvas, space, summary);
        format!("<figure>{}</figure>\n", inline(&canvas, label, ""))
    };
    let frontier = picture("The trade-off", panel::trade_off);
    if summary.record().backdrop.is_some() {
        let map = picture("The map", panel::best);
        format!("<div class=\"pictures\">\n{frontier}{map}</div>\n")
    } else {
        format!("<div class=\"pictures single\">\n{frontier}</div>\n")
    }
}

/// The choice beside the tours that are best in one objective alone.
fn extremes(summary: &Summary, maps: Option<&SmallMaps>) -> String {
    let landmarks = summary.landmarks();
    if landmarks.len() < 2 {
        return String::new();
    }
    let cards = landmarks.iter().map(|landmark| {
        let tour = summary.record().tour(landmark.values);
        let map = maps
            .zip(tour)
            .map(|(maps, tour)| small_map(maps, &landmark.label, tour, None));
        let card = Card {
            title: &landmark.label,
            values: &summary.digits().both(landmark.values),
            is_chosen: landmark.is_chosen,
        };
        card.around(&map.unwrap_or_default())
    });
    format!(
        "<section class=\"whole\">\n<h2>Against the two extremes</h2>\n{}<div class=\"cards\">\n{}</div>\n</section>\n",
        list(&summary.comparisons()),
        joined(cards),
    )
}

fn inputs_and_assumptions(summary: &Summary) -> String {
    let facts = basis::inputs(summary.record());
    let rows = facts.iter().map(|fact| {
        format!(
            "<tr>{}{}</tr>\n",
            tag("th", fact.topic),
            tag("td", &fact.text)
        )
    });
    format!(
        "<h2>Inputs</h2>\n<table class=\"facts\">\n{}</table>\n<h2>Assumptions</h2>\n{}",
        joined(rows),
        list(&basis::assumptions(summary.record())),
    )
}
