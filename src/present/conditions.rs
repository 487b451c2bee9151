//! The limits and the sampling that a result rests on, and why there may be no result.

use super::digits::in_full;
use crate::objective::{Measure, Sense};
use crate::preference::{Limits, Unmet};
use crate::session::Failure;

/// "distance at most 120 km and profit at least 5", or nothing where there is no limit.
pub fn limits_in_words(measures: &[Measure; 2], limits: Limits) -> Option<String> {
    let each = measures
        .iter()
        .zip(limits.each())
        .filter_map(|(measure, limit)| {
            let bound = match measure.sense {
                Sense::Minimise => "at most",
                Sense::Maximise => "at least",
            };
            Some(format!(
                "{} {bound} {}",
                measure.noun(),
                in_full(measure, limit?)
            ))
        });
    Some(each.collect::<Vec<_>>().join(" and ")).filter(|words| !words.is_empty())
}

/// The limits and the sampling that a promise rests on, a sentence each.
pub fn conditions(measures: &[Measure; 2], limits: Limits, resolution: Option<f64>) -> Vec<String> {
    let limits = limits_line(measures, limits).map(|line| line + ".");
    limits
        .into_iter()
        .chain(resolution.map(sampling_note))
        .collect()
}

/// "Limits: distance at most 120 km"
pub fn limits_line(measures: &[Measure; 2], limits: Limits) -> Option<String> {
    limits_in_words(measures, limits).map(|limits| format!("Limits: {limits}"))
}

/// The reminder, on every step of the screen, that a plane was sampled.
pub fn sampling_line(resolution: f64) -> String {
    let percent = percent(resolution);
    format!("≈ Routes are sampled, up to {percent} % apart: a better one may lie in between.")
}

/// Says how finely a plane's routes were sampled.
pub fn sampling_note(resolution: f64) -> String {
    format!(
        "Routes are sampled, at steps of up to {} % of each leg's range, so a slightly better \
         one may lie in between.",
        percent(resolution)
    )
}

fn percent(share: f64) -> f32 {
    (100.0 * share) as f32
}

/// Why a session cannot work out its next step.
pub fn failure_in_words(measures: &[Measure; 2], failure: &Failure) -> String {
    match failure {
        Failure::Unmet(unmet) => unmet_in_words(measures, unmet),
        other => other.to_string(),
    }
}

/// Says that no tour meets the limits, and the best value that can be had.
pub fn unmet_in_words(measures: &[Measure; 2], unmet: &Unmet) -> String {
    let wanted = limits_in_words(measures, unmet.limits).unwrap_or_default();
    let (mut text, known) = if unmet.is_proven {
        (format!("Nothing has {wanted}."), "can be had")
    } else {
        let text = format!("Nothing with {wanted} was found, though the search was not exact.");
        (text, "was found")
    };
    for (objective, measure) in measures.iter().enumerate() {
        let Some(best) = unmet.attainable[objective] else {
            continue;
        };
        let mut other = best.under.each();
        other[objective] = None;
        let condition = limits_in_words(measures, Limits::from(other));
        let opening = condition.map_or("The".into(), |limit| format!("With {limit}, the"));
        let value = in_full(measure, best.value);
        text += &format!(
            " {opening} best {} that {known} is {value}.",
            measure.noun()
        );
    }
    text
}
