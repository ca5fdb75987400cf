//! Binary ACIS. Inputs that have lost the signature are left to the SAT target.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"ACIS BinaryFile") || bytes.starts_with(b"ASM BinaryFile") {
        partlint_fuzz::acis(bytes);
    }
});
