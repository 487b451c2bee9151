//! How many questions and requests real fronts take.

use super::*;
use crate::objective::Region;

#[derive(Debug, Default)]
struct Counts {
    mean_questions: f64,
    most_questions: usize,
    mean_weighted: f64,
    mean_constrained: f64,
    /// The most requests between two questions.
    longest_run: usize,
    /// How far the estimate of the questions left is out, on average.
    estimate_error: f64,
}

/// Over three shapes of preference, each with 19 weights.
fn count(front: &[Point], settings: Settings) -> Counts {
    let mut counts = Counts::default();
    let ends = [front[0], front[front.len() - 1]];
    for (shape, step) in Shape::ALL
        .into_iter()
        .flat_map(|shape| (1..20).map(move |step| (shape, step)))
    {
        let preference = Preference {
            shape,
            weight: f64::from(step) / 20.0,
            normalize: true,
            lapses: Lapses::NONE,
        };
        let mut trial = Trial::new(front, settings);
        loop {
            let before = trial.memo.reply_count();
            let turn = trial.next().unwrap().turn;
            counts.longest_run = counts.longest_run.max(trial.memo.reply_count() - before);
            let Turn::Ask(question) = turn else { break };
            trial.answer(question, preference.answer(&question, ends, &measures()));
        }
        let requests = trial.requests.into_inner().unwrap();
        let weighted = requests
            .iter()
            .filter(|request| request.region == Region::EVERYTHING)
            .count();
        let asked = trial.asked.len();
        counts.mean_questions += asked as f64 / 57.0;
        counts.most_questions = counts.most_questions.max(asked);
        counts.mean_weighted += weighted as f64 / 57.0;
        counts.mean_constrained += (requests.len() - weighted) as f64 / 57.0;
        for (done, question) in trial.asked.iter().enumerate() {
            let error = question
                .questions_left
                .map_or(0, |left| (left as usize).abs_diff(asked - done));
            counts.estimate_error += error as f64 / asked as f64 / 57.0;
        }
    }
    println!(
        "{:?} at {}: {counts:.1?}",
        settings.strategy, settings.tolerance
    );
    counts
}

#[test]
fn the_grids_take_at_most_twelve_questions_on_average() {
    for csv in [
        include_str!("../../../tests/cases/grid15.front.csv"),
        include_str!("../../../tests/cases/grid30.front.csv"),
    ] {
        let counts = count(&front(csv), Settings::default());
        assert!(
            counts.mean_questions <= 12.0 && counts.estimate_error < 1.5,
            "{counts:?}"
        );
    }
}

#[test]
#[ignore = "reads the public data in PARETOUR_DATA"]
fn kroab100_takes_at_most_ten_questions_on_average_and_fourteen_at_worst() {
    let folder = std::env::var("PARETOUR_DATA").expect("PARETOUR_DATA names the data folder");
    let front = front(&std::fs::read_to_string(format!("{folder}/kroAB100.front.csv")).unwrap());
    let bisect = count(&front, Settings::default());
    assert!(
        bisect.mean_questions <= 10.0 && bisect.most_questions <= 14,
        "{bisect:?}"
    );
    for other in [
        settings(Strategy::Bisect, 0.0),
        settings(Strategy::Adjacent, 0.0),
        settings(Strategy::Intervals, 0.005),
    ] {
        assert!(count(&front, other).mean_questions > bisect.mean_questions);
    }
}
