//! Tours in JSON, with their values at full stored precision.

use std::io::Write;

use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::failure::Failure;
use super::output;
use crate::export::inert_json;
use crate::model::{Backdrop, Choice, Detail, Rulebook, Variable};
use crate::objective::{Measure, Point};
use crate::rules::LegTimes;

/// Numbers already written out, so that they never pass through a float.
pub type Values = [Box<RawValue>; 2];

#[derive(Serialize)]
#[serde(untagged)]
pub enum Tour<'a> {
    Route {
        values: Values,
        order: Vec<&'a str>,
        legs: Vec<Leg<'a>>,
    },
    Program {
        values: Values,
        #[serde(serialize_with = "by_name")]
        variables: &'a [Variable],
    },
}

#[derive(Serialize)]
pub struct Leg<'a> {
    from: &'a str,
    to: &'a str,
    values: Values,
    #[serde(skip_serializing_if = "Option::is_none")]
    vehicle: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    depart: Option<Plain>,
    #[serde(skip_serializing_if = "Option::is_none")]
    arrive: Option<Plain>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    via: &'a [String],
    #[serde(skip_serializing_if = "Vec::is_empty")]
    path: Vec<[Plain; 2]>,
}

/// A number that has no fraction when it is whole: `9`, not `9.0`.
struct Plain(f64);

impl<'a> Tour<'a> {
    pub fn new(
        choice: &'a Choice,
        measures: &[Measure; 2],
        backdrop: Option<&Backdrop>,
        rulebook: Option<&Rulebook>,
    ) -> Self {
        let path = |leg: &crate::model::Leg| match backdrop {
            Some(backdrop) => leg
                .path
                .iter()
                .map(|&at| backdrop.frame().coordinates(at).map(Plain))
                .collect(),
            None => Vec::new(),
        };
        let times = rulebook.and_then(|rulebook| rulebook.timetable(choice.legs()));
        let time = |at: usize, which: fn(&LegTimes) -> i128| {
            Some(Plain(rulebook?.number(which(&times.as_ref()?[at]))))
        };
        let routes = choice.routes().zip(1..);
        let legs = routes.flat_map(|(route, vehicle)| route.iter().map(move |leg| (leg, vehicle)));
        let legs = legs.enumerate().map(|(at, (leg, vehicle))| Leg {
            from: &leg.from,
            to: &leg.to,
            values: values(measures, leg.values),
            vehicle: rulebook.map(|_| vehicle),
            depart: time(at, |times| times.depart),
            arrive: time(at, |times| times.arrive),
            via: &leg.via,
            path: path(leg),
        });
        let values = values(measures, choice.values);
        match &choice.detail {
            Detail::Program(variables) => Self::Program { values, variables },
            Detail::Tour(_) => Self::Route {
                values,
                order: choice.order(),
                legs: legs.collect(),
            },
        }
    }
}

pub fn values([first, second]: &[Measure; 2], point: Point) -> Values {
    let numbers = [first.exact(point.z1), second.exact(point.z2)];
    numbers.map(|number| RawValue::from_string(number).expect("a decimal is valid JSON"))
}

pub fn print(document: &impl Serialize) -> Result<(), Failure> {
    output::print(|out| writeln!(out, "{}", inert_json(&serde_json::to_string(document)?)))
}

fn by_name<S: Serializer>(variables: &&[Variable], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(variables.iter().map(|it| (&it.name, Plain(it.value))))
}

impl Serialize for Plain {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 as i64 {
            whole if whole as f64 == self.0 => serializer.serialize_i64(whole),
            _ => serializer.serialize_f64(self.0),
        }
    }
}
