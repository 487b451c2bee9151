//! Questions, answers and results.

use std::ops::Not;

use serde::{Deserialize, Serialize};

use super::{Answer, Settings};
use crate::session::format::v1::Point;

/// Has either a question or a result.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Step {
    /// The format that it was first saved in, where that is an older one.
    pub format: Option<i64>,
    pub answer: Option<Answer>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub found: Vec<Point>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub admissible: Vec<Vec<Point>>,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub is_front_whole: bool,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub has_gaps: bool,
    pub question: Option<Question>,
    pub result: Option<Conclusion>,
    /// Only where they differ from the file's.
    pub settings: Option<Settings>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Question {
    pub a: Point,
    pub b: Point,
    pub incumbent: Option<Point>,
    pub stage: Stage,
    pub questions_left: Option<u32>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Stage {
    Opening,
    Stretch,
    Hull,
    Triangle,
    Round(u32),
    Confirming,
    ClosingCheck,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Conclusion {
    pub best: Point,
    pub promise: Promise,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub checks: Vec<Point>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub contradicted: Vec<usize>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Promise {
    Exact,
    Within(Point),
    IfLinear,
    Stopped,
    OutOfTime,
    WithinGap(Point),
    Alike {
        from: Point,
        to: Point,
        is_rest_ruled_out: bool,
    },
    Picked,
    Unproven,
}
