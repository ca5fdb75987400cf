//! The result is the part's alone: not its pose's, its face order's or its exporter's.

use partlint_brep::{Solid, SolidBuilder};
use partlint_geom::{Placement, Vector};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::blocks::{Cut, SIZE, block, split_block};
use super::{circle, features, plate, prism};
use crate::FeatureKind;

type Sizes = Vec<(&'static str, i64)>;

/// Each feature's kind, area and dimensions, in an order of their own.
fn summary(solid: &Solid) -> Vec<(FeatureKind, i64, Sizes)> {
    let rounded = |value: f64| (value * 1e3 + 0.123).round() as i64;
    let mut summary: Vec<_> = features(solid)
        .into_iter()
        .map(|feature| {
            let area = feature.faces.iter().map(|&face| solid.face_area(face)).sum();
            (
                feature.kind,
                rounded(area),
                feature.dimensions.into_iter().map(|(name, value)| (name, rounded(value))).collect(),
            )
        })
        .collect();
    summary.sort();
    summary
}

/// A cut that opens on at least one side, and leaves at least one.
fn cut() -> impl Strategy<Value = Cut> {
    (prop::array::uniform3((0.05..0.6, 0.1..0.35)), 1..63_u8).prop_map(|(ranges, open_sides)| {
        std::array::from_fn(|axis| {
            let ((start, length), is_open): ((f64, f64), _) =
                (ranges[axis], |side| open_sides >> (2 * axis + side) & 1 == 1);
            [if is_open(0) { 0.0 } else { start }, if is_open(1) { 1.0 } else { start + length }]
                .map(|at| at * SIZE[axis])
        })
    })
}

fn cuts() -> impl Strategy<Value = Vec<Cut>> {
    let is_a_slab = |cut: &Cut| (0..3).filter(|&axis| cut[axis] == [0.0, SIZE[axis]]).count() > 1;
    prop::collection::vec(cut().prop_filter("it only shortens or parts the block", move |cut| !is_a_slab(cut)), 1..5)
}

fn pose() -> impl Strategy<Value = Placement> {
    (prop::array::uniform3(0.1..1.0), 0.0..6.3, prop::array::uniform3(-900.0..900.0), any::<bool>()).prop_map(
        |(axis, angle, shift, is_mirrored): ([f64; 3], f64, [f64; 3], bool)| {
            let x = if is_mirrored { -Vector::x() } else { Vector::x() };
            let start = Placement::from_axes([x, Vector::y(), Vector::z()], shift.into()).unwrap();
            start.then(&Placement::rotation(axis.into(), angle))
        },
    )
}

/// The same solid with its faces sorted by some keys.
fn reordered(solid: &Solid, keys: &[u32]) -> Solid {
    let mut builder = SolidBuilder::new();
    solid.vertices().iter().for_each(|&point| _ = builder.vertex(point));
    for edge in solid.edges() {
        builder.edge_over(edge.curve.clone(), edge.range, [edge.start, edge.end], edge.source).unwrap();
    }
    let mut faces: Vec<_> = keys.iter().cycle().zip(solid.faces()).collect();
    faces.sort_by_key(|(key, _)| **key);
    for (_, face) in faces {
        let loops = face.loops.iter().map(|boundary| boundary.coedges.clone()).collect();
        builder.face(face.surface.clone(), face.sense, loops, face.source).unwrap();
    }
    builder.finish(solid.kind(), solid.source())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn pose_does_not_matter(cuts in cuts(), pose in pose()) {
        let solid = block(&cuts);
        prop_assert_eq!(summary(&solid.placed(&pose)), summary(&solid));
    }

    #[test]
    fn face_order_does_not_matter(cuts in cuts(), keys in prop::collection::vec(any::<u32>(), 61)) {
        let solid = block(&cuts);
        prop_assert_eq!(summary(&reordered(&solid, &keys)), summary(&solid));
    }

    #[test]
    fn split_planes_do_not_matter(cuts in cuts(), split in cut()) {
        prop_assert_eq!(summary(&split_block(&cuts, &[split])), summary(&block(&cuts)));
    }

    #[test]
    fn split_holes_do_not_matter(pieces in [2..7_u8, 2..7, 2..7], radius in 1.0..9.0, pose in pose()) {
        let part = |pieces: [u8; 3]| {
            let holes = [0, 1, 2].map(|n| circle(20. + 25. * n as f64, 15., radius, pieces[n]));
            prism(&[&[plate(100., 40.)], &holes[..]].concat(), 8.)
        };
        let whole = summary(&part([2; 3]));
        prop_assert_eq!(whole.len(), 4);
        prop_assert_eq!(summary(&part(pieces).placed(&pose)), whole);
    }
}
