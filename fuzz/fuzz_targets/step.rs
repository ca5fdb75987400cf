//! STEP: the full syntax check, the reader and the coloured copy.
#![no_main]

use partlint::step;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = step::validate(bytes, &Default::default());
    let read = step::read(bytes, &Default::default());
    if let Some(face) = read.as_ref().ok().and_then(partlint_fuzz::first_face) {
        let _ = step::colour_faces(bytes, &[(face, [255, 0, 0])].into());
    }
    partlint_fuzz::measure(read);
});
