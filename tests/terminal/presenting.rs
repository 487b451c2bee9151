//! The start screen, the demonstration, replay, branching and export.

use crate::desk::{Desk, Running, SESSION};

/// A replay of the thesis's four questions.
fn replay(desk: &Desk) -> Running {
    desk.batch(&[
        "simulate",
        "thesis-grid",
        "--prefer",
        "tchebycheff:0.33",
        "--save",
        SESSION,
    ]);
    let mut run = desk.run(&["replay", SESSION]);
    run.see("step 1 of 7");
    run
}

#[test]
fn a_replay_steps_jumps_and_plays() {
    let desk = Desk::new();
    let mut run = replay(&desk);
    for expected in ["The problem", "Visit 5 sites", "Shortest", "Least exposure"] {
        assert!(run.text().contains(expected), "{}", run.text());
    }
    run.press("\x1b[C", "The analyst chose A");
    assert!(run.text().contains("B cuts exposure") && run.text().contains("not worth"));
    run.press("\x1b[C", "Question 2 ");
    run.press("4", "Question 4 ");
    run.press("\x1b[D", "Question 3 ");
    run.press("g\x1b[H\r", "Question 1 ");
    run.press("+++ ", "step 7 of 7");
    run.see("The shortest tour: ");
    run.see("Going by the analyst's answers");
    run.quit();
}

#[test]
fn a_branch_ends_beside_the_original_and_leaves_its_file_alone() {
    let desk = Desk::new();
    let mut run = replay(&desk);
    let original = desk.read(SESSION);
    run.press("4w", "Which tour do you prefer?");
    run.see("Question 4 ");
    run.press("b", "Original");
    assert!(
        run.text().contains("29.31") && run.text().contains("29.90"),
        "{}",
        run.text()
    );
    run.quit();
    assert_eq!(desk.read(SESSION), original);
}

#[test]
fn exporting_asks_before_it_replaces_a_file() {
    let desk = Desk::new();
    desk.write("legs.csv", "precious");
    let mut run = replay(&desk);
    run.press("elegs.csv\r", "already exists");
    run.press("\r", "for a spreadsheet");
    assert_eq!(desk.read("legs.csv"), "precious");
    run.press("\r", "already exists");
    run.press("y", "Wrote");
    assert_eq!(desk.read("legs.csv").lines().count(), 6);
    run.press("eroute.gpx\r", "longitude");
}

#[test]
fn the_start_screen_opens_a_scenario_and_later_offers_its_session() {
    let desk = Desk::new();
    let mut run = desk.run(&[]);
    run.see("thesis-grid");
    run.press(&"\x1b[B".repeat(5), "Five sites, three radars");
    run.press("\r", "Question 1 ");
    run.answer(['b']);
    run.quit();

    let mut run = desk.run(&[]);
    run.see("Recent sessions");
    run.press("\x1b[F", "1 answer, unfinished");
    run.press("r", "step 1 of 4");
    run.press("\x1b", "Recent sessions");
    run.press("\r", "Question 2 ");
}

#[test]
fn the_demonstration_runs_to_a_result_by_itself() {
    let desk = Desk::new();
    let mut run = desk.run(&[]);
    run.see("thesis-grid");
    run.press(&format!("{}d+++", "\x1b[B".repeat(5)), "Demonstration");
    run.until(Running::shows_result);
}
