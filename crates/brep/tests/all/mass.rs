use std::f64::consts::PI;

use partlint_brep::geom::{Interval, Knots, Placement, Point, SplineSurface, Surface, Vector};
use partlint_brep::shapes::cuboid;
use partlint_brep::{Body, Coedge, Sense, Solid, SolidBuilder, SolidKind};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::fixtures::{ball, cone, dome, plate, rebuilt, ring, seamed_cone};

/// Each shape with its area and volume in closed form.
fn shapes() -> Vec<(Solid, f64, f64)> {
    let top = 300.0 - (4.0 - PI) + (1.0 - PI / 4.0) - PI;
    let perimeter = 80.0 - 6.0 + 1.5 * PI + 2.0 * PI;
    vec![
        (plate(), 2.0 * top + 5.0 * perimeter, 5.0 * top),
        (ball(), 36.0 * PI, 36.0 * PI),
        (dome(), 27.0 * PI, 18.0 * PI),
        (ring(), 80.0 * PI * PI, 80.0 * PI * PI),
        (cone(), 24.0 * PI, 12.0 * PI),
        (seamed_cone(), 24.0 * PI, 12.0 * PI),
    ]
}

#[test]
fn centroids_match_their_closed_forms() {
    for (solid, height) in [(dome(), 9.0 / 8.0), (cone(), 1.0), (ring(), 0.0)] {
        assert!((solid.centroid().unwrap() - Point::new(0.0, 0.0, height)).norm() < 1e-6);
    }
}

#[test]
fn a_spline_face_adds_its_bulge() {
    // The top of a unit cube, raised by x(1-x)y(1-y): that holds 1/36 more.
    let stations: Vec<_> = Interval::new(0.0, 1.0).divide(3).collect();
    let lifted = |x: f64, y: f64| Point::new(x, y, 1.0 + x * (1.0 - x) * y * (1.0 - y));
    let points: Vec<_> = stations.iter().flat_map(|&x| stations.iter().map(move |&y| lifted(x, y))).collect();
    let bulge = Surface::from(SplineSurface::interpolate(&stations, &stations, &points).unwrap());
    let builder = rebuilt(&cuboid(1.0, 1.0, 1.0).unwrap(), |mut face| {
        if face.source == 6 {
            (face.surface, face.sense) = (bulge.clone(), Sense::Forward);
        }
        vec![face]
    });
    assert!((builder.finish(SolidKind::Solid, 0).volume().unwrap() - 37.0 / 36.0).abs() < 1e-9);
}

#[test]
fn only_a_whole_solid_has_a_volume() {
    let whole = || rebuilt(&plate(), |face| vec![face]);
    assert_eq!(whole().finish(SolidKind::Sheet, 0).volume(), None);
    let mut unread = whole();
    unread.unread_face(99, "its surface is unknown");
    assert_eq!(unread.finish(SolidKind::Solid, 0).volume(), None);
    let open = rebuilt(&plate(), |face| if face.source == 1 { vec![] } else { vec![face] });
    assert_eq!(open.finish(SolidKind::Solid, 0).volume(), None);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn area_and_volume_hold_in_any_pose(axis in [0.1..1.0, -1.0..1.0, -1.0..1.0], angle in 0.0..6.0, scale in 0.5..3.0_f64, mirror: bool) {
        let placement = Placement::rotation(Vector::from(axis), angle)
            .then(&Placement::scaling(if mirror { -scale } else { scale }))
            .then(&Placement::translation(Vector::new(1e4, -2e3, 50.0)));
        for (solid, area, volume) in shapes() {
            let moved = solid.placed(&placement);
            prop_assert!((moved.area() / scale.powi(2) / area - 1.0).abs() < 1e-6);
            prop_assert!((moved.volume().unwrap() / scale.powi(3) / volume - 1.0).abs() < 1e-6);
            prop_assert_eq!(moved.defects(), []);
            prop_assert!((Body::new("", solid, placement).centroid().unwrap() - moved.centroid().unwrap()).norm() < 1e-5);
        }
    }
}

#[test]
fn a_collapsed_surface_has_no_area() {
    let knots = |end: f64| Knots::new(1, vec![0.0, 0.0, end, end]).unwrap();
    let poles = [0.0, 0.0, 9.0, 9.0].map(|x| Point::new(x, 0.0, 0.0));
    let surface = SplineSurface::new(knots(1.0), knots(2.0), &poles, None).unwrap();
    let mut builder = SolidBuilder::new();
    let corners = [[1.0, 0.0, 0.0], [5.0, 0.0, 0.0], [1.0, 0.0, 3.0]].map(|at| builder.vertex(at.into()));
    let sides = [0, 1, 2].map(|at| builder.line([corners[at], corners[(at + 1) % 3]], 0).unwrap());
    let boundary = sides.map(|side| Coedge::new(side, Sense::Forward)).to_vec();
    builder.face(surface.into(), Sense::Forward, vec![boundary], 1).unwrap();
    assert_eq!(builder.finish(SolidKind::Sheet, 0).area(), 0.0);
}

#[test]
fn a_knot_span_too_short_to_divide_by_is_refused() {
    assert!(Knots::new(1, vec![0.0, 0.0, 1e-320, 1.0, 1.0]).is_err());
    assert!(Knots::new(1, vec![0.0, 0.0, 1e-12, 1.0, 1.0]).is_ok());
}
