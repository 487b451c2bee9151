//! The top level of the file.

use serde::{Deserialize, Serialize};

use super::{Backdrop, Leg, Legs, Measure, Rulebook, Settings, Source, Step, Tour};
use crate::session::format::v1::{Point, is_default};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SessionFile {
    pub format: i64,
    pub name: String,
    // These two let a list of sessions be made from the first lines of each.
    pub answers: usize,
    pub finished: bool,
    pub ends: [Point; 2],
    pub sampled: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub reversible: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub legs: Legs,
    pub settings: Settings,
    pub objective: [Measure; 2],
    pub step: Vec<Step>,
    pub tour: Vec<Tour>,
    /// Tours share most of their legs, so each is written once.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub leg: Vec<Leg>,
    pub scenario: Source,
    pub rulebook: Option<Rulebook>,
    pub map: Option<Backdrop>,
}
