//! `generate`.

use crate::desk::{Desk, rows};

#[test]
fn a_seed_gives_the_same_text_everywhere() {
    let desk = Desk::new();
    assert_eq!(
        desk.output("generate --sites 2 --arcs 2 --seed 7"),
        "from,to,distance,exposure\n1,2,354,816\n1,2,421,441\n"
    );
    let [first, again, other] =
        [1, 1, 2].map(|seed| desk.output(&format!("generate --seed {seed}")));
    assert_eq!(first, again);
    assert!(first.lines().skip(2).ne(other.lines().skip(2)));
}

#[test]
fn every_generated_arc_is_efficient() {
    let desk = Desk::new();
    for (flag, pairs) in [("", 15), ("--directed", 30)] {
        desk.output(&format!(
            "generate --sites 6 --arcs 15 {flag} -o arcs.csv --force"
        ));
        let efficient = rows(&desk.output(&format!("arcs arcs.csv {flag}")));
        assert_eq!(efficient.len(), 1 + 15 * pairs);
        assert_eq!(efficient, rows(&desk.read("arcs.csv")));
    }
}

#[test]
fn a_generated_terrain_can_be_solved() {
    let desk = Desk::new();
    for (options, sites) in [
        ("--sites 5", 5),
        ("--sites 9 --size 2 --radars 0", 9),
        ("--kind plane --sites 3 --radars 2", 3),
    ] {
        desk.write("random.toml", &desk.output(&format!("generate {options}")));
        let front = desk.json("front random.toml --supported");
        assert_eq!(front["tours"][0]["order"].as_array().unwrap().len(), sites);
    }
}

#[test]
fn options_that_cannot_be_met_are_refused() {
    let desk = Desk::new();
    desk.refuses("generate --sites 1", &["--sites"]);
    desk.refuses("generate --sites 10 --size 2", &["--size"]);
    desk.refuses("generate --sites 1000 --arcs 10000", &["--arcs"]);
    desk.refuses("generate --kind plane --directed", &["--kind arcs"]);
    desk.refuses("generate --arcs 3 -o arcs.toml", &[".csv"]);
    desk.refuses("generate -o grid8.toml", &["--force"]);
}
