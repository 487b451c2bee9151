//! Session files that are not as they were saved.

use toml::{Table, Value};

use super::*;
use crate::present::Reader;

/// The session of section 4.9, on the grid so that it has paths and a map.
fn saved() -> String {
    let settings = Settings {
        strategy: Strategy::Adjacent,
        ..Settings::default()
    };
    let session = Session::start(
        load(&case("thesis-grid.toml")),
        settings,
        Options::default(),
    )
    .unwrap();
    session
        .finish("tchebycheff:0.33")
        .to_text(Path::new("."))
        .unwrap()
}

/// Edits a session and seals it again, so that only its content can give it away.
fn forged(text: &str, edit: impl FnOnce(&mut Table)) -> String {
    let mut table: Table = text.parse().unwrap();
    seal::take(&mut table);
    edit(&mut table);
    format!("{table}{}", seal::text(&table))
}

fn faults(text: &str) -> String {
    check_text("session", text, &Options::default())
        .unwrap()
        .faults
        .join("\n")
}

fn refusal(text: &str) -> FileError {
    Record::from_text("session", text).unwrap_err()
}

#[test]
fn a_session_cut_short_anywhere_is_called_truncated() {
    let text = saved();
    let cuts = (0..text.len() - 1).filter(|cut| cut % 97 == 0 || cut + 90 > text.len());
    for cut in cuts {
        assert!(
            matches!(refusal(&text[..cut]), FileError::Truncated { .. }),
            "at {cut}"
        );
    }
}

#[test]
fn an_edit_a_newer_format_and_a_scenario_each_get_their_own_refusal() {
    let text = saved();
    let changed = |from, to| refusal(&text.replacen(from, to, 1));
    assert!(matches!(
        changed("answer = \"a\"", "answer = \"equal\""),
        FileError::Edited { .. }
    ));
    assert!(
        changed("[[step]]", "[[step")
            .to_string()
            .contains("edited since it was saved: line ")
    );
    assert!(matches!(
        changed("format = 2", "format = 3\nnovelty = true"),
        FileError::Newer { format: 3, .. }
    ));
    let scenario = std::fs::read_to_string(case("grid8.toml")).unwrap();
    assert!(matches!(refusal(&scenario), FileError::NotASession { .. }));
}

#[test]
fn comments_and_line_endings_are_no_edit() {
    let text = saved()
        .replace("[[step]]", "# Asked on Monday\n[[step]]")
        .replace('\n', "\r\n");
    assert_eq!(faults(&format!("\u{feff}{text}")), "");
}

#[test]
fn a_session_saved_again_as_utf_16_with_bare_returns_opens() {
    let text = format!("\u{feff}{}", saved().replace('\n', "\r"));
    let bytes: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let original = Record::from_text("original", &saved()).unwrap();
    assert_eq!(
        Record::open(file.path()).unwrap().answer_count(),
        original.answer_count()
    );
}

#[test]
fn the_check_catches_a_changed_answer_value_path_or_result_even_under_a_new_seal() {
    let text = saved();
    assert_eq!(faults(&forged(&text, |_| {})), "");
    let caught = |edit: &dyn Fn(&mut Table), words: &str| {
        let faults = faults(&forged(&text, edit));
        assert!(faults.contains(words), "expected {words:?} in {faults:?}");
    };
    let bump = |value: &mut Value| *value = (value.as_integer().unwrap() + 1).into();
    caught(
        &|file| file["step"][1]["answer"] = "b".into(),
        "Question 3 does not follow",
    );
    caught(
        &|file| file["step"][3]["answer"] = "b".into(),
        "The result, with distance 29.313712",
    );
    caught(
        &|file| bump(&mut file["step"][0]["question"]["b"][0]),
        "belongs to none of the file's tours",
    );
    caught(
        &|file| bump(&mut file["leg"][0]["values"][1]),
        "do not add up",
    );
    caught(
        &|file| file["leg"][0]["path"][1][1] = 0.0.into(),
        "is not one of the scenario's",
    );
    caught(&|file| file["tour"][0]["order"][1] = "1".into(), "order");
    caught(
        &|file| file["objective"][0]["decimals"] = 5.into(),
        "objectives",
    );
    caught(
        &|file| file["step"][4]["result"]["best"] = file["step"][3]["question"]["b"].clone(),
        "does not follow from the answers",
    );
    caught(
        &|file| _ = file["step"].as_array_mut().unwrap().remove(3),
        "does not follow from the answers",
    );
}

/// Replaces one value somewhere inside `value` with one that is likely to be trouble.
fn mutate(rng: &mut fastrand::Rng, value: &mut Value) {
    let inner = match value {
        Value::Array(items) => rng.choice(items.iter_mut()),
        Value::Table(table) => {
            rng.choice(table.iter_mut().map(|(_, value)| value).collect::<Vec<_>>())
        }
        _ => None,
    };
    if let Some(inner) = inner.filter(|_| rng.u8(0..12) > 0) {
        return mutate(rng, inner);
    }
    match value {
        Value::Integer(number) => {
            *number = rng
                .choice([0, -1, 1, 127, -128, i64::MIN, i64::MAX, 10i64.pow(18)])
                .unwrap()
        }
        Value::Float(number) => {
            *number = rng
                .choice([0.0, -1.0, 1e300, 1e-300, f64::NAN, f64::INFINITY])
                .unwrap()
        }
        Value::String(text) => {
            *text = rng
                .choice(["", "b", "equal", "closing-check", "stopped", "\u{1b}[2J"])
                .unwrap()
                .into()
        }
        Value::Array(items) => items.truncate(rng.usize(0..=items.len())),
        _ => *value = Value::Table(Table::new()),
    }
}

#[test]
fn a_mutated_session_is_refused_or_can_be_told_in_words_and_drawn() {
    let (text, folder) = (saved(), tempfile::tempdir().unwrap());
    let mut rng = fastrand::Rng::with_seed(8);
    let mut opened = 0;
    for _ in 0..500 {
        let mutant = forged(&text, |file| {
            let mut whole = Value::Table(std::mem::take(file));
            mutate(&mut rng, &mut whole);
            *file = whole.try_into().unwrap();
        });
        let Ok(record) = Record::from_text("mutant", &mutant) else {
            continue;
        };
        opened += 1;
        for view in record.views() {
            assert!(!view.caption().is_empty() && !view.stage().is_empty());
            assert!(
                view.pair().is_some()
                    || view.best().is_some() && view.reasons_for(Reader::Chooser).len() < 5
            );
        }
        export(&record, &folder.path().join("picture.svg"));
    }
    assert!((50..450).contains(&opened), "{opened}");
}
