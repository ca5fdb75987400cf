//! Text ACIS.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| partlint_fuzz::acis(bytes));
