//! From the bytes of any CAD file to findings, through every analysis.
#![no_main]

use partlint::report::text;
use partlint::{CheckOptions, OpenOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(model) = OpenOptions::new().read(bytes) else { return };
    if let Ok(review) = partlint::check(&model, &CheckOptions::new().compare(None)) {
        text::check("input", &review, Default::default());
    }
    let _ = partlint::analyse_assembly(&model, &Default::default());
});
