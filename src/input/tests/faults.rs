//! Each fault in a scenario gets a message that says where it is and what to do.

use super::*;

/// For each edit of a sample, the message that it must bring.
#[track_caller]
fn assert_edits_refused(name: &str, edits: &[(&str, &str, &str)]) {
    let (_, text, files) = SAMPLES.iter().find(|one| one.0 == name).unwrap();
    for (old, new, expected) in edits {
        assert!(text.contains(old), "{name} has no {old:?}");
        let edited = text.replacen(old, new, 1);
        assert_refused(load_as(&source(files), &[(name, &edited)]), expected);
    }
}

#[test]
fn faults_in_a_scenario_name_the_line_and_the_key() {
    let deep = format!("x = {}", "[".repeat(100_000));
    assert_edits_refused(
        "grid.toml",
        &[
            (
                "step = 1",
                "step = ",
                "grid.toml, line 16: this is not valid TOML",
            ),
            ("step = 1", &deep, "line 16: this is not valid TOML"),
            (
                "step =",
                "stpe =",
                "line 16: unknown key \"stpe\"; did you mean \"step\"?",
            ),
            (
                "radars =",
                "radar =",
                "line 9: unknown key \"radar\"; did you mean \"radars\"?",
            ),
            (
                "step = 1",
                "step = 1e-9",
                "line 16: `step` gives 7.2e19 grid points",
            ),
            ("step = 1", "step = 0", "`step` must be above 0"),
            (
                "step = 1",
                "step = nan",
                "`step` must be a finite number, not nan",
            ),
            ("step = 1", "", "`step` is missing"),
            (
                "step = 1",
                "step = 1\nend = 2",
                "line 17: `end` is not a key of the terrain",
            ),
            ("\"grid\"", "\"gird\"", "did you mean \"grid\"?"),
            (
                "format = 1",
                "format = 2\nnovelty = 1",
                "newer than the format 1",
            ),
            ("0.01", "5", "`tolerance` must be from 0 to 1, not 5"),
            ("\"noise\"", "\"distance\"", "two different names"),
            (
                "[7, 6]",
                "[7, 9]",
                "line 8: site \"Ford\" at [7, 9] is off the terrain",
            ),
            ("[7, 6]", "[7, 2]", "site \"Ford\" is inside a no-go zone"),
            ("[7, 6]", "[7]", "`at` must be a list of two, not [7]"),
            (", at = [7, 6]", "", "site \"Ford\" has no position"),
            ("\"Tor\"", "\"Mill\"", "site \"Mill\" is repeated"),
            (
                "end = \"Ford\"",
                "end = \"ford\"",
                "line 7: the end, \"ford\", is not a site; did",
            ),
            ("outer = 3.0", "outer = 0.5", "below its `outer` one"),
            ("outer = 3.0,", "", "both `outer` and `inner`"),
            ("constant = 900", "outer = 9", "but not both"),
            (
                "lower_db = 12",
                "lower_db = 28",
                "`lower_db` below `upper_db`",
            ),
            (
                "[5, 7]]",
                "[6, 5]]",
                "three corners that are not in one line",
            ),
            (
                "[[4, 5], [5, 5], [5, 7]]",
                "[[4, -1], [4.1, -1], [4.1, 9]]",
                "walled in",
            ),
        ],
    );
}

#[test]
fn faults_in_a_network_name_the_line_and_the_column() {
    assert_edits_refused(
        "links.csv",
        &[
            (
                "3.75",
                "-3.75",
                "links.csv, line 4: column \"minutes\" holds \"-3.75\", which is negative",
            ),
            ("3.75", "", "line 4: column \"minutes\" is empty"),
            (
                "4.5",
                "NaN",
                "line 2: column \"minutes\" holds \"NaN\", which is not a finite",
            ),
            ("3.75", "3 or 4", "which is not a number"),
            ("3.75", "3,75", "line 4: the row has 7 cells"),
            ("B2,Depot", "B2,", "line 4: column \"tail\" is empty"),
            (
                "B2,Depot",
                "B2,\"Depot",
                "line 4: a quotation mark opens here",
            ),
            ("homes", "houses", "no column is called \"homes\""),
            ("lanes", "homes", "two columns are called \"homes\""),
            (
                "Genève,7",
                "7,Genève",
                "site \"7\" cannot be reached from site \"Depot\"",
            ),
            ("7,5", "5,7", "site \"7\" has no way to site \"Depot\""),
            (
                "7,5",
                "7,6",
                "links.csv, line 7: node \"6\" is not in nodes.csv",
            ),
        ],
    );
    assert_edits_refused(
        "network.toml",
        &[
            (
                "\"Genève\"",
                "\"Geneva\"",
                "line 1: site \"Geneva\" is not a node of any link in links.csv; did you mean \"Genève\"?",
            ),
            (", \"Genève\", 7", "", "at least two sites, not 1"),
            (
                "sites =",
                "radars = [{ at = [0, 0] }]\nsites =",
                "`radars` has no effect",
            ),
        ],
    );
    assert_edits_refused(
        "nodes.csv",
        &[("7,4,3", "7,4,3\n7,4,4", "another position on line 5")],
    );
}

#[test]
fn faults_in_a_raster_name_the_line_and_the_cell() {
    assert_edits_refused(
        "risk.asc",
        &[
            (
                "3 2 1 0\n",
                "\n",
                "risk.asc, line 10: there are too few cells: 20, but ncols × nrows is 6 × 4 = 24",
            ),
            ("nrows 4", "nrows 3", "line 10: there are too many cells"),
            ("nrows 4", "nrows 2000000000", "more than the limit"),
            (
                "nrows 4",
                "nrows 0",
                "`nrows` must be a whole number above 0",
            ),
            (
                "9.25",
                "-2",
                "line 9: \"-2\" in row 3, column 3 is negative",
            ),
            ("cellsize 0.01\n", "", "no `cellsize`"),
            ("cellsize", "celsize", "did you mean \"cellsize\"?"),
        ],
    );
    assert_edits_refused(
        "sites.csv",
        &[(
            "47.315",
            "147.3",
            "line 3: [8.555, 147.3] is not a [longitude, latitude]",
        )],
    );
}

#[test]
fn faults_in_tsplib_files_name_the_keyword() {
    assert_edits_refused(
        "points.tsp",
        &[
            (
                "N : 4",
                "N : 2000000000",
                "line 4: 2000000000 sites are more than the limit of 10000",
            ),
            ("N : 4", "N : 5", "lacks node 5"),
            (
                "N : 4",
                "N : 3",
                "line 10: nodes are numbered from 1 to the DIMENSION, 3, not 4",
            ),
            ("3 46", "2 46", "line 9: node 2 is given twice"),
            (": TSP", ": CVRP", "TYPE must be TSP or ATSP"),
            ("GEO", "XRAY1", "not \"XRAY1\""),
            (
                "EOF",
                "FIXED_EDGES_SECTION\n1 9\n-1",
                "line 12: `fixed` names \"9\", which is not a site",
            ),
        ],
    );
    assert_edits_refused(
        "matrix.atsp",
        &[
            (" 48", "", "has 15 numbers"),
            (" 48", " -48", "line 7: the weight -48 is negative"),
        ],
    );
    let smaller = sample("points.tsp")
        .replace("N : 4", "N : 3")
        .replace("4 46.51 9.32", "");
    let both = source(&["points.tsp", "b.tsp"]);
    assert_refused(
        load_as(&both, &[("b.tsp", &smaller)]),
        "b.tsp: its DIMENSION is 3, but that of points.tsp is 4",
    );
    assert_refused(load_as(&source(&["points.tsp"]), &[]), "name two files");
}

#[test]
fn sites_that_no_tour_can_join_are_named() {
    let table = |pairs: &str| {
        let rows = pairs
            .split(' ')
            .map(|pair| format!("{},{},1,1\n", &pair[..1], &pair[1..]));
        load(&[("a.csv", &rows.collect::<String>())])
    };
    assert_refused(
        table("AB BC CA DE"),
        "a.csv, line 4: site \"D\" cannot be reached",
    );
    assert_refused(table("AB BC CA DD"), "site \"D\" cannot be reached");
    assert_refused(
        table("AB BC CA CD"),
        "site \"D\" connects only to site \"C\"",
    );
    assert_refused(table("AB BC CA CD DE EC"), "site \"C\" is the only way");
    assert_refused(table("AB BC CA AD DE EA"), "site \"A\" is the only way");
}

#[test]
fn sites_that_some_tour_joins_are_never_refused() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..1000 {
        let (sites, directed, is_open) = (rng.usize(2..8), rng.bool(), rng.bool());
        let mut pairs: Vec<_> = (1..sites).map(|site| (site - 1, site)).collect();
        pairs.extend((!is_open).then_some((sites - 1, 0)));
        pairs.extend((0..rng.u8(..4)).map(|_| (rng.usize(..sites), rng.usize(..sites))));
        rng.shuffle(&mut pairs);
        let rows: String = pairs
            .iter()
            .map(|(a, b)| format!("{a},{b},1,1\n"))
            .collect();
        let overrides = Overrides {
            directed: Some(directed),
            start: Some("0".into()),
            end: is_open.then(|| (sites - 1).to_string()),
            ..Overrides::default()
        };
        let outcome = load_as(&source(&["a.csv"]).with(overrides), &[("a.csv", &rows)]);
        assert_eq!(outcome.err(), None, "{rows}");
    }
}

#[test]
fn an_error_recalls_a_note_that_may_explain_it() {
    let mistyped = sample("arcs.csv").replacen("Chur", "CHUR", 1);
    let twins = "\"Chur\" and \"CHUR\" are taken as different places";
    assert_refused(load(&[("a.csv", &mistyped)]), twins);
    let summed = format!("{}Total,25.7,141.9", sample("sites.csv"));
    let outcome = load_as(&source(&["raster.toml"]), &[("sites.csv", &summed)]);
    assert_refused(outcome, "the last row looks like a total");
}

#[test]
fn a_column_of_radars_that_is_not_understood_is_pointed_out() {
    let radars = [("radars.csv", "x,y,radius\n8.5,47.3,2")];
    let scenario = load_as(&source(&["plane.toml"]), &radars).unwrap();
    assert_noted(&scenario, "radars.csv: read x, y; not used: \"radius\"");
}
