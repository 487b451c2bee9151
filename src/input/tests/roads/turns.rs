//! Turn restrictions, one by one and against a search of its own on random towns.

use std::collections::BTreeMap;

use super::*;

/// From 31, way 1 leads north to 33. There way 2 turns left to 13, and way 3 goes on and round to it.
fn crossroads(vehicle: &str) -> Town {
    let town = Town::new(vehicle)
        .way(&[31, 32, 33], "")
        .way(&[33, 23, 13], "");
    town.way(&[33, 35, 15, 13], "")
}

const LEFT: &str = "31 32 33 23 13";
const ROUND: &str = "31 32 33 35 15 13";

#[test]
fn a_restriction_binds_the_vehicles_that_it_is_for() {
    for (to, written, bound) in [
        (2, "restriction=no_left_turn", "car truck hazmat bicycle"),
        (
            3,
            "restriction=only_straight_on",
            "car truck hazmat bicycle",
        ),
        (2, "restriction=only_left_turn", ""),
        (
            2,
            "restriction=no_left_turn except=psv;bicycle",
            "car truck hazmat",
        ),
        (2, "restriction=no_left_turn except=hgv", "car bicycle"),
        (2, "restriction:hgv=no_left_turn", "truck hazmat"),
        (2, "restriction:hazmat=no_left_turn", "hazmat"),
        (
            2,
            "type=restriction:motorcar restriction=no_left_turn",
            "car",
        ),
        (2, "restriction:foot=no_left_turn", "foot"),
        (2, "restriction=no_left_turn_on_red", ""),
    ] {
        for vehicle in ["car", "truck", "hazmat", "bicycle", "foot"] {
            let town = crossroads(vehicle).restriction(1, ("node", 33), to, written);
            let there = if bound.contains(vehicle) { ROUND } else { LEFT };
            assert_eq!(
                town.there_and_back(31, 13),
                [there, "13 23 33 32 31"],
                "{vehicle}: {written}"
            );
        }
    }
}

#[test]
fn those_that_are_not_honoured_are_counted_and_told() {
    let no = "restriction=no_left_turn";
    let town = (crossroads("car").way(&[33, 53], "highway=footway"))
        .restriction(3, ("node", 33), 2, no)
        .restriction(1, ("node", 33), 4, no)
        .restriction(1, ("way", 2), 3, no)
        .restriction(
            1,
            ("node", 33),
            2,
            "restriction:conditional=no_left_turn~@~(Mo-Fr)",
        )
        .restriction(1, ("node", 13), 2, no)
        .restriction(1, ("node", 33), 2, "restriction=left");
    assert_eq!(town.there_and_back(31, 13)[0], LEFT);
    let scenario = town.load(&[31, 13].map(lonlat)).unwrap();
    let tally = "1 honoured, 4 not honoured, 1 on roads that are not used";
    assert!(
        scenario
            .summary
            .contains(&("Turn restrictions", tally.into()))
    );
    for words in [
        "4 turn restrictions are not honoured",
        "1 via a way",
        "1 only at times",
        "2 incomplete",
    ] {
        assert_noted(&scenario, words);
    }
}

#[test]
fn a_site_at_a_restricted_junction_does_not_open_it() {
    let town = crossroads("car").restriction(1, ("node", 33), 2, "restriction=no_left_turn");
    let legs = quickest(&town.load(&[31, 33, 13].map(lonlat)).unwrap());
    let passed: Vec<_> = legs.iter().flat_map(|leg| leg.via.clone()).collect();
    assert!(!passed.join(" ").contains("32 33 23"), "{passed:?}");
}

/// The least length from one node to another, by Bellman and Ford's method over pairs of nodes.
/// It may turn round only where a road does not just go on.
fn shortest(
    steps: &[[u32; 2]],
    banned: &[[u32; 3]],
    turning: &[u32],
    from: u32,
    to: u32,
) -> Option<f64> {
    let length = |[a, b]: [u32; 2]| kilometres(lonlat(a), lonlat(b));
    let first = steps.iter().filter(|step| step[0] == from);
    let mut least: BTreeMap<_, _> = first.map(|&step| (step, length(step))).collect();
    loop {
        let before = least.clone();
        for (&[a, b], &so_far) in &before {
            for &step @ [_, c] in steps.iter().filter(|step| step[0] == b) {
                if !banned.contains(&[a, b, c]) && (a != c || turning.contains(&b)) {
                    let known = least.entry(step).or_insert(f64::INFINITY);
                    *known = known.min(so_far + length(step));
                }
            }
        }
        if least == before {
            let last = least.iter().filter(|(step, _)| step[1] == to);
            return last.map(|(_, &length)| length).reduce(f64::min);
        }
    }
}

#[test]
fn on_random_towns_each_leg_is_the_shortest_that_takes_no_forbidden_turn() {
    let (mut rng, mut compared) = (fastrand::Rng::with_seed(8), 0);
    for _ in 0..60 {
        let mut town = Town::new("car").with("", "cost = 'distance'");
        let (mut ways, mut steps) = (Vec::new(), Vec::new());
        for node in (11..=55).filter(|node| (1..=5).contains(&(node % 10))) {
            for next in [node + 1, node + 10]
                .into_iter()
                .filter(|next| next % 10 <= 5 && *next <= 55)
            {
                let (written, open) = match rng.u8(..10) {
                    0 => continue,
                    1 => ("oneway=yes", vec![[node, next]]),
                    2 => ("oneway=-1", vec![[next, node]]),
                    _ => ("", vec![[node, next], [next, node]]),
                };
                town = town.way(&[node, next], written);
                ways.push([node, next]);
                steps.extend(open);
            }
        }
        let way = |a, b| {
            1 + ways
                .iter()
                .position(|&w| w == [a, b] || w == [b, a])
                .unwrap()
        };
        let (mut banned, mut restricted, mut approaches) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..25 {
            let [a, b] = steps[rng.usize(..steps.len())];
            let onward: Vec<_> = steps
                .iter()
                .filter(|it| it[0] == b)
                .map(|it| it[1])
                .collect();
            if [11, 55].contains(&b) || onward.is_empty() || approaches.contains(&[a, b]) {
                continue;
            }
            let (c, is_only) = (onward[rng.usize(..onward.len())], rng.u8(..3) == 0);
            let rule = if is_only {
                "restriction=only_straight_on"
            } else {
                "restriction=no_u_turn"
            };
            town = town.restriction(way(a, b), ("node", b), way(b, c), rule);
            banned.extend(
                onward
                    .iter()
                    .filter(|&&d| (d == c) != is_only)
                    .map(|&d| [a, b, d]),
            );
            restricted.push(b);
            approaches.push([a, b]);
        }
        let goes_on = |node: u32| {
            let arms = ways.iter().filter(|way| way.contains(&node)).count();
            let count = |end: usize| steps.iter().filter(|step| step[end] == node).count();
            arms == 2 && count(0) == count(1) && !restricted.contains(&node)
        };
        let turning: Vec<_> = (11..=55).filter(|&node| !goes_on(node)).collect();
        let expected = [(11, 55), (55, 11)].map(|(a, b)| shortest(&steps, &banned, &turning, a, b));
        let scenario = town.load(&[11, 55].map(lonlat)).unwrap();
        // Every tour is rechecked here, wherever its sites have moved to.
        let legs = quickest(&scenario);
        if let [Some(there), Some(back)] = expected
            && !scenario.notes.concat().contains("moved")
        {
            assert_near(values(&scenario, &legs[0])[0], there);
            assert_near(values(&scenario, &legs[1])[0], back);
            compared += 1;
        }
        for leg in legs {
            let via: Vec<u32> = leg.via.iter().map(|id| id.parse().unwrap()).collect();
            assert!(
                via.windows(3)
                    .all(|turn| banned.iter().all(|ban| ban != turn))
            );
        }
    }
    assert!(compared > 25, "{compared}");
}
