//! What an audience should know of the simulated person who answers a demonstration.

use super::terms::listed;
use crate::preference::Lapses;

/// How that person departs from their preference, as a sentence, if they do.
pub fn lapses_in_words(lapses: Lapses) -> Option<String> {
    let mut habits = Vec::new();
    if lapses.slips > 0.0 {
        let percent = (100.0 * lapses.slips) as f32;
        habits.push(format!("presses the wrong key {percent} % of the time"));
    }
    if lapses.blur > 0.0 {
        habits.push("may misjudge a close call".into());
    }
    if lapses.vague > 0.0 {
        habits.push("calls near ties equal".into());
    }
    (!habits.is_empty()).then(|| format!("This simulated person {}.", listed(&habits)))
}
