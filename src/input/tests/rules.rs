//! Rules from their text to their tours. The values are worked out by hand.

use super::*;
use crate::routing::{ArcSearch, PrepareError};
use crate::tour::{Method, Solver};

/// A square whose sides take 10 and whose diagonals 15. Only the side from B to C has a safer arc.
const ARCS: &str = "from,to,first,risk\nBase,A,10,1\nA,B,10,1\nB,C,10,9\nB,C,14,1\nC,Base,10,1\nBase,B,15,1\nA,C,15,1\n";

fn job(unit: &str, top: &str, rules: &str, table: &str) -> Result<Scenario, InputError> {
    let text = format!(
        "objectives = [{{ name = \"first\", unit = \"{unit}\" }}, \"risk\"]\n{top}\n[rules]\n{rules}\n[terrain]\nkind = \"arcs\"\narcs = \"arcs.csv\"\n"
    );
    load(&[
        ("job.toml", &text),
        ("arcs.csv", ARCS),
        ("sites.csv", table),
    ])
}

fn with_b(keys: &str) -> String {
    format!("sites = [\"Base\", \"A\", {{ name = \"B\", {keys} }}, \"C\"]")
}

fn values(scenario: Result<Scenario, InputError>) -> Vec<[i64; 2]> {
    let tours = front(&prepared(&scenario.unwrap()));
    tours.iter().map(|tour| tour.values.into()).collect()
}

fn refusal(scenario: Result<Scenario, InputError>, options: Options) -> String {
    match scenario.unwrap().prepare(options, &Control::default()) {
        Err(PrepareError::Input(error)) => error.to_string(),
        _ => panic!("it was not refused"),
    }
}

#[test]
fn each_rule_changes_the_front_as_it_should() {
    for (rules, expected) in [
        ("", &[[40, 12], [44, 4]][..]),
        ("range = 43.9", &[[40, 12]]),
        ("closed = [[\"C\", \"B\"]]", &[[50, 4]]),
        ("fixed = [[\"Base\", \"B\"]]", &[[50, 4]]),
        ("before = [[\"B\", \"A\"], [\"B\", \"C\"]]", &[[50, 4]]),
        ("vehicles = 2\nrange = 35", &[[55, 5]]),
        ("vehicles = 3\nendurance = 30", &[[70, 6]]),
    ] {
        assert_eq!(values(job("min", "", rules, "")), expected, "{rules}");
    }
}

#[test]
fn a_window_means_the_same_in_every_unit_and_spelling() {
    // B is reached after 15 at best, and after 20 by the shortest tours.
    for (unit, top, in_time, too_soon) in [
        ("min", "", "20", "19.999999"),
        ("", "depart = \"08:00\"", "\"08:20\"", "\"08:19:59\""),
        ("s", "depart = 08:00:00", "\"08:00:20\"", "28819"),
        ("h", "", "\"20:00\"", "\"1199 min\""),
        ("km", "speed = 54", "22.222223", "22.222222"),
        (
            "km",
            "speed = 7.5\ndepart = \"23:00\"",
            "\"25:40\"",
            "\"25:39\"",
        ),
    ] {
        let closing = |at| {
            job(
                unit,
                &format!("{top}\n{}", with_b(&format!("closes = {at}"))),
                "",
                "",
            )
        };
        assert_eq!(values(closing(in_time))[0], [40, 12], "{unit} {top}");
        assert_eq!(values(closing(too_soon)), [[50, 4]], "{unit} {top}");
    }
}

#[test]
fn a_table_of_sites_gives_the_rules_that_a_list_does() {
    let list = "sites = [\"Base\", { name = \"A\", service = 1.5, demand = 2.5 }, \
        { name = \"B\", window = [\"0:05\", \"0:45\"], priority = 1 }, { name = \"C\", priority = 2 }]";
    let listed = job("min", list, "capacity = 3", "").unwrap();
    for table in [
        "name,service,opens,closes,priority,demand\nBase,,,,,\nA,1.5,,,,2.5\nB,,0:05,0:45,1,\nC,,,,2,\n",
        "Demand (kg);Site;Service (s);Closes;Opens;Priority\n;Base;;;;\n2,5;A;90;;;-\n;B;;00:45:00;5 min;1\n;C;;;;2\n",
    ] {
        let tabled = job("min", "sites = \"sites.csv\"", "capacity = 3", table).unwrap();
        assert_eq!(tabled.rulebook(), listed.rulebook(), "{table}");
    }
}

#[test]
fn a_column_of_words_is_no_rule_and_a_column_with_one_bad_cell_is_an_error() {
    let table = |cells: [&str; 2]| {
        let table = format!("name,priority\nBase,\nA,{}\nB,{}\nC,\n", cells[0], cells[1]);
        job("min", "sites = \"sites.csv\"", "", &table)
    };
    assert_noted(&table(["high", "low"]).unwrap(), "was not read as a rule");
    assert_refused(table(["1", "low"]), "line 4");
}

#[test]
fn a_faulty_rule_is_an_error_with_its_line() {
    let circle = "before = [\n[\"A\", \"B\"],\n[\"C\", \"A\"],\n[\"B\", \"C\"]]";
    for (top, rules, expected) in [
        (
            "",
            circle,
            "line 7: `before` goes round in a circle: \"A\" before \"B\" before \"C\" before \"A\"",
        ),
        (
            "",
            "closed = [[\"A\", \"Bsae\"]]",
            "line 4: `closed` names \"Bsae\", which is not a site",
        ),
        ("", "fixed = [[\"A\", \"A\"]]", "pairs \"A\" with itself"),
        ("", "before = [\"A\", \"B\"]", "must be a list of pairs"),
        ("", "before = [[\"A\", \"Base\"]]", "before the start"),
        ("", "vehicles = 0", "`vehicles` must be from 1"),
        ("", "vehicles = 1.5", "a whole number"),
        ("", "range = -1", "`range` must be from 0"),
        ("", "endurance = 1e30", "this time is too large"),
        ("", "endurance = \"0:40\"", "needs a `speed`"),
        ("", "speed = 5", "move it to the top"),
        ("vehicles = 2", "", "move it under a line [rules]"),
        ("speed = 0", "", "`speed` must be above 0"),
        ("depart = \"8 o'clock\"", "", "a time such as"),
        (
            &with_b("window = [9, 8]"),
            "",
            "line 2: site \"B\" has a window that closes before it opens",
        ),
    ] {
        assert_refused(job("km", top, rules, ""), expected);
    }
    assert_refused(job("min", "speed = 5", "", ""), "is a time already");
}

#[test]
fn a_job_with_no_tour_names_the_conflict_and_the_nearest_value() {
    let top = format!("depart = \"09:27\"\n{}", with_b("closes = \"09:30\""));
    let said = |top, rules| refusal(job("min", top, rules, ""), Options::default());
    assert_eq!(
        said(&top, "range = 99"),
        "job.toml: there is no tour with 1 vehicle, because \"B\" closes at 09:30. \"B\" cannot be reached before 09:42"
    );
    let both = said("", "range = 45\nfixed = [[\"A\", \"C\"]]\nendurance = 99");
    assert!(
        both.contains("conflict: the leg between \"A\" and \"C\" is fixed; the range is 45 min. "),
        "{both}"
    );
    assert!(said("", "range = 35").ends_with("2 vehicles would do. A range of 40 min would do"));
}

#[test]
fn an_option_that_cannot_honour_a_rule_names_it() {
    let method = Method {
        solver: Solver::Milp,
        ..Method::default()
    };
    let milp = Options {
        method,
        ..Options::default()
    };
    let said = refusal(job("min", "", "vehicles = 2", ""), milp);
    assert!(
        said.contains("--solver milp cannot honour `vehicles`"),
        "{said}"
    );

    let grid = "sites = [{ name = \"A\", at = [0, 0] }, { name = \"B\", at = [3, 3] }]\nradars = [{ at = [1, 1] }]\n[rules]\nrange = 20\n[terrain]\nkind = \"grid\"\nsize = [4, 4]\nstep = 1";
    let lazy = Options {
        arcs: ArcSearch::AsNeeded,
        ..Options::default()
    };
    let said = refusal(load(&[("grid.toml", grid)]), lazy);
    assert!(
        said.contains("--lazy-arcs cannot honour the rule that the range is 20"),
        "{said}"
    );
}

#[test]
fn the_recheck_refuses_a_real_tour_that_breaks_a_rule() {
    let free = front(&prepared(&job("min", "", "", "").unwrap()));
    let ruled = prepared(&job("min", "", "range = 42", "").unwrap());
    assert_eq!(ruled.recheck(&free[0]), Ok(()));
    let breach = "it breaks the rule that the range is 42 min";
    assert_eq!(ruled.recheck(&free[1]), Err(breach.into()));
}

#[test]
fn opening_hours_in_a_table_that_has_no_speed_are_noted_and_not_refused() {
    let table = "name,opens,closes\nBase,,\nA,09:00,17:00\nB,09:00,17:00\nC,,\n";
    let scenario = job("km", "sites = \"sites.csv\"", "", table).unwrap();
    assert_noted(&scenario, "times were not read as rules");
    assert_eq!(scenario.rulebook(), None);
}

#[test]
fn costs_are_scaled_to_hold_the_total_of_all_vehicles() {
    let arcs = "from,to,a,b\nA,B,2.4,1\nA,C,2.4,1\nA,D,2.4,1\nA,E,0.30000000000000004,1\n";
    let text = "[rules]\nvehicles = 4\n[terrain]\nkind = \"arcs\"\narcs = \"star.csv\"";
    let scenario = load(&[("star.toml", text), ("star.csv", arcs)]).unwrap();
    let tours = front(&prepared(&scenario));
    assert_eq!(
        scenario.measures[0].rounded(tours[0].values.z1, 3),
        "15.000"
    );
}
