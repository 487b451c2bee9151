//! Other people's data with known answers, in the folder that `PARETOUR_DATA` names.

use std::fs;
use std::path::PathBuf;

use crate::desk::{Desk, assert_near, pair};
use crate::values;

/// A desk that also holds these files of the public data, each under its own name.
pub fn desk_with(files: &[&str]) -> Desk {
    let folder = PathBuf::from(std::env::var_os("PARETOUR_DATA").expect("PARETOUR_DATA is set"));
    let desk = Desk::new();
    for file in files {
        fs::copy(
            folder.join(file),
            desk.path(file.rsplit('/').next().unwrap()),
        )
        .unwrap();
    }
    desk
}

#[test]
#[ignore = "needs the public data"]
fn two_tsplib_files_give_their_front_file() {
    let desk = desk_with(&[
        "tsplib/kroA100.tsp",
        "tsplib/kroB100.tsp",
        "kroAB100.front.csv",
    ]);
    let found = values(&desk.output("front kroA100.tsp kroB100.tsp"));
    assert_eq!(found, values(&desk.read("kroAB100.front.csv")));
}

#[test]
#[ignore = "needs the public data"]
fn a_session_on_a_road_network_ends_on_the_best_row_of_its_front_file() {
    let desk = desk_with(&["albany.toml", "Albany-Data.csv", "albany.front.csv"]);
    let run = desk.json("simulate albany.toml --prefer euclidean:0.4 --normalize --tolerance 0");
    let best = crate::best_by_length(&values(&desk.read("albany.front.csv")), 0.4);
    assert_near(&[pair(&run["best"]["values"])], &[best], 1e-4);
}

#[test]
#[ignore = "needs the public data"]
fn a_workbook_as_excel_saved_it_gives_the_front_of_its_csv() {
    let desk = desk_with(&["albany.toml", "Albany-Data.xlsx", "albany.front.csv"]);
    let scenario = desk.read("albany.toml").replace("Data.csv", "Data.xlsx");
    fs::write(desk.path("albany.toml"), scenario).unwrap();
    // The CSV has ten digits of each cost, and the workbook fifteen.
    let expected = values(&desk.read("albany.front.csv"));
    assert_near(&values(&desk.output("front albany.toml")), &expected, 1e-3);
}
