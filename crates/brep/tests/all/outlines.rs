use std::f64::consts::PI;

use partlint_brep::geom::Point;

use crate::fixtures::{ball, cone, dome, face, plate, ring, seamed_cone};

#[test]
fn a_flat_face_leaves_out_its_hole_and_notch() {
    let plate = plate();
    let holds = |(x, y)| plate.face_contains(face(&plate, 12), Point::new(x, y, 5.0));
    assert_eq!([(2.0, 2.0), (5.0, 6.1), (10.1, 10.1)].map(holds), [true; 3]);
    assert_eq!([(5.0, 5.0), (15.0, 15.0), (19.9, 0.1), (-1.0, 5.0), (30.0, 30.0)].map(holds), [false; 5]);
}

#[test]
fn closed_surfaces_are_told_apart_by_side() {
    for (solid, source, inside, outside) in [
        (dome(), 2, [0.1, 0.0, 3.0], [0.1, 0.0, -3.0]),
        (ring(), 1, [0.0, -10.0, 2.0], [0.0, -10.0, -2.0]),
        (cone(), 2, [0.0, 0.75, 3.0], [0.0, 6.0, -4.0]),
        (seamed_cone(), 2, [0.0, 0.75, 3.0], [0.0, 6.0, -4.0]),
        (plate(), 9, [5.0, 6.0, 1.0], [5.0, 4.0, 1.0]),
    ] {
        assert!(solid.face_contains(face(&solid, source), inside.into()), "{inside:?}");
        assert!(!solid.face_contains(face(&solid, source), outside.into()), "{outside:?}");
    }
}

#[test]
fn every_face_holds_its_inner_point() {
    for solid in [plate(), ball(), dome(), ring(), cone(), seamed_cone()] {
        assert!(solid.face_ids().all(|face| solid.face_contains(face, solid.inner_point(face))));
    }
}

#[test]
fn half_a_hole_spans_half_a_turn() {
    let plate = plate();
    for source in [9, 10] {
        let [around, along] = plate.outline(face(&plate, source)).extent();
        assert!((around.length() - PI).abs() < 1e-9 && (along.length() - 5.0).abs() < 1e-9);
    }
}

#[test]
fn bounds_reach_poles_that_no_edge_touches() {
    for (solid, top) in [(ball(), 3.0), (dome(), 3.0), (cone(), 4.0), (seamed_cone(), 4.0), (ring(), 2.0)] {
        assert!((solid.bounds().max.z - top).abs() < 0.03, "{:?}", solid.bounds());
    }
}
