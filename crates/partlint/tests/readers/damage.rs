//! Damaged files give an error or a model, and never a panic.

use partlint::geom::Placement;
use partlint::{OpenOptions, Unit};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed};

use crate::formats::writers;
use crate::{assert_near, only_body, shapes};

/// The most intricate shape that each format holds.
fn files() -> Vec<(&'static str, shapes::Shape, Vec<u8>)> {
    let file = |writer: &crate::Writer| {
        let shape = Some(shapes::knob()).filter(|knob| writer.holds(&knob.solid)).unwrap_or_else(shapes::bracket);
        let bytes = writer.write(&shape.solid, &Placement::IDENTITY, Unit::Millimetre);
        (writer.name, shape, bytes)
    };
    writers().iter().map(file).collect()
}

#[test]
fn a_file_cut_short_is_refused_or_whole() {
    for (name, shape, bytes) in files() {
        let line_ends = (0..bytes.len()).filter(|&at| matches!(bytes[at], b'\n' | 0x11)).map(|at| at + 1);
        for length in (0..bytes.len()).step_by(53).chain(line_ends) {
            if let Ok(model) = OpenOptions::new().read(&bytes[..length]) {
                let case = format!("{name} cut to {length} of {} bytes", bytes.len());
                assert_near(only_body(&model, &case).volume().unwrap_or(0.0), shape.volume, &case);
            }
        }
    }
}

#[test]
fn a_damaged_file_never_gives_a_body_that_cannot_be_measured() {
    let files = files();
    let config = Config { cases: 3000, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() };
    let byte = prop_oneof![any::<u8>(), proptest::sample::select(b"0123456789-$#{} e".to_vec())];
    proptest!(config, |(file in any::<Index>(), edits in proptest::collection::vec((any::<Index>(), byte), 1..4))| {
           let mut bytes = file.get(&files).2.clone();
           for (at, byte) in edits {
               *at.get_mut(&mut bytes) = byte;
           }
           for body in OpenOptions::new().read(&bytes).map(|model| model.bodies).unwrap_or_default() {
               let unmeasured = body.solid.face_ids().find(|&face| !body.solid.face_area(face).is_finite());
    prop_assert!(unmeasured.is_none(), "{:?}", unmeasured.map(|face| &body.solid[face].surface));
    prop_assert!(body.volume().is_none_or(f64::is_finite));
           }
       });
}
