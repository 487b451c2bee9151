//! Fuzzes the reader of KML and KMZ.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| paretour::fuzzing::map(bytes));
