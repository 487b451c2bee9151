//! Fuzzes the reader of SRTM tiles.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| paretour::fuzzing::srtm(bytes));
