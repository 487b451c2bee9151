//! An answer that was shown as saved is never lost, and one that cannot be saved says so.

use std::fs;
use std::time::{Duration, Instant};

use rustix::process::Signal;

use crate::desk::{Desk, PROGRAM, Running, SESSION, case};

/// The number of answers that the screen shows as saved, if it shows that now.
fn shown_as_saved(run: &Running) -> Option<usize> {
    let text = run.text();
    let header = text.lines().next()?.trim();
    header
        .ends_with("· saved")
        .then(|| question(run))?
        .map(|number| number - 1)
}

fn question(run: &Running) -> Option<usize> {
    run.text()
        .strip_prefix(" Question ")?
        .split(' ')
        .next()?
        .parse()
        .ok()
}

/// Answers at random, kills the program a random moment after some key, and resumes.
fn survives_being_killed(seed: u64) {
    let (desk, mut rng) = (Desk::new(), fastrand::Rng::with_seed(seed));
    let mut run = desk.begin(&case("grid8.toml"));
    run.see("· saved");
    let keys: String = (0..rng.usize(1..=3))
        .map(|_| rng.choice(['a', 'b']).unwrap())
        .collect();
    let (earlier, last) = keys.split_at(keys.len() - 1);
    run.answer(earlier.chars());
    let mut saved = shown_as_saved(&run).unwrap_or(0);
    run.send(last);
    // From 0.1 to 200 ms, so that some kills fall inside the write and some well after it.
    let end = Instant::now() + Duration::from_secs_f64(1e-4 * 2000f64.powf(rng.f64()));
    while let Some(left) = end.checked_duration_since(Instant::now()) {
        run.read(left);
        saved = shown_as_saved(&run).unwrap_or(saved);
    }
    run.signal(Signal::KILL);
    run.end();
    saved = shown_as_saved(&run).unwrap_or(saved);

    let kept = desk.answers(SESSION);
    assert!(
        keys.starts_with(&kept) && kept.len() >= saved,
        "seed {seed}: {keys}, {saved} saved, {kept} kept"
    );
    let mut resumed = desk.run(&["resume", SESSION]);
    resumed.until(|run| question(run) == Some(kept.len() + 1) || run.shows_result());
    resumed.quit();
    assert_eq!(desk.answers(SESSION), kept);
}

#[test]
fn being_killed_loses_no_saved_answer() {
    (0..5).for_each(survives_being_killed);
}

#[test]
#[ignore = "takes a few minutes"]
fn being_killed_two_hundred_times_loses_no_saved_answer() {
    (0..200).for_each(survives_being_killed);
}

#[test]
fn a_session_that_cannot_be_saved_goes_on_and_offers_another_place() {
    let desk = Desk::new();
    fs::create_dir(desk.path("stick")).unwrap();
    let mut run = desk.run(&["thesis-grid", "--save", "stick/session.toml"]);
    run.see("· saved");
    // Unlike a read-only folder, this also stops a test that runs as root.
    fs::remove_dir_all(desk.path("stick")).unwrap();
    desk.write("stick", "");
    run.press("b", "NOT SAVED");
    run.see("Question 2 ");
    run.press("a", "Question 3 ");
    run.press("w", "Save the session to");
    // Backspace comes as either of these.
    run.press("other.tomlxy\x08\x7f\r", "· saved");
    run.quit();
    assert_eq!(desk.answers("other.toml"), "ba");
}

#[test]
fn a_full_disk_is_reported_and_leaves_the_file_as_it_was() {
    let desk = Desk::new();
    desk.begin("thesis-grid").quit();
    let before = desk.read(SESSION);
    let script = format!("ulimit -f 1; exec '{PROGRAM}' resume {SESSION}");
    let mut run = Running::start(desk.command("sh", &["-c", &script]));
    run.see("Question 1 ");
    run.press("b", "Question 2 ");
    run.see("NOT SAVED");
    run.send("q");
    assert_eq!(run.end(), 1);
    assert!(run.text().contains("not saved"));
    assert_eq!(desk.read(SESSION), before);
}

#[test]
fn quitting_unsaved_rescues_the_session_to_the_temporary_folder() {
    let desk = Desk::new();
    let mut command = desk.command(PROGRAM, &["thesis-grid"]);
    desk.write("not-a-folder", "");
    command.env("HOME", desk.path("not-a-folder"));
    let mut run = Running::start(command);
    run.see("NOT SAVED");
    run.press("b", "Question 2 ");
    run.see("NOT SAVED");
    run.send("q");
    assert_eq!(run.end(), 1);
    let printed = run.text().replace('\n', "");
    let name = &printed[printed.find("paretour-rescued").unwrap()..];
    assert_eq!(desk.answers(&name[..name.find(".toml").unwrap() + 5]), "b");
}

#[test]
fn a_second_program_cannot_take_over_a_session_in_use() {
    let desk = Desk::new();
    let mut first = desk.begin("thesis-grid");
    first.see("· saved");
    let mut second = desk.run(&["resume", SESSION]);
    assert_ne!(second.end(), 0);
    assert!(second.text().contains(SESSION) && second.is_restored());
    first.answer(['b']);
    first.quit();
    assert_eq!(desk.answers(SESSION), "b");
}

#[test]
#[cfg(target_os = "linux")]
fn the_data_folder_is_private_and_holds_the_session_alone() {
    use std::os::unix::fs::PermissionsExt;
    let desk = Desk::new();
    let mut command = desk.command(PROGRAM, &["thesis-grid"]);
    command.env("XDG_DATA_HOME", desk.path("data"));
    let mut run = Running::start(command);
    run.see("· saved");
    run.quit();
    let folder = desk.path("data/paretour/sessions");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    for made in folder.ancestors().take(3) {
        assert_eq!(made.metadata().unwrap().permissions().mode() & 0o777, 0o700);
    }
}

#[test]
fn a_session_that_was_given_a_file_is_among_the_recent_ones() {
    let desk = Desk::new();
    let mut run = desk.begin("thesis-grid");
    run.answer(['a']);
    run.quit();
    let mut run = desk.run(&[]);
    run.see("Recent sessions");
    run.see(SESSION);
}

#[test]
fn a_session_says_that_its_scenario_has_been_edited_unless_only_in_a_comment() {
    let desk = Desk::new();
    let scenario = fs::read_to_string(case("grid8.toml")).unwrap();
    fs::create_dir(desk.path("jobs")).unwrap();
    desk.write("jobs/job.toml", &scenario);
    let mut run = desk.begin("jobs/job.toml");
    run.answer(['a']);
    run.quit();
    for (edit, is_change) in [
        ("# A remark", false),
        ("no_go = [{ at = [1, 1], radius = 1 }]", true),
    ] {
        desk.write("jobs/job.toml", &format!("{edit}\n{scenario}"));
        let mut run = desk.run(&["resume", SESSION]);
        run.see("Question 2 ");
        assert_eq!(run.text().contains("job.toml has changed"), is_change);
        run.quit();
        assert_eq!(run.text().contains("job.toml has changed"), is_change);
    }
}
