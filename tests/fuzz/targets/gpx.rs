//! Fuzzes the reader of GPX.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| paretour::fuzzing::map(bytes));
