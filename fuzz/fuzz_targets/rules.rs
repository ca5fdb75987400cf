//! Rule files, and a review under those that load.
#![no_main]

use partlint::brep::shapes;
use partlint::{CheckOptions, RuleBase};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut rules = RuleBase::builtin();
    if rules.load(bytes).is_ok() {
        let slab = shapes::cuboid(80.0, 50.0, 3.0).expect("a box is sound").into();
        let _ = partlint::check(&slab, &CheckOptions::new().rules(rules).compare(Some(100)));
    }
});
