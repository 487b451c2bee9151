//! Fuzzes the reading of OpenStreetMap files. Seed it with `tests/inputs/town.osm*`.
#![no_main]

// The usual hook would abort even on a panic of osmpbf that the reader turns into an error.
libfuzzer_sys::fuzz_target!(init: drop(std::panic::take_hook()), |bytes: &[u8]| {
    paretour::fuzzing::in_place_of("town.osm", bytes);
});
