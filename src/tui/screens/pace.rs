//! The clock of a replay or a demonstration.

use std::time::{Duration, Instant};

use crate::tui::keys::Action;

/// Time enough to read a step aloud, at normal speed.
const STEP: Duration = Duration::from_secs(4);
const SPEEDS: [f64; 6] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0];

pub struct Pace {
    speed: usize,
    /// When the step on show began, while playing.
    since: Option<Instant>,
}

impl Pace {
    pub fn paused() -> Self {
        Self {
            speed: 2,
            since: None,
        }
    }

    pub fn is_playing(&self) -> bool {
        self.since.is_some()
    }

    /// Gives the step on show its full time from `now`.
    pub fn play(&mut self, now: Instant) {
        self.since = Some(now);
    }

    pub fn pause(&mut self) {
        self.since = None;
    }

    /// Plays, pauses or changes speed, if that is what the action asks.
    pub fn act(&mut self, action: Action) {
        match action {
            Action::Play if self.is_playing() => self.pause(),
            Action::Play => self.play(Instant::now()),
            Action::Faster => self.speed = (self.speed + 1).min(SPEEDS.len() - 1),
            Action::Slower => self.speed = self.speed.saturating_sub(1),
            _ => {}
        }
    }

    /// The time from `now` until `share` of the step has passed, while playing.
    pub fn until(&self, share: f64, now: Instant) -> Option<Duration> {
        let end = self.since? + STEP.mul_f64(share / SPEEDS[self.speed]);
        Some(end.saturating_duration_since(now))
    }

    pub fn has_passed(&self, share: f64, now: Instant) -> bool {
        self.until(share, now) == Some(Duration::ZERO)
    }

    /// "playing at 2×"
    pub fn in_words(&self) -> String {
        let state = if self.is_playing() {
            "playing"
        } else {
            "paused"
        };
        format!("{state} at {}×", SPEEDS[self.speed])
    }
}
