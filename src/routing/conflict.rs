//! The error for a job whose rules no tour meets.

use crate::model::{Rulebook, Towards, counted, length, quoted};
use crate::objective::Measure;
use crate::rules::{Conflict, Limit, Remedy};

const MOST_RULES_SHOWN: usize = 12;

/// `first` is the first objective.
pub fn in_words(conflict: &Conflict, rulebook: &Rulebook, first: &Measure) -> String {
    let fleet = counted(rulebook.rules.vehicles, "vehicle");
    let rules = conflict.rules.iter().take(MOST_RULES_SHOWN);
    let mut said: Vec<_> = rules.map(|&rule| rulebook.said(rule, first)).collect();
    if let Some(more @ 1..) = conflict.rules.len().checked_sub(MOST_RULES_SHOWN) {
        said.push(format!("and {more} more"));
    }
    let mut text = match &said[..] {
        _ if !conflict.is_proven => format!(
            "no tour was found that meets the rules with {fleet}. One may exist: the job is too large to search whole"
        ),
        [] => format!(
            "no tour can join the sites with {fleet}, visiting each once, whatever the rules; add arcs or links"
        ),
        [only] => format!("there is no tour with {fleet}, because {only}"),
        _ => format!(
            "there is no tour with {fleet}, because these rules conflict{}: {}",
            if conflict.is_smallest {
                ""
            } else {
                " (fewer of them may too)"
            },
            said.join("; ")
        ),
    };
    for remedy in &conflict.remedies {
        text += &format!(". {}", remedy_in_words(remedy, conflict, rulebook, first));
    }
    text
}

fn remedy_in_words(
    remedy: &Remedy,
    conflict: &Conflict,
    rulebook: &Rulebook,
    first: &Measure,
) -> String {
    let (value, name) = (remedy.value, |site: usize| quoted(&rulebook.sites[site]));
    let later = || rulebook.time(value.into(), Towards::Later);
    let change = match remedy.limit {
        Limit::Closes(site) if remedy.is_nearest && conflict.rules.len() == 1 => {
            return format!("{} cannot be reached before {}", name(site), later());
        }
        Limit::Closes(site) => format!("Closing {} at {}", name(site), later()),
        Limit::Opens(site) => {
            let time = rulebook.time(value.into(), Towards::Earlier);
            format!("Opening {} at {time}", name(site))
        }
        Limit::Range => format!("A range of {}", length(first, value)),
        Limit::Endurance => {
            format!(
                "An endurance of {}",
                rulebook.duration(value.into(), Towards::Later)
            )
        }
        Limit::Capacity => format!("A capacity of {}", rulebook.load(value)),
        Limit::Vehicles => counted(value as usize, "vehicle"),
    };
    let effect = match remedy.mends_everything {
        true => "would do",
        false => "would end this conflict, though other rules may still conflict",
    };
    let doubt = if remedy.is_nearest {
        ""
    } else {
        " (so might a nearer value)"
    };
    format!("{change} {effect}{doubt}")
}
