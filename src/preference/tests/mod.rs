//! The strategies against brute force, on fronts that are given as lists.

mod counts;
mod gaps;
mod people;
mod promises;
mod random;
mod shapes;
mod thesis;

use std::sync::Mutex;

use super::*;
use crate::objective::testing::ListOracle;
use crate::objective::{
    Control, Cost, Found, Measure, Oracle, Point, Reply, Request, Sense, SolveError,
};

/// A strategy at work on a list of points.
struct Trial {
    list: ListOracle,
    /// Where it is given, replies have a gap of this many times the slack that they are allowed.
    roughness: Option<Cost>,
    /// Where it is given, replies are as erratic as their gaps allow.
    whims: Option<gaps::Whims>,
    memo: Memo<()>,
    /// The requests that the memo could not answer.
    requests: Mutex<Vec<Request>>,
    answered: Answered,
    asked: Vec<Question>,
}

impl Oracle for Trial {
    type Solution = ();

    fn best(&self, request: &Request, control: &Control) -> Result<Option<Found<()>>, SolveError> {
        self.requests.lock().unwrap().push(request.clone());
        self.list.best(request, control)
    }

    fn near_best(
        &self,
        request: &Request,
        slack: Point,
        control: &Control,
    ) -> Result<Reply<()>, SolveError> {
        if let Some(whims) = self.whims {
            return Ok(whims.reply(&self.list.0, request));
        }
        let Some(roughness) = self.roughness.filter(|_| slack != Point::ZERO) else {
            return self.best(request, control).map(Reply::exact);
        };
        let gap = Point::new(slack.z1 * roughness, slack.z2 * roughness);
        let found = ListOracle(gaps::thinned(&self.list.0, gap)).best(request, control)?;
        Ok(Reply::new(found, gap))
    }
}

impl Trial {
    fn new(points: &[Point], settings: Settings) -> Self {
        Self {
            list: ListOracle(points.to_vec()),
            roughness: None,
            whims: None,
            memo: Memo::default(),
            requests: Mutex::default(),
            answered: Answered::new(settings),
            asked: Vec::new(),
        }
    }

    fn next(&self) -> Result<NextStep, Halt> {
        let oracle = self.memo.oracle(self);
        self.answered.next(&oracle, &Control::default())
    }

    fn answer(&mut self, question: Question, answer: Answer) {
        self.answered = self.answered.clone().after(&question, answer);
        self.asked.push(question);
    }

    fn finish(&mut self, mut ask: impl FnMut(&Question) -> Answer) -> Conclusion {
        loop {
            match self.next().unwrap().turn {
                Turn::Ask(question) => self.answer(question, ask(&question)),
                Turn::End(conclusion) => return conclusion,
            }
        }
    }

    fn simulate(&mut self, preference: Preference) -> Conclusion {
        let ends = self.next().unwrap().ends;
        self.finish(|question| preference.answer(question, ends, &measures()))
    }
}

fn measures() -> [Measure; 2] {
    ["first", "second"].map(|name| Measure {
        name: name.into(),
        unit: String::new(),
        decimals: 0,
        sense: Sense::Minimise,
    })
}

fn settings(strategy: Strategy, tolerance: f64) -> Settings {
    Settings {
        strategy,
        tolerance,
        ..Settings::default()
    }
}

/// Reads a front file, in which every value of a column has the same number of decimals.
fn front(csv: &str) -> Vec<Point> {
    let cost = |text: &str| text.replace('.', "").parse().unwrap();
    let rows = csv.lines().skip(1).map(|row| row.split_once(',').unwrap());
    rows.map(|(z1, z2)| Point::new(cost(z1), cost(z2)))
        .collect()
}
