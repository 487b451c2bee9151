//! How the work on a live session stands.

use std::path::Path;
use std::time::Duration;

use super::terms::grouped;
use crate::model::counted;
use crate::preference::Stage;
use crate::session::{Activity, Snapshot, View};

/// "Searching: 3 problems solved, 2 s", while the person is kept waiting.
pub fn activity(activity: &Activity, elapsed: Duration) -> Option<String> {
    let mut words = match activity {
        Activity::Preparing(Some(share)) => {
            format!("Finding the efficient paths: {:.0} %", share * 100.0)
        }
        Activity::Preparing(None) => "Finding the efficient paths".into(),
        Activity::Solving(0) => "Searching".into(),
        Activity::Solving(solved) => {
            format!("Searching: {} solved", counted(*solved as usize, "problem"))
        }
        Activity::Ready | Activity::Failed(_) => return None,
    };
    if elapsed.as_secs() > 0 {
        words += &format!(", {} s", elapsed.as_secs());
    }
    Some(words)
}

/// "Reading Survey, 2 s"
pub fn reading(name: &str, elapsed: Duration) -> String {
    format!("Reading {name}, {} s", elapsed.as_secs())
}

/// "about 3 left", with what may well change that at this step.
pub fn questions_left(count: usize, view: View<'_>) -> String {
    let is_confirming = view.question().map(|it| it.stage) == Some(Stage::Confirming);
    let ties_end_it = view.settings().tolerance > 0.0 && !view.settings().ties_are_wins();
    let has_tied = view.standing().iter().any(|answer| !answer.strict);
    match count {
        ..=1 if is_confirming => "the last, if earlier answers hold".into(),
        ..=1 => "probably the last".into(),
        _ if is_confirming => format!("about {count} left, if earlier answers hold"),
        3.. if ties_end_it && has_tied => format!("about {count} left, fewer after another tie"),
        _ => format!("about {count} left"),
    }
}

/// "40 of 90 arcs left", where the problem has arcs.
pub fn arcs_left(snapshot: &Snapshot) -> Option<String> {
    let stats = snapshot.stats.filter(|stats| stats.arcs > 0)?;
    let all = grouped(&stats.arcs.to_string());
    Some(match stats.arcs_left {
        // The solver proves an area empty by ruling out every arc.
        0 => format!("{all} arcs, no tour in the last area searched"),
        left => format!("{} of {all} arcs left", grouped(&left.to_string())),
    })
}

/// "2 workers idle"
pub fn workers(snapshot: &Snapshot) -> String {
    match (snapshot.searches, &snapshot.activity) {
        (0, _) => format!("{} idle", counted(snapshot.workers, "worker")),
        (_, Activity::Ready) => "working ahead".into(),
        _ => format!("{} busy", counted(snapshot.workers, "worker")),
    }
}

pub fn not_saved(path: &Path, reason: &str) -> String {
    format!("The session is not saved to {}: {reason}", path.display())
}
