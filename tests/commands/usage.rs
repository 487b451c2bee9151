//! Help, completions, `check`, and fitting in with a shell.

use std::process::Stdio;

use crate::desk::Desk;

#[test]
fn the_help_has_examples_and_keeps_the_methods_under_their_own_heading() {
    let desk = Desk::new();
    assert_eq!(
        desk.output("--version"),
        format!("paretour {}\n", env!("CARGO_PKG_VERSION"))
    );
    for line in ["--help", "front --help", "simulate -h"] {
        let help = desk.output(line);
        let (plain, advanced) = help.split_once("(advanced)").unwrap();
        for option in [
            "--strategy",
            "--procedure",
            "--solver",
            "--reduction",
            "--lazy-arcs",
            "--legs",
        ] {
            assert!(
                advanced.contains(option) && !plain.contains(option),
                "{line}: {option}"
            );
        }
        assert!(advanced.contains("Examples:"));
    }
}

#[test]
fn options_may_stand_before_the_command_or_after_the_scenario() {
    let desk = Desk::new();
    let expected = desk.output("front --json --at-most distance=31 --threads 1 thesis-grid");
    for line in [
        "--threads 1 --json --at-most distance=31 front thesis-grid",
        "--at-most=distance=31 --ascii front thesis-grid --json",
        "--json front --at-most distance=31 -- thesis-grid",
    ] {
        assert_eq!(desk.output(line), expected, "{line}");
    }
}

#[test]
fn completions_know_the_commands_and_options() {
    let desk = Desk::new();
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let script = desk.output(&format!("completions {shell}"));
        assert!(
            script.contains("simulate") && script.contains("lazy-arcs"),
            "{shell}"
        );
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let desk = Desk::new();
    for line in [
        "front grid8.toml",
        "front grid8.toml --json",
        "arcs grid15.toml",
        "completions zsh",
        "generate",
        "--help",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = desk
            .command(line)
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(0), &[][..]),
            "{line}"
        );
    }
}

#[test]
fn every_bundled_scenario_is_read_without_a_warning_and_drawn() {
    let desk = Desk::new();
    let help = desk.output("--help");
    let (_, list) = help.split_once("invented):\n").unwrap();
    let names: Vec<_> = list
        .lines()
        .map_while(|line| line.split_whitespace().next())
        .collect();
    assert_eq!(names.len(), 7);
    for name in names {
        let report = desk.output(&format!("check {name} --ascii"));
        assert!(
            !report.contains("warning") && report.lines().count() > 15,
            "{report}"
        );
    }
}

#[test]
fn check_reports_counts_limits_and_warnings() {
    let desk = Desk::new();
    desk.write(
        "between.toml",
        &desk.read("thesis-grid.toml").replace("[6, 1]", "[6.2, 1]"),
    );
    let report = desk.output("check between.toml --at-most distance=31");
    for expected in [
        "Five sites, three radars",
        "distance at most 31",
        "warning: between.toml",
    ] {
        assert!(report.contains(expected), "{report}");
    }
}
