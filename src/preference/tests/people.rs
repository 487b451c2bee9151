//! People who are exact, who slip and who cannot tell, on fronts of every shape.

use super::*;

const ERRING: Lapses = Lapses {
    slips: 0.05,
    blur: 0.005,
    ..Lapses::NONE
};
const VAGUE: Lapses = Lapses {
    vague: 0.005,
    ..Lapses::NONE
};

#[derive(Debug, Default)]
struct Outcomes {
    mean_questions: f64,
    most_questions: usize,
    /// The share of results that cost over 0.02 more than the best.
    misled: f64,
    proven: f64,
    /// The share of the questions called the last that were not.
    false_lasts: f64,
    /// The mean of the questions said to be left, less those that were.
    estimate_bias: f64,
}

/// What `point` costs a normalised `preference`, worked out apart from the code under test.
fn cost(preference: Preference, front: &[Point], point: Point) -> f64 {
    let (left, right) = (front[0], front[front.len() - 1]);
    let first = (point.z1 - left.z1) as f64 / (right.z1 - left.z1) as f64 * preference.weight;
    let second =
        (point.z2 - right.z2) as f64 / (left.z2 - right.z2) as f64 * (1.0 - preference.weight);
    match preference.shape {
        Shape::Linear => first + second,
        Shape::Euclidean => (first * first + second * second).sqrt(),
        Shape::Tchebycheff => first.max(second),
    }
}

fn least_cost(preference: Preference, front: &[Point], handicap: Point) -> f64 {
    let costs = front
        .iter()
        .map(|&point| cost(preference, front, point + handicap));
    costs.fold(f64::INFINITY, f64::min)
}

/// Over three shapes of preference, each with these `twentieths` as its weight, and `seeds` seeds.
fn outcomes(
    front: &[Point],
    lapses: Lapses,
    seeds: u64,
    twentieths: impl IntoIterator<Item = u32>,
) -> Outcomes {
    let steps: Vec<_> = twentieths.into_iter().collect();
    let mut outcomes = Outcomes::default();
    let (share, mut lasts) = (1.0 / (3 * steps.len() as u64 * seeds) as f64, Vec::new());
    for (shape, step) in Shape::ALL
        .into_iter()
        .flat_map(|shape| steps.iter().map(move |&step| (shape, step)))
    {
        for seed in 0..seeds {
            let preference = Preference {
                shape,
                weight: f64::from(step) / 20.0,
                normalize: true,
                lapses: Lapses { seed, ..lapses },
            };
            let mut trial = Trial::new(front, Settings::default());
            let Conclusion { best, promise, .. } = trial.simulate(preference);
            let (paid, asked) = (cost(preference, front, best), trial.asked.len());
            if let Some(gap) = promise.gap().filter(|_| lapses == Lapses::NONE) {
                assert!(
                    paid <= least_cost(preference, front, gap) + 1e-9,
                    "{preference}"
                );
            }
            let is_misled = paid > least_cost(preference, front, Point::ZERO) + 0.02;
            outcomes.mean_questions += share * asked as f64;
            outcomes.most_questions = outcomes.most_questions.max(asked);
            outcomes.misled += share * f64::from(is_misled);
            outcomes.proven += share * f64::from(promise.is_proven());
            for (question, left) in trial.asked.iter().zip((1..=asked).rev()) {
                let said = question.questions_left.unwrap();
                outcomes.estimate_bias += share * (f64::from(said) - left as f64) / asked as f64;
                lasts.extend((said == 1).then_some(left > 1));
            }
        }
    }
    let wrong = lasts.iter().filter(|&&is_wrong| is_wrong).count();
    outcomes.false_lasts = wrong as f64 / lasts.len().max(1) as f64;
    outcomes
}

#[test]
fn every_shape_of_front_takes_about_ten_questions_and_at_most_sixteen() {
    for (name, front) in [shapes::convex(), shapes::not_convex()].concat() {
        let exact = outcomes(&front, Lapses::NONE, 1, [2, 7, 9, 13, 18]);
        // A proof on a slightly concave front is within reach, and takes a few questions more.
        let mean = if ["bowed", "ripples"].contains(&name) {
            15.0
        } else {
            12.0
        };
        assert!(
            exact.mean_questions <= mean && exact.most_questions <= 16 && exact.misled == 0.0,
            "{name}: {exact:?}"
        );
        let is_provable = !["whole dome", "circle", "ogee", "ripples"].contains(&name);
        assert!(!is_provable || exact.proven > 0.99, "{name}: {exact:?}");
    }
}

#[test]
fn a_best_at_the_end_of_a_straight_front_is_proven_within_six_questions() {
    let front: Vec<_> = (0..=400).map(|z1| Point::new(z1, 400 - z1)).collect();
    for (answer, end) in [(Answer::A, front[0]), (Answer::B, front[400])] {
        let mut trial = Trial::new(&front, Settings::default());
        let result = trial.finish(|_| answer);
        assert!(result.best == end && result.promise.is_proven());
        assert!(trial.asked.len() <= 6, "{:?}", trial.asked);
    }
}

#[test]
fn a_slip_in_the_first_answer_is_found_before_the_narrowing_ends() {
    let keen_on_the_first = Preference {
        shape: Shape::Linear,
        weight: 0.95,
        normalize: true,
        lapses: Lapses::NONE,
    };
    for (name, front) in shapes::convex() {
        let mut trial = Trial::new(&front, Settings::default());
        let mut answers = [Answer::B].into_iter();
        let result = trial.finish(|_| answers.next().unwrap_or(Answer::A));
        let least = least_cost(keen_on_the_first, &front, Point::ZERO);
        let paid = cost(keen_on_the_first, &front, result.best);
        assert!(paid <= least + 0.02, "{name}: {paid} against {least}");
        // Round a sharp knee this slip costs too little to be doubted.
        let is_confirming = |question: &Question| question.stage == Stage::Confirming;
        let is_doubted_early = trial.asked.iter().take(7).any(is_confirming);
        assert!(is_doubted_early || name == "knee", "{name}");
    }
}

#[test]
fn pressing_only_equal_ends_within_six_questions() {
    for (name, front) in [shapes::convex(), shapes::not_convex()].concat() {
        let mut trial = Trial::new(&front, Settings::default());
        let promise = trial.finish(|_| Answer::Equal).promise;
        assert!(trial.asked.len() <= 6, "{name}");
        assert!(matches!(promise, Promise::Alike { .. }), "{name}");
    }
}

#[test]
#[ignore = "reads the public data in PARETOUR_DATA"]
fn people_who_slip_or_cannot_tell_are_seldom_misled_on_kroab100() {
    let folder = std::env::var("PARETOUR_DATA").expect("PARETOUR_DATA names the data folder");
    let front = front(&std::fs::read_to_string(format!("{folder}/kroAB100.front.csv")).unwrap());
    let [exact, erring, vague] = [(Lapses::NONE, 1), (ERRING, 5), (VAGUE, 1)]
        .map(|(lapses, seeds)| outcomes(&front, lapses, seeds, 1..20));
    assert!(
        exact.false_lasts < 0.1 && exact.estimate_bias.abs() < 1.0,
        "{exact:?}"
    );
    assert!(
        erring.mean_questions <= 12.0 && erring.misled <= 0.02,
        "{erring:?}"
    );
    assert!(
        vague.mean_questions <= 8.0 && vague.most_questions <= 13 && vague.misled <= 0.01,
        "{vague:?}"
    );
}
