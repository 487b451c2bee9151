//! Sessions that were saved in format 1, which every later version must keep working with.

use std::fs;

use tempfile::TempDir;

use super::*;
use crate::session::record::FormatVersion;

struct Fixture {
    /// Inside `tests/fixtures`.
    folder: &'static str,
    name: &'static str,
    steps: usize,
    /// The promise that it was left with.
    promise: Option<Promise>,
}

/// A module of tests for each fixture, so that a failure names its file.
macro_rules! fixtures {
    ($($module:ident: $folder:literal / $name:literal, $steps:literal, $promise:expr;)+) => {$(
        mod $module {
            use super::*;

            const FIXTURE: Fixture =
                Fixture { folder: $folder, name: $name, steps: $steps, promise: $promise };

            #[test]
            fn opens_whole_and_is_written_back_as_it_was() {
                FIXTURE.opens_whole();
                FIXTURE.is_written_back_as_it_was();
            }

            #[test]
            fn passes_the_check() {
                passes(&FIXTURE.path());
            }

            #[cfg(feature = "export")]
            #[test]
            fn exports() {
                FIXTURE.exports();
            }

            #[test]
            fn resumes_in_another_folder_and_keeps_its_answers() {
                FIXTURE.resumes();
            }
        }
    )+};
}

fixtures! {
    grid: "format-1" / "grid", 7, Some(Promise::Exact);
    network: "format-1" / "network", 5, None;
    projects: "format-1" / "projects", 3, Some(Promise::Stopped);
    plane: "format-1" / "plane", 6, within(55_371, 172_241);
    radar_field: "format-1-release" / "radar-field", 10, within(475_875, 133_846);
    village_survey: "format-1-release" / "village-survey", 9, within(170_934, 405_695);
    fuel_round: "format-1-release" / "fuel-round", 12, within(1, 83);
    ice_patrol: "format-1-release" / "ice-patrol", 13, within(1_386_690, 206_308);
    thesis_grid: "format-1-release" / "thesis-grid", 10, Some(Promise::Exact);
    thesis_plane: "format-1-release" / "thesis-plane", 10, within(28_381, 58_871);
    central: "format-1-release" / "central", 5, Some(Promise::Exact);
    linear: "format-1-release" / "linear", 3, Some(Promise::IfLinear);
    intervals: "format-1-release" / "intervals", 9, within(1, 83);
    limited: "format-1-release" / "limited", 3, within(810, 495);
    lq: "format-1-release" / "lq", 8, within(4105, 19_465);
    islands: "format-1-release" / "islands", 9, within(33_933, 53_116);
    ties: "format-1-release" / "ties", 5, None;
    stopped: "format-1-release" / "stopped", 4, Some(Promise::Stopped);
    out_of_time: "format-1-release" / "out-of-time", 4, Some(Promise::OutOfTime);
    unanswered: "format-1-release" / "unanswered", 1, None;
}

const fn within(z1: i64, z2: i64) -> Option<Promise> {
    Some(Promise::Within(Point::new(z1, z2)))
}

impl Fixture {
    fn folder(&self) -> PathBuf {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        root.join("tests/fixtures").join(self.folder)
    }

    fn file_name(&self) -> String {
        format!("{}.session.toml", self.name)
    }

    fn path(&self) -> PathBuf {
        self.folder().join(self.file_name())
    }

    fn record(&self) -> Record {
        Record::open(&self.path()).unwrap()
    }

    fn opens_whole(&self) {
        let record = self.record();
        assert!(
            record
                .steps
                .iter()
                .all(|step| step.format == FormatVersion::V1)
        );
        assert_eq!(
            (record.views().len(), record.promise()),
            (self.steps, self.promise)
        );
        assert!(
            record
                .views()
                .all(|view| view.pair().is_some() || view.best().is_some())
        );
    }

    fn is_written_back_as_it_was(&self) {
        // A checkout may have changed the line ends.
        let saved = fs::read_to_string(self.path())
            .unwrap()
            .replace("\r\n", "\n");
        assert_eq!(self.record().to_text(&self.folder()).unwrap(), saved);
    }

    /// A table needs a chosen tour, and a route file needs longitudes and latitudes.
    #[cfg(feature = "export")]
    fn exports(&self) {
        use crate::model::Detail;

        let (record, folder) = (self.record(), TempDir::new().unwrap());
        let mut formats = vec![("html", "</html>"), ("svg", "</svg>")];
        match record.best_so_far().map(|best| &best.detail) {
            Some(Detail::Tour(_)) => formats.push(("csv", &record.measures[0].name)),
            Some(Detail::Program(_)) => formats.push(("csv", "variable,value")),
            None => assert_eq!(record.answer_count(), 0),
        }
        if record
            .backdrop
            .as_ref()
            .is_some_and(|map| map.projection.is_some())
        {
            formats.extend([("gpx", "</gpx>"), ("geojson", "LineString")]);
        }
        for (ending, expected) in formats {
            let path = folder.path().join("export").with_extension(ending);
            export(&record, &path);
            assert!(
                fs::read_to_string(path).unwrap().contains(expected),
                "{ending}"
            );
        }
    }

    fn resumes(&self) {
        let copy = TempDir::new().unwrap();
        for entry in fs::read_dir(self.folder()).unwrap().flatten() {
            let content = fs::read(entry.path()).unwrap();
            fs::write(copy.path().join(entry.file_name()), content).unwrap();
        }
        let path = copy.path().join(self.file_name());
        let session = Session::resume(&path, Options::default()).unwrap();
        session.finish("linear:0.5");
        session.carry_on();
        let after = session.finish("linear:0.5");
        drop(session);

        let answers =
            |record: &Record| -> Vec<_> { record.views().filter_map(View::comparison).collect() };
        assert_eq!(after.promise(), Some(Promise::Exact));
        assert!(answers(&after).starts_with(&answers(&self.record())));
        assert_eq!(Record::open(&path).unwrap().steps, after.steps);
        passes(&path);
    }
}
