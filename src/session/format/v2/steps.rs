//! Questions, answers and results, to and from format 2.

use std::sync::Arc;

use super::layout;
use crate::objective::Point;
use crate::preference::{Answer, Conclusion, NextStep, Promise, Question, Settings, Stage, Turn};
use crate::session::format::convert::{SavedAs, restore, same_fields, same_variants};
use crate::session::record::{FormatVersion, Step};

same_variants!(Answer, layout::Answer, [A, B, Equal]);
same_fields!(
    Question,
    layout::Question,
    [a, b, incumbent, stage, questions_left]
);
same_variants!(
    Stage,
    layout::Stage,
    [
        Opening,
        Stretch,
        Hull,
        Triangle,
        Round(number),
        Confirming,
        ClosingCheck
    ]
);
same_fields!(
    Conclusion,
    layout::Conclusion,
    [best, promise, checks, contradicted]
);
same_variants!(
    Promise,
    layout::Promise,
    [
        Exact,
        Within(slack),
        IfLinear,
        Stopped,
        OutOfTime,
        WithinGap(gap),
        Alike {
            from,
            to,
            is_rest_ruled_out
        },
        Picked,
        Unproven
    ]
);

/// `latest` are the settings at the top of the file.
pub fn save_step(step: &Step, latest: &Settings) -> layout::Step {
    let (question, result) = match &step.next_step.turn {
        Turn::Ask(question) => (Some(question.save()), None),
        Turn::End(conclusion) => (None, Some(conclusion.save())),
    };
    layout::Step {
        format: (step.format != FormatVersion::V2).then_some(step.format.number()),
        answer: step.answer.save(),
        found: step.next_step.found.save(),
        admissible: step.next_step.admissible.save(),
        is_front_whole: step.next_step.is_front_whole,
        has_gaps: step.next_step.has_gaps,
        question,
        result,
        settings: (step.settings != *latest).then(|| step.settings.save()),
    }
}

pub fn restore_step(
    step: layout::Step,
    latest: Settings,
    ends: [Point; 2],
) -> Result<Step, String> {
    let turn = match (step.question, step.result, &step.answer) {
        (Some(question), None, _) => Turn::Ask(restore(question)),
        (None, Some(conclusion), None) => Turn::End(restore(conclusion)),
        _ => return Err("a step is neither a question nor a result".into()),
    };
    let format = step
        .format
        .map_or(Some(FormatVersion::V2), FormatVersion::for_reading);
    Ok(Step {
        format: format.ok_or("a step is of a newer format than its file")?,
        settings: step.settings.map_or(latest, restore),
        next_step: Arc::new(NextStep {
            turn,
            ends,
            found: restore(step.found),
            admissible: restore(step.admissible),
            is_front_whole: step.is_front_whole,
            has_gaps: step.has_gaps,
        }),
        answer: restore(step.answer),
    })
}
