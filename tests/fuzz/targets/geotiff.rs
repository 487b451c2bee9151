//! Fuzzes the reader of GeoTIFFs.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| paretour::fuzzing::elevation("hills.tif", bytes));
