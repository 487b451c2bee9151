//! Fuzzes the reader of the `.prj` beside a raster.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| paretour::fuzzing::elevation("hills.prj", bytes));
