//! Zooming and moving the maps, and picking legs, by key and by mouse.

use crate::desk::{Desk, Running, SESSION};

/// The column and the row at which each card shows the start, where it is in view.
fn starts(run: &Running) -> Vec<(u16, u16)> {
    let cells = (0..24).flat_map(|row| (0..80).map(move |column| (column, row)));
    let is_start =
        |&(column, row): &(u16, u16)| run.screen().cell(row, column).unwrap().contents() == "◆";
    cells.filter(is_start).collect()
}

/// A report of the mouse at a cell. Button 0 is the left, 32 a drag and 64 the wheel going up.
fn mouse(button: u8, (column, row): (u16, u16)) -> String {
    format!("\x1b[<{button};{};{}M", column + 1, row + 1)
}

#[test]
fn the_wheel_zooms_about_the_pointer_and_a_drag_moves_both_maps_and_answers_nothing() {
    let desk = Desk::new();
    let mut run = desk.begin("radar-field");
    run.until(|run| starts(run).len() == 2);
    let before = starts(&run);
    let (column, row) = before[1];
    run.send(&mouse(64, (column, row)).repeat(3));
    run.until(|run| run.text().matches("zoomed 3.4×").count() == 2);
    let zoomed = starts(&run);
    let (new_column, new_row) = zoomed[1];
    assert!(new_column.abs_diff(column) <= 2 && new_row.abs_diff(row) <= 2);

    let to = (column + 3, row + 1);
    let release = mouse(0, to).replace('M', "m");
    run.send(&[mouse(0, (column, row)), mouse(32, to), release].concat());
    let moved: Vec<_> = zoomed
        .iter()
        .map(|&(column, row)| (column + 3, row + 1))
        .collect();
    run.until(|run| starts(run) == moved);
    run.send("x");
    run.until(|run| starts(run) == before);
    run.quit();
    assert_eq!(desk.answers(SESSION), "");
}

#[test]
fn on_enlarged_maps_the_arrows_answer_nothing_and_the_next_question_starts_whole() {
    let desk = Desk::new();
    let mut run = desk.begin("thesis-grid");
    run.press("m", "esc back");
    run.press("+\x1b[D\x1b[Cab=+", "zoomed 2.2×");
    run.press("j", "difference 1 of");
    run.press("m", "= equal");
    assert!(run.text().contains("Question 1 "));
    run.press("a", "Question 2 ");
    run.until(|run| !run.text().contains("difference 1 of"));
    run.quit();
    assert_eq!(desk.answers(SESSION), "a");
}

#[test]
fn a_leg_is_picked_by_key_or_by_a_click_on_its_row() {
    let desk = Desk::new();
    let mut run = desk.begin("thesis-grid");
    run.press("\t", "1 → 2: 7.83, 1.08");
    run.resize(160, 48);
    run.see("4 → 5 ");
    let text = run.text();
    let row = text
        .lines()
        .position(|line| line.contains("4 → 5 "))
        .unwrap();
    run.press(&mouse(0, (70, row as u16)), "4 → 5: 4.41, 0.91");
    run.quit();
    assert_eq!(desk.answers(SESSION), "");
}

#[test]
fn the_details_are_open_from_the_start_only_under_the_thesiss_strategy() {
    let desk = Desk::new();
    let mut run = desk.run(&["thesis-grid", "--strategy", "adjacent"]);
    run.see(" arcs");
    let mut run = desk.run(&["thesis-grid", "--strategy", "bisect"]);
    run.see("d details");
    assert!(!run.text().contains(" arcs"));
    run.press("d", " arcs");
}
