//! `paretour simulate`: a preference function answers, through the same calls as the screen.

use std::thread;
use std::time::{Duration, Instant};

use clap::Args;
use serde::Serialize;

use super::failure::Failure;
use super::json;
use super::options::{Clock, Preferring, Saving, seconds};
use super::output::{print_lines, tell, warn};
use super::task::Task;
use crate::objective::{Measure, Point, Sense};
use crate::preference::{Answer, Preference, Promise};
use crate::present::exact_values;
use crate::session::{self, Activity, Record, SaveTo, Session, Snapshot, View};
use crate::tour;

#[derive(Args)]
#[command(
    mut_arg("files", |files| files.required(true)),
    mut_arg("prefer", |prefer| prefer.required(true)),
    after_help = "Examples:
  paretour simulate thesis-grid --prefer tchebycheff:0.33
  paretour simulate a.tsp b.tsp --prefer linear:0.5 --normalize --json --save run.toml
  paretour simulate radar-field --prefer linear:0.4 --normalize --slips 0.05 --seed 7"
)]
pub struct Simulate {
    #[command(flatten)]
    preferring: Preferring,
    /// Print JSON, with waits and counts, in place of sentences
    #[arg(long)]
    json: bool,
    /// Pause this long before each answer, as a person would
    #[arg(long, value_name = "SECONDS", default_value = "0", value_parser = seconds)]
    think: Duration,
    #[command(flatten)]
    saving: Saving,
    #[command(flatten)]
    task: Task,
}

#[derive(Default, Serialize)]
struct Document<'a> {
    questions: Vec<Asked>,
    best: Option<json::Tour<'a>>,
    proven: bool,
    /// The tolerance that is proven, in the objectives' units.
    gap: Option<json::Values>,
    sampled: bool,
    promise: Option<String>,
    /// From the last answer to the result.
    result_wait_ms: f64,
    stats: Stats,
}

#[derive(Serialize)]
struct Asked {
    a: json::Values,
    b: json::Values,
    answer: Answer,
    wait_ms: f64,
    questions_left: Option<u32>,
}

#[derive(Default, Serialize)]
struct Stats {
    tours_found: usize,
    #[serde(flatten)]
    solver: tour::Stats,
}

impl Simulate {
    pub fn run(&self, clock: Clock) -> Result<(), Failure> {
        let (scenario, settings) = match self.task.read(clock) {
            Err(Failure::Unread) if self.json => {
                return json::print(&Document::default()).and(Err(Failure::Unread));
            }
            read => read?,
        };
        let options = clock.session(self.task.solving(), self.saving.or(SaveTo::Nowhere));
        let session = Session::start(scenario, settings, options)?;
        let (waits, ending) = self.answer_all(&session, self.preferring.preference(), clock);
        let last = session.close();

        last.notes.iter().for_each(warn);
        (last
            .record
            .result()
            .and_then(|result| result.edge_warning())
            .iter())
        .for_each(warn);
        let printed = match ending {
            Err(failure) if !matches!(failure, Failure::OutOfTime) => return Err(failure),
            _ if self.json => json::print(&document(&last, &waits)),
            _ => print_lines(sentences(&last.record)),
        };
        match &last.saving {
            session::Saving::Saved(path) => {
                session::remember(path);
                tell(format!("Saved in {}", path.display()));
            }
            session::Saving::Failed { path, reason } => {
                return Err(Failure::Fault(format!(
                    "cannot save {}: {reason}",
                    path.display()
                )));
            }
            session::Saving::Off | session::Saving::Writing(_) => {}
        }
        printed?;
        last.record
            .promise()
            .is_some_and(Promise::is_finished)
            .then_some(())
            .ok_or(Failure::OutOfTime)
    }

    /// Answers to the end, and returns the wait before each question and before that end.
    fn answer_all(
        &self,
        session: &Session,
        preference: Preference,
        clock: Clock,
    ) -> (Vec<Duration>, Result<(), Failure>) {
        let (mut waits, mut since) = (Vec::new(), clock.started);
        loop {
            let snapshot = session.wait();
            waits.push(since.elapsed());
            if let Activity::Failed(failure) = snapshot.activity {
                let failure = Failure::of_session(&snapshot.record.measures, &failure);
                return (waits, Err(failure));
            }
            let Some((view, question)) = snapshot
                .current()
                .and_then(|view| Some((view, view.question()?)))
            else {
                return (waits, Ok(()));
            };
            let answer = preference.answer(question, view.ends(), &view.record.measures);
            thread::sleep(clock.at_most(self.think));
            since = Instant::now();
            session.answer(snapshot.generation, answer);
        }
    }
}

fn document<'a>(last: &'a Snapshot, waits: &[Duration]) -> Document<'a> {
    let record = &last.record;
    let milliseconds = |wait: &Duration| wait.as_micros() as f64 / 1000.0;
    let asked = record.views().zip(waits).filter_map(|(view, wait)| {
        Some(Asked {
            a: json::values(&record.measures, view.question()?.a),
            b: json::values(&record.measures, view.question()?.b),
            answer: view.answer()?,
            wait_ms: milliseconds(wait),
            questions_left: view.question()?.questions_left,
        })
    });
    let best = record.last().and_then(View::best);
    Document {
        questions: asked.collect(),
        best: best.map(|best| {
            json::Tour::new(
                best,
                &record.measures,
                record.backdrop.as_deref(),
                record.rulebook.as_deref(),
            )
        }),
        proven: record.promise().is_some_and(Promise::is_proven) && record.sampled.is_none(),
        gap: (record.promise().and_then(Promise::gap)).map(|gap| amounts(&record.measures, gap)),
        sampled: record.sampled.is_some(),
        promise: record.result().and_then(View::promise),
        result_wait_ms: waits.last().map_or(0.0, milliseconds),
        stats: Stats {
            tours_found: record.last().map_or(0, |view| view.found().len()),
            solver: last.stats.unwrap_or_default(),
        },
    }
}

/// A gap is an amount of each objective, whichever way the objective runs.
fn amounts(measures: &[Measure; 2], gap: Point) -> json::Values {
    let minimised = measures.clone().map(|measure| Measure {
        sense: Sense::Minimise,
        ..measure
    });
    json::values(&minimised, gap)
}

fn sentences(record: &Record) -> Vec<String> {
    let mut lines = vec![record.name.clone()];
    for view in record.views() {
        let digits = view.digits();
        lines.push(String::new());
        if let Some(question) = view.question() {
            lines.push(view.title());
            for (name, answer, values) in
                [("A", Answer::A, question.a), ("B", Answer::B, question.b)]
            {
                let mark = match view.answer() {
                    Some(Answer::Equal) => "=",
                    given if given == Some(answer) => "*",
                    _ => " ",
                };
                lines.push(format!(
                    "{mark} {name}  {}",
                    digits.both_for_scripts(values)
                ));
            }
        } else if let Some(best) = view.best() {
            let values = exact_values(&record.measures, best.values);
            lines.push(format!("{}: {values}", view.title()));
            lines.push(best.in_a_line());
            lines.extend(view.promise());
        }
    }
    lines
}
