//! The method options never change what a person is asked.

use std::sync::Arc;

use fastrand::Rng;

use super::random::{self, Costs};
use super::{brute_force, tables};
use crate::objective::{Control, Found, Point};
use crate::preference::{Answer, Procedure, Settings, Strategy, choose};
use crate::tour::{Method, Reduction, Solver, Tour, TourOracle};

type Worth = fn(Point) -> i64;

const PREFERENCES: [Worth; 3] = [
    |z| 2 * z.z1 + 3 * z.z2,
    |z| z.z1 * z.z1 + z.z2 * z.z2,
    |z| (33 * z.z1).max(67 * z.z2),
];

/// The pairs asked about, and the result.
fn session(
    oracle: &TourOracle,
    strategy: Strategy,
    procedure: Procedure,
    worth: Worth,
) -> (Vec<[Point; 2]>, Option<Point>) {
    let settings = Settings {
        strategy,
        procedure,
        tolerance: 0.0,
        ..Settings::default()
    };
    let mut asked = Vec::new();
    let ask = |a: &Found<Tour>, b: &Found<Tour>| {
        asked.push([a.point, b.point]);
        Some(match worth(a.point).cmp(&worth(b.point)) {
            std::cmp::Ordering::Less => Answer::A,
            std::cmp::Ordering::Equal => Answer::Equal,
            std::cmp::Ordering::Greater => Answer::B,
        })
    };
    let chosen = choose(oracle, &settings, &Control::default(), ask).unwrap();
    (asked, chosen.map(|chosen| chosen.best.point))
}

#[test]
fn every_combination_asks_the_same_questions_and_ends_on_the_best_tour() {
    let mut questions = 0;
    for (round, costs) in [Costs::Tiny, Costs::Spread, Costs::MostlySafe]
        .repeat(3)
        .into_iter()
        .enumerate()
    {
        let graph = Arc::new(random::graph(
            &mut Rng::with_seed(round as u64),
            4..=5,
            costs,
        ));
        let worth = PREFERENCES[round / 3];
        let usual = TourOracle::new(graph.clone(), Method::default());
        let walked = session(&usual, Strategy::Adjacent, Procedure::Outermost, worth);
        let bisected = session(&usual, Strategy::Bisect, Procedure::Outermost, worth);
        let least = brute_force::front(&graph).into_iter().map(worth).min();
        assert_eq!([walked.1.map(worth), bisected.1.map(worth)], [least; 2]);
        questions += walked.0.len();

        for solver in [Solver::Auto, Solver::Milp, Solver::Assignment] {
            for reduction in [Reduction::Tour, Reduction::OneTree, Reduction::Off] {
                let method = Method { solver, reduction };
                let eager = TourOracle::new(graph.clone(), method);
                let lazy = TourOracle::lazy(graph.layout(), graph.clone(), method);
                for oracle in [eager, lazy] {
                    for procedure in [Procedure::Outermost, Procedure::Central] {
                        assert_eq!(
                            session(&oracle, Strategy::Adjacent, procedure, worth),
                            walked,
                            "{method:?}"
                        );
                    }
                    assert_eq!(
                        session(&oracle, Strategy::Bisect, Procedure::Outermost, worth),
                        bisected,
                        "{method:?}"
                    );
                }
            }
        }
    }
    assert!(questions >= 15, "only {questions} questions were compared");
}

#[test]
fn lazy_arcs_reach_the_same_tour_having_found_fewer_arcs() {
    let graph = tables::table_4_2();
    let eager = TourOracle::new(graph.clone(), Method::default());
    let lazy = TourOracle::lazy(graph.layout(), graph, Method::default());
    let run = |oracle| {
        session(
            oracle,
            Strategy::Adjacent,
            Procedure::Outermost,
            PREFERENCES[2],
        )
    };
    assert_eq!(run(&lazy), run(&eager));
    assert_eq!(eager.stats().arcs, 44);
    assert!(lazy.stats().arcs < 44, "{:?}", lazy.stats());
}
