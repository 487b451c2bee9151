//! `export` and `front --plot` on the real binary, read back by other code than wrote them.

#[path = "../commands/desk.rs"]
mod desk;
mod flight;
mod missions;
mod pictures;
mod public;
mod routes;

use desk::Desk;
use serde_json::Value;

/// Names that are markup, a formula, an escape sequence, and in a script that the font lacks.
const AWKWARD: &str = r#"format = 1
name = "</title><script>alert('&')</script>"
coordinates = "lonlat"
objectives = [{ name = "<i>far</i>", unit = "\"km\"" }, { name = "=risk", unit = "" }]
sites = [
  { name = "=1+1", at = [10.0, 50.0] },
  { name = "<b>&amp;]]>", at = [10.07, 50.0] },
  { name = "東京\u001b[0m", at = [10.07, 50.045] },
  { name = "Ωμέγα, Юг", at = [10.0, 50.045] },
]
radars = [{ at = [10.035, 50.0], outer = 2, inner = 0.5 }, { at = [10.07, 50.022], outer = 1.5, inner = 0.5 }]

[terrain]
kind = "grid"
origin = [9.97, 49.97]
size = [10, 11]
step = 0.5
"#;

/// Saves a finished session of `scenario` as `run.toml`, and returns its best tour.
fn session(desk: &Desk, scenario: &str) -> Value {
    desk.write("awkward.toml", AWKWARD);
    let line =
        format!("simulate {scenario} --prefer euclidean:0.5 --normalize --save run.toml --force");
    desk.json(&line)["best"].take()
}

/// The text of `run.toml` exported as `file`.
fn exported(desk: &Desk, file: &str) -> String {
    desk.output(&format!("export run.toml -o {file} --force"));
    desk.read(file)
}

#[test]
#[cfg(unix)]
fn writing_follows_links_keeps_permissions_and_spares_a_read_only_file() {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{PermissionsExt, symlink};
    for line in [
        "export briefing -o link.csv",
        "generate --sites 6 --arcs 15 -o link.csv",
        "simulate thesis-grid --prefer linear:0.5 --save link.csv",
    ] {
        let (desk, forced) = (Desk::new(), format!("{line} --force"));
        let real = desk.path("inner/real.csv");
        fs::create_dir(desk.path("inner")).unwrap();
        symlink("inner/second.csv", desk.path("link.csv")).unwrap();
        symlink("real.csv", desk.path("inner/second.csv")).unwrap();
        desk.output(line);
        let written = desk.read("inner/real.csv");

        desk.write("inner/real.csv", "mine");
        fs::set_permissions(&real, Permissions::from_mode(0o400)).unwrap();
        let refused = desk.run(&forced);
        assert!(refused.status != Some(0) && refused.err.contains("read-only"));
        assert_eq!(desk.read("inner/real.csv"), "mine");

        fs::set_permissions(&real, Permissions::from_mode(0o600)).unwrap();
        desk.output(&forced);
        assert_eq!(
            desk.read("inner/real.csv").lines().next(),
            written.lines().next()
        );
        assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o600);
        assert!(desk.path("link.csv").is_symlink());
        assert_eq!(fs::read_dir(desk.path("inner")).unwrap().count(), 2);
    }
}

#[test]
fn an_existing_file_is_overwritten_only_by_force() {
    let desk = Desk::new();
    desk.write("mine.svg", "mine");
    for line in [
        "export briefing -o mine.svg",
        "front thesis-grid --plot mine.svg",
    ] {
        desk.refuses(line, &["mine.svg", "--force"]);
        assert_eq!(desk.read("mine.svg"), "mine");
    }
    desk.output("export briefing -o mine.svg --force");
    assert!(desk.read("mine.svg").starts_with("<svg"));
}

#[test]
fn an_unknown_format_or_a_missing_folder_is_refused() {
    let desk = Desk::new();
    desk.refuses("export briefing -o slide.pptx", &["slide.pptx", ".geojson"]);
    desk.refuses("export briefing -o absent/slide.svg", &["no folder absent"]);
    desk.refuses("export absent.toml -o slide.svg", &["absent.toml"]);
}

#[test]
fn a_session_exports_with_its_scenario_gone() {
    let desk = Desk::new();
    session(&desk, "thesis-arcs.csv");
    let before = exported(&desk, "report.html");
    std::fs::remove_file(desk.path("thesis-arcs.csv")).unwrap();
    assert_eq!(exported(&desk, "REPORT.HTML"), before);
}
