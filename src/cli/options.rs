//! Options that several commands share.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::{Args, value_parser};

use super::failure::Failure;
use crate::objective::Control;
use crate::preference::{Lapses, Preference, Shape};
use crate::session::SaveTo;
use crate::tour::{Method, Reduction, Solver};
use crate::tui::{Colours, Look, Theme};
use crate::{routing, session};

pub const ADVANCED: &str = "Method (advanced)";

/// The options that never change a question, and so may differ when a session is taken up again.
#[derive(Args)]
pub struct Solving {
    /// How tours are found
    #[arg(long, default_value = "auto", help_heading = ADVANCED)]
    solver: Solver,
    /// How arcs that cannot help are removed before a solve
    #[arg(long, default_value = "auto", help_heading = ADVANCED)]
    reduction: Reduction,
    /// Find arcs only as they are needed, even on a small terrain (section 4.7 of the thesis)
    #[arg(long, help_heading = ADVANCED)]
    lazy_arcs: bool,
}

#[derive(Args)]
pub struct Preferring {
    /// linear:W, euclidean:W or tchebycheff:W: the sum, the length or the larger of W·z1 and (1−W)·z2
    #[arg(long, value_name = "KIND:W")]
    prefer: Option<Preference>,
    /// Measure each objective from its best value, as a share of its range
    #[arg(long, alias = "normalise")]
    normalize: bool,
    /// Press the wrong key with this probability
    #[arg(long, value_name = "P", default_value = "0", value_parser = probability, allow_negative_numbers = true)]
    slips: f64,
    /// Prefer A with probability 1 / (1 + exp((cost of A − cost of B) / S))
    #[arg(long, value_name = "S", default_value = "0", value_parser = difference, allow_negative_numbers = true)]
    blur: f64,
    /// Answer "equal" when the two costs differ by less than this
    #[arg(long, value_name = "S", default_value = "0", value_parser = difference, allow_negative_numbers = true)]
    vague: f64,
    /// The same seed gives the same slips and blur
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u64,
}

#[derive(Args)]
pub struct Saving {
    /// Save the session in this file
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Overwrite that file if it exists
    #[arg(long)]
    force: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Effort")]
pub struct Effort {
    /// How many threads solve [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Stop after this long, with what was found marked as not proven
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
}

#[derive(Args)]
#[command(next_help_heading = "Display")]
pub struct Display {
    /// Draw with ASCII alone, for fonts with no braille
    #[arg(long, global = true)]
    ascii: bool,
    /// The terminal's background
    #[arg(long, global = true)]
    theme: Option<Theme>,
    /// How many colours the terminal has
    #[arg(long, global = true, alias = "colors")]
    colours: Option<Colours>,
}

/// When the program started, and when it must stop.
#[derive(Clone, Copy)]
pub struct Clock {
    pub started: Instant,
    deadline: Option<Instant>,
}

impl Solving {
    pub fn options(&self) -> routing::Options {
        routing::Options {
            method: Method {
                solver: self.solver,
                reduction: self.reduction,
            },
            arcs: if self.lazy_arcs {
                routing::ArcSearch::AsNeeded
            } else {
                routing::ArcSearch::Auto
            },
            ..routing::Options::default()
        }
    }
}

impl Preferring {
    /// Where none is given, one that weighs both objectives alike.
    pub fn preference(&self) -> Preference {
        let lapses = Lapses {
            slips: self.slips,
            blur: self.blur,
            vague: self.vague,
            seed: self.seed,
        };
        let (shape, weight, normalize) = match self.prefer {
            Some(given) => (given.shape, given.weight, self.normalize),
            None => (Shape::Euclidean, 0.5, true),
        };
        Preference {
            shape,
            weight,
            normalize,
            lapses,
        }
    }
}

impl Saving {
    pub fn or(&self, otherwise: SaveTo) -> SaveTo {
        let overwrite = self.force;
        self.save
            .clone()
            .map_or(otherwise, |path| SaveTo::File { path, overwrite })
    }
}

impl Effort {
    pub fn start_workers(&self) -> Result<(), Failure> {
        let Some(threads) = self.threads else {
            return Ok(());
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
        pool.build_global()
            .map_err(|error| Failure::Fault(format!("cannot start {threads} threads: {error}")))
    }
}

impl Display {
    pub fn look(&self) -> Look {
        Look::detect(self.ascii, self.theme, self.colours)
    }
}

impl Clock {
    pub fn new(started: Instant, limit: Option<Duration>) -> Self {
        let deadline = limit.and_then(|limit| started.checked_add(limit));
        Self { started, deadline }
    }

    /// `pause`, cut short so that it ends by the deadline.
    pub fn at_most(self, pause: Duration) -> Duration {
        let left = self
            .deadline
            .map(|end| end.saturating_duration_since(Instant::now()));
        left.map_or(pause, |left| left.min(pause))
    }

    pub fn control(self) -> Control {
        Control::until(self.deadline)
    }

    pub fn session(self, solving: routing::Options, save: SaveTo) -> session::Options {
        session::Options {
            deadline: self.deadline,
            reading: self.control(),
            solving,
            save,
        }
    }
}

fn probability(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok();
    let chance = number.filter(|number| (0.0..=1.0).contains(number));
    chance.ok_or("expected a probability from 0 to 1")
}

fn difference(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok();
    let amount = number.filter(|number| (0.0..=f64::MAX).contains(number));
    amount.ok_or("expected a difference in cost, 0 or more")
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse()
        .ok()
        .filter(|seconds| (0.0..=f64::MAX).contains(seconds));
    let seconds = seconds.ok_or("expected a number of seconds, 0 or more")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}
