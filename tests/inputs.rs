//! Files as they reach the real program: whole fronts, published optima and faults.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

fn front(files: &[&Path]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_paretour"));
    command.arg("front").args(files).output().unwrap()
}

/// The first two columns of a table with a header.
fn values(table: &[u8]) -> Vec<[f64; 2]> {
    let rows = csv::Reader::from_reader(table).into_records();
    let pair = |row: csv::StringRecord| [0, 1].map(|column| row[column].parse().unwrap());
    rows.map(|row| pair(row.unwrap())).collect()
}

fn found(files: &[&Path]) -> Vec<[f64; 2]> {
    let output = front(files);
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{files:?}: {errors}");
    values(&output.stdout)
}

fn assert_gives_its_front_file(scenario: &Path) {
    let expected = values(&fs::read(scenario.with_extension("front.csv")).unwrap());
    assert_eq!(found(&[scenario]), expected, "{}", scenario.display());
}

fn case(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/cases")
        .join(name)
}

fn public(name: &str) -> PathBuf {
    let folder = std::env::var_os("PARETOUR_DATA").expect("PARETOUR_DATA names the public data");
    Path::new(&folder).join(name)
}

#[test]
fn the_small_cases_give_their_front_files() {
    for name in [
        "thesis-arcs.csv",
        "thesis-grid.toml",
        "thesis-plane-as-grid.toml",
        "grid8.toml",
    ] {
        assert_gives_its_front_file(&case(name));
    }
}

#[test]
fn the_thesis_grid_gives_table_4_1_within_the_rounding_of_the_thesis() {
    let ours = found(&[&case("thesis-grid.toml")]).concat();
    let printed = values(&fs::read(case("thesis-arcs.front.csv")).unwrap()).concat();
    assert_eq!((ours.len(), printed.len()), (26, 26));
    assert!(
        ours.iter()
            .zip(printed)
            .all(|(a, b)| (a - b).abs() <= 0.004)
    );
}

#[test]
fn a_spreadsheet_saved_any_way_gives_the_front_of_the_clean_file() {
    let clean = fs::read_to_string(case("thesis-arcs.csv")).unwrap();
    let german = clean
        .replace(',', ";")
        .replace('.', ",")
        .replace('\n', "\r\n");
    let unicode_text = format!("\u{feff}Table 4.2\n\n{}", clean.replace(',', "\t"));
    let headless = clean.split_once('\n').unwrap().1.replace('\n', "\r");
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in [
        (
            "german.csv",
            [b"B\xf6gen;;;\r\n", german.as_bytes()].concat(),
        ),
        (
            "unicode.txt",
            unicode_text
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect(),
        ),
        ("MAC.CSV", headless.into_bytes()),
    ] {
        let file = folder.path().join(name);
        fs::write(&file, bytes).unwrap();
        assert_eq!(
            found(&[&file]),
            found(&[&case("thesis-arcs.csv")]),
            "{name}"
        );
    }
}

#[test]
fn a_fault_gets_one_message_with_its_place_and_exit_status_2() {
    let grid = fs::read_to_string(case("thesis-grid.toml")).unwrap();
    // Each of three sites can only lie between X and Y, which no simple check sees.
    let untourable = "X,A,1,1\nA,Y,1,1\nX,B,1,1\nB,Y,1,1\nX,C,1,1\nC,Y,1,1";
    let folder = tempfile::tempdir().unwrap();
    for (name, text, expected) in [
        ("absent.toml", None, "absent.toml: there is no such file"),
        (
            "broken.toml",
            Some(&*grid.replace("[9, 9]", "[9, 9")),
            "broken.toml, line 2",
        ),
        (
            "off.toml",
            Some(&grid.replace("[7, 7]", "[7, 17]")),
            "off.toml, line 7: site \"2\"",
        ),
        (
            "twice.toml",
            Some(&grid.replace("\"5\"", "\"3\"")),
            "twice.toml, line 10: site \"3\"",
        ),
        (
            "apart.csv",
            Some("A,B,1,1\nC,D,1,1"),
            "apart.csv, line 2: site \"C\"",
        ),
        (
            "none.csv",
            Some(untourable),
            "none.csv: no tour can join the sites",
        ),
    ] {
        let file = folder.path().join(name);
        text.inspect(|text| fs::write(&file, text).unwrap());
        let output = front(&[&file]);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2), "{message}");
        assert!(
            message.contains(expected) && message.lines().count() == 1,
            "{message}"
        );
    }
}

#[test]
#[ignore = "reads the public data in PARETOUR_DATA"]
fn each_public_scenario_gives_its_front_file() {
    for name in [
        "albany.toml",
        "albany-open.toml",
        "washington.toml",
        "volcano.toml",
        "knapsack50.mop",
        "programs/knapsack100.mop",
        "programs/knapsack200.mop",
        "programs/knapsack300.mop",
        "programs/assignment50.mop",
    ] {
        assert_gives_its_front_file(&public(name));
    }
}

#[test]
#[ignore = "reads the public data in PARETOUR_DATA"]
fn each_tsplib_file_as_both_objectives_gives_its_published_optimum() {
    let optima = csv::Reader::from_path(public("tsplib/optima.csv")).unwrap();
    let optima: Vec<(String, f64)> = optima.into_deserialize().map(Result::unwrap).collect();
    assert!(!optima.is_empty());
    for (name, optimum) in optima {
        let file = public("tsplib").join(&name);
        assert_eq!(found(&[&file, &file]), [[optimum; 2]], "{name}");
    }
}

#[test]
#[ignore = "reads the public data in PARETOUR_DATA"]
fn a_tsplib_file_with_a_fixed_edge_gives_the_published_optimum() {
    // The published figure leaves out the fixed edge, from node 1 to node 214.
    const PATH: i64 = 41_345;
    const FIXED_EDGE: i64 = 3_869;
    let file = public("tsplib/linhp318.tsp");
    assert_eq!(found(&[&file, &file]), [[(PATH + FIXED_EDGE) as f64; 2]]);
}
