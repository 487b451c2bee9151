//! Sessions from start to file and back, on real scenarios.

mod damage;
mod fixtures;
mod live;
mod people;
mod saving;
mod zones;

use std::path::{Path, PathBuf};

use super::*;
use crate::input::{Scenario, Source};
use crate::objective::Point;
use crate::preference::{Answer, Limits, Preference, Promise, Settings, Strategy};

fn case(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/cases")
        .join(name)
}

fn load(path: &Path) -> Scenario {
    Scenario::load(&Source::from_arguments(&[path.into()]).unwrap()).unwrap()
}

fn saving_to(path: &Path) -> Options {
    let save = SaveTo::File {
        path: path.into(),
        overwrite: false,
    };
    Options {
        save,
        ..Options::default()
    }
}

/// The thesis's table of arcs, whose values have three decimals.
pub fn thesis(strategy: Strategy, options: Options) -> Session {
    let settings = Settings {
        strategy,
        ..Settings::default()
    };
    Session::start(load(&case("thesis-arcs.csv")), settings, options).unwrap()
}

impl Session {
    /// Waits for a step, and gives the record that ends with it.
    fn shown(&self) -> Record {
        let snapshot = self.wait();
        assert_eq!(snapshot.activity, Activity::Ready);
        Record::clone(&snapshot.record)
    }

    fn say(&self, answer: Answer) {
        assert!(self.answer(self.wait().generation, answer));
    }

    pub fn finish(&self, preference: &str) -> Record {
        let preference: Preference = preference.parse().unwrap();
        loop {
            let record = self.shown();
            let view = record.last().unwrap();
            let Some(question) = view.question() else {
                return record;
            };
            self.say(preference.answer(question, view.ends(), &record.measures));
        }
    }
}

fn passes(path: &Path) {
    assert_eq!(check(path, &Options::default()).unwrap().faults, [""; 0]);
}

fn best(record: &Record) -> Point {
    record.result().unwrap().best().unwrap().values
}

fn at_most(z1: i64) -> Limits {
    Limits {
        z1: Some(z1),
        z2: None,
    }
}

fn export(record: &Record, path: &std::path::Path) {
    let overwrite = true;
    let destination = crate::export::Destination { path, overwrite };
    crate::export::write(record, destination, Default::default(), &Default::default()).unwrap();
}
