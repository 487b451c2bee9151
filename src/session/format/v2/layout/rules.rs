//! A job's rules, in the whole numbers that tours are checked by.

use serde::{Deserialize, Serialize};

use crate::session::format::v1::is_default;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rulebook {
    pub sites: Vec<String>,
    pub layout: Layout,
    pub clock: Option<Clock>,
    pub load_decimals: i8,
    pub rules: Rules,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Layout {
    pub sites: usize,
    pub directed: bool,
    pub start: usize,
    pub end: usize,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Clock {
    pub unit: String,
    pub ticks: i64,
    pub milliseconds: Option<i64>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rules {
    pub vehicles: usize,
    pub range: Option<i64>,
    pub endurance: Option<i64>,
    pub capacity: Option<i64>,
    pub depart: i64,
    pub pace: i64,
    pub before: Vec<[usize; 2]>,
    pub closed: Vec<[usize; 2]>,
    pub fixed: Vec<[usize; 2]>,
    pub visits: Vec<Visit>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Visit {
    #[serde(default, skip_serializing_if = "is_default")]
    pub service: i64,
    pub opens: Option<i64>,
    pub closes: Option<i64>,
    pub priority: Option<i64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub demand: i64,
}
