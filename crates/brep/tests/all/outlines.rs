use std::f64::consts::PI;

use partlint_brep::geom::{Curve, Frame, Point, Surface, SurfaceKind};
use partlint_brep::shapes::{Corner, prism};
use partlint_brep::{Coedge, Sense, SolidBuilder, SolidKind};

use crate::fixtures::{ball, cone, dome, face, plate, rebuilt, ring, seamed_cone};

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
fn a_comb_holds_its_inner_point_though_its_gaps_are_wider_than_its_teeth() {
    let tooth = |at: i32| [(1, 1), (1, 90), (0, 90), (0, 1)].map(|(x, y)| (4 * at + x, y));
    let corners = [(0, 0), (797, 0)].into_iter().chain((0..200).rev().flat_map(tooth));
    let comb = prism(&[&corners.map(|(x, y)| Corner::line(x.into(), y.into())).collect::<Vec<_>>()], 5.0).unwrap();
    assert!(comb.face_ids().all(|face| comb.face_contains(face, comb.inner_point(face))));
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

#[test]
fn a_patch_has_its_own_extent_wherever_its_loop_starts() {
    let surface = Surface::Cone { frame: Frame::WORLD, radius: 5.0, slope: -0.25 };
    for (start, first) in (0..12).flat_map(|turn| (0..4).map(move |first| (0.5 * f64::from(turn), first))) {
        let mut builder = SolidBuilder::new();
        let corners = [(start, 0.0), (start + 1.0, 0.0), (start + 1.0, 4.0), (start, 4.0)];
        let [a, b, c, d] = corners.map(|(u, v)| builder.vertex(surface.point([u, v].into())));
        let top = Frame { origin: Point::new(0.0, 0.0, 4.0), ..Frame::WORLD };
        let edges = [
            (
                builder.edge(Curve::Circle { frame: Frame::WORLD, radius: 5.0 }, [a, b], Sense::Forward, 1),
                Sense::Forward,
            ),
            (builder.line([b, c], 2), Sense::Forward),
            (builder.edge(Curve::Circle { frame: top, radius: 4.0 }, [d, c], Sense::Forward, 3), Sense::Reversed),
            (builder.line([d, a], 4), Sense::Forward),
        ];
        let mut coedges = edges.map(|(edge, sense)| Coedge::new(edge.unwrap(), sense));
        coedges.rotate_left(first);
        builder.face(surface.clone(), Sense::Forward, vec![coedges.to_vec()], 5).unwrap();
        let patch = builder.finish(SolidKind::Sheet, 0);
        let [around, along] = patch.outline(face(&patch, 5)).extent();
        assert!((around.length() - 1.0).abs() < 1e-6 && (along.length() - 4.0).abs() < 1e-6, "{start} {first}");
    }
}

#[test]
fn a_cone_that_barely_tapers_is_a_cylinder_with_its_bounds() {
    let builder = rebuilt(&plate(), |mut face| {
        if let Surface::Cylinder { frame, radius } = face.surface {
            face.surface = Surface::Cone { frame, radius, slope: -3e-17 };
        }
        vec![face]
    });
    let solid = builder.finish(SolidKind::Solid, 0);
    assert!(solid.faces().iter().all(|face| face.surface.kind() != SurfaceKind::Cone));
    assert!((solid.bounds().size().z - 5.0).abs() < 1e-9);
}
