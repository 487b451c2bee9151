//! The sentences, on the thesis's example.

use super::*;
use crate::objective::{Measure, Point, Sense};
use crate::preference::{Answer, Limits, Strategy};
use crate::session::tests::thesis;
use crate::session::{Options, Record};

fn measure(name: &str, unit: &str, decimals: i8, sense: Sense) -> Measure {
    Measure {
        name: name.into(),
        unit: unit.into(),
        decimals,
        sense,
    }
}

fn measures() -> [Measure; 2] {
    [
        measure("distance", "km", 3, Sense::Minimise),
        measure("exposure", "", 3, Sense::Minimise),
    ]
}

#[test]
fn a_step_says_what_was_traded_chosen_and_ruled_out() {
    let mut record = thesis(Strategy::Adjacent, Options::default()).finish("tchebycheff:0.33");
    record.measures = measures();
    assert_eq!(
        record.view(1).unwrap().caption(),
        "B cuts exposure by 2.73 (21 %) but adds 1.42 km (4.8 %) to distance. \
         The price: 0.52 km of distance for every unit of exposure saved. The analyst chose A. \
         Cutting exposure to 10.03 was not worth 1.42 km of distance, so a bigger cut is ruled \
         out unless it is a better bargain."
    );
    let result = record.result().unwrap();
    assert_eq!(
        result.promise().unwrap(),
        "No other tour would be better for you."
    );
    assert_eq!(
        result.reasons_for(Reader::Audience)[0],
        "The analyst turned down a tour that cuts exposure by 1.06 (8.3 %) but adds 0.59 km \
         (2.0 %) to distance."
    );
    assert!(result.message().unwrap().starts_with("The shortest tour: "));
}

fn trade(measures: &[Measure; 2], from: [i64; 2], to: [i64; 2]) -> trade::Trade<'_> {
    let (from, to) = (from.into(), to.into());
    trade::Trade::new(Digits::telling_apart(measures, &[from, to]), from, to)
}

#[test]
fn a_difference_is_that_of_the_printed_figures() {
    let measures = measures();
    let digits = Digits::telling_apart(&measures, &[Point::new(147_160, 0)]);
    let (a, b) = (Point::new(147_160, 0), Point::new(163_540, 0));
    assert_eq!([a, b].map(|it| digits.number(0, it)), ["147.2", "163.5"]);
    assert_eq!(digits.change(0, a, b), "distance up by 16.3 km (11 %)");

    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let [a, b] = [(); 2].map(|()| Point::new(rng.i64(-900_000..900_000), 0));
        let digits = Digits::telling_apart(&measures, &[a, b]);
        let read = |text: String| text.replace('.', "").parse::<i64>().unwrap();
        let by_hand = read(digits.number(0, a)) - read(digits.number(0, b));
        assert_eq!(read(digits.shift(0, a, b).number()), by_hand.abs());
    }
}

#[test]
fn a_trade_reads_well_whatever_the_names_units_and_directions() {
    let tanker = [
        measure("Time (min)", "", 0, Sense::Minimise),
        measure("exposure", "homes", 0, Sense::Minimise),
    ];
    let detour = trade(&tanker, [100, 12_000], [113, 8852]);
    assert_eq!(
        detour.in_units(),
        "cuts exposure by 3,148 homes (26 %) but adds 13 min (13 %) to Time"
    );
    assert_eq!(
        detour.price(20_000.0).unwrap(),
        "4.1 min of Time for every 1,000 fewer homes exposed"
    );
    assert_eq!(
        detour.price(500.0),
        Some("0.41 min of Time for every 100 fewer homes exposed".into())
    );
    assert_eq!(
        detour.against("the quickest tour"),
        "13 % slower than the quickest tour, with 26 % less exposure"
    );

    let cargo = [
        measure("profit", "", 0, Sense::Maximise),
        measure("goodwill", "points", 0, Sense::Maximise),
    ];
    let gift = trade(&cargo, [-20, -10], [-13, -23]);
    assert_eq!(
        gift.in_units(),
        "raises goodwill by 13 points (130 %) but lowers profit by 7 (35 %)"
    );
    assert_eq!(
        gift.price(20.0).unwrap(),
        "0.54 units of profit for every point of goodwill gained"
    );
    assert_eq!(
        gift.against("the first"),
        "35 % less profit than the first, but 130 % more goodwill"
    );
    assert_eq!(
        trade(&cargo, [-20, 0], [5, -1]).headline("the first"),
        "Compared with the first, it raises goodwill by 1 point but lowers profit by 25"
    );
}

#[test]
fn values_get_as_many_digits_as_tell_them_apart() {
    let measures = [
        measure("distance", "km", 6, Sense::Minimise),
        measure("profit", "", 0, Sense::Maximise),
    ];
    let (a, b) = (Point::new(29_313_712, -400), Point::new(29_313_912, -500));
    let digits = Digits::telling_apart(&measures, &[a, b]);
    assert_eq!(digits.both(a), "distance 29.3137 km, profit 400");
    assert_eq!(digits.change(0, a, b), "distance up by 0.0002 km");
    assert_eq!(digits.change(1, a, b), "profit up by 100 (25 %)");
}

#[test]
fn a_promise_rounds_its_margin_up() {
    assert_eq!(digits::margin(&measures()[0], 801), "0.81 km of distance");
    assert_eq!(
        digits::margin(&measure("profit", "", 0, Sense::Maximise), 12),
        "12 units of profit"
    );
}

#[test]
fn limits_read_in_the_direction_of_their_objective() {
    let measures = [
        measures()[0].clone(),
        measure("profit", "", 0, Sense::Maximise),
    ];
    let limits = Limits {
        z1: Some(120_000),
        z2: Some(-50),
    };
    assert_eq!(
        limits_in_words(&measures, limits).unwrap(),
        "distance at most 120 km and profit at least 50"
    );
    assert_eq!(limits_in_words(&measures, Limits::default()), None);
}

#[test]
fn an_export_made_before_the_next_question_is_ready_names_the_best_within_the_new_limits() {
    let session = thesis(Strategy::Bisect, Options::default());
    let first = session.wait();
    let question = first.record.last().unwrap().question().unwrap();
    assert!(Summary::of(&first.record).unwrap().best.is_none());
    assert!(session.answer(first.generation, Answer::B));

    let mut record = Record::clone(&session.wait().record);
    let best = |record: &Record| Some(Summary::of(record)?.best?.values);
    assert_eq!(best(&record), Some(question.b));
    record.settings.limits.z1 = Some(question.a.z1);
    assert_eq!(best(&record), Some(question.a));
}

#[test]
fn things_that_are_counted_are_their_own_unit() {
    let measures = [
        measure("minutes", "", 0, Sense::Minimise),
        measure("jobs", "", 0, Sense::Maximise),
    ];
    let longer = trade(&measures, [40, -10], [70, -14]);
    assert_eq!(
        longer.price(9.0).unwrap(),
        "7.5 minutes for every job gained"
    );
    assert_eq!(
        longer.in_units(),
        "gains 4 jobs (40 %) but adds 30 minutes (75 %)"
    );
}

#[test]
fn an_objective_with_no_unit_is_raised_and_not_added_to() {
    let measures = ["minutes", "risk"].map(|name| measure(name, "", 0, Sense::Minimise));
    assert_eq!(
        trade(&measures, [50, 1000], [40, 1250]).in_units(),
        "saves 10 minutes (20 %) but raises risk by 250 (25 %)"
    );
}

#[test]
fn sentences_group_thousands_and_lines_for_scripts_do_not() {
    for (plain, expected) in [
        ("999.12345", "999.12345"),
        ("-100", "-100"),
        ("-1000", "-1,000"),
        ("123456789.5", "123,456,789.5"),
    ] {
        assert_eq!(grouped(plain), expected);
    }
    let measures = [
        measure("km", "", 0, Sense::Minimise),
        measure("exposure", "homes", 0, Sense::Minimise),
    ];
    let tour = Point::new(1200, 19_641);
    let digits = Digits::telling_apart(&measures, &[tour]);
    assert_eq!(digits.both(tour), "1,200 km, 19,641 homes exposed");
    let for_scripts = "km 1200, exposure 19641 homes";
    assert_eq!(digits.both_for_scripts(tour), for_scripts);
    assert_eq!(exact_values(&measures, tour), for_scripts);
}

#[test]
fn a_question_that_new_limits_replaced_gives_up_its_number() {
    let session = thesis(Strategy::Bisect, Options::default());
    let first = *session.wait().record.last().unwrap().question().unwrap();
    assert!(session.set_limits(Limits::from([Some(first.b.z1), None])));
    let record = session.wait().record;
    let titles: Vec<_> = record.views().map(|view| view.title()).collect();
    assert_eq!(titles, ["Left unanswered", "Question 1"]);
    assert!(Summary::of(&record).unwrap().caveat().is_some());
}

#[test]
fn a_session_of_ties_is_a_result_in_which_nothing_was_turned_down() {
    let session = thesis(Strategy::Bisect, Options::default());
    while session.answer(session.wait().generation, Answer::Equal) {}
    let record = session.wait().record;
    let (summary, result) = (Summary::of(&record).unwrap(), record.result().unwrap());
    assert_eq!(summary.heading(), "Recommended tour");
    assert_eq!(summary.called_equal().len(), record.answer_count());
    let reasons = result.reasons_for(Reader::Chooser).join(" ");
    assert!(
        reasons.contains("as good as") && !reasons.contains("turned down"),
        "{reasons}"
    );
    assert!(!summary.promise().contains("Not proven"));
    assert_eq!(summary.caveat(), None);
}
