//! Text and binary DXF.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| partlint_fuzz::measure(partlint::dxf::read(bytes, &Default::default())));
