//! Verifies a saved session against its scenario.
//!
//! Every tour is rechecked, and the strategy is run again on the recorded answers. A question of
//! `bisect` need not be the one that this version would ask, so long as it follows from the
//! answers before it. A result must be proven all over again, to the gap that it claims. That
//! proof rests on cones alone, so it is the same for every format and version.

use std::path::Path;

use super::engine::Engine;
use super::error::FileError;
use super::live::Options;
use super::reading::Reading;
use super::record::Record;
use super::status::Failure;
use super::view::View;
use crate::input::Scenario;
use crate::model::printable;
use crate::objective::{Control, Oracle, Point, Region, Request, Weights};
use crate::preference::{Answered, Conclusion, Promise, Question, Strategy, Turn};

/// What checking a session found. It passes if there is no fault.
#[derive(Clone, Debug, Default)]
pub struct CheckReport {
    /// What was verified, a sentence each.
    pub verified: Vec<String>,
    pub faults: Vec<String>,
}

/// Gives an error only where the file is no session, or cannot be read at all or in time.
pub fn check(path: &Path, options: &Options) -> Result<CheckReport, FileError> {
    report_on(Reading::of_file(path), options)
}

/// Checks a session that is not in a file, such as a bundled one.
pub fn check_text(label: &str, text: &str, options: &Options) -> Result<CheckReport, FileError> {
    report_on(Reading::of_text(label, text), options)
}

fn report_on(
    reading: Result<Reading, FileError>,
    options: &Options,
) -> Result<CheckReport, FileError> {
    let mut report = CheckReport::default();
    match reading.and_then(|reading| verify(&reading, options, &mut report)) {
        Err(
            error @ (FileError::Unreadable { .. }
            | FileError::NotASession { .. }
            | FileError::Stopped),
        ) => {
            return Err(error);
        }
        outcome => report
            .faults
            .extend(outcome.err().map(|error| error.to_string())),
    }
    Ok(report)
}

fn verify(reading: &Reading, options: &Options, report: &mut CheckReport) -> Result<(), FileError> {
    let record = &reading.record;
    let edited =
        (!reading.is_sealed).then(|| "The file has been edited since it was saved.".to_owned());
    report.add(edited, "The file is as it was saved.".into());
    let scenario = Scenario::load_until(&record.source, &options.reading)?;
    let relabelled = (scenario.measures != record.measures)
        .then(|| "The objectives are not the scenario's.".to_owned());
    let has_other_rules = (scenario.rulebook() != record.rulebook.as_ref())
        .then(|| "The rules are not the scenario's.".to_owned());
    report.add(
        relabelled.or(has_other_rules),
        "The scenario and its data are those recorded.".into(),
    );
    // The session's own copy is what is checked, so a later edit of the file is no fault.
    report.verified.extend(record.source.edit_warning());

    let checker = Checker {
        engine: options.engine(scenario, record),
        record,
        control: Control::until(options.deadline),
    };
    if let Err(failure) = checker.add_findings(report) {
        let reason = match failure {
            Failure::OutOfTime => "the time limit was reached".into(),
            other => other.to_string(),
        };
        report
            .faults
            .push(format!("The check could not be finished: {reason}"));
    }
    Ok(())
}

impl CheckReport {
    fn add(&mut self, faults: impl IntoIterator<Item = String>, otherwise: String) {
        let before = self.faults.len();
        self.faults.extend(faults.into_iter().map(printable));
        if self.faults.len() == before {
            self.verified.push(otherwise);
        }
    }
}

struct Checker<'a> {
    engine: Engine,
    record: &'a Record,
    control: Control,
}

impl Checker<'_> {
    fn add_findings(&self, report: &mut CheckReport) -> Result<(), Failure> {
        let (record, problem) = (self.record, self.engine.problem()?);
        let (noun, count) = (record.noun(), record.tours.len());
        let unsound = record.tours.values().filter_map(|tour| {
            let fault = problem.recheck(tour).err()?;
            Some(format!(
                "The {noun} with {} is not one of the scenario's: {fault}",
                self.name(tour.values)
            ))
        });
        report.add(
            unsound,
            format!("Each {noun} ({count} in all) is the scenario's and has the values recorded."),
        );

        // Later steps build on a faulty one, so only the first is worth naming.
        let first_fault = record
            .views()
            .find_map(|view| self.fault_in(view).transpose())
            .transpose()?;
        let steps = match record.promise() {
            Some(promise) if promise.is_proven() => {
                "Each question follows from the answers, and they prove the result."
            }
            Some(Promise::WithinGap(_)) => {
                "Each question follows from the answers, and they prove the result to the gap \
                 recorded, which is wider than the tolerance."
            }
            _ => "Each question follows from the answers. The session has no proven result.",
        };
        report.add(first_fault, steps.into());

        if let Some(view) = record.last().filter(|view| view.lists_whole_front()) {
            let left_out = format!("The list of every efficient {noun} leaves one out.");
            report.add(
                (!self.lists_every_tour(view)?).then_some(left_out),
                format!("The list of every efficient {noun} is whole."),
            );
        }
        if record.last().is_some_and(View::has_gaps) {
            report.verified.push(format!(
                "The search was allowed a gap, so it is not checked that each {noun} is efficient."
            ));
            return Ok(());
        }
        let mut dominated = Vec::new();
        // What the strategy has just found again is efficient already.
        for &point in record
            .tours
            .keys()
            .filter(|&&point| self.engine.memo.solution(point).is_none())
        {
            let request = Request::new(Weights::FIRST, Region::up_to(point));
            if problem
                .best(&request, &self.control)?
                .is_some_and(|best| best.point != point)
            {
                dominated.push(format!(
                    "The {noun} with {} is not efficient.",
                    self.name(point)
                ));
            }
        }
        report.add(dominated, format!("Each {noun} is efficient."));
        Ok(())
    }

    fn fault_in(&self, view: View<'_>) -> Result<Option<String>, Failure> {
        let answered = view.answered();
        let again = || {
            self.engine
                .next(&answered, &self.control)
                .map(|next_step| next_step.turn)
        };
        let holds = match view.turn() {
            Turn::Ask(check) if view.is_closing_check() => {
                let result = view.previous().and_then(View::conclusion);
                result.is_some_and(|result| check.incumbent == Some(result.best))
            }
            Turn::Ask(recorded) => {
                let same = |asked: Question| {
                    (asked.a, asked.b, asked.incumbent)
                        == (recorded.a, recorded.b, recorded.incumbent)
                };
                could_be_asked(recorded, &answered)
                    || matches!(again()?, Turn::Ask(asked) if same(asked))
            }
            Turn::End(recorded) if recorded.promise == Promise::Picked => {
                recorded.best.covers(answered.settings.limits.max())
            }
            Turn::End(recorded) if !recorded.promise.is_finished() => {
                could_be_stopped_on(recorded, view, &answered)
            }
            Turn::End(recorded) => self.is_proven_again(recorded, view, &answered)?,
        };
        Ok((!holds).then(|| match view.turn() {
            Turn::Ask(_) if view.is_closing_check() => {
                "Closing check does not follow from the answers before it.".into()
            }
            Turn::Ask(_) => format!(
                "Question {} does not follow from the answers before it.",
                view.number()
            ),
            Turn::End(end) => format!(
                "The result, with {}, does not follow from the answers.",
                self.name(end.best)
            ),
        }))
    }

    fn is_proven_again(
        &self,
        recorded: &Conclusion,
        view: View<'_>,
        answered: &Answered,
    ) -> Result<bool, Failure> {
        let claim = |conclusion: &Conclusion| (conclusion.best, conclusion.promise);
        let is_reached_again = || -> Result<bool, Failure> {
            let turn = self.engine.next(answered, &self.control)?.turn;
            Ok(matches!(turn, Turn::End(reached) if claim(&reached) == claim(recorded)))
        };
        let is_proven_exactly = || self.engine.proves(answered, recorded, &self.control);
        if answered.settings.strategy == Strategy::Adjacent {
            is_reached_again()
        } else if recorded.promise == Promise::Unproven {
            Ok(could_be_stopped_on(recorded, view, answered) || is_reached_again()?)
        } else if view.has_gaps() {
            // Exact replies may be out of reach, so they are the last resort.
            Ok(is_reached_again()? || is_proven_exactly()?)
        } else {
            is_proven_exactly()
        }
    }

    /// Whether the tours that the step lists as the whole front leave none out.
    fn lists_every_tour(&self, view: View<'_>) -> Result<bool, Failure> {
        let (problem, found) = (self.engine.problem()?, view.found());
        let mut max = view.settings().limits.max();
        while let Some(next) = problem.best(
            &Request::new(Weights::FIRST, Region::up_to(max)),
            &self.control,
        )? {
            if !found.contains(&next.point) {
                return Ok(false);
            }
            max.z2 = next.point.z2 - 1;
        }
        Ok(true)
    }

    fn name(&self, point: Point) -> String {
        let [first, second] = &self.record.measures;
        format!(
            "{} {} and {} {}",
            first.name,
            first.exact(point.z1),
            second.name,
            second.exact(point.z2)
        )
    }
}

/// Whether some version of the strategy could rightly ask this. `adjacent` has only the one.
fn could_be_asked(question: &Question, answered: &Answered) -> bool {
    let (settings, unbeaten) = (answered.settings, answered.unbeaten());
    settings.strategy != Strategy::Adjacent
        && question.a.nadir(question.b).covers(settings.limits.max())
        && question
            .incumbent
            .map_or(unbeaten.is_empty(), |best| unbeaten.contains(&best))
}

fn could_be_stopped_on(conclusion: &Conclusion, view: View<'_>, answered: &Answered) -> bool {
    let open = view
        .previous()
        .filter(|view| view.answer().is_none())
        .and_then(View::question);
    let unbeaten = answered.unbeaten();
    conclusion.best.covers(answered.settings.limits.max())
        && (unbeaten.is_empty()
            || unbeaten.contains(&conclusion.best)
            || open.is_some_and(|question| question.kept_if_equal() == conclusion.best))
}
