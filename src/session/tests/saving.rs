//! Saving, resuming and branching.

use std::fs;

use super::*;

#[test]
fn whatever_a_person_does_the_file_reads_back_the_same_and_passes_the_check() {
    let folder = tempfile::tempdir().unwrap();
    let strategies = [Strategy::Bisect, Strategy::Adjacent, Strategy::Intervals];
    for (seed, strategy) in (0..24).zip(strategies.into_iter().cycle()) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let path = folder.path().join(format!("{seed}.toml"));
        let session = thesis(strategy, saving_to(&path));
        session.wait();
        for _ in 0..rng.u8(0..40) {
            // Most actions come once the next step is on show, and some while it is awaited.
            let snapshot = if rng.u8(0..4) > 0 {
                session.wait()
            } else {
                session.snapshot()
            };
            match rng.u8(0..16) {
                0 => session.undo(),
                1 => session.undo_to(rng.usize(0..8)),
                2 => session.redo(),
                3 => session.stop(),
                4 => session.carry_on(),
                5 => session.set_limits(at_most(rng.i64(29_000..40_000))),
                6 | 7 => session.closing_check(),
                _ => session.answer(
                    snapshot.generation,
                    rng.choice([Answer::A, Answer::B, Answer::Equal]).unwrap(),
                ),
            };
        }
        let last = session.close();
        assert_eq!(last.saving, Saving::Saved(path.clone()));
        let read = Record::open(&path).unwrap();
        assert_eq!(
            (&read.steps, read.settings),
            (&last.record.steps, last.record.settings)
        );
        assert!(
            read.tours
                .iter()
                .all(|(&point, tour)| last.record.tour(point) == Some(tour))
        );
        passes(&path);
    }
}

#[test]
fn resuming_after_every_answer_asks_what_an_unbroken_session_does() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("session.toml");
    let start =
        |options| Session::start(load(&case("grid8.toml")), Settings::default(), options).unwrap();
    let unbroken = start(Options::default()).finish("euclidean:0.2");
    let mut session = start(saving_to(&path));
    for answer in unbroken.views().filter_map(View::answer) {
        session.say(answer);
        drop(session);
        session = Session::resume(&path, Options::default()).unwrap();
    }
    assert_eq!(session.shown().steps, unbroken.steps);
    assert_eq!(session.shown().backdrop, unbroken.backdrop);
}

#[test]
fn a_branch_takes_its_own_course_and_leaves_the_original_untouched() {
    let folder = tempfile::tempdir().unwrap();
    let [original, other] = ["original.toml", "other.toml"].map(|name| folder.path().join(name));
    thesis(Strategy::Adjacent, saving_to(&original)).finish("tchebycheff:0.25");
    let (text, record) = (
        fs::read(&original).unwrap(),
        Record::open(&original).unwrap(),
    );

    let branch = Session::branch(&record, 0, saving_to(&other)).unwrap();
    assert_eq!(
        best(&branch.finish("tchebycheff:0.45")),
        Point::new(29_312, 12_764)
    );
    drop(branch);
    passes(&other);
    assert_eq!(fs::read(&original).unwrap(), text);
}

#[test]
fn two_sessions_cannot_share_a_file_and_none_overwrites_one_unasked() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("session.toml");
    let (first, second) = (
        thesis(Strategy::Bisect, saving_to(&path)),
        thesis(Strategy::Bisect, Options::default()),
    );
    first.say(Answer::A);
    while first.wait().saving != Saving::Saved(path.clone()) {
        std::thread::yield_now();
    }
    assert!(matches!(
        Session::resume(&path, Options::default()),
        Err(FileError::InUse(_))
    ));
    assert!(matches!(
        second.save_as(&path, true),
        Err(FileError::InUse(_))
    ));
    drop(first);
    assert!(matches!(
        second.save_as(&path, false),
        Err(FileError::Exists(_))
    ));
    assert_eq!(Record::open(&path).unwrap().answer_count(), 1);
    second.wait();
    second.save_as(&path, true).unwrap();
    drop(second);
    assert_eq!(Record::open(&path).unwrap().answer_count(), 0);
}

#[test]
fn two_stores_exclude_each_other_before_any_save_and_leave_no_lock_behind() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("session.toml");
    fs::write(folder.path().join(".session.toml.lock"), "").unwrap();
    let first = store::Store::claim(&path, false).unwrap();
    let second = store::Store::claim(&path, true);
    assert!(matches!(second, Err(FileError::InUse(_))));
    drop(first);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn the_lock_that_the_first_release_takes_on_the_session_itself_works_both_ways() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("session.toml");
    let lock_as_released = || {
        let file = fs::File::open(&path).unwrap();
        file.try_lock().map(|()| file)
    };
    let record = thesis(Strategy::Bisect, Options::default()).shown();
    let mut store = store::Store::claim(&path, false).unwrap();
    for _ in 0..2 {
        store.write(&record).unwrap();
        assert!(lock_as_released().is_err());
    }
    drop(store);
    let _released = lock_as_released().unwrap();
    let claimed = store::Store::claim(&path, true);
    assert!(matches!(claimed, Err(FileError::InUse(_))));
}

#[test]
fn a_file_that_appears_before_the_first_save_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("session.toml");
    let mut store = store::Store::claim(&path, false).unwrap();
    fs::write(&path, "someone else's").unwrap();
    assert!(
        store
            .write(&thesis(Strategy::Bisect, Options::default()).shown())
            .is_err()
    );
    assert_eq!(fs::read_to_string(&path).unwrap(), "someone else's");
}

#[test]
fn a_session_that_cannot_be_saved_goes_on_says_so_and_can_be_saved_elsewhere() {
    let folder = tempfile::tempdir().unwrap();
    for bad in [
        folder.path().join("missing/session.toml"),
        folder.path().to_owned(),
    ] {
        let session = thesis(Strategy::Adjacent, saving_to(&bad));
        let whole = session.finish("tchebycheff:0.25");
        while !matches!(session.snapshot().saving, Saving::Failed { .. }) {
            std::thread::yield_now();
        }
        let good = folder.path().join("session.toml");
        session.save_as(&good, true).unwrap();
        assert_eq!(session.close().saving, Saving::Saved(good.clone()));
        assert_eq!(Record::open(&good).unwrap().steps, whole.steps);
    }
}

#[test]
fn a_session_moves_with_its_data_and_says_when_that_has_changed_or_gone() {
    let root = tempfile::tempdir().unwrap();
    let [before, after] = ["before", "after"].map(|name| root.path().join(name));
    fs::create_dir(&before).unwrap();
    fs::copy(case("thesis-arcs.csv"), before.join("arcs.csv")).unwrap();
    let options = saving_to(&before.join("session.toml"));
    Session::start(load(&before.join("arcs.csv")), Settings::default(), options)
        .unwrap()
        .say(Answer::A);
    fs::rename(before, &after).unwrap();
    let (path, arcs) = (after.join("session.toml"), after.join("arcs.csv"));
    passes(&path);

    let refusal = || {
        Session::resume(&path, Options::default())
            .err()
            .unwrap()
            .to_string()
    };
    fs::write(&arcs, fs::read_to_string(&arcs).unwrap() + "1,2,0.5,0.5\n").unwrap();
    assert!(refusal().contains("changed"), "{}", refusal());
    fs::remove_file(&arcs).unwrap();
    assert!(
        refusal().contains("arcs.csv") && !refusal().contains("changed"),
        "{}",
        refusal()
    );
    assert_eq!(Record::open(&path).unwrap().answer_count(), 1);
}

#[test]
fn recent_sessions_are_listed_from_their_first_lines() {
    let folder = tempfile::tempdir().unwrap();
    thesis(
        Strategy::Adjacent,
        saving_to(&folder.path().join("done.toml")),
    )
    .finish("tchebycheff:0.33");
    fs::copy(case("grid8.toml"), folder.path().join("scenario.toml")).unwrap();
    let listed = folder::recent_in(folder.path(), 5);
    let summary: Vec<_> = listed
        .iter()
        .map(|recent| (recent.answers, recent.finished))
        .collect();
    assert_eq!(summary, [(4, true)]);
}

#[test]
fn a_session_that_is_saved_elsewhere_is_listed_once_and_only_while_it_exists() {
    let home = tempfile::tempdir().unwrap();
    let (folder, path) = (home.path().join("sessions"), home.path().join("mine"));
    thesis(Strategy::Adjacent, saving_to(&path)).finish("tchebycheff:0.33");
    assert!(folder::recent_in(&folder, 5).is_empty());
    for spelling in [&path, &home.path().join(".").join("mine")] {
        folder::remember_in(&folder, spelling).unwrap();
    }
    let listed = folder::recent_in(&folder, 5);
    assert!(matches!(&listed[..], [only] if only.is_elsewhere && only.answers == 4));
    fs::remove_file(path).unwrap();
    assert!(folder::recent_in(&folder, 5).is_empty());
}
