//! KXML in the `Minimised` notation.
#![no_main]

use partlint::kxml::Notation;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| partlint_fuzz::description(bytes, Notation::Minimised));
