//! What is sent to terminals of each kind, and names that try to be more than text.

use crate::desk::{Desk, PROGRAM, Running};

/// All that is written during a whole session and a look at the help.
fn output(variables: &[(&str, &str)], flags: &[&str]) -> String {
    let desk = Desk::new();
    let mut command = desk.command(PROGRAM, &[&["thesis-grid"], flags].concat());
    variables
        .iter()
        .for_each(|(name, value)| command.env(name, value));
    let mut run = Running::start(command);
    run.see("Question 1 ");
    run.answer("aaaa".chars());
    run.press("?", "Help");
    run.quit();
    String::from_utf8(run.output.clone()).unwrap()
}

/// The parameters of every sequence that sets attributes.
fn attributes(output: &str) -> Vec<u8> {
    let sequences = output
        .split("\x1b[")
        .filter_map(|rest| rest.split_once('m'));
    let parameters = sequences.filter_map(|(list, _)| {
        list.split(';')
            .map(|code| code.parse().ok())
            .collect::<Option<Vec<_>>>()
    });
    parameters.flatten().collect()
}

#[test]
fn each_terminal_gets_only_the_colours_that_it_has() {
    let none = attributes(&output(
        &[("NO_COLOR", "1"), ("COLORTERM", "truecolor")],
        &[],
    ));
    assert!(none.contains(&1) && none.iter().all(|&code| code < 30));
    let sixteen = attributes(&output(&[("TERM", "xterm")], &[]));
    assert!(sixteen.contains(&32) && !sixteen.contains(&38) && !sixteen.contains(&48));
    let indexed = output(&[], &[]);
    assert!(indexed.contains(";38;5;") && !indexed.contains(";38;2;"));
}

#[test]
fn ascii_means_ascii() {
    assert!(output(&[], &["--ascii"]).is_ascii());
}

#[test]
fn names_stay_text_on_the_screen_and_after_it() {
    let desk = Desk::new();
    desk.write(
        "names.toml",
        r#"format = 1
name = "\u001b]0;title\u0007\u001b[5m"
objectives = [{ name = "\u001b[5mtime", unit = "\u009b5m" }, { name = "騒音", unit = "" }]
sites = [{ name = "\u001b[5m", at = [0, 4] }, { name = "北京", at = [8, 4] }, { name = "c", at = [4, 0] }]
radars = [{ at = [4, 4] }]
[terrain]
kind = "grid"
size = [8, 8]
step = 1
"#,
    );
    let mut run = desk.begin("names.toml");
    assert!(run.text().contains("北京"), "{}", run.text());
    for row in 2..17 {
        assert_eq!(run.screen().cell(row, 79).unwrap().contents(), "│");
    }
    run.answer(std::iter::repeat('a'));
    run.quit();
    let output = String::from_utf8_lossy(&run.output);
    assert!(
        ["\x1b]", "\x07", "\x1b[5m", "\u{9b}"]
            .iter()
            .all(|sequence| !output.contains(sequence))
    );
}
