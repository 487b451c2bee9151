//! No damage to a file may make a reader panic, or give a solution that fails its recheck.

use crate::samples::{SAMPLES, WORKBOOKS, try_in_place_of};

const TOKENS: [&str; 24] = [
    "0",
    "-1",
    "1e-9",
    "1e99",
    "1e-400",
    "2000000000",
    "99999999999999999999999",
    "nan",
    "inf",
    "1,234",
    "\"",
    "\n",
    "\r",
    ",",
    ";",
    "\t",
    " ",
    "[",
    "]",
    "é",
    "\u{1b}",
    "\u{feff}",
    "\0",
    "",
];

fn mutate(bytes: &mut Vec<u8>, rng: &mut fastrand::Rng) {
    let start = rng.usize(..=bytes.len());
    let run =
        |within: fn(&u8) -> bool| start + bytes[start..].iter().take_while(|b| within(b)).count();
    let token = TOKENS[rng.usize(..TOKENS.len())].as_bytes().to_vec();
    let line_end = (run(|&byte| byte != b'\n') + 1).min(bytes.len());
    let (end, replacement) = match rng.u8(..7) {
        0 => (start, vec![rng.u8(..)]),
        1 => (line_end, Vec::new()),
        2 => (start, bytes[start..line_end].to_vec()),
        3 => (bytes.len(), Vec::new()),
        4 => (run(u8::is_ascii_digit), rng.u8(..12).to_string().into()),
        _ => (
            run(|&byte| byte.is_ascii_alphanumeric() || byte == b'.'),
            token,
        ),
    };
    bytes.splice(start..end, replacement);
}

#[test]
fn every_reader_survives_seeded_mutations() {
    let mut rng = fastrand::Rng::with_seed(1);
    for &(name, text, _) in SAMPLES {
        assert!(try_in_place_of(name, text.as_bytes()), "{name} is refused");
        let mut refused = 0;
        for _ in 0..400 {
            let mut bytes = text.as_bytes().to_vec();
            (0..rng.u8(1..4)).for_each(|_| mutate(&mut bytes, &mut rng));
            let outcome = std::panic::catch_unwind(|| try_in_place_of(name, &bytes));
            let shown = String::from_utf8_lossy(&bytes);
            refused += u32::from(!outcome.unwrap_or_else(|_| panic!("{name} as {shown:?}")));
        }
        assert!((1..400).contains(&refused), "{name}: {refused} refused");
    }
}

#[test]
fn the_readers_of_workbooks_survive_seeded_mutations() {
    let mut rng = fastrand::Rng::with_seed(1);
    for book in WORKBOOKS {
        assert!(try_in_place_of("arcs.csv", &book.with_cells(&book.cells())));
        let mut refused = 0;
        for round in 0..200 {
            let is_inside = round % 4 > 0;
            let mut bytes = if is_inside {
                book.cells()
            } else {
                book.bytes.to_vec()
            };
            mutate(&mut bytes, &mut rng);
            let damaged = if is_inside {
                book.with_cells(&bytes)
            } else {
                bytes
            };
            refused += u32::from(!try_in_place_of("arcs.csv", &damaged));
        }
        assert!((1..200).contains(&refused), "{refused} refused");
    }
}

#[test]
#[cfg(feature = "maps")]
fn the_readers_of_geotiffs_and_their_systems_survive_seeded_mutations() {
    use crate::samples::try_as_elevation;

    let mut rng = fastrand::Rng::with_seed(1);
    for (name, whole) in [
        (
            "hills.tif",
            &include_bytes!("../../../tests/inputs/hills.tif")[..],
        ),
        (
            "cover.tif",
            include_bytes!("../../../tests/inputs/cover.tif"),
        ),
        (
            "hills.prj",
            include_bytes!("../../../tests/inputs/hills.prj"),
        ),
    ] {
        assert!(try_as_elevation(name, whole), "{name} is refused");
        let mut refused = 0;
        for _ in 0..300 {
            let mut bytes = whole.to_vec();
            if name.ends_with(".prj") {
                mutate(&mut bytes, &mut rng);
            } else {
                // Offsets stay as they are, so that the damage gets past the directory.
                for _ in 0..rng.u8(1..6) {
                    bytes[rng.usize(..whole.len())] = [0, 1, 255, rng.u8(..)][rng.usize(..4)];
                }
            }
            refused += u32::from(!try_as_elevation(name, &bytes));
        }
        assert!((1..300).contains(&refused), "{name}: {refused} refused");
    }
}
