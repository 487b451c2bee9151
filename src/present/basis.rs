//! What a result was worked out from, and what it takes for granted.

use super::conditions::{limits_in_words, sampling_note};
use super::objectives::axis_hint;
use super::terms::{Term, listed};
use crate::model::{Backdrop, counted};
use crate::objective::Measure;
use crate::preference::Strategy;
use crate::session::{Record, View};

/// Enough of a SHA-256 to tell two versions of a file apart by eye.
const FINGERPRINT_DIGITS: usize = 12;

/// One line of the list of inputs.
pub struct Fact {
    pub topic: &'static str,
    pub text: String,
}

/// "Visit 12 sites, from Home and back.", where the problem is a tour.
pub fn task(record: &Record) -> Option<String> {
    let tour = record.tour(*record.last()?.found().first()?)?;
    let (start, end) = (&tour.legs().first()?.from, &tour.legs().last()?.to);
    let sites = counted(tour.order().len(), "site");
    Some(if start == end {
        format!("Visit {sites}, from {start} and back.")
    } else {
        format!("Visit {sites}, from {start} to {end}.")
    })
}

/// "The aim: less distance and less exposure."
pub fn aim(measures: &[Measure; 2]) -> String {
    let [first, second] = measures.each_ref().map(|it| Term::of(it).better());
    format!("The aim: {first} and {second}.")
}

/// The files and settings that the session was run on.
pub fn inputs(record: &Record) -> Vec<Fact> {
    let source = record.source();
    let mut facts = Vec::new();
    let mut state = |topic, text| facts.push(Fact { topic, text });
    let scenario = match &source.bundled {
        Some(name) => format!("{name}, which comes with Paretour"),
        None => listed(&source.files),
    };
    state("Scenario", scenario);
    for (file, hash) in &source.hashes {
        let start: String = hash.chars().take(FINGERPRINT_DIGITS).collect();
        state("Data file", format!("{file} (fingerprint {start})"));
    }
    if let Some(task) = task(record) {
        state("Task", task);
    }
    for measure in &record.measures {
        state("Objective", axis_hint(measure));
    }
    if let Some(features) = record.backdrop.as_deref().and_then(features) {
        state("On the map", features);
    }
    for remark in record
        .backdrop
        .iter()
        .flat_map(|map| &map.landscape.remarks)
    {
        state("Raster", remark.clone());
    }
    let limits = limits_in_words(&record.measures, record.settings.limits);
    state("Limits", limits.unwrap_or_else(|| "none".into()));
    state("Method", method(record));
    facts
}

fn features(map: &Backdrop) -> Option<String> {
    let mut features = Vec::new();
    for (count, noun) in [
        (map.radars.len(), "source"),
        (map.no_go.len(), "no-go zone"),
    ] {
        if count > 0 {
            features.push(counted(count, noun));
        }
    }
    if map.shading.is_some() {
        features.push("a grid of risk levels".into());
    }
    if let Some(hills) = &map.landscape.hills {
        let [lowest, highest] = hills.range;
        features.push(format!("ground from {lowest} to {highest} m"));
    }
    if !map.roads.is_empty() {
        features.push("a network of roads".into());
    }
    (!features.is_empty()).then(|| listed(&features))
}

fn method(record: &Record) -> String {
    let settings = &record.settings;
    let strategy = match settings.strategy {
        Strategy::Bisect => "bisect",
        Strategy::Adjacent => "adjacent",
        Strategy::Intervals => "intervals",
    };
    let answered = counted(record.answer_count(), "either-or question");
    let aim = if settings.strategy == Strategy::Adjacent || settings.tolerance == 0.0 {
        "aiming at the exact best".into()
    } else {
        let percent = (100.0 * settings.tolerance) as f32;
        format!("passing over differences below {percent} % of each objective's range")
    };
    format!("{answered}, chosen by the strategy “{strategy}”, {aim}")
}

/// What must be true for the guarantee to hold, a sentence each.
pub fn assumptions(record: &Record) -> Vec<String> {
    let noun = record.noun();
    let [first, second] = record.measures.each_ref().map(|measure| measure.noun());
    let mut assumptions = vec![
        format!("Only {first} and {second} matter, and the inputs give them correctly."),
        "The analyst's answers say what is really wanted, and that did not change along the way."
            .into(),
        "A gain that costs nothing is never unwelcome.".into(),
        format!("A compromise between two {noun}s is never worse than both of them."),
    ];
    if record.last().is_some_and(View::has_gaps) {
        assumptions.push(format!(
            "The search was not exact: a {noun} that was shown may be beaten on both counts, by \
             no more than the margin that the guarantee states, if it states one."
        ));
    }
    assumptions.extend(record.sampled.map(sampling_note));
    assumptions
}
