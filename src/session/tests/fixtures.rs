//! Sessions that were saved in format 1, which every later version must keep working with.

use std::fs;

use super::*;

fn fixtures() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/format-1")
}

/// Each session's name, its number of steps, and the promise that it was left with.
const SESSIONS: [(&str, usize, Option<Promise>); 4] = [
    ("grid", 7, Some(Promise::Exact)),
    ("network", 5, None),
    ("projects", 3, Some(Promise::Stopped)),
    (
        "plane",
        6,
        Some(Promise::Within(Point::new(55_371, 172_241))),
    ),
];

#[test]
fn each_opens_replays_and_passes_the_check() {
    for (name, steps, promise) in SESSIONS {
        let path = fixtures().join(format!("{name}.session.toml"));
        let record = Record::open(&path).unwrap();
        assert_eq!((record.views().len(), record.promise()), (steps, promise));
        assert!(
            record
                .views()
                .all(|view| view.pair().is_some() || view.promise().is_some())
        );
        passes(&path);
    }
}

#[test]
fn each_resumes_in_another_folder_and_keeps_its_answers() {
    let folder = tempfile::tempdir().unwrap();
    for entry in fs::read_dir(fixtures()).unwrap().flatten() {
        fs::write(
            folder.path().join(entry.file_name()),
            fs::read(entry.path()).unwrap(),
        )
        .unwrap();
    }
    let answers = |record: &Record| {
        record
            .views()
            .filter_map(View::comparison)
            .collect::<Vec<_>>()
    };
    for (name, ..) in SESSIONS {
        let path = folder.path().join(format!("{name}.session.toml"));
        let before = Record::open(&path).unwrap();
        let session = Session::resume(&path, Options::default()).unwrap();
        session.finish("linear:0.5");
        session.carry_on();
        let after = session.finish("linear:0.5");
        drop(session);
        assert_eq!(after.promise(), Some(Promise::Exact));
        assert!(answers(&after).starts_with(&answers(&before)));
        passes(&path);
    }
}
