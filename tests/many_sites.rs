//! Sessions of the real program on more sites than it solves exactly.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

/// What the program prints, run in `folder`.
fn printed(folder: &Path, arguments: &[&str]) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_paretour"));
    let output = command
        .current_dir(folder)
        .args(arguments)
        .output()
        .unwrap();
    assert!(output.status.success(), "{arguments:?}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// A session on one file as both objectives, which has passed its check. Gives the length of its
/// tour, and the bound that its gap puts on all others.
fn tour_and_bound(file: &str, folder: &Path) -> [f64; 2] {
    let arguments = [
        "simulate",
        file,
        file,
        "--prefer",
        "linear:0.5",
        "--json",
        "--save",
        "saved.toml",
    ];
    let session: Value = serde_json::from_str(&printed(folder, &arguments)).unwrap();
    assert_eq!(session["proven"], false);
    let report = printed(folder, &["replay", "saved.toml", "--check"]);
    assert!(report.contains("to the gap recorded"), "{report}");
    let [tour, gap] =
        [&session["best"]["values"][0], &session["gap"][0]].map(|value| value.as_f64().unwrap());
    [tour, tour - gap]
}

#[test]
fn the_gap_on_a_lattice_holds_its_known_optimum() {
    // A lattice with an even side has a tour of unit steps alone, and none is shorter.
    let mut text =
        "TYPE: TSP\nDIMENSION: 336\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n".to_owned();
    for site in 0..336 {
        writeln!(text, "{} {} {}", site + 1, site % 16 * 100, site / 16 * 100).unwrap();
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("lattice.tsp"), text).unwrap();
    let [tour, bound] = tour_and_bound("lattice.tsp", folder.path());
    assert!(
        (bound..=tour).contains(&33_600.0) && tour < 1.02 * bound,
        "{bound} to {tour}"
    );
}

#[test]
#[ignore = "reads the public data in PARETOUR_DATA"]
fn the_gap_on_dsj1000_holds_its_published_optimum() {
    let data = std::env::var("PARETOUR_DATA").expect("PARETOUR_DATA names the public data");
    let file = fs::canonicalize(Path::new(&data).join("tsplib/dsj1000.tsp")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let [tour, bound] = tour_and_bound(file.to_str().unwrap(), folder.path());
    assert!(
        (bound..=tour).contains(&18_660_188.0) && tour < 1.05 * bound,
        "{bound} to {tour}"
    );
}
