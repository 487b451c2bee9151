//! "Open a file", and a mission from the export dialog.

use crate::desk::{Desk, SESSION};

const WAYS: &str = "from,to,minutes,risk\nA,B,12,8\nA,B,19,2\nA,C,9,5\nB,C,14,3\nB,C,7,9\n";

#[test]
fn the_chooser_walks_folders_shows_faults_and_opens_a_table() {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("jobs")).unwrap();
    desk.write("jobs/broken.toml", "[terrain]\nkind = \"gird\"");
    desk.write("jobs/masts.kml", "");
    desk.write("jobs/ways.csv", WAYS);
    let mut run = desk.run(&[]);
    run.see("Open a file");
    run.press("o", "jobs/");
    run.press("\r", "gird");
    run.press("\x1b[B", "this is a map");
    run.press("\x7f", "A folder");
    run.press("nowhere/", "no such folder");
    run.press("\x15jobs/wa", "minutes, risk");
    run.press("\r", "Question 1 ");
    run.quit();
}

#[test]
fn the_chooser_pairs_two_matrices() {
    let desk = Desk::new();
    desk.write("minutes.csv", "0,1,5,1\n1,0,1,5\n5,1,0,1\n1,5,1,0\n");
    desk.write("risk.csv", "0,5,1,5\n5,0,5,1\n1,5,0,5\n5,1,5,0\n");
    let mut run = desk.run(&[]);
    run.see("Open a file");
    run.press("o", "minutes.csv");
    run.press("\t", "gives the first objective");
    run.press("ri", "minutes, risk");
    run.press("\r", "Question 1 ");
    run.quit();
}

#[test]
fn a_session_opens_from_the_chooser_and_its_mission_asks_for_a_height() {
    let desk = Desk::new();
    desk.write(
        "job.toml",
        "coordinates = \"lonlat\"\nsites = [{ name = \"A\", at = [10, 50] }, { name = \"B\", at = [10.03, 50] }]
         radars = [{ at = [10.015, 50], outer = 0.8, inner = 0.2 }]\nterrain = { kind = \"grid\", size = [4, 4], step = 0.25 }",
    );
    desk.batch(&[
        "simulate",
        "job.toml",
        "--prefer",
        "linear:0.5",
        "--save",
        SESSION,
    ]);
    let mut run = desk.run(&[]);
    run.see("Open a file");
    run.press(&format!("o{SESSION}"), "tab replay");
    run.press("\t", "step 1 of");
    run.press("ea.waypoints\r", "so type one");
    run.press("75\x1b[B3\r", "cannot be thinned to 3");
    run.press("00\r", "Measured again");
    run.quit();
    assert!(desk.read("a.waypoints").contains("\t75.00\t"));
}
